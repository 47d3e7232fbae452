// Questions about the items, and selections of them.

/** @import { Content, Sharers, Variant } from "./content.js" */

/**
 * A selection is named by a text, such as `item:src/main.c` or `topic:socket send`, which also stands in the address.
 * @typedef {{ name: string, title: string, items: number[], item?: number, note?: string }} Selection
 * @typedef {{ index: number, name: string, percent: number }} Share
 */

/** @type {(path: string) => Record<"folder" | "file", string>} */
export const splitPath = (path) => {
  const cut = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\"));
  return { folder: path.slice(0, Math.max(cut, 0)), file: path.slice(cut + 1) };
};

export class Catalog {
  /** @param {Content} content */
  constructor(content) {
    const { data } = content;
    this.content = content;
    this.data = data;
    /** @type {(sharers: Sharers | null) => (item: number) => Share[]} */
    const reader = (sharers) => {
      if (!sharers) return () => [];
      const lists = content.lists(sharers.shares);
      return (item) => Array.from(lists[item], (word) => ({ index: word >> 8, name: sharers.names[word >> 8], percent: word & 255 }));
    };
    this.topicsOf = reader(data.topics);
    this.authorsOf = reader(data.authors);
    this.postings = data.words ? content.lists(data.words.items) : [];
    /** @type {number[][]} */
    this.topicItems = (data.topics?.names ?? []).map(() => []);
    data.keys.forEach((_, item) => this.topicItems[this.topicsOf(item)[0]?.index]?.push(item));
  }

  /** @param {number} count */
  counted(count) {
    return `${count.toLocaleString("en")} ${this.data.unit}${count === 1 ? "" : "s"}`;
  }

  /** The name of the selection of one item. Keys outlast a map, but need not be unique. @param {number} item */
  nameOf(item) {
    const key = this.data.keys[item];
    return this.data.keys.indexOf(key) === item ? `item:${key}` : `row:${item}`;
  }

  /** @param {(item: number) => boolean} test */
  where(test) {
    return [...this.data.keys.keys()].filter(test);
  }

  /** What the pick ids that are not items stand for. @param {Variant} variant */
  groups({ groups }) {
    const members = this.content.lists(groups.members);
    return new Map(Array.from(this.content.words(groups.picks), (pick, index) => [pick, { label: groups.labels[index], items: members[index] }]));
  }

  /**
   * @param {string} name
   * @returns {Selection | null}
   */
  resolve(name) {
    const [, kind, value] = /^(\w+):(.*)$/su.exec(name) ?? [];
    const { keys, topics } = this.data;
    switch (kind) {
      case "item":
      case "row": {
        const item = kind === "row" ? Number(value) : keys.indexOf(value);
        return item in keys ? { name, title: splitPath(keys[item]).file, items: [item], item } : null;
      }
      case "topic": {
        const topic = topics?.names.indexOf(value) ?? -1;
        return topic < 0 ? null : { name, title: value, items: this.topicItems[topic], note: topics?.words[topic].join(", ") };
      }
      case "folder":
        return { name, title: `${value}/`, items: this.where((item) => keys[item].startsWith(`${value}/`)) };
      case "author":
        return { name, title: value, items: this.where((item) => this.authorsOf(item).some((share) => share.name === value)) };
      case "find":
        return { name, title: `“${value}”`, items: this.search(value) };
      case "marked":
        return { name, title: "Highlighted", items: this.content.highlight.filter((item) => item in keys) };
      case "group":
        return this.#group(name, value);
      default:
        return null;
    }
  }

  /**
   * A group of some view, named `VIEW/PRESET/PICK`.
   * @param {string} name
   * @param {string} path
   * @returns {Selection | null}
   */
  #group(name, path) {
    const [view, preset, pick] = path.split("/");
    const variant = this.content.views.find((each) => each.name === view)?.variants.find((each) => each.name === preset);
    const group = variant && this.groups(variant).get(Number(pick));
    return group ? { name, title: group.label, items: [...group.items] } : null;
  }

  /** The items that match every term by path or by word; file names count most. @param {string} query */
  search(query) {
    const scores = new Float32Array(this.data.keys.length);
    for (const term of query.toLowerCase().split(/\s+/u).filter(Boolean)) {
      const used = new Set();
      this.data.words?.vocabulary.forEach((word, index) => {
        // The vocabulary holds base forms, and a term may be unfinished or inflected.
        const inflects = term.startsWith(word) && /^(s|es|d|ed|ing)?$/u.test(term.slice(word.length));
        if (inflects || (term.length > 2 && word.startsWith(term))) this.postings[index].forEach((item) => used.add(item));
      });
      this.data.keys.forEach((key, item) => {
        const path = key.toLowerCase();
        const { file } = splitPath(path);
        const byPath = file.includes(term) ? 3 + term.length / file.length : Number(path.includes(term));
        scores[item] += byPath + Number(used.has(item)) || -Infinity;
      });
    }
    return this.where((item) => scores[item] > 0).sort((a, b) => scores[b] - scores[a]);
  }

  /** Where an item can be read on the web. @param {number} item */
  link(item) {
    const key = this.data.keys[item];
    const source = this.data.links.find(({ prefix }) => key.startsWith(prefix));
    return source && source.base + (source.subfolder + key.slice(source.prefix.length)).split("/").map(encodeURIComponent).join("/");
  }
}
