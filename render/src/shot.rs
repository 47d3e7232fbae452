//! What changes from frame to frame.

use std::sync::Arc;

use crate::Camera;

/// Everything about a frame that is not the [`Scene`](crate::Scene). Changing it uploads no mesh.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shot {
    /// The point of view.
    pub camera: Camera,
    /// The progress of the scene's animation, from 0 to 1. The default is 1, its end.
    pub time: f32,
    /// The things that keep their color while all others with an id are dimmed.
    pub highlight: Option<Highlight>,
    /// The height of the water. Instances that stand below it are hidden. `None` is a dry scene.
    pub water_level: Option<f32>,
}

impl Default for Shot {
    fn default() -> Self {
        Self::new(Camera::default())
    }
}

impl Shot {
    /// A shot at the end of the animation, with no highlight and no water.
    pub fn new(camera: Camera) -> Self {
        Self { camera, time: 1.0, highlight: None, water_level: None }
    }

    /// Sets the [`time`](Self::time).
    #[must_use]
    pub fn with_time(self, time: f32) -> Self {
        Self { time, ..self }
    }

    /// Highlights the things with these ids.
    #[must_use]
    pub fn with_highlight(self, ids: impl IntoIterator<Item = u32>) -> Self {
        Self { highlight: Some(ids.into_iter().collect()), ..self }
    }

    /// Sets the [`water_level`](Self::water_level).
    #[must_use]
    pub fn with_water_level(self, level: f32) -> Self {
        Self { water_level: Some(level), ..self }
    }

    #[inline]
    pub(crate) fn dims(&self, id: Option<u32>) -> bool {
        matches!((&self.highlight, id), (Some(highlight), Some(id)) if !highlight.contains(id))
    }
}

/// A set of ids, collected from an iterator. It is cheap to clone.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Highlight(Arc<[u32]>);

impl Highlight {
    /// Whether `id` is in the set.
    pub fn contains(&self, id: u32) -> bool {
        self.0.binary_search(&id).is_ok()
    }

    /// The ids, in ascending order.
    pub fn ids(&self) -> &[u32] {
        &self.0
    }
}

impl FromIterator<u32> for Highlight {
    fn from_iter<I: IntoIterator<Item = u32>>(ids: I) -> Self {
        let mut ids: Vec<u32> = ids.into_iter().collect();
        ids.sort_unstable();
        ids.dedup();
        Self(ids.into())
    }
}
