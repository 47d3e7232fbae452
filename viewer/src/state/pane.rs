//! One view on the screen: its layout, where it looks, and its current picture.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use glam::Vec3;
use sylva_dataset::{Dataset, ItemId, Selection};
use sylva_render::{Camera, Rect};
use sylva_views::{Frame, Picture, Spec, Target, View, ViewKind};

use super::jobs::{Job, Waker, describe};
use super::navigation::{self, Flight, Gesture, Viewpoint};
use super::selection::Marks;
use super::transition::Transition;

/// How near a node must be, in points, for a drag to move it and not the view. It is as far
/// as views pick, so that whatever shows a tooltip can be dragged.
const NODE_REACH: f32 = 4.0;

/// The options after which the whole view is shown again: those that aim its own camera, and would do
/// nothing under another, and those that put everything elsewhere.
const CAMERA_OPTIONS: [&str; 8] =
    ["yaw", "pitch", "zoom", "aim", "layout", "edges", "rollup", "open"];

/// What the pointer has taken hold of.
#[derive(Clone, Copy, Debug)]
enum Hold {
    /// A point of the unzoomed flat picture.
    Sheet([f32; 2]),
    World(Vec3),
    /// A node of a force layout, by its pick id.
    Node(u32),
}

#[derive(Default)]
pub struct Pane {
    view: Option<Arc<View>>,
    /// The other kinds of view that the pane has shown, which makes switching back instant.
    parked: BTreeMap<ViewKind, Arc<View>>,
    /// What the latest job was asked for, whether it failed or not.
    requested: Option<(Arc<Dataset>, Spec)>,
    job: Job<View>,
    error: Option<String>,
    size: [f32; 2],
    viewpoint: Viewpoint,
    flight: Option<Flight>,
    /// The items that the flight is for.
    destination: Option<Selection>,
    hold: Option<Hold>,
    is_settling: bool,
    picture: Option<(Frame, Arc<Picture>)>,
    transition: Option<Transition>,
    is_stale: bool,
    picks: OnceCell<BTreeSet<u32>>,
}

impl Pane {
    /// The latest view that could be made. It lags behind the spec while another is being made.
    pub fn view(&self) -> Option<&Arc<View>> {
        self.view.as_ref()
    }

    /// The same `Arc` for as long as nothing in it changes.
    pub fn picture(&self) -> Option<&Arc<Picture>> {
        let gliding = self.transition.as_ref().map(|transition| &transition.shown);
        gliding.or(self.picture.as_ref().map(|(_, picture)| picture))
    }

    /// Why the spec cannot be shown.
    pub fn error(&self) -> Option<&str> {
        self.error.as_deref()
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_running()
    }

    pub fn is_moving(&self) -> bool {
        self.flight.is_some() || self.transition.is_some() || self.is_settling
    }

    pub fn size(&self) -> [f32; 2] {
        self.size
    }

    pub fn viewpoint(&self) -> Viewpoint {
        self.viewpoint
    }

    /// How much larger things appear than in the whole view.
    pub fn magnification(&self) -> f32 {
        let cameras = self.viewpoint.camera.and_then(|camera| Some((camera, self.home()?)));
        cameras.map_or(self.viewpoint.zoom, |(camera, home)| home.distance / camera.distance)
    }

    pub(super) fn frame(&self) -> Frame {
        let mut frame = Frame::new(self.size).with_zoom(self.viewpoint.zoom, self.viewpoint.pan);
        frame.camera = self.viewpoint.camera;
        frame
    }

    /// Keeps the middle of a zoomed flat view in the middle.
    pub(super) fn resize(&mut self, size: [f32; 2]) {
        self.viewpoint.pan =
            [0, 1].map(|axis| self.viewpoint.pan[axis] * size[axis] / self.size[axis].max(1.0));
        self.size = size;
        // The source pane opens just as a flight starts.
        if let Some(items) = self.destination.take().filter(|_| self.flight.is_some()) {
            self.fly_to(&items);
        }
    }

    /// Collects a finished view and starts on the next. Specs that come and go meanwhile are skipped.
    pub(super) fn follow(&mut self, dataset: &Arc<Dataset>, spec: Spec, waker: &Waker) {
        match self.job.take() {
            Some(Ok(view)) => self.show(Arc::new(view)),
            Some(Err(message)) => self.error = Some(message),
            None => {}
        }
        let is_like = |same: &dyn Fn(&Spec) -> bool| {
            self.requested
                .as_ref()
                .is_some_and(|(data, old)| Arc::ptr_eq(data, dataset) && same(old))
        };
        if is_like(&|old| *old == spec || (self.is_busy() && old.view() == spec.view())) {
            return;
        }
        self.requested = Some((Arc::clone(dataset), spec.clone()));
        self.error = None;
        self.parked.retain(|_, view| Arc::ptr_eq(view.dataset(), dataset));
        if let Some(old) = self.view.take_if(|view| view.spec().view() != spec.view()) {
            self.parked.insert(old.spec().view(), old);
            (self.picture, self.transition, self.viewpoint, self.flight, self.hold) =
                Default::default();
        }
        if let Some(parked) = self.parked.remove(&spec.view()) {
            self.show(parked);
        }
        let (dataset, base) = (
            Arc::clone(dataset),
            self.view.clone().filter(|view| Arc::ptr_eq(view.dataset(), dataset)),
        );
        self.job = match base {
            Some(base) if *base.spec() == spec => Job::default(),
            Some(base) => Job::start(waker, move || base.with_spec(&spec).map_err(describe)),
            None => Job::start(waker, move || View::new(dataset, &spec).map_err(describe)),
        };
    }

    fn show(&mut self, view: Arc<View>) {
        // New data under the same spec leaves the camera where it is.
        let is_another = |old: &Arc<View>| {
            (old.spec().filter() != view.spec().filter() && old.shown() != view.shown())
                || CAMERA_OPTIONS.iter().any(|name| old.option(name) != view.option(name))
        };
        if self.view.as_ref().is_some_and(is_another) {
            (self.viewpoint, self.flight) = Default::default();
        }
        (self.destination, self.picks) = Default::default();
        self.view = Some(view);
        self.is_stale = true;
    }

    pub(super) fn advance(&mut self, seconds: f32) {
        if let Some(flight) = &mut self.flight {
            self.viewpoint = flight.advance(seconds);
            self.flight.take_if(|flight| flight.has_landed());
        }
        self.transition.take_if(|transition| {
            transition.advance(seconds);
            transition.has_ended()
        });
        if self.is_settling {
            self.is_settling = self.view.as_mut().and_then(Arc::get_mut).is_some_and(View::tick);
            self.is_stale = true;
        }
    }

    /// Makes a new picture only if the frame or the view has changed.
    pub(super) fn redraw(&mut self, frame: Frame) {
        let is_current =
            !self.is_stale && self.picture.as_ref().is_some_and(|(old, _)| *old == frame);
        if let Some(view) = &self.view
            && !is_current
            && frame.size.iter().all(|&side| side >= 1.0)
        {
            let is_laid_out_anew = self.is_stale
                || self.picture.as_ref().is_some_and(|(old, _)| old.size != frame.size);
            if is_laid_out_anew && view.spec().view() == ViewKind::Cloud {
                self.transition = self.picture().cloned().map(Transition::new);
            }
            let picture = Arc::new(view.picture(&frame));
            (self.picture, self.is_stale) = (Some((frame, picture)), false);
        }
        if let Some((transition, (_, picture))) =
            self.transition.as_mut().zip(self.picture.as_ref())
        {
            transition.redraw(picture);
        }
    }

    pub(super) fn pick(&self, place: [f32; 2]) -> Option<Target> {
        self.view.as_ref()?.pick(self.picture()?, place)
    }

    /// The pick ids of a flat view's own marks, without the card that a selection adds.
    pub(super) fn picks(&self) -> Option<&BTreeSet<u32>> {
        let view = self.view.as_ref()?;
        Some(self.picks.get_or_init(|| {
            view.picture(&Frame::new(self.size)).drawing.ids().map(|(pick, _)| pick).collect()
        }))
    }

    pub(super) fn shows(&self, dataset: &Arc<Dataset>) -> bool {
        self.view.as_ref().is_some_and(|view| Arc::ptr_eq(view.dataset(), dataset))
    }

    pub(super) fn pick_in(&self, rect: Rect) -> Marks {
        let mut marks = Marks::default();
        let Some((view, picture)) = self.view.as_ref().zip(self.picture()) else { return marks };
        for pick in picture.drawing.ids_in(rect) {
            match item_of(view, pick) {
                Some(item) => marks.items.insert(item),
                None => marks.groups.extend(view.target(pick)),
            }
        }
        marks
    }

    /// The pick ids of these marks in ascending order, if the picture has them all.
    pub(super) fn picks_of(&self, marks: &Marks) -> Option<Vec<u32>> {
        let (view, picture) = self.view.as_ref().zip(self.picture())?;
        let labels: BTreeSet<&str> =
            marks.groups.iter().map(|group| group.label.as_str()).collect();
        let is_marked = |&pick: &u32| match item_of(view, pick) {
            Some(item) => marks.items.contains(item),
            None => view.target(pick).is_some_and(|group| labels.contains(group.label.as_str())),
        };
        let picks: BTreeSet<u32> =
            picture.drawing.ids().map(|(pick, _)| pick).filter(is_marked).collect();
        (picks.len() >= marks.len()).then(|| picks.into_iter().collect())
    }

    pub(super) fn fly_home(&mut self) {
        self.destination = None;
        self.flight = Some(Flight::new(self.viewpoint, Viewpoint::default(), self.home()));
    }

    pub(super) fn fly_to(&mut self, items: &Selection) {
        let Some(view) = &self.view else { return };
        let goal = view.camera_on(&self.frame(), items).map(Viewpoint::of).or_else(|| {
            let whole = view.picture(&Frame::new(self.size));
            let is_chosen = |pick| item_of(view, pick).is_some_and(|item| items.contains(item));
            // An item's first mark is its shape. Its label may lie far to one side.
            let mut seen = BTreeSet::new();
            let marks =
                whole.drawing.ids().filter(|&(pick, _)| is_chosen(pick) && seen.insert(pick));
            // Items with no mark of their own light up nodes or words, which the whole view has.
            let bounds = marks.map(|(_, bounds)| bounds).reduce(Rect::union);
            Some(bounds.map(|bounds| Viewpoint::framing(bounds, self.size)).unwrap_or_default())
        });
        self.flight = goal.map(|goal| Flight::new(self.viewpoint, goal, self.home()));
        self.destination = Some(items.clone());
    }

    pub(super) fn navigate(&mut self, gesture: Gesture) {
        self.flight = None;
        let middle = self.size.map(|side| side / 2.0);
        match gesture {
            Gesture::Grab(place) => {
                self.hold =
                    Some(self.grab_node(place).map_or_else(|| self.hold_at(place), Hold::Node))
            }
            Gesture::DragTo(place) => {
                self.drag(self.hold.unwrap_or_else(|| self.hold_at(place)), place)
            }
            Gesture::Pan([x, y]) => self.drag(self.hold_at(middle), [middle[0] + x, middle[1] + y]),
            Gesture::Turn(travel) => {
                if let (Some(camera), Hold::World(held)) =
                    (self.camera(), self.hold.unwrap_or_else(|| self.hold_at(middle)))
                {
                    self.viewpoint = Viewpoint::of(navigation::turned(camera, held, travel));
                }
            }
            Gesture::Zoom { at, factor } => {
                self.viewpoint = match (self.hold_at(at), self.camera().zip(self.home())) {
                    (Hold::World(held), Some((camera, home))) => {
                        Viewpoint::of(navigation::zoomed(camera, held, factor, home.distance))
                    }
                    _ => Viewpoint::pinning(
                        self.viewpoint.unzoomed(at),
                        at,
                        self.viewpoint.zoom * factor,
                    ),
                }
            }
            Gesture::Release => {
                if let (Some(Hold::Node(pick)), Some(view)) =
                    (self.hold.take(), self.view.as_mut().and_then(Arc::get_mut))
                {
                    view.release(pick);
                    self.is_settling = true;
                }
            }
        }
    }

    fn drag(&mut self, hold: Hold, place: [f32; 2]) {
        match (hold, self.camera()) {
            (Hold::World(held), Some(camera)) => {
                self.viewpoint = Viewpoint::of(navigation::dragged(camera, held, place, self.size))
            }
            (Hold::World(_), None) => {}
            (Hold::Sheet(held), _) => {
                self.viewpoint = Viewpoint::pinning(held, place, self.viewpoint.zoom)
            }
            (Hold::Node(pick), _) => {
                let frame = self.frame();
                if let Some(view) = self.view.as_mut().and_then(Arc::get_mut) {
                    view.drag(&frame, pick, place);
                    self.is_settling = true;
                }
            }
        }
    }

    fn grab_node(&mut self, place: [f32; 2]) -> Option<u32> {
        let (frame, pick) =
            (self.frame(), self.picture()?.drawing.hit_near(place, NODE_REACH)?.id?);
        self.view.as_mut().and_then(Arc::get_mut)?.drag(&frame, pick, place).then_some(pick)
    }

    fn hold_at(&self, place: [f32; 2]) -> Hold {
        let Some(camera) = self.camera() else {
            return Hold::Sheet(self.viewpoint.unzoomed(place));
        };
        let hit =
            self.picture().and_then(|picture| picture.scene.as_ref()).and_then(|(scene, shot)| {
                let mut shot = shot.clone();
                shot.camera = camera;
                scene.pick(&shot, place, self.size)
            });
        // Holding the horizon would fling the map away.
        let is_near = |point: &Vec3| point.distance(camera.eye().into()) < 4.0 * camera.distance;
        let point = hit.map(|hit| Vec3::from(hit.position)).filter(is_near);
        Hold::World(
            point.unwrap_or_else(|| navigation::point_at_target_depth(camera, place, self.size)),
        )
    }

    fn camera(&self) -> Option<Camera> {
        self.viewpoint.camera.or_else(|| self.home())
    }

    fn home(&self) -> Option<Camera> {
        self.view.as_ref()?.camera(&Frame::new(self.size))
    }
}

/// The item with this pick id. It costs far less than asking the view for a target.
fn item_of(view: &View, pick: u32) -> Option<ItemId> {
    Some(ItemId::new(pick as usize)).filter(|item| item.index() < view.dataset().len())
}
