//! What changes from one redraw to the next.

use sylva_dataset::Selection;
use sylva_render::Camera;

/// Size, camera, time and selection. A picture is a pure function of a view and a frame.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// Width and height, in pixels before any scale factor.
    pub size: [f32; 2],
    /// The camera of a 3D view; `None` for the view's own.
    pub camera: Option<Camera>,
    /// How much a flat view is enlarged about the top left corner; 1 shows all of it.
    pub zoom: f32,
    /// How far a flat view is moved after that, in pixels.
    pub pan: [f32; 2],
    /// The progress through all revisions, from 0 to 1. The default is 1, the last one. At the time
    /// of a revision, the picture describes the step that led to it.
    pub time: f32,
    /// The items that stand out; the others are dimmed. A whole part, topic or folder is named,
    /// and so is a single item, which also shows its links.
    pub highlight: Option<Selection>,
    /// The forest's water level from 0 to 1, in place of the spec's.
    pub water_level: Option<f32>,
    /// Whether to draw the title and legend, and leave room for them.
    pub chrome: bool,
}

impl Default for Frame {
    fn default() -> Self {
        Self::new([1920.0, 1080.0])
    }
}

impl Frame {
    /// The whole view at its last revision, with nothing highlighted.
    pub fn new(size: [f32; 2]) -> Self {
        Self {
            size,
            camera: None,
            zoom: 1.0,
            pan: [0.0; 2],
            time: 1.0,
            highlight: None,
            water_level: None,
            chrome: true,
        }
    }

    /// Sets the [`camera`](Self::camera).
    #[must_use]
    pub fn with_camera(self, camera: Camera) -> Self {
        Self { camera: Some(camera), ..self }
    }

    /// Sets [`zoom`](Self::zoom) and [`pan`](Self::pan).
    #[must_use]
    pub fn with_zoom(self, zoom: f32, pan: [f32; 2]) -> Self {
        Self { zoom, pan, ..self }
    }

    /// Sets the [`time`](Self::time).
    #[must_use]
    pub fn with_time(self, time: f32) -> Self {
        Self { time, ..self }
    }

    /// Sets the [`highlight`](Self::highlight).
    #[must_use]
    pub fn with_highlight(self, items: Selection) -> Self {
        Self { highlight: Some(items), ..self }
    }

    /// Sets the [`water_level`](Self::water_level).
    #[must_use]
    pub fn with_water_level(self, level: f32) -> Self {
        Self { water_level: Some(level), ..self }
    }

    /// Sets whether there is [`chrome`](Self::chrome).
    #[must_use]
    pub fn with_chrome(self, chrome: bool) -> Self {
        Self { chrome, ..self }
    }

    /// The factor on text and margins that keeps them in proportion to the picture, and legible.
    pub(crate) fn text_scale(&self) -> f32 {
        let [long, short] = [self.size[0].max(self.size[1]), self.size[0].min(self.size[1])];
        let proportional = (long / 1500.0).min(short / 850.0);
        proportional.max(0.8_f32.min(short / 420.0)).max(0.05)
    }

    /// Where a point of the unzoomed flat picture appears.
    pub(crate) fn zoomed(&self, point: [f32; 2]) -> [f32; 2] {
        [0, 1].map(|axis| point[axis] * self.zoom + self.pan[axis])
    }

    /// With `revisions` states, the earlier of the two around this time, and the progress from it. The
    /// time of a revision is the end of the step that leads to it.
    pub(crate) fn step(&self, revisions: usize) -> (usize, f32) {
        /// A time such as a third has no exact float.
        const SLACK: f32 = 1e-4;
        let steps = revisions.saturating_sub(1).max(1);
        let position =
            if self.time.is_nan() { 1.0 } else { self.time.clamp(0.0, 1.0) } * steps as f32;
        let step = ((position - SLACK) as usize).min(steps - 1);
        (step, (position - step as f32).min(1.0))
    }

    /// Of so many revisions, the one that this time has reached or is on its way to, counted from 0.
    /// A picture describes the step that leads to it.
    pub fn revision(&self, revisions: usize) -> usize {
        let (step, progress) = self.step(revisions);
        (step + usize::from(progress > 0.0)).min(revisions.saturating_sub(1))
    }
}
