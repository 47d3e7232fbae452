use std::fmt;
use std::sync::Arc;

use crate::Tag;

type Wishes = dyn Fn(&[Tag], [f32; 2]) -> Vec<[f32; 2]> + Send + Sync;

/// The rule by which tags are placed.
#[derive(Clone, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(transparent))]
pub struct Layout(pub(crate) Rule);

#[derive(Clone, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
pub(crate) enum Rule {
    #[default]
    Spiral,
    Typewriter,
    Related(Vec<(u32, u32, f32)>),
    #[cfg_attr(feature = "serde", serde(skip))]
    Custom(Arc<Wishes>),
}

impl Layout {
    /// Each tag takes the first free spot on the way out from the center. This is the default.
    pub fn spiral() -> Self {
        Self(Rule::Spiral)
    }

    /// Tags follow each other in lines, like text.
    pub fn typewriter() -> Self {
        Self(Rule::Typewriter)
    }

    /// Tags are drawn toward those that they are related to. A relationship is two ids and a weight.
    /// One that names a tag that is not in the cloud, or whose weight is not positive, has no effect.
    pub fn related(relationships: &[(u32, u32, f32)]) -> Self {
        Self(Rule::Related(relationships.into()))
    }

    /// Your own layout. From the tags and the size of the region, `centers` says where each tag
    /// would like to be, and each gets the nearest free spot. A tag for which it gives no finite
    /// point goes toward the middle. Such a layout cannot be serialized.
    pub fn custom(
        centers: impl Fn(&[Tag], [f32; 2]) -> Vec<[f32; 2]> + Send + Sync + 'static,
    ) -> Self {
        Self(Rule::Custom(Arc::new(centers)))
    }
}

impl fmt::Debug for Layout {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self.0 {
            Rule::Spiral => "Spiral",
            Rule::Typewriter => "Typewriter",
            Rule::Related(_) => "Related",
            Rule::Custom(_) => "Custom",
        })
    }
}

/// How a cloud is laid out and fitted into its region.
#[derive(Debug, Clone)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(from = "crate::saved::SavedOptions"))]
pub struct Options {
    pub(crate) layout: Layout,
    pub(crate) gap: f32,
    pub(crate) scales: [f32; 2],
    pub(crate) fill: f32,
}

impl Default for Options {
    fn default() -> Self {
        Self { layout: Layout::spiral(), gap: 1.0, scales: [0.1, 1.0], fill: 0.9 }
    }
}

impl Options {
    /// Sets the layout. The default is the spiral.
    #[must_use]
    pub fn with_layout(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    /// Sets the least room between tags, which is scaled with them. The default is 1.
    #[must_use]
    pub fn with_gap(self, gap: f32) -> Self {
        Self { gap: within(gap, 0.0, 1e9), ..self }
    }

    /// Sets the least and the greatest factor on the tags' sizes, from 10⁻⁶ to 10⁶. The cloud takes
    /// about the greatest at which all tags fit. The default is 0.1 and 1.
    #[must_use]
    pub fn with_scales(self, least: f32, greatest: f32) -> Self {
        let least = within(least, 1e-6, 1e6);
        Self { scales: [least, within(greatest, least, 1e6)], ..self }
    }

    /// Sets the greatest share of the region that the tags may cover, unless they are at their least
    /// scale. The default is 0.9; at about 0.6 a spiral keeps its oval outline.
    #[must_use]
    pub fn with_fill(self, fill: f32) -> Self {
        Self { fill: within(fill, 0.01, 1.0), ..self }
    }
}

/// As `clamp`, but what is not a number becomes `low`.
pub(crate) fn within(value: f32, low: f32, high: f32) -> f32 {
    if value > low { value.min(high) } else { low }
}
