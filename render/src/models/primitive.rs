//! From a glTF primitive to a mesh.

use glam::{Affine2, Mat3, Mat4, Vec2, Vec3};
use gltf::json::mesh::{Mode, Primitive, Semantic};
use gltf::json::validation::Checked::Valid;

use super::accessor;
use super::container::Container;
use super::error::damaged;
use super::material::{Material, is_surface};
use crate::{Color, Mesh, Shading, Vertex};

/// Of vertices, and of triangles, in one model.
pub(super) const MAX_ELEMENTS: usize = 4_000_000;

pub(super) fn too_large() -> String {
    format!("a model has more than the limit of {MAX_ELEMENTS} vertices or triangles; simplify it")
}

/// The primitive in world space, without its texture. Points and lines give an empty mesh.
pub(super) fn read(
    container: &Container,
    primitive: &Primitive,
    material: &Material,
    world_from_node: Mat4,
) -> Result<Mesh, String> {
    let positions = attribute::<3>(container, primitive, Semantic::Positions, None)?;
    let Some(positions) = positions.filter(|_| is_surface(primitive) && !material.is_invisible())
    else {
        return Ok(Mesh::default());
    };
    let count = Some(positions.len());
    let texture = material.texture.as_ref();
    let normals = attribute::<3>(container, primitive, Semantic::Normals, count)?;
    let colors = attribute::<3>(container, primitive, Semantic::Colors(0), count)?;
    let uvs = texture.map_or(Ok(None), |texture| {
        attribute::<2>(container, primitive, Semantic::TexCoords(texture.uv_set), count)
    })?;

    let uv_transform = texture.map_or(Affine2::IDENTITY, |texture| texture.uv_transform);
    let linear = Mat3::from_mat4(world_from_node);
    let normal_transform =
        if linear.determinant().is_normal() { linear.inverse().transpose() } else { Mat3::ZERO };
    let vertex = |(index, &position): (usize, &[f32; 3])| {
        let color =
            material.color * colors.as_ref().map_or(Vec3::ONE, |colors| colors[index].into());
        let normal =
            normal_transform * normals.as_ref().map_or(Vec3::ZERO, |normals| normals[index].into());
        let uv =
            uv_transform.transform_point2(uvs.as_ref().map_or(Vec2::ZERO, |uvs| uvs[index].into()));
        Vertex::new(
            world_from_node.transform_point3(position.into()).into(),
            Color::from_linear(color.into()),
        )
        .with_normal(normal.normalize_or_zero().into())
        .with_uv(if uv.is_finite() { uv.into() } else { [0.0; 2] })
        .with_tint(1.0)
    };
    let vertices: Vec<Vertex> = positions.iter().enumerate().map(vertex).collect();
    if !vertices.iter().all(|vertex| Vec3::from(vertex.position).is_finite()) {
        return Err(damaged("a position is not a finite number"));
    }
    let mut triangles = triangles(container, primitive, vertices.len())?;
    if linear.determinant() < 0.0 {
        triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
    }
    Ok(Mesh::new(vertices, triangles)
        .with_shading(if normals.is_some() { Shading::Smooth } else { Shading::Flat })
        .with_double_sided(material.double_sided))
}

fn attribute<const N: usize>(
    container: &Container,
    primitive: &Primitive,
    semantic: Semantic,
    count: Option<usize>,
) -> Result<Option<Vec<[f32; N]>>, String> {
    let Some(&index) = primitive.attributes.get(&Valid(semantic)) else { return Ok(None) };
    let elements = accessor::read(container, index, MAX_ELEMENTS)?;
    if count.is_some_and(|count| elements.len() < count) {
        return Err(damaged(format!(
            "accessor {} has fewer elements than there are vertices",
            index.value()
        )));
    }
    Ok(Some(elements))
}

fn triangles(
    container: &Container,
    primitive: &Primitive,
    vertex_count: usize,
) -> Result<Vec<[u32; 3]>, String> {
    let indices: Vec<u32> = match primitive.indices {
        Some(index) => accessor::read(container, index, 3 * MAX_ELEMENTS)?
            .into_iter()
            .map(|[index]| index as u32)
            .collect(),
        None => (0..vertex_count as u32).collect(),
    };
    if indices.iter().any(|&index| index as usize >= vertex_count) {
        return Err(damaged("a triangle uses a vertex that does not exist"));
    }
    let corners = indices.windows(3);
    Ok(match primitive.mode {
        Valid(Mode::TriangleStrip) => corners
            .enumerate()
            .map(|(place, run)| [run[0], run[1 + place % 2], run[2 - place % 2]])
            .collect(),
        Valid(Mode::TriangleFan) => corners.map(|run| [indices[0], run[1], run[2]]).collect(),
        _ => indices.as_chunks().0.to_vec(),
    })
}
