use super::levels::Levels;
use super::routes::Router;
use super::{coordinates, implied, order};
use crate::graph::{resolvable_gap, valid_length};
use crate::{Direction, Error, Graph, Layout, Rect};

/// A layered layout, for any directed graph: edges lead one way, and few of them cross.
///
/// Nodes get their [layers](Graph::layers), and an order within them by barycenter sweeps and global
/// sifting. An edge that passes through layers runs straight, between the nodes.
///
/// ```
/// use sylva_layouts::{Graph, Layers};
///
/// // Bread needs dough and flour, and dough needs flour.
/// let graph = Graph::new(&[[60.0, 20.0]; 3], &[[0, 1], [0, 2], [1, 2]])?;
/// let drawn = Layers::default().with_implied_edges(false).layout(&graph)?;
/// assert_eq!(drawn.layers(), [2, 1, 0]);
/// assert_eq!(drawn.routes()[0], [[30.0, 20.0], [30.0, 60.0]]);
/// assert!(drawn.routes()[1].is_empty());
/// # Ok::<(), sylva_layouts::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Layers {
    direction: Direction,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::stored::length"))]
    node_gap: f64,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::stored::length"))]
    layer_gap: f64,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::stored::length"))]
    edge_gap: f64,
    implied_edges: bool,
    layers: Option<Vec<usize>>,
}

impl Default for Layers {
    fn default() -> Self {
        Self {
            direction: Direction::Down,
            node_gap: 16.0,
            layer_gap: 40.0,
            edge_gap: 8.0,
            implied_edges: true,
            layers: None,
        }
    }
}

impl Layers {
    /// Sets the way in which edges lead. The default is down.
    #[must_use]
    pub fn with_direction(self, direction: Direction) -> Self {
        Self { direction, ..self }
    }

    /// Sets the least room between two nodes of a layer (16 by default), and between two layers (40).
    #[must_use]
    pub fn with_gaps(self, node: f64, layer: f64) -> Self {
        Self { node_gap: valid_length(node), layer_gap: valid_length(layer), ..self }
    }

    /// Sets the room between edges that run side by side. The default is 8.
    #[must_use]
    pub fn with_edge_gap(self, gap: f64) -> Self {
        Self { edge_gap: valid_length(gap), ..self }
    }

    /// Sets whether an edge gets a route if a longer path down joins the same nodes. By default it does.
    #[must_use]
    pub fn with_implied_edges(self, implied_edges: bool) -> Self {
        Self { implied_edges, ..self }
    }

    /// Sets the layer of each node, counted from the bottom. Layers without nodes are skipped.
    #[must_use]
    pub fn with_layers(self, layers: &[usize]) -> Self {
        Self { layers: Some(layers.to_vec()), ..self }
    }

    /// Places the nodes of `graph` and routes its edges. The top left corner of all is the origin.
    ///
    /// # Errors
    /// If the given layers are not one for each node, or edges pass through layers over 2²⁴ times.
    pub fn layout(&self, graph: &Graph) -> Result<LayeredLayout, Error> {
        let layers = graph.layers_or(self.layers.as_deref())?;
        let top = layers.iter().copied().max().unwrap_or(0);
        let edges = self.routed_edges(graph, &layers);
        let levels = Levels::new(&Vec::from_iter(layers.iter().map(|layer| top - layer)), &edges)?;
        let (orders, crossings) = order::orders(&levels);

        let sizes: Vec<[f64; 2]> = graph.sizes.iter().map(|&size| self.turned(size)).collect();
        let centers = self.centers(&levels, &orders, &sizes);
        let bands = self.bands(&levels, &sizes);
        let rect = |node: usize| {
            let ([width, height], [start, end]) = (sizes[node], bands[top - layers[node]]);
            Rect::new(
                centers[node] - width / 2.0,
                start + (end - start - height) / 2.0,
                width,
                height,
            )
        };
        let rects: Vec<Rect> = (0..sizes.len()).map(rect).collect();
        let (centers, edge_gap) = (&centers, self.edge_gap);
        let router = Router {
            levels: &levels,
            edges: &edges,
            rects: &rects,
            centers,
            bands: &bands,
            edge_gap,
        };

        let depth = bands.last().map_or(0.0, |band| band[1]);
        let is_flipped = matches!(self.direction, Direction::Up | Direction::Left);
        let place = |[x, y]: [f64; 2]| self.turned([x, if is_flipped { depth - y } else { y }]);
        let mut routes = router.routes();
        routes.iter_mut().flatten().for_each(|point| *point = place(*point));
        let rects = rects.iter().zip(&graph.sizes);
        let rects = rects.map(|(rect, &size)| Rect::from_center(place(rect.center()), size));
        Ok(LayeredLayout { layout: Layout::new(rects.collect()), layers, routes, crossings })
    }

    /// The graph's edges, with those that get no route turned into loops.
    fn routed_edges(&self, graph: &Graph, layers: &[usize]) -> Vec<[u32; 2]> {
        let mut edges = graph.edges.clone();
        if !self.implied_edges {
            let implied = implied::implied_in_layers(&graph.edges, layers);
            edges
                .iter_mut()
                .zip(implied)
                .filter(|(_, is)| *is)
                .for_each(|(ends, _)| ends[1] = ends[0]);
        }
        edges
    }

    /// Swaps the axes if the layers stand side by side.
    fn turned(&self, [a, b]: [f64; 2]) -> [f64; 2] {
        if matches!(self.direction, Direction::Right | Direction::Left) { [b, a] } else { [a, b] }
    }

    fn centers(&self, levels: &Levels, orders: &[Vec<u32>], sizes: &[[f64; 2]]) -> Vec<f64> {
        let node_gap = resolvable_gap(self.node_gap, sizes);
        let half_width = |block: usize| sizes.get(block).map_or(0.0, |size| size[0] / 2.0);
        let margin = |block: usize| {
            half_width(block) + if block < sizes.len() { node_gap } else { self.edge_gap } / 2.0
        };
        let room = |left: u32, right: u32| margin(left as usize) + margin(right as usize);
        let centers = coordinates::centers(levels, orders, room);
        let lefts = centers.iter().enumerate().map(|(block, center)| center - half_width(block));
        let left = lefts.fold(f64::INFINITY, f64::min);
        centers.iter().map(|center| center - left).collect()
    }

    /// Where each level starts and ends.
    fn bands(&self, levels: &Levels, sizes: &[[f64; 2]]) -> Vec<[f64; 2]> {
        let mut heights = vec![0.0_f64; levels.count];
        for (span, size) in levels.spans.iter().zip(sizes) {
            heights[span.start] = heights[span.start].max(size[1]);
        }
        let (gap, mut next) = (resolvable_gap(self.layer_gap, sizes), 0.0);
        let band = |height: f64| {
            let band = [next, next + height];
            next = band[1] + gap;
            band
        };
        heights.into_iter().map(band).collect()
    }
}

/// What [`Layers`] made of a graph.
#[derive(Debug, Clone, PartialEq, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct LayeredLayout {
    layout: Layout,
    layers: Vec<usize>,
    routes: Vec<Vec<[f64; 2]>>,
    crossings: u64,
}

impl LayeredLayout {
    /// Where the nodes are.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The layer of each node, counted from 0 at the side to which edges lead.
    pub fn layers(&self) -> &[usize] {
        &self.layers
    }

    /// For each edge, a line from the border of its source to that of its target, through no node.
    ///
    /// It slants only between two layers, so each piece can be drawn as an S-curve. It is empty for
    /// a loop, an edge within one layer, and an implied edge that was left out.
    pub fn routes(&self) -> &[Vec<[f64; 2]>] {
        &self.routes
    }

    /// How often two routes cross.
    pub fn crossings(&self) -> u64 {
        self.crossings
    }
}
