// The buttons, sliders and legend around the picture.

import { button, find, make, parseSvg, part, press } from "./dom.js";
import { REPLACED_BLOCKS } from "./restyle.js";
/** @import { Catalog } from "./catalog.js" */
/** @import { Variant, View } from "./content.js" */
/** @import { Setting } from "./highlight.js" */
/** @import { Style } from "./restyle.js" */
/** @import { Frame, State } from "./state.js" */

/** A column of text with more kinds than this share of the items names them, and cannot color them. */
const MOST_KINDS = 0.7;

/** @type {(id: string) => HTMLInputElement} */
const slider = (id) => find(id, HTMLInputElement);

export class Controls {
  /** @type {Setting | undefined} */
  #setting;
  /** @type {Frame | undefined} */
  #frame;

  /**
   * @param {Catalog} catalog
   * @param {(changes: Partial<State>) => void} change
   */
  constructor(catalog, change) {
    this.catalog = catalog;
    this.change = change;
    for (const { name, summary } of catalog.content.views) {
      part("views").append(button(() => change({ view: name }), { value: name, title: summary }, name));
    }
    for (const link of part("skip").children) link.addEventListener("click", () => part(link.getAttribute("value") ?? "").focus());
    slider("water").addEventListener("input", () => change({ water: slider("water").valueAsNumber }));
    this.#offerColumns();
    this.#watchTime();
    this.#watchTags();
  }

  #offerColumns() {
    const { columns, keys } = this.catalog.data;
    const shown = columns.filter(({ isShown, cells }) => isShown && cells.some((cell) => cell !== null)).sort((a, b) => a.title.localeCompare(b.title));
    for (const channel of ["color", "size"]) {
      const menu = find(channel, HTMLSelectElement);
      const fitting = shown.filter(({ kind, cells }) => kind !== "text" || (channel === "color" && new Set(cells).size <= MOST_KINDS * keys.length));
      menu.append(make("option", { value: "" }, "as in the preset"), ...fitting.map(({ name, title }) => make("option", { value: name }, title)));
      menu.addEventListener("change", () => this.change({ [channel]: menu.value }));
    }
  }

  #watchTime() {
    const { series } = this.catalog;
    if (!series) return;
    const time = slider("time");
    part("stops").append(...series.revisions.map((_, revision) => make("option", { value: String(revision) })));
    time.addEventListener("input", () => this.change({ time: time.valueAsNumber / series.steps }));
    time.addEventListener("keydown", (event) => {
      const [step, now] = [{ ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key], time.valueAsNumber];
      if (!step) return;
      event.preventDefault();
      time.valueAsNumber = step > 0 ? Math.floor(now) + 1 : Math.ceil(now) - 1;
      this.change({ time: time.valueAsNumber / series.steps });
    });
  }

  #watchTags() {
    /** @type {(isHidden: (pick: number) => boolean) => void} */
    const hide = (isHidden) => {
      const picks = Array.from(part("drawing").querySelectorAll("[data-pick]"), (mark) => Number(mark.getAttribute("data-pick"))).filter(isHidden);
      const hidden = new Set([...(this.#frame?.state.hidden.split("_") ?? []), ...picks.map(String)]);
      this.change({ hidden: [...hidden].filter(Boolean).join("_"), select: "", query: "" });
    };
    /** @type {(pick: number) => boolean} */
    const isLit = (pick) => this.#frame?.highlight?.held.has(pick) ?? false;
    part("keep").addEventListener("click", () => hide((pick) => !isLit(pick)));
    // A chosen word lights those that go with it, and is removed alone.
    part("remove").addEventListener("click", () => {
      const own = this.#frame?.highlight?.mark;
      hide(own !== undefined && part("drawing").querySelector(`[data-pick="${own}"]`) ? (pick) => pick === own : isLit);
    });
    part("restore").addEventListener("click", () => this.change({ hidden: "" }));
    slider("truncate").addEventListener("input", () => this.change({ truncate: String(this.#setting?.variant.truncation?.[slider("truncate").valueAsNumber].level) }));
  }

  /**
   * @param {Setting} setting
   * @param {Style} style
   * @param {boolean} isLive Whether it is more than a still.
   */
  open(setting, style, isLive) {
    const { view, variant, variant: { spatial, drawings, truncation, colors, isDark } } = setting;
    if (view !== this.#setting?.view) {
      part("presets").replaceChildren(...view.variants.map(({ name }) => button(() => this.change({ preset: name }), { value: name }, name)));
    }
    this.#setting = setting;
    press("views", view.name);
    press("presets", variant.name);
    for (const [name, color] of Object.entries(colors)) part("stage").style.setProperty(`--own-${name}`, color);
    part("stage").classList.toggle("invertible", Boolean(drawings) && !isDark);
    part("notice").textContent = isLive ? "" : "This is a still, because the browser has no WebGL2.";
    part("picture").ariaLabel = `${view.name}: ${view.summary}`;
    this.#showLegend(variant, style);
    const isScene = isLive && spatial;
    const visible = {
      canvas: isScene, drawing: drawings, still: !isLive, navigation: isLive, presets: isLive && view.variants.length > 1,
      legend: isScene || variant.legend.length, columns: isScene, "water-control": isScene && spatial.water,
      "time-control": isScene && spatial.duration, "tag-control": view.name === "cloud", "truncate-control": truncation,
    };
    for (const [id, shows] of Object.entries(visible)) part(id).hidden = !shows;
    if (!isLive) this.#showStill(view);
  }

  /** The first view's still came with the markup. @param {View} view */
  #showStill({ still: gif }) {
    const still = find("still", HTMLImageElement);
    const first = (still.dataset.first ??= still.src);
    URL.revokeObjectURL(still.src);
    still.src = gif === null ? first : URL.createObjectURL(new Blob([this.catalog.content.bytes(gif)], { type: "image/gif" }));
  }

  /**
   * @param {Variant} variant
   * @param {Style} style
   */
  #showLegend({ legend }, { color, size }) {
    const replaced = [...(color ? REPLACED_BLOCKS.color : []), ...(size ? REPLACED_BLOCKS.size : [])];
    const blocks = legend.filter(({ channel }) => !replaced.includes(channel)).map(({ channel, svg }) => {
      const block = parseSvg(svg);
      // Its shapes are still true, and its colors are not.
      block.classList.toggle("gray", Boolean(color) && !channel.startsWith("nebula"));
      return block;
    });
    const own = [color?.legend(), size?.legend()].filter((block) => block !== undefined);
    const remark = own.length > 0 && this.catalog.series ? [make("small", {}, "By the values of the last revision")] : [];
    part("legend-blocks").replaceChildren(...own, ...remark, ...blocks);
  }

  /** @param {Frame} frame */
  show(frame) {
    if (!this.#setting) return;
    this.#frame = frame;
    const { state, time, revision, highlight } = frame;
    const [{ spatial, subtitle, truncation }, { series }] = [this.#setting.variant, this.catalog];
    const hidden = state.hidden.split("_").filter(Boolean).length;
    const ofStep = revision === 0 && series ? spatial?.firstSubtitle : spatial?.steps[Math.max(revision - 1 - spatial.firstStep, 0)].subtitle;
    part("subtitle").textContent = [spatial && series?.span(revision), ofStep ?? subtitle, hidden > 0 && `${hidden} hidden`].filter(Boolean).join(" · ");
    for (const channel of /** @type {const} */ (["color", "size"])) find(channel, HTMLSelectElement).value = state[channel];
    slider("water").valueAsNumber = state.water ?? spatial?.water?.share ?? 0;
    for (const [id, isUsable] of Object.entries({ keep: highlight, remove: highlight, restore: hidden })) find(id, HTMLButtonElement).disabled = !isUsable;
    if (truncation) {
      const asked = truncation.findIndex(({ level }) => String(level) === state.truncate);
      Object.assign(slider("truncate"), { max: truncation.length - 1, valueAsNumber: asked < 0 ? truncation.findIndex(({ drawings }) => !drawings) : asked });
    }
    if (!series || !spatial) return;
    const { name, date } = series.revisions[revision];
    Object.assign(slider("time"), { min: spatial.firstStep, max: series.steps, valueAsNumber: time * series.steps, ariaValueText: series.span(revision) });
    part("revision").textContent = date ?? name;
  }
}
