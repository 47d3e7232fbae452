use std::process::Command;

use sylva_render::{Drawing, Fonts, Shape, Text};

use super::{RED, sampler};

#[test]
fn an_independent_renderer_draws_the_same_picture() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sampler.svg");
    std::fs::write(&path, sampler().to_svg()).unwrap();
    let Ok(output) = Command::new("rsvg-convert").arg("--zoom=2").arg(&path).output() else {
        return crate::skip("tools", "rsvg-convert is not installed");
    };
    let (theirs, ours) =
        (super::encode::decode_png(&output.stdout), sampler().to_image(2.0).unwrap());
    assert_eq!(theirs.pixels().len(), ours.pixels().len());
    let different =
        theirs.bytes().iter().zip(ours.bytes()).filter(|(a, b)| a.abs_diff(**b) > 90).count();
    assert!(different < 100, "{different} channels differ");
}

#[test]
fn text_stays_text_wherever_it_appears() {
    let markup = "</text><script>a&b\0";
    let mut drawing = Drawing::new([100.0, 100.0]).with_fonts(Fonts::bundled()).with_title(markup);
    drawing.push(Text::new(markup, [0.0, 50.0], 10.0).with_tooltip(markup).with_id(4));
    drawing
        .push(Shape::circle([1.005, -0.001], 2.5).with_fill(RED).with_tooltip(markup).with_id(9));
    let svg = drawing.to_svg();
    assert_eq!(svg.matches("&lt;/text&gt;&lt;script&gt;a&amp;b\u{fffd}<").count(), 4);
    assert!(!svg.contains("<script") && !svg.contains("style"));
    assert!(svg.contains(r##"<circle cx="1" cy="0" r="2.5" fill="#c81e1e" data-pick="9">"##));
    assert!(svg.contains(r#"data-pick="4""#));
}

#[test]
fn a_glyph_is_defined_once_and_two_drawings_share_no_id() {
    let svg = |word: &str| {
        let mut drawing = Drawing::new([100.0, 100.0]);
        drawing.extend([10.0, 50.0].map(|size| Text::new(word, [0.0, size], size)));
        drawing.to_svg()
    };
    let banana = svg("banana");
    assert_eq!((banana.matches("<path").count(), banana.matches("<use").count()), (3, 12));
    assert_eq!(banana, svg("banana"));
    let id = banana.split("id=").nth(1).unwrap().split(' ').next().unwrap();
    assert!(!svg("cherry").contains(id));
}
