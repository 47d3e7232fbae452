//! The constants of a frame, as the shaders take them.

use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Vec2, Vec3};

use crate::Color;
use crate::frame::Frame;

/// Mirrors `Frame` in `shaders/common.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
pub(crate) struct Uniforms {
    eye: Vec3,
    focal: f32,
    right: Vec3,
    near: f32,
    up: Vec3,
    time: f32,
    forward: Vec3,
    water_level: f32,
    center: Vec2,
    size: Vec2,
    tile_origin: Vec2,
    tile_size: Vec2,
    shadow_from_world: Mat4,
    shadow_texel: f32,
    shadow_side: f32,
    has_water: f32,
    has_fog: f32,
    toward_sun: Vec3,
    has_glow: f32,
    sun: Vec3,
    antialias: f32,
    sky: Vec3,
    outline: f32,
    ground: Vec3,
    water_depth: f32,
    background: [f32; 4],
    shallow: [f32; 4],
    deep: [f32; 4],
    foam: [f32; 4],
    cuboid_style: [f32; 4],
    fog_size: Vec2,
    fog_front: f32,
    slab_thickness: f32,
}

impl Uniforms {
    /// For the tile of the picture that starts at `origin` and has `size`.
    pub fn new(frame: &Frame<'_>, origin: [u32; 2], size: [u32; 2]) -> Self {
        let Frame { scene, shot, lens, shadow, fog, .. } = frame;
        let rgb = |color: Color| Vec3::from(color.to_linear());
        let rgba = |color: Color| rgb(color).extend(f32::from(color.a) / 255.0).into();
        Self {
            eye: lens.eye,
            focal: lens.focal,
            right: lens.right,
            near: lens.near,
            up: lens.up,
            time: shot.time,
            forward: lens.forward,
            water_level: shot.water_level.unwrap_or(0.0),
            center: lens.center,
            size: lens.size,
            tile_origin: origin.map(|side| side as f32).into(),
            tile_size: size.map(|side| side as f32).into(),
            shadow_from_world: shadow
                .as_ref()
                .map_or(Mat4::IDENTITY, |shadow| shadow.map_from_world),
            shadow_texel: shadow.as_ref().map_or(0.0, |shadow| shadow.texel),
            shadow_side: shadow.as_ref().map_or(1.0, |shadow| shadow.side as f32),
            has_water: shot.water_level.is_some().into(),
            has_fog: fog.is_some().into(),
            toward_sun: frame.toward_sun,
            has_glow: (!scene.sprites().is_empty()).into(),
            sun: rgb(scene.light.sun) * scene.light.sun_strength,
            antialias: scene.antialias.into(),
            sky: rgb(scene.light.sky),
            outline: scene.outline,
            ground: rgb(scene.light.ground),
            water_depth: frame.water_depth,
            background: rgba(scene.background),
            shallow: rgba(scene.water.shallow),
            deep: rgba(scene.water.deep),
            foam: rgba(scene.water.foam),
            cuboid_style: scene.cuboid_style.packed(),
            fog_size: fog.map_or(Vec2::ONE, |grid| grid.size.as_vec2()),
            fog_front: fog.map_or(0.0, |grid| grid.front),
            slab_thickness: fog.map_or(1.0, |grid| grid.thickness),
        }
    }
}
