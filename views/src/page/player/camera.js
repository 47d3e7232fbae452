// The orbit camera. It mirrors `Camera` and `Lens` in the render crate.

import { along, cross, dot, minus, vectorAt } from "./vector.js";
/** @import { Pair, Vector } from "./vector.js" */

/** @typedef {{ target: Vector, yaw: number, pitch: number, distance: number, fieldOfView: number, shift: Pair }} Camera */

/** @type {(numbers: number[]) => Camera} */
export const cameraFrom = (numbers) => {
  const [yaw, pitch, distance, fieldOfView, right, down] = numbers.slice(3);
  return { target: vectorAt(numbers, 0), yaw, pitch, distance, fieldOfView, shift: [right, down] };
};

/** @type {(camera: Camera) => number[]} */
export const cameraNumbers = (camera) => [...camera.target, camera.yaw, camera.pitch, camera.distance, camera.fieldOfView, ...camera.shift];

/** A camera resolved for one size of picture. */
export class Lens {
  /**
   * @param {Camera} camera
   * @param {Pair} size
   */
  constructor(camera, size) {
    const { target, yaw, pitch, distance, fieldOfView, shift } = camera;
    this.camera = camera;
    this.size = size;
    /** @type {Vector} */
    this.forward = [-Math.sin(yaw) * Math.cos(pitch), -Math.sin(pitch), -Math.cos(yaw) * Math.cos(pitch)];
    /** @type {Vector} */
    this.right = [Math.cos(yaw), 0, -Math.sin(yaw)];
    this.up = cross(this.right, this.forward);
    this.eye = along(target, this.forward, -distance);
    this.focal = size[1] / 2 / Math.tan(fieldOfView / 2);
    this.center = size.map((side, axis) => side * (0.5 + shift[axis]));
    this.near = distance * 0.02;
  }

  /**
   * The pixel and depth of a point.
   * @param {Vector} point
   * @returns {Vector}
   */
  project(point) {
    const offset = minus(point, this.eye);
    const depth = dot(offset, this.forward);
    const zoom = this.focal / depth;
    return [this.center[0] + dot(offset, this.right) * zoom, this.center[1] - dot(offset, this.up) * zoom, depth];
  }

  /** The step from the eye to depth 1 behind a pixel. @param {Pair} pixel */
  through([x, y]) {
    return along(along(this.forward, this.right, (x - this.center[0]) / this.focal), this.up, (this.center[1] - y) / this.focal);
  }

  /**
   * What a hand takes hold of at a pixel: a point on the target's level, or else at the target's depth.
   * @param {Pair} pixel
   * @param {boolean} onLevel
   */
  grip(pixel, onLevel) {
    const ray = this.through(pixel);
    const { target, distance } = this.camera;
    const depth = onLevel ? (target[1] - this.eye[1]) / Math.min(ray[1], -0.05) : distance;
    return along(this.eye, ray, depth);
  }
}
