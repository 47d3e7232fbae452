//! A perspective camera that orbits a point.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use glam::{Vec2, Vec3};

/// A perspective camera that orbits a target. Angles are in radians, and y is up.
///
/// Methods take the `size` of the picture and places in it in pixels, with y down.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct Camera {
    /// The point that the camera looks at.
    pub target: [f32; 3],
    /// The turn around the vertical axis. At 0 the camera is on the +z side and +x points right.
    pub yaw: f32,
    /// The angle above the horizon; at π/2 the camera looks straight down.
    pub pitch: f32,
    /// The distance from the target.
    pub distance: f32,
    /// The vertical field of view.
    pub field_of_view: f32,
    /// How far right and down of the center the target appears, as shares of the picture's width
    /// and height. This makes room for a legend without turning the camera.
    pub shift: [f32; 2],
}

/// A half line.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Ray {
    /// Where it starts.
    pub origin: [f32; 3],
    /// Where it points, with length 1.
    pub direction: [f32; 3],
}

impl Ray {
    /// The point at a distance from the origin.
    pub fn at(&self, distance: f32) -> [f32; 3] {
        (Vec3::from(self.origin) + Vec3::from(self.direction) * distance).into()
    }

    /// Where the ray meets the level plane at `height`, if it does.
    fn at_height(&self, height: f32) -> Option<[f32; 3]> {
        let distance = (height - self.origin[1]) / self.direction[1];
        (distance.is_finite() && distance >= 0.0).then(|| self.at(distance))
    }
}

impl Default for Camera {
    fn default() -> Self {
        Self::new([0.0; 3], 0.0, 0.7, 10.0)
    }
}

impl Camera {
    /// A camera with a field of view of 30°.
    pub fn new(target: [f32; 3], yaw: f32, pitch: f32, distance: f32) -> Self {
        Self { target, yaw, pitch, distance, field_of_view: 30_f32.to_radians(), shift: [0.0; 2] }
    }

    /// The same camera with another vertical field of view.
    #[must_use]
    pub fn with_field_of_view(self, field_of_view: f32) -> Self {
        Self { field_of_view, ..self }
    }

    /// The same camera with another [`shift`](Self::shift).
    #[must_use]
    pub fn with_shift(self, shift: [f32; 2]) -> Self {
        Self { shift, ..self }
    }

    /// Where the camera is.
    pub fn eye(&self) -> [f32; 3] {
        self.lens([1.0; 2]).eye.into()
    }

    /// The directions of the picture's right, its top, and of the view.
    pub fn axes(&self) -> [[f32; 3]; 3] {
        let lens = self.lens([1.0; 2]);
        [lens.right.into(), lens.up.into(), lens.forward.into()]
    }

    /// Where a point appears, as `[x, y, depth]`, or `None` if it is behind the camera.
    pub fn project(&self, point: [f32; 3], size: [f32; 2]) -> Option<[f32; 3]> {
        let lens = self.lens(size);
        let seen = lens.view(point.into());
        (seen.z > lens.near).then(|| lens.pixel(seen).extend(seen.z).into())
    }

    /// How many pixels a length of 1 covers at a point; 0 behind the camera.
    pub fn pixels_per_unit(&self, point: [f32; 3], size: [f32; 2]) -> f32 {
        self.project(point, size).map_or(0.0, |[_, _, depth]| self.lens(size).focal / depth)
    }

    /// The ray from the camera through a place in the picture.
    pub fn ray(&self, pixel: [f32; 2], size: [f32; 2]) -> Ray {
        let lens = self.lens(size);
        Ray { origin: lens.eye.into(), direction: lens.through(pixel.into()).normalize().into() }
    }

    /// Keeps the angles, and moves so that `points` just fill `area` (left, top, right, bottom) of
    /// the picture. The target becomes the points' center. Without finite points nothing changes.
    #[must_use]
    pub fn fit(self, points: &[[f32; 3]], size: [f32; 2], area: [f32; 4]) -> Self {
        let points: Vec<Vec3> =
            points.iter().map(|&p| Vec3::from(p)).filter(|p| p.is_finite()).collect();
        let Some(&first) = points.first() else { return self };
        let (low, high) = points.iter().fold((first, first), |(l, h), &p| (l.min(p), h.max(p)));
        let radius = Some(low.distance(high) / 2.0).filter(|&radius| radius > 0.0).unwrap_or(1.0);
        let corner = Vec2::new(area[0], area[1]);
        let room = (Vec2::new(area[2], area[3]) - corner).max(Vec2::ONE);

        let centered = Self { target: low.midpoint(high).into(), shift: [0.0; 2], ..self };
        let extent = |distance: f32| {
            let lens = Self { distance, ..centered }.lens(size);
            points.iter().try_fold((Vec2::MAX, Vec2::MIN), |(low, high), &point| {
                let seen = lens.view(point);
                let pixel = lens.pixel(seen);
                (seen.z > lens.near).then(|| (low.min(pixel), high.max(pixel)))
            })
        };
        let (mut near, mut far) = (radius, radius * 1e5);
        for _ in 0..18 {
            let middle = near.sqrt() * far.sqrt();
            match extent(middle) {
                Some((low, high)) if (high - low).cmple(room).all() => far = middle,
                _ => near = middle,
            }
        }
        let shift = extent(far).map_or(Vec2::ZERO, |(low, high)| {
            (corner + room / 2.0 - low.midpoint(high)) / Vec2::from(size).max(Vec2::ONE)
        });
        Self { distance: far, shift: shift.into(), ..centered }
    }

    /// Turns around the target. The pitch stops at looking straight up or down.
    #[must_use]
    pub fn orbit(self, yaw: f32, pitch: f32) -> Self {
        Self {
            yaw: self.yaw + yaw,
            pitch: (self.pitch + pitch).clamp(-FRAC_PI_2, FRAC_PI_2),
            ..self
        }
    }

    /// Moves parallel to the picture so that `point` appears at `pixel`.
    #[must_use]
    pub fn drag(self, point: [f32; 3], pixel: [f32; 2], size: [f32; 2]) -> Self {
        let lens = self.lens(size);
        let behind_pixel = lens.eye + lens.through(pixel.into()) * lens.view(point.into()).z;
        self.moved(Vec3::from(point) - behind_pixel)
    }

    /// Moves on the level so that `point` appears at `pixel`, unless that lies beyond the horizon.
    #[must_use]
    pub fn drag_level(self, point: [f32; 3], pixel: [f32; 2], size: [f32; 2]) -> Self {
        let behind_pixel = self.ray(pixel, size).at_height(point[1]);
        behind_pixel
            .map_or(self, |behind_pixel| self.moved(Vec3::from(point) - Vec3::from(behind_pixel)))
    }

    /// Multiplies the distance by `factor`, while `point` stays where it is in the picture.
    #[must_use]
    pub fn zoom(self, point: [f32; 3], factor: f32) -> Self {
        let target = Vec3::from(point).lerp(self.target.into(), factor).into();
        Self { target, distance: self.distance * factor, ..self }
    }

    /// The camera that lies `share` (0 to 1) of the way to `other`. It turns the short way round.
    #[must_use]
    pub fn mix(self, other: Self, share: f32) -> Self {
        let mix = |from: f32, to: f32| from + (to - from) * share;
        Self {
            target: Vec3::from(self.target).lerp(other.target.into(), share).into(),
            yaw: self.yaw + ((other.yaw - self.yaw + PI).rem_euclid(TAU) - PI) * share,
            pitch: mix(self.pitch, other.pitch),
            distance: mix(self.distance.ln(), other.distance.ln()).exp(),
            field_of_view: mix(self.field_of_view, other.field_of_view),
            shift: Vec2::from(self.shift).lerp(other.shift.into(), share).into(),
        }
    }

    fn moved(self, offset: Vec3) -> Self {
        Self { target: (Vec3::from(self.target) + offset).into(), ..self }
    }

    pub(crate) fn lens(&self, size: [f32; 2]) -> Lens {
        let (sin_yaw, cos_yaw) = self.yaw.sin_cos();
        let (sin_pitch, cos_pitch) = self.pitch.sin_cos();
        let forward = -Vec3::new(sin_yaw * cos_pitch, sin_pitch, cos_yaw * cos_pitch);
        let right = Vec3::new(cos_yaw, 0.0, -sin_yaw);
        let size = Vec2::from(size);
        Lens {
            eye: Vec3::from(self.target) - forward * self.distance,
            right,
            up: right.cross(forward),
            forward,
            focal: size.y / 2.0 / (self.field_of_view / 2.0).tan(),
            center: size * (Vec2::from(self.shift) + 0.5),
            near: self.distance * NEAR_SHARE,
            size,
        }
    }
}

/// What is nearer than this share of the distance to the target is cut off.
const NEAR_SHARE: f32 = 0.02;

/// A camera resolved for one size of picture.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lens {
    pub eye: Vec3,
    pub right: Vec3,
    pub up: Vec3,
    pub forward: Vec3,
    /// Pixels that a length of 1 covers at a depth of 1.
    pub focal: f32,
    /// The pixel that lies straight ahead.
    pub center: Vec2,
    pub near: f32,
    pub size: Vec2,
}

impl Lens {
    /// A point of the world in view space: right, down and depth.
    #[inline]
    pub fn view(&self, point: Vec3) -> Vec3 {
        let offset = point - self.eye;
        Vec3::new(offset.dot(self.right), -offset.dot(self.up), offset.dot(self.forward))
    }

    /// The pixel of a point in view space.
    #[inline]
    pub fn pixel(&self, seen: Vec3) -> Vec2 {
        self.center + seen.truncate() * (self.focal / seen.z)
    }

    /// The step from the eye to the point at depth 1 behind a pixel.
    #[inline]
    pub fn through(&self, pixel: Vec2) -> Vec3 {
        let offset = (pixel - self.center) / self.focal;
        self.forward + self.right * offset.x - self.up * offset.y
    }
}
