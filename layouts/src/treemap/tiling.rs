//! An arranged treemap, and its rectangles for any weights.

use std::ops::Range;

use super::Treemap;
use super::rows::{Row, share, slice, squarify};
use crate::{Error, Rect};

/// Each level gets this share of the spacing above it, so the sum is bounded at any depth.
const SPACING_DECAY: f64 = 0.88;
/// The most that padding, or half a gap, takes from each end of a node's shorter side.
const MOST_SPACING: f64 = 0.06;
/// A parent gets a header if it is this many headers wide and high.
const HEADERS_PER_SIDE: [f64; 2] = [5.0, 4.5];
/// Spacing takes more from some leaves than from others. Each round gives most of that back.
const REFUND_ROUNDS: usize = 3;
/// No node gets more than this multiple of its weight to pay for spacing.
const MOST_REFUND: f64 = 2.0;

/// A parent and its children. The roots are the children of the whole map.
#[derive(Clone, Debug)]
struct Family {
    parent: Option<usize>,
    /// A range of [`Tiling::children`].
    children: Range<usize>,
    rows: Range<usize>,
    has_header: bool,
}

/// An arranged [`Treemap`]. Its lists have one rectangle for each node, with y down.
#[derive(Clone, Debug)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(into = "crate::stored::StoredTiling", try_from = "crate::stored::StoredTiling")
)]
pub struct Tiling {
    options: Treemap,
    /// Ordered by parent, so that every parent is placed before its children.
    families: Vec<Family>,
    children: Vec<usize>,
    rows: Vec<Row>,
    /// The share of the full spacing that each node gets.
    scales: Vec<f64>,
    weights: Vec<f64>,
    rects: Vec<Rect>,
}

impl Tiling {
    pub(super) fn new(
        options: Treemap,
        parents: &[Option<usize>],
        weights: &[f64],
    ) -> Result<Self, Error> {
        let mut children: Vec<usize> = (0..parents.len()).collect();
        children.sort_by_key(|&node| parents[node]);
        let mut scales = Vec::with_capacity(parents.len());
        for parent in parents {
            scales.push(parent.map_or(1.0, |parent| scales[parent] * SPACING_DECAY));
        }
        let mut end = 0;
        let families = children.chunk_by(|&a, &b| parents[a] == parents[b]).map(|siblings| {
            let parent = parents[siblings[0]];
            end += siblings.len();
            Family { parent, children: end - siblings.len()..end, rows: 0..0, has_header: false }
        });
        let families = families.collect();
        let mut tiling = Self {
            options,
            families,
            children,
            rows: Vec::new(),
            scales,
            weights: Vec::new(),
            rects: Vec::new(),
        };
        tiling.weights = tiling.totals(weights)?;
        tiling.choose_rows();
        tiling.rects = tiling.fill(&tiling.weights);
        Ok(tiling)
    }

    /// The options, parents and weights from which the same tiling is made again.
    #[cfg(feature = "serde")]
    pub(crate) fn into_inputs(self) -> (Treemap, Vec<Option<usize>>, Vec<f64>) {
        let (mut parents, mut weights) = (vec![None; self.rects.len()], self.weights);
        for family in &self.families {
            self.children[family.children.clone()]
                .iter()
                .for_each(|&child| parents[child] = family.parent);
            family.parent.into_iter().for_each(|parent| weights[parent] = 0.0);
        }
        (self.options, parents, weights)
    }

    /// The rectangles for the weights that were arranged.
    pub fn rects(&self) -> &[Rect] {
        &self.rects
    }

    /// The band for the name of `node` when it has the rectangle `rect`, or `None` if it is a leaf
    /// or too small for one.
    pub fn header(&self, node: usize, rect: Rect) -> Option<Rect> {
        let found = self.families.binary_search_by_key(&Some(node), |family| family.parent).ok()?;
        let family = &self.families[found];
        let inner = self.interior(family, rect);
        let [top, bottom] = if self.options.header_below {
            [inner.bottom(), rect.bottom()]
        } else {
            [rect.y, inner.y]
        };
        family.has_header.then(|| Rect::new(inner.x, top, inner.width, bottom - top))
    }

    /// The rectangles for other weights, filling the whole map. Nodes slide and stretch, but keep
    /// their row and their order.
    ///
    /// # Errors
    /// If there is not one weight for each node, or one is negative or not finite.
    pub fn refill(&self, weights: &[f64]) -> Result<Vec<Rect>, Error> {
        Ok(self.fill(&self.totals(weights)?))
    }

    /// The rectangles for lower weights, with nothing moved: each leaf shrinks about its center,
    /// and the same weight has the same area as before. A leaf never outgrows its arranged
    /// rectangle, and parents keep theirs.
    ///
    /// # Errors
    /// If there is not one weight for each node, or one is negative or not finite.
    pub fn shrink(&self, weights: &[f64]) -> Result<Vec<Rect>, Error> {
        let totals = self.totals(weights)?;
        let shrunk =
            |(node, rect): (usize, &Rect)| match share(totals[node], self.weights[node]).sqrt() {
                scale if scale < 1.0 => {
                    Rect::from_center(rect.center(), [rect.width * scale, rect.height * scale])
                }
                _ => *rect,
            };
        let mut rects: Vec<Rect> = self.rects.iter().enumerate().map(shrunk).collect();
        for parent in self.families.iter().filter_map(|family| family.parent) {
            rects[parent] = self.rects[parent];
        }
        Ok(rects)
    }

    /// The weights, with each parent's replaced by the sum of its children's.
    fn totals(&self, weights: &[f64]) -> Result<Vec<f64>, Error> {
        Error::check_length("weights", self.children.len(), weights.len())?;
        Error::check_amounts("weight", weights)?;
        let mut totals = weights.to_vec();
        for family in self.families.iter().rev() {
            if let Some(parent) = family.parent {
                totals[parent] = self.members(family).iter().map(|&child| totals[child]).sum();
            }
        }
        Ok(totals)
    }

    fn members(&self, family: &Family) -> &[usize] {
        &self.children[family.children.clone()]
    }

    fn choose_rows(&mut self) {
        let mut cells = vec![Rect::default(); self.children.len()];
        for index in 0..self.families.len() {
            let mut family = self.families[index].clone();
            let weights = &self.weights;
            self.children[family.children.clone()]
                .sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
            let outer = self.exterior(&family, &cells);
            let [least_width, least_height] =
                HEADERS_PER_SIDE.map(|count| count * self.options.header);
            family.has_header = family.parent.is_some()
                && self.options.header > 0.0
                && outer.width >= least_width
                && outer.height >= least_height;
            let member_weights: Vec<f64> =
                self.members(&family).iter().map(|&child| weights[child]).collect();
            family.rows.start = self.rows.len();
            squarify(&member_weights, self.interior(&family, outer), &mut self.rows);
            family.rows.end = self.rows.len();
            self.divide(&family, &self.weights, &mut cells);
            self.families[index] = family;
        }
    }

    fn fill(&self, totals: &[f64]) -> Vec<Rect> {
        let mut cells = vec![Rect::default(); totals.len()];
        let mut claims = totals.to_vec();
        for round in 0..=REFUND_ROUNDS {
            if round > 0 {
                claims = self.refunded(totals, &cells);
            }
            for family in &self.families {
                self.divide(family, &claims, &mut cells);
            }
        }
        (0..cells.len()).map(|node| self.without_gap(node, &cells)).collect()
    }

    /// What each node must weigh for its leaves to get their due, given the spacing in `cells`.
    fn refunded(&self, totals: &[f64], cells: &[Rect]) -> Vec<f64> {
        let claim = |node: usize, need: f64, usable: Rect| {
            (need * share(cells[node].area(), usable.area()).max(1.0))
                .min(totals[node] * MOST_REFUND)
        };
        let mut claims: Vec<f64> = (0..totals.len())
            .map(|node| claim(node, totals[node], self.without_gap(node, cells)))
            .collect();
        for family in self.families.iter().rev() {
            if let Some(parent) = family.parent {
                let need = self.members(family).iter().map(|&child| claims[child]).sum();
                claims[parent] =
                    claim(parent, need, self.interior(family, self.exterior(family, cells)));
            }
        }
        claims
    }

    /// Sets the cells of a family's children. A cell is a node's rectangle with its half of the gap.
    fn divide(&self, family: &Family, weights: &[f64], cells: &mut [Rect]) {
        let members = self.members(family);
        let weights: Vec<f64> = members.iter().map(|&child| weights[child]).collect();
        let space = self.interior(family, self.exterior(family, cells));
        slice(&self.rows[family.rows.clone()], &weights, space, |index, cell| {
            cells[members[index]] = cell
        });
    }

    fn exterior(&self, family: &Family, cells: &[Rect]) -> Rect {
        let [width, height] = self.options.size;
        match family.parent {
            Some(parent) => self.without_gap(parent, cells),
            None => Rect::new(0.0, 0.0, width, height),
        }
    }

    fn interior(&self, family: &Family, outer: Rect) -> Rect {
        let scale = family.parent.map_or(0.0, |parent| self.scales[parent]);
        let inner = inset(outer, self.options.padding, scale);
        let header =
            if family.has_header { self.options.header.min(0.3 * inner.height) } else { 0.0 };
        let top = if self.options.header_below { inner.y } else { inner.y + header };
        Rect::new(inner.x, top, inner.width, inner.height - header)
    }

    fn without_gap(&self, node: usize, cells: &[Rect]) -> Rect {
        inset(cells[node], self.options.gap / 2.0, self.scales[node])
    }
}

fn inset(rect: Rect, margin: f64, scale: f64) -> Rect {
    let margin = scale * margin.min(MOST_SPACING * rect.width.min(rect.height));
    Rect::new(
        rect.x + margin,
        rect.y + margin,
        rect.width - 2.0 * margin,
        rect.height - 2.0 * margin,
    )
}
