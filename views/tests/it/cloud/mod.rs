//! Tests of the cloud view.

use sylva_dataset::{Column, Dataset, Table, Words};
use sylva_views::{Frame, Spec, TagAction, Update, View, ViewKind};

use crate::graph::{assert_apart_and_inside, frame, linked, marks};
use crate::sample::{assert_no_text_overlaps, code_base, texts};

fn spec(options: &[(&str, &str)]) -> Spec {
    options
        .iter()
        .fold(Spec::new(ViewKind::Cloud), |spec, (name, value)| spec.with_option(name, value))
}

fn cloud(dataset: Dataset, options: &[(&str, &str)]) -> View {
    View::new(dataset, &spec(options)).unwrap()
}

fn cells(view: &View, name: &str) -> Vec<String> {
    let layout = view.layout(&frame()).unwrap();
    let column = layout.items().column(name).unwrap();
    layout.items().ids().map(|item| column.label(item).unwrap_or_default().into_owned()).collect()
}

fn fruit() -> Dataset {
    let columns = [
        Column::from_texts("name", ["fig", "plum, red", "Äpfel <&>"].map(Some)),
        Column::from_numbers("tons", [10.0, 110.0, 35.0].map(Some)),
    ];
    Dataset::new("Harvest", Table::from_columns(columns).unwrap())
}

/// Every file says "value" a lot; those in `part1` also say "socket".
fn wordy() -> Dataset {
    let mut dataset = code_base(8);
    let rows = (0..8).map(|row| if row % 4 == 1 { [(0, 9), (1, 4)] } else { [(0, 9), (2, 2)] });
    dataset
        .set_words(Words::new(["value", "socket", "pixel"].map(String::from).into(), rows).unwrap())
        .unwrap();
    dataset
}

#[test]
fn a_chosen_word_has_a_mark_of_its_own() {
    let view = cloud(wordy(), &[]);
    let marks = |word: &str| {
        let picture = view.picture(&frame().with_highlight(view.dataset().select_word(word)));
        picture.drawing.len() - view.picture(&frame()).drawing.len()
    };
    assert_eq!([marks("socket"), marks("unheard")], [1, 0]);
}

#[test]
fn all_tags_are_apart_and_inside_in_every_layout_and_shape() {
    let dataset = linked(code_base(60), "link", (4..60).map(|row| [row, row - 4]));
    for layout in ["spiral", "typewriter", "related"] {
        let view = cloud(dataset.clone(), &[("layout", layout)]);
        for frame in [frame(), Frame::new([500.0, 900.0])] {
            assert_eq!(marks(&view, &frame).len(), 60);
            assert_apart_and_inside(&marks(&view, &frame), &frame);
            assert_no_text_overlaps(&view.picture(&frame).drawing);
        }
    }
}

#[test]
fn font_sizes_follow_min_max_weights_between_the_bounds() {
    let bounds = [("min_size", "10"), ("max_size", "50")];
    assert_eq!(cells(&cloud(fruit(), &bounds), "font_size"), ["50", "20", "10"]);
    assert_eq!(
        cells(&cloud(fruit(), &[bounds[0], bounds[1], ("tanh", "true")]), "font_size"),
        ["40", "20", "10"]
    );
    assert!(View::new(fruit(), &spec(&[("min_size", "9"), ("max_size", "8")])).is_err());
}

#[test]
fn two_colors_blend_through_their_hues() {
    let spec = spec(&[]).with_encoding("color", "tons:linear:10..60:#00f-#f00");
    let svg = |spec: &Spec| {
        View::new(fruit(), spec).unwrap().picture(&frame().with_chrome(false)).drawing.to_svg()
    };
    assert!(svg(&spec).contains("#00ff00"));
    assert!(!svg(&spec.with_option("blend", "rgb")).contains("#00ff00"));
}

#[test]
fn a_word_that_every_file_uses_leads_only_by_frequency() {
    assert_eq!(cells(&cloud(wordy(), &[]), "id"), ["socket", "pixel", "value"]);
    assert_eq!(
        cells(&cloud(wordy(), &[("weight", "frequency")]), "id"),
        ["value", "pixel", "socket"]
    );
    assert_eq!(cells(&cloud(wordy(), &[("folder", "part1")]), "id"), ["socket", "value"]);
    let view = cloud(wordy(), &[("folder", "part1"), ("weight", "frequency")]);
    assert_eq!(cells(&view, "count"), ["18", "8"]);
    let word = view.pick(&view.picture(&frame()), marks(&view, &frame())[1].1.center()).unwrap();
    assert_eq!((word.label.as_str(), word.items.len()), ("socket", 2));
}

#[test]
fn paths_are_truncated_level_by_level() {
    let view = cloud(code_base(1), &[]);
    assert_eq!((view.truncation(), cells(&view, "label")), (Some((1, 1)), vec!["file0.c".into()]));
    assert_eq!(cells(&cloud(code_base(1), &[("truncate", "0")]), "label"), ["part0/file0.c"]);
    assert!(cells(&cloud(code_base(1), &[("max_aspect", "2.5")]), "label")[0].contains('…'));
}

#[test]
fn a_typewriter_follows_the_chosen_order() {
    let reading = |order| {
        let mut marks = marks(
            &cloud(fruit(), &[("layout", "typewriter"), ("max_size", "20"), ("order", order)]),
            &frame(),
        );
        marks.sort_by(|a, b| a.1.min[0].total_cmp(&b.1.min[0]));
        String::from_iter(marks.iter().filter_map(|mark| mark.0.chars().next()))
    };
    assert_eq!(["name", "size", "tons", "tons:reverse"].map(reading), ["fpÄ", "pÄf", "fÄp", "pÄf"]);
}

#[test]
fn keep_and_remove_move_nothing_and_a_new_cloud_starts_over() {
    let mut view = cloud(fruit(), &[]);
    let before = marks(&view, &frame());
    let kept = view.with_spec(&view.spec_after(TagAction::Keep, &[1]).unwrap()).unwrap();
    assert_eq!(marks(&kept, &frame()), before[..1]);
    for pick in [1, 0] {
        assert_eq!(
            view.update(&view.spec_after(TagAction::Remove, &[pick]).unwrap()).unwrap(),
            Update::Restyled
        );
    }
    assert_eq!(marks(&view, &frame()), before[1..2]);
    assert_eq!(
        view.update(&view.spec_after(TagAction::NewCloud, &[0, 1]).unwrap()).unwrap(),
        Update::Rearranged
    );
    assert_eq!(cells(&view, "id"), ["plum, red", "fig"]);
    assert_eq!(view.spec_after(TagAction::Keep, &[99]), None);
}

#[test]
fn dragging_a_window_moves_tags_only_a_little_at_nearly_every_step() {
    let view = cloud(code_base(30), &[]);
    let frames =
        (900..1000).step_by(10).map(|width| marks(&view, &Frame::new([width as f32, 700.0])));
    let frames: Vec<_> = frames.collect();
    let jumps = frames.windows(2).filter(|pair| {
        let mut tags = pair[0].iter().zip(&pair[1]);
        tags.any(|(a, b)| (a.1.min[0] - b.1.min[0]).hypot(a.1.min[1] - b.1.min[1]) > 12.0)
    });
    assert!(jumps.count() <= 1);
}

#[test]
fn tags_that_cannot_fit_are_listed() {
    let (view, tiny) = (cloud(code_base(500), &[]), Frame::new([160.0, 100.0]));
    let left_out = view.left_out(&tiny);
    assert!(!left_out.is_empty() && view.left_out(&frame()).is_empty());
    assert_eq!(left_out.len() + marks(&view, &tiny).len(), 500);
    assert!(texts(&view.picture(&tiny).drawing).iter().any(|text| text.contains("left out")));
}

#[test]
fn an_empty_cloud_is_drawn_and_unknown_names_are_errors() {
    assert!(marks(&cloud(code_base(0), &[]), &frame()).is_empty());
    for option in ["topic", "author", "folder", "order"] {
        assert!(
            View::new(wordy(), &spec(&[(option, "nope")]))
                .unwrap_err()
                .to_string()
                .contains("nope")
        );
    }
}

#[test]
fn a_word_cloud_offers_the_columns_of_its_words() {
    let view = cloud(wordy(), &[]);
    for channel in ["size", "color"] {
        let column = view.encoding(channel).unwrap().split(':').next().unwrap();
        assert!(
            view.marks().column(column).is_some()
                && view.dataset().items().column(column).is_none()
        );
    }
}

#[test]
fn words_are_filtered_by_their_own_values_before_the_largest_are_taken() {
    let words = |spec: Spec| {
        cells(&View::new(wordy(), &spec.with_option("weight", "frequency")).unwrap(), "label")
    };
    assert_eq!(words(spec(&[]).with_filter("count > 10")), ["value", "pixel"]);
    assert_eq!(words(spec(&[("top", "1"), ("where", "items < 8")])), ["pixel"]);
    assert_eq!(words(spec(&[("where", "items < 8")]).with_filter("word != pixel")), ["socket"]);
    assert_eq!(words(spec(&[("where", "count < 10")]).with_filter("path ~ part1")), ["socket"]);
    assert!(View::new(wordy(), &spec(&[]).with_filter("cuont > 10")).is_err());
    assert_eq!(cells(&cloud(fruit(), &[("where", "tons < 20")]), "label"), ["fig"]);
}

#[test]
fn a_column_chooses_the_font_family_or_a_warning_says_why_not() {
    let columns = [
        Column::from_texts("name", ["iiii1", "iiii2", "iiii3", "iiii4"].map(Some)),
        Column::from_texts("kind", ["a", "a", "b", "c"].map(Some)),
    ];
    let dataset = Dataset::new("Letters", Table::from_columns(columns).unwrap());
    let view = View::new(dataset, &spec(&[]).with_encoding("family", "kind")).unwrap();
    let widths: Vec<f32> =
        cells(&view, "width").iter().map(|width| width.parse().unwrap()).collect();
    let is_missing = view.warnings().iter().any(|warning| warning.contains("no monospaced font"));
    assert_eq!(widths[2] > 1.3 * widths[3], !is_missing, "{widths:?}");
    let drawing = view.picture(&frame()).drawing;
    assert!(["a", "b", "c"].iter().all(|kind| drawing.texts().any(|(text, _)| text == *kind)));
}
