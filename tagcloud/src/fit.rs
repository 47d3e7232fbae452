//! Finds a scale at which all tags fit, and their places at that scale.

use crate::board::Board;
use crate::options::Rule;
use crate::related::Relations;
use crate::{Options, Rect, Tag, typewriter};

/// The first step of shrinking. Each further one is larger by as much.
const SHRINK: f32 = 0.975;
/// How many cells of the board the flattest tags are high.
const CELLS_PER_TAG: f32 = 8.0;

/// What is known of a tag's place before it is placed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Hint {
    None,
    Near([f32; 2]),
    /// It keeps this center if the cloud keeps its scale; no two such tags overlap.
    Stay([f32; 2]),
}

#[derive(Debug, Clone)]
pub(crate) struct Placement {
    pub scale: f32,
    pub centers: Vec<Option<[f32; 2]>>,
}

pub(crate) struct Fit<'a> {
    tags: &'a [Tag],
    region: [f32; 2],
    options: &'a Options,
    hints: Vec<Hint>,
    relations: Option<Relations>,
}

impl<'a> Fit<'a> {
    pub fn new(tags: &'a [Tag], region: [f32; 2], options: &'a Options) -> Self {
        let mut fit =
            Self { tags, region, options, hints: vec![Hint::None; tags.len()], relations: None };
        match &options.layout.0 {
            Rule::Related(relationships) => {
                fit.relations = Some(Relations::new(tags, relationships))
            }
            Rule::Custom(centers) => {
                let wishes = fit.hints.iter_mut().zip(centers(tags, region));
                let finite = wishes.filter(|(_, center)| center.iter().all(|at| at.is_finite()));
                finite.for_each(|(hint, center)| *hint = Hint::Near(center));
            }
            Rule::Spiral | Rule::Typewriter => {}
        }
        fit
    }

    /// Replaces the layout's own wishes by the hints that say something.
    pub fn with_hints(mut self, hints: impl Iterator<Item = Hint>) -> Self {
        let given = self.hints.iter_mut().zip(hints).filter(|(_, hint)| *hint != Hint::None);
        given.for_each(|(own, hint)| *own = hint);
        self
    }

    /// Shrinks from the greatest scale that could do until all tags fit, or the least is reached.
    pub fn shrink_to_fit(&self) -> Placement {
        let [least, greatest] = self.options.scales;
        // A tag too large at the least scale is lost anyway, and must not shrink the others.
        let own_limit =
            |size: [f32; 2]| 0.97 * (self.region[0] / size[0]).min(self.region[1] / size[1]);
        let sizes = self.sizes(1.0);
        let hopeless: Vec<bool> = sizes.iter().map(|&size| own_limit(size) < least).collect();
        let hopeful = sizes.iter().zip(&hopeless).filter(|(_, hopeless)| !**hopeless);
        let (area, limit) = hopeful.fold((0.0, greatest), |(area, limit), (&size, _)| {
            (area + f64::from(size[0]) * f64::from(size[1]), limit.min(own_limit(size)))
        });
        let room = f64::from(self.options.fill * self.region[0] * self.region[1]);
        let mut scale = limit.min((room / area).sqrt() as f32);
        let mut step = 1.0;
        while scale > least {
            if let Some(placement) = self.attempt(scale, false, |tag| hopeless[tag]) {
                return placement;
            }
            step *= SHRINK;
            scale *= step;
        }
        self.attempt(least, false, |_| true).expect("every tag may be left out")
    }

    /// Places the tags at one scale; `None` as soon as one does not fit that may not be left out.
    pub fn attempt(
        &self,
        scale: f32,
        may_stay: bool,
        may_leave_out: impl Fn(usize) -> bool,
    ) -> Option<Placement> {
        let sizes = self.sizes(scale);
        if matches!(self.options.layout.0, Rule::Typewriter) {
            let centers = typewriter::place(&sizes, self.region);
            let is_whole = (0..sizes.len()).all(|tag| centers[tag].is_some() || may_leave_out(tag));
            return is_whole.then_some(Placement { scale, centers });
        }
        let mut board = Board::new(self.region, low_height(&sizes) / CELLS_PER_TAG, sizes.len());
        let mut centers = vec![None; sizes.len()];
        for (tag, hint) in self.hints.iter().enumerate() {
            if let (Hint::Stay(center), true) = (*hint, may_stay) {
                board.occupy(&Rect::from_center(center, sizes[tag]));
                centers[tag] = Some(center);
            }
        }
        let anchors =
            self.relations.as_ref().map(|relations| relations.anchors(&sizes, self.region));
        for (tag, &size) in sizes.iter().enumerate() {
            centers[tag] = match (
                centers[tag],
                self.hints[tag],
                self.relations.as_ref().zip(anchors.as_ref()),
            ) {
                (Some(center), ..) => Some(center),
                (_, Hint::Near(wish) | Hint::Stay(wish), _) => board.place_near(size, wish),
                (_, Hint::None, Some((relations, anchors))) => {
                    let pull = relations.pull(tag, &centers).unwrap_or(anchors[tag]);
                    board.place_near(size, [0, 1].map(|i| pull[i].midpoint(anchors[tag][i])))
                }
                (_, Hint::None, None) => board.place(size),
            };
            if centers[tag].is_none() && !may_leave_out(tag) {
                return None;
            }
        }
        Some(Placement { scale, centers })
    }

    /// The room that each tag takes, its share of the gaps included.
    fn sizes(&self, scale: f32) -> Vec<[f32; 2]> {
        self.tags
            .iter()
            .map(|tag| tag.size().map(|side| (side + self.options.gap) * scale))
            .collect()
    }
}

/// A height that nine tags in ten reach.
fn low_height(sizes: &[[f32; 2]]) -> f32 {
    let mut heights: Vec<f32> = sizes.iter().map(|size| size[1]).filter(|&h| h > 0.0).collect();
    heights.sort_unstable_by(f32::total_cmp);
    heights.get(heights.len() / 10).copied().unwrap_or(f32::MAX)
}
