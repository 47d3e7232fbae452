//! The treemap and its animation, seen through the cuboids and drawings that it makes.

use std::sync::Arc;

use sylva_dataset::{Column, Dataset, Series, Snapshot, Table};
use sylva_render::{Cuboid, Easing, Scene, Trend};
use sylva_views::{Frame, Spec, Update, View, ViewKind};

/// A path, with lines, complexity and commits.
type File<'a> = (&'a str, [f64; 3]);

const OLD: &[File] = &[
    ("a/huge", [5000.0, 90.0, 5.0]),
    ("a/grows", [100.0, 10.0, 1.0]),
    ("b/shrinks", [400.0, 50.0, 9.0]),
    ("b/gone", [200.0, 5.0, 2.0]),
    ("b/moves", [300.0, 5.0, 2.0]),
];
const NEW: &[File] = &[
    ("a/huge", [5000.0, 90.0, 5.0]),
    ("a/grows", [900.0, 30.0, 7.0]),
    ("b/shrinks", [100.0, 20.0, 3.0]),
    ("a/moves", [300.0, 5.0, 2.0]),
    ("c/new", [250.0, 8.0, 1.0]),
];
const HUGE: u32 = 0;
const GROWS: u32 = 1;
const SHRINKS: u32 = 2;
const GONE: u32 = 3;
const MOVES: u32 = 4;
const ADDED: u32 = 5;

fn files(rows: &[File]) -> Dataset {
    let number = |(index, name)| {
        Column::from_numbers(name, rows.iter().map(|row: &File| row.1.get(index).copied()))
    };
    let numbers = ["lines", "complexity", "commits"].into_iter().enumerate().map(number);
    let paths = Column::from_texts("path", rows.iter().map(|row| Some(row.0)));
    Dataset::new("demo", Table::from_columns(numbers.chain([paths])).unwrap())
}

fn series(states: &[&[File]]) -> Dataset {
    let mut series = Series::new(Snapshot::new("v0", files(states[0]))).unwrap();
    for (index, state) in states.iter().enumerate().skip(1) {
        series.push(Snapshot::new(format!("v{index}"), files(state))).unwrap();
    }
    series.finish().unwrap()
}

fn spec() -> Spec {
    Spec::new(ViewKind::Treemap)
}

fn frame(time: f32) -> Frame {
    Frame::new([1200.0, 800.0]).with_time(time)
}

fn scene(view: &View, time: f32) -> Arc<Scene> {
    view.picture(&frame(time)).scene.unwrap().0
}

fn block(scene: &Scene, item: u32) -> Cuboid {
    *scene.cuboids().iter().find(|cuboid| cuboid.id == item).unwrap()
}

fn areas(cuboid: Cuboid) -> [f32; 2] {
    cuboid.footprints.map(|[x0, z0, x1, z1]| (x1 - x0) * (z1 - z0))
}

fn transition(spec: &Spec) -> Arc<Scene> {
    scene(&View::new(series(&[OLD, NEW]), spec).unwrap(), 0.5)
}

/// The progress of area, height and color.
fn progress(scene: &Scene, item: u32, time: f32) -> [f32; 3] {
    block(scene, item).timing.progress(time, Easing::Linear)
}

fn texts(view: &View, time: f32) -> Vec<String> {
    view.picture(&frame(time)).drawing.texts().map(|(text, _)| text.to_owned()).collect()
}

#[test]
fn a_line_covers_the_same_area_in_every_file_and_revision() {
    let scene = transition(&spec());
    let per_line = areas(block(&scene, HUGE))[0] / 5000.0;
    for (item, lines) in [(GROWS, [100.0, 900.0]), (SHRINKS, [400.0, 100.0]), (MOVES, [300.0; 2])] {
        for (area, lines) in areas(block(&scene, item)).into_iter().zip(lines) {
            assert!((area / lines / per_line - 1.0).abs() < 0.03, "item {item}");
        }
    }
    let huge = block(&scene, HUGE);
    assert_eq!(
        (huge.footprints[0], huge.heights[0], huge.colors[0]),
        (huge.footprints[1], huge.heights[1], huge.colors[1])
    );
}

#[test]
fn added_deleted_and_renamed_items_show_as_such() {
    let scene = transition(&spec());
    let [added, gone, moves] = [ADDED, GONE, MOVES].map(|item| block(&scene, item));
    assert!(areas(added)[0] == 0.0 && areas(added)[1] > 0.0);
    assert!(
        areas(gone)[1] > 0.0
            && gone.heights[1] < gone.heights[0] / 3.0
            && gone.colors[1].luminance() < 0.1
    );
    assert_ne!(moves.footprints[0], moves.footprints[1]);
    let parts = |item| scene.cuboids().iter().filter(|cuboid| cuboid.id == item).count();
    assert_eq!([HUGE, ADDED, MOVES].map(parts), [1, 2, 2], "a badge marks what is new or renamed");
}

#[test]
fn each_step_of_a_series_starts_as_the_one_before_ends() {
    for layout in ["fixed", "fill"] {
        let view =
            View::new(series(&[OLD, NEW, OLD]), &spec().with_option("layout", layout)).unwrap();
        let standing = |time: f32, end: f32| {
            let scene = scene(&view, time);
            let states = scene
                .cuboids()
                .iter()
                .map(|cuboid| (cuboid.colors[end as usize], cuboid.at(end, &scene.cuboid_style)));
            let corners = |(color, state): (_, sylva_render::CuboidState)| {
                (color, [state.min[0], state.max[1], state.max[2]].map(|side| (side * 1e3).round()))
            };
            states
                .filter(|(_, state)| {
                    (state.max[0] - state.min[0]).min(state.max[2] - state.min[2]) > 1e-5
                })
                .map(corners)
                .collect::<Vec<_>>()
        };
        assert_eq!(standing(0.4, 1.0), standing(0.6, 0.0), "{layout}");
    }
}

#[test]
fn playing_a_step_shares_one_scene_and_recoloring_one_layout() {
    let mut view = View::new(series(&[OLD, NEW]), &spec()).unwrap();
    assert!(Arc::ptr_eq(&scene(&view, 0.0), &scene(&view, 1.0)));
    assert_eq!(view.update(&spec().with_encoding("color", "lines")).unwrap(), Update::Restyled);
    assert_eq!(view.update(&spec().with_encoding("area", "commits")).unwrap(), Update::Rearranged);
}

#[test]
fn arrows_follow_the_color_or_the_height() {
    let dataset = Arc::new(series(&[&[("a", [1.0, 9.0, 1.0])], &[("a", [1.0, 2.0, 5.0])]]));
    for (channel, trend) in [("color", Trend::Increase), ("height", Trend::Decrease)] {
        let view = View::new(Arc::clone(&dataset), &spec().with_option("arrows", channel)).unwrap();
        assert_eq!(block(&scene(&view, 0.5), 0).timing.trend(), trend);
    }
}

#[test]
fn variables_change_together_in_turn_or_in_given_spans() {
    let halfway = |spec: Spec| {
        progress(&transition(&spec), GROWS, 0.5).map(|share| (share * 10.0).round() / 10.0)
    };
    assert_eq!(halfway(spec()), [0.5; 3]);
    assert_eq!(halfway(spec().with_option("sequence", "in-turn")), [1.0, 0.5, 0.0]);
    assert_eq!(
        halfway(spec().with_option("color_span", "0..0.5").with_option("area_span", "0.6..1")),
        [0.0, 0.5, 1.0]
    );
    let error = View::new(files(OLD), &spec().with_option("area_span", "1..0")).unwrap_err();
    assert!(error.to_string().contains("0..0.5"), "{error}");
}

#[test]
fn decreases_can_end_before_increases_start() {
    let scene = transition(&spec().with_option("decreases_first", "true"));
    let halfway = 128.0 / 255.0;
    assert_eq!([SHRINKS, GROWS].map(|item| progress(&scene, item, halfway)), [[1.0; 3], [0.0; 3]]);
}

#[test]
fn a_column_orders_times_and_masks_the_changes() {
    let ordered = transition(&spec().with_encoding("order", "lines").with_option("overlap", "0"));
    assert_eq!([SHRINKS, GROWS].map(|item| progress(&ordered, item, 0.5)), [[1.0; 3], [0.0; 3]]);
    let timed = transition(&spec().with_encoding("duration", "lines"));
    assert!(progress(&timed, SHRINKS, 0.1)[0] > 2.0 * progress(&timed, GROWS, 0.1)[0]);
    let masked = transition(&spec().with_encoding("mask", "lines > 500"));
    let changes = |item| block(&masked, item).heights[0] != block(&masked, item).heights[1];
    assert_eq!([SHRINKS, GROWS].map(changes), [false, true]);
}

#[test]
fn groups_play_one_after_another() {
    let paths: Vec<String> = (0..64).map(|index| format!("{}/{index}", index % 4)).collect();
    let state = |commits| {
        paths.iter().map(|path| (path.as_str(), [1.0, 1.0, commits])).collect::<Vec<File>>()
    };
    let dataset = Arc::new(series(&[&state(1.0), &state(2.0)]));
    for groups in ["proximity", "folder"] {
        let view = View::new(
            Arc::clone(&dataset),
            &spec().with_option("groups", groups).with_option("overlap", "0"),
        )
        .unwrap();
        let scene = scene(&view, 0.3);
        let active: Vec<u32> =
            (0..64).filter(|&item| progress(&scene, item, 0.3)[2].fract() != 0.0).collect();
        assert!((1..=24).contains(&active.len()), "{groups}: {active:?}");
        let first = block(&scene, active[0]).footprints[0];
        let is_near = |[x, z, ..]: [f32; 4]| (x - first[0]).hypot(z - first[1]) < 0.6;
        let belongs = |&item: &u32| {
            if groups == "folder" {
                item % 4 == active[0] % 4
            } else {
                is_near(block(&scene, item).footprints[0])
            }
        };
        assert!(active.iter().all(belongs), "{groups}: {active:?}");
    }
}

#[test]
fn labels_name_the_biggest_change_and_not_the_biggest_file() {
    let view = View::new(series(&[OLD, NEW]), &spec()).unwrap();
    let labels = texts(&view, 0.5);
    assert!(
        labels.contains(&"grows +800".into()) && labels.contains(&"gone · deleted".into()),
        "{labels:?}"
    );
    assert!(
        labels.contains(&"a/".into()) && !labels.iter().any(|label| label.contains("huge")),
        "{labels:?}"
    );
    assert!(texts(&View::new(files(OLD), &spec()).unwrap(), 1.0).contains(&"huge".into()));
}

#[test]
fn a_flat_map_is_a_drawing_whose_blocks_and_folders_can_be_picked() {
    let view = View::new(files(OLD), &spec().with_option("flat", "true")).unwrap();
    let picture = view.picture(&frame(1.0));
    assert!(picture.scene.is_none() && view.duration().is_none());
    let pick = |name: &str| {
        let (_, bounds) = picture.drawing.texts().find(|(text, _)| *text == name).unwrap();
        view.pick(&picture, bounds.center()).map(|target| (target.label, target.items.len()))
    };
    assert_eq!([pick("huge"), pick("b/")], [Some(("a/huge".into(), 1)), Some(("b".into(), 3))]);
    assert!(picture.drawing.to_svg().contains("b/shrinks"));
}

#[test]
fn no_item_vanishes_for_its_numbers_or_its_depth() {
    let deep = "d/".repeat(100_000) + "leaf";
    let rows = [
        ("zero", [0.0; 3]),
        ("negative", [-5.0; 3]),
        ("unknown", [f64::NAN; 3]),
        ("vast", [1e21; 3]),
        ("small", [1e3; 3]),
        (&*deep, [1e3; 3]),
    ];
    let view = View::new(files(&rows), &spec()).unwrap();
    let scene = scene(&view, 1.0);
    assert!((0..6).all(|item| areas(block(&scene, item))[0] > 0.0 && block(&scene, item).heights[0] > 0.0));
    assert!(view.warnings()[0].contains("2 items"), "{:?}", view.warnings());
    for flat in ["true", "false"] {
        assert!(
            texts(&View::new(files(&[]), &spec().with_option("flat", flat)).unwrap(), 1.0)
                .contains(&"demo".into())
        );
    }
}

#[test]
fn the_camera_can_aim_at_a_file() {
    let distance =
        |spec: Spec| View::new(files(OLD), &spec).unwrap().camera(&frame(1.0)).unwrap().distance;
    assert!(distance(spec().with_option("aim", "b/gone")) < distance(spec()));
    assert!(View::new(files(OLD), &spec().with_option("aim", "nowhere")).is_err());
}

#[test]
fn a_change_of_height_alone_gets_arrows_that_point_its_way() {
    let [low, high]: [&[File]; 2] = [&[("a", [9.0, 1.0, 1.0])], &[("a", [9.0, 5.0, 1.0])]];
    let timing = |states: &[&[File]], spec: Spec| {
        block(&scene(&View::new(series(states), &spec).unwrap(), 0.5), 0).timing
    };
    let (rise, fall) = (timing(&[low, high], spec()), timing(&[high, low], spec()));
    assert!(rise.marks() > 0.1 && fall.marks() > 0.1);
    assert_eq!([rise.trend(), fall.trend()], [Trend::Increase, Trend::Decrease]);
    let by_change = |states: &[&[File]]| timing(states, spec().with_preset("changes")).trend();
    assert_eq!(
        [by_change(&[low, high]), by_change(&[high, low])],
        [Trend::Increase, Trend::Decrease]
    );
    assert_eq!(timing(&[low, low], spec()).marks(), 0.0);
    assert_eq!(timing(&[low, high], spec().with_option("pattern", "noise")).marks(), 0.0);
}

#[test]
fn only_the_largest_changes_get_a_pattern_and_the_rest_show_their_latter_color() {
    let scene = transition(&spec().with_option("patterns", "1"));
    let color = |item| progress(&scene, item, 0.5)[2];
    assert_eq!([GROWS, SHRINKS, GONE, ADDED].map(color), [0.5, 1.0, 1.0, 1.0]);
    assert_eq!(progress(&scene, SHRINKS, 0.4), [0.4, 0.4, 0.0]);
}

#[test]
fn the_secondary_pattern_can_mark_the_latter_color() {
    let marked = spec().with_option("pattern", "pillar").with_option("secondary", "noise");
    let on_latter = marked.clone().with_option("secondary_on", "latter");
    let style = transition(&marked).cuboid_style.with_secondary_on_latter(true);
    assert_eq!(transition(&on_latter).cuboid_style, style);
    let drawing = View::new(series(&[OLD, NEW]), &on_latter).unwrap().picture(&frame(0.5)).drawing;
    assert!(drawing.texts().any(|(text, _)| text.contains("The new color")));
}

#[test]
fn files_of_one_name_get_as_much_of_their_paths_as_tells_them_apart() {
    let paths = ["web/src/App.tsx", "lib/src/App.tsx", "demo/App.tsx", "lib/src/util.ts"];
    let rows = paths.map(|path| (path, [100.0, 9.0, 1.0]));
    for flat in ["false", "true"] {
        let labels =
            texts(&View::new(files(&rows), &spec().with_option("flat", flat)).unwrap(), 1.0);
        for name in ["web/src/App.tsx", "lib/src/App.tsx", "demo/App.tsx", "util.ts"] {
            assert!(labels.contains(&name.into()), "{labels:?}");
        }
    }
}

#[test]
fn the_largest_folders_are_named_even_behind_towers() {
    let paths: Vec<String> = (0..96).map(|row| format!("folder{}/file{row}", row % 12)).collect();
    let rows: Vec<File> = paths.iter().map(|path| (path.as_str(), [100.0, 9.0, 1.0])).collect();
    let steep = spec().with_option("height_scale", "3").with_option("pitch", "30");
    let labels = texts(&View::new(files(&rows), &steep).unwrap(), 1.0);
    assert!((0..12).all(|folder| labels.contains(&format!("folder{folder}/"))), "{labels:?}");
}
