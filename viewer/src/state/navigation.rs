//! World-in-hand navigation: whatever the gesture, the point under the cursor stays there.

use std::f32::consts::PI;

use glam::{Vec2, Vec3};
use sylva_render::{Camera, Rect};

/// The least and the greatest magnification, where 1 shows the whole view.
const MAGNIFICATIONS: [f32; 2] = [0.4, 400.0];
const LEAST_PITCH: f32 = 0.03;
const RADIANS_PER_POINT: f32 = 0.006;
const FLIGHT_SECONDS: f32 = 0.6;

/// A move of the pointer or the keys. Places are in points from the pane's top left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    /// Takes hold of what is here, for the drags and turns that follow.
    Grab([f32; 2]),
    /// Brings what is held to here.
    DragTo([f32; 2]),
    /// Turns a 3D view around what is held, by so many points of pointer travel.
    Turn([f32; 2]),
    Release,
    /// Moves the whole view by so many points.
    Pan([f32; 2]),
    Zoom {
        at: [f32; 2],
        factor: f32,
    },
}

/// Where a pane looks. The default shows the whole view.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewpoint {
    /// For 3D views; `None` is the view's own, which follows the pane's size.
    pub camera: Option<Camera>,
    /// For flat views.
    pub zoom: f32,
    pub pan: [f32; 2],
}

impl Default for Viewpoint {
    fn default() -> Self {
        Self { camera: None, zoom: 1.0, pan: [0.0; 2] }
    }
}

impl Viewpoint {
    pub(super) fn of(camera: Camera) -> Self {
        Self { camera: Some(camera), ..Self::default() }
    }

    /// The point of the unzoomed flat picture that appears at a place.
    pub fn unzoomed(self, place: [f32; 2]) -> [f32; 2] {
        ((Vec2::from(place) - Vec2::from(self.pan)) / self.zoom).into()
    }

    /// The flat view at a zoom, with a point of the unzoomed picture at a place.
    pub(super) fn pinning(point: [f32; 2], place: [f32; 2], zoom: f32) -> Self {
        let zoom = zoom.clamp(MAGNIFICATIONS[0], MAGNIFICATIONS[1]);
        Self { camera: None, zoom, pan: (Vec2::from(place) - Vec2::from(point) * zoom).into() }
    }

    /// The flat view that shows a part of the unzoomed picture with some of its surroundings.
    pub(super) fn framing(part: Rect, size: [f32; 2]) -> Self {
        let zoom = (0.6 * Vec2::from(size) / Vec2::from(part.size()).max(Vec2::ONE)).min_element();
        if zoom <= 1.0 {
            Self::default()
        } else {
            Self::pinning(part.center(), size.map(|side| side / 2.0), zoom.min(4.0))
        }
    }
}

/// The point behind a place, as deep as the camera's target.
pub fn point_at_target_depth(camera: Camera, place: [f32; 2], size: [f32; 2]) -> Vec3 {
    let (ray, forward) = (camera.ray(place, size), Vec3::from(camera.axes()[2]));
    ray.at(camera.distance / Vec3::from(ray.direction).dot(forward)).into()
}

/// Moves the camera so that `held` appears at `place`: level with the ground, or, where the
/// ground is seen too flatly for that, sideways.
pub fn dragged(camera: Camera, held: Vec3, place: [f32; 2], size: [f32; 2]) -> Camera {
    if camera.ray(place, size).direction[1] < -0.2 && held.y < camera.eye()[1] {
        camera.drag_level(held.into(), place, size)
    } else {
        camera.drag(held.into(), place, size)
    }
}

/// Turns the camera around `held`, which stays where it is in the picture.
pub fn turned(camera: Camera, held: Vec3, [right, down]: [f32; 2]) -> Camera {
    let rise = (down * RADIANS_PER_POINT).max((LEAST_PITCH - camera.pitch).min(0.0));
    let mut next = camera.orbit(-right * RADIANS_PER_POINT, rise);
    let offset = Vec3::from(camera.target) - held;
    let axes = camera.axes().into_iter().zip(next.axes());
    next.target = (held
        + axes.map(|(old, new)| offset.dot(old.into()) * Vec3::from(new)).sum::<Vec3>())
    .into();
    next
}

/// Moves the camera toward `held`. `home_distance` is that of the view's own camera.
pub fn zoomed(camera: Camera, held: Vec3, factor: f32, home_distance: f32) -> Camera {
    let magnification =
        (factor * home_distance / camera.distance).clamp(MAGNIFICATIONS[0], MAGNIFICATIONS[1]);
    camera.zoom(held.into(), home_distance / magnification / camera.distance)
}

/// A smooth move between two viewpoints.
#[derive(Debug)]
pub struct Flight {
    from: Viewpoint,
    to: Viewpoint,
    /// The view's own camera, for an end that has none.
    home: Option<Camera>,
    seconds: f32,
}

impl Flight {
    pub fn new(from: Viewpoint, to: Viewpoint, home: Option<Camera>) -> Self {
        Self { from, to, home, seconds: 0.0 }
    }

    pub fn has_landed(&self) -> bool {
        self.seconds >= FLIGHT_SECONDS
    }

    pub fn advance(&mut self, seconds: f32) -> Viewpoint {
        self.seconds += seconds;
        if self.has_landed() {
            return self.to;
        }
        let share = (1.0 - (PI * self.seconds / FLIGHT_SECONDS).cos()) / 2.0;
        let mix = |from: f32, to: f32| from + (to - from) * share;
        let cameras = self.from.camera.or(self.home).zip(self.to.camera.or(self.home));
        let camera = cameras.map(|(from, to)| from.mix(to, share));
        let pan = [0, 1].map(|axis| mix(self.from.pan[axis], self.to.pan[axis]));
        Viewpoint { camera, zoom: mix(self.from.zoom, self.to.zoom), pan }
    }
}
