use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use sylva_dataset::{Column, Dataset, ItemId, Revision, Selection, Table};
use sylva_render::{Backend, Batch, Camera, Color, Instance, Mesh, Renderer, Scene, Shot, Vertex};
use sylva_views::{Frame, Spec, View, ViewKind};

use crate::sample::{TOPIC_LABELS, assert_no_text_overlaps, code_base, texts};

const SIZE: [f32; 2] = [1200.0, 700.0];

fn forest() -> Spec {
    Spec::new(ViewKind::Forest)
}

fn scene(view: &View, time: f32) -> Scene {
    (*view.picture(&Frame::new(SIZE).with_time(time)).scene.unwrap().0).clone()
}

/// The trees that can be seen close up, by item.
fn trees(scene: &Scene, time: f32) -> BTreeMap<u32, (&Mesh, Instance)> {
    let near = scene.batches().iter().filter(|batch| batch.zoom_range.end.is_infinite());
    let instances =
        near.flat_map(|batch| batch.instances.iter().map(|instance| (&*batch.mesh, *instance)));
    instances
        .filter(|(_, tree)| tree.growth.at(time) > 0.0)
        .filter_map(|tree| Some((tree.1.id?, tree)))
        .collect()
}

fn radius(&(mesh, tree): &(&Mesh, Instance)) -> f32 {
    mesh.vertices
        .iter()
        .map(|vertex| vertex.position[0].hypot(vertex.position[2]))
        .fold(0.0, f32::max)
        * tree.scale[0]
}

/// The height of the ground mesh under a point, by trying every triangle.
fn ground_height(scene: &Scene, [x, _, z]: [f32; 3]) -> Option<f32> {
    let mesh = &scene.batches().iter().find(|batch| batch.is_ground)?.mesh;
    mesh.triangles.iter().find_map(|triangle| {
        let [a, b, c] = triangle.map(|corner| mesh.vertices[corner as usize].position);
        let area = |p: [f32; 3], q: [f32; 3]| (p[0] - x) * (q[2] - z) - (p[2] - z) * (q[0] - x);
        let weights = [area(b, c), area(c, a), area(a, b)];
        let total: f32 = weights.iter().sum();
        let is_inside = total.abs() > 1e-6 && weights.iter().all(|weight| weight / total >= -1e-3);
        is_inside.then(|| (weights[0] * a[1] + weights[1] * b[1] + weights[2] * c[1]) / total)
    })
}

fn awkward_number() -> impl Strategy<Value = Option<f64>> {
    prop_oneof![6 => (-50.0..50.0).prop_map(Some), 2 => Just(Some(0.0)), 1 => Just(None), 1 => Just(Some(1e21))]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 24,
        rng_seed: proptest::test_runner::RngSeed::Fixed(2),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_tree_stands_on_dry_ground_clear_of_the_others(
        rows in prop::collection::vec([awkward_number(), awkward_number(), awkward_number(), awkward_number()], 0..60),
    ) {
        let columns = ["x", "y", "a", "b"].into_iter().enumerate();
        let mut table = Table::from_columns(columns.map(|(index, name)| Column::from_numbers(name, rows.iter().map(|row| row[index])))).unwrap();
        table.set_column(Column::from_texts("kind", (0..rows.len()).map(|row| Some((row % 15).to_string())))).unwrap();
        let channels = [("x", "x"), ("y", "y"), ("species", "kind"), ("growth", "a"), ("health", "b"), ("season", "a:rank"), ("fallen", "b < -30"), ("burning", "b > 30"), ("stump", "b == 0")];
        let spec = channels.iter().fold(forest(), |spec, (channel, column)| spec.with_encoding(channel, column));
        let view = View::new(Dataset::new("any", table), &spec).unwrap();
        let (scene, shot) = view.picture(&Frame::new(SIZE)).scene.unwrap();
        let trees: Vec<_> = trees(&scene, 1.0).into_values().collect();
        prop_assert_eq!(trees.len(), rows.len());
        for (index, tree) in trees.iter().enumerate() {
            let [x, y, z] = tree.1.position;
            prop_assert!((ground_height(&scene, tree.1.position).unwrap() - y).abs() < 0.01);
            prop_assert!(y > shot.water_level.unwrap());
            for other in &trees[..index] {
                let apart = (other.1.position[0] - x).hypot(other.1.position[2] - z);
                prop_assert!(apart >= radius(tree) + radius(other) - 1e-3, "{apart} {} {}", radius(tree), radius(other));
            }
        }
    }
}

#[test]
fn neighboring_kinds_differ_in_both_shape_and_color() {
    let cells = || (0..64 * 4).map(|row| row / 4);
    let table = Table::from_columns([
        Column::from_numbers("x", cells().map(|kind| Some(f64::from(kind % 8)))),
        Column::from_numbers("y", cells().map(|kind| Some(f64::from(kind / 8)))),
        Column::from_texts("species", cells().map(|kind| Some(kind.to_string()))),
    ]);
    let scene = scene(&View::new(Dataset::new("grid", table.unwrap()), &forest()).unwrap(), 1.0);
    let trees = trees(&scene, 1.0);
    assert!(scene.batches().len() > 12, "the ground and at least 12 silhouettes");
    for (kind, neighbor) in (0..64).flat_map(|kind| [(kind, kind + 1), (kind, kind + 8)]) {
        if let Some(other) = trees.get(&(4 * neighbor)).filter(|_| neighbor % 8 >= kind % 8) {
            assert!(trees[&(4 * kind)].0 != other.0 && trees[&(4 * kind)].1.color != other.1.color);
        }
    }
}

#[test]
fn each_channel_changes_the_trees_and_enters_the_legend() {
    let plain = scene(&View::new(code_base(40), &forest()).unwrap(), 1.0);
    for channel in [
        "species",
        "growth",
        "height",
        "crown_width",
        "health",
        "season",
        "color",
        "stump",
        "fallen",
        "burning",
    ] {
        let view = View::new(code_base(40), &forest().with_encoding(channel, "hotspot")).unwrap();
        assert!(trees(&scene(&view, 1.0), 1.0) != trees(&plain, 1.0), "{channel}");
        let drawing = view.picture(&Frame::new(SIZE)).drawing;
        assert!(texts(&drawing).iter().any(|text| text.starts_with("hotspot")), "{channel}");
    }
}

#[test]
fn larger_values_give_taller_trees() {
    let scene = scene(&View::new(code_base(40), &forest()).unwrap(), 1.0);
    let heights: Vec<f32> = trees(&scene, 1.0).values().map(|(_, tree)| tree.scale[1]).collect();
    assert!(heights.is_sorted() && heights[39] > 2.0 * heights[0]);
}

#[test]
fn a_filter_leaves_the_other_trees_in_their_cells() {
    let all = scene(&View::new(code_base(40), &forest()).unwrap(), 1.0);
    let some =
        scene(&View::new(code_base(40), &forest().with_filter("hotspot >= 0.5")).unwrap(), 1.0);
    let (all, some) = (trees(&all, 1.0), trees(&some, 1.0));
    assert!(some.keys().copied().eq(20..40));
    assert!(
        some.iter().all(|(id, (_, tree))| (tree.position[0] - all[id].1.position[0]).abs() < 0.3)
    );
}

#[test]
fn presets_name_the_topics_without_overlap_at_any_size() {
    for preset in ViewKind::Forest.description().presets() {
        for (size, flat) in [(SIZE, "false"), (SIZE, "true"), ([390.0, 800.0], "false")] {
            let view = View::new(
                code_base(200),
                &forest().with_preset(preset.name).with_option("flat", flat),
            )
            .unwrap();
            let drawing = view.picture(&Frame::new(size)).drawing;
            assert_no_text_overlaps(&drawing);
            assert!(
                TOPIC_LABELS.iter().filter(|label| texts(&drawing).contains(label)).count() >= 2,
                "{}",
                preset.name
            );
        }
    }
}

#[test]
fn a_preset_without_its_data_says_how_to_get_it() {
    let table = Table::from_columns(["x", "y"].map(|name| Column::from_numbers(name, [Some(1.0)])))
        .unwrap();
    let error =
        View::new(Dataset::new("bare", table), &forest().with_preset("coverage")).unwrap_err();
    assert!(error.to_string().contains("--join"));
}

#[test]
fn rising_water_hides_low_trees_and_says_so() {
    let shown = |water: &str| {
        let view = View::new(
            code_base(200),
            &forest().with_option("flat", "true").with_option("water", water),
        )
        .unwrap();
        let picks = view
            .picture(&Frame::new(SIZE))
            .drawing
            .ids()
            .map(|(pick, _)| pick)
            .collect::<BTreeSet<_>>();
        (picks.range(..200).count(), view.warnings().len())
    };
    assert_eq!(shown("0.25"), (200, 0));
    assert!(matches!(shown("0.75"), (1..200, 1)));
}

#[test]
fn the_flat_map_is_vectors_and_keeps_names_as_text() {
    let view = View::new(code_base(200), &forest().with_option("flat", "true")).unwrap();
    let svg = view.picture(&Frame::new(SIZE)).drawing.to_svg();
    assert!(svg.contains("cache &lt;evict") && !svg.contains("<image") && !svg.contains("<evict"));
    assert!(svg.len() < 200_000, "{}", svg.len());
}

#[test]
fn a_tree_is_picked_where_it_is_drawn() {
    let view =
        View::new(code_base(12), &forest().with_option("labels", "0").with_option("pitch", "89"))
            .unwrap();
    let picture = view.picture(&Frame::new(SIZE));
    let (scene, shot) = picture.scene.as_ref().unwrap();
    for (id, (_, tree)) in trees(scene, 1.0) {
        let [x, y, z] = tree.position;
        let [left, top, _] = shot.camera.project([x, y + tree.scale[1], z], SIZE).unwrap();
        assert_eq!(view.pick(&picture, [left, top]).unwrap().item, Some(ItemId::new(id as usize)));
    }
}

#[test]
fn aiming_brings_a_folder_close() {
    let frame = Frame::new(SIZE);
    let distance =
        |spec: Spec| View::new(code_base(1200), &spec).unwrap().camera(&frame).unwrap().distance;
    assert!(distance(forest().with_option("aim", "part1")) < 0.8 * distance(forest()));
    assert_eq!(
        distance(forest().with_option("aim", "part1")),
        distance(forest().with_option("aim", "socket send"))
    );
}

#[test]
fn groves_stand_in_for_trees_from_afar() {
    let view = View::new(code_base(4000), &forest()).unwrap();
    let scene = scene(&view, 1.0);
    assert_eq!(trees(&scene, 1.0).len(), 4000);
    let afar = scene
        .batches()
        .iter()
        .filter(|batch| batch.zoom_range.contains(&1.0))
        .flat_map(|batch| &batch.instances);
    let targets: Vec<_> = afar.filter_map(|instance| view.target(instance.id?)).collect();
    assert!(targets.len() < 1000);
    assert_eq!(
        targets.iter().fold(Selection::new(), |all, target| all.union(&target.items)),
        Selection::all(4000)
    );
}

#[test]
fn trees_merge_gradually_and_none_is_lost_on_the_way() {
    let view = View::new(code_base(4000), &forest()).unwrap();
    let scene = scene(&view, 1.0);
    let counts = [3.0, 4.2, 4.6, 6.0].map(|pixels| {
        let batches = scene.batches().iter().filter(|batch| batch.zoom_range.contains(&pixels));
        let targets =
            batches.flat_map(|batch| &batch.instances).filter_map(|one| view.target(one.id?));
        let sizes: Vec<usize> = targets.map(|target| target.items.len()).collect();
        assert_eq!(sizes.iter().sum::<usize>(), 4000);
        sizes.len()
    });
    assert!(counts.is_sorted_by(|a, b| a < b), "{counts:?}");
}

#[test]
fn trees_sprout_and_become_stumps_while_the_land_stays() {
    let mut dataset = code_base(12);
    let without =
        |row: usize| Selection::all(12).difference(&[ItemId::new(row)].into_iter().collect());
    let revisions = [("old", 0), ("new", 11)]
        .map(|(name, absent)| Revision::new(name, without(absent), dataset.items().clone()));
    dataset.set_revisions(revisions.into()).unwrap();
    let view = View::new(dataset, &forest()).unwrap();
    let (first, last) = (scene(&view, 0.0), scene(&view, 1.0));
    let (before, after) = (trees(&first, 0.0), trees(&last, 1.0));
    assert!(!before.contains_key(&0) && after.contains_key(&0));
    let height = |(mesh, tree): &(&Mesh, Instance)| mesh.bounds().unwrap()[1][1] * tree.scale[1];
    assert!(height(&after[&11]) < 0.3 * height(&before[&11]));
    assert!(before.iter().all(|(id, (_, tree))| tree.position == after[id].1.position));
    assert!(texts(&view.picture(&Frame::new(SIZE).with_time(0.0)).drawing).contains(&"old"));
}

#[test]
fn places_either_side_of_the_date_line_are_neighbors() {
    let table = Table::from_columns([
        Column::from_numbers("Longitude", [170.0, 179.0, -179.0, -170.0].map(Some)),
        Column::from_numbers("Latitude", [-20.0, -15.0, -15.0, -10.0].map(Some)),
    ]);
    let spec = forest().with_option("density", "0.01");
    let scene = scene(&View::new(Dataset::new("Pacific", table.unwrap()), &spec).unwrap(), 1.0);
    let places: Vec<[f32; 3]> =
        trees(&scene, 1.0).values().map(|(_, tree)| tree.position).collect();
    assert!(places.is_sorted_by_key(|place| place[0]) && places[3][2] < places[0][2]);
}

#[test]
fn the_picture_shows_sea_at_its_edge_and_land_in_its_middle() {
    let view = View::new(code_base(60), &forest()).unwrap();
    let picture = view.picture(&Frame::new([240.0, 160.0]).with_chrome(false));
    let image = picture.to_image(&mut Renderer::new(Backend::Cpu).unwrap(), 1.0).unwrap();
    let land = image.pixels().iter().filter(|pixel| pixel.r > pixel.b).count();
    assert!(image.pixels()[0].b > image.pixels()[0].r);
    assert!((0.08..0.7).contains(&(land as f32 / image.pixels().len() as f32)));
}

#[test]
fn a_model_set_replaces_the_trees_and_its_attributes_become_channels() {
    let folder = tempfile::tempdir().unwrap();
    for (name, height) in [("low", 0.2), ("high", 1.0)] {
        let corners = [[-0.5, 0.0, 0.0], [0.5, 0.0, 0.0], [0.0, height, 0.0]];
        let mesh = Mesh::new(
            corners.map(|corner| Vertex::new(corner, Color::WHITE)).into(),
            vec![[0, 1, 2]],
        );
        let mut model = Scene::default();
        model.add_batch(Batch::new(mesh, vec![Instance::new([0.0; 3])]));
        std::fs::write(
            folder.path().join(format!("{name}.glb")),
            model.to_glb(&Shot::new(Camera::default()), |_| None).unwrap(),
        )
        .unwrap();
    }
    let set = folder.path().join("set.json");
    let variants =
        r#"[{"modelFile": "low.glb", "ripeness": 0}, {"modelFile": "high.glb", "ripeness": 1}]"#;
    std::fs::write(
        &set,
        format!(r#"{{"attributes": ["ripeness"], "types": [{{"variants": {variants}}}]}}"#),
    )
    .unwrap();
    let spec = forest().with_option("models", set.to_str().unwrap());

    let view =
        View::new(code_base(10), &spec.clone().with_encoding("ripeness", "hotspot")).unwrap();
    assert!(view.extra_channels().eq(["ripeness"]));
    let scene = scene(&view, 1.0);
    let is_high =
        trees(&scene, 1.0).into_values().map(|(mesh, _)| mesh.bounds().unwrap()[1][1] > 0.5);
    assert!(is_high.eq((0..10).map(|row| row >= 5)));
    assert!(texts(&view.picture(&Frame::new(SIZE)).drawing).contains(&"Ripeness"));

    let error = View::new(code_base(10), &spec.with_encoding("ripenes", "hotspot")).unwrap_err();
    assert!(error.to_string().contains("did you mean \"ripeness\""));
}

#[test]
fn the_legend_gives_all_four_seasons_the_dates_that_their_trees_have() {
    // Most dates are recent, as in any living project.
    let days = [0, 400, 3000, 3300, 3600, 3610, 3620, 3630];
    let mut dataset = code_base(8);
    let dates = days.map(|day: i64| Some(946_684_800 + day * 86_400));
    dataset.set_column(Column::from_dates("last_changed", dates)).unwrap();
    let view = View::new(dataset, &forest().with_preset("age")).unwrap();
    let drawing = view.picture(&Frame::new(SIZE)).drawing;
    let ranges = texts(&drawing).into_iter().filter(|text| text.contains(": "));
    assert_eq!(
        Vec::from_iter(ranges),
        [
            "spring: from 2009-11-29",
            "summer: from 2009-11-09",
            "autumn: from 2008-03-19",
            "winter: from 2000-01-01"
        ]
    );
    let scene = scene(&view, 1.0);
    let colors: Vec<Color> = trees(&scene, 1.0).values().map(|(_, tree)| tree.color).collect();
    assert_eq!(Vec::from_iter(colors.chunk_by(|a, b| a == b).map(<[_]>::len)), [2; 4]);
}
