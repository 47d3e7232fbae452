//! The scene: plain data that every back end draws.

mod batch;
mod environment;
mod glow;
mod mesh;

pub use batch::{Batch, Growth, Instance};
pub use environment::{Light, Water};
pub use glow::{Line, Sprite, Volume};
pub use mesh::{Mesh, Shading, Vertex};

use crate::{Color, Shot};

/// What there is to see. Build it once and draw it with many [`Shot`]s: a renderer uploads it
/// again only after something was added.
#[derive(Clone, Debug)]
pub struct Scene {
    /// The color behind everything; above the horizon, if there is water.
    pub background: Color,
    /// The light on solid things.
    pub light: Light,
    /// The look of the water, in shots that have a water level.
    pub water: Water,
    /// Whether edges are smoothed. Without, each pixel shows what lies at its center.
    pub antialias: bool,
    batches: Vec<Batch>,
    sprites: Vec<Sprite>,
    lines: Vec<Line>,
    volumes: Vec<Volume>,
}

/// What lies under a place in the picture.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hit {
    /// Its pick id; `None` for things without one, such as ground and water.
    pub id: Option<u32>,
    /// The point that was hit.
    pub position: [f32; 3],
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
            batches: Vec::new(),
            sprites: Vec::new(),
            lines: Vec::new(),
            volumes: Vec::new(),
        }
    }

    /// Adds a mesh with its instances.
    pub fn add_batch(&mut self, batch: Batch) {
        self.batches.push(batch);
    }

    /// Adds points of light.
    pub fn add_sprites(&mut self, sprites: impl IntoIterator<Item = Sprite>) {
        self.sprites.extend(sprites);
    }

    /// Adds lines.
    pub fn add_lines(&mut self, lines: impl IntoIterator<Item = Line>) {
        self.lines.extend(lines);
    }

    /// Adds a box of fog.
    pub fn add_volume(&mut self, volume: Volume) {
        self.volumes.push(volume);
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

    /// What a shot shows at `pixel` of a picture of `size`.
    pub fn pick(&self, shot: &Shot, pixel: [f32; 2], size: [f32; 2]) -> Option<Hit> {
        let position = shot.camera.ray(pixel, size).at_height(shot.water_level?)?;
        Some(Hit { id: None, position })
    }
}
