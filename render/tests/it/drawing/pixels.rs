use proptest::prelude::*;
use sylva_render::{Color, Drawing, Image, Path, Rect, Shape, Stroke, Text};

use super::{BLUE, RED, sampler};

#[test]
fn a_circle_covers_its_area_at_every_scale() {
    let mut drawing = Drawing::new([50.0, 50.0]);
    drawing.push(Shape::circle([25.0, 25.0], 20.0).with_fill(RED));
    for scale in [0.5, 1.0, 3.0] {
        let image = drawing.to_image(scale).unwrap();
        let area: f32 = image.pixels().iter().map(|pixel| f32::from(pixel.a) / 255.0).sum();
        let expected = std::f32::consts::PI * (20.0 * scale).powi(2);
        assert!((area / expected - 1.0).abs() < 0.02, "{area} for {expected}");
    }
}

#[test]
fn translucent_pixels_have_straight_alpha_and_blend_over_an_image() {
    let mut drawing = Drawing::new([4.0, 4.0]);
    drawing.push(
        Shape::rect(Rect::new([0.0, 0.0], [2.0, 4.0])).with_fill(Color::WHITE).with_opacity(0.5),
    );
    assert_eq!(drawing.to_image(1.0).unwrap().pixel(0, 0), Color::WHITE.with_alpha(128));

    let mut image = Image::filled(8, 8, Color::BLACK);
    drawing.draw_over(&mut image, 2.0);
    assert_eq!((image.pixel(3, 7), image.pixel(4, 7)), (Color::rgb(128, 128, 128), Color::BLACK));
}

#[test]
fn appending_with_a_scale_equals_drawing_at_that_scale() {
    let mut sheet = Drawing::new([500.0, 330.0]);
    sheet.append(sampler(), [20.0, 10.0], 2.0);
    let (appended, direct) = (sheet.to_image(1.0).unwrap(), sampler().to_image(2.0).unwrap());
    let places = (0..320).flat_map(|y| (0..480).map(move |x| (x, y)));
    let different = places
        .filter(|&(x, y)| appended.pixel(x + 20, y + 10).g.abs_diff(direct.pixel(x, y).g) > 70);
    assert!(different.count() < 20);
}

#[test]
fn impossible_sizes_are_errors() {
    for scale in [0.0, -1.0, f32::NAN, 1e6] {
        assert!(sampler().to_image(scale).unwrap_err().to_string().contains("choose a size"));
    }
}

#[test]
fn elements_with_no_finite_place_are_left_out() {
    let mut drawing = Drawing::new([10.0, 10.0]);
    for bad in [f32::NAN, f32::INFINITY] {
        drawing.push(Shape::circle([bad, 1.0], 1.0).with_fill(RED));
        drawing.push(Shape::rect(Rect::new([1.0, 1.0], [bad, 1.0])).with_fill(RED));
        drawing.push(Shape::polygon([[0.0, 0.0], [bad, 1.0], [2.0, 2.0]]).with_fill(RED));
        drawing.push(Text::new("a", [1.0, bad], 10.0));
        drawing.push(Text::new("a", [1.0, 1.0], 10.0).with_rotation(bad));
    }
    drawing.push(Shape::path(Path::new()));
    assert_eq!(drawing.len(), 0);
}

#[test]
fn shapes_far_larger_than_the_picture_are_drawn() {
    let mut drawing = Drawing::new([20.0, 20.0]);
    drawing.push(Shape::circle([0.0, 0.0], 1e7).with_fill(RED));
    drawing.push(Shape::line([-1e7, 10.0], [1e7, 10.0]).with_stroke(Stroke::new(BLUE, 4.0)));
    drawing.push(Shape::line([-1e30, -1e30], [1e30, -1.0]).with_stroke(Stroke::new(BLUE, 0.5)));
    let image = drawing.to_image(1.0).unwrap();
    assert_eq!((image.pixel(5, 2), image.pixel(5, 10)), (RED, BLUE));
}

#[test]
fn the_topmost_interactive_element_is_hit_and_the_nearest_within_reach() {
    let mut drawing = Drawing::new([100.0, 100.0]);
    drawing.push(Shape::circle([20.0, 20.0], 10.0).with_fill(RED).with_id(1).with_tooltip("below"));
    drawing.push(Shape::circle([30.0, 20.0], 5.0).with_fill(RED).with_id(2));
    drawing.push(Shape::rect(Rect::new([0.0, 0.0], [100.0, 100.0])).with_fill(BLUE));
    drawing
        .push(Text::new("upright", [80.0, 50.0], 12.0).centered().with_rotation(1.57).with_id(3));
    let pick = |point, reach| drawing.hit_near(point, reach).and_then(|hit| hit.id);
    assert_eq!(pick([28.0, 20.0], 0.0), Some(2));
    assert_eq!(pick([22.0, 20.0], 8.0), Some(1));
    assert_eq!((pick([38.0, 20.0], 0.0), pick([38.0, 20.0], 9.0)), (None, Some(2)));
    assert_eq!((pick([80.0, 65.0], 0.0), pick([95.0, 50.0], 0.0)), (Some(3), None));
    assert_eq!(drawing.hit([15.0, 20.0]).unwrap().tooltip, Some("below"));
    assert_eq!(drawing.ids_in(Rect::from_corners([99.0, 99.0], [25.0, 0.0])), [2, 3]);
}

#[test]
fn a_move_blends_place_and_size_of_elements_with_the_same_pick_id() {
    let drawing = |circles: &[(u32, f32, f32)]| {
        let mut drawing = Drawing::new([100.0, 100.0]);
        drawing.extend(
            circles.iter().map(|&(pick, x, radius)| Shape::circle([x, 50.0], radius).with_id(pick)),
        );
        drawing
    };
    let (earlier, later) =
        (drawing(&[(1, 10.0, 2.0), (2, 0.0, 1.0)]), drawing(&[(1, 50.0, 8.0), (3, 90.0, 1.0)]));
    assert_eq!(later.moving_from(&earlier, 0.5), drawing(&[(1, 30.0, 5.0), (3, 90.0, 1.0)]));
    assert_eq!(later.moving_from(&earlier, 1.0), later);
}

fn any_shape() -> impl Strategy<Value = Shape> {
    let points = prop::array::uniform5(prop::array::uniform2(0.0f32..40.0));
    (points, 0..5, any::<bool>()).prop_map(|([a, b, c, d, e], kind, is_filled)| {
        let shape = match kind {
            0 => Shape::circle(a, b[0] / 2.0 + 4.0),
            1 => Shape::rounded_rect(Rect::from_corners(a, b), c[0] / 4.0),
            2 => Shape::polygon([a, b, c, d, e]),
            3 => Shape::polygon([a, b, c, d, e]).with_even_odd_fill(),
            _ => Shape::path(Path::new().move_to(a).quad_to(b, c).line_to(d).clone()),
        };
        if is_filled { shape.with_fill(RED) } else { shape.with_stroke(Stroke::new(RED, 3.0)) }
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn hits_agree_with_the_pixels(shape in any_shape()) {
        let mut drawing = Drawing::new([40.0, 40.0]);
        drawing.push(shape.with_id(1));
        let image = drawing.to_image(1.0).unwrap();
        let wrong = (0..1600).map(|index| (index % 40, index / 40)).filter(|&(x, y)| {
            let is_hit = drawing.hit([x as f32 + 0.5, y as f32 + 0.5]).is_some();
            image.pixel(x, y).a == if is_hit { 0 } else { 255 }
        });
        // A sliver can pass through the center of a pixel without coloring it.
        prop_assert!(wrong.count() <= 3);
    }
}
