// A flat view: inline SVG that can be moved and enlarged. Its camera is a center and a zoom.

import { NO_ID } from "./content.js";
import { parseSvg, part } from "./dom.js";
import { cached, clamp } from "./vector.js";
/** @import { Groups } from "./catalog.js" */
/** @import { Frame, Move, Stage, Survey } from "./state.js" */
/** @import { Pair } from "./vector.js" */

const WHOLE_DRAWING = [0.5, 0.5, 1];
const GREATEST_ZOOM = 60;
/** Where around the pointer a small mark is looked for. */
const NEARBY = [[0, 0], [4, 0], [-4, 0], [0, 4], [0, -4]];

/** @implements {Stage} */
export class FlatStage {
  /** @type {Map<string, { svg: SVGSVGElement, size: number[], marks: SVGGraphicsElement[], byPick: Map<number, SVGGraphicsElement[]> }>} */
  #parsed = new Map();
  /** What the marks were last styled for. @type {unknown[]} */
  #styledFor = [];
  /** For each item, the mark of the smallest group that holds it. @type {Map<number, number>} */
  #holders = new Map();

  /**
   * @param {string[]} drawings
   * @param {Groups} groups Those in which an item has its place.
   */
  constructor(drawings, groups) {
    this.drawings = drawings;
    for (const [pick, { items }] of [...groups].sort((a, b) => b[1].items.length - a[1].items.length)) {
      for (const item of items) this.#holders.set(item, pick);
    }
  }

  /** @param {Frame} frame */
  camera({ state: { camera } }) {
    return camera?.length === 3 && camera[2] > 0 ? camera : WHOLE_DRAWING;
  }

  /** @param {Frame} frame */
  draw(frame) {
    const { svg, marks, corner, scale } = this.#layout(frame);
    if (svg.parentElement !== part("drawing")) part("drawing").replaceChildren(svg);
    svg.setAttribute("viewBox", [...corner, ...frame.size.map((side) => side / scale)].join(" "));
    const { highlight, state: { hidden } } = frame;
    if ([svg, highlight, hidden].every((each, index) => each === this.#styledFor[index])) return;
    this.#styledFor = [svg, highlight, hidden];
    const hiddenPicks = new Set(hidden.split("_"));
    svg.classList.toggle("faded", Boolean(highlight?.ties.length));
    for (const mark of marks) {
      const pick = Number(mark.dataset.pick);
      mark.classList.toggle("dimmed", highlight?.lit.has(pick) === false);
      mark.classList.toggle("removed", hiddenPicks.has(String(pick)));
    }
  }

  /**
   * @param {Frame} frame
   * @returns {Survey & { boxOf: (pick: number) => DOMRect | undefined, isNamed: (pick: number) => boolean }}
   */
  survey(frame) {
    this.draw(frame);
    const { byPick } = this.#layout(frame);
    const stage = part("drawing").getBoundingClientRect();
    /** @type {(pick: number) => SVGGraphicsElement | undefined} */
    const markOf = (pick) => (byPick.get(pick) ?? byPick.get(this.#holders.get(pick) ?? NO_ID))?.find((mark) => !mark.matches(".removed"));
    /** @type {(pick: number) => DOMRect | undefined} */
    const boxOf = (pick) => {
      const box = markOf(pick)?.getBoundingClientRect();
      return box && new DOMRect(box.x - stage.x, box.y - stage.y, box.width, box.height);
    };
    return {
      boxOf,
      isNamed: (pick) => byPick.get(pick)?.some((mark) => mark.querySelector("text") ?? mark.matches("text")) ?? false,
      locate: (pick) => {
        const box = boxOf(pick);
        return box && [box.x + box.width / 2, box.y + box.height / 2];
      },
      obstacle: (item) => (markOf(item) ? "" : "not in this view"),
      regions: [],
      others: [],
    };
  }

  /**
   * @param {Frame} _frame
   * @param {Pair} pixel
   */
  pick(_frame, [x, y]) {
    const { left, top } = part("drawing").getBoundingClientRect();
    for (const [right, down] of NEARBY) {
      const mark = document.elementsFromPoint(left + x + right, top + y + down).map((element) => element.closest("#drawing [data-pick]")).find(Boolean);
      if (mark) return Number(mark.getAttribute("data-pick"));
    }
    return NO_ID;
  }

  /**
   * @param {Frame} frame
   * @param {Move} move
   */
  move(frame, { from, to, zoom = 1 }) {
    const { size, corner, scale, middle } = this.#layout(frame);
    const before = this.camera(frame)[2];
    const after = clamp(before * zoom, 0.5, GREATEST_ZOOM);
    const center = [0, 1].map((axis) => (corner[axis] + from[axis] / scale + ((middle[axis] - to[axis]) * before) / after / scale) / size[axis]);
    return [...center.map((share) => clamp(share, 0, 1)), after];
  }

  /** @param {Frame} frame */
  focus(frame) {
    const { size, marks, corner, scale } = this.#layout(frame);
    const boxes = marks.filter((mark) => frame.highlight?.held.has(Number(mark.dataset.pick))).map((mark) => mark.getBoundingClientRect());
    if (boxes.length === 0) return frame.state.camera;
    const stage = part("drawing").getBoundingClientRect();
    const pixels = [boxes.flatMap(({ left, right }) => [left - stage.left, right - stage.left]), boxes.flatMap(({ top, bottom }) => [top - stage.top, bottom - stage.top])];
    const spans = pixels.map((edges, axis) => [Math.min, Math.max].map((extreme) => (corner[axis] + edges.reduce((a, b) => extreme(a, b)) / scale) / size[axis]));
    return [...spans.map(([low, high]) => (low + high) / 2), clamp(0.8 / Math.max(...spans.map(([low, high]) => high - low)), 1, 5)];
  }

  /** The drawing that suits the free room, the point of it at the picture's corner, and its pixels a unit. @param {Frame} frame */
  #layout(frame) {
    const { left, top, right, bottom } = frame.free;
    const markup = (right - left < 600 && this.drawings[1]) || this.drawings[0];
    const drawing = cached(this.#parsed, markup, () => {
      const svg = parseSvg(markup);
      // The page has its own tooltip and background.
      svg.querySelectorAll(":scope > title, [data-pick] > title, :scope > rect:first-of-type:not([x])").forEach((element) => element.remove());
      const marks = [...svg.querySelectorAll("[data-pick]")].filter((mark) => mark instanceof SVGGraphicsElement);
      /** @type {Map<number, SVGGraphicsElement[]>} */
      const byPick = new Map();
      for (const mark of marks) cached(byPick, Number(mark.dataset.pick), () => []).push(mark);
      return { svg, size: ["width", "height"].map((side) => Number(svg.getAttribute(side))), marks, byPick };
    });
    const camera = this.camera(frame);
    const scale = Math.min((right - left) / drawing.size[0], (bottom - top) / drawing.size[1]) * camera[2];
    const middle = [(left + right) / 2, (top + bottom) / 2];
    return { ...drawing, scale, middle, corner: [0, 1].map((axis) => camera[axis] * drawing.size[axis] - middle[axis] / scale) };
  }
}
