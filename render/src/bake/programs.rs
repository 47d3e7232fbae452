//! The shader programs, described once for wgpu and for WebGL.

use serde::Serialize;

use crate::frame::SLABS;
use crate::patterns::PATTERNS_WGSL;
use crate::prepare::PackedMesh;

/// All shaders as one WGSL module.
pub(crate) fn wgsl() -> String {
    [
        PATTERNS_WGSL,
        include_str!("../shaders/common.wgsl"),
        include_str!("../shaders/mesh.wgsl"),
        include_str!("../shaders/cuboid.wgsl"),
        include_str!("../shaders/fog.wgsl"),
        include_str!("../shaders/glow.wgsl"),
        include_str!("../shaders/screen.wgsl"),
    ]
    .concat()
}

/// The type of a vertex attribute.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) enum Attribute {
    Float1,
    Float2,
    Float3,
    Float4,
    Uint2,
    Unorm4,
    Snorm4,
}

/// A vertex buffer. Its attributes lie side by side, and their locations count on through the buffers.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Stream {
    pub per_instance: bool,
    pub attributes: &'static [Attribute],
}

const fn per_instance(attributes: &'static [Attribute]) -> Stream {
    Stream { per_instance: true, attributes }
}

use Attribute::{Float1, Float2, Float3, Float4, Snorm4, Uint2, Unorm4};

const DIMMED: Stream = per_instance(&[Float1]);
const MESH: &[Stream] = &[
    Stream { per_instance: false, attributes: &[Float3, Float2, Snorm4, Unorm4] },
    per_instance(&[Float3, Float3, Float2, Unorm4]),
];
const CUBOID: &[Stream] = &[per_instance(&[Float4, Float4, Float3, Unorm4, Unorm4, Uint2]), DIMMED];
const SPRITE: &[Stream] = &[per_instance(&[Float4, Float4, Unorm4, Float1]), DIMMED];
const LINE: &[Stream] = &[per_instance(&[Float3, Float3, Unorm4, Float1])];
const FOG: &[Stream] = &[per_instance(&[Float4, Float4]), DIMMED];

/// The triangles of squares with four vertices each: a sprite takes one, a cuboid three, and a volume
/// one for each slab.
pub(crate) fn square_indices() -> Vec<u32> {
    (0..SLABS as u32)
        .flat_map(|square| [0, 1, 2, 2, 1, 3].map(|corner| 4 * square + corner))
        .collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Program {
    MeshShadow,
    CutoutShadow,
    CuboidShadow,
    Mesh,
    Textured,
    Cutout,
    Ground,
    Cuboid,
    Sea,
    Line,
    Fog,
    Veil,
    Sprite,
    Finish,
}

impl Program {
    pub const ALL: [Self; 14] = [
        Self::MeshShadow,
        Self::CutoutShadow,
        Self::CuboidShadow,
        Self::Mesh,
        Self::Textured,
        Self::Cutout,
        Self::Ground,
        Self::Cuboid,
        Self::Sea,
        Self::Line,
        Self::Fog,
        Self::Veil,
        Self::Sprite,
        Self::Finish,
    ];

    pub fn for_mesh(mesh: &PackedMesh) -> Self {
        match (mesh.is_ground, &mesh.texture) {
            (true, _) => Self::Ground,
            (false, Some(texture)) if texture.has_holes => Self::Cutout,
            (false, Some(_)) => Self::Textured,
            (false, None) => Self::Mesh,
        }
    }

    pub fn for_shadow(mesh: &PackedMesh) -> Self {
        if mesh.cutout().is_some() { Self::CutoutShadow } else { Self::MeshShadow }
    }

    /// The vertex and the fragment entry point.
    pub fn entry_points(self) -> [&'static str; 2] {
        match self {
            Self::MeshShadow => ["mesh_shadow", "no_color"],
            Self::CutoutShadow => ["cutout_shadow", "cutout_shadow_fragment"],
            Self::CuboidShadow => ["cuboid_shadow", "no_color"],
            Self::Mesh => ["mesh_vertex", "mesh_fragment"],
            Self::Textured => ["mesh_vertex", "textured_fragment"],
            Self::Cutout => ["mesh_vertex", "cutout_fragment"],
            Self::Ground => ["mesh_vertex", "ground_fragment"],
            Self::Cuboid => ["cuboid_vertex", "cuboid_fragment"],
            Self::Sea => ["screen_vertex", "sea_fragment"],
            Self::Line => ["line_vertex", "line_fragment"],
            Self::Fog => ["fog_vertex", "fog_fragment"],
            Self::Veil => ["screen_vertex", "veil_fragment"],
            Self::Sprite => ["sprite_vertex", "sprite_fragment"],
            Self::Finish => ["screen_vertex", "finish_fragment"],
        }
    }

    pub fn streams(self) -> &'static [Stream] {
        match self {
            Self::MeshShadow | Self::Mesh | Self::Textured | Self::Ground => MESH,
            Self::CutoutShadow | Self::Cutout => MESH,
            Self::CuboidShadow | Self::Cuboid => CUBOID,
            Self::Line => LINE,
            Self::Fog => FOG,
            Self::Sprite => SPRITE,
            Self::Sea | Self::Veil | Self::Finish => &[],
        }
    }
}
