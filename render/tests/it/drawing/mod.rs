//! Drawings, text and picture files.

mod encode;
mod pixels;
mod svg;
mod text;

use sylva_render::{
    Anchor, Color, Drawing, Fonts, Gradient, Path, Rect, Shape, Stroke, Text, TextStyle,
};

const RED: Color = Color::rgb(200, 30, 30);
const BLUE: Color = Color::rgb(30, 60, 200);

/// One of everything, on white.
fn sampler() -> Drawing {
    let mut drawing =
        Drawing::new([240.0, 160.0]).with_fonts(Fonts::bundled()).with_background(Color::WHITE);
    let blend = Gradient::linear([10.0, 0.0], [110.0, 0.0], [(0.0, RED), (1.0, BLUE)]);
    drawing
        .push(Shape::rounded_rect(Rect::new([10.0, 10.0], [100.0, 40.0]), 12.0).with_fill(blend));
    drawing.push(
        Shape::circle([120.0, 40.0], 25.0)
            .with_fill(BLUE)
            .with_stroke(Stroke::new(RED, 4.0))
            .with_opacity(0.5),
    );
    let mut ring = Path::new();
    ring.arc([195.0, 40.0], 30.0, 0.0, 7.0).close();
    ring.polygon([[185.0, 30.0], [205.0, 30.0], [205.0, 50.0], [185.0, 50.0]]);
    drawing.push(Shape::path(ring).with_fill(RED).with_even_odd_fill());
    let mut wave = Path::new();
    wave.move_to([-10.0, 80.0]).quad_to([60.0, 50.0], [110.0, 80.0]).cubic_to(
        [150.0, 110.0],
        [190.0, 60.0],
        [230.0, 85.0],
    );
    drawing.push(Shape::path(wave).with_stroke(Stroke::new(BLUE, 3.0).with_dashes(9.0, 5.0)));
    let bold = TextStyle::new(28.0).with_bold(true);
    drawing.push(
        Text::new("Ångström", [10.0, 140.0], bold).with_color(Color::WHITE).with_halo(RED, 3.0),
    );
    let italic = TextStyle::new(24.0).with_italic(true);
    drawing.push(
        Text::new("Ωμέγα", [230.0, 150.0], italic).with_anchor(Anchor::End).with_rotation(0.6),
    );
    drawing
}
