// What lies under the pointer, by a ray cast.

import { NO_ID } from "./content.js";
import { WORDS, growthAt } from "./scene.js";
import { cross, dot, minus, vector, vectorAt } from "./vector.js";
/** @import { Mesh } from "./content.js" */
/** @import { Placed, Scene, Shot } from "./scene.js" */
/** @import { Pair, Vector } from "./vector.js" */

/** A star can be picked from this many pixels away. */
const STAR_TOLERANCE = 7;

/** @type {(origin: Vector, ray: Vector, bounds: [Vector, Vector]) => number} */
const distanceToBox = (origin, ray, bounds) => {
  const [a, b] = bounds.map((corner) => vector((axis) => (corner[axis] - origin[axis]) / (ray[axis] || 1e-20)));
  const enter = Math.max(0, ...vector((axis) => Math.min(a[axis], b[axis])));
  return enter <= Math.min(...vector((axis) => Math.max(a[axis], b[axis]))) ? enter : Infinity;
};

/** Möller and Trumbore's test on each triangle. @type {(origin: Vector, ray: Vector, scene: Scene, mesh: Mesh) => number} */
const distanceToMesh = (origin, ray, { content }, mesh) => {
  const [vertices, indices] = [content.floats(mesh.vertices), content.words(mesh.indices)];
  let nearest = Infinity;
  for (let first = 0; first < indices.length; first += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(vertices, indices[first + corner] * WORDS.vertex));
    const [across, aside] = [cross(ray, minus(c, a)), cross(minus(origin, a), minus(b, a))];
    const facing = dot(minus(b, a), across);
    const [u, v, distance] = [dot(minus(origin, a), across) / facing, dot(ray, aside) / facing, dot(minus(c, a), aside) / facing];
    if (u >= 0 && v >= 0 && u + v <= 1 && distance >= 0) nearest = Math.min(nearest, distance);
  }
  return nearest;
};

/** A direction in an instance's own space. @type {(placed: Placed, direction: Vector) => Vector} */
const unplaced = ({ cos, sin, scale }, [x, y, z]) => [(cos * x - sin * z) / scale[0], y / scale[1], (sin * x + cos * z) / scale[2]];

/** @type {(scene: Scene, shot: Shot, pixel: Pair) => number} */
const pickStar = (scene, { lens, time }, pixel) => {
  let [picked, least] = [NO_ID, 1];
  scene.spriteIds.forEach((id, index) => {
    const at = index * WORDS.sprite;
    const [x, y, depth] = lens.project(vectorAt(scene.sprites, at));
    const radius = (scene.sprites[at + 3] * growthAt(scene.sprites, at + 4, time) * lens.focal) / depth;
    const miss = Math.hypot(x - pixel[0], y - pixel[1]) / Math.max(radius, STAR_TOLERANCE);
    if (id !== NO_ID && radius > 0 && miss < least) [picked, least] = [id, miss];
  });
  return picked;
};

/** @type {(scene: Scene, shot: Shot, pixel: Pair) => number} */
const pickSolid = (scene, shot, pixel) => {
  const [{ eye }, ray] = [shot.lens, shot.lens.through(pixel)];
  let [picked, least] = [NO_ID, Infinity];
  for (const batch of scene.baked.batches.filter(({ isGround }) => !isGround)) {
    for (const placed of scene.place(batch, shot)) {
      const [origin, step] = [unplaced(placed, minus(eye, placed.position)), unplaced(placed, ray)];
      if (distanceToBox(origin, step, batch.bounds) >= least) continue;
      const distance = distanceToMesh(origin, step, scene, scene.baked.meshes[placed.mesh]);
      if (distance < least) [picked, least] = [placed.id, distance];
    }
  }
  scene.cuboidIds.forEach((id, index) => {
    const distance = distanceToBox(eye, ray, scene.cuboid(index, shot.time));
    if (distance < least) [picked, least] = [id, distance];
  });
  return picked;
};

/** The pick id at a pixel. @type {(scene: Scene, shot: Shot, pixel: Pair) => number} */
export const pickInScene = (scene, shot, pixel) => {
  const star = pickStar(scene, shot, pixel);
  return star === NO_ID ? pickSolid(scene, shot, pixel) : star;
};
