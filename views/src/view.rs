//! The three steps of every view: arrange, encode, frame.

use std::collections::BTreeSet;
use std::sync::Arc;

use sylva_dataset::{Dataset, ItemId, Selection, Table};
use sylva_render::{Camera, Scene};

use crate::chrome::Chrome;
use crate::context::Context;
use crate::{Error, Frame, Picture, Spec};

/// How far from a small flat mark the pointer still picks it, in pixels.
const PICK_REACH: f32 = 4.0;

/// A finished layout, which any number of restylings share.
pub(crate) trait Arranged: Send + Sync {
    fn encode(self: Arc<Self>, context: &Arc<Context>) -> Result<Box<dyn Encoded>, Error>;
}

/// Marks with their colors and sizes resolved.
///
/// A pick id below the dataset's length is that item. A view gives other things the ids above.
pub(crate) trait Encoded: Send + Sync {
    fn picture(&self, frame: &Frame) -> Picture;

    fn chrome(&self) -> &Chrome;

    /// The table that the channels read, if the marks are not simply the items.
    fn marks(&self) -> Option<&Table> {
        None
    }

    /// The column that the view picked by itself, in place of the channel's defaults.
    fn own_column(&self, _channel: &str) -> Option<&str> {
        None
    }

    fn extra_channels(&self) -> &[String] {
        &[]
    }

    /// What a pick id stands for, if it is not simply an item.
    fn group(&self, _pick: u32) -> Option<Target> {
        None
    }

    /// A 3D view's own camera, or the frame's moved so that `focus` fills the picture.
    fn camera(&self, _frame: &Frame, _focus: Option<&Selection>) -> Option<Camera> {
        None
    }

    /// The seconds that playing from time 0 to 1 should take; `None` for a still.
    fn duration(&self) -> Option<f32> {
        None
    }

    /// A step's scene without its ground or fog, if those are costly and can be another step's.
    fn foreground(&self, _step: usize) -> Option<Scene> {
        None
    }

    /// The pairs of pick ids that a line joins.
    fn joined_picks(&self) -> Vec<[u32; 2]> {
        Vec::new()
    }

    /// The marks as data, with their places in a frame.
    fn layout(&self, _frame: &Frame) -> Option<Dataset> {
        None
    }

    /// Holds a mark at a point, and returns whether it can be moved.
    fn drag(&mut self, _frame: &Frame, _pick: u32, _point: [f32; 2]) -> bool {
        false
    }

    fn release(&mut self, _pick: u32) {}

    /// Advances the motion after a drag, and returns whether it goes on.
    fn tick(&mut self) -> bool {
        false
    }

    /// The keys of the tags among these pick ids.
    fn tag_keys(&self, _picks: &[u32]) -> BTreeSet<String> {
        BTreeSet::new()
    }

    /// The level at which labels are truncated, and the greatest level that changes one.
    fn truncation(&self) -> Option<(usize, usize)> {
        None
    }

    /// The keys of the marks that do not fit into the frame.
    fn left_out(&self, _frame: &Frame) -> Vec<String> {
        Vec::new()
    }
}

/// Something that can be pointed at: an item, or a topic, folder or word with its items.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Target {
    /// Its name.
    pub label: String,
    /// The item, if it is one.
    pub item: Option<ItemId>,
    /// The items that selecting it selects.
    pub items: Selection,
}

impl Target {
    pub(crate) fn group(label: impl Into<String>, items: Selection) -> Self {
        Self { label: label.into(), item: None, items }
    }
}

/// What [`View::update`] had to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Update {
    /// The spec was the same.
    Unchanged,
    /// The marks were restyled on the same layout.
    Restyled,
    /// The layout was run again.
    Rearranged,
}

/// A dataset, arranged and encoded by a spec.
pub struct View {
    context: Arc<Context>,
    arranged: Arc<dyn Arranged>,
    pub(crate) encoded: Box<dyn Encoded>,
    warnings: Vec<String>,
    layout_warning_count: usize,
}

impl View {
    /// Checks the spec against the dataset, lays the items out and styles them.
    pub fn new(dataset: impl Into<Arc<Dataset>>, spec: &Spec) -> Result<Self, Error> {
        Self::arrange(Arc::new(Context::new(dataset.into(), spec)?))
    }

    fn arrange(context: Arc<Context>) -> Result<Self, Error> {
        let arranged = (context.spec.view().description().arrange)(&context)?;
        let layout_warnings = context.take_warnings();
        Self::encode(context, arranged, layout_warnings)
    }

    fn encode(
        context: Arc<Context>,
        arranged: Arc<dyn Arranged>,
        mut warnings: Vec<String>,
    ) -> Result<Self, Error> {
        let encoded = Arc::clone(&arranged).encode(&context)?;
        let layout_warning_count = warnings.len();
        let new: Vec<String> = context
            .take_warnings()
            .into_iter()
            .filter(|warning| !warnings.contains(warning))
            .collect();
        warnings.extend(new);
        Ok(Self { context, arranged, encoded, warnings, layout_warning_count })
    }

    /// The same data under another spec, which shares this view's layout if it can.
    pub fn with_spec(&self, spec: &Spec) -> Result<Self, Error> {
        let context = Arc::new(Context::new(Arc::clone(self.dataset()), spec)?);
        if context.arranges_like(&self.context) {
            Self::encode(
                context,
                Arc::clone(&self.arranged),
                self.warnings[..self.layout_warning_count].to_vec(),
            )
        } else {
            Self::arrange(context)
        }
    }

    /// Changes to another spec, doing no more than it needs. After an error the view is as it was.
    pub fn update(&mut self, spec: &Spec) -> Result<Update, Error> {
        if spec == self.spec() {
            return Ok(Update::Unchanged);
        }
        let next = self.with_spec(spec)?;
        let same_layout = next.shares_layout_with(self);
        *self = next;
        Ok(if same_layout { Update::Restyled } else { Update::Rearranged })
    }

    /// The data.
    pub fn dataset(&self) -> &Arc<Dataset> {
        &self.context.dataset
    }

    /// The spec.
    pub fn spec(&self) -> &Spec {
        &self.context.spec
    }

    /// The items that pass the filter.
    pub fn shown(&self) -> &Selection {
        &self.context.shown
    }

    /// A channel's encoding, whether from the spec, its preset or the defaults; `None` if it is off.
    pub fn encoding(&self, channel: &str) -> Option<&str> {
        match self.encoded.marks() {
            Some(marks) => self
                .encoded
                .own_column(channel)
                .or_else(|| self.context.encoding_text_in(channel, marks)),
            None => self.context.encoding_text(channel),
        }
    }

    /// The table whose columns can feed the channels: the dataset's items, or a graph's nodes or a
    /// cloud's tags.
    pub fn marks(&self) -> &Table {
        self.encoded.marks().unwrap_or(self.dataset().items())
    }

    /// The channels of amounts that the spec's model set adds to the view's own.
    pub fn extra_channels(&self) -> impl Iterator<Item = &str> {
        let is_extra = |name: &&str| self.spec().view().description().channel(name).is_none();
        self.encoded.extra_channels().iter().map(String::as_str).filter(is_extra)
    }

    /// An option's value, whether from the spec, its preset or the defaults; `None` if it is unset.
    pub fn option(&self, name: &str) -> Option<&str> {
        self.context.text(name)
    }

    /// What the user should know, such as items that could not be shown.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// One frame. This runs no layout.
    pub fn picture(&self, frame: &Frame) -> Picture {
        self.encoded.picture(frame)
    }

    /// The camera that a frame with none gets; `None` for a flat view.
    pub fn camera(&self, frame: &Frame) -> Option<Camera> {
        self.encoded.camera(frame, None)
    }

    /// The frame's camera, moved so that the items fill the picture; `None` for a flat view.
    pub fn camera_on(&self, frame: &Frame, items: &Selection) -> Option<Camera> {
        self.encoded.camera(frame, Some(items))
    }

    /// The seconds that playing from time 0 to 1 should take; `None` if nothing moves.
    pub fn duration(&self) -> Option<f32> {
        self.encoded.duration()
    }

    /// What lies under a place in one of this view's pictures.
    pub fn pick(&self, picture: &Picture, point: [f32; 2]) -> Option<Target> {
        let id = match &picture.scene {
            Some((scene, shot)) => {
                let label = picture.drawing.hit(point).and_then(|hit| hit.id);
                label.or_else(|| scene.pick(shot, point, picture.drawing.size())?.id)
            }
            None => picture.drawing.hit_near(point, PICK_REACH)?.id,
        };
        self.target(id?)
    }

    /// What a pick id in this view's scenes and drawings stands for.
    pub fn target(&self, pick: u32) -> Option<Target> {
        self.encoded.group(pick).or_else(|| {
            let item = Some(ItemId::new(pick as usize))
                .filter(|item| item.index() < self.dataset().len())?;
            Some(Target {
                label: self.dataset().key(item).into(),
                item: Some(item),
                items: [item].into_iter().collect(),
            })
        })
    }

    /// The nodes of a graph or the tags of a cloud as they appear in a frame; `None` for other views.
    ///
    /// Each has an `id`, a `label`, its center `x` and `y`, its `width` and `height` in pixels, and
    /// its values. Tags have a `font_size`, and no place if they are left out. A graph has its links.
    pub fn layout(&self, frame: &Frame) -> Option<Dataset> {
        self.encoded.layout(frame)
    }

    /// Holds the node with this pick id at a point of the frame, for the others to follow at each
    /// [`tick`](Self::tick). Returns `false` unless it is a node of a graph in the force layout.
    pub fn drag(&mut self, frame: &Frame, pick: u32, point: [f32; 2]) -> bool {
        self.encoded.drag(frame, pick, point)
    }

    /// Lets go of a dragged node. One that is not released stays pinned.
    pub fn release(&mut self, pick: u32) {
        self.encoded.release(pick);
    }

    /// Advances the force layout after a drag by one step, and returns whether it is still moving.
    pub fn tick(&mut self) -> bool {
        self.encoded.tick()
    }

    pub(crate) fn shares_layout_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.arranged, &other.arranged)
    }

    pub(crate) fn chrome(&self) -> &Chrome {
        self.encoded.chrome()
    }
}

impl std::fmt::Debug for View {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("View")
            .field("spec", self.spec())
            .field("warnings", &self.warnings)
            .finish_non_exhaustive()
    }
}
