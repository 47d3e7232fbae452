// What the page shows, and how the address holds it.

import { clamp } from "./vector.js";
/** @import { Box } from "./labels.js" */
/** @import { Pair } from "./vector.js" */

/**
 * @typedef {object} State
 * @property {string} view
 * @property {string} preset
 * @property {string} select The name of a selection, or empty.
 * @property {number[] | null} camera Nine numbers for a 3D view and three for a flat one; `null` for the view's own.
 * @property {number | null} water
 * @property {number} time
 */

/**
 * A state, with what follows from it and from the window.
 * @typedef {object} Frame
 * @property {State} state
 * @property {Pair} size The picture's, in CSS pixels.
 * @property {Box} free The part that neither legend nor presets cover.
 * @property {Box[]} obstacles
 * @property {number[]} selected The selected items.
 * @property {Set<number> | null} highlight Those, and the groups that hold them.
 */

/** @typedef {{ from: Pair, to: Pair, zoom?: number, twist?: number, turns?: boolean }} Move */

/**
 * What shows a variant. Its methods that move return the new camera.
 * @typedef {object} Stage
 * @property {(frame: Frame) => void} draw
 * @property {(frame: Frame, pixel: Pair) => number} pick
 * @property {(frame: Frame, move: Move) => number[] | null} move
 * @property {(frame: Frame) => number[] | null} focus
 * @property {(frame: Frame) => number[]} camera
 */

/** @type {(text: string | null) => number | null} */
const readShare = (text) => (text && Number.isFinite(Number(text)) ? clamp(Number(text), 0, 1) : null);

/** @type {() => State} */
export const readAddress = () => {
  const fields = new URLSearchParams(location.hash.slice(1));
  const camera = fields.get("camera")?.split("_").map(Number);
  return {
    view: fields.get("view") ?? "",
    preset: fields.get("preset") ?? "",
    select: fields.get("select") ?? "",
    camera: camera?.every(Number.isFinite) ? camera : null,
    water: readShare(fields.get("water")),
    time: readShare(fields.get("time")) ?? 1,
  };
};

/** @type {(state: State) => void} */
export const writeAddress = ({ view, preset, select, camera, water, time }) => {
  const fields = {
    view,
    preset,
    select,
    camera: camera?.map((number) => Number(number.toPrecision(5))).join("_") ?? "",
    water: String(water ?? ""),
    time: time < 1 ? time.toFixed(3) : "",
  };
  history.replaceState(null, "", `#${new URLSearchParams(Object.entries(fields).filter(([, value]) => value))}`);
};
