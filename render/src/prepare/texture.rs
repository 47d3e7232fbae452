//! A mesh's texture as all back ends read it.

use std::sync::Arc;

use glam::Vec2;

use crate::{Color, Image, Mesh, Wrap};

/// The longest side that every adapter takes.
const LONGEST_SIDE: u32 = 2048;
/// Every cutoff is moved to this alpha, so that the shaders need no uniform for it.
const CUTOFF: f32 = 0.5;

#[derive(Debug)]
pub(crate) struct Texture {
    pub image: Arc<Image>,
    pub wrap: [Wrap; 2],
    pub has_holes: bool,
}

impl Texture {
    pub fn of(mesh: &Mesh, is_ground: bool) -> Option<Self> {
        let mut image = within_limits(mesh.texture.as_ref().filter(|i| !i.pixels().is_empty())?);
        let cutoff = mesh.alpha_cutoff.filter(|&cutoff| cutoff > 0.0 && !is_ground);
        if let Some(cutoff) = cutoff.filter(|&cutoff| cutoff != CUTOFF) {
            let shift = (255.0 * (CUTOFF - cutoff)).ceil();
            for texel in Arc::make_mut(&mut image).pixels_mut() {
                texel.a = (f32::from(texel.a) + shift) as u8;
            }
        }
        Some(Self { image, wrap: mesh.wrap, has_holes: cutoff.is_some() })
    }

    /// Interpolates `value` between the four nearest texels.
    #[inline]
    pub fn sample<T>(&self, uv: Vec2, value: impl Fn(Color) -> T) -> T
    where
        T: std::ops::Mul<f32, Output = T> + std::ops::Add<Output = T>,
    {
        let ([left, right], across) = neighbors(uv.x, self.image.width(), self.wrap[0]);
        let ([top, bottom], down) = neighbors(uv.y, self.image.height(), self.wrap[1]);
        let texel = |x, y| value(self.image.pixel(x, y));
        let row = |y| texel(left, y) * (1.0 - across) + texel(right, y) * across;
        row(top) * (1.0 - down) + row(bottom) * down
    }

    #[inline]
    pub fn is_hole(&self, uv: Vec2) -> bool {
        self.has_holes && self.sample(uv, |texel| f32::from(texel.a)) < 255.0 * CUTOFF
    }
}

/// The two texels around a coordinate, and the share of the second.
#[inline]
fn neighbors(coordinate: f32, count: u32, wrap: Wrap) -> ([u32; 2], f32) {
    let within = match wrap {
        Wrap::Repeat => coordinate - coordinate.floor(),
        Wrap::Clamp => coordinate.clamp(0.0, 1.0),
        Wrap::Mirror => 1.0 - (coordinate.rem_euclid(2.0) - 1.0).abs(),
    };
    let place = within * count as f32 + 0.5;
    let (second, last) = (place as u32, count - 1);
    let texels = match wrap {
        Wrap::Repeat => [(second + last) % count, second % count],
        Wrap::Clamp | Wrap::Mirror => [second.saturating_sub(1), second.min(last)],
    };
    (texels, place - second as f32)
}

/// The image itself, or a thinned copy if it is too large.
fn within_limits(image: &Arc<Image>) -> Arc<Image> {
    let step = image.width().max(image.height()).div_ceil(LONGEST_SIDE);
    if step == 1 {
        return Arc::clone(image);
    }
    let width = image.width().div_ceil(step);
    let mut small = Image::new(width, image.height().div_ceil(step));
    for (index, pixel) in (0..).zip(small.pixels_mut()) {
        *pixel = image.pixel(index % width * step, index / width * step);
    }
    Arc::new(small)
}
