// The player: one state, and what follows from it. Nothing is drawn while nothing changes.

import { Catalog, splitPath } from "./catalog.js";
import { Content, NO_ID } from "./content.js";
import { Controls } from "./controls.js";
import { Device } from "./device.js";
import { find, part } from "./dom.js";
import { FlatStage } from "./flat.js";
import { watchGestures } from "./gestures.js";
import { highlightOf, nameOfGroup } from "./highlight.js";
import { holds } from "./labels.js";
import { Overlay } from "./overlay.js";
import { Panels } from "./panels.js";
import { Renderer } from "./renderer.js";
import { Amounts, ColorScale } from "./restyle.js";
import { FIRST_TOPIC_PICK, SpatialStage } from "./spatial.js";
import { Trail, readAddress } from "./state.js";
/** @import { Selection } from "./catalog.js" */
/** @import { Variant, View } from "./content.js" */
/** @import { Highlight, Setting } from "./highlight.js" */
/** @import { Box } from "./labels.js" */
/** @import { Frame, Move, Stage, State } from "./state.js" */
/** @import { Pair } from "./vector.js" */

const FLIGHT_SECONDS = 0.5;
/** From this width on, the legend starts open and has room of its own. */
const WIDE_STAGE = 800;

class Player {
  state = readAddress();
  /** @type {Selection | null} */
  selection = null;
  /** @type {Highlight | null} */
  highlight = null;
  /** What is on show, and the state that it was made for. The stage is `null` for a still. @type {(Setting & { stage: Stage | null, made: string }) | null} */
  shown = null;
  /** The topic of the item under the pointer. @type {{ name: string, highlight: Highlight } | null} */
  #glance = null;
  /** Gives the changes for a moment of a running animation, and whether it is over. @type {((now: number) => [Partial<State>, boolean]) | null} */
  #animation = null;
  #isRedrawDue = false;
  #trail = new Trail();

  /** @param {Content} content */
  constructor(content) {
    this.content = content;
    this.catalog = new Catalog(content);
    this.overlay = new Overlay(this.catalog);
    this.panels = new Panels(this.catalog, (changes) => this.#request(changes));
    this.controls = new Controls(this.catalog, (changes) => this.#request(changes));
    this.renderer = this.#openRenderer();
    document.body.classList.add("live");
    find("legend", HTMLDetailsElement).open = part("stage").clientWidth >= WIDE_STAGE;
    this.#watchControls();
    this.#watchPicture();
    this.change(content.highlight.length && !location.hash ? { select: "marked:" } : {});
    if (!this.state.camera) this.#keepInSight();
  }

  /** Changes the state, and ends any animation. @param {Partial<State>} changes */
  change(changes) {
    this.#animation = null;
    part("play").textContent = "Play";
    this.#apply(changes);
  }

  /** A visitor's change. A new layout starts from its own camera, and a new selection comes into view. @param {Partial<State>} changes */
  #request(changes) {
    const [before, selection] = [this.shown, this.selection];
    const { view, variant } = this.#choose({ ...this.state, ...changes });
    const keepsLayout = variant === before?.variant || (view === before?.view && [variant, before.variant].every((each) => each.sharesLayout));
    const ownStyle = changes.preset === undefined ? {} : { color: "", size: "" };
    this.change({ ...(keepsLayout ? {} : { camera: null, hidden: "", truncate: "" }), ...ownStyle, ...changes });
    if (selection !== this.selection) this.#keepInSight();
  }

  /** @param {State} state */
  #choose({ view: viewName, preset }) {
    const { views } = this.content;
    const view = views.find(({ name }) => name === viewName) ?? views[0];
    // A still shows the first.
    const variant = view.variants.find(({ name, spatial }) => name === preset && (this.renderer || !spatial)) ?? view.variants[0];
    return { view, variant };
  }

  /** @param {Partial<State>} changes */
  #apply(changes) {
    const state = Object.assign(this.state, changes);
    const { view, variant } = this.#choose(state);
    const made = [state.color, state.size, state.truncate].join("\n");
    const isNew = variant !== this.shown?.variant || made !== this.shown.made;
    const shown = this.shown && !isNew ? this.shown : (this.shown = { ...this.#open(view, variant), made });
    const isOther = state.select !== (this.selection?.name ?? "");
    if (isOther) this.selection = this.catalog.resolve(state.select);
    if (isOther || isNew) [this.highlight, this.#glance] = [this.selection && highlightOf(this.catalog, shown, this.selection), null];
    Object.assign(state, { view: view.name, select: this.selection?.name ?? "", query: this.selection ? state.query : "" });
    this.panels.show(this.selection, this.#moment().revision, state.query);
    this.#trail.record(state);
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
    const { catalog, renderer, state } = this;
    const [{ spatial, truncation }, groups] = [variant, catalog.groups(variant)];
    const [colors, sizes] = [state.color, state.size].map((wanted) => catalog.data.columns.find(({ name }) => name === wanted && spatial && renderer));
    const style = { color: colors && new ColorScale(colors), size: sizes && sizes.kind !== "text" ? new Amounts(sizes) : undefined };
    const drawings = truncation?.find(({ level }) => String(level) === state.truncate)?.drawings ?? variant.drawings;
    // A word is no place for the items that say it.
    const flat = drawings && new FlatStage(drawings, view.name === "cloud" ? new Map() : groups);
    const stage = flat ?? (spatial && renderer ? new SpatialStage(catalog, { spatial, groups, style }, renderer) : null);
    this.controls.open({ view, variant, groups }, style, stage !== null);
    return { view, variant, groups, stage };
  }

  /** Flat views and stills show the last revision, and most presets only the last step. */
  #moment() {
    const [{ series }, spatial] = [this.catalog, this.shown?.stage && this.shown.variant.spatial];
    if (!series || !spatial) return { time: 1, revision: series?.steps ?? 0 };
    const time = Math.max(this.state.time, spatial.firstStep / series.steps);
    return { time, revision: Math.max(series.revisionAt(time), spatial.firstStep && spatial.firstStep + 1) };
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
      ...this.#moment(),
      size: [Math.max(stage.width, 1), Math.max(stage.height, 1)],
      free: { left: 0, top: top.bottom - 10, right: isBeside ? legend.left : stage.width, bottom: Math.max(controls.top + 10, top.bottom) },
      obstacles: [legend, top, ...Array.from(part("controls").children, boxOf)],
      selection: this.selection,
      highlight: this.highlight ?? this.#glance?.highlight ?? null,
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
      // The subtitle's length decides how much room the picture has.
      this.controls.show(this.#frame());
      const [frame, shown] = [this.#frame(), this.shown];
      try {
        shown?.stage?.draw(frame);
      } catch (error) {
        if (this.renderer) this.#replaceRenderer(null);
        throw error;
      }
      if (shown) this.overlay.draw(frame, shown, shown.stage);
    });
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
    const [wasPlaying, spatial] = [part("play").textContent === "Pause", this.shown?.variant.spatial];
    this.change({});
    if (wasPlaying || !spatial) return;
    const [first, { time }] = [spatial.firstStep / (spatial.firstStep + spatial.steps.length), this.#moment()];
    const from = time < 1 ? time : first;
    part("play").textContent = "Pause";
    this.#animate(((spatial.duration ?? 1) * (1 - from)) / (1 - first), (share) => ({ time: 1 - (1 - from) * (1 - share) }));
  }

  #keepInSight() {
    const frame = this.#frame();
    const points = this.shown?.stage && this.selection ? this.overlay.points(frame, this.shown.stage.survey(frame)) : [];
    if (points.length > 0 && !points.some((point) => holds(frame.free, point))) this.#flyToSelection();
  }

  #flyToSelection() {
    const [stage, frame] = [this.shown?.stage, this.#frame()];
    const [from, to] = [stage?.camera(frame), stage?.focus(frame)];
    if (!from || to?.length !== from.length) return;
    this.change({});
    this.#animate(matchMedia("(prefers-reduced-motion)").matches ? 0 : FLIGHT_SECONDS, (share) => ({
      camera: from.map((value, index) => value + (to[index] - value) * share * share * (3 - 2 * share)),
    }));
  }

  /** Moves the camera; a change that is playing plays on. @param {Move} move */
  #move(move) {
    if (this.shown?.stage) this.#apply({ camera: this.shown.stage.move(this.#frame(), move) });
  }

  /** What lies at a pixel: the name of its selection, its tooltip, and the topic that it lights. @param {Pair} pixel */
  #pointedAt(pixel) {
    const { catalog, shown, catalog: { data } } = this;
    if (!shown?.stage) return null;
    const label = this.overlay.labels.pick(pixel);
    const pick = label === NO_ID ? shown.stage.pick(this.#frame(), pixel) : label;
    const [group, topic] = [shown.groups.get(pick), data.topics?.names[pick - FIRST_TOPIC_PICK]];
    if (group) return { name: () => nameOfGroup(catalog, shown, pick), lines: [group.label, catalog.counted(group.items.length)] };
    if (topic) return { name: () => `topic:${topic}`, lines: [topic] };
    if (!(pick in data.keys)) return null;
    const [{ file, folder }, own] = [splitPath(data.keys[pick]), data.topics?.names[catalog.topicOf[pick]]];
    const values = data.columns.filter(({ name }) => [this.state.color, this.state.size].includes(name)).map(({ title, cells }) => `${title}: ${cells[pick] ?? "unknown"}`);
    return { name: () => catalog.nameOf(pick), lines: [file, folder, own ? `topic: ${own}` : "", ...values], topic: own };
  }

  /** @param {Pair | null} pixel */
  #hover(pixel) {
    const { catalog, shown } = this;
    const target = pixel && this.#pointedAt(pixel);
    this.panels.tooltip(target?.lines ?? null, pixel ?? undefined);
    const name = target?.topic && !this.selection && shown?.variant.spatial ? `topic:${target.topic}` : undefined;
    if (name === this.#glance?.name) return;
    const topic = name && catalog.resolve(name);
    this.#glance = topic && shown ? { name: topic.name, highlight: highlightOf(catalog, shown, topic) } : null;
    this.#redraw();
  }

  #watchPicture() {
    watchGestures(part("picture"), {
      move: (move) => this.#move(move),
      tap: (pixel) => this.change({ select: this.#pointedAt(pixel)?.name() ?? "", query: "" }),
      hover: (pixel) => this.#hover(pixel),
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
      show: () => {
        part("stage").scrollIntoView({ block: "nearest" });
        this.#flyToSelection();
      },
    };
    for (const [id, action] of Object.entries(clicks)) part(id).addEventListener("click", action);
    addEventListener("popstate", () => {
      this.#trail.arrive();
      this.change(readAddress());
    });
    addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.change({ select: "" });
      if (event.key !== "/" || document.activeElement === part("search")) return;
      event.preventDefault();
      find("search", HTMLInputElement).select();
      part("search").focus();
    });
  }
}

try {
  new Player(await Content.unpack(part("payload").textContent ?? ""));
} catch (error) {
  part("notice").textContent = "This map could not be opened. The file may be damaged, or the browser too old.";
  throw error;
}
