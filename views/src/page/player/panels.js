// The lists and details beside the picture, and the tooltip.

import { splitPath } from "./catalog.js";
import { button, make, part, press } from "./dom.js";
/** @import { Catalog, Selection, Share } from "./catalog.js" */
/** @import { Pair } from "./vector.js" */

/** A long list grows by this many rows at a time. */
const ROWS = 12;

export class Panels {
  /**
   * @param {Catalog} catalog
   * @param {(name: string) => void} select
   */
  constructor(catalog, select) {
    this.catalog = catalog;
    this.select = select;
    this.#listTopics();
    this.#listHotspots();
  }

  /** @param {Selection | null} selection */
  show(selection) {
    press("topics", selection?.name ?? "");
    press("hotspots", selection?.name ?? "");
    part("selection").hidden = !selection;
    if (!selection) return;
    const hadFocus = part("details").contains(document.activeElement);
    part("selection-title").textContent = selection.title;
    part("details").replaceChildren(...(selection.item === undefined ? this.#members(selection) : this.#details(selection.item)));
    if (hadFocus) part("selection-title").focus();
    document.querySelector("aside")?.scrollTo(0, 0);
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

  /**
   * A button that selects.
   * @param {string} name
   * @param {string} title
   * @param {string} figure
   * @param {string} note
   */
  #row(name, title, figure = "", note = "") {
    const lines = [make("span", {}, title), make("data", {}, figure), ...(note ? [make("small", {}, note)] : [])];
    return button(() => this.select(name), { class: "row", value: name, title: note ? `${title}\n${note}` : title }, ...lines);
  }

  /** @param {number} item */
  #itemRow(item) {
    const { file, folder } = splitPath(this.catalog.data.keys[item]);
    return this.#row(this.catalog.nameOf(item), file, "", folder);
  }

  #listTopics() {
    const { data: { topics }, topicItems } = this.catalog;
    if (!topics) return;
    const order = [...topicItems.keys()].filter((topic) => topicItems[topic].length > 0).sort((a, b) => topicItems[b].length - topicItems[a].length);
    part("topics-section").hidden = false;
    for (const topic of order) {
      const name = topics.names[topic];
      part("topics").append(make("li", {}, this.#row(`topic:${name}`, name, this.catalog.counted(topicItems[topic].length), topics.words[topic].join(" "))));
    }
  }

  #listHotspots() {
    const { hotspots, columns, unit } = this.catalog.data;
    const shown = columns.filter(({ inHotspots }) => inHotspots);
    const titles = [unit[0].toUpperCase() + unit.slice(1), ...shown.map(({ title }) => title)];
    const rows = hotspots.map((item) => make("tr", {}, make("th", { scope: "row" }, this.#itemRow(item)), ...shown.map(({ cells }) => make("td", {}, cells[item] ?? ""))));
    part("hotspots-section").hidden = hotspots.length === 0;
    part("hotspots").append(make("thead", {}, make("tr", {}, ...titles.map((title) => make("th", { scope: "col" }, title)))), make("tbody", {}, ...rows));
  }

  /** @param {Selection} selection */
  #members({ items, note }) {
    const list = make("ul", {});
    const more = button(() => grow()[0].querySelector("button")?.focus(), { class: "row" }, make("data", {}, "Show more"));
    /** @type {() => HTMLElement[]} */
    const grow = () => {
      const rows = items.slice(list.children.length, 3 * list.children.length + ROWS).map((item) => make("li", {}, this.#itemRow(item)));
      list.append(...rows);
      more.hidden = list.children.length >= items.length;
      return rows;
    };
    grow();
    return [make("p", { role: "status" }, [this.catalog.counted(items.length), note].filter(Boolean).join(" · ")), list, more];
  }

  /** @param {number} item */
  #details(item) {
    const { catalog } = this;
    const [key, link] = [catalog.data.keys[item], catalog.link(item)];
    const { folder } = splitPath(key);
    /** @type {(title: string, rows: HTMLElement[]) => HTMLElement[]} */
    const section = (title, rows) => (rows.length > 0 ? [make("h3", {}, title), make("ul", {}, ...rows.map((row) => make("li", {}, row)))] : []);
    /** @type {(kind: string, shares: Share[]) => HTMLElement[]} */
    const shareRows = (kind, shares) => shares.filter(({ percent }) => percent >= 2).map(({ name, percent }) => this.#row(`${kind}:${name}`, name, `${percent} %`));
    const facts = catalog.data.columns.flatMap(({ title, cells: { [item]: cell } }) => (cell === null ? [] : [make("dt", {}, title), make("dd", {}, cell)]));
    return [
      make("p", {}, key),
      ...(link ? [make("a", { href: link, target: "_blank", rel: "noreferrer" }, "Open the source")] : []),
      ...section("Topics", shareRows("topic", catalog.topicsOf(item))),
      ...section("Who knows it", shareRows("author", catalog.authorsOf(item))),
      ...section("Folder", folder ? [this.#row(`folder:${folder}`, folder)] : []),
      make("dl", {}, ...facts),
    ];
  }
}
