//! Small made-up datasets.

use sylva_dataset::{Column, Dataset, Table, Topic, Topics};
use sylva_render::Drawing;

pub const TOPIC_LABELS: [&str; 4] = ["parse token", "socket send", "pixel draw", "cache <evict>"];

/// `count` files in four clusters, each a folder and a topic.
pub fn code_base(count: usize) -> Dataset {
    let mut random = fastrand::Rng::with_seed(5);
    let topic = |row: usize| row % 4;
    let corner = |topic: usize| [(topic % 2) as f64 * 9.0, (topic / 2) as f64 * 9.0];
    let table = Table::from_columns([
        Column::from_texts(
            "path",
            (0..count).map(|row| Some(format!("part{}/file{row}.c", topic(row)))),
        ),
        Column::from_numbers(
            "x",
            (0..count).map(|row| Some(corner(topic(row))[0] + 3.0 * random.f64())),
        ),
        Column::from_numbers(
            "y",
            (0..count).map(|row| Some(corner(topic(row))[1] + 3.0 * random.f64())),
        ),
        Column::from_numbers("lines", (0..count).map(|row| Some((10 + row * row) as f64))),
        Column::from_numbers(
            "coverage",
            (0..count).map(|row| (row % 7 > 0).then_some((row % 11) as f64 / 10.0)),
        ),
        Column::from_numbers("hotspot", (0..count).map(|row| Some(row as f64 / count as f64))),
        Column::from_dates(
            "last_changed",
            (0..count).map(|row| Some(1_500_000_000 + row as i64 * 900_000)),
        ),
        Column::from_texts(
            "main_author",
            (0..count).map(|row| Some(["Ada", "Grace", "Edsger"][row % 3])),
        ),
        Column::from_texts("topic_label", (0..count).map(|row| Some(TOPIC_LABELS[topic(row)]))),
    ]);
    let topics = TOPIC_LABELS.iter().enumerate().map(|(index, label)| {
        let mut topic = Topic::new(*label, vec![1.0]);
        topic.weight = (index + 1) as f32 / 10.0;
        topic.position = [(index / 3) as f32, 0.0];
        topic.top_words = vec![format!("word{index}")];
        topic
    });
    let mixtures = (0..4 * count).map(|cell| f32::from(cell % 4 == topic(cell / 4))).collect();
    let mut dataset = Dataset::new("sample", table.unwrap());
    dataset.set_unit("file");
    dataset
        .set_topics(Topics::new(vec!["word".into()], topics.collect(), mixtures).unwrap())
        .unwrap();
    dataset
}

pub fn texts(drawing: &Drawing) -> Vec<&str> {
    drawing.texts().map(|(text, _)| text).collect()
}

pub fn assert_no_text_overlaps(drawing: &Drawing) {
    let texts: Vec<_> = drawing.texts().collect();
    for (index, (first, bounds)) in texts.iter().enumerate() {
        for (second, other) in &texts[..index] {
            assert!(!bounds.overlaps(*other), "{first:?} overlaps {second:?}");
        }
    }
}
