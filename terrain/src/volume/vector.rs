//! Arithmetic on points in space.

use std::array::from_fn;

pub(super) type Vector = [f64; 3];

pub(super) fn sub(a: Vector, b: Vector) -> Vector {
    from_fn(|axis| a[axis] - b[axis])
}

/// `a + b * factor`.
pub(super) fn add_scaled(a: Vector, b: Vector, factor: f64) -> Vector {
    from_fn(|axis| a[axis] + b[axis] * factor)
}

pub(super) fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub(super) fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

pub(super) fn distance(a: Vector, b: Vector) -> f64 {
    dot(sub(a, b), sub(a, b)).sqrt()
}

/// The least and the greatest corner of the box around points; the origin if there are none.
pub(super) fn bounds(points: impl IntoIterator<Item = Vector>) -> [Vector; 2] {
    let grow = |[low, high]: [Vector; 2], [point, _]: [Vector; 2]| {
        [from_fn(|axis| low[axis].min(point[axis])), from_fn(|axis| high[axis].max(point[axis]))]
    };
    points.into_iter().map(|point| [point; 2]).reduce(grow).unwrap_or_default()
}

/// The center of the circle through three points. It is not finite if they are collinear.
pub(super) fn circle_center([a, b, c]: [Vector; 3]) -> Vector {
    let (u, v) = (sub(b, a), sub(c, a));
    let normal = cross(u, v);
    let scale = 0.5 / dot(normal, normal);
    let center = add_scaled(a, cross(normal, u), dot(v, v) * scale);
    add_scaled(center, cross(v, normal), dot(u, u) * scale)
}

/// The radius of the sphere through four points. It is not finite if they are coplanar.
pub(super) fn sphere_radius([a, b, c, d]: [Vector; 4]) -> f64 {
    let (u, v, w) = (sub(b, a), sub(c, a), sub(d, a));
    let terms = [(u, cross(v, w)), (v, cross(w, u)), (w, cross(u, v))];
    let sum = terms.iter().fold([0.0; 3], |sum, &(edge, by)| add_scaled(sum, by, dot(edge, edge)));
    dot(sum, sum).sqrt() / (2.0 * dot(u, cross(v, w)).abs())
}

pub(super) fn tetrahedron_volume([a, b, c, d]: [Vector; 4]) -> f64 {
    dot(sub(b, a), cross(sub(c, a), sub(d, a))).abs() / 6.0
}
