// The panel beside the picture, the search box that fills it, and the tooltip.

import { Details } from "./details.js";
import { find, make, part, press } from "./dom.js";
/** @import { Catalog, Selection } from "./catalog.js" */
/** @import { State } from "./state.js" */
/** @import { Pair } from "./vector.js" */

/** @type {() => HTMLButtonElement[]} */
const detailRows = () => [...part("details").querySelectorAll("button")].filter(({ hidden }) => !hidden);

export class Panels {
  /** @type {{ selection?: Selection | null, revision?: number, query?: string }} */
  #shown = {};
  /** The last search, which its results return to. @type {Selection | null} */
  #results = null;

  /**
   * @param {Catalog} catalog
   * @param {(changes: Partial<State>) => void} change
   */
  constructor(catalog, change) {
    this.catalog = catalog;
    const search = find("search", HTMLInputElement);
    part("panel").addEventListener("click", ({ target }) => {
      const select = target instanceof Element && target.closest("button[value]")?.getAttribute("value");
      if (!select) return;
      const { selection, query } = this.#shown;
      change({ select: select === selection?.name ? "" : select, query: selection?.matches ? selection.name.slice("find:".length) : query });
      // On a phone, the details lie above a long list.
      if (!part("selection").hidden) part("selection-title").scrollIntoView({ block: "nearest" });
    });
    part("results").addEventListener("click", () => change({ select: `find:${this.#shown.query}`, query: "" }));
    part("clear").addEventListener("click", () => change({ select: "", query: "" }));
    search.addEventListener("input", () => change({ select: search.value.trim() && `find:${search.value.trim()}`, query: "" }));
    search.addEventListener("keydown", (event) => {
      if (!["ArrowDown", "Enter"].includes(event.key) || !search.value.trim()) return;
      event.preventDefault();
      change({ select: `find:${search.value.trim()}`, query: "" });
      detailRows()[0]?.focus();
      if (event.key === "Enter") detailRows()[0]?.click();
    });
    part("details").addEventListener("keydown", (event) => {
      const [rows, step] = [detailRows(), { ArrowDown: 1, ArrowUp: -1 }[event.key]];
      const index = rows.findIndex((each) => each === event.target);
      if (!step || index < 0) return;
      event.preventDefault();
      (index + step < 0 ? search : rows[index + step])?.focus();
    });
  }

  /**
   * @param {Selection | null} selection
   * @param {number} revision
   * @param {string} query The search that led to the selection.
   */
  show(selection, revision, query) {
    const { catalog } = this;
    const before = this.#shown;
    if (before.selection === selection && before.revision === revision && before.query === query) return;
    this.#shown = { selection, revision, query };
    const details = new Details(catalog, revision);
    if (catalog.series && before.revision !== revision) {
      part("step").hidden = false;
      part("step-title").textContent = revision === 0 ? catalog.series.span(0) : `Changes ${catalog.series.span(revision)}`;
      part("changes").replaceChildren(...details.step());
    }
    press("overview", selection?.name ?? "");
    const [search, hadFocus] = [find("search", HTMLInputElement), part("panel").contains(document.activeElement)];
    const typed = selection?.matches ? selection.name.slice("find:".length) : query;
    if (search.value.trim() !== typed) search.value = typed;
    part("selection").hidden = !selection;
    if (!selection) return;

    if (selection.matches) this.#results = selection;
    else if (query && this.#results?.name !== `find:${query}`) this.#results = catalog.resolve(`find:${query}`);
    Object.assign(part("results"), { hidden: !query, textContent: `← Results for “${query}”` });
    part("selection-title").textContent = selection.title;
    part("details").replaceChildren(...details.of(selection, query ? this.#results?.matches?.find(({ item }) => item === selection.item) : undefined));
    if (before.selection === selection) return;
    part("panel").scrollTo(0, 0);
    const lastVisited = selection.matches && detailRows().find(({ value }) => value === before.selection?.name);
    if (hadFocus) (lastVisited || part("selection-title")).focus();
  }

  /**
   * @param {string[] | null} lines
   * @param {Pair} pixel
   */
  tooltip(lines, [x, y] = [0, 0]) {
    const [tip, stage] = [part("tooltip"), part("stage")];
    tip.hidden = !lines;
    part("picture").classList.toggle("pointing", Boolean(lines));
    if (!lines) return;
    tip.replaceChildren(make("strong", {}, lines[0]), ...lines.slice(1).filter(Boolean).map((line) => make("small", {}, line)));
    const left = Math.max(0, Math.min(x + 14, stage.clientWidth - tip.offsetWidth - 6));
    const top = y + 24 + tip.offsetHeight > stage.clientHeight ? y - 10 - tip.offsetHeight : y + 18;
    tip.style.translate = `${left}px ${top}px`;
  }
}
