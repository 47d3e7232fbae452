//! A made-up code base of any size, for tests and the benchmark.

use sylva_dataset::{
    Authorship, Column, Contribution, Dataset, Edge, ItemId, Table, Topic, Topics, Words,
};

/// Each theme is a topic, a folder and a word, and has one author.
pub const THEMES: [&str; 4] = ["network", "parser", "render", "storage"];
pub const AUTHORS: [&str; 4] = ["Ada", "Grace", "Linus", "Margaret"];

/// File `i` has theme `i % 4`, and `growth * (10 + i % 90)` lines.
pub fn code_base(files: usize, growth: f64) -> Dataset {
    let theme = |file: usize| file % THEMES.len();
    let numbers = |name: &str, value: &dyn Fn(usize) -> f64| {
        Column::from_numbers(name, (0..files).map(|file| Some(value(file))))
    };
    let texts = |name: &str, value: &dyn Fn(usize) -> String| {
        Column::from_texts(name, (0..files).map(|file| Some(value(file))))
    };
    // The fractions of an irrational number's multiples scatter evenly.
    let scatter = |file: usize, step: f64| (file as f64 * step).fract();
    let x = |file| 1.5 * (theme(file) % 2) as f64 + scatter(file, 0.754_877_666);
    let y = |file| 1.5 * (theme(file) / 2) as f64 + scatter(file, 0.569_840_291);
    let lines = |file| growth * (10 + file % 90) as f64;
    let table = Table::from_columns([
        texts("path", &|file| {
            format!("src/{}/part{}/file{file}.rs", THEMES[theme(file)], file / 200)
        }),
        numbers("lines", &lines),
        numbers("code_lines", &lines),
        numbers("complexity", &|file| (1 + file % 37) as f64),
        numbers("commits", &|file| (1 + file % 23) as f64),
        numbers("activity", &|file| (1 + file % 23) as f64),
        texts("main_author", &|file| AUTHORS[theme(file)].into()),
        numbers("topic", &|file| theme(file) as f64),
        texts("topic_label", &|file| THEMES[theme(file)].into()),
        numbers("x", &x),
        numbers("y", &y),
        numbers("x3", &x),
        numbers("y3", &|file| scatter(file, 0.414_213_562)),
        numbers("z3", &y),
    ]);
    let mut dataset = Dataset::new("Sample", table.unwrap());
    dataset.set_unit("file");

    let vocabulary = THEMES.map(String::from).to_vec();
    let only = |selected: usize| {
        (0..THEMES.len()).map(move |other| if other == selected { 0.97 } else { 0.01 })
    };
    let topics = THEMES.iter().enumerate().map(|(index, &name)| {
        let mut topic = Topic::new(name, only(index).collect());
        (topic.top_words, topic.weight, topic.prior) = (vec![name.into()], 0.25, 0.1);
        topic.position = [x(index) as f32, y(index) as f32];
        topic
    });
    let mixtures = (0..files).flat_map(|file| only(theme(file))).collect();
    dataset
        .set_topics(Topics::new(vocabulary.clone(), topics.collect(), mixtures).unwrap())
        .unwrap();
    dataset
        .set_words(
            Words::new(
                vocabulary,
                (0..files).map(|file| [(theme(file) as u32, 1 + file as u32 % 5)]),
            )
            .unwrap(),
        )
        .unwrap();

    let contributions = (0..files).map(|file| {
        let mut contribution = Contribution::new(theme(file) as u32, 1 + file as u32 % 23);
        (contribution.share, contribution.recent) = (1.0, 1.0);
        vec![contribution]
    });
    dataset
        .set_authorship(
            Authorship::new(AUTHORS.map(String::from).to_vec(), contributions.collect()).unwrap(),
        )
        .unwrap();
    dataset
        .add_edges(
            (1..files)
                .map(|file| Edge::new(ItemId::new(file / 3), ItemId::new(file), "link", 1.0))
                .collect(),
        )
        .unwrap();
    dataset
}
