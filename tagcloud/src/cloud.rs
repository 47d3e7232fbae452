use std::collections::{HashMap, HashSet};

use crate::fit::{Fit, Hint, Placement};
use crate::options::Rule;
use crate::{Error, Options, Rect, Tag};

/// The factor between the aspect ratios for which a resized cloud is laid out. In between, it is
/// stretched.
const SHAPE_STEP: f32 = 1.3;
/// When tags are laid out again, they wish to be this share of their old way from the center,
/// which closes the holes that would open between them.
const CONTRACTION: f32 = 0.8;

/// Tags placed in a region. No two overlap, and all are inside.
#[derive(Debug, Clone)]
pub struct Cloud {
    tags: Vec<Tag>,
    region: [f32; 2],
    options: Options,
    placement: Placement,
}

impl Cloud {
    /// Places `tags`, in their order, in a region of the given `[width, height]`.
    ///
    /// # Errors
    /// If a size or the region is out of range, or two tags have one id.
    pub fn new(tags: Vec<Tag>, region: [f32; 2], options: Options) -> Result<Self, Error> {
        check_tags(&tags)?;
        check_region(region)?;
        let placement = Fit::new(&tags, region, &options).shrink_to_fit();
        Ok(Self { tags, region, options, placement })
    }

    /// The `[width, height]` of the region.
    pub fn region(&self) -> [f32; 2] {
        self.region
    }

    /// The factor on the size of every tag, and so on its font.
    pub fn scale(&self) -> f32 {
        self.placement.scale
    }

    /// The tags that have a place, in their order, each with its rectangle.
    pub fn placed(&self) -> impl Iterator<Item = (&Tag, Rect)> {
        self.tags.iter().zip(&self.placement.centers).filter_map(|(tag, &center)| {
            Some((tag, Rect::from_center(center?, tag.size().map(|side| side * self.scale()))))
        })
    }

    /// The tags that did not fit even at the least scale.
    pub fn left_out(&self) -> impl Iterator<Item = &Tag> {
        let all = self.tags.iter().zip(&self.placement.centers);
        all.filter(|(_, center)| center.is_none()).map(|(tag, _)| tag)
    }

    /// The tag under a point.
    pub fn tag_at(&self, point: [f32; 2]) -> Option<&Tag> {
        self.tags_in(Rect::from_corners(point, point)).next()
    }

    /// The tags that a rectangle touches.
    pub fn tags_in(&self, area: Rect) -> impl Iterator<Item = &Tag> {
        self.placed().filter(move |(_, rect)| rect.touches(&area)).map(|(tag, _)| tag)
    }

    /// The tags, placed or not, whose label contains `text` in any case.
    pub fn search(&self, text: &str) -> impl Iterator<Item = &Tag> + use<'_> {
        let text = text.to_lowercase();
        self.tags.iter().filter(move |tag| tag.label().to_lowercase().contains(&text))
    }

    /// Drops the tags that fail a test. The others stay where they are.
    pub fn retain(&mut self, mut keep: impl FnMut(&Tag) -> bool) {
        let all = self.tags.drain(..).zip(self.placement.centers.drain(..));
        let kept: (Vec<_>, Vec<_>) = all.filter(|(tag, _)| keep(tag)).unzip();
        (self.tags, self.placement.centers) = kept;
    }

    /// Drops all but the selected tags, which stay where they are.
    pub fn keep(&mut self, ids: &[u32]) {
        let ids: HashSet<&u32> = ids.iter().collect();
        self.retain(|tag| ids.contains(&tag.id()));
    }

    /// Drops the selected tags. The others stay where they are.
    pub fn remove(&mut self, ids: &[u32]) {
        let ids: HashSet<&u32> = ids.iter().collect();
        self.retain(|tag| !ids.contains(&tag.id()));
    }

    /// A cloud of only the selected tags, laid out afresh in the same region.
    #[must_use]
    pub fn new_cloud(&self, ids: &[u32]) -> Self {
        let mut cloud = self.clone();
        cloud.keep(ids);
        cloud.placement = Fit::new(&cloud.tags, cloud.region, &cloud.options).shrink_to_fit();
        cloud
    }

    /// The cloud in another region, with each tag in about the same part of it.
    ///
    /// Tags move and scale in proportion, so the change is continuous. Only at each 30 % of change
    /// in the aspect ratio, or below the least scale, do they move to use the room better. While a
    /// window is dragged, resize the first cloud each time, not the last.
    ///
    /// # Errors
    /// If the region is out of range.
    pub fn resized(&self, region: [f32; 2]) -> Result<Self, Error> {
        check_region(region)?;
        let widening = (region[0] / region[1]) / (self.region[0] / self.region[1]);
        let side = SHAPE_STEP.powf(widening.log(SHAPE_STEP).round() / 2.0);
        let shape = [self.region[0] * side, self.region[1] / side];
        let stretched = if side == 1.0 {
            self.stretched(region)
        } else {
            self.reflowed(shape).stretched(region)
        };
        let is_legible = stretched.scale() >= self.options.scales[0];
        let could_hold_more = region != self.region && stretched.left_out().next().is_some();
        Ok(if is_legible && !could_hold_more { stretched } else { self.reflowed(region) })
    }

    /// Moves the centers in proportion, and scales the tags as far as the shorter way allows.
    fn stretched(&self, region: [f32; 2]) -> Self {
        let growth = [0, 1].map(|axis| region[axis] / self.region[axis]);
        let moved = |center: [f32; 2]| [0, 1].map(|axis| center[axis] * growth[axis]);
        let placement = Placement {
            scale: (self.scale() * growth[0].min(growth[1])).min(self.options.scales[1]),
            centers: self.placement.centers.iter().map(|center| center.map(moved)).collect(),
        };
        Self { tags: self.tags.clone(), region, options: self.options.clone(), placement }
    }

    /// Places the tags again, each as near as it can be to where stretching would put it.
    fn reflowed(&self, region: [f32; 2]) -> Self {
        let mut cloud = self.stretched(region);
        let inward = |at: [f32; 2]| {
            Hint::Near([0, 1].map(|i| region[i] / 2.0 + CONTRACTION * (at[i] - region[i] / 2.0)))
        };
        let hints = cloud.placement.centers.iter().map(|center| center.map_or(Hint::None, inward));
        let fit = Fit::new(&self.tags, region, &self.options);
        let is_custom = matches!(self.options.layout.0, Rule::Custom(_));
        cloud.placement = if is_custom { fit } else { fit.with_hints(hints) }.shrink_to_fit();
        cloud
    }

    /// The cloud with other tags: some added, removed, or changed in size.
    ///
    /// A tag that was there and has not grown stays where it is, and the others go into the free
    /// room. Only if that is too little do all shrink and move, each as little as it can.
    /// A typewriter keeps its order instead, and so its lines flow.
    ///
    /// # Errors
    /// If a size is out of range, or two tags have one id.
    pub fn updated(&self, tags: Vec<Tag>) -> Result<Self, Error> {
        check_tags(&tags)?;
        let old: HashMap<u32, _> = (self.tags.iter().zip(&self.placement.centers))
            .filter_map(|(tag, &center)| Some((tag.id(), (tag.size(), center?))))
            .collect();
        let hints = tags.iter().map(|tag| match old.get(&tag.id()) {
            Some(&([w, h], at)) if tag.size()[0] <= w && tag.size()[1] <= h => Hint::Stay(at),
            Some(&(_, at)) => Hint::Near(at),
            None => Hint::None,
        });
        let fit = Fit::new(&tags, self.region, &self.options).with_hints(hints);
        let was_left_out: HashSet<u32> = self.left_out().map(Tag::id).collect();
        let in_place =
            fit.attempt(self.scale(), true, |tag| was_left_out.contains(&tags[tag].id()));
        let placement = in_place.unwrap_or_else(|| fit.shrink_to_fit());
        Ok(Self { tags, region: self.region, options: self.options.clone(), placement })
    }
}

fn check_region(region: [f32; 2]) -> Result<(), Error> {
    let is_valid = region.iter().all(|side| (1e-6..=1e9).contains(side));
    if is_valid { Ok(()) } else { Err(Error::InvalidRegion(region)) }
}

fn check_tags(tags: &[Tag]) -> Result<(), Error> {
    let mut ids = HashSet::with_capacity(tags.len());
    for tag in tags {
        if !tag.size().iter().all(|side| (0.0..f32::INFINITY).contains(side)) {
            return Err(Error::InvalidSize { label: tag.label().into(), size: tag.size() });
        }
        if !ids.insert(tag.id()) {
            return Err(Error::RepeatedId(tag.id()));
        }
    }
    Ok(())
}
