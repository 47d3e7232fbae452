//! Light, water and dimming. `shaders/common.wgsl` has the same functions for the GPU.

use glam::Vec3A;

use super::shadow::ShadowMap;
use crate::Color;
use crate::frame::Frame;

#[inline]
pub(super) fn linear(color: Color) -> Vec3A {
    color.to_linear().into()
}

#[inline]
pub(super) fn smoothstep(from: f32, to: f32, value: f32) -> f32 {
    let share = ((value - from) / (to - from)).clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

/// A frame's light and water, in linear color.
pub(super) struct Lighting<'a> {
    frame: &'a Frame<'a>,
    shadows: Option<ShadowMap<'a>>,
    sun: Vec3A,
    sky: Vec3A,
    ground: Vec3A,
    background: Vec3A,
    shallow: Vec3A,
    deep: Vec3A,
    foam: Vec3A,
}

impl<'a> Lighting<'a> {
    pub fn new(frame: &'a Frame<'a>, shadows: Option<ShadowMap<'a>>) -> Self {
        let (light, water) = (&frame.scene.light, &frame.scene.water);
        Self {
            frame,
            shadows,
            sun: linear(light.sun) * light.sun_strength,
            sky: linear(light.sky),
            ground: linear(light.ground),
            background: linear(frame.scene.background),
            shallow: linear(water.shallow),
            deep: linear(water.deep),
            foam: linear(water.foam),
        }
    }

    /// The share of the sun that reaches a surface.
    #[inline]
    pub fn sunlight(&self, point: Vec3A, normal: Vec3A) -> f32 {
        if normal.dot(self.frame.toward_sun.into()) <= 0.0 {
            return 0.0;
        }
        self.shadows.as_ref().map_or(1.0, |shadows| shadows.sunlight(point, normal))
    }

    /// All the light that falls on a surface.
    #[inline]
    pub fn light(&self, normal: Vec3A, sunlight: f32) -> Vec3A {
        let facing = normal.dot(self.frame.toward_sun.into()).max(0.0);
        self.ground.lerp(self.sky, 0.5 + 0.5 * normal.y) + self.sun * (facing * sunlight)
    }

    /// The color of something that is not highlighted: a gray that suits the background.
    pub fn dim(&self, color: Vec3A) -> Vec3A {
        color.lerp(Vec3A::splat(self.background.y.clamp(0.06, 0.66)), 0.88)
    }

    /// What a ray shows that hits nothing.
    #[inline]
    pub fn backdrop(&self, ray: Vec3A) -> Vec3A {
        match self.frame.shot.water_level {
            Some(_) => self.haze(self.deep, ray),
            None => self.background,
        }
    }

    /// Water fades into the background toward the horizon.
    #[inline]
    fn haze(&self, water: Vec3A, ray: Vec3A) -> Vec3A {
        water.lerp(self.background, (1.0 + ray.y / ray.length()).min(1.0).powi(12))
    }

    /// Whether ground at a height lies so deep that only water shows.
    #[inline]
    pub fn is_deep(&self, height: f32) -> bool {
        self.frame.shot.water_level.is_some_and(|level| level - height >= self.frame.water_depth)
    }

    /// Lit ground as it shows through the water. `blur` is the height that a pixel spans.
    #[inline]
    pub fn submerge(&self, lit: Vec3A, height: f32, blur: f32, sunlight: f32, ray: Vec3A) -> Vec3A {
        let Some(level) = self.frame.shot.water_level else { return lit };
        let wet = ((level - height) / blur.max(1e-12) + 0.5).min(1.0);
        if wet <= 0.0 {
            return lit;
        }
        let water = &self.frame.scene.water;
        let depth = ((level - height) / self.frame.water_depth).clamp(0.0, 1.0);
        let clear = 1.0 - depth;
        let body = self.deep.lerp(self.shallow, clear * clear * clear)
            * (1.0 - 0.35 * (1.0 - sunlight) * clear * clear);
        let seen = lit.lerp(body, 0.55 + 0.45 * smoothstep(0.0, 0.25, depth));
        let foam = f32::from(water.foam.a) / 255.0 * (1.0 - smoothstep(0.01, 0.04, depth));
        lit.lerp(self.haze(seen.lerp(self.foam, foam), ray), wet)
    }
}
