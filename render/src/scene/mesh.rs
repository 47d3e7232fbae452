//! Triangle meshes.

use std::sync::Arc;

use crate::{Color, Image};

/// A corner of a [`Mesh`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Vertex {
    /// Its place in the mesh's own space, with y up and the foot at the origin.
    pub position: [f32; 3],
    /// The direction it faces under [`Shading::Smooth`]. If zero, the triangles around it decide.
    pub normal: [f32; 3],
    /// Its place in the mesh's texture, from the top left.
    pub uv: [f32; 2],
    /// Its own color. Alpha is ignored.
    pub color: Color,
    /// How much of the instance's color it takes, from 0 to 1. The instance's color is multiplied
    /// with the vertex's own, so a white vertex with a tint of 1 shows exactly that color.
    pub tint: f32,
    /// The share of its color that shines whatever the light, from 0 to 1.
    pub emissive: f32,
}

impl Vertex {
    /// A vertex that keeps its own color.
    pub fn new(position: [f32; 3], color: Color) -> Self {
        Self { position, normal: [0.0; 3], uv: [0.0; 2], color, tint: 0.0, emissive: 0.0 }
    }

    /// Sets the [`normal`](Self::normal).
    #[must_use]
    pub fn with_normal(self, normal: [f32; 3]) -> Self {
        Self { normal, ..self }
    }

    /// Sets the [`uv`](Self::uv).
    #[must_use]
    pub fn with_uv(self, uv: [f32; 2]) -> Self {
        Self { uv, ..self }
    }

    /// Sets the [`tint`](Self::tint).
    #[must_use]
    pub fn with_tint(self, tint: f32) -> Self {
        Self { tint, ..self }
    }

    /// Sets the [`emissive`](Self::emissive) share.
    #[must_use]
    pub fn with_emissive(self, emissive: f32) -> Self {
        Self { emissive, ..self }
    }
}

/// How light varies across a triangle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shading {
    /// Each triangle is a facet, even where vertices are shared.
    #[default]
    Flat,
    /// The vertices' normals are interpolated.
    Smooth,
}

/// What a texture shows beyond its edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wrap {
    /// Copies of itself.
    #[default]
    Repeat,
    /// The color at the edge.
    Clamp,
    /// Copies of itself, every other one mirrored.
    Mirror,
}

impl Wrap {
    /// Its number in WebGL and in glTF.
    pub(crate) fn gl_code(self) -> u32 {
        match self {
            Self::Repeat => 10_497,
            Self::Clamp => 33_071,
            Self::Mirror => 33_648,
        }
    }
}

/// Opaque triangles. Those with an index out of range or a corner that is not finite are not drawn.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// The corners.
    pub vertices: Vec<Vertex>,
    /// Indices into `vertices`, counterclockwise as seen from outside.
    pub triangles: Vec<[u32; 3]>,
    /// Facets or a smooth surface.
    pub shading: Shading,
    /// A base color that is multiplied with the vertices' colors.
    pub texture: Option<Arc<Image>>,
    /// How the texture continues, across and down.
    pub wrap: [Wrap; 2],
    /// Where the texture's alpha is below this share, the mesh has holes, as leaves on a card do.
    /// With `None`, and on the ground, alpha is ignored.
    pub alpha_cutoff: Option<f32>,
    /// Whether triangles also show from behind, which takes longer to draw.
    pub double_sided: bool,
}

impl Mesh {
    /// A one-sided mesh with flat shading.
    pub fn new(vertices: Vec<Vertex>, triangles: Vec<[u32; 3]>) -> Self {
        Self { vertices, triangles, ..Self::default() }
    }

    /// Sets the [`shading`](Self::shading).
    #[must_use]
    pub fn with_shading(self, shading: Shading) -> Self {
        Self { shading, ..self }
    }

    /// Sets the [`texture`](Self::texture).
    #[must_use]
    pub fn with_texture(self, texture: impl Into<Arc<Image>>) -> Self {
        Self { texture: Some(texture.into()), ..self }
    }

    /// Sets the texture's [`wrap`](Self::wrap).
    #[must_use]
    pub fn with_wrap(self, wrap: [Wrap; 2]) -> Self {
        Self { wrap, ..self }
    }

    /// Sets the [`alpha_cutoff`](Self::alpha_cutoff).
    #[must_use]
    pub fn with_alpha_cutoff(self, cutoff: f32) -> Self {
        Self { alpha_cutoff: Some(cutoff), ..self }
    }

    /// Sets whether the mesh is [`double_sided`](Self::double_sided).
    #[must_use]
    pub fn with_double_sided(self, double_sided: bool) -> Self {
        Self { double_sided, ..self }
    }

    /// The least and the greatest corner of the box around the vertices; `None` if there are none.
    pub fn bounds(&self) -> Option<[[f32; 3]; 2]> {
        let points = self.vertices.iter().map(|vertex| glam::Vec3::from(vertex.position));
        let boxes = points.filter(|point| point.is_finite()).map(|point| [point; 2]);
        boxes.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).map(|corners| corners.map(Into::into))
    }
}
