// What lies over the picture: the selection's name, ring and links, and all other names.

import { NO_ID } from "./content.js";
import { find, shape } from "./dom.js";
import { FlatStage } from "./flat.js";
import { Labels, holds } from "./labels.js";
import { clamp, heart } from "./vector.js";
/** @import { Catalog } from "./catalog.js" */
/** @import { Highlight, Setting } from "./highlight.js" */
/** @import { Caption } from "./labels.js" */
/** @import { Frame, Stage, Survey } from "./state.js" */
/** @import { Pair } from "./vector.js" */

/** More arrows would only hide the map. Their items are lit all the same. */
const MOST_ARROWS = 300;
const MOST_NAMED = 14;
const MOST_LEAVES = 16;
/** How far an arrow bows out, as a share of its length. */
const BOW = 0.16;

/** @type {(from: Pair, to: Pair, bow: number) => string} */
const curve = ([x, y], to, bow) => `M${x},${y}Q${(x + to[0]) / 2 - (to[1] - y) * bow},${(y + to[1]) / 2 + (to[0] - x) * bow} ${to}`;

/** Where the line from a box's center to another point leaves it. @type {(box: DOMRect | undefined, center: Pair, other: Pair) => Pair} */
const edgeOf = (box, [x, y], [farX, farY]) => {
  const share = box ? Math.min(box.width / Math.abs(farX - x), box.height / Math.abs(farY - y), 1) / 2 || 0 : 0;
  return [x + (farX - x) * share, y + (farY - y) * share];
};

export class Overlay {
  labels = new Labels();

  /** @param {Catalog} catalog */
  constructor(catalog) {
    this.catalog = catalog;
  }

  /**
   * @param {Frame} frame
   * @param {Setting} setting
   * @param {Stage | null} stage
   */
  draw(frame, setting, stage) {
    const marks = find("marks", SVGGElement);
    marks.replaceChildren();
    if (!stage) return this.labels.show([], frame);
    const { highlight, selection } = frame;
    const survey = stage.survey(frame);
    const flat = stage instanceof FlatStage ? stage.survey(frame) : null;
    /** @type {(picks: number[]) => Caption[]} */
    const name = (picks) => picks.flatMap((pick) => {
      const at = !flat?.isNamed(pick) && (flat || !survey.obstacle(pick)) && survey.locate(pick);
      return at ? [{ text: setting.groups.get(pick)?.label ?? this.#caption(pick, frame), pick, at, kind: "item" }] : [];
    });
    const news = flat || selection ? [] : name(this.#news(frame));
    if (!selection || !highlight) return this.labels.show([...survey.regions, ...news, ...survey.others], frame);

    const ties = highlight.ties.filter(({ from, to }) => flat || [from, to].every((item) => !this.catalog.series?.absence(item, frame.revision)));
    marks.style.strokeWidth = String(clamp(6 / Math.max(ties.length, 1) ** 0.36, 0.9, 2.2));
    for (const { from, to, isOutward } of ties.slice(0, MOST_ARROWS)) {
      const picks = isOutward ? [from, to] : [to, from];
      const [start, end] = picks.map(survey.locate);
      if (!start || !end) continue;
      // A graph's lines end at its boxes, which have their names inside.
      const d = flat ? curve(edgeOf(flat.boxOf(picks[0]), start, end), edgeOf(flat.boxOf(picks[1]), end, start), 0) : curve(start, end, BOW);
      marks.append(shape("path", { class: `${isOutward ? "outward" : "inward"} ${flat ? "plain" : "arrow"}`, d }));
    }
    const center = highlight.mark === undefined ? undefined : survey.locate(highlight.mark);
    const outlined = flat ? new Set([highlight.mark ?? NO_ID, ...ties.map(({ from }) => from)]) : [];
    for (const box of Array.from(outlined, (pick) => flat?.boxOf(pick)).filter((each) => each !== undefined)) {
      marks.append(shape("rect", { class: "ring", x: box.x - 3, y: box.y - 3, width: box.width + 6, height: box.height + 6, rx: 6 }));
    }
    if (!flat && center && selection.item !== undefined) marks.append(shape("circle", { class: "ring", cx: center[0], cy: center[1], r: 8 }));

    const chosen = this.#chosen(frame, highlight, survey);
    const isOpened = setting.view.name === "graph" && center && selection.item === undefined;
    // A mark that is its own name, and in sight, needs no other.
    const isPlain = flat?.isNamed(highlight.mark ?? NO_ID) && chosen[0]?.text === selection.title;
    const members = flat || selection.item !== undefined ? [] : highlight.items.filter((item) => this.catalog.isShown(item)).slice(0, MOST_NAMED);
    // The few trees that a search finds would be lost among the others.
    for (const [cx, cy] of (selection.matches ? members : []).map(survey.locate).filter((at) => at !== undefined)) marks.append(shape("circle", { class: "spot", cx, cy, r: 5 }));
    const box = flat?.boxOf(highlight.mark ?? NO_ID);
    const [regions, others] = [survey.regions, survey.others].map((captions) => captions.filter(({ text, pick }) => text !== selection.title && (highlight.lit.has(pick) || captions === survey.regions)));
    this.labels.show([
      ...(isPlain ? [] : chosen.map((caption) => (box ? { ...caption, at: /** @type {Pair} */ ([caption.at[0], box.top + 8]) } : caption))),
      ...(isOpened && box ? this.#open(highlight, box, marks) : []),
      ...name(members.slice(0, selection.matches ? MOST_NAMED / 2 : 0)),
      ...regions,
      ...name([...members, ...ties.map(({ to }) => to)]),
      ...others,
    ], frame);
  }

  /**
   * The name of the selection, with why any of it cannot be seen. A search has no middle to name.
   * @param {Frame} frame
   * @param {Highlight} highlight
   * @param {Survey} survey
   * @returns {Caption[]}
   */
  #chosen(frame, { items, mark }, survey) {
    const { catalog } = this;
    const { selection, free, revision } = frame;
    const isSingle = selection?.item !== undefined;
    /** @type {Map<string, number>} */
    const hidden = new Map();
    for (const item of items) {
      const why = catalog.isShown(item) ? catalog.series?.absence(item, revision) || survey.obstacle(item) : "hidden by the filter";
      // Few views have a mark for each item of a group.
      if (why && (isSingle || why !== "not in this view")) hidden.set(why, (hidden.get(why) ?? 0) + 1);
    }
    const remarks = Array.from(hidden, ([why, count]) => (isSingle ? why : `${count.toLocaleString("en")} ${why}`));
    const points = this.points(frame, survey);
    const seen = points.filter((point) => holds(free, point));
    if (points.length > 0 && seen.length === 0) remarks.push("out of view");
    if (!selection || (selection.matches && remarks.length === 0)) return [];
    const title = isSingle && remarks.length === 0 ? this.#caption(items[0], frame) : selection.title;
    const at = points.length > 0 && (!selection.matches || seen.length === 0) ? heart(seen.length > 0 ? seen : points) : /** @type {Pair} */ ([free.right / 2, 0]);
    return [{ text: [title, ...remarks].join(" · "), pick: mark ?? NO_ID, at, kind: "chosen" }];
  }

  /**
   * The places of the selection's marks.
   * @param {Frame} frame
   * @param {Survey} survey
   */
  points({ highlight }, { locate }) {
    const own = locate(highlight?.mark ?? -1);
    return own ? [own] : (highlight?.items.slice(0, 500) ?? []).map(locate).filter((point) => point !== undefined);
  }

  /**
   * The items of a graph's node, in a column on either side of it.
   * @param {Highlight} highlight
   * @param {DOMRect} box
   * @param {SVGGElement} marks
   * @returns {Caption[]}
   */
  #open({ items }, box, marks) {
    const leaves = items.filter((item) => this.catalog.isShown(item)).slice(0, MOST_LEAVES);
    const [rows, x, y] = [Math.ceil(leaves.length / 2), box.x + box.width / 2, box.y + box.height / 2];
    return leaves.map((pick, index) => {
      const [text, side] = [this.catalog.shortName(pick), index % 2 ? -1 : 1];
      const [edge, level] = [x + side * (box.width / 2 + 36), y + 23 * (Math.floor(index / 2) - (rows - 1) / 2)];
      marks.append(shape("path", { class: "stalk", d: `M${x + (side * box.width) / 2},${y}L${edge + side * 8},${level}` }));
      return { text, pick, at: [edge + side * (3.3 * text.length + 7), level], kind: "leaf", size: 12 };
    });
  }

  /** The items that came, went or moved in the frame's step. @param {Frame} frame */
  #news({ revision }) {
    const changes = this.catalog.series?.revisions[revision].changes ?? [];
    return changes.filter(([, kind]) => kind !== "modified").slice(0, MOST_NAMED).map(([item]) => item);
  }

  /**
   * An item's name, with what happened to it in the frame's step.
   * @param {number} item
   * @param {Frame} frame
   */
  #caption(item, { revision }) {
    const kind = this.catalog.series?.changes[revision].get(item)?.kind ?? "modified";
    return this.catalog.shortName(item) + (kind === "modified" ? "" : ` · ${kind}`);
  }
}
