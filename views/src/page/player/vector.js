// Vectors of three numbers.

/** @typedef {[number, number, number]} Vector */
/** @typedef {[number, number]} Pair */

/** @type {(make: (axis: number) => number) => Vector} */
export const vector = (make) => [make(0), make(1), make(2)];

/** `from + step * times`. @type {(from: Vector, step: Vector, times: number) => Vector} */
export const along = (from, step, times) => vector((axis) => from[axis] + step[axis] * times);

/** @type {(a: Vector, b: Vector) => Vector} */
export const minus = (a, b) => along(a, b, -1);

/** @type {(a: Vector, b: Vector) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @type {(a: Vector, b: Vector) => Vector} */
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/** @type {(numbers: ArrayLike<number>, at: number) => Vector} */
export const vectorAt = (numbers, at) => [numbers[at], numbers[at + 1], numbers[at + 2]];

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
