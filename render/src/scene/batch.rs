//! Copies of a mesh, and their levels of detail.

use std::ops::Range;
use std::sync::Arc;

use crate::{Color, Mesh};

/// A factor on a thing's size that follows the [`Shot`](crate::Shot)'s time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Growth {
    /// The factor until `start`. At 0 the thing is absent.
    pub from: f32,
    /// The factor from `end` on.
    pub to: f32,
    /// The time at which the change begins.
    pub start: f32,
    /// The time at which the change is over.
    pub end: f32,
}

impl Growth {
    /// Full size at all times.
    pub const NONE: Self = Self::new(1.0, 1.0);

    /// A change that takes the whole animation.
    pub const fn new(from: f32, to: f32) -> Self {
        Self { from, to, start: 0.0, end: 1.0 }
    }

    /// The same change between two times.
    #[must_use]
    pub const fn during(self, start: f32, end: f32) -> Self {
        Self { start, end, ..self }
    }

    /// The factor at a time. It eases in and out.
    #[inline]
    pub fn at(&self, time: f32) -> f32 {
        let left = ((self.end - time) / (self.end - self.start).max(1e-6)).clamp(0.0, 1.0);
        self.to + (self.from - self.to) * left * left * (3.0 - 2.0 * left)
    }
}

/// One copy of a mesh: scaled, then turned, then moved.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Instance {
    /// Where the mesh's origin goes.
    pub position: [f32; 3],
    /// Positive factors along the mesh's own axes.
    pub scale: [f32; 3],
    /// The turn around the vertical axis in radians, counterclockwise as seen from above.
    pub yaw: f32,
    /// The color that vertices take by their [`tint`](crate::Vertex::tint).
    pub color: Color,
    /// What picking returns and highlighting matches.
    pub id: Option<u32>,
    /// How its size changes with time.
    pub growth: Growth,
}

impl Instance {
    /// A white copy of the mesh's own size, with no id.
    pub fn new(position: [f32; 3]) -> Self {
        Self {
            position,
            scale: [1.0; 3],
            yaw: 0.0,
            color: Color::WHITE,
            id: None,
            growth: Growth::NONE,
        }
    }

    /// Sets the [`scale`](Self::scale).
    #[must_use]
    pub fn with_scale(self, scale: [f32; 3]) -> Self {
        Self { scale, ..self }
    }

    /// Sets the [`yaw`](Self::yaw).
    #[must_use]
    pub fn with_yaw(self, yaw: f32) -> Self {
        Self { yaw, ..self }
    }

    /// Sets the [`color`](Self::color).
    #[must_use]
    pub fn with_color(self, color: Color) -> Self {
        Self { color, ..self }
    }

    /// Sets the [`id`](Self::id).
    #[must_use]
    pub fn with_id(self, id: u32) -> Self {
        Self { id: Some(id), ..self }
    }

    /// Sets the [`growth`](Self::growth).
    #[must_use]
    pub fn with_growth(self, growth: Growth) -> Self {
        Self { growth, ..self }
    }
}

/// A mesh and its instances.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Batch {
    /// The mesh in full detail.
    pub mesh: Arc<Mesh>,
    /// Simpler meshes, each with the size in pixels below which an instance uses it. An instance's
    /// size is the longest side of the box around it.
    pub simpler: Vec<(f32, Arc<Mesh>)>,
    /// The copies.
    pub instances: Vec<Instance>,
    /// An instance shows only while a length of 1 at its position covers this many pixels.
    pub zoom_range: Range<f32>,
    /// Whether this is ground, which shows through the water instead of being hidden by it.
    pub is_ground: bool,
}

impl Batch {
    /// Copies of a mesh that show at any distance.
    pub fn new(mesh: impl Into<Arc<Mesh>>, instances: Vec<Instance>) -> Self {
        let zoom_range = 0.0..f32::INFINITY;
        Self { mesh: mesh.into(), simpler: Vec::new(), instances, zoom_range, is_ground: false }
    }

    /// Ground, given in world space. What lies under the water level takes the water's colors.
    pub fn ground(mesh: impl Into<Arc<Mesh>>) -> Self {
        Self { is_ground: true, ..Self::new(mesh, vec![Instance::new([0.0; 3])]) }
    }

    /// Adds a mesh for instances that are smaller than `pixels` in the picture.
    #[must_use]
    pub fn with_simpler(mut self, pixels: f32, mesh: impl Into<Arc<Mesh>>) -> Self {
        self.simpler.push((pixels, mesh.into()));
        self
    }

    /// Sets the [`zoom_range`](Self::zoom_range). Give groves `0.0..z` and their trees
    /// `z..f32::INFINITY`, and the groves open up as the camera comes near.
    #[must_use]
    pub fn with_zoom_range(self, zoom_range: Range<f32>) -> Self {
        Self { zoom_range, ..self }
    }
}
