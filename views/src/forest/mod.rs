//! The forest: a tree for each item, on islands that rise where items crowd.
//!
//! `land` arranges. `styling` decides how each tree looks, and `stand` where it stands at one time. From
//! those, `scene` builds the 3D forest and `flat` draws the map.

mod description;
mod flat;
mod ground_mesh;
mod groves;
mod land;
mod legend;
mod models;
mod names;
mod scene;
mod scenery;
mod selection;
mod species;
mod stand;
mod styling;
mod symbol;
mod tree_mesh;

use std::sync::{Arc, OnceLock};

pub(crate) use description::DESCRIPTION;
use sylva_dataset::{ItemId, Selection, counted};
use sylva_render::{Camera, Rect, Scene, Shot};

use self::land::Land;
use self::names::Names;
use self::stand::Stand;
use self::styling::Styling;
use crate::chrome::Chrome;
use crate::context::Context;
use crate::focus::Focus;
use crate::places;
use crate::view::{Arranged, Encoded};
use crate::{Error, Frame, Picture, Target};

const FIELD_OF_VIEW: f32 = 0.38;
/// In degrees. Lower, trees hide each other; higher, their silhouettes are lost.
const PITCHES: [f32; 2] = [38.0, 52.0];
const SECONDS_A_STEP: f32 = 1.2;
/// How much land stays in view around what the camera is aimed at, in cells.
const AIM_MARGIN: f32 = 8.0;

struct Forest {
    context: Arc<Context>,
    land: Arc<Land>,
    styling: Styling,
    names: Names,
    chrome: Chrome,
    water_level: f32,
    /// Points that the camera keeps in view.
    outline: Vec<[f32; 3]>,
    /// One for each step between revisions, built when first shown.
    steps: Vec<Step>,
    ground: OnceLock<Arc<sylva_render::Mesh>>,
}

#[derive(Default)]
struct Step {
    stand: OnceLock<Stand>,
    scene: OnceLock<Arc<Scene>>,
}

impl Arranged for Land {
    fn encode(self: Arc<Self>, context: &Arc<Context>) -> Result<Box<dyn Encoded>, Error> {
        let water_level = context.number("water").unwrap_or_default();
        let styling = Styling::new(context, &self)?;
        let names = Names::new(context, &self, &styling)?;
        let submerged =
            context.shown.iter().filter(|&item| self.elevation(item) <= water_level).count();
        let mut subtitle =
            format!("{} · {}", Chrome::item_count(context), description::subtitle(context));
        if submerged > 0 {
            subtitle += &format!(" · {submerged} under water");
            context.warn(format!(
                "the water hides {}; lower it to see them",
                counted(submerged, context.dataset.unit())
            ));
        }
        let outline = match context.text("aim") {
            Some(aim) => self.surroundings(&places::aimed_at(context, aim)?, AIM_MARGIN),
            None => self.outline(),
        };
        Ok(Box::new(Forest {
            chrome: Chrome::new(context, &subtitle, legend::build(context, &styling))
                .with_steps(context, context.question()),
            steps: (1..context.dataset.revisions().len().max(2)).map(|_| Step::default()).collect(),
            context: Arc::clone(context),
            land: self,
            styling,
            names,
            water_level,
            outline,
            ground: OnceLock::new(),
        }))
    }
}

fn fit(camera: Camera, points: &[[f32; 3]], frame: &Frame, area: Rect) -> Camera {
    camera.fit(points, frame.size, [area.min[0], area.min[1], area.max[0], area.max[1]])
}

impl Forest {
    fn stand(&self, step: usize) -> &Stand {
        self.steps[step]
            .stand
            .get_or_init(|| Stand::new(&self.context, &self.land, &self.styling, step))
    }

    fn level_camera(&self, frame: &Frame) -> Camera {
        let angle = |option: &str| self.context.number(option).map(f32::to_radians);
        let pitch = angle("pitch").unwrap_or_else(|| self.filling_pitch(frame));
        Camera::new([0.0; 3], angle("yaw").unwrap_or_default(), pitch, 1.0)
            .with_field_of_view(FIELD_OF_VIEW)
    }

    /// The pitch that foreshortens the land to the shape of the picture.
    fn filling_pitch(&self, frame: &Frame) -> f32 {
        let area = self.chrome.area(frame);
        let land = Rect::around(self.outline.iter().map(|&[x, _, z]| [x, z])).unwrap_or(area);
        let foreshortening = land.width() / land.height() * area.height() / area.width();
        foreshortening.min(1.0).asin().clamp(PITCHES[0].to_radians(), PITCHES[1].to_radians())
    }

    fn home_camera(&self, frame: &Frame) -> Camera {
        let fitted = |area: Rect| fit(self.level_camera(frame), &self.outline, frame, area);
        let area = self.chrome.roomiest_area(frame, |area| {
            let camera = fitted(area);
            let reach = 3.0
                * camera.pixels_per_unit(camera.target, frame.size)
                * self.land.bandwidth.max(1.0);
            let places = self.land.samples().filter_map(|point| camera.project(point, frame.size));
            places.map(|[x, y, _]| Rect::from_center([x, y], [reach; 2])).collect()
        });
        let mut camera = fitted(area);
        camera.distance /= self.context.number("zoom").unwrap_or(1.0);
        camera
    }

    fn spatial_picture(
        &self,
        frame: &Frame,
        step: usize,
        progress: f32,
        water_level: f32,
    ) -> Picture {
        let stand = self.stand(step);
        let scene = self.steps[step].scene.get_or_init(|| Arc::new(scene::build(self, stand)));
        let camera = frame.camera.unwrap_or_else(|| self.home_camera(frame));
        let mut shot =
            Shot::new(camera).with_time(progress).with_water_level(water_level * self.land.relief);
        let focus = Focus::new(&self.context, frame).map(Focus::with_links);
        if frame.highlight.is_some() {
            let items = &focus.as_ref().map(Focus::lit).unwrap_or_default();
            shot = shot.with_highlight(
                items
                    .iter()
                    .map(|item| item.index() as u32)
                    .chain(self.land.blocks.picks_of(items)),
            );
        }
        let mut drawing = self.chrome.canvas(frame);
        let project = |point| camera.project(point, frame.size).map(|[x, y, _]| [x, y]);
        let cell_pixels = camera.pixels_per_unit(camera.target, frame.size);
        let sight = names::Sight {
            frame,
            focus: focus.as_ref(),
            project: &project,
            cell_pixels,
            water_level,
            progress,
        };
        self.names.draw(self, stand, &sight, &mut drawing);
        Picture::spatial(Arc::clone(scene), shot, drawing)
    }
}

impl Encoded for Forest {
    fn picture(&self, frame: &Frame) -> Picture {
        let (step, progress) = frame.step(self.context.dataset.revisions().len());
        let water_level = frame.water_level.unwrap_or(self.water_level);
        let mut picture = if self.context.flag("flat") {
            Picture::flat(flat::draw(self, self.stand(step), frame, progress, water_level))
        } else {
            self.spatial_picture(frame, step, progress, water_level)
        };
        self.chrome.draw(&mut picture.drawing, frame);
        picture
    }

    fn foreground(&self, step: usize) -> Option<Scene> {
        let stand = Stand::new(&self.context, &self.land, &self.styling, step);
        Some(scene::plant(self, &stand, Scene::new(self.context.theme.background)))
    }

    fn extra_channels(&self) -> &[String] {
        self.styling.models.as_ref().map_or(&[], |models| models.set.attributes())
    }

    fn chrome(&self) -> &Chrome {
        &self.chrome
    }

    fn group(&self, pick: u32) -> Option<Target> {
        self.names.region(pick).or_else(|| {
            let members = self.land.blocks.members(pick)?;
            let items = members
                .iter()
                .copied()
                .filter(|&item: &ItemId| self.context.shown.contains(item))
                .collect();
            Some(Target::group(
                format!("a grove of {}", counted(members.len(), self.context.dataset.unit())),
                items,
            ))
        })
    }

    fn camera(&self, frame: &Frame, focus: Option<&Selection>) -> Option<Camera> {
        (!self.context.flag("flat")).then(|| match focus.filter(|items| !items.is_empty()) {
            Some(items) => {
                let from = frame.camera.unwrap_or_else(|| self.level_camera(frame));
                fit(
                    from,
                    &self.land.surroundings(items, AIM_MARGIN),
                    frame,
                    self.chrome.area(frame),
                )
            }

            None => self.home_camera(frame),
        })
    }

    fn duration(&self) -> Option<f32> {
        (self.context.dataset.revisions().len() > 1)
            .then(|| (SECONDS_A_STEP * self.steps.len() as f32).max(2.5))
    }
}
