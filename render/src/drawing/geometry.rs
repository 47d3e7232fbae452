//! Rectangles and paths, in pixels with y down.

use std::f32::consts::{FRAC_PI_2, TAU};

/// A rectangle along the axes. `y` points down, so `min` is the top left corner.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Rect {
    /// The top left corner.
    pub min: [f32; 2],
    /// The bottom right corner.
    pub max: [f32; 2],
}

impl Rect {
    /// The rectangle with this top left corner and size. A negative size extends left or up.
    pub fn new([x, y]: [f32; 2], [width, height]: [f32; 2]) -> Self {
        Self::from_corners([x, y], [x + width, y + height])
    }

    /// The rectangle between two opposite corners, in any order.
    pub fn from_corners(a: [f32; 2], b: [f32; 2]) -> Self {
        let [(left, right), (top, bottom)] = [0, 1]
            .map(|axis| if a[axis] <= b[axis] { (a[axis], b[axis]) } else { (b[axis], a[axis]) });
        Self { min: [left, top], max: [right, bottom] }
    }

    /// The rectangle of this size around a point.
    pub fn from_center([x, y]: [f32; 2], [width, height]: [f32; 2]) -> Self {
        Self::new([x - width / 2.0, y - height / 2.0], [width, height])
    }

    /// The smallest rectangle around the points, or `None` if there are none.
    pub fn around(points: impl IntoIterator<Item = [f32; 2]>) -> Option<Self> {
        points.into_iter().map(|point| Self { min: point, max: point }).reduce(Self::union)
    }

    /// The extent along x.
    pub fn width(self) -> f32 {
        self.max[0] - self.min[0]
    }

    /// The extent along y.
    pub fn height(self) -> f32 {
        self.max[1] - self.min[1]
    }

    /// Width and height.
    pub fn size(self) -> [f32; 2] {
        [self.width(), self.height()]
    }

    /// The middle.
    pub fn center(self) -> [f32; 2] {
        [0, 1].map(|axis| f32::midpoint(self.min[axis], self.max[axis]))
    }

    /// Whether the point is inside or on the edge.
    pub fn contains(self, point: [f32; 2]) -> bool {
        (0..2).all(|axis| (self.min[axis]..=self.max[axis]).contains(&point[axis]))
    }

    /// Whether the two overlap. Touching is not overlapping.
    pub fn overlaps(self, other: Self) -> bool {
        (0..2).all(|axis| self.min[axis] < other.max[axis] && other.min[axis] < self.max[axis])
    }

    /// The smallest rectangle around both.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self {
            min: [0, 1].map(|axis| self.min[axis].min(other.min[axis])),
            max: [0, 1].map(|axis| self.max[axis].max(other.max[axis])),
        }
    }

    /// Moves every side outward. A negative margin shrinks the rectangle, at most to its center.
    #[must_use]
    pub fn expanded(self, margin: f32) -> Self {
        Self::from_center(self.center(), self.size().map(|side| (side + 2.0 * margin).max(0.0)))
    }

    pub(super) fn corners(self) -> [[f32; 2]; 4] {
        [self.min, [self.max[0], self.min[1]], self.max, [self.min[0], self.max[1]]]
    }

    pub(super) fn placed(self, placement: Placement) -> Self {
        Self::from_corners(placement.apply(self.min), placement.apply(self.max))
    }

    pub(super) fn is_finite(self) -> bool {
        self.min.iter().chain(&self.max).all(|value| value.is_finite())
    }
}

/// A uniform scale about the origin, then an offset.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placement {
    pub offset: [f32; 2],
    pub scale: f32,
}

impl Placement {
    pub fn apply(self, point: [f32; 2]) -> [f32; 2] {
        [0, 1].map(|axis| point[axis] * self.scale + self.offset[axis])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Verb {
    Move,
    Line,
    Quad,
    Cubic,
    Close,
}

/// One step of a path, with its control points and then its end point.
#[derive(Clone, Copy, Debug)]
pub(super) enum Segment {
    Move([f32; 2]),
    Line([f32; 2]),
    Quad([f32; 2], [f32; 2]),
    Cubic([f32; 2], [f32; 2], [f32; 2]),
    Close,
}

/// An outline of lines and Bézier curves, in one or more parts.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path {
    verbs: Vec<Verb>,
    points: Vec<[f32; 2]>,
}

impl Path {
    /// An empty path.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether nothing has been added.
    pub fn is_empty(&self) -> bool {
        self.verbs.is_empty()
    }

    /// Begins a new part.
    pub fn move_to(&mut self, point: [f32; 2]) -> &mut Self {
        self.verbs.push(Verb::Move);
        self.points.push(point);
        self
    }

    /// Adds a straight line. On an empty path it sets the start.
    pub fn line_to(&mut self, end: [f32; 2]) -> &mut Self {
        if self.is_empty() { self.move_to(end) } else { self.add(Verb::Line, &[end]) }
    }

    /// Adds a quadratic Bézier curve.
    pub fn quad_to(&mut self, control: [f32; 2], end: [f32; 2]) -> &mut Self {
        self.add(Verb::Quad, &[control, end])
    }

    /// Adds a cubic Bézier curve.
    pub fn cubic_to(&mut self, first: [f32; 2], second: [f32; 2], end: [f32; 2]) -> &mut Self {
        self.add(Verb::Cubic, &[first, second, end])
    }

    /// Adds a line to the start of a circular arc, and the arc.
    ///
    /// Angles are in radians, clockwise from the x axis. The sweep is at most a full turn.
    pub fn arc(&mut self, center: [f32; 2], radius: f32, start: f32, sweep: f32) -> &mut Self {
        let sweep = sweep.clamp(-TAU, TAU);
        let pieces = (sweep.abs() / FRAC_PI_2).ceil().max(1.0);
        let step = sweep / pieces;
        let handle = 4.0 / 3.0 * (step / 4.0).tan();
        let at = |angle: f32, along: f32| {
            let (sin, cos) = angle.sin_cos();
            [center[0] + radius * (cos - along * sin), center[1] + radius * (sin + along * cos)]
        };
        self.line_to(at(start, 0.0));
        for piece in 0..pieces as usize {
            let from = start + step * piece as f32;
            self.cubic_to(at(from, handle), at(from + step, -handle), at(from + step, 0.0));
        }
        self
    }

    /// Joins the current part to its start.
    pub fn close(&mut self) -> &mut Self {
        if !self.is_empty() {
            self.verbs.push(Verb::Close);
        }
        self
    }

    /// Adds an open part through the points.
    pub fn polyline(&mut self, points: impl IntoIterator<Item = [f32; 2]>) -> &mut Self {
        let mut points = points.into_iter();
        if let Some(start) = points.next() {
            self.move_to(start);
        }
        points.fold(self, Self::line_to)
    }

    /// Adds a closed part through the points.
    pub fn polygon(&mut self, points: impl IntoIterator<Item = [f32; 2]>) -> &mut Self {
        let before = self.verbs.len();
        self.polyline(points);
        if self.verbs.len() > before { self.close() } else { self }
    }

    /// A rectangle around all points, control points included; `None` for an empty path.
    pub fn bounds(&self) -> Option<Rect> {
        Rect::around(self.points.iter().copied())
    }

    fn add(&mut self, verb: Verb, points: &[[f32; 2]]) -> &mut Self {
        if self.is_empty() {
            self.move_to(points[0]);
        }
        self.verbs.push(verb);
        self.points.extend(points);
        self
    }

    pub(super) fn is_finite(&self) -> bool {
        self.points.as_flattened().iter().all(|value| value.is_finite())
    }

    pub(super) fn place(&mut self, placement: Placement) {
        for point in &mut self.points {
            *point = placement.apply(*point);
        }
    }

    pub(super) fn segments(&self) -> impl Iterator<Item = Segment> + '_ {
        let mut points = self.points.iter();
        self.verbs.iter().filter_map(move |verb| {
            let mut next = || points.next().copied();
            Some(match verb {
                Verb::Move => Segment::Move(next()?),
                Verb::Line => Segment::Line(next()?),
                Verb::Quad => Segment::Quad(next()?, next()?),
                Verb::Cubic => Segment::Cubic(next()?, next()?, next()?),
                Verb::Close => Segment::Close,
            })
        })
    }

    /// The parts as polylines. A closed part ends on its first point.
    pub(super) fn flattened(&self) -> Vec<Vec<[f32; 2]>> {
        let mut parts: Vec<Vec<[f32; 2]>> = Vec::new();
        for segment in self.segments() {
            match (segment, parts.last_mut()) {
                (Segment::Move(start), _) => parts.push(vec![start]),
                (Segment::Line(end), Some(part)) => part.push(end),
                (Segment::Quad(a, b), Some(part)) => flatten(part, [part[part.len() - 1], a, b]),
                (Segment::Cubic(a, b, c), Some(part)) => {
                    flatten(part, [part[part.len() - 1], a, b, c])
                }
                (Segment::Close, Some(part)) => part.push(part[0]),
                (_, None) => {}
            }
        }
        parts
    }
}

/// Samples a Bézier curve of any degree by de Casteljau's algorithm.
fn flatten<const N: usize>(part: &mut Vec<[f32; 2]>, controls: [[f32; 2]; N]) {
    const STEPS: u8 = 24;
    part.extend((1..=STEPS).map(|step| {
        let t = f32::from(step) / f32::from(STEPS);
        let mut points = controls;
        for count in (1..N).rev() {
            for i in 0..count {
                points[i] =
                    [0, 1].map(|axis| points[i][axis] * (1.0 - t) + points[i + 1][axis] * t);
            }
        }
        points[0]
    }));
}
