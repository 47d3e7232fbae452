//! One frame of a view, ready for any back end.

use std::sync::Arc;

use sylva_render::{Drawing, Image, Renderer, Scene, Shot};

use crate::Error;

/// A drawing, over a 3D scene if the view has one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Picture {
    /// The scene and how to look at it; `None` for a flat view. Frames of one view share the scene.
    pub scene: Option<(Arc<Scene>, Shot)>,
    /// Labels, title and legend over the scene, or all of a flat view.
    pub drawing: Drawing,
}

impl Picture {
    pub(crate) fn flat(drawing: Drawing) -> Self {
        Self { scene: None, drawing }
    }

    pub(crate) fn spatial(scene: Arc<Scene>, shot: Shot, drawing: Drawing) -> Self {
        Self { scene: Some((scene, shot)), drawing }
    }

    /// The picture as pixels, `scale` of them to each of the frame's.
    pub fn to_image(&self, renderer: &mut Renderer, scale: f32) -> Result<Image, Error> {
        let Some((scene, shot)) = &self.scene else {
            return self.drawing.to_image(scale).map_err(Error::data);
        };
        let size = self.drawing.size().map(|side| (side * scale).round() as u32);
        let mut image = renderer.render(scene, shot, size)?;
        self.drawing.draw_over(&mut image, scale);
        Ok(image)
    }
}
