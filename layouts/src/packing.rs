use crate::graph::{resolvable_gap, valid_length};
use crate::skyline::Boxes;
use crate::{Graph, Layout, Rect};

/// How many widths are tried between one that is too narrow and one that is wide enough.
const REFINEMENTS: usize = 5;
/// By how much the container's ratio may miss the wanted one, if that saves area.
const RATIO_SLACK: f64 = 1.025;
/// How many widths within that slack are tried, unless this share of the container is filled.
const VARIATIONS: u8 = 16;
const GOOD_FILL: f64 = 0.99;

/// Packs rectangles, unturned, into a small rectangle of a wanted shape, in O(n log n) time.
///
/// The container starts with the area of its contents and grows until they all fit. Its top left
/// corner is the origin. A rectangle longer than the container would be stretches it, unless
/// [shrinking](Self::with_shrinking) is on.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Packing {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::stored::ratio"))]
    ratio: f64,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::stored::length"))]
    gap: f64,
    shrinking: bool,
}

impl Default for Packing {
    fn default() -> Self {
        Self { ratio: 2.0 / 3.0, gap: 0.0, shrinking: false }
    }
}

impl Packing {
    /// Sets the wanted width divided by the height, from 10⁻⁶ to 10⁶. The default is 2/3.
    #[must_use]
    pub fn with_ratio(self, ratio: f64) -> Self {
        Self { ratio: valid_ratio(ratio), ..self }
    }

    /// Sets the least room between two rectangles. The default is 0.
    #[must_use]
    pub fn with_gap(self, gap: f64) -> Self {
        Self { gap: valid_length(gap), ..self }
    }

    /// Sets whether [`layout`](Self::layout) shrinks a node that is longer than the container, which
    /// it would otherwise stretch. The node keeps its shape, and the others their size.
    #[must_use]
    pub fn with_shrinking(self, shrinking: bool) -> Self {
        Self { shrinking, ..self }
    }

    /// Packs the nodes of `graph`, whatever its edges.
    pub fn layout(&self, graph: &Graph) -> Layout {
        let shrunk = self.shrinking.then(|| self.shrunk(&graph.sizes));
        let sizes = shrunk.as_ref().unwrap_or(&graph.sizes);
        let corners = self.corners(sizes).into_iter().zip(sizes);
        Layout::new(corners.map(|([x, y], &[w, h])| Rect::new(x, y, w, h)).collect())
    }

    /// Lays out each connected component of `graph` by itself, and packs the results.
    ///
    /// ```
    /// use sylva_layouts::{Graph, Packing, RadialTree};
    ///
    /// let two_trees = Graph::new(&[[10.0, 10.0]; 5], &[[0, 1], [0, 2], [3, 4]])?;
    /// let layout = Packing::default()
    ///     .with_gap(20.0)
    ///     .layout_components(&two_trees, |tree| RadialTree::default().layout(tree));
    /// assert_eq!(layout.rects().len(), 5);
    /// # Ok::<(), sylva_layouts::Error>(())
    /// ```
    pub fn layout_components(
        &self,
        graph: &Graph,
        mut layout: impl FnMut(&Graph) -> Layout,
    ) -> Layout {
        let components = graph.components(&[]);
        let layouts: Vec<Layout> = components.iter().map(|part| layout(&part.graph)).collect();
        let mut rects = vec![Rect::default(); graph.sizes.len()];
        for (component, layout) in components.iter().zip(self.side_by_side(layouts)) {
            component
                .nodes
                .iter()
                .zip(layout.rects())
                .for_each(|(&node, &rect)| rects[node] = rect);
        }
        Layout::new(rects)
    }

    /// Moves whole layouts so that their bounds are packed.
    pub(crate) fn side_by_side(&self, mut layouts: Vec<Layout>) -> Vec<Layout> {
        let bounds: Vec<Rect> = layouts.iter().map(Layout::bounds).collect();
        let corners = self.corners(&Vec::from_iter(bounds.iter().map(|b| [b.width, b.height])));
        for ((layout, bounds), [x, y]) in layouts.iter_mut().zip(bounds).zip(corners) {
            layout.translate([x - bounds.x, y - bounds.y]);
        }
        layouts
    }

    /// The sizes, with none longer than a container of the area of all.
    fn shrunk(&self, sizes: &[[f64; 2]]) -> Vec<[f64; 2]> {
        let area: f64 = sizes.iter().map(|[w, h]| (w + self.gap) * (h + self.gap)).sum();
        let room = [(area * self.ratio).sqrt(), (area / self.ratio).sqrt()];
        let shrink = |&[width, height]: &[f64; 2]| {
            let factor = (room[0] / width).min(room[1] / height);
            if factor > 0.0 && factor < 1.0 {
                [width * factor, height * factor]
            } else {
                [width, height]
            }
        };
        sizes.iter().map(shrink).collect()
    }

    /// The top left corner of each rectangle.
    fn corners(&self, sizes: &[[f64; 2]]) -> Vec<[f64; 2]> {
        let gap = resolvable_gap(self.gap, sizes);
        let boxes = Boxes::new(sizes.iter().map(|size| size.map(|side| side + gap)));
        let container = |[width, height]: [f64; 2]| width.max(height * self.ratio);

        let mut narrow = (boxes.area() * self.ratio).sqrt().max(boxes.widest());
        let mut best = boxes.pack(narrow);
        // The first result itself fits a container of this width.
        let mut wide = container(best.extent);
        for _ in 0..REFINEMENTS {
            if wide <= narrow * 1.001 {
                break;
            }
            let width = (narrow + wide) / 2.0;
            let packed = boxes.pack(width);
            *(if packed.extent[1] * self.ratio <= width { &mut wide } else { &mut narrow }) = width;
            if container(packed.extent) < container(best.extent) {
                best = packed;
            }
        }
        let area = |[width, height]: [f64; 2]| {
            (width * height).max(container([width, height]).powi(2) / self.ratio / RATIO_SLACK)
        };
        let exact = (best.extent[0] * best.extent[1] * self.ratio).sqrt();
        for step in 0..VARIATIONS {
            let width = exact * RATIO_SLACK.powf(f64::from(step) / f64::from(VARIATIONS - 1) - 0.5);
            if boxes.area() < GOOD_FILL * area(best.extent) && width >= boxes.widest() {
                let packed = boxes.pack(width);
                if area(packed.extent) < area(best.extent) {
                    best = packed;
                }
            }
        }
        best.corners
    }
}

pub(crate) fn valid_ratio(ratio: f64) -> f64 {
    valid_length(ratio).clamp(1e-6, 1e6)
}
