//! Moves a cloud's tags to their new places, so that the eye can follow them.

use std::sync::Arc;

use sylva_views::Picture;

const SECONDS: f32 = 0.4;

pub struct Transition {
    from: Arc<Picture>,
    seconds: f32,
    pub shown: Arc<Picture>,
}

impl Transition {
    pub fn new(from: Arc<Picture>) -> Self {
        Self { shown: Arc::clone(&from), from, seconds: 0.0 }
    }

    pub fn advance(&mut self, seconds: f32) {
        self.seconds += seconds;
    }

    pub fn has_ended(&self) -> bool {
        self.seconds >= SECONDS
    }

    /// It starts fast, since a window that is being resized starts a new glide every frame.
    pub fn redraw(&mut self, to: &Picture) {
        let mut shown = to.clone();
        shown.drawing = to
            .drawing
            .moving_from(&self.from.drawing, 1.0 - (1.0 - self.seconds / SECONDS).powi(3));
        self.shown = Arc::new(shown);
    }
}
