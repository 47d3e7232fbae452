//! The scene: plain data that every back end draws.

mod batch;
mod environment;
mod glow;
mod mesh;

use std::sync::{Arc, OnceLock};

pub use batch::{Batch, Growth, Instance};
pub use environment::{Light, Water};
pub use glow::{Line, Sprite, Volume};
pub use mesh::{Mesh, Shading, Vertex, Wrap};

use crate::pick::PickTree;
use crate::prepare::Prepared;
use crate::{Color, Cuboid, CuboidStyle};

/// What there is to see. Build it once and draw it with many [`Shot`](crate::Shot)s: a renderer uploads it
/// again only after something was added.
#[derive(Clone, Debug)]
pub struct Scene {
    /// The color behind everything; above the horizon, if there is water. Alpha is ignored.
    pub background: Color,
    /// The light on solid things.
    pub light: Light,
    /// The look of the water, in shots that have a water level.
    pub water: Water,
    /// Whether edges are smoothed. Without, each pixel shows what lies at its center.
    pub antialias: bool,
    /// How cuboids show their change.
    pub cuboid_style: CuboidStyle,
    /// How much cuboids darken along their edges, from 0 to 1, which tells equal neighbors apart.
    pub outline: f32,
    batches: Vec<Batch>,
    cuboids: Vec<Cuboid>,
    sprites: Vec<Sprite>,
    lines: Vec<Line>,
    volumes: Vec<Volume>,
    derived: Derived,
}

/// What is worked out from a scene's contents on first use.
#[derive(Clone, Debug, Default)]
struct Derived {
    prepared: OnceLock<Arc<Prepared>>,
    pick_tree: OnceLock<Arc<PickTree>>,
}

impl Default for Scene {
    fn default() -> Self {
        Self::new(Color::WHITE)
    }
}

impl Scene {
    /// An empty scene in the default light.
    pub fn new(background: Color) -> Self {
        Self {
            background,
            light: Light::default(),
            water: Water::default(),
            antialias: true,
            cuboid_style: CuboidStyle::default(),
            outline: 0.3,
            derived: Derived::default(),
            cuboids: Vec::new(),
            batches: Vec::new(),
            sprites: Vec::new(),
            lines: Vec::new(),
            volumes: Vec::new(),
        }
    }

    /// Adds a mesh with its instances.
    pub fn add_batch(&mut self, batch: Batch) {
        self.batches.push(batch);
        self.derived = Derived::default();
    }

    /// Adds boxes that change with time. One whose `pick` is `u32::MAX` has no id.
    pub fn add_cuboids(&mut self, cuboids: impl IntoIterator<Item = Cuboid>) {
        self.cuboids.extend(cuboids);
        self.derived = Derived::default();
    }

    /// Adds points of light.
    pub fn add_sprites(&mut self, sprites: impl IntoIterator<Item = Sprite>) {
        self.sprites.extend(sprites);
        self.derived = Derived::default();
    }

    /// Adds lines.
    pub fn add_lines(&mut self, lines: impl IntoIterator<Item = Line>) {
        self.lines.extend(lines);
        self.derived = Derived::default();
    }

    /// Adds a box of fog.
    pub fn add_volume(&mut self, volume: Volume) {
        self.volumes.push(volume);
        self.derived = Derived::default();
    }

    /// The meshes with their instances.
    pub fn batches(&self) -> &[Batch] {
        &self.batches
    }

    /// The points of light.
    pub fn sprites(&self) -> &[Sprite] {
        &self.sprites
    }

    /// The lines.
    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    /// The boxes of fog.
    pub fn volumes(&self) -> &[Volume] {
        &self.volumes
    }

    /// The boxes that change with time.
    pub fn cuboids(&self) -> &[Cuboid] {
        &self.cuboids
    }

    pub(crate) fn prepared(&self) -> &Prepared {
        self.derived.prepared.get_or_init(|| Arc::new(Prepared::new(self)))
    }

    pub(crate) fn pick_tree(&self) -> &PickTree {
        self.derived.pick_tree.get_or_init(|| Arc::new(PickTree::new(self)))
    }
}
