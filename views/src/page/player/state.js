// What the page shows, and how the address and the browser's history hold it.

import { clamp } from "./vector.js";
/** @import { Selection } from "./catalog.js" */
/** @import { Highlight } from "./highlight.js" */
/** @import { Box, Caption } from "./labels.js" */
/** @import { Pair } from "./vector.js" */

/**
 * @typedef {object} State
 * @property {string} view
 * @property {string} preset It is kept through views that lack it.
 * @property {string} select The name of a selection, or empty.
 * @property {string} query The search that led to the selection.
 * @property {string} color The column that colors a 3D view, or empty for the preset's.
 * @property {string} size Likewise.
 * @property {string} truncate A cloud's level of truncation, or empty for its own.
 * @property {string} hidden The pick ids of a cloud's hidden tags, joined by `_`.
 * @property {number[] | null} camera Nine numbers for a 3D view and three for a flat one; `null` for the view's own.
 * @property {number | null} water
 * @property {number} time The progress through all revisions.
 */

/**
 * A state, with what follows from it and from the window.
 * @typedef {object} Frame
 * @property {State} state
 * @property {number} time The state's, or the nearest that the variant has.
 * @property {number} revision The one that this time has reached, or is on its way to.
 * @property {Pair} size The picture's, in CSS pixels.
 * @property {Box} free The part that neither legend nor presets cover.
 * @property {Box[]} obstacles
 * @property {Selection | null} selection
 * @property {Highlight | null} highlight
 */

/** @typedef {{ from: Pair, to: Pair, zoom?: number, twist?: number, turns?: boolean }} Move */

/**
 * Where things are in a frame.
 * @typedef {object} Survey
 * @property {(pick: number) => Pair | undefined} locate
 * @property {(item: number) => string} obstacle Why the view hides an item; empty if it does not.
 * @property {Caption[]} regions
 * @property {Caption[]} others The names that the view has after those.
 */

/**
 * What shows a variant. Its methods that move return the new camera.
 * @typedef {object} Stage
 * @property {(frame: Frame) => void} draw
 * @property {(frame: Frame) => Survey} survey
 * @property {(frame: Frame, pixel: Pair) => number} pick
 * @property {(frame: Frame, move: Move) => number[] | null} move
 * @property {(frame: Frame) => number[] | null} focus
 * @property {(frame: Frame) => number[]} camera
 */

/** A change of one of these is a step that Back undoes. */
const TEXT_FIELDS = /** @type {const} */ (["view", "preset", "select", "query", "color", "size", "truncate", "hidden"]);
/** Browsers limit how often the address may change. */
const ADDRESS_DELAY_MS = 150;

/** @type {(text: string | null) => number | null} */
const readShare = (text) => (text && Number.isFinite(Number(text)) ? clamp(Number(text), 0, 1) : null);

/** @type {() => State} */
export const readAddress = () => {
  const fields = new URLSearchParams(location.hash.slice(1));
  const camera = fields.get("camera")?.split("_").map(Number);
  const [view, preset, select, query, color, size, truncate, hidden] = TEXT_FIELDS.map((name) => fields.get(name) ?? "");
  return {
    view, preset, select, query, color, size, truncate, hidden,
    camera: camera?.every(Number.isFinite) ? camera : null,
    water: readShare(fields.get("water")),
    time: readShare(fields.get("time")) ?? 1,
  };
};

/** @type {(state: State) => string} */
const addressOf = (state) => {
  const { camera, water, time } = state;
  const fields = [
    ...TEXT_FIELDS.map((name) => [name, state[name]]),
    ["camera", camera?.map((number) => Number(number.toPrecision(5))).join("_") ?? ""],
    ["water", String(water ?? "")],
    ["time", time < 1 ? String(Number(time.toFixed(6))) : ""],
  ];
  return `#${new URLSearchParams(fields.filter(([, value]) => value))}`;
};

export class Trail {
  /** @type {State | null} */
  #last = null;
  #timer = 0;

  /** Takes the state for that of the present entry, as after Back. */
  arrive() {
    clearTimeout(this.#timer);
    this.#last = null;
  }

  /** @param {State} state */
  record(state) {
    const last = this.#last;
    clearTimeout(this.#timer);
    this.#last = { ...state };
    // A search is one step, however many letters it has.
    const isTyping = [last, state].every((each) => each?.select.startsWith("find:"));
    if (last && TEXT_FIELDS.some((name) => last[name] !== state[name] && !(isTyping && name === "select"))) {
      history.replaceState(null, "", addressOf(last));
      history.pushState(null, "", addressOf(state));
    } else {
      this.#timer = window.setTimeout(() => history.replaceState(null, "", addressOf(state)), ADDRESS_DELAY_MS);
    }
  }
}
