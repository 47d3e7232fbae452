//! Alpha shapes (Edelsbrunner and Mücke 1994).

use rustc_hash::FxHashMap;

use super::delaunay::Delaunay;
use super::vector::{self, Vector};
use crate::Error;
use crate::error::check_positive;

/// The automatic alpha is this many times the distance from a point to its fourth neighbor, which
/// is enough to make evenly scattered points one solid.
const ALPHA_FACTOR: f64 = 1.7;
/// The share of the points for which the automatic alpha is at least that large.
const ALPHA_QUANTILE: f64 = 0.75;

/// What is left of space when a ball of radius alpha has scooped out all that it can reach without
/// covering a point, with the round faces made flat.
///
/// A large alpha gives the convex hull. As it shrinks, hollows and holes open and the shape falls
/// into pieces. Where points are flat, in a row or alone, it has triangles, edges or just points.
///
/// ```
/// use sylva_terrain::AlphaShape;
///
/// let bees = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [9.0, 9.0, 9.0]];
/// let swarm = AlphaShape::with_alpha(&bees, 1.0)?;
/// assert_eq!(swarm.pieces(), [vec![0, 1, 2, 3], vec![4]]);
/// assert!((swarm.volume() - 1.0 / 6.0).abs() < 1e-9);
/// # Ok::<(), sylva_terrain::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct AlphaShape {
    alpha: f32,
    pub(super) points: Vec<Vector>,
    /// The points that belong to the shape, in order.
    pub(super) vertices: Vec<u32>,
    /// These need not be faces of tetrahedra, nor be all of those faces.
    pub(super) edges: Vec<[u32; 2]>,
    pub(super) triangles: Vec<[u32; 3]>,
    pub(super) tetrahedra: Vec<[u32; 4]>,
}

impl AlphaShape {
    /// The shape for an alpha that suits the spacing of the points: their bulk is solid, and strays
    /// stay apart.
    ///
    /// # Errors
    /// If a point is not finite.
    pub fn new(points: &[[f32; 3]]) -> Result<Self, Error> {
        Self::build(points, None)
    }

    /// The shape for a ball of radius `alpha`.
    ///
    /// # Errors
    /// If a point is not finite, or `alpha` is not a finite number above 0.
    pub fn with_alpha(points: &[[f32; 3]], alpha: f32) -> Result<Self, Error> {
        check_positive("alpha", alpha)?;
        Self::build(points, Some(f64::from(alpha)))
    }

    fn build(points: &[[f32; 3]], alpha: Option<f64>) -> Result<Self, Error> {
        if let Some(index) = points.iter().position(|point| !point.iter().all(|x| x.is_finite())) {
            return Err(Error::NotFinite { index });
        }
        let points: Vec<Vector> = points.iter().map(|point| point.map(f64::from)).collect();
        let mesh = Delaunay::new(&points);
        let all_edges = edges(&mesh);
        let alpha = alpha.unwrap_or_else(|| suitable_alpha(&all_edges, points.len()));
        let short = all_edges.iter().filter(|edge| edge.is_exposed && edge.length <= 2.0 * alpha);
        let is_small = |corners: &[u32; 4]| {
            corners.iter().all(|&corner| mesh.is_input(corner))
                && vector::sphere_radius(corners.map(|corner| mesh.point(corner))) <= alpha
        };
        Ok(Self {
            alpha: alpha as f32,
            vertices: (0..points.len() as u32).collect(),
            edges: short.map(|edge| edge.ends).chain(twins(&points)).collect(),
            triangles: exposed_triangles(&mesh, alpha),
            tetrahedra: mesh.cells().map(|cell| cell.corners).filter(is_small).collect(),
            points,
        })
    }

    /// The radius of the ball; 0 if it was left to the points and they are all on one spot.
    pub fn alpha(&self) -> f32 {
        self.alpha
    }

    /// The solid part, as indices of the points.
    pub fn tetrahedra(&self) -> &[[u32; 4]] {
        &self.tetrahedra
    }

    /// The volume of the solid part.
    pub fn volume(&self) -> f64 {
        self.tetrahedra.iter().map(|&cell| vector::tetrahedron_volume(self.corners(cell))).sum()
    }

    /// The indices of the points in each connected piece, the piece with the most points first.
    pub fn pieces(&self) -> Vec<Vec<u32>> {
        let mut parents: Vec<u32> = (0..self.points.len() as u32).collect();
        let simplices = (self.edges.iter().map(|edge| &edge[..]))
            .chain(self.triangles.iter().map(|triangle| &triangle[..]))
            .chain(self.tetrahedra.iter().map(|tetrahedron| &tetrahedron[..]));
        for pair in simplices.flat_map(|corners| corners.windows(2)) {
            let (a, b) = (root(&mut parents, pair[0]), root(&mut parents, pair[1]));
            parents[a.max(b) as usize] = a.min(b);
        }
        let mut pieces = vec![Vec::new(); self.points.len()];
        for &vertex in &self.vertices {
            pieces[root(&mut parents, vertex) as usize].push(vertex);
        }
        pieces.retain(|piece| !piece.is_empty());
        pieces.sort_by_key(|piece| std::cmp::Reverse(piece.len()));
        pieces
    }

    /// The shape without the pieces that have less than `share` of the largest piece's points.
    #[must_use]
    pub fn without_strays(mut self, share: f32) -> Self {
        let pieces = self.pieces();
        let least = share * pieces.first().map_or(0, Vec::len) as f32;
        let mut is_kept = vec![false; self.points.len()];
        for &vertex in pieces.iter().filter(|piece| piece.len() as f32 >= least).flatten() {
            is_kept[vertex as usize] = true;
        }
        self.vertices.retain(|&vertex| is_kept[vertex as usize]);
        self.edges.retain(|edge| is_kept[edge[0] as usize]);
        self.triangles.retain(|triangle| is_kept[triangle[0] as usize]);
        self.tetrahedra.retain(|tetrahedron| is_kept[tetrahedron[0] as usize]);
        self
    }

    pub(super) fn corners<const N: usize>(&self, indices: [u32; N]) -> [Vector; N] {
        indices.map(|index| self.points[index as usize])
    }
}

fn root(parents: &mut [u32], mut index: u32) -> u32 {
    while parents[index as usize] != index {
        parents[index as usize] = parents[parents[index as usize] as usize];
        index = parents[index as usize];
    }
    index
}

struct Edge {
    ends: [u32; 2],
    length: f64,
    /// Whether the smallest sphere around it is empty. Otherwise it is in the shape only as part of
    /// a triangle.
    is_exposed: bool,
}

/// The Delaunay edges between input points, the shortest first.
fn edges(mesh: &Delaunay) -> Vec<Edge> {
    const PAIRS: [[usize; 2]; 6] = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];
    let mut exposure: FxHashMap<[u32; 2], bool> = FxHashMap::default();
    for cell in mesh.cells() {
        for (pair, others) in PAIRS.iter().zip(PAIRS.iter().rev()) {
            let [a, b] = pair.map(|i| cell.corners[i]);
            if mesh.is_input(a.max(b)) {
                // A point is outside the sphere on a diameter if it sees that at an acute angle.
                let is_outside = |&i: &usize| {
                    let [to_a, to_b] =
                        [a, b].map(|end| vector::sub(mesh.point(end), mesh.point(cell.corners[i])));
                    vector::dot(to_a, to_b) >= 0.0
                };
                *exposure.entry([a.min(b), a.max(b)]).or_insert(true) &=
                    others.iter().all(is_outside);
            }
        }
    }
    let edge = |(ends @ [a, b], is_exposed): ([u32; 2], bool)| Edge {
        ends,
        length: vector::distance(mesh.point(a), mesh.point(b)),
        is_exposed,
    };
    let mut edges: Vec<Edge> = exposure.into_iter().map(edge).collect();
    edges.sort_unstable_by_key(|edge| (edge.length.to_bits(), edge.ends));
    edges
}

/// Edges of length 0 that join equal points, of which the tetrahedralization knows only one.
fn twins(points: &[Vector]) -> impl Iterator<Item = [u32; 2]> {
    let mut first_at = FxHashMap::default();
    points.iter().zip(0..).filter_map(move |(point, index)| {
        // Adding 0 turns -0 into 0.
        let first = *first_at.entry(point.map(|x| (x + 0.0).to_bits())).or_insert(index);
        (first != index).then_some([first, index])
    })
}

/// The Delaunay triangles whose smallest sphere is empty and no larger than alpha.
fn exposed_triangles(mesh: &Delaunay, alpha: f64) -> Vec<[u32; 3]> {
    let sides = mesh.cells().flat_map(|cell| (0..4).map(move |side| (cell, side)));
    sides
        .filter_map(|(cell, side)| {
            let face = [1, 2, 3].map(|turn| cell.corners[(side + turn) % 4]);
            // Each face is met from both sides, and taken from one.
            let apexes = [cell.corners[side], mesh.corner_across(cell, side)?];
            if apexes[0] > apexes[1] || !face.iter().all(|&corner| mesh.is_input(corner)) {
                return None;
            }
            let center = vector::circle_center(face.map(|corner| mesh.point(corner)));
            let reach = |corner| vector::distance(center, mesh.point(corner));
            let radius = reach(face[0]);
            (radius <= alpha && apexes.iter().all(|&apex| reach(apex) >= radius)).then_some(face)
        })
        .collect()
}

fn suitable_alpha(edges: &[Edge], points: usize) -> f64 {
    // For each point, the number and the longest of its four shortest edges.
    let mut reaches = vec![(0, 0.0); points];
    for edge in edges {
        for end in edge.ends {
            let (count, length) = &mut reaches[end as usize];
            if *count < 4 {
                (*count, *length) = (*count + 1, edge.length);
            }
        }
    }
    let mut lengths: Vec<f64> = reaches.iter().map(|reach| reach.1).filter(|&l| l > 0.0).collect();
    lengths.sort_unstable_by(f64::total_cmp);
    let rank = (lengths.len().saturating_sub(1) as f64 * ALPHA_QUANTILE) as usize;
    ALPHA_FACTOR * lengths.get(rank).unwrap_or(&0.0)
}
