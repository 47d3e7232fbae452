//! The patterns, as they come out on rendered faces.

use std::f32::consts::FRAC_PI_2;

use sylva_render::{
    Camera, Color, Cuboid, CuboidStyle, Easing, Image, Light, Pattern, Renderer, Scene, Shot,
    Timing, Trend,
};

use crate::samples::{cpu, difference, gpu};

const FORMER: Color = Color::hex(0x3070e0);
const LATTER: Color = Color::hex(0xf0c020);
const BACKGROUND: Color = Color::BLACK;
const SIZE: u32 = 144;
const FOOTPRINT: [f32; 4] = [0.0, 0.0, 1.0, 0.8];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Face {
    Front,
    Side,
    Top,
}

fn scene(style: CuboidStyle, trend: Trend) -> Scene {
    let mut scene = Scene::new(BACKGROUND);
    (scene.light, scene.antialias, scene.outline, scene.cuboid_style) =
        (Light::UNLIT, false, 0.0, style);
    let cuboid = Cuboid::new(FOOTPRINT, 0.0, 1.1, FORMER, 0).with_latter(FOOTPRINT, 1.1, LATTER);
    scene.add_cuboids([cuboid.with_timing(Timing::default().with_trend(trend))]);
    scene
}

fn style(pattern: Pattern) -> CuboidStyle {
    CuboidStyle::default().with_pattern(pattern)
}

/// Seen head on, which hides every other face.
fn draw(renderer: &mut Renderer, scene: &Scene, face: Face, time: f32) -> Image {
    let (yaw, pitch) = match face {
        Face::Front => (0.0, 0.0),
        Face::Side => (FRAC_PI_2, 0.0),
        Face::Top => (0.0, FRAC_PI_2),
    };
    let camera = Camera::new([0.5, 0.55, 0.4], yaw, pitch, 2.7);
    renderer.render(scene, &Shot::new(camera).with_time(time), [SIZE; 2]).unwrap()
}

fn share_of(image: &Image, color: Color) -> f32 {
    let face = || image.pixels().iter().filter(|&&pixel| pixel != BACKGROUND);
    assert!(face().count() > 10_000, "the face is not in the picture");
    face().filter(|&&pixel| pixel == color).count() as f32 / face().count() as f32
}

/// The latter color's share that a pattern's documentation promises.
fn promised_share(pattern: Pattern, face: Face, progress: f32) -> f32 {
    match (pattern, face) {
        (Pattern::Pillar | Pattern::PillarContour | Pattern::Arrows, Face::Top) => progress.floor(),
        (Pattern::FullArrowsInTurn, Face::Top) => (4.0 * progress - 3.0).max(0.0),
        (Pattern::FullArrowsInTurn, _) => (progress / 0.75).min(1.0),
        _ => progress,
    }
}

fn check_transitions(renderer: &mut Renderer) {
    let mut misses = Vec::new();
    // A cell of 2 leaves a single repeat on each face, where chance could even out nothing.
    for (cell, trend) in [(0.25, Trend::Increase), (2.0, Trend::Decrease)] {
        for &pattern in Pattern::ALL {
            let scene = scene(style(pattern).with_cell_size(cell), trend);
            for face in [Face::Front, Face::Side, Face::Top] {
                let mut before = Image::new(SIZE, SIZE);
                for progress in [0.0, 0.07, 0.25, 0.5, 0.69, 0.9, 1.0] {
                    let case =
                        format!("{pattern:?} with cell {cell} on the {face:?} at {progress}");
                    let image = draw(renderer, &scene, face, progress);
                    let allowed = |pixel| [FORMER, LATTER, BACKGROUND].contains(pixel);
                    assert!(image.pixels().iter().all(allowed), "a third color: {case}");
                    let mut pairs = before.pixels().iter().zip(image.pixels());
                    assert!(
                        pairs.all(|(&old, &new)| old != LATTER || new == LATTER),
                        "switches back: {case}"
                    );
                    let tolerance = if progress.fract() == 0.0 { 0.0 } else { 0.03 };
                    let share = share_of(&image, LATTER);
                    if (share - promised_share(pattern, face, progress)).abs() > tolerance {
                        misses.push(format!("{share}: {case}"));
                    }
                    before = image;
                }
            }
        }
    }
    assert!(misses.is_empty(), "{misses:#?}");
}

#[test]
fn on_the_cpu_every_pattern_goes_from_none_to_all_in_step_with_the_progress() {
    check_transitions(&mut cpu());
}

#[test]
fn on_the_gpu_every_pattern_goes_from_none_to_all_in_step_with_the_progress() {
    if let Some(mut gpu) = gpu() {
        check_transitions(&mut gpu);
    }
}

#[test]
fn the_shader_and_the_cpu_paint_alike() {
    let Some(mut gpu) = gpu() else { return };
    let easings = [Easing::Linear, Easing::Smooth, Easing::In, Easing::Out].into_iter().cycle();
    for ((&pattern, &secondary), easing) in
        Pattern::ALL.iter().zip(Pattern::ALL.iter().rev()).zip(easings)
    {
        let scene = scene(
            style(pattern).with_secondary(Some(secondary)).with_easing(easing),
            Trend::Decrease,
        );
        for face in [Face::Front, Face::Side, Face::Top] {
            let [a, b] = [&mut gpu, &mut cpu()].map(|renderer| draw(renderer, &scene, face, 0.61));
            let differs =
                |(a, b): &(&Color, &Color)| a.r.abs_diff(b.r) > 3 || a.b.abs_diff(b.b) > 3;
            let count = a.pixels().iter().zip(b.pixels()).filter(differs).count();
            assert!(
                count < 200,
                "{count} pixels differ: {pattern:?} and {secondary:?} on the {face:?}"
            );
        }
    }
}

#[test]
fn the_secondary_pattern_fades_in_and_darkens_half_of_the_former_color() {
    let mut renderer = cpu();
    for &secondary in Pattern::ALL.iter().filter(|&&pattern| pattern != Pattern::FullArrowsInTurn) {
        let primary =
            if secondary == Pattern::Dithering { Pattern::Pillar } else { Pattern::Dithering };
        let scene = scene(style(primary).with_secondary(Some(secondary)), Trend::Level);
        let [start, early, middle] =
            [0.0, 0.15, 0.5].map(|time| draw(&mut renderer, &scene, Face::Front, time));
        let darkest = |image: &Image| {
            let former =
                image.pixels().iter().filter(|&&pixel| pixel != BACKGROUND && pixel != LATTER);
            former.map(|pixel| pixel.b).min().unwrap()
        };
        assert_eq!(darkest(&start), FORMER.b);
        assert!(darkest(&middle) < darkest(&early) && darkest(&early) < FORMER.b, "{secondary:?}");
        assert!(
            (share_of(&middle, LATTER) - 0.5).abs() < 0.03,
            "{secondary:?} covers the latter color"
        );
        let plain = share_of(&early, FORMER) / (1.0 - share_of(&early, LATTER));
        assert!((plain - 0.5).abs() < 0.05, "{secondary:?} leaves {plain} plain");
    }
}

/// Whether the latter color's borders run down and away from the middle of the face, as in `^`.
fn points_up(image: &Image, middle: u32, reach: u32) -> bool {
    let matches = |rise: i32| {
        let same = |&y: &u32| {
            image.pixel(middle, y) == image.pixel(middle + reach, y.wrapping_add_signed(rise))
        };
        (30..SIZE - 30).filter(same).count()
    };
    let best = (-(reach as i32)..=reach as i32).max_by_key(|&rise| matches(rise)).unwrap();
    best > 0
}

#[test]
fn arrows_point_up_for_an_increase_and_down_for_a_decrease() {
    let cases = [
        (Pattern::Arrows, Face::Front, SIZE / 2, 12),
        (Pattern::FullArrows, Face::Side, SIZE / 2, 12),
        (Pattern::Chevrons, Face::Front, 73, 4),
        (Pattern::Chevrons, Face::Top, 73, 4),
    ];
    for (pattern, face, middle, reach) in cases {
        for trend in [Trend::Increase, Trend::Decrease] {
            let image =
                draw(&mut cpu(), &scene(style(pattern).with_cell_size(0.5), trend), face, 0.5);
            assert_eq!(
                points_up(&image, middle, reach),
                trend == Trend::Increase,
                "{pattern:?}, {trend:?}"
            );
        }
    }
}

#[test]
fn each_variable_changes_in_its_own_span() {
    let timing = Timing::default().with_area(0.0..0.2).with_height(0.2..0.6).with_color(0.6..1.0);
    let cuboid = Cuboid::new([0.0, 0.0, 1.0, 1.0], 1.0, 2.0, FORMER, 0)
        .with_latter([0.0, 0.0, 3.0, 1.0], 4.0, LATTER)
        .with_timing(timing);
    for (time, expected) in
        [(0.1, [2.0, 3.0, 0.0]), (0.4, [3.0, 4.0, 0.0]), (0.9, [3.0, 5.0, 0.75])]
    {
        let state = cuboid.at(time, &CuboidStyle::default());
        let found = [state.max[0], state.max[1], state.progress];
        assert!(
            found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-4),
            "{found:?} at {time}"
        );
    }
}

#[test]
fn an_empty_span_at_either_end_still_starts_former_and_ends_latter() {
    let timing =
        Timing::default().with_area(0.0..0.0).with_height(1.0..1.0).with_color(f32::NAN..-3.0);
    assert_eq!([0.0, 1.0].map(|time| timing.progress(time, Easing::Smooth)), [[0.0; 3], [1.0; 3]]);
}

fn count(image: &Image, color: Color) -> usize {
    image.pixels().iter().filter(|&&pixel| difference(pixel, color) <= 2).count()
}

#[test]
fn the_secondary_pattern_darkens_half_of_the_chosen_color_and_none_of_the_other() {
    let plain = style(Pattern::Pillar);
    for mut renderer in [Some(cpu()), gpu()].into_iter().flatten() {
        let mut counts = |style| {
            let image = draw(&mut renderer, &scene(style, Trend::Increase), Face::Front, 0.5);
            [FORMER, LATTER].map(|color| count(&image, color) as f32)
        };
        let whole = counts(plain);
        for (on_latter, shares) in [(false, [0.5, 1.0]), (true, [1.0, 0.5])] {
            let marked =
                plain.with_secondary(Some(Pattern::Dithering)).with_secondary_on_latter(on_latter);
            let left = counts(marked);
            assert!(
                (0..2).all(|end| (left[end] / whole[end] - shares[end]).abs() < 0.03),
                "{left:?}"
            );
        }
    }
}

#[test]
fn marks_show_a_trend_on_one_color_and_are_gone_at_both_ends() {
    let marked = |trend| {
        let mut scene = Scene::new(BACKGROUND);
        (scene.light, scene.antialias, scene.outline) = (Light::UNLIT, false, 0.0);
        let timing = Timing::default().with_trend(trend).with_marks(0.3);
        scene.add_cuboids([Cuboid::new(FOOTPRINT, 0.0, 1.1, LATTER, 0).with_timing(timing)]);
        scene
    };
    for mut renderer in [Some(cpu()), gpu()].into_iter().flatten() {
        let mut image = |trend, time| draw(&mut renderer, &marked(trend), Face::Front, time);
        let [start, middle, end] = [0.0, 0.5, 1.0].map(|time| image(Trend::Increase, time));
        let kept = count(&middle, LATTER) as f32 / count(&start, LATTER) as f32;
        assert!((kept - 0.7).abs() < 0.03, "{kept}");
        assert!(start == end && middle != image(Trend::Decrease, 0.5));
    }
}
