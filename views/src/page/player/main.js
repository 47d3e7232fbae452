// The player: one state, and the controls that change it. Nothing is drawn while nothing changes.

import { Catalog, splitPath } from "./catalog.js";
import { Content } from "./content.js";
import { Device } from "./device.js";
import { button, find, parseSvg, part, press } from "./dom.js";
import { FlatStage } from "./flat.js";
import { watchGestures } from "./gestures.js";
import { Panels } from "./panels.js";
import { Renderer } from "./renderer.js";
import { SpatialStage } from "./spatial.js";
import { readAddress, writeAddress } from "./state.js";
/** @import { Selection } from "./catalog.js" */
/** @import { Variant, View } from "./content.js" */
/** @import { Box } from "./labels.js" */
/** @import { Frame, Move, Stage, State } from "./state.js" */
/** @import { Pair } from "./vector.js" */

const FLIGHT_SECONDS = 0.5;
/** Browsers limit how often the address may change. */
const ADDRESS_DELAY_MS = 150;
/** From this width on, the legend starts open and has room of its own. */
const WIDE_STAGE = 800;
/** A common word touches any selection, so in flat views a group stands out only if this much of it, or of the selection, is shared. */
const LEAST_OVERLAP = 0.4;

class Player {
  state = readAddress();
  /** @type {Selection | null} */
  selection = null;
  /** @type {Set<number> | null} */
  highlight = null;
  /** What is on show; the stage is `null` for a still. @type {{ view: View, variant: Variant, stage: Stage | null, groups: ReturnType<Catalog["groups"]> } | null} */
  shown = null;
  /** Gives the changes for a moment of a running animation, and whether it is over. @type {((now: number) => [Partial<State>, boolean]) | null} */
  #animation = null;
  #isRedrawDue = false;
  #addressTimer = 0;

  /** @param {Content} content */
  constructor(content) {
    this.content = content;
    this.catalog = new Catalog(content);
    this.panels = new Panels(this.catalog, (select) => this.change({ select: select === this.state.select ? "" : select }));
    this.renderer = this.#openRenderer();
    part("title").textContent = content.title;
    for (const { name, summary } of content.views) {
      part("views").append(button(() => this.change({ view: name, preset: "", camera: null }), { value: name, title: summary }, name));
    }
    find("legend", HTMLDetailsElement).open = part("stage").clientWidth >= WIDE_STAGE;
    this.#watchControls();
    this.#watchPicture();
    this.change(content.highlight.length && !location.hash ? { select: "marked:" } : {});
  }

  /** Changes the state, and ends any animation. @param {Partial<State>} changes */
  change(changes) {
    this.#animation = null;
    part("play").textContent = "Play";
    this.#apply(changes);
  }

  /** @param {Partial<State>} changes */
  #apply(changes) {
    const state = Object.assign(this.state, changes);
    const { views } = this.content;
    const view = views.find(({ name }) => name === state.view) ?? views[0];
    const variant = view.variants.find(({ name }) => name === state.preset && (this.renderer || !view.variants[0].spatial)) ?? view.variants[0];
    const isNew = variant !== this.shown?.variant;
    if (isNew) this.#open(view, variant);
    if (isNew || state.select !== (this.selection?.name ?? "")) this.#select(this.catalog.resolve(state.select));
    Object.assign(state, { view: view.name, preset: variant === view.variants[0] ? "" : variant.name, select: this.selection?.name ?? "" });
    clearTimeout(this.#addressTimer);
    this.#addressTimer = window.setTimeout(() => writeAddress(state), ADDRESS_DELAY_MS);
    this.#redraw();
  }

  #openRenderer() {
    const device = Device.open(find("canvas", HTMLCanvasElement), this.content.shaders);
    return device && new Renderer(device, this.content);
  }

  /** @param {Renderer | null} renderer */
  #replaceRenderer(renderer) {
    this.renderer = renderer;
    this.shown = null;
    this.change({});
  }

  /**
   * @param {View} view
   * @param {Variant} variant
   */
  #open(view, variant) {
    const { spatial, drawings } = variant;
    const live = spatial && this.renderer ? new SpatialStage(this.content, spatial, this.renderer) : null;
    const stage = drawings ? new FlatStage(drawings) : live;
    if (view !== this.shown?.view) {
      part("presets").replaceChildren(...view.variants.map(({ name }) => button(() => this.change({ preset: name }), { value: name }, name)));
    }
    this.shown = { view, variant, stage, groups: this.catalog.groups(variant) };
    press("views", view.name);
    press("presets", variant.name);
    for (const [name, color] of Object.entries(variant.colors)) part("stage").style.setProperty(`--${name}`, color);
    part("subtitle").textContent = variant.subtitle;
    part("notice").textContent = stage ? "" : "This is a still, because the browser has no WebGL2.";
    part("picture").ariaLabel = `${view.name}: ${view.summary}`;
    part("legend-blocks").replaceChildren(...variant.legend.map(parseSvg));
    part("labels").replaceChildren();
    const visible = {
      canvas: live, drawing: drawings, still: !stage, navigation: stage, presets: stage && view.variants.length > 1,
      legend: variant.legend.length, "water-control": live && spatial?.water, "time-control": live && spatial?.duration,
    };
    for (const [id, shows] of Object.entries(visible)) part(id).hidden = !shows;
    if (!stage && typeof spatial?.still === "number") {
      const still = find("still", HTMLImageElement);
      URL.revokeObjectURL(still.src);
      still.src = URL.createObjectURL(new Blob([this.content.bytes(spatial.still)], { type: "image/gif" }));
    }
  }

  /** @param {Selection | null} selection */
  #select(selection) {
    this.selection = selection;
    const items = new Set(selection?.items);
    const share = this.shown?.variant.drawings ? LEAST_OVERLAP : 0;
    const groups = [...(this.shown?.groups ?? [])].filter(([, group]) => {
      const shared = group.items.filter((item) => items.has(item)).length;
      return shared > share * Math.min(items.size, group.items.length);
    });
    this.highlight = selection && new Set([...items, ...groups.map(([pick]) => pick)]);
    this.panels.show(selection);
    const search = find("search", HTMLInputElement);
    const query = selection?.name.startsWith("find:") ? selection.name.slice("find:".length) : "";
    if (search.value.trim() !== query && selection?.item === undefined) search.value = query;
  }

  /** @returns {Frame} */
  #frame() {
    const stage = part("stage").getBoundingClientRect();
    /** @type {(element: Element) => Box} */
    const boxOf = (element) => {
      const { left, top, right, bottom } = element.getBoundingClientRect();
      return { left: left - stage.left, right: right - stage.left, top: top - stage.top, bottom: bottom - stage.top };
    };
    const [legend, top, controls] = ["legend", "top", "controls"].map((id) => boxOf(part(id)));
    const isBeside = stage.width >= WIDE_STAGE && find("legend", HTMLDetailsElement).open && !part("legend").hidden;
    return {
      state: this.state,
      size: [Math.max(stage.width, 1), Math.max(stage.height, 1)],
      free: { left: 0, top: top.bottom - 10, right: isBeside ? legend.left : stage.width, bottom: Math.max(controls.top + 10, top.bottom) },
      obstacles: [legend, top, ...Array.from(part("controls").children, boxOf)],
      selected: this.selection?.items ?? [],
      highlight: this.highlight,
    };
  }

  #redraw() {
    if (this.#isRedrawDue) return;
    this.#isRedrawDue = true;
    part("picture").ariaBusy = "true";
    requestAnimationFrame((now) => {
      this.#isRedrawDue = false;
      part("picture").ariaBusy = "false";
      const [changes, isOver] = this.#animation?.(now) ?? [];
      if (changes && isOver) this.change(changes);
      else if (changes) this.#apply(changes);
      this.#showSliders();
      try {
        this.shown?.stage?.draw(this.#frame());
      } catch (error) {
        if (this.renderer) this.#replaceRenderer(null);
        throw error;
      }
    });
  }

  #showSliders() {
    const spatial = this.shown?.variant.spatial;
    if (!spatial) return;
    const { time, water } = this.state;
    const revision = spatial.revisions[Math.round(time * (spatial.revisions.length - 1))] ?? "";
    find("water", HTMLInputElement).valueAsNumber = water ?? spatial.water?.share ?? 0;
    Object.assign(find("time", HTMLInputElement), { valueAsNumber: time, ariaValueText: revision });
    part("revision").textContent = revision;
  }

  /**
   * @param {number} seconds
   * @param {(share: number) => Partial<State>} changesAt
   */
  #animate(seconds, changesAt) {
    const start = performance.now();
    this.#animation = (now) => {
      const share = Math.min(Math.max(now - start, 1) / 1000 / seconds, 1);
      return [changesAt(share), share === 1];
    };
    this.#redraw();
  }

  #play() {
    const wasPlaying = part("play").textContent === "Pause";
    this.change({});
    if (wasPlaying) return;
    const from = this.state.time < 1 ? this.state.time : 0;
    part("play").textContent = "Pause";
    this.#animate((this.shown?.variant.spatial?.duration ?? 1) * (1 - from), (share) => ({ time: 1 - (1 - from) * (1 - share) }));
  }

  #flyToSelection() {
    const [stage, frame] = [this.shown?.stage, this.#frame()];
    const [from, to] = [stage?.camera(frame), stage?.focus(frame)];
    if (!from || to?.length !== from.length) return;
    this.change({});
    part("stage").scrollIntoView({ block: "nearest" });
    this.#animate(matchMedia("(prefers-reduced-motion)").matches ? 0 : FLIGHT_SECONDS, (share) => ({
      camera: from.map((value, index) => value + (to[index] - value) * share * share * (3 - 2 * share)),
    }));
  }

  /** Moves the camera; a change that is playing plays on. @param {Move} move */
  #move(move) {
    if (this.shown?.stage) this.#apply({ camera: this.shown.stage.move(this.#frame(), move) });
  }

  /** The selection's name and the tooltip of what lies at a pixel. @param {Pair} pixel */
  #pointedAt(pixel) {
    if (!this.shown?.stage) return null;
    const { view, variant, stage, groups } = this.shown;
    const { catalog } = this;
    const pick = stage.pick(this.#frame(), pixel);
    const group = groups.get(pick);
    if (group) {
      const topic = catalog.resolve(`topic:${group.label}`);
      const name = topic?.items.length === group.items.length ? topic.name : `group:${view.name}/${variant.name}/${pick}`;
      return { name, lines: [group.label, catalog.counted(group.items.length)] };
    }
    if (!(pick in catalog.data.keys)) return null;
    const { file, folder } = splitPath(catalog.data.keys[pick]);
    return { name: catalog.nameOf(pick), lines: [file, folder, catalog.topicsOf(pick)[0]?.name ?? ""] };
  }

  #watchPicture() {
    watchGestures(part("picture"), {
      move: (move) => this.#move(move),
      tap: (pixel) => this.change({ select: this.#pointedAt(pixel)?.name ?? "" }),
      hover: (pixel) => this.panels.tooltip(pixel && (this.#pointedAt(pixel)?.lines ?? null), pixel ?? undefined),
      reset: () => this.change({ camera: null }),
    });
    const resized = new ResizeObserver(() => this.#redraw());
    for (const id of ["stage", "legend"]) resized.observe(part(id));
    part("canvas").addEventListener("webglcontextlost", (event) => {
      // Asks the browser to restore it.
      event.preventDefault();
      this.#replaceRenderer(null);
    });
    part("canvas").addEventListener("webglcontextrestored", () => this.#replaceRenderer(this.#openRenderer()));
  }

  #watchControls() {
    /** @type {(zoom: number) => void} */
    const zoomBy = (zoom) => {
      const { left, top, right, bottom } = this.#frame().free;
      /** @type {Pair} */
      const middle = [(left + right) / 2, (top + bottom) / 2];
      this.#move({ from: middle, to: middle, zoom });
    };
    const clicks = {
      "zoom-in": () => zoomBy(1.5),
      "zoom-out": () => zoomBy(1 / 1.5),
      reset: () => this.change({ camera: null, water: null }),
      play: () => this.#play(),
      show: () => this.#flyToSelection(),
      clear: () => this.change({ select: "" }),
    };
    for (const [id, action] of Object.entries(clicks)) part(id).addEventListener("click", action);
    const [search, water, time] = ["search", "water", "time"].map((id) => find(id, HTMLInputElement));
    search.addEventListener("input", () => this.change({ select: search.value.trim() && `find:${search.value.trim()}` }));
    search.addEventListener("keydown", ({ key }) => key === "Enter" && this.#flyToSelection());
    water.addEventListener("input", () => this.change({ water: water.valueAsNumber }));
    time.addEventListener("input", () => this.change({ time: time.valueAsNumber }));
    addEventListener("hashchange", () => this.change(readAddress()));
    addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.change({ select: "" });
      if (event.key !== "/" || document.activeElement === search) return;
      event.preventDefault();
      search.focus();
    });
  }
}

try {
  new Player(await Content.unpack(part("payload").textContent ?? ""));
} catch (error) {
  part("notice").textContent = "This map could not be opened. The file may be damaged, or the browser too old.";
  throw error;
}
