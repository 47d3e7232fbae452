//! The color of a triangle or a cuboid's face at a pixel.

use glam::{Vec2, Vec3, Vec3A, Vec4};

use super::light::{Lighting, linear, smoothstep};
use super::solids::{Part, Piece};
use crate::CuboidState;
use crate::frame::Frame;
use crate::patterns::CuboidFragment;
use crate::prepare::{PackedVertex, Texture};

/// What stays the same for all pixels of a triangle or face.
pub(super) enum Surface<'a> {
    Triangle(Triangle<'a>),
    Face(Face),
}

impl<'a> Surface<'a> {
    pub fn new(frame: &Frame<'_>, lighting: &Lighting<'_>, piece: Piece<'a>, index: usize) -> Self {
        match piece {
            Piece::Part(part) => Self::Triangle(Triangle::new(frame, lighting, part, index)),
            Piece::Cuboid(cuboid, state) => {
                let is_dimmed = frame.shot.dims(cuboid.known_id());
                let (state, colors) = state.with_marks(cuboid.colors.map(linear));
                let colors =
                    colors.map(|color| if is_dimmed { lighting.dim(color) } else { color });
                let normal = [Vec3A::NEG_X, Vec3A::X, Vec3A::NEG_Z, Vec3A::Z, Vec3A::Y][index];
                Self::Face(Face { state, normal, colors })
            }
        }
    }

    /// `ray` leads from the eye to depth 1 behind `pixel`.
    #[inline]
    pub fn shade(
        &self,
        frame: &Frame<'_>,
        lighting: &Lighting<'_>,
        pixel: Vec2,
        ray: Vec3A,
    ) -> Vec3A {
        match self {
            Self::Triangle(triangle) => triangle.shade(frame, lighting, ray),
            Self::Face(face) => face.shade(frame, lighting, pixel, ray),
        }
    }
}

pub(super) struct Triangle<'a> {
    corners: [Vec3A; 3],
    /// Dotted with a ray, these give the corners' weights up to a common factor.
    weighers: [Vec3A; 3],
    /// The facet's normal on the camera's side.
    facet: Vec3A,
    normals: Option<[Vec3A; 3]>,
    /// Linear color and emissive share.
    colors: [Vec4; 3],
    texture: Option<(&'a Texture, [Vec2; 3])>,
    is_ground: bool,
}

impl<'a> Triangle<'a> {
    fn new(frame: &Frame<'_>, lighting: &Lighting<'_>, part: &Part<'a>, index: usize) -> Self {
        let Part { mesh, cluster, placed } = *part;
        let vertices = mesh.triangles[cluster.triangles.start + index]
            .map(|vertex| &mesh.vertices[vertex as usize]);
        let world_from_mesh = placed.world_from_mesh();
        let corners @ [a, b, c] =
            vertices.map(|vertex| world_from_mesh.transform_point3a(vertex.position.into()));
        let eye = Vec3A::from(frame.lens.eye);
        let outward = (b - a).cross(c - a).normalize_or(Vec3A::Y);
        let side = outward.dot(eye - a).signum();

        let normal = |vertex: &PackedVertex| {
            let own = Vec4::from(vertex.normal_emissive.map(f32::from)).truncate();
            world_from_mesh
                .transform_vector3a((own / (placed.scale * placed.scale)).into())
                .normalize_or_zero()
                * side
        };
        let tint = linear(placed.color_dimmed);
        let color = |vertex: &PackedVertex| {
            let color = linear(vertex.color_tint)
                * Vec3A::ONE.lerp(tint, f32::from(vertex.color_tint.a) / 255.0);
            match placed.color_dimmed.a {
                0 => color.extend(f32::from(vertex.normal_emissive[3]) / 127.0),
                _ => lighting.dim(color).extend(0.0),
            }
        };
        Self {
            corners,
            weighers: [(b - eye).cross(c - b), (c - eye).cross(a - c), (a - eye).cross(b - a)]
                .map(|w| w * -side),
            facet: outward * side,
            normals: (vertices[0].normal_emissive[..3] != [0; 3]).then(|| vertices.map(normal)),
            colors: vertices.map(color),
            texture: mesh
                .texture
                .as_ref()
                .map(|texture| (texture, vertices.map(|vertex| vertex.uv))),
            is_ground: mesh.is_ground,
        }
    }

    #[inline]
    fn shade(&self, frame: &Frame<'_>, lighting: &Lighting<'_>, ray: Vec3A) -> Vec3A {
        // At an edge the pixel's center may lie outside, so the weights are held within the triangle.
        let weights =
            Vec3A::from(self.weighers.map(|weigher| weigher.dot(ray))).max(Vec3A::splat(1e-30));
        let weights = weights / weights.element_sum();
        let point = blend(self.corners, weights);
        if self.is_ground && lighting.is_deep(point.y) {
            return lighting.backdrop(ray);
        }
        let normal = self
            .normals
            .map_or(self.facet, |normals| blend(normals, weights).normalize_or(self.facet));
        let color = blend(self.colors, weights);
        let texel = self
            .texture
            .map_or(Vec3A::ONE, |(texture, uvs)| texture.sample(blend(uvs, weights), linear));
        let sunlight = lighting.sunlight(point, normal);
        let lit = Vec3A::from_vec4(color)
            * texel
            * lighting.light(normal, sunlight).lerp(Vec3A::ONE, color.w);
        if !self.is_ground {
            return lit;
        }
        let pixel_size =
            (point - Vec3A::from(frame.lens.eye)).dot(frame.lens.forward.into()) / frame.lens.focal;
        lighting.submerge(lit, point.y, pixel_size * normal.with_y(0.0).length(), sunlight, ray)
    }
}

#[inline]
fn blend<T: std::ops::Mul<f32, Output = T> + std::ops::Add<Output = T>>(
    [a, b, c]: [T; 3],
    weights: Vec3A,
) -> T {
    a * weights.x + b * weights.y + c * weights.z
}

pub(super) struct Face {
    state: CuboidState,
    normal: Vec3A,
    /// The former and the latter.
    colors: [Vec3A; 2],
}

impl Face {
    fn shade(&self, frame: &Frame<'_>, lighting: &Lighting<'_>, pixel: Vec2, ray: Vec3A) -> Vec3A {
        let (low, high, eye) =
            (Vec3A::from(self.state.min), Vec3A::from(self.state.max), Vec3A::from(frame.lens.eye));
        let anchor = if self.normal.element_sum() > 0.0 { high } else { low };
        let depth = (anchor - eye).dot(self.normal) / ray.dot(self.normal);
        let point = (eye + ray * depth).max(low).min(high);
        let pixel_size = (point - eye).dot(frame.lens.forward.into()) / frame.lens.focal;

        let scene = frame.scene;
        let fragment = CuboidFragment {
            point: point.into(),
            normal: self.normal.into(),
            pixel: pixel.into(),
            pixel_size: if scene.antialias { pixel_size } else { 0.0 },
        };
        let [former, latter] = self.colors.map(Into::into);
        let color = Vec3A::from(scene.cuboid_style.paint(&self.state, &fragment, former, latter));

        // The outline fades out on boxes so small that it would be all of them.
        let to_edge =
            ((point - low).min(high - point) + self.normal.abs() * 1e30).min_element() / pixel_size;
        let footprint = Vec3::from(high - low).with_y(f32::MAX).min_element() / pixel_size;
        let outline =
            scene.outline * (1.25 - to_edge).clamp(0.0, 1.0) * smoothstep(2.0, 10.0, footprint);
        color * (1.0 - outline) * lighting.light(self.normal, lighting.sunlight(point, self.normal))
    }
}
