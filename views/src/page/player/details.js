// What the panel says of a selection, and of a step of a series.

import { countOf, splitPath } from "./catalog.js";
import { make } from "./dom.js";
import { breakable, growingList, row, section } from "./rows.js";
/** @import { Catalog, Selection } from "./catalog.js" */
/** @import { Cell } from "./content.js" */
/** @import { Match, Place } from "./search.js" */

/** A topic with less of an item is not worth naming. */
const LEAST_SHARE = 0.05;
const MOST_SIMILAR = 20;
const MOST_EXPERTS = 10;
/** These have a row of their own. */
const NOT_FACTS = ["part", "topic_label"];
/** The class of the arrows that the map has for each kind of link. @type {Record<string, string | undefined>} */
const ARROWS = { Imports: "outward", Importers: "inward" };

/** @type {(share: number) => string} */
const percent = (share) => `${Math.round(100 * share)} %`;

/** @type {(cell: Cell) => string} */
const spelled = (cell) => (typeof cell === "number" ? cell.toLocaleString("en", { maximumFractionDigits: 12 }) : String(cell));

/** @type {(change: { kind: string, lines: number }) => string} */
const changeText = ({ kind, lines }) => kind + (lines ? `, ${lines > 0 ? "+" : "−"}${countOf(Math.abs(lines), "line")}` : "");

/** @type {(place: Place) => string} */
const placeText = ({ line, symbol }) => (symbol ? `${[symbol.owner, symbol.name].filter(Boolean).join(".")}, line ${line}` : `line ${line}`);

/** The kinds among some items with their counts, the most common first. @type {(items: number[], kindOf: (item: number) => Cell | undefined) => [string, number][]} */
const tallied = (items, kindOf) => {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const kind of items.map(kindOf).filter(Boolean).map(String)) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
};

export class Details {
  /**
   * @param {Catalog} catalog
   * @param {number} revision The one that the picture shows.
   */
  constructor(catalog, revision) {
    this.catalog = catalog;
    this.revision = revision;
    this.isPast = revision < (catalog.series?.steps ?? 0);
  }

  /**
   * @param {Selection} selection
   * @param {Match} [match] How a search found its item.
   */
  of(selection, match) {
    if (selection.item !== undefined) return this.#item(selection.item, match?.place);
    return selection.matches ? this.#results(selection.matches, selection.note) : this.#group(selection);
  }

  /** The changes of the step that leads to the revision. */
  step() {
    const { catalog, revision } = this;
    const { date, summary, changes = [] } = catalog.series?.revisions[revision] ?? {};
    return [
      make("p", { role: "status" }, [date, summary ?? "the first revision"].filter(Boolean).join(" · ")),
      ...growingList(changes, 6, ([item, kind, lines]) => this.#itemRow(item, changeText({ kind, lines }))),
    ];
  }

  /**
   * @param {number} item
   * @param {string} [figure] By default, its size.
   * @param {string} [note] By default, its folder.
   */
  #itemRow(item, figure, note) {
    const { catalog } = this;
    const { file, folder } = splitPath(catalog.data.keys[item]);
    const [absence, lines] = [catalog.series?.absence(item, this.revision), this.#cell("lines", item)];
    const element = row(catalog.nameOf(item), file, figure ?? (absence || (typeof lines === "number" ? countOf(lines, "line") : "")), note ?? folder);
    element.classList.toggle("deleted", absence === "deleted");
    return element;
  }

  /**
   * A cell as it was in the revision. Of the past, the page knows only what follows from an item's content.
   * @param {string} column
   * @param {number} item
   */
  #cell(column, item) {
    return (this.isPast ? this.catalog.series?.cells(item, this.revision).get(column) : this.catalog.cells(column)[item]) ?? null;
  }

  /**
   * @param {Match[]} matches
   * @param {string} [note]
   */
  #results(matches, note) {
    /** @type {(match: Match) => HTMLElement} */
    const result = ({ item, score, reason, place }) => {
      const { folder } = splitPath(this.catalog.data.keys[item]);
      return this.#itemRow(item, score > 0 ? score.toFixed(2) : "", [[folder, place && placeText(place)].filter(Boolean).join(" · "), reason].filter(Boolean).join("\n"));
    };
    return [make("p", { role: "status" }, [this.catalog.counted(matches.length), note].filter(Boolean).join(" · ")), ...growingList(matches, 12, result)];
  }

  /** @param {Selection} selection */
  #group({ kind, title, items: all, note }) {
    const { catalog, catalog: { data: { keys, topics, unit } } } = this;
    const shown = all.filter((item) => catalog.isShown(item));
    const items = shown.filter((item) => !catalog.series?.absence(item, this.revision));
    const hidden = all.length - shown.length;
    /** @type {(name: string, label: string, count: number) => HTMLElement} */
    const groupRow = (name, label, count) => row(name, label, catalog.counted(count));
    /** @type {(item: number) => string | undefined} */
    const subfolder = (item) => /^[^/]+(?=\/)/u.exec(keys[item].slice(title.length))?.[0];
    const parts = catalog.cells("part");
    const inner = {
      part: () => section("Topics", tallied(items, (item) => topics?.names[catalog.topicOf[item]]), ([name, count]) => groupRow(`topic:${name}`, name, count), { first: 6 }),
      topic: () => section("Parts", tallied(items, (item) => parts[item]), ([name, count]) => groupRow(`part:${name}`, name, count), { first: 2 }),
      folder: () => section("Folders", tallied(items, subfolder), ([name, count]) => groupRow(`folder:${title}${name}`, `${name}/`, count)),
    }[kind];
    return [
      make("p", { role: "status" }, [catalog.counted(items.length), hidden > 0 && `${hidden} more hidden by the filter`, note].filter(Boolean).join(" · ")),
      ...(inner?.() ?? []),
      ...section(unit[1][0].toUpperCase() + unit[1].slice(1), items, (item) => this.#itemRow(item), { first: 10 }),
      ...(kind === "author" ? [] : this.#experts(all)),
    ];
  }

  /** @param {number[]} items */
  #experts(items) {
    const experts = this.catalog.experts?.of(items).slice(0, MOST_EXPERTS) ?? [];
    return section("Who knows it", experts, ({ name, score, reason }) => row(`author:${name}`, name, percent(score), reason), { first: 3, remark: this.isPast && experts.length > 0 ? "today" : "" });
  }

  /**
   * @param {number} item
   * @param {Place} [place]
   */
  #item(item, place) {
    const { catalog, catalog: { data, series }, revision, isPast } = this;
    const [key, link, hotspot, home] = [data.keys[item], catalog.link(item, place?.line), catalog.hotspots.get(item), catalog.cells("part")[item]];
    const change = series?.changes[revision].get(item);
    const history = series && `${series.span(revision)}: ${change ? changeText(change) : series.absence(item, revision) || "unchanged"}`;
    const { folder } = splitPath(key);
    const mix = Array.from(catalog.roots(item), ([topic, root]) => [topic, root * root]).filter(([, share]) => share >= LEAST_SHARE).sort((a, b) => b[1] - a[1]).slice(0, 3);
    const homes = [
      ...(home ? [row(`part:${home}`, String(home), "part")] : []),
      ...mix.map(([topic, share]) => row(`topic:${data.topics?.names[topic]}`, data.topics?.names[topic] ?? "", `topic, ${percent(share)}`)),
      ...(folder ? [row(`folder:${folder}`, `${folder}/`, "folder")] : []),
    ];
    const facts = data.columns.filter(({ name, isShown }) => isShown && !NOT_FACTS.includes(name)).flatMap(({ name, title }) => {
      const cell = this.#cell(name, item);
      return cell === null ? [] : [make("dt", {}, title), make("dd", {}, spelled(cell))];
    });
    return [
      make("p", {}, ...breakable(key)),
      ...[history, !catalog.isShown(item) && "The filter hides it."].flatMap((remark) => (remark ? [make("p", { class: "remark" }, remark)] : [])),
      ...(link ? [make("a", { href: link, target: "_blank", rel: "noreferrer" }, place ? `Open the source at ${placeText(place)}` : "Open the source")] : []),
      ...(hotspot && !isPast ? [make("p", { class: "hotspot" }, make("b", {}, `Hotspot no. ${hotspot.rank + 1}`), ` ${hotspot.reason}`)] : []),
      ...this.#links(item),
      ...section("Similar", catalog.likeness?.of(item).slice(0, MOST_SIMILAR) ?? [], (other) => this.#itemRow(other.item, percent(other.score)), { first: 4 }),
      ...this.#experts([item]),
      ...section("Belongs to", homes, (element) => element),
      make("dl", {}, ...facts),
    ];
  }

  /** @param {number} item */
  #links(item) {
    const { catalog } = this;
    return catalog.links.flatMap(({ kind, title, items, commits }) => {
      const all = Array.from(items[item], (other, at) => ({ other, figure: kind === "ChangesWith" ? countOf(commits[item][at], "commit") : undefined }));
      const shown = all.filter(({ other }) => catalog.isShown(other));
      const remarks = all.length > 0 ? [shown.length, all.length > shown.length && `${all.length - shown.length} hidden by the filter`, this.isPast && "today"] : [];
      return section(title, shown, ({ other, figure }) => this.#itemRow(other, figure), { first: 4, remark: remarks.filter((remark) => remark !== false).join(" · "), key: ARROWS[kind] });
    });
  }
}
