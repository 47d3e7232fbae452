//! The point-spread function of a star.

use std::f32::consts::PI;

/// The first zero of the Bessel function J₁.
const FIRST_ZERO: f32 = 3.831_706;
/// How far a sprite's glow reaches, in multiples of its radius.
pub(crate) const REACH: f32 = 3.0;

/// An approximation of the Airy pattern `(2 J₁(x) / x)²`, by the start of its power series near the
/// center and by its asymptotic form beyond. The first dark ring lies at a `radius` of 1.
///
/// With a `sharpness` of 0 the rings are averaged into a halo, since small ones would flicker.
pub(crate) fn airy(radius: f32, sharpness: f32) -> f32 {
    let x = radius * FIRST_ZERO;
    if x < 2.6 {
        let square = x * x;
        return (1.0 - square / 8.0 * (1.0 - square / 24.0 * (1.0 - square / 52.0))).powi(2);
    }
    let wave = (x - 0.75 * PI + 0.375 / x).cos().powi(2);
    let blur = (1.0 - sharpness) * ((x - 2.6) / 0.6).min(1.0);
    let fade = (REACH - radius).clamp(0.0, 1.0);
    8.0 / (PI * x * x * x) * (1.0 + 0.375 / (x * x)) * (wave + (0.5 - wave) * blur) * fade
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The exact pattern, from Bessel's integral.
    fn bessel_form(radius: f32) -> f32 {
        let x = radius * FIRST_ZERO;
        let angles = (0..500).map(|step| (step as f32 + 0.5) / 500.0 * PI);
        let j1 = angles.map(|angle| (angle - x * angle.sin()).cos()).sum::<f32>() / 500.0;
        (2.0 * j1 / x).powi(2)
    }

    #[test]
    fn core_and_first_ring_follow_the_bessel_form() {
        for radius in (1..=200).map(|step| step as f32 / 100.0) {
            let (found, exact) = (airy(radius, 1.0), bessel_form(radius));
            assert!((found - exact).abs() < 0.02 * exact + 1e-4, "{found} for {exact} at {radius}");
        }
    }

    #[test]
    fn the_first_dark_ring_lies_at_the_radius() {
        let darkest = (50..150)
            .min_by(|&a, &b| airy(a as f32 / 100.0, 1.0).total_cmp(&airy(b as f32 / 100.0, 1.0)));
        assert_eq!(darkest, Some(100));
    }

    #[test]
    fn a_blurred_pattern_falls_steadily_to_nothing() {
        let profile: Vec<f32> = (0..=60).map(|step| airy(step as f32 / 20.0, 0.0)).collect();
        assert!(profile.is_sorted_by(|inner, outer| inner > outer));
        assert_eq!((profile[0], profile[60]), (1.0, 0.0));
    }
}
