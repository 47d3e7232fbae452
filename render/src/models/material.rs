//! What is taken from a glTF material, and what a file has that is not drawn.

use glam::{Affine2, Vec3};
use gltf::json::material::AlphaMode;
use gltf::json::mesh::{Mode, Primitive};
use gltf::json::texture::{Info, MagFilter};
use gltf::json::validation::Checked::Valid;
use gltf::json::{self, Index, Root};

use super::error::follow;
use crate::Wrap;

const DEFAULT_CUTOFF: f32 = 0.5;
const DRAWN_EXTENSIONS: [&str; 3] =
    ["KHR_materials_pbrSpecularGlossiness", "KHR_mesh_quantization", "KHR_texture_transform"];

pub(super) struct Material {
    /// Linear.
    pub color: Vec3,
    pub texture: Option<BaseTexture>,
    /// On the texture's alpha, which counts as 1 if there is no texture.
    pub alpha_cutoff: Option<f32>,
    pub double_sided: bool,
}

pub(super) struct BaseTexture {
    pub image: Index<json::Image>,
    pub wrap: [Wrap; 2],
    /// Which of the primitive's sets of coordinates it uses.
    pub uv_set: u32,
    pub uv_transform: Affine2,
}

impl Material {
    pub fn of(primitive: &Primitive, root: &Root) -> Result<Self, String> {
        let plain = json::Material::default();
        let material = match primitive.material {
            Some(index) => follow(&root.materials, index, "material")?,
            None => &plain,
        };
        let ([red, green, blue, alpha], texture) = base_color(material);
        let alpha_cutoff = match material.alpha_mode {
            Valid(AlphaMode::Mask) => {
                Some(material.alpha_cutoff.map_or(DEFAULT_CUTOFF, |cutoff| cutoff.0) / alpha)
            }
            // Nothing is blended, and leaves look far better cut out than on their cards.
            Valid(AlphaMode::Blend) => Some(DEFAULT_CUTOFF),
            _ => None,
        };
        Ok(Self {
            color: Vec3::new(red, green, blue),
            texture: texture.map(|info| BaseTexture::of(info, root)).transpose()?,
            alpha_cutoff: alpha_cutoff.filter(|&cutoff| cutoff > 0.0),
            double_sided: material.double_sided,
        })
    }

    pub fn is_invisible(&self) -> bool {
        self.alpha_cutoff.is_some_and(|cutoff| cutoff > 1.0)
    }
}

/// The factor and the texture. A specular-glossiness material has its own, which come first.
fn base_color(material: &json::Material) -> ([f32; 4], Option<&Info>) {
    let glossy = material.extensions.as_ref().and_then(|e| e.pbr_specular_glossiness.as_ref());
    let Some(glossy) = glossy else {
        let base = &material.pbr_metallic_roughness;
        return (base.base_color_factor.0, base.base_color_texture.as_ref());
    };
    match (glossy.diffuse_factor.0, glossy.specular_factor.0) {
        // A metal: its color is all specular.
        ([0.0, 0.0, 0.0, alpha], [red, green, blue]) if glossy.diffuse_texture.is_none() => {
            ([red, green, blue, alpha], None)
        }
        (diffuse, _) => (diffuse, glossy.diffuse_texture.as_ref()),
    }
}

impl BaseTexture {
    fn of(info: &Info, root: &Root) -> Result<Self, String> {
        let texture = follow(&root.textures, info.index, "texture")?;
        let sampler = texture.sampler.map(|index| follow(&root.samplers, index, "sampler"));
        let modes = sampler.transpose()?.map(|sampler| [sampler.wrap_s, sampler.wrap_t]);
        let wrap = |mode| match mode {
            Valid(json::texture::WrappingMode::ClampToEdge) => Wrap::Clamp,
            Valid(json::texture::WrappingMode::MirroredRepeat) => Wrap::Mirror,
            _ => Wrap::Repeat,
        };
        let transform = info.extensions.as_ref().and_then(|e| e.texture_transform.as_ref());
        Ok(Self {
            image: texture.source,
            wrap: modes.map(|modes| modes.map(wrap)).unwrap_or_default(),
            uv_set: transform.and_then(|transform| transform.tex_coord).unwrap_or(info.tex_coord),
            uv_transform: transform.map_or(Affine2::IDENTITY, |transform| {
                Affine2::from_scale_angle_translation(
                    transform.scale.0.into(),
                    -transform.rotation.0,
                    transform.offset.0.into(),
                )
            }),
        })
    }
}

/// The features of a file that would change its look, but are not drawn.
pub(super) fn ignored(root: &Root) -> Vec<String> {
    let material = |has: fn(&json::Material) -> bool| root.materials.iter().any(has);
    let primitive =
        |has: fn(&Primitive) -> bool| root.meshes.iter().flat_map(|mesh| &mesh.primitives).any(has);
    let features = [
        (
            "partial transparency (texture alpha below 0.5 is cut out, and the rest is opaque)",
            material(|material| material.alpha_mode == Valid(AlphaMode::Blend)),
        ),
        ("normal maps", material(|material| material.normal_texture.is_some())),
        ("occlusion maps", material(|material| material.occlusion_texture.is_some())),
        (
            "metallic-roughness maps",
            material(|it| it.pbr_metallic_roughness.metallic_roughness_texture.is_some()),
        ),
        ("emissive colors", material(|material| material.emissive_factor.0 != [0.0; 3])),
        (
            "nearest-pixel filtering",
            root.samplers.iter().any(|it| it.mag_filter == Some(Valid(MagFilter::Nearest))),
        ),
        ("points and lines", primitive(|primitive| !is_surface(primitive))),
        ("morph targets", primitive(|primitive| primitive.targets.is_some())),
        ("skins", !root.skins.is_empty()),
        ("animations", !root.animations.is_empty()),
    ];
    let extensions =
        root.extensions_used.iter().filter(|name| !DRAWN_EXTENSIONS.contains(&name.as_str()));
    (features.into_iter().filter(|&(_, is_used)| is_used).map(|(name, _)| name.to_owned()))
        .chain(extensions.take(16).map(|name| name.escape_debug().take(64).collect()))
        .collect()
}

pub(super) fn is_surface(primitive: &Primitive) -> bool {
    matches!(primitive.mode, Valid(Mode::Triangles | Mode::TriangleStrip | Mode::TriangleFan))
}
