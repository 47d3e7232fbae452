//! Things as the 32-bit words of their vertex buffers; `programs.rs` has the layouts.

use bytemuck::cast;

use crate::prepare::Fog;
use crate::{Color, Cuboid, Growth, Line, Sprite};

/// A color in a float's bits.
pub(super) fn word(color: Color) -> f32 {
    cast(color)
}

/// All but the id, whose four bytes go to the flag that dims the cuboid.
pub(crate) fn cuboid_record(cuboid: &Cuboid) -> [u32; 15] {
    let [record @ .., _id]: [u32; 16] = cast(*cuboid);
    record
}

pub(crate) fn sprite_record(sprite: &Sprite) -> [u32; 10] {
    let ([x, y, z], Growth { from, to, start, end }) = (sprite.position, sprite.growth);
    cast([x, y, z, sprite.radius, from, to, start, end, word(sprite.color), sprite.intensity])
}

pub(crate) fn line_record(line: &Line) -> [u32; 8] {
    let [[x0, y0, z0], [x1, y1, z1]] = line.ends;
    cast([x0, y0, z0, x1, y1, z1, word(line.color), line.width])
}

pub(crate) fn fog_record(fog: &Fog) -> [u32; 8] {
    cast([fog.bounds.low.extend(fog.density), fog.bounds.high.extend(fog.step)])
}
