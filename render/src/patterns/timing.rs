//! When each variable of a cuboid changes, and how its change speeds up and slows down.

use std::ops::Range;

use bytemuck::{Pod, Zeroable};

/// Times are stored in one byte each.
const TICKS: f32 = 255.0;

/// Maps the elapsed share of a transition to its progress.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Easing {
    /// Constant speed, so that progress equals time.
    #[default]
    Linear,
    /// Starts and ends slowly.
    Smooth,
    /// Starts slowly.
    In,
    /// Ends slowly.
    Out,
}

impl Easing {
    /// The progress after `elapsed`, which is clamped to `0..=1`.
    #[inline]
    pub fn apply(self, elapsed: f32) -> f32 {
        let t = elapsed.clamp(0.0, 1.0);
        match self {
            Self::Linear => t,
            Self::Smooth => t * t * (3.0 - 2.0 * t),
            Self::In => t * t,
            Self::Out => t * (2.0 - t),
        }
    }
}

/// The way that a cuboid's arrows point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Trend {
    /// The value falls: arrows point down.
    Decrease,
    /// The value stays, or has no order: arrows lose their tips.
    #[default]
    Level,
    /// The value rises: arrows point up.
    Increase,
}

/// The spans of an animation, within `0.0..1.0`, in which a cuboid's area, height and color change.
///
/// Times are rounded to 255ths, and a span lasts at least one of those. By default all three
/// variables take the whole animation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct Timing {
    area: [u8; 2],
    height: [u8; 2],
    color: [u8; 2],
    trend: u8,
    marks: u8,
}

impl Default for Timing {
    fn default() -> Self {
        let whole = [0, u8::MAX];
        Self { area: whole, height: whole, color: whole, trend: Trend::Level as u8, marks: 0 }
    }
}

impl Timing {
    /// Sets when the footprint changes.
    #[must_use]
    pub fn with_area(self, span: Range<f32>) -> Self {
        Self { area: ticks(span), ..self }
    }

    /// Sets when the height changes.
    #[must_use]
    pub fn with_height(self, span: Range<f32>) -> Self {
        Self { height: ticks(span), ..self }
    }

    /// Sets when the color changes.
    #[must_use]
    pub fn with_color(self, span: Range<f32>) -> Self {
        Self { color: ticks(span), ..self }
    }

    /// Sets the way that arrows point.
    #[must_use]
    pub fn with_trend(self, trend: Trend) -> Self {
        Self { trend: trend as u8, ..self }
    }

    /// Uses the pattern to show the trend of something other than the color, such as the height.
    ///
    /// The color then switches at once, in the middle of its span. The pattern is drawn in a darker
    /// or lighter shade of it, grows until it covers `share` of each face, and shrinks away again.
    /// The default of 0 turns this off.
    #[must_use]
    pub fn with_marks(self, share: f32) -> Self {
        Self { marks: (share * TICKS).round() as u8, ..self }
    }

    /// The share that [`with_marks`](Self::with_marks) set.
    pub fn marks(self) -> f32 {
        f32::from(self.marks) / TICKS
    }

    /// The way that arrows point.
    pub fn trend(self) -> Trend {
        match self.trend {
            0 => Trend::Decrease,
            1 => Trend::Level,
            _ => Trend::Increase,
        }
    }

    /// The progress of area, height and color at `time`, each from 0 to 1.
    #[inline]
    pub fn progress(self, time: f32, easing: Easing) -> [f32; 3] {
        [self.area, self.height, self.color].map(|span| {
            let [start, end] = span.map(f32::from);
            easing.apply((time * TICKS - start) / (end - start).max(1.0))
        })
    }
}

fn ticks(span: Range<f32>) -> [u8; 2] {
    let start = ((span.start * TICKS).round() as u8).min(u8::MAX - 1);
    [start, ((span.end * TICKS).round() as u8).max(start + 1)]
}
