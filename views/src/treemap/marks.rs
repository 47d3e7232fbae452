//! The encoded treemap, and its frames.

use std::sync::{Arc, Mutex, PoisonError};

use sylva_dataset::Selection;
use sylva_render::{Camera, Shot};

use super::folders::State;
use super::labels::Sight;
use super::look::Scales;
use super::plan::Plan;
use super::schedule::Schedule;
use super::skyline::{Skyline, surroundings};
use super::step::Step;
use super::{flat, key};
use crate::chrome::Chrome;
use crate::context::Context;
use crate::focus::Focus;
use crate::places::aimed_at;
use crate::view::Encoded;
use crate::{Error, Frame, Picture, Target};

const FIELD_OF_VIEW_DEGREES: f32 = 20.0;
/// The seconds for a single step, and for each of many.
const STEP_SECONDS: [f32; 2] = [2.5, 0.8];

pub(super) struct Marks {
    pub plan: Arc<Plan>,
    pub context: Arc<Context>,
    pub scales: Scales,
    pub schedule: Schedule,
    pub chrome: Chrome,
    pub skyline: Skyline,
    /// What the camera must see in every revision.
    outline: Vec<[f32; 3]>,
    /// The step last shown. Keeping one at a time makes memory follow items, not revisions.
    recent: Mutex<Option<(usize, Arc<Step>)>>,
}

impl Marks {
    pub fn new(plan: Arc<Plan>, context: Arc<Context>) -> Result<Self, Error> {
        let scales = Scales::new(&context)?;
        let chrome = key::chrome(&plan, &scales, &context);
        let (schedule, skyline) =
            (Schedule::new(&context)?, Skyline::new(&plan, &scales, &context));
        let outline = match context.text("aim") {
            Some(aim) => surroundings(&plan, &scales, &context, &aimed_at(&context, aim)?),
            None => skyline.outline(),
        };
        Ok(Self {
            plan,
            context,
            scales,
            schedule,
            chrome,
            skyline,
            outline,
            recent: Mutex::default(),
        })
    }

    pub fn label_count(&self) -> usize {
        self.context.count("labels").unwrap_or(0)
    }

    pub fn folder_pick(&self, folder: usize) -> u32 {
        (self.context.dataset.len() + folder) as u32
    }

    /// The frame's step, and the progress through it.
    fn step(&self, frame: &Frame) -> (Arc<Step>, f32) {
        let (index, progress) = frame.step(State::count(&self.context.dataset));
        let mut recent = self.recent.lock().unwrap_or_else(PoisonError::into_inner);
        recent.take_if(|(known, _)| *known != index);
        let (_, step) = recent.get_or_insert_with(|| (index, Arc::new(Step::new(self, index))));
        (Arc::clone(step), progress)
    }

    fn fitted(&self, camera: Camera, points: &[[f32; 3]], frame: &Frame) -> Camera {
        let area = self.chrome.area(frame);
        camera.fit(points, frame.size, [area.min[0], area.min[1], area.max[0], area.max[1]])
    }

    fn own_camera(&self, frame: &Frame) -> Camera {
        let angle = |option| self.context.number(option).unwrap_or_default().to_radians();
        let camera = Camera::new([0.0; 3], angle("yaw"), angle("pitch"), 1.0)
            .with_field_of_view(FIELD_OF_VIEW_DEGREES.to_radians());
        let mut camera = self.fitted(camera, &self.outline, frame);
        camera.distance /= self.context.number("zoom").unwrap_or(1.0);
        camera
    }
}

impl Encoded for Marks {
    fn picture(&self, frame: &Frame) -> Picture {
        let (step, progress) = self.step(frame);
        let mut drawing = self.chrome.canvas(frame);
        let focus = Focus::new(&self.context, frame).map(Focus::with_links);
        let lit =
            frame.highlight.as_ref().map(|_| focus.as_ref().map(Focus::lit).unwrap_or_default());
        let (focus, lit) = (focus.as_ref(), lit.as_ref());
        let unseen = Sight {
            marks: self,
            step: &step,
            time: progress,
            frame,
            focus,
            lit,
            eye: None,
            project: &|_| None,
        };
        let shot = if self.context.flag("flat") {
            drawing = drawing.with_background(self.context.theme.background);
            flat::draw(&unseen, &mut drawing);
            None
        } else {
            let mut shot = Shot::new(frame.camera.unwrap_or_else(|| self.own_camera(frame)))
                .with_time(progress);
            shot.highlight = lit.map(|items| {
                let folders = self
                    .plan
                    .folders
                    .holding(items)
                    .into_iter()
                    .map(|folder| self.context.dataset.len() + folder);
                items
                    .iter()
                    .map(|item| item.index())
                    .chain(folders)
                    .map(|pick| pick as u32)
                    .collect()
            });
            let project = |point| shot.camera.project(point, frame.size).map(|[x, y, _]| [x, y]);
            let eye = Some(shot.camera.eye());
            Sight { eye, project: &project, ..unseen }.draw_labels(&mut drawing);
            Some(shot)
        };
        self.chrome.draw(&mut drawing, frame);
        match shot {
            Some(shot) => Picture::spatial(Arc::clone(&step.scene), shot, drawing),
            None => Picture::flat(drawing),
        }
    }

    fn chrome(&self) -> &Chrome {
        &self.chrome
    }

    fn group(&self, pick: u32) -> Option<Target> {
        let folders = &self.plan.folders;
        let folder = (pick as usize)
            .checked_sub(self.context.dataset.len())
            .filter(|&folder| folder < folders.folder_count())?;
        let path = Some(folders.path(folder)).filter(|path| !path.is_empty());
        Some(Target::group(
            path.unwrap_or_else(|| self.context.dataset.name().into()),
            folders.items_below(folder),
        ))
    }

    fn camera(&self, frame: &Frame, focus: Option<&Selection>) -> Option<Camera> {
        if self.context.flag("flat") {
            return None;
        }
        let Some(items) = focus else { return Some(self.own_camera(frame)) };
        let points = surroundings(&self.plan, &self.scales, &self.context, items);
        Some(self.fitted(frame.camera.unwrap_or_else(|| self.own_camera(frame)), &points, frame))
    }

    fn duration(&self) -> Option<f32> {
        let steps = State::count(&self.context.dataset) - 1;
        let usual = STEP_SECONDS[usize::from(steps > 1)] * self.schedule.slowness(&self.context);
        (steps > 0).then(|| steps as f32 * self.context.number("seconds").unwrap_or(usual))
    }
}
