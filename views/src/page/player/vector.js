// Vectors of three numbers, and other small helpers.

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

/** @type {<T>(values: Iterable<T>, amount: (value: T) => number) => number} */
export const sum = (values, amount) => {
  let total = 0;
  for (const value of values) total += amount(value);
  return total;
};

/** @type {<K, V>(map: Map<K, V>, key: K, create: () => V) => V} */
export const cached = (map, key, create) => {
  const value = map.get(key) ?? create();
  map.set(key, value);
  return value;
};

/** The point that lies nearest to the median of each axis. @type {<P extends number[]>(points: P[]) => P} */
export const heart = (points) => {
  const middle = points[0].map((_, axis) => Float32Array.from(points, (point) => point[axis]).sort()[points.length >> 1]);
  /** @type {(point: number[]) => number} */
  const distance = (point) => Math.hypot(...point.map((value, axis) => value - middle[axis]));
  return points.reduce((best, point) => (distance(point) < distance(best) ? point : best));
};
