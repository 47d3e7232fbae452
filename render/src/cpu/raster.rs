//! Triangles into one tile's depth and visibility buffers, four samples at a time.

use glam::{BVec4A, Vec2, Vec3, Vec4};

use crate::prepare::Texture;

/// The side of a tile, in pixels.
pub(super) const TILE: usize = 64;
/// The tag of a sample that no triangle covers.
pub(super) const NOTHING: u32 = u32::MAX;

/// Where the four samples lie in a pixel.
#[derive(Clone, Copy)]
pub(super) struct Samples {
    x: Vec4,
    y: Vec4,
}

impl Samples {
    /// The pattern that GPUs use.
    pub const ROTATED: Self =
        Self { x: Vec4::new(0.375, 0.875, 0.125, 0.625), y: Vec4::new(0.125, 0.375, 0.625, 0.875) };
    pub const CENTER: Self = Self { x: Vec4::splat(0.5), y: Vec4::splat(0.5) };
    /// The pixel centers of a picture of twice the size.
    pub const GRID: Self =
        Self { x: Vec4::new(0.25, 0.75, 0.25, 0.75), y: Vec4::new(0.25, 0.25, 0.75, 0.75) };
}

pub(super) struct Tile {
    /// The pixel of the top left corner.
    pub origin: Vec2,
    /// For each sample, a value that grows toward the viewer and is 0 for nothing.
    pub nearness: Vec<Vec4>,
    /// For each sample, the tag of the nearest triangle.
    pub tags: Vec<[u32; 4]>,
    samples: Samples,
    /// The least w that is drawn.
    near: f32,
}

/// A corner of a triangle, before and after the division by w.
#[derive(Clone, Copy, Default)]
pub(super) struct Corner {
    projected: Vec4,
    /// The place in the tile and the nearness.
    flat: Vec3,
}

/// From the x and y of a pixel's samples and those that a triangle wins, the ones to draw.
trait Keep: Fn(Vec4, Vec4, BVec4A) -> BVec4A {}

impl<F: Fn(Vec4, Vec4, BVec4A) -> BVec4A> Keep for F {}

impl Tile {
    pub fn new(samples: Samples, near: f32) -> Self {
        let (nearness, tags) = (vec![Vec4::ZERO; TILE * TILE], vec![[NOTHING; 4]; TILE * TILE]);
        Self { origin: Vec2::ZERO, nearness, tags, samples, near }
    }

    pub fn reset(&mut self, column: usize, row: usize) {
        self.origin = Vec2::new((column * TILE) as f32, (row * TILE) as f32);
        self.nearness.fill(Vec4::ZERO);
        self.tags.fill([NOTHING; 4]);
    }

    #[inline]
    pub fn corner(&self, projected: Vec4) -> Corner {
        Corner { projected, flat: (projected / projected.w).truncate() - self.origin.extend(0.0) }
    }

    /// Draws a triangle whose corners run counterclockwise on the screen if it faces the viewer.
    #[inline]
    pub fn draw(&mut self, corners: [&Corner; 3], double_sided: bool, tag: u32) {
        self.draw_where(corners, double_sided, tag, &|_: Vec4, _: Vec4, samples: BVec4A| samples);
    }

    /// Like [`draw`](Self::draw), but leaves out the samples where the texture has holes.
    pub fn draw_cutout(
        &mut self,
        corners: [&Corner; 3],
        double_sided: bool,
        tag: u32,
        (texture, uvs): (&Texture, [Vec2; 3]),
    ) {
        // Weights from homogeneous coordinates are right in perspective, also behind the near plane.
        let [a, b, c] = corners.map(|&Corner { projected, .. }| {
            (projected.truncate().truncate() - self.origin * projected.w).extend(projected.w)
        });
        let weighers = [b.cross(c - b), c.cross(a - c), a.cross(b - a)];
        self.draw_where(corners, double_sided, tag, &|x: Vec4, y: Vec4, samples: BVec4A| {
            if !samples.any() {
                return samples;
            }
            let [wa, wb, wc] = weighers.map(|weigher| x * weigher.x + y * weigher.y + weigher.z);
            let [u, v] = [0, 1].map(|axis| {
                (wa * uvs[0][axis] + wb * uvs[1][axis] + wc * uvs[2][axis]) / (wa + wb + wc)
            });
            BVec4A::from_array(std::array::from_fn(|sample| {
                samples.test(sample) && !texture.is_hole(Vec2::new(u[sample], v[sample]))
            }))
        });
    }

    #[inline]
    fn draw_where(
        &mut self,
        corners: [&Corner; 3],
        double_sided: bool,
        tag: u32,
        keep: &impl Keep,
    ) {
        if corners.iter().all(|corner| corner.projected.w >= self.near) {
            self.fill(corners.map(|corner| corner.flat), double_sided, tag, keep);
        } else {
            self.draw_clipped(corners, double_sided, tag, keep);
        }
    }

    #[cold]
    fn draw_clipped(
        &mut self,
        corners: [&Corner; 3],
        double_sided: bool,
        tag: u32,
        keep: &impl Keep,
    ) {
        let mut polygon = Vec::with_capacity(4);
        for index in 0..3 {
            let (from, to) = (corners[index].projected, corners[(index + 1) % 3].projected);
            if from.w >= self.near {
                polygon.push(corners[index].flat);
            }
            if (from.w >= self.near) != (to.w >= self.near) {
                // Always from the inside out, so that both triangles at an edge cut it alike.
                let (inner, outer) = if from.w >= self.near { (from, to) } else { (to, from) };
                polygon.push(
                    self.corner(inner.lerp(outer, (inner.w - self.near) / (inner.w - outer.w)))
                        .flat,
                );
            }
        }
        for index in 2..polygon.len() {
            self.fill([polygon[0], polygon[index - 1], polygon[index]], double_sided, tag, keep);
        }
    }

    #[inline]
    fn fill(
        &mut self,
        [a, mut b, mut c]: [Vec3; 3],
        double_sided: bool,
        tag: u32,
        keep: &impl Keep,
    ) {
        let area = (c - a).truncate().perp_dot((b - a).truncate());
        if double_sided && area < 0.0 {
            std::mem::swap(&mut b, &mut c);
        } else if area <= 0.0 {
            return;
        }
        // No sample lies within an eighth of a pixel's border.
        let low = (a.min(b).min(c).truncate() + 0.124).max(Vec2::ZERO);
        let high = (a.max(b).max(c).truncate() - 0.124).min(Vec2::splat(TILE as f32 - 0.5));
        if !(high.x >= 0.0 && high.y >= 0.0 && low.max_element() < TILE as f32) {
            return;
        }
        let (low, high) = (low.as_ivec2(), high.as_ivec2());

        // An edge's function changes only its sign when the edge is reversed, so there are no cracks.
        let edge = |p: Vec3, q: Vec3| Vec3::new(q.y - p.y, p.x - q.x, q.x * p.y - p.x * q.y);
        let edges = [edge(b, c), edge(c, a), edge(a, b)];
        let (toward_b, toward_c) = ((b.z - a.z) / area.abs(), (c.z - a.z) / area.abs());
        let (farthest, nearest) =
            (Vec4::splat(a.z.min(b.z).min(c.z)), Vec4::splat(a.z.max(b.z).max(c.z)));
        let new_tags = Vec4::splat(f32::from_bits(tag));
        for row in low.y..=high.y {
            let y = self.samples.y + row as f32;
            let offsets = edges.map(|edge| y * edge.y + edge.z);
            let [first, last] = if high.x - low.x > 8 {
                narrow(edges, offsets, low.x, high.x)
            } else {
                [low.x, high.x]
            };
            for column in first..=last {
                let x = self.samples.x + column as f32;
                let [wa, wb, wc] = [0, 1, 2].map(|index| x * edges[index].x + offsets[index]);
                let nearness = (wb * toward_b + wc * toward_c + a.z).max(farthest).min(nearest);
                let at = row as usize * TILE + column as usize;
                let wins = wa.min(wb).min(wc).cmpge(Vec4::ZERO) & nearness.cmpgt(self.nearness[at]);
                let wins = keep(x, y, wins);
                self.nearness[at] = Vec4::select(wins, nearness, self.nearness[at]);
                self.tags[at] =
                    bytemuck::cast(Vec4::select(wins, new_tags, bytemuck::cast(self.tags[at])));
            }
        }
    }
}

/// The columns of a row, out of `first..=last`, that a wide triangle can cover.
#[inline]
fn narrow(edges: [Vec3; 3], offsets: [Vec4; 3], mut first: i32, mut last: i32) -> [i32; 2] {
    for (edge, offset) in edges.iter().zip(offsets) {
        let crossing = -offset.max_element() / edge.x;
        if edge.x > 0.0 {
            first = first.max((crossing - 0.1) as i32);
        } else if edge.x < 0.0 {
            last = last.min((crossing + 0.1) as i32);
        }
    }
    [first, last]
}
