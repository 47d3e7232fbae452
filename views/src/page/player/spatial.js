// A 3D view: its camera, its scene at the frame's time, and its labels.

import { Lens, cameraFrom, cameraNumbers } from "./camera.js";
import { find } from "./dom.js";
import { pickInScene } from "./picking.js";
import { restyled } from "./restyle.js";
import { Scene, withBackdrop } from "./scene.js";
import { along, cached, clamp, heart, minus, vector } from "./vector.js";
/** @import { Catalog, Groups } from "./catalog.js" */
/** @import { Label, Spatial } from "./content.js" */
/** @import { Caption } from "./labels.js" */
/** @import { Renderer } from "./renderer.js" */
/** @import { Style } from "./restyle.js" */
/** @import { Shot } from "./scene.js" */
/** @import { Frame, Move, Stage, Survey } from "./state.js" */
/** @import { Pair, Vector } from "./vector.js" */

/** A sharper screen gets no more pixels than this, which keeps phones and laptops fluent. */
const MOST_PIXELS = 4e6;
/** From these zooms on, all topics are named, and then the items. */
const [TOPICS_FROM, ITEMS_FROM] = [1.4, 2];
/** The pick id of the first topic that the player names itself. */
export const FIRST_TOPIC_PICK = 2 ** 30;
const RADIANS_A_PIXEL = 0.006;

/** @implements {Stage} */
export class SpatialStage {
  /** @type {Map<number, Scene>} */
  #scenes = new Map();
  /** @type {Map<Scene, Label[]>} */
  #topicLabels = new Map();

  /**
   * @param {Catalog} catalog
   * @param {{ spatial: Spatial, groups: Groups, style: Style }} variant
   * @param {Renderer} renderer
   */
  constructor(catalog, { spatial, groups, style }, renderer) {
    this.catalog = catalog;
    this.spatial = spatial;
    this.groups = groups;
    this.style = style;
    this.renderer = renderer;
  }

  /** @param {Frame} frame */
  camera(frame) {
    const { camera } = frame.state;
    return camera?.length === 9 && camera[5] > 0 && camera[6] > 0 ? camera : cameraNumbers(this.#home(frame));
  }

  /** @param {Frame} frame */
  draw(frame) {
    const canvas = find("canvas", HTMLCanvasElement);
    const ratio = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (frame.size[0] * frame.size[1])));
    const [width, height] = frame.size.map((side) => Math.max(1, Math.round(side * ratio)));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const { scene, shot } = this.#sight(frame, [width, height]);
    this.renderer.render(scene, shot);
  }

  /**
   * @param {Frame} frame
   * @returns {Survey}
   */
  survey(frame) {
    const { catalog } = this;
    const { scene, shot: { lens, water }, labels } = this.#sight(frame, frame.size);
    /** @type {(point: Vector | undefined) => Pair | undefined} */
    const pixelOf = (point) => {
      const [x, y, depth] = point ? lens.project(point) : [0, 0, -Infinity];
      return depth > lens.near ? [x, y] : undefined;
    };
    /** @type {(item: number) => boolean} */
    const exists = (item) => catalog.series?.present[frame.revision].has(item) ?? true;
    /** @type {(item: number) => string} */
    const obstacle = (item) => ((scene.feet.get(item) ?? Infinity) < (water ?? -Infinity) ? "under water" : "");
    /** @type {(label: Label) => Caption[]} */
    const region = ({ text, pick, position, height }) => {
      const at = position[1] > (water ?? -Infinity) && pixelOf(position);
      return at && Array.from(this.groups.get(pick)?.items ?? [0]).some((item) => pick >= FIRST_TOPIC_PICK || exists(item)) ? [{ text, pick, at, kind: "region", size: height / 1.4 }] : [];
    };
    /** @type {(item: number) => Caption[]} */
    const named = (item) => {
      const at = exists(item) && !obstacle(item) && frame.highlight?.lit.has(item) !== false && pixelOf(scene.tops.get(item));
      return at && at.every((value, axis) => value > 0 && value < frame.size[axis]) ? [{ text: catalog.shortName(item), pick: item, at, kind: "item", size: 13 }] : [];
    };
    const zoom = this.#home(frame).distance / lens.camera.distance;
    const split = labels.findIndex(({ isItem }) => isItem) >>> 0;
    return {
      locate: (pick) => pixelOf(scene.tops.get(pick)),
      obstacle,
      regions: labels.slice(0, split).flatMap(region),
      others: [
        ...labels.slice(split).flatMap((label) => (label.isItem ? named(label.pick) : region(label))),
        ...(zoom < TOPICS_FROM ? [] : cached(this.#topicLabels, scene, () => this.#nameTopics(scene, labels)).flatMap(region)),
        ...(zoom < ITEMS_FROM ? [] : catalog.byImportance.flatMap(named)),
      ],
    };
  }

  /**
   * The topics that found no room from afar. In a treemap, a topic has no place of its own.
   * @param {Scene} scene
   * @param {Label[]} labels
   */
  #nameTopics({ tops, cuboidIds }, labels) {
    const names = cuboidIds.length > 0 ? [] : (this.catalog.data.topics?.names ?? []);
    return names.flatMap((text, topic) => {
      const points = this.catalog.topicItems[topic].map((item) => tops.get(item)).filter((top) => top !== undefined);
      const isNamed = labels.some((label) => label.text === text);
      return isNamed || points.length < 2 ? [] : [{ text, pick: FIRST_TOPIC_PICK + topic, position: heart(points), height: 18, isItem: false }];
    });
  }

  /**
   * @param {Frame} frame
   * @param {Pair} pixel
   */
  pick(frame, pixel) {
    const canvas = find("canvas", HTMLCanvasElement);
    const { scene, shot } = this.#sight(frame, [canvas.width, canvas.height]);
    const ratio = canvas.height / frame.size[1];
    return pickInScene(scene, shot, [pixel[0] * ratio, pixel[1] * ratio]);
  }

  /**
   * A plain drag moves a floor by hand, and turns a scene that has none.
   * @param {Frame} frame
   * @param {Move} move
   */
  move(frame, { from, to, zoom, twist = 0, turns = false }) {
    const { scene: { hasFloor }, shot: { lens } } = this.#sight(frame, frame.size);
    const { camera } = lens;
    if (zoom === undefined && turns === hasFloor) {
      const pitch = clamp(camera.pitch + (to[1] - from[1]) * RADIANS_A_PIXEL, hasFloor ? 0.2 : -Math.PI / 2, Math.PI / 2);
      return cameraNumbers({ ...camera, yaw: camera.yaw - (to[0] - from[0]) * RADIANS_A_PIXEL, pitch });
    }
    const farthest = 3 * this.#home(frame).distance;
    const moved = { ...camera, yaw: camera.yaw + twist, distance: clamp(camera.distance / (zoom ?? 1), farthest / 600, farthest) };
    const slip = minus(lens.grip(from, hasFloor), new Lens(moved, frame.size).grip(to, hasFloor));
    return cameraNumbers({ ...moved, target: along(camera.target, slip, 1) });
  }

  /** @param {Frame} frame */
  focus(frame) {
    const { scene, shot: { lens } } = this.#sight(frame, frame.size);
    const points = (frame.highlight?.items ?? []).map((item) => scene.tops.get(item)).filter((top) => top !== undefined);
    if (points.length === 0) return frame.state.camera;
    const [low, high] = [Math.min, Math.max].map((extreme) => vector((axis) => points.reduce((most, point) => extreme(most, point[axis]), points[0][axis])));
    const { left, top, right, bottom } = frame.free;
    const fitting = (Math.hypot(...minus(high, low)) * lens.focal) / Math.min(right - left, bottom - top);
    const { distance } = this.#home(frame);
    return cameraNumbers({
      ...lens.camera,
      target: vector((axis) => (low[axis] + high[axis]) / 2),
      distance: clamp(fitting * 1.1, distance / 5, distance),
      shift: [(left + right) / 2 / frame.size[0] - 0.5, (top + bottom) / 2 / frame.size[1] - 0.5],
    });
  }

  /** The camera that was fitted for the nearest shape, moved into the free part of the picture. @param {Frame} frame */
  #home({ size, free: { left, top, right, bottom } }) {
    const [width, height] = [right - left, bottom - top];
    /** @type {(aspect: number) => number} */
    const misfit = (aspect) => Math.abs(Math.log((aspect * height) / width));
    const [aspect, numbers] = this.spatial.cameras.reduce((best, next) => (misfit(next[0]) < misfit(best[0]) ? next : best));
    const camera = cameraFrom(numbers);
    const used = Math.min(height, width / aspect);
    camera.distance *= size[1] / used;
    camera.shift = [
      ((left + right) / 2 + camera.shift[0] * used * aspect) / size[0] - 0.5,
      ((top + bottom) / 2 + camera.shift[1] * used) / size[1] - 0.5,
    ];
    return camera;
  }

  /**
   * @param {Frame} frame
   * @param {Pair} size
   */
  #sight(frame, size) {
    const { catalog: { content, series }, spatial: { steps, firstStep, water } } = this;
    const step = clamp(frame.revision - 1 - firstStep, 0, steps.length - 1);
    /** @type {Shot} */
    const shot = {
      lens: new Lens(cameraFrom(this.camera(frame)), size),
      time: clamp(frame.time * (series?.steps ?? 1) - firstStep - step, 0, 1),
      water: water && (frame.state.water ?? water.share) * water.highest,
      highlight: frame.highlight?.lit ?? null,
    };
    const whole = steps.slice(step).find(({ labels }) => labels) ?? steps[step];
    const baked = () => (whole === steps[step] ? whole.scene : withBackdrop(steps[step].scene, whole.scene));
    return { scene: cached(this.#scenes, step, () => new Scene(content, restyled(content, baked(), this.style))), shot, labels: whole.labels ?? [] };
  }
}
