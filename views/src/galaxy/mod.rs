//! The galaxy: a star for each item, and a nebula around each cluster.
//!
//! `sky` arranges, and `body` gives each nebula its shape. `stars` and `tints` decide how things look.
//! From those, `scene` builds what is drawn, and `names` labels it.

mod body;
mod description;
mod glow;
mod legend;
mod names;
mod scene;
mod sky;
mod stars;
mod tints;

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub(crate) use description::DESCRIPTION;
use sylva_dataset::Selection;
use sylva_render::{Camera, Rect, Scene, Shot};

use self::names::Sight;
use self::sky::{Sky, last_revision};
use self::stars::Stars;
use self::tints::Tints;
use crate::chrome::Chrome;
use crate::context::Context;
use crate::focus::Focus;
use crate::places::aimed_at;
use crate::regions::{District, Landmarks, districts, heart, leading};
use crate::view::{Arranged, Encoded};
use crate::{Error, Frame, Picture, Target};

const SECONDS_A_STEP: f32 = 1.2;
const FIELD_OF_VIEW: f32 = 0.6;
/// Scenes are large, so only the last few are kept.
const KEPT_SCENES: usize = 3;

/// A stretch of time that one scene serves.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Moment {
    /// Stars are on their way from this revision to the next.
    step: usize,
    /// The nearer of the two, whose nebulae show.
    revision: usize,
}

struct Galaxy {
    context: Arc<Context>,
    sky: Arc<Sky>,
    stars: Stars,
    tints: Tints,
    chrome: Chrome,
    landmarks: Landmarks,
    /// Each with the place of its name.
    districts: Vec<(District, [f32; 3])>,
    /// The items that the `aim` option names.
    aimed: Selection,
    /// Points that the camera keeps in view.
    outline: Vec<[f32; 3]>,
    scenes: Mutex<VecDeque<(Moment, Arc<Scene>)>>,
}

impl Arranged for Sky {
    fn encode(self: Arc<Self>, context: &Arc<Context>) -> Result<Box<dyn Encoded>, Error> {
        let tints = Tints::new(context, &self)?;
        let stars = Stars::new(context, &self, &tints)?;
        let subtitle =
            format!("{} · {}", Chrome::item_count(context), description::subtitle(context));
        let aimed = context.text("aim").map(|aim| aimed_at(context, aim)).transpose()?;
        let place = |district: District| {
            let stars: Vec<_> = district.core.iter().map(|&item| self.position(item)).collect();
            (district, heart(&stars))
        };
        let districts =
            districts(context, "nebula", &leading(context))?.into_iter().map(place).collect();
        let mut galaxy = Galaxy {
            chrome: Chrome::new(context, &subtitle, legend::build(context, &self, &stars, &tints))
                .with_steps(context, context.question()),
            landmarks: Landmarks::new(context)?,
            districts,
            aimed: aimed.unwrap_or_default(),
            context: Arc::clone(context),
            sky: self,
            stars,
            tints,
            outline: Vec::new(),
            scenes: Mutex::default(),
        };
        galaxy.outline = galaxy.sky.outline(&if galaxy.aimed.is_empty() {
            Selection::all(context.dataset.len())
        } else {
            galaxy.aimed.union(&galaxy.linked_to(&galaxy.aimed, last_revision(context)))
        });
        Ok(Box::new(galaxy))
    }
}

fn fit(camera: Camera, points: &[[f32; 3]], frame: &Frame, area: Rect) -> Camera {
    camera.fit(points, frame.size, [area.min[0], area.min[1], area.max[0], area.max[1]])
}

impl Galaxy {
    fn nebula_pick(&self, nebula: usize) -> u32 {
        (self.context.dataset.len() + nebula) as u32
    }

    /// The nebulae and then the districts, in the order of their pick ids.
    fn regions(&self) -> impl Iterator<Item = (&str, &Selection)> {
        let nebulae = self.sky.nebulae.iter().map(|nebula| (&*nebula.name, &nebula.items));
        nebulae.chain(self.districts.iter().map(|(district, _)| (&*district.name, &district.items)))
    }

    /// The other stars that links lead to from these.
    fn linked_to(&self, items: &Selection, revision: usize) -> Selection {
        let touching = scene::edges(self, revision)
            .map(|edge| [edge.source, edge.target])
            .filter(|ends| ends.iter().any(|&end| items.contains(end)));
        touching.flatten().filter(|&end| !items.contains(end)).collect()
    }

    fn kept_scenes(&self) -> MutexGuard<'_, VecDeque<(Moment, Arc<Scene>)>> {
        self.scenes.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn scene(&self, moment: Moment) -> Arc<Scene> {
        if let Some((_, scene)) = self.kept_scenes().iter().find(|(kept, _)| *kept == moment) {
            return Arc::clone(scene);
        }
        let scene = Arc::new(scene::build(self, moment));
        let mut kept = self.kept_scenes();
        kept.push_front((moment, Arc::clone(&scene)));
        kept.truncate(KEPT_SCENES);
        scene
    }

    /// The ids of the items, and of the nebulae that hold any of them.
    fn picks_of(&self, items: &Selection) -> impl Iterator<Item = u32> {
        let nebulae = self.sky.nebulae.iter().enumerate();
        let holding =
            nebulae.filter(|(_, nebula)| nebula.items.iter().any(|item| items.contains(item)));
        let stars = items.iter().map(|item| item.index() as u32);
        stars.chain(holding.map(|(index, _)| self.nebula_pick(index)))
    }

    /// Looks from the angles that the spec gives, from no distance in particular.
    fn unfitted_camera(&self) -> Camera {
        let angle = |option: &str| self.context.number(option).unwrap_or_default().to_radians();
        Camera::new([0.0; 3], angle("yaw"), angle("pitch"), 1.0).with_field_of_view(FIELD_OF_VIEW)
    }

    fn home_camera(&self, frame: &Frame) -> Camera {
        let fitted = |area: Rect| fit(self.unfitted_camera(), &self.outline, frame, area);
        let mut camera = fitted(self.chrome.roomiest_area(frame, |area| {
            let (camera, reach) = (fitted(area), [60.0 * frame.text_scale(); 2]);
            let stars = self.landmarks.items.iter().step_by(self.landmarks.items.len() / 500 + 1);
            let points = stars.map(|&item| self.sky.position(item)).chain(self.outline.clone());
            let places = points.filter_map(|point| camera.project(point, frame.size));
            places.map(|[x, y, _]| Rect::from_center([x, y], reach)).collect()
        }));
        camera.distance /= self.context.number("zoom").unwrap_or(1.0);
        camera
    }
}

impl Encoded for Galaxy {
    fn picture(&self, frame: &Frame) -> Picture {
        let revisions = self.context.dataset.revisions();
        let (step, progress) = frame.step(revisions.len());
        let revision = (step + usize::from(progress >= 0.5)).min(last_revision(&self.context));
        let camera = frame.camera.unwrap_or_else(|| self.home_camera(frame));
        let mut shot = Shot::new(camera).with_time(progress);
        let has_arrows = self.context.choice("links") == "auto";
        let focus = Focus::new(&self.context, frame)
            .map(|focus| if has_arrows { focus.with_links() } else { focus });
        if let Some(items) = &frame.highlight {
            let linked = focus.as_ref().map(Focus::linked).unwrap_or_default();
            let stars = linked.iter().map(|item| item.index() as u32);
            shot = shot.with_highlight(self.picks_of(items).chain(stars));
        }
        let mut drawing = self.chrome.canvas(frame);
        let (focus, reached) = (focus.as_ref(), frame.revision(revisions.len()));
        Sight { galaxy: self, frame, focus, camera, revision: reached }.draw_names(&mut drawing);
        self.chrome.draw(&mut drawing, frame);
        Picture::spatial(self.scene(Moment { step, revision }), shot, drawing)
    }

    fn foreground(&self, step: usize) -> Option<Scene> {
        Some(scene::foreground(self, Moment { step, revision: step + 1 }))
    }

    fn chrome(&self) -> &Chrome {
        &self.chrome
    }

    fn group(&self, pick: u32) -> Option<Target> {
        let (name, items) = self.regions().nth(pick.checked_sub(self.nebula_pick(0))? as usize)?;
        Some(Target::group(name, items.clone()))
    }

    fn camera(&self, frame: &Frame, focus: Option<&Selection>) -> Option<Camera> {
        Some(match focus.filter(|items| !items.is_empty()) {
            Some(items) => {
                let camera = frame.camera.unwrap_or_else(|| self.unfitted_camera());
                fit(camera, &self.sky.outline(items), frame, self.chrome.area(frame))
            }
            None => self.home_camera(frame),
        })
    }

    fn duration(&self) -> Option<f32> {
        let steps = last_revision(&self.context);
        (steps > 0).then(|| (SECONDS_A_STEP * steps as f32).max(2.5))
    }
}
