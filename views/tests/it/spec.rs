use sylva_views::{Spec, Update, View, ViewKind};

use crate::sample::code_base;

fn forest() -> Spec {
    Spec::new(ViewKind::Forest)
}

fn load(bytes: impl AsRef<[u8]>) -> Result<Spec, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("look.toml"), bytes).unwrap();
    Spec::open(folder.path().join("look.toml")).map_err(|error| error.to_string())
}

#[test]
fn a_misspelt_name_gets_a_suggestion() {
    for (spec, suggestion) in [
        (forest().with_encoding("hieght", "lines"), "\"height\""),
        (forest().with_encoding("height", "lnies:log"), "\"lines\""),
        (forest().with_encoding("height", "lines:lgo"), "\"log\""),
        (forest().with_option("watter", "0.3"), "\"water\""),
        (forest().with_option("theme", "drak"), "\"dark\""),
        (forest().with_option("aim", "pixel drew"), "\"pixel draw\""),
        (forest().with_preset("hotspot"), "\"hotspots\""),
    ] {
        let message = View::new(code_base(8), &spec).unwrap_err().to_string();
        assert!(message.contains(&format!("did you mean {suggestion}")), "{message}");
    }
}

#[test]
fn a_number_out_of_range_names_the_range() {
    let error = View::new(code_base(8), &forest().with_option("water", "NaN")).unwrap_err();
    assert_eq!(error.to_string(), "water=NaN: write a number from 0.02 to 1");
}

#[test]
fn recoloring_keeps_the_layout_and_an_error_keeps_the_view() {
    let mut view = View::new(code_base(20), &forest()).unwrap();
    let recolored = forest().with_encoding("colour", "lines:log:magma");
    assert_eq!(view.update(&recolored).unwrap(), Update::Restyled);
    assert_eq!(view.update(&recolored).unwrap(), Update::Unchanged);
    assert!(view.update(&forest().with_encoding("color", "nothing")).is_err());
    assert_eq!(view.encoding("color"), Some("lines:log:magma"));
    assert_eq!(view.update(&forest().with_encoding("x", "lines")).unwrap(), Update::Rearranged);
}

#[test]
fn a_saved_spec_loads_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let spec = forest()
        .with_preset("age")
        .with_filter("path ~ \"src/**\"")
        .with_encoding("height", "lines:log")
        .with_option("title", "A \"quoted\"\ntitle")
        .with_option("font", folder.path().join("fonts/a.ttf").to_str().unwrap());
    let path = folder.path().join("look.toml");
    spec.save(&path).unwrap();
    assert_eq!(Spec::open(&path).unwrap(), spec);
    assert!(std::fs::read_to_string(&path).unwrap().contains("font = \"fonts/a.ttf\""));
}

#[test]
fn a_spec_loads_however_it_was_saved() {
    let text = "view = \"forest\"\r\n[set]\r\nwater = 0.3\r\nflat = true\r\n";
    let expected = forest().with_option("water", "0.3").with_option("flat", "true");
    let utf16: Vec<u8> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.into(), format!("\u{feff}{text}").into_bytes(), utf16] {
        assert_eq!(load(bytes), Ok(expected.clone()));
    }
}

#[test]
fn a_bad_spec_file_says_what_to_do() {
    for (text, expected) in [
        ("version = 2\nview = \"forest\"", "upgrade Sylva"),
        ("view = \"forest\"\nfliter = \"\"", "did you mean \"filter\""),
        ("view = \"forest\"\n[set\n", "line 2"),
        ("", "no view is named"),
    ] {
        let message = load(text).unwrap_err();
        assert!(message.contains("look.toml") && message.contains(expected), "{message}");
    }
}

#[test]
fn every_preset_sets_only_what_its_view_has() {
    for kind in ViewKind::ALL {
        let description = kind.description();
        for preset in description.presets() {
            for (channel, _) in preset.encodings {
                assert!(
                    description.channels().iter().any(|known| known.name == *channel),
                    "{kind} {channel}"
                );
            }
            for (option, _) in preset.options {
                assert!(
                    description.options().any(|known| known.name == *option),
                    "{kind} {option}"
                );
            }
        }
    }
}

#[test]
fn a_topics_share_is_a_column_for_any_channel() {
    let dataset = crate::sample::code_base(12);
    let view = |encoding| {
        View::new(dataset.clone(), &Spec::new(ViewKind::Forest).with_encoding("color", encoding))
    };
    for (encoding, name) in [("share(1)", "share(1)"), ("share(socket):0..1", "share(socket)")] {
        let view = view(encoding).unwrap();
        let shares = view.marks().column(name).unwrap();
        for item in dataset.items().ids() {
            let expected = dataset.topics().unwrap().mixture(item).unwrap()[1];
            assert!((shares.number(item).unwrap() - f64::from(expected)).abs() < 1e-3);
        }
        let drawing = view.picture(&sylva_views::Frame::new([1200.0, 800.0])).drawing;
        assert!(drawing.texts().any(|(text, _)| text.contains("share of topic")));
    }
    assert!(view("share(zebra)").unwrap_err().to_string().contains("no topic"));
}

#[test]
fn the_schema_has_every_views_channels_and_options_with_their_ranges() {
    let schema: serde_json::Value = serde_json::from_str(&Spec::json_schema()).unwrap();
    let rules = |view: ViewKind| {
        let mut all = schema["allOf"].as_array().unwrap().iter();
        &all.find(|rule| rule["if"]["properties"]["view"]["const"] == view.name()).unwrap()["then"]
            ["properties"]
    };
    for &view in ViewKind::ALL {
        let count = |section: &str| rules(view)[section]["properties"].as_object().unwrap().len();
        assert_eq!(count("encode"), view.description().channels().len());
        assert_eq!(count("set"), view.description().options().count());
    }
    assert_eq!(rules(ViewKind::Treemap)["set"]["properties"]["pitch"]["maximum"], 90.0);
    assert_eq!(rules(ViewKind::Cloud)["encode"]["additionalProperties"], false);
}

#[cfg(feature = "serde")]
#[test]
fn a_spec_is_serialized_in_the_shape_of_its_file() {
    use serde_json::{from_value, json, to_value};
    let spec =
        Spec::new(ViewKind::Cloud).with_encoding("size", "lines:log").with_option("top", "9");
    let typed = json!({"view": "cloud", "encode": {"size": "lines:log"}, "set": {"top": 9}});
    assert_eq!(from_value::<Spec>(typed).unwrap(), spec);
    assert_eq!(from_value::<Spec>(to_value(&spec).unwrap()).unwrap(), spec);
    assert!(from_value::<Spec>(json!({"view": "clod"})).unwrap_err().to_string().contains("cloud"));
}
