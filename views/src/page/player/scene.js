// A baked scene, and the choice of what a frame shows. `place` mirrors `frame/place.rs` in the render crate.

import { NO_ID } from "./content.js";
import { along, clamp, dot, minus, vector, vectorAt } from "./vector.js";
/** @import { Lens } from "./camera.js" */
/** @import { BakedScene, Batch, Content } from "./content.js" */
/** @import { Pair, Vector } from "./vector.js" */

/** @typedef {{ lens: Lens, time: number, water: number | null, highlight: Set<number> | null }} Shot */
/** @typedef {{ id: number, mesh: number, position: Vector, scale: Vector, cos: number, sin: number, color: number }} Placed */

/** The words in a record of each kind; `bake/records.rs` has the layouts. */
export const WORDS = { instance: 12, cuboid: 15, sprite: 10, line: 8, fog: 8, vertex: 7, placed: 9 };

/** @type {(shot: Shot, id: number) => boolean} */
export const isDimmed = ({ highlight }, id) => highlight !== null && id !== NO_ID && !highlight.has(id);

/** The factor of the growth that is stored at an offset. @type {(floats: Float32Array, at: number, time: number) => number} */
export const growthAt = (floats, at, time) => {
  const left = clamp((floats[at + 3] - time) / Math.max(floats[at + 3] - floats[at + 2], 1e-6), 0, 1);
  return floats[at + 1] + (floats[at] - floats[at + 1]) * left * left * (3 - 2 * left);
};

/** A step's marks, before the ground and fog of another step. @type {(marks: BakedScene, whole: BakedScene) => BakedScene} */
export const withBackdrop = ({ meshes, batches, sprites, spriteIds, lines, lineIds }, whole) => ({
  ...whole,
  sprites, spriteIds, lines, lineIds,
  meshes: [...whole.meshes, ...meshes],
  batches: [
    ...whole.batches.filter(({ isGround }) => isGround),
    ...batches.map((batch) => ({ ...batch, levels: batch.levels.map(([pixels, mesh]) => /** @type {Pair} */ ([pixels, mesh + whole.meshes.length])) })),
  ],
});

export class Scene {
  /**
   * @param {Content} content
   * @param {BakedScene} baked
   */
  constructor(content, baked) {
    this.content = content;
    this.baked = baked;
    this.cuboids = content.floats(baked.cuboids);
    this.cuboidIds = content.words(baked.cuboidIds);
    this.sprites = content.floats(baked.sprites);
    this.spriteIds = content.words(baked.spriteIds);
    this.hasFloor = baked.seaBed !== null || this.cuboidIds.length > 0;
    /** The top of each thing that has an id. @type {Map<number, Vector>} */
    this.tops = new Map();
    /** Where each tree stands. @type {Map<number, number>} */
    this.feet = new Map();
    for (const { instances, ids, bounds } of baked.batches) {
      const floats = content.floats(instances);
      content.words(ids).forEach((id, index) => {
        const at = index * WORDS.instance;
        // Of a tree that gives way to another, the later counts.
        if (floats[at + 9] === 0 && this.tops.has(id)) return;
        this.feet.set(id, floats[at + 1]);
        this.tops.set(id, along(vectorAt(floats, at), [0, bounds[1][1], 0], floats[at + 4]));
      });
    }
    this.cuboidIds.forEach((id, index) => {
      const [low, high] = this.cuboid(index, 1);
      this.tops.set(id, [(low[0] + high[0]) / 2, high[1], (low[2] + high[2]) / 2]);
    });
    this.spriteIds.forEach((id, index) => this.tops.set(id, vectorAt(this.sprites, index * WORDS.sprite)));
  }

  /**
   * The corners of a cuboid in the state that is nearer in time.
   * @param {number} index
   * @param {number} time
   * @returns {[Vector, Vector]}
   */
  cuboid(index, time) {
    const [floats, at, state] = [this.cuboids, index * WORDS.cuboid, Math.round(time)];
    const [footprint, base] = [at + 4 * state, floats[at + 8]];
    return [[floats[footprint], base, floats[footprint + 1]], [floats[footprint + 2], base + floats[at + 9 + state], floats[footprint + 3]]];
  }

  /**
   * The instances of a batch that a shot shows, each with its level of detail.
   * @param {Batch} batch
   * @param {Shot} shot
   */
  place({ instances, ids, levels, bounds, zoomRange, isGround }, { lens, time, water }) {
    const [floats, words] = [this.content.floats(instances), this.content.words(instances)];
    const extent = minus(bounds[1], bounds[0]);
    /** @type {Placed[]} */
    const placed = [];
    this.content.words(ids).forEach((id, index) => {
      const at = index * WORDS.instance;
      const position = vectorAt(floats, at);
      const zoom = lens.focal / Math.max(dot(minus(position, lens.eye), lens.forward), lens.near);
      const growth = growthAt(floats, at + 8, time);
      const isDrowned = !isGround && water !== null && position[1] < water;
      if (isDrowned || zoom < zoomRange[0] || zoom >= zoomRange[1] || growth <= 0) return;
      const scale = vector((axis) => floats[at + 3 + axis] * growth);
      const pixels = Math.max(extent[0] * scale[0], extent[1] * scale[1], extent[2] * scale[2]) * zoom;
      const [, mesh] = levels.find(([below]) => pixels < below) ?? levels[levels.length - 1];
      placed.push({ id, mesh, position, scale, cos: Math.cos(floats[at + 6]), sin: Math.sin(floats[at + 6]), color: words[at + 7] });
    });
    return placed;
  }

  /** For each mesh, the records of its instances. @param {Shot} shot */
  instancesByMesh(shot) {
    /** @type {Placed[][]} */
    const lists = this.baked.meshes.map(() => []);
    for (const batch of this.baked.batches) {
      for (const placed of this.place(batch, shot)) lists[placed.mesh].push(placed);
    }
    return lists.map((list) => {
      const words = new Uint32Array(list.length * WORDS.placed);
      const floats = new Float32Array(words.buffer);
      list.forEach(({ id, position, scale, cos, sin, color }, index) => {
        floats.set([...position, ...scale, cos, sin], index * WORDS.placed);
        words[index * WORDS.placed + 8] = (color & 0xffffff) | (isDimmed(shot, id) ? 0xff000000 : 0);
      });
      return words;
    });
  }
}
