// A 3D view: its camera, its scene at the frame's time, and its labels.

import { Lens, cameraFrom, cameraNumbers } from "./camera.js";
import { splitPath } from "./catalog.js";
import { NO_ID } from "./content.js";
import { find } from "./dom.js";
import { Labels } from "./labels.js";
import { pickInScene } from "./picking.js";
import { cached } from "./renderer.js";
import { Scene } from "./scene.js";
import { along, clamp, minus, vector } from "./vector.js";
/** @import { Content, Label, Spatial } from "./content.js" */
/** @import { Renderer } from "./renderer.js" */
/** @import { Shot } from "./scene.js" */
/** @import { Frame, Move, Stage } from "./state.js" */
/** @import { Pair } from "./vector.js" */

/** A sharper screen gets no more pixels than this, which keeps phones and laptops fluent. */
const MOST_PIXELS = 4e6;
const NAMED_SELECTED = 12;
const RADIANS_A_PIXEL = 0.006;

/** @implements {Stage} */
export class SpatialStage {
  /** @type {Map<number, Scene>} */
  #scenes = new Map();
  #labels = new Labels();

  /**
   * @param {Content} content
   * @param {Spatial} spatial
   * @param {Renderer} renderer
   */
  constructor(content, spatial, renderer) {
    this.content = content;
    this.spatial = spatial;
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
    const { scene, shot, labels } = this.#sight(frame, [width, height]);
    this.renderer.render(scene, shot);

    /** @type {Label[]} */
    const selected = frame.selected.slice(0, NAMED_SELECTED).flatMap((pick) => {
      const position = scene.tops.get(pick);
      return position ? [{ text: splitPath(this.content.data.keys[pick]).file, pick, position, height: 19, isItem: true }] : [];
    });
    const others = labels.filter(({ isItem }) => !(isItem && frame.highlight));
    const dry = [...selected, ...others].filter(({ position }) => position[1] > (shot.water ?? -Infinity));
    this.#labels.show(dry, new Lens(shot.lens.camera, frame.size), frame.obstacles);
  }

  /**
   * @param {Frame} frame
   * @param {Pair} pixel
   */
  pick(frame, pixel) {
    const canvas = find("canvas", HTMLCanvasElement);
    const { scene, shot } = this.#sight(frame, [canvas.width, canvas.height]);
    const [label, ratio] = [this.#labels.pick(pixel), canvas.height / frame.size[1]];
    return label === NO_ID ? pickInScene(scene, shot, [pixel[0] * ratio, pixel[1] * ratio]) : label;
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
    const points = frame.selected.map((item) => scene.tops.get(item)).filter((top) => top !== undefined);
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
    const { steps, water } = this.spatial;
    const progress = frame.state.time * steps.length;
    const step = Math.min(Math.floor(progress), steps.length - 1);
    /** @type {Shot} */
    const shot = {
      lens: new Lens(cameraFrom(this.camera(frame)), size),
      time: progress - step,
      water: water && (frame.state.water ?? water.share) * water.highest,
      highlight: frame.highlight,
    };
    return { scene: cached(this.#scenes, step, () => new Scene(this.content, steps[step].scene)), shot, labels: steps[step].labels };
  }
}
