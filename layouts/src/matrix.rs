use crate::graph::valid_length;
use crate::{Error, Graph, Rect};

/// A dependency structure matrix, for any directed graph: a row and a column for each node, and a
/// cell for each edge, in its source's row and its target's column.
///
/// Nodes are ordered by [layer](Graph::layers), the highest first, and within one as in the graph. So
/// only an edge that leads up has its cell below the diagonal. The sizes of nodes do not matter.
///
/// ```
/// use sylva_layouts::{Graph, Matrix, Rect};
///
/// let graph = Graph::new(&[[0.0; 2]; 3], &[[2, 0], [0, 1]])?;
/// let matrix = Matrix::default().with_cell_size(10.0).layout(&graph)?;
/// assert_eq!(matrix.order(), [2, 0, 1]);
/// assert_eq!(matrix.cell(2, 0), Some(Rect::new(10.0, 0.0, 10.0, 10.0)));
/// # Ok::<(), sylva_layouts::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Matrix {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::stored::length"))]
    cell_size: f64,
    layers: Option<Vec<usize>>,
}

impl Default for Matrix {
    fn default() -> Self {
        Self { cell_size: 1.0, layers: None }
    }
}

impl Matrix {
    /// Sets the side of a cell. The default is 1.
    #[must_use]
    pub fn with_cell_size(self, size: f64) -> Self {
        Self { cell_size: valid_length(size), ..self }
    }

    /// Sets the layer of each node, counted from the bottom. Layers without nodes are skipped.
    #[must_use]
    pub fn with_layers(self, layers: &[usize]) -> Self {
        Self { layers: Some(layers.to_vec()), ..self }
    }

    /// Orders the nodes of `graph`. The matrix's top left corner is the origin.
    ///
    /// # Errors
    /// If the given layers are not one for each node.
    pub fn layout(&self, graph: &Graph) -> Result<MatrixLayout, Error> {
        let layers = graph.layers_or(self.layers.as_deref())?;
        let mut order: Vec<usize> = (0..layers.len()).collect();
        order.sort_by_key(|&node| std::cmp::Reverse(layers[node]));
        let mut rows = vec![0; order.len()];
        order.iter().enumerate().for_each(|(row, &node)| rows[node] = row);
        Ok(MatrixLayout { cell_size: self.cell_size, layers, order, rows })
    }
}

/// What [`Matrix`] made of a graph.
#[derive(Debug, Clone, PartialEq, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct MatrixLayout {
    cell_size: f64,
    layers: Vec<usize>,
    order: Vec<usize>,
    rows: Vec<usize>,
}

impl MatrixLayout {
    /// The node of each row, which is also that of each column.
    pub fn order(&self) -> &[usize] {
        &self.order
    }

    /// The layer of each node, counted from 0 at the last row.
    pub fn layers(&self) -> &[usize] {
        &self.layers
    }

    /// The cell for an edge between two nodes; `None` if either is not in the graph. With the same
    /// node twice, it is that node's cell on the diagonal.
    pub fn cell(&self, source: usize, target: usize) -> Option<Rect> {
        let start = |node: usize| Some(*self.rows.get(node)? as f64 * self.cell_size);
        Some(Rect::new(start(target)?, start(source)?, self.cell_size, self.cell_size))
    }
}
