// Labels over the picture. A later one gives way to an earlier.

import { NO_ID } from "./content.js";
import { make, part } from "./dom.js";
import { clamp } from "./vector.js";
/** @import { Frame } from "./state.js" */
/** @import { Pair } from "./vector.js" */

/** @typedef {{ left: number, top: number, right: number, bottom: number }} Box */

/**
 * The chosen one is always shown, and a leaf is an item of an opened folder.
 * @typedef {{ text: string, pick: number, at: Pair, kind: "chosen" | "region" | "item" | "leaf", size?: number }} Caption
 */

/** The picture has one label at most for this many pixels. */
const PIXELS_A_LABEL = 19_000;
/** Bounds the work of a frame in which few labels find room. */
const MOST_TRIES = 600;
const LEAST_TEXT_SIZE = 12;
/** The places that each kind tries, in lines below its point. */
const RISES = { chosen: [-1.7], region: [0, -1.2, 1.2, -2.4, 2.4], item: [-1.1, 1.2], leaf: [0, -1.5, 1.5] };

/** @type {(a: Box, b: Box) => boolean} */
export const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** @type {(box: Box, pixel: number[]) => boolean} */
export const holds = (box, [x, y]) => overlap(box, { left: x, right: x, top: y, bottom: y });

export class Labels {
  /** @type {(Box & { pick: number })[]} */
  #shown = [];
  #ruler = document.createElement("canvas").getContext("2d");
  #family = getComputedStyle(document.body).fontFamily;

  /**
   * @param {Caption[]} captions The most important first. Of those with one pick id, the first counts.
   * @param {Frame} frame
   */
  show(captions, { size: [width, height], obstacles, free }) {
    const scale = clamp(width / 1300, 0.72, 1);
    const [elements, named] = [/** @type {HTMLElement[]} */ ([]), new Set()];
    this.#shown = [];
    for (const { text, pick, at, kind, size: wanted = 14 } of captions.slice(0, MOST_TRIES)) {
      if (elements.length * PIXELS_A_LABEL * scale > width * height && kind !== "leaf") break;
      if (named.has(pick)) continue;
      const size = Math.max(LEAST_TEXT_SIZE, wanted * (kind === "chosen" ? 1 : scale));
      const half = Math.min(this.#measure(text, `${kind === "item" ? "italic" : kind === "leaf" ? "" : "bold"} ${size}px`) / 2 + 7, width / 2);
      const places = RISES[kind].map((rise) => {
        let [x, y] = [at[0], at[1] + rise * size];
        // A name at the edge moves in, and the chosen one stays in sight wherever its mark is.
        if (kind === "chosen") [x, y] = [clamp(x, half, Math.max(free.right - half, half)), clamp(y, free.top + 30, free.bottom - 30)];
        else if (x > 0 && x < width) x = clamp(x, half, width - half);
        return { left: x - half, right: x + half, top: y - 0.75 * size, bottom: y + 0.75 * size };
      });
      /** @type {(box: Box) => boolean} */
      const isFree = (box) => box.left >= 0 && box.top >= 0 && box.right <= width && box.bottom <= height && ![...obstacles, ...this.#shown].some((other) => overlap(box, other));
      const box = kind === "chosen" ? places[0] : places.find(isFree);
      if (!box) continue;
      this.#shown.push({ ...box, pick });
      named.add(pick);
      const element = make("span", { class: kind }, text);
      Object.assign(element.style, { fontSize: `${size}px`, width: `${Math.ceil(2 * half)}px`, translate: `${Math.round(box.left)}px ${Math.round(box.top)}px` });
      elements.push(element);
    }
    part("labels").replaceChildren(...elements);
  }

  /** @param {Pair} pixel */
  pick(pixel) {
    return this.#shown.find((box) => holds(box, pixel))?.pick ?? NO_ID;
  }

  /**
   * @param {string} text
   * @param {string} font
   */
  #measure(text, font) {
    if (!this.#ruler) return 9 * text.length;
    this.#ruler.font = `${font} ${this.#family}`;
    return this.#ruler.measureText(text).width;
  }
}
