use sylva_render::{Anchor, Baseline, Drawing, Fonts, Image, Rect, Text, TextStyle};

fn draw(fonts: &Fonts, text: Text) -> Image {
    let mut drawing = Drawing::new([300.0, 100.0]).with_fonts(fonts.clone());
    drawing.push(text);
    drawing.to_image(1.0).unwrap()
}

fn inked(image: &Image) -> Rect {
    let places = (0..image.height()).flat_map(|y| (0..image.width()).map(move |x| (x, y)));
    let centers = places
        .filter(|&(x, y)| image.pixel(x, y).a > 0)
        .map(|(x, y)| [x as f32 + 0.5, y as f32 + 0.5]);
    Rect::around(centers).unwrap()
}

#[test]
fn measured_ink_is_where_the_pixels_are() {
    let fonts = Fonts::bundled();
    let regular = TextStyle::new(40.0);
    for style in [regular, regular.with_bold(true), regular.with_italic(true)] {
        for word in ["ace", "jÄg", "Привет", "o\u{302}\u{301}", " - "] {
            let ink = fonts.measure(word, style).ink;
            let seen = inked(&draw(&fonts, Text::new(word, [50.0, 60.0], style)));
            for (measured, seen) in [(ink.min, seen.min), (ink.max, seen.max)] {
                let error =
                    (measured[0] + 50.0 - seen[0]).abs().max((measured[1] + 60.0 - seen[1]).abs());
                assert!(error < 1.01, "{word} is off by {error}");
            }
        }
    }
}

#[test]
fn anchors_and_baselines_put_the_named_part_at_the_position() {
    let bounds = |text: Text| text.bounds(&Fonts::bundled()).unwrap();
    let text = || Text::new("HH", [100.0, 50.0], 20.0);
    let [x, y] = bounds(text().centered()).center();
    assert!((x - 100.0).abs() < 0.1 && (y - 50.0).abs() < 0.1);
    let corner = bounds(text().with_anchor(Anchor::End).with_baseline(Baseline::Top));
    assert!((97.0..100.0).contains(&corner.max[0]) && (corner.min[1] - 50.0).abs() < 0.1);
}

#[test]
fn pairs_are_kerned_and_accents_composed() {
    let fonts = Fonts::bundled();
    let width = |text| fonts.measure(text, 100.0).width;
    assert!(width("AV") < width("A") + width("V") - 1.0);
    assert_eq!(fonts.measure("e\u{301}", 20.0), fonts.measure("é", 20.0));
    assert_eq!(width("a\nb"), width("a b"));
    assert_eq!(width(""), 0.0);
}

#[test]
fn right_to_left_text_is_reversed() {
    let picture = |text| draw(&Fonts::bundled(), Text::new(text, [10.0, 50.0], 30.0));
    assert_eq!(picture("a \u{202e}mix\u{202c} b"), picture("a xim b"));
}

#[test]
fn characters_that_no_font_has_are_reported_and_drawn_as_boxes() {
    assert_eq!(Fonts::bundled().missing_glyphs("a森\u{200d}b林森"), ['林', '森']);
    let mut drawing = Drawing::new([50.0, 50.0]);
    drawing.push(Text::new("\u{10fffd}", [10.0, 30.0], 20.0));
    assert_eq!(drawing.missing_glyphs(), ['\u{10fffd}']);
    assert!(inked(&drawing.to_image(1.0).unwrap()).width() > 5.0);
}

#[test]
fn system_fonts_supply_other_scripts_and_join_arabic() {
    let fonts = Fonts::new();
    if !fonts.missing_glyphs("سلم").is_empty() {
        return crate::skip("tools", "no installed font has Arabic letters");
    }
    let apart: f32 = ["س", "ل", "م"].iter().map(|letter| fonts.measure(letter, 50.0).width).sum();
    assert!(fonts.measure("سلم", 50.0).width < 0.9 * apart);
}

#[test]
fn a_font_file_replaces_the_bundled_font_or_is_refused_by_name() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.ttf");
    assert!(Fonts::open(&path).unwrap_err().to_string().contains("mine.ttf"));
    std::fs::write(&path, &notosans::BOLD_TTF[..200]).unwrap();
    assert!(Fonts::open(&path).unwrap_err().to_string().contains("is not a font"));
    std::fs::write(&path, notosans::BOLD_TTF).unwrap();
    let bold = Fonts::bundled().measure("word", TextStyle::new(20.0).with_bold(true));
    assert_eq!(Fonts::open(&path).unwrap().measure("word", 20.0), bold);
}

#[test]
fn ellipsized_text_is_the_longest_that_fits() {
    let fonts = Fonts::bundled();
    let room = fonts.measure("grüne…", 12.0).width + 0.1;
    assert_eq!(fonts.ellipsize("grüner Wald", 12.0, room), "grüne…");
    assert_eq!(fonts.ellipsize("grün", 12.0, room), "grün");
    assert_eq!(fonts.ellipsize("grün", 12.0, 3.0), "");
}

#[test]
fn a_family_comes_from_the_system_or_else_is_drawn_as_sans() {
    use sylva_render::{FontFamily, Fonts, TextStyle};
    let width = |fonts: &Fonts, text, family| {
        fonts.measure(text, TextStyle::new(20.0).with_family(family)).width
    };
    let (bundled, system) = (Fonts::bundled(), Fonts::new());
    assert!(!bundled.has_family(FontFamily::Serif));
    assert_eq!(
        width(&bundled, "mill", FontFamily::Serif),
        width(&bundled, "mill", FontFamily::Sans)
    );
    if !system.has_family(FontFamily::Serif) || !system.has_family(FontFamily::Monospace) {
        return crate::skip("tools", "no serif or no monospaced font is installed");
    }
    assert_eq!(
        width(&system, "iii", FontFamily::Monospace),
        width(&system, "mmm", FontFamily::Monospace)
    );
    assert_ne!(width(&system, "mill", FontFamily::Serif), width(&system, "mill", FontFamily::Sans));
}
