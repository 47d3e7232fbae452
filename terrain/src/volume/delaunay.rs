//! The Delaunay tetrahedralization, by the insertion method of Bowyer and Watson.
//!
//! All decisions are made by exact predicates, so points on a plane, a line, a sphere or a grid
//! need no special care. Four far corners enclose the input and stand for infinity.

use robust::{Coord3D, insphere, orient3d};

use super::vector::{self, Vector};

const NONE: u32 = u32::MAX;
/// How many times farther than any input point the enclosing corners lie.
const FAR: f64 = 1e15;

#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    /// Positively oriented.
    pub corners: [u32; 4],
    /// The cell across the face opposite each corner.
    neighbors: [u32; 4],
}

pub(super) struct Delaunay {
    /// The input, then the four far corners.
    points: Vec<Vector>,
    cells: Vec<Cell>,
    /// Whether a cell has been carved out, which leaves its slot free.
    is_free: Vec<bool>,
    free: Vec<u32>,
}

impl Delaunay {
    /// Of several equal points, only one becomes a corner.
    pub fn new(input: &[Vector]) -> Self {
        let far = FAR * input.as_flattened().iter().fold(1e-30, |most, x| x.abs().max(most));
        let corners = [[1.0, 1.0, 1.0], [1.0, -1.0, -1.0], [-1.0, 1.0, -1.0], [-1.0, -1.0, 1.0]];
        let first = input.len() as u32;
        let mut mesh = Self {
            points: input.iter().copied().chain(corners.map(|c| c.map(|x| x * far))).collect(),
            cells: vec![Cell { corners: [0, 1, 2, 3].map(|i| first + i), neighbors: [NONE; 4] }],
            is_free: vec![false],
            free: Vec::new(),
        };
        let mut near = 0;
        for point in insertion_order(input) {
            near = mesh.locate(point, near);
            let corners = mesh.cells[near as usize].corners;
            if corners.iter().all(|&corner| mesh.point(corner) != mesh.point(point)) {
                near = mesh.insert(point, near);
            }
        }
        mesh
    }

    pub fn point(&self, index: u32) -> Vector {
        self.points[index as usize]
    }

    /// Whether a corner is one of the input's points.
    pub fn is_input(&self, corner: u32) -> bool {
        (corner as usize) < self.points.len() - 4
    }

    /// All cells, those with far corners included.
    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().zip(&self.is_free).filter(|(_, free)| !**free).map(|(cell, _)| cell)
    }

    /// The corner that faces a cell's corner across their common face.
    pub fn corner_across(&self, cell: &Cell, side: usize) -> Option<u32> {
        let neighbor = self.cells.get(cell.neighbors[side] as usize)?;
        neighbor.corners.into_iter().find(|corner| !cell.corners.contains(corner))
    }

    fn coordinates(&self, index: u32) -> Coord3D<f64> {
        let [x, y, z] = self.point(index);
        Coord3D { x, y, z }
    }

    /// Walks from a cell to the one that holds the point.
    fn locate(&self, point: u32, mut index: u32) -> u32 {
        // Trying the faces in a changing order keeps the walk out of cycles.
        let mut state = point;
        loop {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            let cell = &self.cells[index as usize];
            let is_beyond = |&side: &usize| {
                let mut corners = cell.corners;
                corners[side] = point;
                let [a, b, c, d] = corners.map(|corner| self.coordinates(corner));
                orient3d(a, b, c, d) < 0.0
            };
            match (0..4).map(|side| (side + (state >> 30) as usize) % 4).find(is_beyond) {
                Some(side) => index = cell.neighbors[side],
                None => return index,
            }
        }
    }

    /// Replaces the cells whose spheres hold the point by a fan around it. Returns a new cell.
    fn insert(&mut self, point: u32, home: u32) -> u32 {
        let fan = self.carve(point, home);
        // The faces that meet at the point, each under its edge on the cavity's wall.
        let mut inner_faces: Vec<(u64, u32, usize)> = Vec::with_capacity(3 * fan.len());
        let mut index = home;
        for (cell, apex) in fan {
            index = self.allocate(cell);
            if let Some(outer) = self.cells.get_mut(cell.neighbors[apex] as usize) {
                let sides = outer.corners.iter().zip(&mut outer.neighbors);
                sides.filter(|(c, _)| !cell.corners.contains(c)).for_each(|(_, n)| *n = index);
            }
            for turn in 1..4 {
                let [a, b] =
                    [turn % 3 + 1, (turn + 1) % 3 + 1].map(|i| cell.corners[(apex + i) % 4]);
                let edge = u64::from(a.min(b)) << 32 | u64::from(a.max(b));
                inner_faces.push((edge, index, (apex + turn) % 4));
            }
        }
        inner_faces.sort_unstable_by_key(|&(edge, ..)| edge);
        for &[(_, a, a_side), (_, b, b_side)] in inner_faces.as_chunks().0 {
            self.cells[a as usize].neighbors[a_side] = b;
            self.cells[b as usize].neighbors[b_side] = a;
        }
        index
    }

    /// Frees the cells in conflict with the point. Returns, for each face of the cavity's wall, the
    /// cell that joins it to the point, and the point's place in that cell.
    fn carve(&mut self, point: u32, home: u32) -> Vec<(Cell, usize)> {
        let mut fan = Vec::with_capacity(32);
        let mut next = self.free.len();
        self.release(home);
        while let Some(&index) = self.free.get(next) {
            next += 1;
            let cell = self.cells[index as usize];
            for (side, &neighbor) in cell.neighbors.iter().enumerate() {
                match self.is_free.get(neighbor as usize) {
                    Some(true) => {}
                    Some(false) if self.sphere_holds(neighbor, point) => self.release(neighbor),
                    _ => {
                        let mut joined = cell;
                        joined.corners[side] = point;
                        fan.push((joined, side));
                    }
                }
            }
        }
        fan
    }

    fn sphere_holds(&self, cell: u32, point: u32) -> bool {
        let [a, b, c, d] = self.cells[cell as usize].corners.map(|corner| self.coordinates(corner));
        insphere(a, b, c, d, self.coordinates(point)) > 0.0
    }

    fn release(&mut self, index: u32) {
        self.is_free[index as usize] = true;
        self.free.push(index);
    }

    fn allocate(&mut self, cell: Cell) -> u32 {
        if let Some(index) = self.free.pop() {
            (self.cells[index as usize], self.is_free[index as usize]) = (cell, false);
            return index;
        }
        self.cells.push(cell);
        self.is_free.push(false);
        self.cells.len() as u32 - 1
    }
}

/// Rounds of growing size, which keep cavities small, each along a Z-order curve, which keeps walks
/// short (Amenta, Choi and Rote 2003).
fn insertion_order(points: &[Vector]) -> Vec<u32> {
    let [low, high] = vector::bounds(points.iter().copied());
    let scale = 1023.0 / vector::distance(low, high);
    let mut order: Vec<u32> = (0..points.len() as u32).collect();
    order.sort_by_cached_key(|&index| {
        let cell = vector::sub(points[index as usize], low).map(|x| (x * scale) as u32);
        let z_order = (0..30).fold(0, |code, bit| code | (cell[bit % 3] >> (bit / 3) & 1) << bit);
        let round = std::cmp::Reverse(index.wrapping_mul(0x9e37_79b1).leading_zeros() / 2);
        (round, z_order)
    });
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_are_positive_and_their_spheres_empty_even_on_a_grid() {
        let mut random = fastrand::Rng::with_seed(1);
        for side in [2, 4, 1000] {
            let points: Vec<Vector> =
                (0..80).map(|_| [(); 3].map(|()| f64::from(random.u32(..side)))).collect();
            let mesh = Delaunay::new(&points);
            for cell in mesh.cells() {
                let [a, b, c, d] = cell.corners.map(|corner| mesh.coordinates(corner));
                assert!(orient3d(a, b, c, d) > 0.0);
                assert!((0..80).all(|point| insphere(a, b, c, d, mesh.coordinates(point)) <= 0.0));
            }
            let is_corner = |point| {
                mesh.cells().any(|cell| cell.corners.iter().any(|&c| mesh.point(c) == point))
            };
            assert!(points.iter().copied().all(is_corner));
        }
    }
}
