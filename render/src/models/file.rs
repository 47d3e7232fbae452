//! A glTF file, and the models in its tree of nodes.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use glam::{Mat4, Quat, Vec3};
use gltf::json::{self, Index, Node};

use super::container::{self, Container};
use super::error::{damaged, follow};
use super::material::{self, Material};
use super::primitive::{self, MAX_ELEMENTS};
use super::{ModelError, texture};
use crate::{Image, Mesh};

const MAX_TEXTURES: usize = 64;
/// Names that exporters give to nodes that only wrap the scene.
const WRAPPERS: [&str; 6] = ["root", "scene", "sketchfab", "tmpparent", "collection", ".fbx"];

/// A glTF 2.0 or GLB file, from which meshes are taken by the names of its nodes.
///
/// Base colors, vertex colors, base textures and their cut-outs are read, also from specular-glossiness
/// materials. Every surface is matte. [`warnings`](Self::warnings) names what else is not drawn.
/// The file can name other files only inside its own folder.
pub struct ModelFile {
    path: Option<PathBuf>,
    container: Container,
    parents: Vec<Option<usize>>,
    /// By image and whether it keeps its alpha; `None` for one that cannot be read.
    textures: HashMap<(usize, bool), Option<Arc<Image>>>,
    warnings: Vec<String>,
}

impl ModelFile {
    /// Reads a file and its buffers, of at most 512 MiB together.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ModelError> {
        let path = path.as_ref();
        let opened = container::read_file(path).and_then(|bytes| Self::new(&bytes, Some(path)));
        opened.map_err(|cause| ModelError::new(Some(path), cause))
    }

    /// Reads a model that names no other file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ModelError> {
        Self::new(bytes, None).map_err(|cause| ModelError::new(None, cause))
    }

    fn new(bytes: &[u8], path: Option<&Path>) -> Result<Self, String> {
        let folder = path.and_then(Path::parent).map(|folder| Path::new(".").join(folder));
        let container = Container::new(bytes, folder.as_deref())?;
        let parents = find_parents(&container.root.nodes)?;
        let ignored = material::ignored(&container.root).join(", ");
        let warning = (!ignored.is_empty())
            .then(|| ModelError::new(path, format!("drawn without its {ignored}")).to_string());
        Ok(Self {
            path: path.map(Path::to_owned),
            container,
            parents,
            textures: HashMap::new(),
            warnings: warning.into_iter().collect(),
        })
    }

    /// The names of all nodes.
    pub fn node_names(&self) -> impl Iterator<Item = &str> {
        self.container.root.nodes.iter().filter_map(|node| node.name.as_deref())
    }

    /// The names of the separate models that the file seems to hold: its topmost nodes with a mesh in or
    /// below them. Empty if they do not all have names of their own.
    pub fn model_names(&self) -> Vec<&str> {
        let nodes = &self.container.root.nodes;
        let is_wrapper = |node: &Node| {
            let name = node.name.as_deref().unwrap_or_default().to_lowercase();
            node.mesh.is_none()
                && (name.is_empty() || WRAPPERS.iter().any(|wrapper| name.contains(wrapper)))
        };
        let mut tops = self.roots();
        loop {
            tops.retain(|&top| self.subtree(top).any(|(node, _)| node.mesh.is_some()));
            match tops.as_slice() {
                &[only] if is_wrapper(&nodes[only]) && self.depth(only) < WRAPPERS.len() => {
                    tops = children(&nodes[only]).collect()
                }
                _ => break,
            }
        }
        let names: Vec<&str> = tops.iter().filter_map(|&top| nodes[top].name.as_deref()).collect();
        let distinct: std::collections::HashSet<&&str> = names.iter().collect();
        if distinct.len() == tops.len() { names } else { Vec::new() }
    }

    /// The meshes in and below the node of that name, or with `None` of the whole scene.
    ///
    /// The transforms of the node and those above it apply. The model is then moved to stand on the
    /// origin, centered. There is one mesh for each texture, and all vertices take an instance's color.
    pub fn meshes(&mut self, node: Option<&str>) -> Result<Vec<Mesh>, ModelError> {
        self.read_meshes(node).map_err(|cause| ModelError::new(self.path.as_deref(), cause))
    }

    /// The file's features that are not drawn, and the textures so far that could not be read. Their
    /// meshes keep their plain colors.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    fn read_meshes(&mut self, name: Option<&str>) -> Result<Vec<Mesh>, String> {
        let tops = match name {
            Some(name) => {
                vec![self.find(name).ok_or_else(|| format!("there is no node {name:?}"))?]
            }
            None => self.roots(),
        };
        let placed = tops.into_iter().flat_map(|top| self.subtree(top));
        let placed: Vec<_> = placed
            .filter_map(|(node, world_from_node)| Some((node.mesh?, world_from_node)))
            .collect();
        let (mut parts, mut vertices, mut triangles) = (Vec::new(), 0, 0);
        for (index, world_from_node) in placed {
            for primitive in follow(&self.container.root.meshes, index, "mesh")?.primitives.clone()
            {
                let material = Material::of(&primitive, &self.container.root)?;
                let mut mesh =
                    primitive::read(&self.container, &primitive, &material, world_from_node)?;
                // An empty primitive counts too, so that the work stays bounded.
                (vertices, triangles) =
                    (vertices + mesh.vertices.len().max(1), triangles + mesh.triangles.len());
                if vertices.max(triangles) > MAX_ELEMENTS {
                    return Err(primitive::too_large());
                }
                if !mesh.triangles.is_empty() {
                    if let Some(base) = material.texture {
                        mesh.texture = self.texture(base.image, material.alpha_cutoff.is_some())?;
                        (mesh.wrap, mesh.alpha_cutoff) = (base.wrap, material.alpha_cutoff);
                    }
                    merge(&mut parts, mesh);
                }
            }
        }
        let what = name.map_or("the scene".into(), |name| format!("the node {name:?}"));
        stand_on_origin(&mut parts).ok_or_else(|| format!("{what} has no triangles"))?;
        Ok(parts)
    }

    /// Three.js, for which descriptions are often written, drops the dots from names.
    fn find(&self, name: &str) -> Option<usize> {
        let names = || self.container.root.nodes.iter().map(|node| node.name.as_deref());
        let sanitized = |own: &str| own.replace('.', "").replace(' ', "_");
        names()
            .position(|own| own == Some(name))
            .or_else(|| names().position(|own| own.is_some_and(|own| sanitized(own) == name)))
    }

    /// Some exporters list a node in the scene and also as a child, so each node's top is taken, once.
    fn roots(&self) -> Vec<usize> {
        let root = &self.container.root;
        let mut is_shown = vec![root.scenes.is_empty(); self.parents.len()];
        let scene =
            root.scenes.get(root.scene.map_or(0, |scene| scene.value())).or(root.scenes.first());
        let mut pending: Vec<usize> =
            scene.iter().flat_map(|scene| &scene.nodes).map(Index::value).collect();
        while let Some(node) = pending.pop() {
            if is_shown.get_mut(node).is_some_and(|is_shown| !std::mem::replace(is_shown, true)) {
                pending.extend(self.parents[node]);
            }
        }
        (0..is_shown.len()).filter(|&node| is_shown[node] && self.parents[node].is_none()).collect()
    }

    fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.parents[node], |&node| self.parents[node])
    }

    fn depth(&self, node: usize) -> usize {
        self.ancestors(node).count()
    }

    /// A node and all below it, each with its transform to world space.
    fn subtree(&self, top: usize) -> impl Iterator<Item = (&Node, Mat4)> {
        let nodes = &self.container.root.nodes;
        let world_from_parent = self
            .ancestors(top)
            .fold(Mat4::IDENTITY, |below, above| transform(&nodes[above]) * below);
        let mut pending = vec![(top, world_from_parent)];
        std::iter::from_fn(move || {
            let (index, world_from_parent) = pending.pop()?;
            let world_from_node = world_from_parent * transform(&nodes[index]);
            pending.extend(children(&nodes[index]).rev().map(|child| (child, world_from_node)));
            Some((&nodes[index], world_from_node))
        })
    }

    fn texture(
        &mut self,
        image: Index<json::Image>,
        keeps_alpha: bool,
    ) -> Result<Option<Arc<Image>>, String> {
        let key = (image.value(), keeps_alpha);
        if self.textures.len() == MAX_TEXTURES && !self.textures.contains_key(&key) {
            return Err(format!(
                "it uses more than the limit of {MAX_TEXTURES} textures; join them into an atlas"
            ));
        }
        let texture = self.textures.entry(key).or_insert_with(|| {
            let warn = |cause| {
                let cause = format!("a texture is left out: {cause}");
                self.warnings.push(ModelError::new(self.path.as_deref(), cause).to_string());
            };
            texture::load(&self.container, image, keeps_alpha).map(Arc::new).map_err(warn).ok()
        });
        Ok(texture.clone())
    }
}

impl std::fmt::Debug for ModelFile {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("ModelFile").field("path", &self.path).finish_non_exhaustive()
    }
}

fn children(node: &Node) -> impl DoubleEndedIterator<Item = usize> {
    node.children.iter().flatten().map(Index::value)
}

/// Fails unless the nodes form trees, which every walk over them relies on.
fn find_parents(nodes: &[Node]) -> Result<Vec<Option<usize>>, String> {
    let mut parents = vec![None; nodes.len()];
    for (parent, child) in nodes
        .iter()
        .enumerate()
        .flat_map(|(parent, node)| children(node).map(move |child| (parent, child)))
    {
        let slot =
            parents.get_mut(child).ok_or_else(|| damaged(format!("there is no node {child}")))?;
        if slot.replace(parent).is_some() {
            return Err(damaged(format!("node {child} has two parents")));
        }
    }
    let mut pending: Vec<usize> =
        (0..nodes.len()).filter(|&node| parents[node].is_none()).collect();
    let mut reached = 0;
    while let Some(node) = pending.pop() {
        reached += 1;
        pending.extend(children(&nodes[node]));
    }
    if reached == nodes.len() { Ok(parents) } else { Err(damaged("its nodes form a cycle")) }
}

fn transform(node: &Node) -> Mat4 {
    let rotation = node.rotation.and_then(|rotation| glam::Vec4::from(rotation.0).try_normalize());
    let (scale, translation) =
        (node.scale.map_or(Vec3::ONE, Vec3::from), node.translation.map_or(Vec3::ZERO, Vec3::from));
    let composed = || {
        Mat4::from_scale_rotation_translation(
            scale,
            rotation.map_or(Quat::IDENTITY, Quat::from_vec4),
            translation,
        )
    };
    node.matrix.as_ref().map_or_else(composed, Mat4::from_cols_array)
}

fn merge(parts: &mut Vec<Mesh>, mesh: Mesh) {
    let look = |mesh: &Mesh| {
        let texture = mesh.texture.as_ref().map(Arc::as_ptr);
        (texture, mesh.wrap, mesh.alpha_cutoff, mesh.shading, mesh.double_sided)
    };
    let Some(part) = parts.iter_mut().find(|part| look(part) == look(&mesh)) else {
        return parts.push(mesh);
    };
    let first = part.vertices.len() as u32;
    part.triangles
        .extend(mesh.triangles.iter().map(|triangle| triangle.map(|corner| first + corner)));
    part.vertices.extend(mesh.vertices);
}

/// `None` if there is nothing to move.
fn stand_on_origin(parts: &mut [Mesh]) -> Option<()> {
    let corners = parts.iter().filter_map(Mesh::bounds).map(|corners| corners.map(Vec3::from));
    let [least, most] = corners.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])?;
    let foot = (least / 2.0 + most / 2.0).with_y(least.y);
    for vertex in parts.iter_mut().flat_map(|part| &mut part.vertices) {
        vertex.position = (Vec3::from(vertex.position) - foot).into();
    }
    Some(())
}
