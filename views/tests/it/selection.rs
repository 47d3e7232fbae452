//! What a highlight adds to each view.

use sylva_dataset::schema::edge;
use sylva_dataset::{Dataset, ItemId, Selection};
use sylva_render::Rect;
use sylva_views::{Frame, Picture, Spec, View, ViewKind};

use crate::atlas::with_parts;
use crate::graph::{linked, marks};
use crate::sample::{TOPIC_LABELS, assert_no_text_overlaps, code_base, texts};

const ACCENT: &str = "#d5500a";

/// File 5 imports the files 2 and 7, and file 12 imports it.
fn dataset() -> Dataset {
    let dataset = linked(with_parts(), edge::IMPORT, [[5, 2], [5, 7], [12, 5], [2, 30]]);
    linked(dataset, edge::COCHANGE, [[5, 40]])
}

fn maps() -> Vec<Spec> {
    let flat = |kind| Spec::new(kind).with_option("flat", "true");
    vec![
        Spec::new(ViewKind::Forest),
        flat(ViewKind::Forest),
        Spec::new(ViewKind::Galaxy).with_option("voxels", "8"),
        Spec::new(ViewKind::Treemap),
        flat(ViewKind::Treemap),
    ]
}

fn selecting(rows: impl IntoIterator<Item = usize>) -> Frame {
    Frame::new([1400.0, 900.0]).with_highlight(rows.into_iter().map(ItemId::new).collect())
}

fn place_of(picture: &Picture, wanted: &str) -> Rect {
    let found = picture.drawing.texts().find(|(text, _)| *text == wanted);
    found.unwrap_or_else(|| panic!("no {wanted:?} in {:?}", texts(&picture.drawing))).1
}

fn accents(picture: &Picture) -> usize {
    picture.drawing.to_svg().matches(ACCENT).count()
}

#[test]
fn one_file_is_named_with_its_imports_and_importers_on_every_map() {
    for spec in maps() {
        let view = View::new(dataset(), &spec.with_option("theme", "light")).unwrap();
        let picture = view.picture(&selecting([5]));
        for text in ["imports 2", "imported by 1", "file2.c", "file7.c", "file12.c"] {
            place_of(&picture, text);
        }
        let card = view.pick(&picture, place_of(&picture, "file5.c").center());
        assert_eq!(card.unwrap().item, Some(ItemId::new(5)));
        if let Some((_, shot)) = &picture.scene {
            let lit = shot.highlight.as_ref().unwrap().ids().iter().filter(|&&id| id < 240);
            assert_eq!(Vec::from_iter(lit.copied()), [2, 5, 7, 12]);
        }
        // The bounds of a treemap's slanted names are mostly empty.
        if view.spec().view() != ViewKind::Treemap {
            assert_no_text_overlaps(&picture.drawing);
        }
        // Its key, its line and its head.
        assert_eq!(picture.drawing.to_svg().matches("#35279b").count(), 3);
        assert!(!texts(&view.picture(&selecting([5, 6])).drawing).contains(&"imports 2"));
    }
}

#[test]
fn a_selected_file_is_named_even_if_it_is_filtered_out_or_out_of_view() {
    for spec in maps() {
        let view = View::new(dataset(), &spec.clone().with_filter("lines > 50")).unwrap();
        let picture = view.picture(&selecting([5]));
        assert!(
            place_of(&picture, "file5.c").max[1]
                < place_of(&picture, "hidden by the filter").min[1]
        );
        place_of(&view.picture(&selecting([1, 2, 100])), "2 hidden by the filter");

        let view = View::new(dataset(), &spec).unwrap();
        let mut frame = selecting([5]).with_zoom(1.0, [5000.0, 0.0]);
        frame.camera = view.camera(&frame).map(|mut camera| {
            camera.target[0] -= 0.8 * camera.distance;
            camera
        });
        let picture = view.picture(&frame);
        for text in ["file5.c", "out of view"] {
            let Rect { min, max } = place_of(&picture, text);
            assert!(min[0] > 700.0 && max[0] < 1400.0, "{spec:?}");
        }
    }
}

#[test]
fn a_selected_tree_shows_through_the_water() {
    for flat in ["false", "true"] {
        let spec = Spec::new(ViewKind::Forest).with_option("flat", flat);
        let view = View::new(dataset(), &spec).unwrap();
        let picture = view.picture(&selecting([5]).with_water_level(1.0));
        place_of(&picture, "file5.c");
        place_of(&picture, "under water");
        let picture = view.picture(&selecting([8, 9]).with_water_level(1.0));
        place_of(&picture, "2 under water");
        let drawn: Selection =
            picture.drawing.ids().map(|(id, _)| ItemId::new(id as usize)).collect();
        assert_eq!(drawn, [8, 9].map(ItemId::new).into_iter().collect());
    }
}

#[test]
fn a_chosen_part_or_topic_is_marked_and_named_once() {
    for spec in maps() {
        let spec = spec.with_option("theme", "light").with_option("legend", "false");
        let view = View::new(dataset(), &spec).unwrap();
        let picture = view.picture(&selecting((0..240).filter(|row| row % 4 < 2)));
        assert_eq!(texts(&picture.drawing).iter().filter(|text| **text == "Front").count(), 1);
        assert_eq!(accents(&picture), 1);
        // On the treemap, the topic is a folder as well.
        let name = if spec.view() == ViewKind::Treemap { "part1/" } else { TOPIC_LABELS[1] };
        let picture = view.picture(&selecting((1..240).step_by(4)));
        let chosen = view.pick(&picture, place_of(&picture, name).center()).unwrap();
        assert_eq!((chosen.items, accents(&picture)), (view.dataset().select_topic(1), 1));
        assert_eq!(accents(&view.picture(&selecting([1, 2, 3]))), 0);
    }
    let view = View::new(dataset(), &Spec::new(ViewKind::Topics)).unwrap();
    assert_eq!(accents(&view.picture(&selecting((1..240).step_by(4)))), 1);
    assert_eq!(accents(&view.picture(&selecting([1, 2]))), 0);
}

#[test]
fn a_graph_names_the_neighbors_of_a_selection_and_dims_the_rest() {
    let chain = linked(code_base(8), "link", (0..7).map(|row| [row, row + 1]));
    let spec = Spec::new(ViewKind::Graph).with_option("layout", "force");
    let picture = View::new(chain, &spec).unwrap().picture(&selecting([3]));
    let mut names = texts(&picture.drawing);
    names.retain(|text| text.ends_with(".c"));
    names.sort_unstable();
    assert_eq!(names, ["file2.c", "file3.c", "file4.c"]);
}

#[test]
fn a_node_is_outlined_if_it_holds_any_of_the_selection() {
    let dataset = linked(code_base(40), edge::IMPORT, [[0, 1], [4, 5], [1, 2], [2, 3]]);
    for layout in ["layers", "force", "matrix"] {
        let spec = Spec::new(ViewKind::Graph).with_option("layout", layout);
        let view = View::new(dataset.clone(), &spec.with_option("depth", "1")).unwrap();
        assert_eq!(marks(&view, &selecting([])).len(), 4);
        assert_eq!(accents(&view.picture(&selecting([4, 3]))), 2, "{layout}");
        place_of(&view.picture(&selecting([4])), "file4.c");
        place_of(&view.picture(&selecting([39])), "not in this graph");
    }
}
