use serde_json::{from_value, json, to_value};
use sylva_tagcloud::{Cloud, Layout, Options, Rect, Tag};

#[test]
fn saved_tags_and_options_give_the_same_cloud() {
    let tags: Vec<Tag> = (0..5).map(|id| Tag::new(id, "tag", [30.0 + id as f32, 10.0])).collect();
    let options = Options::default().with_layout(Layout::related(&[(0, 4, 1.0)])).with_gap(3.0);
    let placed = |(tags, options): (Vec<Tag>, Options)| {
        to_value(Vec::from_iter(Cloud::new(tags, [99.0, 80.0], options).unwrap().placed())).unwrap()
    };
    let saved = to_value((&tags, &options)).unwrap();
    let places = placed((tags, options));
    assert_eq!(placed(from_value(saved).unwrap()), places);
    assert_eq!(from_value::<Vec<(Tag, Rect)>>(places).unwrap().len(), 5);
}

#[test]
fn options_are_brought_into_range_and_a_custom_layout_is_refused() {
    let options: Options = from_value(json!({"layout": "typewriter", "gap": -1})).unwrap();
    let expected = Options::default().with_layout(Layout::typewriter()).with_gap(0.0);
    assert_eq!(to_value(options).unwrap(), to_value(expected).unwrap());
    assert!(to_value(Layout::custom(|_, _| Vec::new())).is_err());
}
