//! The back end that needs no GPU.
//!
//! The picture is cut into tiles that fit the processor's cache. A tile first learns which triangle
//! is nearest at each of four samples a pixel, and only then shades, once a pixel and triangle. So
//! hidden surfaces cost little, and memory does not grow with the number of triangles. Tiles share
//! nothing, which makes the result the same for any number of threads.

mod bins;
mod fog;
mod glow;
mod light;
mod lines;
mod raster;
mod shadow;
mod solids;
mod surface;

use fog::FogLayer;
use glam::{Vec2, Vec3A};
use glow::Glow;
use light::Lighting;
use lines::Strokes;
use raster::{NOTHING, Samples, TILE, Tile};
use rayon::prelude::*;
use shadow::ShadowMap;
use solids::Solids;
use surface::Surface;

use crate::frame::Frame;
use crate::{Color, Image};

/// How many surfaces a tile remembers; a prime, so that tags spread evenly.
const REMEMBERED: usize = 251;

pub(crate) fn render(frame: &Frame<'_>) -> Image {
    let placed = frame.place_instances();
    let solids = Solids::new(frame, &placed);
    let lighting =
        Lighting::new(frame, frame.shadow.as_ref().map(|view| ShadowMap::new(view, &solids)));
    let pixel_from_world = frame.pixel_from_world();
    let bins = solids.bins(frame.size, &pixel_from_world, frame.lens.near);
    let fog = frame.fog.map(|grid| FogLayer::new(frame, grid, &pixel_from_world));
    let (strokes, glow) = (Strokes::new(frame), Glow::new(frame, fog.as_ref()));
    let samples = if frame.scene.antialias { Samples::ROTATED } else { Samples::CENTER };

    let width = frame.size[0] as usize;
    let mut image = Image::new(frame.size[0], frame.size[1]);
    image.pixels_mut().par_chunks_mut(width * TILE).enumerate().for_each(|(row, band)| {
        let mut tile = Tile::new(samples, frame.lens.near);
        let mut colors = vec![Vec3A::ZERO; TILE * TILE];
        for column in 0..bins.columns {
            let list = bins.list(column, row);
            tile.reset(column, row);
            solids.draw(list, &pixel_from_world, &mut tile);
            shade(frame, &lighting, &solids, list, &tile, &mut colors);
            strokes.draw(column, row, &tile, &mut colors);
            if let Some(fog) = &fog {
                for (index, color) in colors.iter_mut().enumerate() {
                    *color = fog.veil(*color, pixel_center(&tile, index), tile.nearness[index]);
                }
            }
            glow.draw(column, row, &mut colors);
            for (line, colors) in band.chunks_mut(width).zip(colors.chunks(TILE)) {
                for (pixel, &color) in line[column * TILE..].iter_mut().zip(colors) {
                    *pixel = Color::from_linear(color.into());
                }
            }
        }
    });
    image
}

#[inline]
fn pixel_center(tile: &Tile, index: usize) -> Vec2 {
    tile.origin + Vec2::new((index % TILE) as f32, (index / TILE) as f32) + 0.5
}

/// Gives each pixel of a tile the mean color of the surfaces at its samples.
fn shade(
    frame: &Frame<'_>,
    lighting: &Lighting<'_>,
    solids: &Solids<'_>,
    list: &[u32],
    tile: &Tile,
    colors: &mut [Vec3A],
) {
    let mut remembered: Vec<Option<(u32, Surface<'_>)>> =
        std::iter::repeat_with(|| None).take(REMEMBERED).collect();
    for (index, (color, tags)) in colors.iter_mut().zip(&tile.tags).enumerate() {
        let pixel = pixel_center(tile, index);
        let ray = Vec3A::from(frame.lens.through(pixel));
        let mut unshaded = 0b1111_u32;
        *color = Vec3A::ZERO;
        while unshaded != 0 {
            let tag = tags[unshaded.trailing_zeros() as usize];
            let alike = glam::UVec4::from(*tags).cmpeq(glam::UVec4::splat(tag)).bitmask();
            unshaded &= !alike;
            let shaded = if tag == NOTHING {
                lighting.backdrop(ray)
            } else {
                let slot = &mut remembered[tag as usize % REMEMBERED];
                slot.take_if(|(known, _)| *known != tag);
                let (_, surface) = slot.get_or_insert_with(|| {
                    let (piece, index) = solids.tagged(list, tag);
                    (tag, Surface::new(frame, lighting, piece, index))
                });
                surface.shade(frame, lighting, pixel, ray)
            };
            *color += shaded.min(Vec3A::ONE) * (alike.count_ones() as f32 / 4.0);
        }
    }
}
