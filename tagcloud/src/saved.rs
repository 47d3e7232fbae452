//! Options as they are serialized. Reading brings each into its range.

use serde::Deserialize;

use crate::{Layout, Options};

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct SavedOptions {
    layout: Layout,
    gap: f32,
    scales: [f32; 2],
    fill: f32,
}

impl Default for SavedOptions {
    fn default() -> Self {
        let Options { layout, gap, scales, fill } = Options::default();
        Self { layout, gap, scales, fill }
    }
}

impl From<SavedOptions> for Options {
    fn from(SavedOptions { layout, gap, scales: [least, greatest], fill }: SavedOptions) -> Self {
        Self::default()
            .with_layout(layout)
            .with_gap(gap)
            .with_scales(least, greatest)
            .with_fill(fill)
    }
}
