// Color and size from any column, laid over a baked scene.

import { make } from "./dom.js";
import { WORDS } from "./scene.js";
import { clamp } from "./vector.js";
/** @import { BakedScene, Column, Content } from "./content.js" */

/** @typedef {{ color?: ColorScale, size?: Amounts }} Style */

/** Viridis, and the colors of kinds that `scale/palette.rs` has. */
const RAMP = ["#46327e", "#365c8d", "#277f8e", "#1fa187", "#4ac16d", "#a0da39", "#fde725"];
const KIND_COLORS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#5a4bb0", "#882255"];
const [OTHER_COLOR, UNKNOWN_COLOR] = ["#8e9591", "#c4c4c0"];

/** The blocks of a view's own legend that each channel makes untrue. */
export const REPLACED_BLOCKS = { color: ["color", "star color", "season"], size: ["size", "height", "crown width", "star size", "shrub", "dwarf"] };

/** @type {(color: string) => number[]} */
const channelsOf = (color) => [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));

/** @type {(title: string, subject: string, ...lines: HTMLElement[]) => HTMLElement} */
const keyBlock = (title, subject, ...lines) => make("div", { class: "key" }, make("p", {}, make("b", {}, title), ` ${subject}`), ...lines);

/** @type {(background: string, kind: string) => HTMLElement} */
const swatch = (background, kind) => {
  const element = make("i", { class: kind });
  element.style.background = background;
  return element;
};

/** A column's numbers or dates, from 0 to 1. */
export class Amounts {
  /** @param {Column} column */
  constructor(column) {
    this.column = column;
    this.values = column.cells.map((cell) => (column.kind === "date" ? Date.parse(String(cell)) : Number(cell ?? NaN)));
    const known = Float64Array.from(this.values.filter(Number.isFinite)).sort();
    this.low = known[0] ?? 0;
    this.high = known.at(-1) ?? 0;
    // Most metrics have a few huge values, which would leave all others alike.
    this.isLogarithmic = column.kind === "number" && this.low >= 0 && this.high > 20 * Math.max(known[known.length >> 1], 1);
  }

  /** @param {number} item */
  of(item) {
    const [value, low, high] = [this.values[item], this.low, this.high].map(this.isLogarithmic ? Math.log1p : Number);
    return high > low ? (value - low) / (high - low) : 0.5 + 0 * value;
  }

  /** The least, the middle and the greatest. */
  ticks() {
    const { low, high, column: { kind } } = this;
    const middle = this.isLogarithmic ? Math.expm1((Math.log1p(low) + Math.log1p(high)) / 2) : (low + high) / 2;
    const spell = (/** @type {number} */ value) => (kind === "date" ? new Date(value).toISOString().slice(0, 7) : value.toLocaleString("en", value < 100 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: 0 }));
    return [low, middle, high].map(spell);
  }

  legend() {
    const [low, , high] = this.ticks();
    return keyBlock("Size", this.column.title, make("small", {}, `from ${low} to ${high}${this.isLogarithmic ? ", logarithmic" : ""}`));
  }
}

export class ColorScale {
  /** @param {Column} column */
  constructor(column) {
    this.column = column;
    this.amounts = column.kind === "text" ? null : new Amounts(column);
    /** @type {Map<unknown, number>} */
    const counts = new Map();
    for (const cell of column.cells.filter((each) => each !== null)) counts.set(cell, (counts.get(cell) ?? 0) + 1);
    this.kinds = [...counts].sort((a, b) => b[1] - a[1]).map(([kind]) => kind);
    this.colors = new Map(KIND_COLORS.slice(0, this.kinds.length).map((color, kind) => [this.kinds[kind], color]));
  }

  /** Red, green and blue, the first in the lowest byte. @param {number} item */
  of(item) {
    const cell = this.column.cells[item];
    let channels = channelsOf(cell === null ? UNKNOWN_COLOR : (this.colors.get(cell) ?? OTHER_COLOR));
    if (this.amounts && cell !== null) {
      const place = clamp(this.amounts.of(item) || 0, 0, 0.9999) * (RAMP.length - 1);
      const [from, to] = RAMP.slice(Math.floor(place)).map(channelsOf);
      channels = from.map((value, index) => Math.round(value + (to[index] - value) * (place % 1)));
    }
    return channels[0] | (channels[1] << 8) | (channels[2] << 16) | (255 << 24);
  }

  legend() {
    const { amounts, colors, kinds, column } = this;
    const entries = amounts ? [] : [...colors, ...(kinds.length > colors.size ? [[`${kinds.length - colors.size} more`, OTHER_COLOR]] : [])];
    const lines = [...entries, ...(column.cells.includes(null) ? [["unknown", UNKNOWN_COLOR]] : [])];
    const ramp = amounts ? [swatch(`linear-gradient(90deg, ${RAMP})`, "ramp"), make("small", { class: "ticks" }, ...amounts.ticks().map((tick) => make("span", {}, tick)))] : [];
    return keyBlock("Color", column.title, ...ramp, ...lines.map(([label, color]) => make("small", {}, swatch(String(color), "swatch"), String(label))));
  }
}

/** @type {(content: Content, baked: BakedScene, style: Style) => BakedScene} */
export const restyled = (content, baked, { color, size }) => {
  if (!color && !size) return baked;
  /** @type {(id: number) => boolean} */
  const isItem = (id) => id < content.data.keys.length;
  /** @type {(records: number, ids: number, width: number, at: number) => number[]} */
  const sizesIn = (records, ids, width, at) => Array.from(content.words(ids), (id, index) => (isItem(id) ? content.floats(records)[index * width + at] : 0));
  /** `rewrite` gets an item's record, and its amount. @type {(records: number, ids: number, width: number, colors: number[], rewrite: (floats: Float32Array, amount: number) => void) => number} */
  const copy = (records, ids, width, colors, rewrite) => {
    const words = content.words(records).slice();
    content.words(ids).forEach((id, index) => {
      if (!isItem(id)) return;
      if (color) colors.forEach((at) => (words[index * width + at] = color.of(id)));
      if (size) rewrite(new Float32Array(words.buffer, 4 * index * width, width), size.of(id) || 0);
    });
    return content.add(words);
  };
  // Groves stand for many items, so single trees show at any distance.
  const single = baked.batches.filter(({ isGround, ids }) => isGround || content.words(ids).every(isItem));
  const [widest, tallest, brightest] = [
    single.flatMap(({ instances, ids }) => sizesIn(instances, ids, WORDS.instance, 3)),
    sizesIn(baked.cuboids, baked.cuboidIds, WORDS.cuboid, 10),
    sizesIn(baked.sprites, baked.spriteIds, WORDS.sprite, 3),
  ].map((sizes) => sizes.reduce((a, b) => Math.max(a, b), 0));
  return {
    ...baked,
    batches: single.map((batch) => (batch.isGround ? batch : {
      ...batch,
      zoomRange: [0, Infinity],
      instances: copy(batch.instances, batch.ids, WORDS.instance, [7], (floats, amount) => {
        const factor = (widest * (0.25 + 0.75 * amount)) / floats[3];
        for (const axis of [3, 4, 5]) floats[axis] *= factor;
      }),
    })),
    cuboids: copy(baked.cuboids, baked.cuboidIds, WORDS.cuboid, [11, 12], (floats, amount) => floats.fill(tallest * (0.02 + 0.98 * amount), 9, 11)),
    sprites: copy(baked.sprites, baked.spriteIds, WORDS.sprite, [8], (floats, amount) => {
      const share = 0.2 + 0.8 * amount ** 2;
      [floats[3], floats[9]] = [brightest * share, 1.3 + 4 * share];
    }),
  };
};
