// Labels over a 3D view. They follow the camera, and a later one gives way to an earlier.

import { NO_ID } from "./content.js";
import { make, part } from "./dom.js";
import { clamp } from "./vector.js";
/** @import { Lens } from "./camera.js" */
/** @import { Label } from "./content.js" */
/** @import { Pair } from "./vector.js" */

/** @typedef {{ left: number, top: number, right: number, bottom: number }} Box */

/** The picture has one label at most for this many pixels. */
const PIXELS_A_LABEL = 24_000;

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

export class Labels {
  /** @type {(Box & { pick: number })[]} */
  #shown = [];
  #ruler = document.createElement("canvas").getContext("2d");
  #family = getComputedStyle(document.body).fontFamily;

  /**
   * @param {Label[]} labels
   * @param {Lens} lens For the picture's size in CSS pixels.
   * @param {Box[]} obstacles
   */
  show(labels, lens, obstacles) {
    const [width, height] = lens.size;
    const scale = clamp(width / 1300, 0.72, 1);
    this.#shown = [];
    const elements = [];
    for (const { text, pick, position, height: line, isItem } of labels) {
      if (elements.length * PIXELS_A_LABEL * scale > width * height) break;
      const [x, y, depth] = lens.project(position);
      const size = Math.max(11.5, (line / 1.4) * scale);
      const half = this.#measure(text, `${isItem ? "italic" : "bold"} ${size}px`) / 2 + 5;
      const box = (isItem ? [-1] : [0, -1.2, 1.2])
        .map((rise) => ({ left: x - half, right: x + half, top: y + (rise - 0.75) * size, bottom: y + (rise + 0.75) * size }))
        .find((place) => ![...obstacles, ...this.#shown].some((other) => overlap(place, other)));
      if (!box || depth < lens.near || box.left < 0 || box.top < 0 || box.right > width || box.bottom > height) continue;
      this.#shown.push({ ...box, pick });
      const element = make("span", { class: isItem ? "item" : "" }, text);
      element.style.fontSize = `${size}px`;
      element.style.translate = `${Math.round(box.left + 5)}px ${Math.round(box.top + 0.15 * size)}px`;
      elements.push(element);
    }
    part("labels").replaceChildren(...elements);
  }

  /** @param {Pair} pixel */
  pick([x, y]) {
    return this.#shown.find((box) => overlap(box, { left: x, right: x, top: y, bottom: y }))?.pick ?? NO_ID;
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
