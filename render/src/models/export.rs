//! A scene as a GLB file.

use std::collections::HashMap;
use std::sync::Arc;

use glam::{Quat, Vec3};
use serde_json::{Value, json};

use super::ModelError;
use super::glb::Glb;
use crate::{Batch, Color, Image, Instance, Mesh, Scene, Shading, Shot, Vertex, Wrap};

/// The water lets the shallows show through.
const WATER_OPACITY: f32 = 0.55;

impl Scene {
    /// The scene as binary glTF, at the shot's time and water level and in full detail.
    ///
    /// Each instance, cuboid and sprite is a node, which `name` can name by its id. Sprites become
    /// small shining bodies. Patterns, lines and volumes have no form in glTF, and are left out.
    pub fn to_glb(
        &self,
        shot: &Shot,
        name: impl Fn(u32) -> Option<String>,
    ) -> Result<Vec<u8>, ModelError> {
        let mut writer =
            Writer { glb: Glb::default(), images: HashMap::new(), time: shot.time, name: &name };
        for batch in self.batches().iter().filter(|batch| batch.zoom_range.end == f32::INFINITY) {
            match shot.water_level {
                Some(level) if batch.is_ground => {
                    self.add_flooded_ground(batch, level, &mut writer)?
                }
                level => {
                    let is_dry = |instance: &Instance| {
                        level.is_none_or(|level| instance.position[1] >= level)
                    };
                    writer.add(
                        &batch.mesh,
                        Finish::Matte,
                        batch.instances.iter().copied().filter(is_dry),
                    )?;
                }
            }
        }
        let cuboids = self.cuboids().iter().map(|cuboid| {
            let state = cuboid.at(shot.time, &self.cuboid_style);
            let size = Vec3::from(state.max) - Vec3::from(state.min);
            let color = cuboid.colors[0].mix(cuboid.colors[1], state.progress);
            let instance = Instance::new(state.min)
                .with_scale(size.with_y(size.y.max(1e-6)).into())
                .with_color(color);
            Instance { id: cuboid.known_id(), ..instance }
        });
        writer.add(&cube(), Finish::Matte, cuboids)?;
        let sprites = self.sprites().iter().map(|sprite| {
            let instance = Instance::new(sprite.position)
                .with_scale([sprite.radius; 3])
                .with_color(sprite.color);
            Instance { id: sprite.id, ..instance.with_growth(sprite.growth) }
        });
        writer.add(&octahedron(), Finish::Shining, sprites)?;
        writer.glb.finish()
    }

    fn add_flooded_ground(
        &self,
        ground: &Batch,
        level: f32,
        writer: &mut Writer,
    ) -> Result<(), ModelError> {
        let mut mesh = Mesh::clone(&ground.mesh);
        for vertex in mesh.vertices.iter_mut().filter(|vertex| vertex.position[1] < level) {
            let depth = (level - vertex.position[1]) / self.water.depth;
            vertex.color = self.water.shallow.mix(self.water.deep, depth.clamp(0.0, 1.0));
        }
        writer.add(&mesh, Finish::Matte, ground.instances.iter().copied())?;
        let Some([[west, _, north], [east, _, south]]) = mesh.bounds() else { return Ok(()) };
        let corners = [
            [west, level, north],
            [west, level, south],
            [east, level, south],
            [east, level, north],
        ];
        let sea = Instance::new([0.0; 3]).with_color(self.water.shallow.mix(self.water.deep, 0.5));
        writer.add(
            &white_mesh(corners, vec![[0, 1, 2], [0, 2, 3]]),
            Finish::Clear,
            std::iter::once(sea),
        )
    }
}

#[derive(Clone, Copy)]
enum Finish {
    Matte,
    Shining,
    Clear,
}

struct Writer<'a> {
    glb: Glb,
    images: HashMap<*const Image, usize>,
    time: f32,
    name: &'a dyn Fn(u32) -> Option<String>,
}

impl Writer<'_> {
    /// glTF colors by material, so each color gets a mesh of its own. All of them share the vertices.
    fn add(
        &mut self,
        mesh: &Mesh,
        finish: Finish,
        instances: impl Iterator<Item = Instance>,
    ) -> Result<(), ModelError> {
        let (time, name) = (self.time, self.name);
        let mut nodes = instances
            .filter_map(|instance| Some((instance.color, node(&instance, time, name)?)))
            .peekable();
        let triangles = drawable_triangles(mesh);
        if nodes.peek().is_none() || triangles.is_empty() {
            return Ok(());
        }
        let texture =
            mesh.texture.as_ref().map(|image| self.texture(image, mesh.wrap)).transpose()?;
        let attributes = self.attributes(mesh, &triangles);
        let is_tinted = |triangle: &[u32; 3]| {
            triangle.iter().map(|&corner| mesh.vertices[corner as usize].tint).sum::<f32>() >= 1.5
        };
        let (tinted, plain): (Vec<_>, Vec<_>) = triangles.into_iter().partition(is_tinted);
        let [tinted, plain] =
            [tinted, plain].map(|part| (!part.is_empty()).then(|| self.glb.triangles(&part)));
        let mut meshes = HashMap::new();
        for (color, mut node) in nodes {
            let colored = *meshes.entry(color).or_insert_with(|| {
                let primitives = [(tinted, color), (plain, Color::WHITE)].into_iter().filter_map(|(indices, color)| {
                    let (indices, material) = (indices?, material(color, finish, texture, mesh));
                    Some(json!({"attributes": attributes, "indices": indices, "material": self.glb.share("materials", &material)}))
                });
                let primitives: Vec<Value> = primitives.collect();
                self.glb.share("meshes", &json!({"primitives": primitives}))
            });
            node["mesh"] = colored.into();
            self.glb.push("nodes", &node);
        }
        Ok(())
    }

    fn texture(&mut self, image: &Arc<Image>, wrap: [Wrap; 2]) -> Result<usize, ModelError> {
        let (source, [across, down]) = (self.image(image)?, wrap.map(Wrap::gl_code));
        let sampler = self.glb.share("samplers", &json!({"wrapS": across, "wrapT": down}));
        Ok(self.glb.share("textures", &json!({"source": source, "sampler": sampler})))
    }

    fn image(&mut self, image: &Arc<Image>) -> Result<usize, ModelError> {
        if let Some(&index) = self.images.get(&Arc::as_ptr(image)) {
            return Ok(index);
        }
        let index = self
            .glb
            .image(&image.to_png().map_err(|error| ModelError::new(None, error.to_string()))?);
        self.images.insert(Arc::as_ptr(image), index);
        Ok(index)
    }

    /// Without normals, viewers shade each triangle as a facet.
    fn attributes(&mut self, mesh: &Mesh, triangles: &[[u32; 3]]) -> Value {
        let positions: Vec<_> =
            mesh.vertices.iter().map(|vertex| finite(vertex.position)).collect();
        let colors: Vec<_> = mesh.vertices.iter().map(|vertex| vertex.color.to_linear()).collect();
        let mut attributes =
            json!({"POSITION": self.glb.vectors(&positions), "COLOR_0": self.glb.vectors(&colors)});
        if mesh.shading == Shading::Smooth {
            attributes["NORMAL"] = self.glb.vectors(&normals(&mesh.vertices, triangles)).into();
        }
        if mesh.texture.is_some() {
            let uvs: Vec<_> = mesh.vertices.iter().map(|vertex| finite(vertex.uv)).collect();
            attributes["TEXCOORD_0"] = self.glb.vectors(&uvs).into();
        }
        attributes
    }
}

/// `None` for an instance that is absent at this time.
fn node(instance: &Instance, time: f32, name: &dyn Fn(u32) -> Option<String>) -> Option<Value> {
    let scale = Vec3::from(instance.scale) * instance.growth.at(time);
    let is_finite =
        scale.is_finite() && Vec3::from(instance.position).is_finite() && instance.yaw.is_finite();
    if !is_finite || scale.min_element() <= 0.0 {
        return None;
    }
    let mut node = json!({"translation": instance.position, "scale": scale.to_array()});
    if instance.yaw != 0.0 {
        node["rotation"] = json!(Quat::from_rotation_y(instance.yaw).to_array());
    }
    if let Some(name) = instance.id.and_then(name) {
        node["name"] = name.into();
    }
    Some(node)
}

fn material(color: Color, finish: Finish, texture: Option<usize>, mesh: &Mesh) -> Value {
    let [r, g, b] = color.to_linear();
    let (alpha, mode, roughness) = if matches!(finish, Finish::Clear) {
        (WATER_OPACITY, "BLEND", 0.25)
    } else {
        (1.0, "OPAQUE", 1.0)
    };
    let mut surface = json!({"baseColorFactor": [r, g, b, alpha], "metallicFactor": 0, "roughnessFactor": roughness});
    if let Some(texture) = texture {
        surface["baseColorTexture"] = json!({"index": texture});
    }
    let glow = if matches!(finish, Finish::Shining) { [r, g, b] } else { [0.0; 3] };
    let mut material = json!({"pbrMetallicRoughness": surface, "emissiveFactor": glow, "alphaMode": mode, "doubleSided": mesh.double_sided});
    if let Some(cutoff) = mesh.alpha_cutoff.filter(|cutoff| cutoff.is_normal() && *cutoff > 0.0) {
        material["alphaMode"] = "MASK".into();
        material["alphaCutoff"] = cutoff.into();
    }
    material
}

fn drawable_triangles(mesh: &Mesh) -> Vec<[u32; 3]> {
    let is_finite = |&corner: &u32| {
        mesh.vertices
            .get(corner as usize)
            .is_some_and(|vertex| Vec3::from(vertex.position).is_finite())
    };
    mesh.triangles
        .iter()
        .copied()
        .filter(|&[a, b, c]| a != b && b != c && a != c && [a, b, c].iter().all(is_finite))
        .collect()
}

fn normals(vertices: &[Vertex], triangles: &[[u32; 3]]) -> Vec<[f32; 3]> {
    let mut sums = vec![Vec3::ZERO; vertices.len()];
    for triangle in triangles {
        let [a, b, c] = triangle.map(|corner| Vec3::from(vertices[corner as usize].position));
        triangle.iter().for_each(|&corner| sums[corner as usize] += (b - a).cross(c - a));
    }
    let normal = |(vertex, sum): (&Vertex, Vec3)| {
        Vec3::from(vertex.normal).normalize_or(sum.normalize_or(Vec3::Y)).into()
    };
    vertices.iter().zip(sums).map(normal).collect()
}

fn finite<const N: usize>(vector: [f32; N]) -> [f32; N] {
    vector.map(|number| if number.is_finite() { number } else { 0.0 })
}

fn white_mesh(corners: impl IntoIterator<Item = [f32; 3]>, triangles: Vec<[u32; 3]>) -> Mesh {
    Mesh::new(
        corners
            .into_iter()
            .map(|corner| Vertex::new(corner, Color::WHITE).with_tint(1.0))
            .collect(),
        triangles,
    )
}

/// From 0 to 1. The bits of a corner's index are its x, y and z.
fn cube() -> Mesh {
    const FACES: [[u32; 4]; 6] =
        [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]];
    let corners = (0..8).map(|corner| [0, 1, 2].map(|axis| (corner >> axis & 1) as f32));
    white_mesh(corners, FACES.into_iter().flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]).collect())
}

/// The size of a sprite's bright core, for a radius of 1.
fn octahedron() -> Mesh {
    const CORE: f32 = 0.35;
    let corners = [Vec3::X, Vec3::NEG_Z, Vec3::NEG_X, Vec3::Z, Vec3::Y, Vec3::NEG_Y]
        .map(|corner| (CORE * corner).into());
    white_mesh(
        corners,
        (0..4).flat_map(|side| [[side, (side + 1) % 4, 4], [(side + 1) % 4, side, 5]]).collect(),
    )
}
