// The constants of a frame. The baked scene brings light and colors; this adds what follows the camera.

import { WORDS } from "./scene.js";
import { along, clamp, cross, dot, vector, vectorAt } from "./vector.js";
/** @import { Lens } from "./camera.js" */
/** @import { Scene, Shot } from "./scene.js" */
/** @import { Vector } from "./vector.js" */

/** Offsets, in floats, into `Frame` of `shaders/common.wgsl`. */
export const FIELDS = { lens: 0, shadow: 24, hasWater: 42, hasFog: 43, towardSun: 44, waterDepth: 59, background: 60, fog: 80 };

/** The columns and rows of the fog's slabs in their texture, as in `frame/fog.rs`. */
export const FOG_ATLAS = [4, 6];
export const SLABS = FOG_ATLAS[0] * FOG_ATLAS[1];

/** The size of a slab's picture. @type {(size: number[]) => number[]} */
export const fogSize = (size) => {
  const pixels = size[0] * size[1];
  const step = Math.max(1, Math.sqrt(pixels / clamp(pixels / 4, 40_000, 150_000)));
  return size.map((length, axis) => Math.min(Math.ceil(length / step), Math.floor(2048 / FOG_ATLAS[axis])));
};

/** The depths between which fog lies ahead of the camera. @type {(lens: Lens, fogs: Float32Array) => number[]} */
const fogDepths = ({ eye, forward }, fogs) => {
  let [front, back] = [Infinity, 0];
  for (let at = 0; at < fogs.length; at += WORDS.fog) {
    const corner = (/** @type {boolean} */ far) => vector((axis) => fogs[at + axis + 4 * Number(forward[axis] > 0 === far)] - eye[axis]);
    const [enter, leave] = [false, true].map((far) => dot(forward, corner(far)));
    if (leave > 0) [front, back] = [Math.min(front, Math.max(enter, 0)), Math.max(back, leave)];
  }
  return [front, back];
};

/** @type {(lens: Lens) => number} */
export const shadowSide = ({ size }) => clamp(Math.ceil(Math.max(...size) / 400), 1, 4) * 512;

/**
 * The sun's matrix, its texel and its side, as in `frame/shadow.rs`.
 * @type {(lens: Lens, sun: Vector, solids: [Vector, Vector]) => number[]}
 */
const shadowView = (lens, sun, solids) => {
  const { size, camera: { distance, pitch } } = lens;
  const focus = along(lens.eye, lens.through([size[0] / 2, size[1] / 2]), distance);
  const reach = ((0.75 * distance) / lens.focal) * Math.hypot(size[0], size[1] / Math.max(Math.abs(Math.sin(pitch)), 0.2));
  const nearFocus = [-reach, reach].map((offset) => vector((axis) => clamp(focus[axis] + offset, solids[0][axis], solids[1][axis])));
  const margin = Math.max(1e-9, ...vector((axis) => solids[1][axis] - solids[0][axis])) * 1e-3;

  const level = Math.hypot(sun[0], sun[2]);
  /** @type {Vector} */
  const right = level > 0 ? [sun[2] / level, 0, -sun[0] / level] : [1, 0, 0];
  const rows = [right, cross(right, sun), vector((axis) => -sun[axis])].map((direction, index) => {
    const box = index < 2 ? nearFocus : solids;
    const [low, high] = [false, true].map((far) => dot(direction, vector((axis) => box[Number(direction[axis] > 0 === far)][axis])));
    const span = high - low + 2 * margin;
    return { span, values: [...direction, margin - low].map((value) => value / span) };
  });
  const matrix = [0, 1, 2, 3].flatMap((column) => [...rows.map(({ values }) => values[column]), Number(column === 3)]);
  return [...matrix, Math.max(rows[0].span, rows[1].span) / shadowSide(lens), shadowSide(lens)];
};

/** @type {(scene: Scene, shot: Shot) => Float32Array} */
export const frameUniforms = ({ content, baked }, { lens, time, water }) => {
  const floats = content.floats(baked.uniforms).slice();
  const { eye, focal, right, near, up, forward, center, size } = lens;
  floats.set([...eye, focal, ...right, near, ...up, time, ...forward, water ?? 0, ...center, ...size, 0, 0, ...size], FIELDS.lens);
  if (baked.shadows) floats.set(shadowView(lens, vectorAt(floats, FIELDS.towardSun), baked.solids), FIELDS.shadow);
  floats[FIELDS.hasWater] = Number(water !== null);
  if (water !== null && baked.seaBed !== null) floats[FIELDS.waterDepth] = clamp(water - baked.seaBed, 1e-12, floats[FIELDS.waterDepth]);
  const [front, back] = fogDepths(lens, content.floats(baked.fogs));
  floats[FIELDS.hasFog] = Number(front < back);
  if (front < back) floats.set([...fogSize(size), front, (back - front) / SLABS], FIELDS.fog);
  return floats;
};
