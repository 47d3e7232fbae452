//! Films: a view through its revisions, or on a turntable.

use std::f32::consts::TAU;

use anyhow::Result;
use sylva_render::{AnimationWriter, Camera, Image};
use sylva_views::{Frame, View};

use super::flags::number_from;
use super::{PictureFlags, still};
use crate::exit::misuse;
use crate::{interrupt, progress};

const SECONDS_PER_TURN: f32 = 6.0;
/// How long the first and the last revision stay, so that a loop can be read.
const PAUSE_SECONDS: f32 = 1.0;
/// A camera that just fits the scene from the front would crop it from other sides.
const TURNING_ROOM: f32 = 1.15;

#[derive(clap::Args)]
#[command(next_help_heading = "Change over time")]
pub(super) struct AnimationFlags {
    /// The moment of a still, from 0 (the first revision) to 1 (the last)
    #[arg(long, value_name = "T", value_parser = number_from(0.0, 1.0))]
    pub at: Option<f32>,
    /// Turn the camera once around. An animation with no revisions always does
    #[arg(long)]
    turntable: bool,
    /// The length of an animation
    #[arg(long, value_parser = number_from(0.1, 600.0))]
    seconds: Option<f32>,
    /// Frames a second
    #[arg(long, default_value = "15", value_parser = number_from(1.0, 50.0))]
    fps: f32,
}

impl AnimationFlags {
    pub fn film<'a>(
        &self,
        view: &'a View,
        frame: Frame,
        flags: &'a PictureFlags,
    ) -> Result<Film<'a>> {
        let playing = view.duration().filter(|_| self.at.is_none());
        let is_flat = still::checked_picture(view, &frame).scene.is_none();
        let turning = if self.turntable || playing.is_none() {
            let nothing_moves = || {
                misuse(
                    "a flat view cannot turn; draw it as .png or .svg, or animate revisions with --from",
                )
            };
            Some(view.camera(&frame).ok_or_else(nothing_moves)?)
        } else {
            None
        };
        let natural = playing.map_or(SECONDS_PER_TURN, |seconds| seconds + 2.0 * PAUSE_SECONDS);
        let count = ((self.seconds.unwrap_or(natural) * self.fps).round() as u32).max(2);
        let pause = playing.map(|_| PAUSE_SECONDS / natural);
        Ok(Film { view, frame, flags, is_flat, turning, pause, count, fps: self.fps })
    }
}

pub(super) struct Film<'a> {
    view: &'a View,
    frame: Frame,
    flags: &'a PictureFlags,
    is_flat: bool,
    turning: Option<Camera>,
    /// The share of the film for which time stands still at either end; `None` if it always does.
    pause: Option<f32>,
    count: u32,
    pub fps: f32,
}

impl Film<'_> {
    pub fn size(&self) -> [u32; 2] {
        self.frame.size.map(|side| (side * self.flags.scale).round() as u32)
    }

    pub fn gif(&self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.encode(AnimationWriter::gif(&mut bytes, self.size(), self.fps)?)?;
        Ok(bytes)
    }

    pub fn apng(&self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.encode(AnimationWriter::apng(&mut bytes, self.size(), self.fps, self.count)?)?;
        Ok(bytes)
    }

    fn encode(&self, mut writer: AnimationWriter<&mut Vec<u8>>) -> Result<()> {
        self.play(|image| Ok(writer.push(image)?))?;
        Ok(writer.finish()?)
    }

    /// Draws each frame, or repeats the one before if nothing has changed.
    pub fn play(&self, mut show: impl FnMut(&Image) -> Result<()>) -> Result<()> {
        let mut renderer = self.flags.renderer(self.is_flat)?;
        let mut last: Option<(Frame, Image)> = None;
        for index in 0..self.count {
            interrupt::check()?;
            progress::show("Drawing", index.into(), Some(self.count.into()));
            let frame = self.frame_at(index);
            let image = match last.take() {
                Some((before, image)) if before == frame => image,
                _ => self.view.picture(&frame).to_image(&mut renderer, self.flags.scale)?,
            };
            show(&image)?;
            last = Some((frame, image));
        }
        Ok(())
    }

    fn frame_at(&self, index: u32) -> Frame {
        let mut frame = self.frame.clone();
        if let Some(pause) = self.pause {
            let share = index as f32 / (self.count - 1) as f32;
            frame.time = ((share - pause) / (1.0 - 2.0 * pause)).clamp(0.0, 1.0);
        }
        if let Some(mut camera) = self.turning {
            camera.yaw += TAU * index as f32 / self.count as f32;
            camera.distance *= TURNING_ROOM;
            frame.camera = Some(camera);
        }
        frame
    }
}
