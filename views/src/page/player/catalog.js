// The items, and selections of them.

import { Experts } from "./experts.js";
import { Search } from "./search.js";
import { Series } from "./series.js";
import { Likeness } from "./similar.js";
import { cached } from "./vector.js";
/** @import { Content, Variant } from "./content.js" */
/** @import { Match } from "./search.js" */

/**
 * A selection is named by a text, such as `item:src/main.c` or `topic:socket send`, which also stands in the address.
 * @typedef {object} Selection
 * @property {string} name
 * @property {string} kind What stands before the colon of its name.
 * @property {string} title
 * @property {number[]} items The most important first, with those that the filter hides.
 * @property {number} [item]
 * @property {string} [note]
 * @property {Match[]} [matches]
 */

/** @typedef {Map<number, { label: string, items: ArrayLike<number> & Iterable<number> }>} Groups What the pick ids that are not items stand for. */

/** @type {(path: string) => Record<"folder" | "file", string>} */
export const splitPath = (path) => {
  const cut = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\"));
  return { folder: path.slice(0, Math.max(cut, 0)), file: path.slice(cut + 1) };
};

/** @type {(count: number, noun: string) => string} */
export const countOf = (count, noun) => `${count.toLocaleString("en")} ${noun}${Math.abs(count) === 1 ? "" : "s"}`;

export class Catalog {
  /** What is built when it is first needed. @type {{ search?: Search, likeness?: Likeness, experts?: Experts, roots?: Map<number, number>[] }} */
  #built = {};
  /** @type {Map<Variant, Groups>} */
  #groups = new Map();

  /** @param {Content} content */
  constructor(content) {
    const { data } = content;
    this.content = content;
    this.data = data;
    this.series = data.series && new Series(content, data.series);
    this.filteredOut = new Set(content.numbers(data.filteredOut));
    this.byImportance = [...content.numbers(data.byImportance)];
    this.foldersInName = content.numbers(data.foldersInName);
    this.hotspots = new Map(data.hotspots.map(([item, reason], rank) => [item, { reason, rank }]));
    this.links = data.links.map(({ kind, title, items, commits }) => ({ kind, title, items: content.lists(items), commits: content.alongside(items, commits) }));
    this.typeImports = content.numbers(data.typeImports);
    /** Each item's topic, or -1. */
    this.topicOf = data.topics ? Array.from(content.numbers(data.topics.dominant), (number) => number - 1) : [];
    /** @type {number[][]} */
    this.topicItems = (data.topics?.names ?? []).map(() => []);
    for (const item of this.byImportance) this.topicItems[this.topicOf[item]]?.push(item);
  }

  get search() {
    return this.data.search && (this.#built.search ??= new Search(this, this.data.search));
  }

  get likeness() {
    return this.search && (this.#built.likeness ??= new Likeness(this, this.search.text));
  }

  get experts() {
    return this.data.people && (this.#built.experts ??= new Experts(this, this.data.people));
  }

  /** The roots of an item's shares, by topic. @param {number} item */
  roots(item) {
    const { content, data: { topics, keys } } = this;
    if (!this.#built.roots) {
      const [mixed, roots] = topics ? [content.lists(topics.mixed), content.alongside(topics.mixed, topics.roots)] : [[], []];
      this.#built.roots = keys.map((_, own) => new Map(Array.from(mixed[own] ?? [], (topic, at) => [topic, roots[own][at] / (topics?.steps ?? 1)])));
    }
    return this.#built.roots[item];
  }

  /** The items that an edge of any kind joins to this one. @param {number} item */
  neighbors(item) {
    const byType = this.typeImports.filter((_, at, ends) => ends[at ^ 1] === item);
    return new Set([...this.links.flatMap(({ items }) => [...items[item]]), ...byType]);
  }

  /** @param {string} column */
  cells(column) {
    return this.data.columns.find(({ name }) => name === column)?.cells ?? [];
  }

  /** Whether an item passes the filter. @param {number} item */
  isShown(item) {
    return !this.filteredOut.has(item);
  }

  /** @param {number} count */
  counted(count) {
    return `${count.toLocaleString("en")} ${this.data.unit[Number(count !== 1)]}`;
  }

  /** As much of the end of an item's path as tells it from the others. @param {number} item */
  shortName(item) {
    return this.data.keys[item].split(/(?<=[/\\])/u).slice(-1 - this.foldersInName[item]).join("");
  }

  /** The name of the selection of one item. Keys outlast a map, but need not be unique. @param {number} item */
  nameOf(item) {
    const key = this.data.keys[item];
    return this.data.keys.indexOf(key) === item ? `item:${key}` : `row:${item}`;
  }

  /** In the order of their rows. @param {(item: number) => boolean} test */
  where(test) {
    return [...this.data.keys.keys()].filter(test);
  }

  /** @param {Variant} variant */
  groups(variant) {
    return cached(this.#groups, variant, () => {
      const { members, picks, labels } = variant.groups;
      const lists = this.content.lists(members);
      return new Map(Array.from(this.content.numbers(picks), (pick, index) => [pick, { label: labels[index], items: lists[index] }]));
    });
  }

  /**
   * @param {string} name
   * @returns {Selection | null}
   */
  resolve(name) {
    const [, kind, value] = /^(\w+):(.*)$/su.exec(name) ?? [];
    const { keys, topics, people } = this.data;
    /** @type {(title: string, test: (item: number) => unknown, note?: string) => Selection | null} */
    const those = (title, test, note) => {
      const items = this.byImportance.filter(test);
      return items.length > 0 ? { name, kind, title, items, note } : null;
    };
    switch (kind) {
      case "item":
      case "row": {
        const item = kind === "row" ? Number(value) : keys.indexOf(value);
        return item in keys ? { name, kind, title: this.shortName(item), items: [item], item } : null;
      }
      case "part": {
        const parts = this.cells("part");
        return those(value, (item) => parts[item] === value);
      }
      case "topic":
        return those(value, (item) => topics?.names[this.topicOf[item]] === value, topics?.words[topics.names.indexOf(value)]);
      case "folder":
        return those(`${value}/`, (item) => keys[item].startsWith(`${value}/`));
      case "author":
        return those(value, (item) => this.experts?.work[item].some(({ author }) => people?.names[author] === value));
      case "find":
        return this.#find(name, value);
      case "marked": {
        const marked = new Set(this.content.highlight);
        return those("Highlighted", (item) => marked.has(item));
      }
      case "group": {
        const [view, preset, pick] = value.split("/");
        const variant = this.content.views.find((each) => each.name === view)?.variants.find((each) => each.name === preset);
        const group = variant && this.groups(variant).get(Number(pick));
        const members = new Set(group?.items);
        return those(group?.label ?? "", (item) => members.has(item));
      }
      default:
        return null;
    }
  }

  /**
   * The matches of a search, and after them the items that merely have the text in their path, as while a word is typed.
   * @param {string} name
   * @param {string} query
   * @returns {Selection}
   */
  #find(name, query) {
    const { matches, unmatched } = this.search?.find(query) ?? { matches: [], unmatched: [] };
    const [ranked, needles] = [new Set(matches.map(({ item }) => item)), query.toLowerCase().split(/\s+/u)];
    const named = this.byImportance.filter((item) => !ranked.has(item) && this.isShown(item) && needles.every((needle) => this.data.keys[item].toLowerCase().includes(needle)));
    const all = [...matches, ...named.map((item) => ({ item, score: 0, reason: "in its path" }))];
    const note = unmatched.length > 0 && named.length === 0 ? `nothing matches ${unmatched.join(", ")}` : undefined;
    return { name, kind: "find", title: `“${query}”`, items: all.map(({ item }) => item), matches: all, note };
  }

  /**
   * Where an item, or a line of it, can be read on the web.
   * @param {number} item
   * @param {number} [line]
   */
  link(item, line) {
    const isInFile = ["class", "function"].includes(this.data.unit[0]);
    const [path, start] = isInFile ? [this.cells("file")[item], line ?? this.cells("line")[item]] : [this.data.keys[item], line];
    const source = this.data.sources.find(({ prefix }) => typeof path === "string" && path.startsWith(prefix));
    if (!source || this.series?.absence(item, this.series.steps)) return undefined;
    const escaped = (source.subfolder + String(path).slice(source.prefix.length)).split("/").map(encodeURIComponent).join("/");
    return source.base + escaped + (start ? source.line.replaceAll("{}", String(start)) : "");
  }
}
