//! Parts, topics and landmarks on the forest, the galaxy and the topic map.

use sylva_dataset::{Column, Dataset};
use sylva_render::Rect;
use sylva_views::{Frame, Picture, Spec, View, ViewKind};

use crate::sample::{TOPIC_LABELS, assert_no_text_overlaps, code_base, texts};

const COUNT: usize = 240;

/// Two parts of two topics each. The 40 largest files are tests.
pub fn with_parts() -> Dataset {
    let mut dataset = code_base(COUNT);
    let column = |name, of: &dyn Fn(usize) -> &'static str| {
        Column::from_texts(name, (0..COUNT).map(|row| Some(of(row))))
    };
    for column in [
        column("part", &|row| ["Front", "Back"][row % 4 / 2]),
        column("language", &|_| "C"),
        column("role", &|row| if row < 200 { "source" } else { "test" }),
        Column::from_numbers("z", (0..COUNT).map(|row| Some((row % 7) as f64 / 3.0))),
    ] {
        dataset.set_column(column).unwrap();
    }
    dataset
}

fn draw(spec: &Spec) -> (View, Picture) {
    let view = View::new(with_parts(), spec).unwrap();
    let picture = view.picture(&Frame::new([1400.0, 900.0]));
    (view, picture)
}

/// Where a text first stands, which is on the map and not in the legend.
fn bounds(picture: &Picture, wanted: &str) -> Rect {
    let found = picture.drawing.texts().find(|(text, _)| *text == wanted);
    found.unwrap_or_else(|| panic!("no {wanted:?} in {:?}", texts(&picture.drawing))).1
}

#[test]
fn parts_are_named_larger_than_topics_and_a_test_is_no_landmark() {
    for kind in [ViewKind::Forest, ViewKind::Galaxy] {
        let (view, picture) = draw(&Spec::new(kind));
        let (part, topic) = (bounds(&picture, "Front"), bounds(&picture, TOPIC_LABELS[0]));
        assert!(part.height() > 1.25 * topic.height(), "{kind}");
        let items = |at: Rect| view.pick(&picture, at.center()).unwrap().items;
        assert_eq!(items(part), view.dataset().select_part("Front"));
        assert_eq!(items(topic), view.dataset().select_topic(0));
        let files: Vec<&str> =
            texts(&picture.drawing).into_iter().filter(|text| text.ends_with(".c")).collect();
        assert!(
            !files.is_empty() && files.iter().all(|file| ("file190.c".."file200.c").contains(file)),
            "{files:?}"
        );
        assert_no_text_overlaps(&picture.drawing);
    }
}

#[test]
fn a_long_file_without_logic_is_no_landmark() {
    let mut dataset = with_parts();
    let complexity = (0..COUNT).map(|row| Some(if row < 150 { 3.0 } else { 0.0 }));
    dataset.set_column(Column::from_numbers("complexity", complexity)).unwrap();
    let view = View::new(dataset, &Spec::new(ViewKind::Forest)).unwrap();
    let picture = view.picture(&Frame::new([1400.0, 900.0]));
    let mut files = texts(&picture.drawing);
    files.retain(|text| text.ends_with(".c"));
    assert!(files.contains(&"file149.c"), "{files:?}");
    assert!(files.iter().all(|file| ("file130.c".."file150.c").contains(file)), "{files:?}");
}

#[test]
fn tests_are_shrubs_unless_only_they_are_shown() {
    let height = |spec: &Spec, row: u32| {
        let (_, picture) = draw(&spec.clone().with_option("flat", "true"));
        picture
            .drawing
            .ids()
            .filter(|&(id, _)| id == row)
            .map(|(_, bounds)| bounds.height())
            .fold(0.0, f32::max)
    };
    let plain =
        Spec::new(ViewKind::Forest).with_option("labels", "0").with_option("legend", "false");
    assert!(
        height(&plain, 236) < 0.5 * height(&plain.clone().with_filter("role == \"test\""), 236)
    );
    assert!(texts(&draw(&Spec::new(ViewKind::Forest)).1.drawing).contains(&"tests"));
}

#[test]
fn where_trees_burn_only_their_regions_are_named() {
    let spec = Spec::new(ViewKind::Forest)
        .with_encoding("burning", "path == \"part3/file3.c\"")
        .with_option("legend", "false");
    let (_, picture) = draw(&spec);
    let names: Vec<&str> =
        texts(&picture.drawing).into_iter().filter(|text| !text.contains(['.', '·'])).collect();
    assert_eq!(names, ["Back", TOPIC_LABELS[3], "sample"]);
}

#[test]
fn the_topic_map_gathers_topics_around_their_part() {
    let (view, picture) = draw(&Spec::new(ViewKind::Topics));
    let center = |index: usize| {
        picture.drawing.ids().find(|&(id, _)| id as usize == COUNT + index).unwrap().1.center()
    };
    let distance = |a: [f32; 2], b: [f32; 2]| (a[0] - b[0]).hypot(a[1] - b[1]);
    for topic in 0..4 {
        let hub = [4, 5]
            .map(center)
            .into_iter()
            .min_by(|&a, &b| distance(a, center(topic)).total_cmp(&distance(b, center(topic))));
        let part = view.pick(&picture, hub.unwrap()).unwrap().items;
        assert!(view.dataset().select_topic(topic).difference(&part).is_empty());
    }
}

#[test]
fn more_files_are_named_from_closer() {
    for kind in [ViewKind::Forest, ViewKind::Galaxy, ViewKind::Treemap] {
        let view = View::new(with_parts(), &Spec::new(kind)).unwrap();
        let named = |frame: &Frame| {
            let drawing = view.picture(frame).drawing;
            texts(&drawing).iter().filter(|text| text.ends_with(".c")).count()
        };
        let whole = Frame::new([1400.0, 900.0]);
        let mut camera = view.camera_on(&whole, &view.dataset().select_topic(0)).unwrap();
        camera.distance /= 1.5;
        let counts = [named(&whole), named(&whole.with_camera(camera))];
        assert!(counts[1] > counts[0], "{kind}: {counts:?}");
    }
}
