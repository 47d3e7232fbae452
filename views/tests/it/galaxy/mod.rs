//! The galaxy's stars, nebulae, links and names.

use std::sync::Arc;

use sylva_dataset::{Column, Dataset, Edge, ItemId, Revision, Selection, Table, Topics};
use sylva_render::{Backend, Color, Renderer, Scene};
use sylva_views::{Frame, Spec, Update, View, ViewKind};

use crate::sample::{self, TOPIC_LABELS};

const STARS: usize = 80;

fn dataset() -> Dataset {
    let mut dataset = sample::code_base(STARS);
    let column = |name, value: fn(usize) -> usize| {
        Column::from_numbers(name, (0..STARS).map(|row| Some(value(row) as f64)))
    };
    dataset.set_column(column("z", |row| row % 5)).unwrap();
    dataset.set_column(column("authors", |row| 1 + row % 4)).unwrap();
    dataset
}

fn spec() -> Spec {
    Spec::new(ViewKind::Galaxy).with_option("voxels", "12")
}

fn frame() -> Frame {
    Frame::new([900.0, 600.0])
}

fn scene_at(view: &View, time: f32) -> Arc<Scene> {
    view.picture(&frame().with_time(time)).scene.unwrap().0
}

fn scene(spec: &Spec) -> Arc<Scene> {
    scene_at(&View::new(dataset(), spec).unwrap(), 1.0)
}

fn holds([low, high]: [[f32; 3]; 2], point: [f32; 3]) -> bool {
    (0..3).all(|axis| (low[axis]..high[axis]).contains(&point[axis]))
}

#[test]
fn size_and_color_are_independent_channels() {
    let scene = scene(&spec());
    let stars = scene.sprites();
    assert_eq!(stars.len(), STARS);
    assert!(stars.is_sorted_by_key(|star| star.radius) && stars[0].radius < stars[79].radius);
    assert_eq!(stars[0].color, stars[76].color);
    assert_ne!(stars[0].color, stars[1].color);
}

#[test]
fn each_nebula_holds_its_own_stars_and_no_others() {
    let view = View::new(dataset(), &spec().with_option("voxels", "24")).unwrap();
    let scene = scene_at(&view, 1.0);
    assert_eq!(scene.volumes().len(), 4);
    for volume in scene.volumes() {
        let members = view.target(volume.id.unwrap()).unwrap().items;
        for (row, star) in scene.sprites().iter().enumerate() {
            assert_eq!(holds(volume.bounds, star.position), members.contains(ItemId::new(row)));
        }
    }
}

#[test]
fn the_stars_without_words_are_named_where_the_layout_has_placed_them() {
    let mut dataset = dataset();
    let old = dataset.topics().unwrap();
    let mixtures = (0..4 * STARS).map(|cell| f32::from(cell % 4 == cell / 4 % 4 && cell % 4 > 0));
    let topics = Topics::new(old.vocabulary().to_vec(), old.topics().to_vec(), mixtures.collect());
    dataset.set_topics(topics.unwrap()).unwrap();
    let is_named = |dataset: &Dataset| {
        let picture = View::new(dataset.clone(), &spec()).unwrap().picture(&frame());
        sample::texts(&picture.drawing).contains(&"no words")
    };
    assert!(!is_named(&dataset));
    for axis in ["x", "y", "z"] {
        let column = dataset.items().column(axis).unwrap().clone();
        dataset.set_column(column.with_name(format!("{axis}3"))).unwrap();
    }
    assert!(is_named(&dataset));

    let old = dataset.topics().unwrap();
    let scattered = (0..4 * STARS).map(|cell| f32::from(cell % 4 == 0 && cell / 4 % 7 > 0));
    let topics = Topics::new(old.vocabulary().to_vec(), old.topics().to_vec(), scattered.collect());
    dataset.set_topics(topics.unwrap()).unwrap();
    assert!(!is_named(&dataset));
}

#[test]
fn stars_that_share_a_place_are_set_apart_around_it() {
    let on_axes = ["x", "y", "z"].iter().fold(spec(), |spec, axis| spec.with_encoding(axis, "z"));
    let scene = scene(&on_axes);
    for (row, star) in scene.sprites().iter().enumerate() {
        let place = (row % 5) as f32 / 2.0 - 1.0;
        assert!(star.position.iter().all(|at| (at - place).abs() < 0.05));
        assert!(scene.sprites()[..row].iter().all(|other| other.position != star.position));
    }
}

#[test]
fn nebulae_and_the_brightest_star_are_named_without_overlap() {
    let picture = View::new(dataset(), &spec()).unwrap().picture(&frame());
    let texts = sample::texts(&picture.drawing);
    assert!(TOPIC_LABELS.iter().all(|label| texts.contains(label)), "{texts:?}");
    assert!(texts.iter().any(|text| text.starts_with("file7")), "{texts:?}");
    sample::assert_no_text_overlaps(&picture.drawing);
}

#[test]
fn a_star_is_picked_where_it_appears() {
    let view = View::new(dataset(), &spec().with_option("labels", "0")).unwrap();
    let picture = view.picture(&frame());
    let (scene, shot) = picture.scene.as_ref().unwrap();
    let [x, y, _] = shot.camera.project(scene.sprites()[79].position, frame().size).unwrap();
    assert_eq!(view.pick(&picture, [x, y]).unwrap().item, Some(ItemId::new(79)));
}

#[test]
fn a_filter_leaves_the_other_stars_where_they_were() {
    let (all, some) = (scene(&spec()), scene(&spec().with_filter("authors = 2")));
    assert_eq!((some.sprites().len(), some.volumes().len()), (20, 1));
    assert_eq!(some.sprites()[0].position, all.sprites()[1].position);
}

#[test]
fn recoloring_keeps_the_layout_and_another_alpha_does_not() {
    let mut view = View::new(dataset(), &spec()).unwrap();
    let recolored = spec().with_encoding("nebula_color", "main_author");
    assert_eq!(view.update(&recolored).unwrap(), Update::Restyled);
    assert_eq!(view.update(&recolored.with_option("alpha", "2")).unwrap(), Update::Rearranged);
}

#[test]
fn a_nebula_takes_the_color_of_its_aggregate() {
    // All stars of a topic have the same number of authors.
    let spec = spec().with_encoding("color", "authors:linear");
    let view = View::new(dataset(), &spec.with_encoding("nebula_color", "authors:linear")).unwrap();
    let scene = scene_at(&view, 1.0);
    for volume in scene.volumes() {
        let member = view.target(volume.id.unwrap()).unwrap().items.iter().next().unwrap();
        assert_eq!(volume.voxels[0].with_alpha(255), scene.sprites()[member.index()].color);
    }
}

#[test]
fn links_show_with_a_highlight_or_an_aim() {
    let mut dataset = dataset();
    let edge = |target, kind| Edge::new(ItemId::new(0), ItemId::new(target), kind, 1.0);
    dataset.add_edges(vec![edge(1, "import"), edge(2, "cochange")]).unwrap();
    let lines = |spec: Spec| {
        let scene = scene_at(&View::new(dataset.clone(), &spec).unwrap(), 1.0);
        scene.lines().iter().map(|line| line.shown_with).collect::<Vec<_>>()
    };
    assert_eq!(lines(spec()), []);
    assert_eq!(lines(spec().with_option("links", "import")), [Some(0), Some(1)]);
    assert_eq!(
        lines(spec().with_option("links", "all").with_option("aim", "part0/file0.c")),
        [None; 2]
    );
}

#[test]
fn a_highlight_takes_in_the_nebula_of_its_stars() {
    let view = View::new(dataset(), &spec()).unwrap();
    let picture = view.picture(&frame().with_highlight([ItemId::new(5)].into_iter().collect()));
    let highlight = picture.scene.unwrap().1.highlight.unwrap();
    let labels: Vec<_> = highlight.ids().iter().map(|&id| view.target(id).unwrap().label).collect();
    assert_eq!(labels, ["part1/file5.c", "socket send"]);
}

#[test]
fn stars_and_nebulae_appear_with_their_revision() {
    let mut dataset = dataset();
    let early: Selection = (0..STARS).step_by(4).map(ItemId::new).collect();
    let revisions = [("old", early), ("new", Selection::all(STARS))]
        .map(|(name, present)| Revision::new(name, present, dataset.items().clone()));
    dataset.set_revisions(revisions.into()).unwrap();
    let view = View::new(dataset, &spec()).unwrap();
    let counts = |time| {
        let scene = scene_at(&view, time);
        let lit = scene.sprites().iter().filter(|star| star.growth.at(time) > 0.0);
        (lit.count(), scene.volumes().len())
    };
    assert_eq!([counts(0.0), counts(1.0)], [(20, 1), (STARS, 4)]);
    assert!(view.duration().is_some());
}

#[test]
fn any_three_columns_give_a_visible_galaxy_in_both_themes() {
    let mut renderer = Renderer::new(Backend::Cpu).unwrap();
    for values in [&[Some(3.0)][..], &[Some(1.0); 4], &[Some(1e21), Some(1e3), None]] {
        let columns =
            ["x", "y", "z"].map(|name| Column::from_numbers(name, values.iter().copied()));
        let mut table = Table::from_columns(columns).unwrap();
        table.set_column(Column::from_texts("group", values.iter().map(|_| Some("all")))).unwrap();
        for theme in ["dark", "light"] {
            let spec = spec().with_option("theme", theme).with_option("labels", "0");
            let view = View::new(Dataset::new("Moons", table.clone()), &spec).unwrap();
            assert_eq!(view.warnings().len(), usize::from(values.contains(&None)));
            let picture = view.picture(&Frame::new([160.0, 120.0]).with_chrome(false));
            assert_eq!(picture.scene.as_ref().unwrap().0.volumes().len(), 1);
            let image = picture.to_image(&mut renderer, 1.0).unwrap();
            assert!(image.pixels().iter().any(|pixel| *pixel != image.pixels()[0]));
        }
    }
}

#[test]
fn a_missing_axis_is_named() {
    let error = View::new(sample::code_base(8), &spec()).unwrap_err();
    assert!(error.to_string().contains("z=COLUMN"), "{error}");
}

#[test]
fn the_fog_of_hotspots_is_red_only_around_the_hot_star() {
    let mut dataset = sample::code_base(400);
    let numbers =
        |name, of: fn(usize) -> f64| Column::from_numbers(name, (0..400).map(|row| Some(of(row))));
    dataset.set_column(numbers("z", |row| (row % 13) as f64 / 3.0)).unwrap();
    dataset.set_column(numbers("hotspot", |row| f64::from(row == 0))).unwrap();
    let spec = spec().with_preset("hotspots").with_option("voxels", "24");
    let scene = scene_at(&View::new(dataset, &spec).unwrap(), 1.0);
    let is_red_at = |star: usize| {
        let place = scene.sprites()[star].position;
        let volume = scene.volumes().iter().find(|volume| holds(volume.bounds, place))?;
        let ([low, high], counts) = (volume.bounds, volume.resolution.map(|count| count as usize));
        let [x, y, z] = [0, 1, 2]
            .map(|i| ((place[i] - low[i]) / (high[i] - low[i]) * counts[i] as f32) as usize);
        let color = volume.voxels[(z * counts[1] + y) * counts[0] + x];
        Some(color.r > color.b)
    };
    assert_eq!(is_red_at(0), Some(true));
    let others = (4..400).step_by(4).filter_map(is_red_at);
    assert!(others.clone().count() > 90 && others.filter(|&is_red| is_red).count() < 20);
}

#[test]
fn the_legend_has_each_nebulas_own_color() {
    let view = View::new(dataset(), &spec()).unwrap();
    let svg = view.picture(&frame()).drawing.to_svg();
    let scene = scene_at(&view, 1.0);
    let hexes = svg.split('#').filter_map(|rest| u32::from_str_radix(rest.get(..6)?, 16).ok());
    let drawn: Vec<Color> = hexes.map(Color::hex).collect();
    let is_in_legend = |fog: &Color| {
        let gap =
            |to: &Color| fog.r.abs_diff(to.r).max(fog.g.abs_diff(to.g)).max(fog.b.abs_diff(to.b));
        drawn.iter().any(|color| gap(color) < 4)
    };
    assert_eq!(scene.volumes().iter().filter(|fog| fog.voxels.iter().any(is_in_legend)).count(), 4);
}
