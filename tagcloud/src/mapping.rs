//! From values to weights between 0 and 1, and from weights to visual properties, as in Taggle.

use crate::options::within;

/// The weight ρ/η of each value, for values that have an order but no distances: its rank, from 1,
/// over the number of values. Equal values share the highest of their ranks. What is not a number
/// has no weight.
pub fn rank_weights(values: &[f64]) -> Vec<Option<f32>> {
    let mut sorted: Vec<f64> = values.iter().copied().filter(|value| !value.is_nan()).collect();
    sorted.sort_unstable_by(f64::total_cmp);
    let weight =
        |value: f64| sorted.partition_point(|&other| other <= value) as f32 / sorted.len() as f32;
    values.iter().map(|&value| (!value.is_nan()).then(|| weight(value))).collect()
}

/// The weight (α − min) / (max − min) of each value, or a half if all are equal. What is not finite
/// has no weight.
pub fn min_max_weights(values: &[f64]) -> Vec<Option<f32>> {
    // Halves, because the difference of two finite numbers can overflow.
    let halves = values.iter().map(|value| value.is_finite().then_some(value / 2.0));
    let low = halves.clone().flatten().fold(f64::MAX, f64::min);
    let high = halves.clone().flatten().fold(f64::MIN, f64::max);
    let weight = |half: f64| if high > low { ((half - low) / (high - low)) as f32 } else { 0.5 };
    halves.map(|half| half.map(weight)).collect()
}

/// The hyperbolic tangent of a weight, which tones down the greatest: 1 becomes 0.76.
pub fn tanh_weight(weight: f32) -> f32 {
    weight.tanh()
}

/// The size for a weight between the `[least, greatest]` size, rounded to a whole number.
pub fn font_size(weight: f32, [least, greatest]: [f32; 2]) -> f32 {
    ((greatest - least) * within(weight, 0.0, 1.0) + least + 0.5).floor()
}

/// The color for a weight between two sRGB colors, with hue, saturation and brightness each
/// interpolated. Hues run from 0° to 360° and do not wrap, so blue to red passes green and yellow.
/// A gray takes the hue of the other color.
pub fn mix_hsb(weight: f32, [from, to]: [[u8; 3]; 2]) -> [u8; 3] {
    let (mut from, mut to) = (to_hsb(from), to_hsb(to));
    if from[1] == 0.0 {
        from[0] = to[0];
    } else if to[1] == 0.0 {
        to[0] = from[0];
    }
    let [hue, saturation, brightness] =
        [0, 1, 2].map(|part| from[part] + (to[part] - from[part]) * within(weight, 0.0, 1.0));
    [5.0, 3.0, 1.0].map(|offset| {
        let sixth = (offset + hue) % 6.0;
        (brightness * (1.0 - saturation * sixth.min(4.0 - sixth).clamp(0.0, 1.0))).round() as u8
    })
}

/// The hue in sixths of a turn, the saturation up to 1 and the brightness up to 255.
fn to_hsb(color: [u8; 3]) -> [f32; 3] {
    let [red, green, blue] = color.map(f32::from);
    let brightness = red.max(green).max(blue);
    let chroma = brightness - red.min(green).min(blue);
    let hue = if chroma == 0.0 {
        return [0.0, 0.0, brightness];
    } else if brightness == red {
        ((green - blue) / chroma).rem_euclid(6.0)
    } else if brightness == green {
        (blue - red) / chroma + 2.0
    } else {
        (red - green) / chroma + 4.0
    };
    [hue, chroma / brightness, brightness]
}
