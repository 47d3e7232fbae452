use std::collections::{HashMap, HashSet};

use crate::fit::{Fit, Hint, Placement};
use crate::options::Rule;
use crate::{Error, Options, Rect, Tag};

/// Up to this change in a region's shape, a cloud is stretched rather than laid out again.
const MOST_STRETCH: f32 = 1.15;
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
    /// A small change of shape moves and scales the tags in proportion, so the change is
    /// continuous. While a window is dragged, resize the first cloud each time, not the last.
    ///
    /// # Errors
    /// If the region is out of range.
    pub fn resized(&self, region: [f32; 2]) -> Result<Self, Error> {
        check_region(region)?;
        let growth = [0, 1].map(|axis| region[axis] / self.region[axis]);
        let (least, most) = (growth[0].min(growth[1]), growth[0].max(growth[1]));
        let stretched = (self.placement.centers.iter())
            .map(|center| center.map(|center| [0, 1].map(|axis| center[axis] * growth[axis])));
        let scale = (self.scale() * least).min(self.options.scales[1]);
        let may_fit_more = most > 1.0 && self.left_out().next().is_some();
        let placement =
            if most <= least * MOST_STRETCH && scale >= self.options.scales[0] && !may_fit_more {
                Placement { scale, centers: stretched.collect() }
            } else {
                let fit = Fit::new(&self.tags, region, &self.options);
                let inward = |at: [f32; 2]| {
                    Hint::Near(
                        [0, 1].map(|i| region[i] / 2.0 + CONTRACTION * (at[i] - region[i] / 2.0)),
                    )
                };
                match self.options.layout.0 {
                    Rule::Custom(_) => fit.shrink_to_fit(),
                    _ => fit
                        .with_hints(stretched.map(|at| at.map_or(Hint::None, inward)))
                        .shrink_to_fit(),
                }
            };
        Ok(Self { tags: self.tags.clone(), region, options: self.options.clone(), placement })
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
