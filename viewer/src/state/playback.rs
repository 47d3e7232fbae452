//! The place on the timeline.

use sylva_dataset::Dataset;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Playback {
    /// From 0, the first revision, to 1, the last.
    pub time: f32,
    pub is_playing: bool,
}

impl Playback {
    pub fn paused_at(time: f32) -> Self {
        Self { time: time.clamp(0.0, 1.0), is_playing: false }
    }

    /// At the last revision, or halfway between just two, where a treemap shows what changed.
    pub fn at_start_of(dataset: &Dataset) -> Self {
        Self::paused_at(if dataset.revisions().len() == 2 { 0.5 } else { 1.0 })
    }

    /// Plays or pauses. Playing from the end starts over.
    pub fn toggle(&mut self) {
        self.is_playing = !self.is_playing;
        if self.is_playing && self.time >= 1.0 {
            self.time = 0.0;
        }
    }

    /// `duration` is the seconds that the whole timeline takes, if there is one.
    pub fn advance(&mut self, seconds: f32, duration: Option<f32>) {
        if self.is_playing {
            self.time = duration.map_or(1.0, |duration| (self.time + seconds / duration).min(1.0));
            self.is_playing = self.time < 1.0;
        }
    }
}
