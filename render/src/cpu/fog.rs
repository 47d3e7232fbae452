//! Volumes, marched slab by slab in a small picture that is then enlarged.

use glam::{Mat4, UVec2, Vec2, Vec3, Vec3A, Vec4};
use rayon::prelude::*;

use super::bins::area_of;
use crate::frame::{FogGrid, Frame, SLABS};
use crate::prepare::{Fog, reciprocal};

pub(super) struct FogLayer {
    grid: FogGrid,
    /// By row, slab and column: the light and the opacity of all fog up to the slab's back.
    veils: Vec<Vec<Vec4>>,
    /// The layer's size over the picture's.
    scale: Vec2,
}

impl FogLayer {
    pub fn new(frame: &Frame<'_>, grid: FogGrid, pixel_from_world: &Mat4) -> Self {
        let (size, width) = (grid.size, grid.size.x as usize);
        let scale = size.as_vec2() / frame.lens.size;
        let fogs: Vec<_> = (frame.prepared.fogs.iter())
            .filter_map(|fog| Some((fog, area_of(&fog.bounds, pixel_from_world, 1e-9)?)))
            .map(|(fog, area)| {
                (fog, area.map(|corner| (corner * scale + 0.5).as_uvec2().min(size)))
            })
            .collect();
        let row = |y: u32| {
            let mut row = vec![Vec4::ZERO; SLABS * width];
            for (fog, [low, high]) in
                fogs.iter().filter(|(_, [low, high])| (low.y..high.y).contains(&y))
            {
                let strength = frame.fog_strength(fog);
                for x in low.x..high.x {
                    let ray = frame.lens.through((UVec2::new(x, y).as_vec2() + 0.5) / scale);
                    for (slab, gas) in march(fog, grid, frame.lens.eye, ray) {
                        row[slab * width + x as usize] += gas * strength;
                    }
                }
            }
            for at in 0..row.len() {
                row[at] = cover(at.checked_sub(width).map_or(Vec4::ZERO, |at| row[at]), row[at]);
            }
            row
        };
        Self { grid, veils: (0..size.y).into_par_iter().map(row).collect(), scale }
    }

    /// The color of a pixel as it shows through the fog, given the nearness of its four samples.
    #[inline]
    pub fn veil(&self, color: Vec3A, pixel: Vec2, nearness: Vec4) -> Vec3A {
        let slabs = nearness.recip().to_array().map(|depth| self.grid.slabs_before(depth));
        let veil = self.before(pixel, slabs.iter().sum::<f32>() / 4.0);
        Vec3A::from_vec4(veil) + color * (1.0 - veil.w)
    }

    /// The share of the light from a place that reaches the eye.
    pub fn transmittance(&self, pixel: Vec2, depth: f32) -> f32 {
        1.0 - self.before(pixel, self.grid.slabs_before(depth)).w
    }

    /// The light and the opacity of the first `slabs`.
    #[inline]
    fn before(&self, pixel: Vec2, slabs: f32) -> Vec4 {
        let last = self.grid.size - 1;
        let place = (pixel * self.scale - 0.5).max(Vec2::ZERO).min(last.as_vec2());
        let low = place.as_uvec2();
        let (high, share) = ((low + 1).min(last), place - low.as_vec2());
        let up_to = |slab: u32| {
            let at = |x: u32, y: u32| self.veils[y as usize][(slab * (last.x + 1) + x) as usize];
            let row = |y: u32| at(low.x, y).lerp(at(high.x, y), share.x);
            row(low.y).lerp(row(high.y), share.y)
        };
        let whole = slabs as u32;
        let (veil, part) = (whole.checked_sub(1).map_or(Vec4::ZERO, up_to), slabs - whole as f32);
        if part > 0.0 { veil.lerp(up_to(whole), part) } else { veil }
    }
}

/// Each slab in which a ray crosses a volume's box, and the gas that it meets there.
fn march(fog: &Fog, grid: FogGrid, eye: Vec3, ray: Vec3) -> impl Iterator<Item = (usize, Vec4)> {
    fog.bounds.span(eye, reciprocal(ray)).into_iter().flat_map(move |[enter, leave]| {
        let slabs = grid.slabs_before(enter) as usize..grid.slabs_before(leave).ceil() as usize;
        slabs.map(move |slab| {
            let front = grid.front + slab as f32 * grid.thickness;
            (slab, fog.march(eye, ray, enter.max(front), leave.min(front + grid.thickness)))
        })
    })
}

/// Adds the gas behind a veil to it. Gas is color times optical depth, and optical depth.
#[inline]
fn cover(veil: Vec4, gas: Vec4) -> Vec4 {
    if gas.w <= 1e-6 {
        return veil;
    }
    veil + gas * ((1.0 - veil.w) * (1.0 - (-gas.w).exp()) / gas.w)
}
