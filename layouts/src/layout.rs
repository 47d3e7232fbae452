use crate::Rect;

/// Where a layout has put each node. The y axis points down, and units are those of the sizes.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Layout {
    rects: Vec<Rect>,
}

impl Layout {
    pub(crate) fn new(rects: Vec<Rect>) -> Self {
        Self { rects }
    }

    pub(crate) fn rects_mut(&mut self) -> &mut [Rect] {
        &mut self.rects
    }

    /// The rectangle of each node, in the order of the graph's nodes.
    pub fn rects(&self) -> &[Rect] {
        &self.rects
    }

    /// The center of each node, in the order of the graph's nodes.
    pub fn centers(&self) -> impl ExactSizeIterator<Item = [f64; 2]> + '_ {
        self.rects.iter().map(Rect::center)
    }

    /// The smallest rectangle around all nodes; an empty one at the origin if there are none.
    pub fn bounds(&self) -> Rect {
        self.rects.iter().copied().reduce(|all, rect| all.union(&rect)).unwrap_or_default()
    }

    /// Moves every node by `offset`.
    pub fn translate(&mut self, offset: [f64; 2]) {
        for rect in &mut self.rects {
            rect.x += offset[0];
            rect.y += offset[1];
        }
    }
}
