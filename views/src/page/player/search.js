// The ranking of `sylva find`. It mirrors `find/` in the questions crate, where `formula.rs` explains the weights.

import { Query, bestHits } from "./query.js";
import { cached, sum } from "./vector.js";
import { Reader, folded } from "./words.js";
/** @import { Catalog } from "./catalog.js" */
/** @import { Content, PackedField, SearchData } from "./content.js" */
/** @import { Hit } from "./query.js" */

/** @typedef {{ name: string, key: string, owner: string, isType: boolean, line: number, end: number }} Definition */
/** @typedef {{ line: number, symbol?: Definition }} Place */
/** @typedef {{ item: number, score: number, reason: string, place?: Place }} Match */
/** @typedef {{ hits: Hit[][], lengths: ArrayLike<number>, users: number[], totals: number[], values: number[] }} Field */
/** @typedef {Record<"text" | "name" | "folders" | "commits" | "identifiers" | "definitions" | "namesake" | "mention" | "passage" | "symbol", number>} Signals */

/** Only this many of the best items have their passages and symbols read. */
const CANDIDATES = 60;

/** @type {(users: number, items: number) => number} */
const rarity = (users, items) => Math.log1p((items - users + 0.5) / (users + 0.5));

/** @type {(hits: Hit[], values: number[]) => number} */
const valueOf = (hits, values) => sum(hits, ([term, fit]) => fit * values[term]);

/** @type {(hits: Hit[], length: number, values: number[]) => number} */
const valueOfName = (hits, length, values) => valueOf(hits, values) * Math.min(hits.length / Math.max(length, 1), 1);

/** @type {(isCode: boolean) => number} */
const asName = (isCode) => (isCode ? 1 : 0.25);

/** @type {(field: Field) => number} */
const meanLength = ({ lengths }) => Math.max(sum(Array.from(lengths), Number) / lengths.length, 1);

/** @type {(field: Field, saturation: number, discount: number) => number[]} */
const bm25 = (field, saturation, discount) => {
  const mean = meanLength(field);
  return field.hits.map((hits, item) => sum(hits, ([term, count]) => (field.values[term] * count) / (count + saturation * (1 - discount + (discount * field.lengths[item]) / mean))));
};

/** The product comes before what uses or describes it. @type {(role: unknown, asked: unknown[]) => number} */
export const roleFactor = (role, asked) => (role && asked.includes(role) ? 1.2 : ({ test: 0.5, fixture: 0.5, example: 0.5, doc: 0.7 }[String(role)] ?? 1));

/** For each word, the items that have it. */
class Postings {
  /** @type {[number, number][][] | undefined} */
  #bags;

  /**
   * @param {Content} content
   * @param {PackedField} packed
   */
  constructor(content, packed) {
    this.vocabulary = packed.vocabulary;
    this.items = content.lists(packed.items);
    this.counts = content.alongside(packed.items, packed.counts);
    this.leftOut = content.numbers(packed.leftOut);
    this.lengths = content.numbers(packed.lengths);
  }

  /** For each item, its words in rising order, with their counts. */
  get bags() {
    if (this.#bags) return this.#bags;
    /** @type {[number, number][][]} */
    const bags = Array.from(this.lengths, () => []);
    this.items.forEach((items, word) => items.forEach((item, at) => bags[item].push([word, this.counts[word][at]])));
    return (this.#bags = bags);
  }

  /** @param {Query} query */
  field(query) {
    /** @type {Hit[][]} */
    const hits = Array.from(this.lengths, () => []);
    const unseen = query.terms.map(() => 0);
    const spellings = this.vocabulary.map((word) => query.hit(word));
    spellings.forEach((spelling, word) => {
      if (!spelling) return;
      const [term, fit] = spelling;
      unseen[term] = Math.max(unseen[term], this.leftOut[word]);
      this.items[word].forEach((item, at) => {
        const own = hits[item].find((hit) => hit[0] === term) ?? hits[item][hits[item].push([term, 0]) - 1];
        own[1] += fit * this.counts[word][at];
      });
    });
    return { ...fieldOf(query, hits, this.lengths, unseen), spellings };
  }
}

/** `unseen` counts, for each term, the items that the page does not know to have it. @type {(query: Query, hits: Hit[][], lengths: ArrayLike<number>, unseen?: number[]) => Field} */
const fieldOf = ({ terms }, hits, lengths, unseen = terms.map(() => 0)) => {
  const [users, totals] = [[...unseen], [...unseen]];
  for (const [term, count] of hits.flat()) {
    users[term] += Math.min(count, 1);
    totals[term] += count;
  }
  return { hits, lengths, users, totals, values: terms.map(({ weight }, term) => weight * rarity(Math.min(users[term], hits.length), hits.length)) };
};

/** @type {(query: Query, names: string[]) => Field} */
const fieldOfNames = (query, names) => {
  /** @type {Map<string, ReturnType<Query["inName"]>>} */
  const known = new Map();
  const found = names.map((name) => cached(known, name, () => query.inName(name)));
  return fieldOf(query, found.map(({ hits }) => hits), found.map(({ length }) => length));
};

/** A file's name without its endings, or that of a class or function without its owner's. @type {(path: string, unit: string) => string} */
const ownName = (path, unit) => {
  const [name, folder] = path.split("/").reverse();
  if (unit === "class" || unit === "function") return name.split(/[.:]/u).at(-1) ?? name;
  const stem = name.split(".").find(Boolean) ?? name;
  return folder !== undefined && ["mod", "index", "__init__"].includes(stem) ? folder : stem;
};

/** @type {(symbols: Definition[], line: number) => Definition | undefined} */
const innermost = (symbols, line) => symbols.findLast((symbol) => symbol.line <= line && line <= symbol.end);

export class Search {
  /** @type {Definition[][]} */
  symbols = [];
  /** The items that define each name, and those that use it. @type {Record<"definers" | "users", Map<string, number[]>>} */
  holders = { definers: new Map(), users: new Map() };
  /** @type {{ line: number, end: number, words: Uint32Array }[][]} */
  passages = [];

  /**
   * @param {Catalog} catalog
   * @param {SearchData} data
   */
  constructor(catalog, { lists, text, commits, symbols, passages }) {
    const { content, data: { keys, unit } } = catalog;
    this.catalog = catalog;
    this.reader = new Reader(lists, text.vocabulary);
    this.text = new Postings(content, text);
    this.commits = commits && new Postings(content, commits);
    this.names = keys.map((key) => ownName(key, unit[0]));
    this.nameKeys = this.names.map(folded);
    this.folders = keys.map((key) => key.slice(0, Math.max(key.lastIndexOf("/"), 0)));
    if (symbols) this.#readSymbols(content, symbols);
    if (!passages) return;
    const [lengths, words] = [content.numbers(passages.lengths), content.lists(passages.words)];
    let at = 0;
    this.passages = content.lists(passages.lines).map((lines) => Array.from(lines, (line) => ({ line, end: line + lengths[at], words: words[at++] })));
  }

  /**
   * @param {Content} content
   * @param {NonNullable<SearchData["symbols"]>} packed
   */
  #readSymbols(content, packed) {
    let [fresh, at] = [0, -1];
    const spellings = Array.from(content.numbers(packed.spellings), (number) => packed.names[number === 0 ? fresh++ : number - 1]);
    const [lengths, areTypes] = [content.numbers(packed.lengths), content.numbers(packed.areTypes)];
    this.symbols = content.lists(packed.lines).map((lines, item) => Array.from(lines, (line) => {
      const [name, owner] = [spellings[2 * ++at], spellings[2 * at + 1]];
      const definers = cached(this.holders.definers, folded(name), () => []);
      if (definers.at(-1) !== item) definers.push(item);
      return { name, key: folded(name), owner, isType: areTypes[at] === 1, line, end: line + lengths[at] };
    }));
    (packed.users ? content.lists(packed.users) : []).forEach((users, name) => cached(this.holders.users, folded(packed.names[name]), () => [...users]));
  }

  /** All matches among the shown items, the best first, and the words that nothing has. @param {string} line */
  find(line) {
    const round = new Round(this, new Query(line, this.reader));
    const places = new Map(round.ranking().slice(0, CANDIDATES).map(({ item }) => [item, round.lookInside(item)]));
    const ranking = round.ranking();
    /** @type {Match[]} */
    const matches = ranking.map(({ item, score }) => ({ item, score: score / ranking[0].score, reason: round.reason(item), place: places.get(item) }));
    return { matches, unmatched: round.unmatched() };
  }
}

/** The signals of one query, for every item. */
class Round {
  /** What defining each name is worth. @type {Map<string, number>} */
  #worths = new Map();
  /** @type {Map<number, string[]>} */
  #named = new Map();

  /**
   * @param {Search} search
   * @param {Query} query
   */
  constructor(search, query) {
    this.search = search;
    this.query = query;
    this.text = search.text.field(query);
    this.commits = search.commits?.field(query);
    this.name = fieldOfNames(query, search.names);
    this.folders = fieldOfNames(query, search.folders);
    const allWords = meanLength(this.text) * this.text.hits.length;
    this.values = query.terms.map(({ weight }, term) => weight * Math.log1p(allWords / 50 / (this.text.totals[term] + 1)));
    const commits = this.commits && bm25(this.commits, 1.5, 0.2);
    /** @type {Signals[]} */
    this.signals = bm25(this.text, 2, 0.5).map((text, item) => ({
      text,
      name: valueOfName(this.name.hits[item], this.name.lengths[item], this.name.values),
      folders: valueOf(this.folders.hits[item], this.folders.values),
      commits: commits?.[item] ?? 0,
      identifiers: 0, definitions: 0, namesake: 0, mention: 0, passage: 0, symbol: 0,
    }));
    this.#addNames();
    this.mentions = query.mentions(search.catalog.data.keys);
    const best = this.signals.reduce((most, { text }) => Math.max(most, text), 1);
    for (const [item, { certainty }] of this.mentions) this.signals[item].mention = best * certainty;
  }

  #addNames() {
    const { search: { holders, nameKeys }, signals } = this;
    for (const [key, { text, weight, isCode, isCompound }] of this.query.names) {
      const definers = holders.definers.get(key) ?? [];
      const namesakes = [...nameKeys.keys()].filter((item) => nameKeys[item] === key);
      const users = isCompound && holders.users.size > 0 ? (holders.users.get(key) ?? []) : null;
      const asWord = this.query.hit(text.toLowerCase());
      const common = rarity(users?.length ?? (asWord ? this.text.users[asWord[0]] : signals.length / 2), signals.length);
      /** @type {(items: number[]) => number} */
      const value = (items) => (weight * (common + rarity(items.length, signals.length))) / 2;
      const worth = value(definers) / definers.length ** 0.3;
      this.#worths.set(key, worth);
      for (const item of users ?? []) signals[item].identifiers += weight * common;
      for (const item of definers) signals[item].definitions += asName(isCode) * worth;
      for (const item of namesakes) signals[item].namesake += asName(isCode) * value(namesakes);
      for (const item of isCode ? new Set([...definers, ...(users ?? [])]) : []) {
        cached(this.#named, item, () => []).push(`${definers.includes(item) ? "defines" : "uses"} ${text}`);
      }
    }
  }

  ranking() {
    const { catalog } = this.search;
    const [roles, activities] = [catalog.cells("role"), catalog.cells("activity")];
    const scored = this.signals.map((own, item) => {
      const role = roleFactor(roles[item], this.query.roles);
      const content = 0.6 * own.text + 0.4 * own.name + 0.9 * own.folders + 0.15 * own.identifiers + 0.4 * own.definitions
        + 0.5 * own.namesake + 0.8 * own.mention + 0.2 * own.passage + 0.2 * own.symbol;
      return { item, score: (role * content + 0.45 * (1 + role) * own.commits) * (1 + 0.1 * Math.log1p(Math.max(Number(activities[item] ?? 0), 0))) };
    });
    return scored.filter(({ item, score }) => score > 0 && catalog.isShown(item)).sort((a, b) => b.score - a.score);
  }

  /**
   * Adds the signals of an item's symbols and passages, and gives its best place.
   * @param {number} item
   * @returns {Place | undefined}
   */
  lookInside(item) {
    const { search, query, values, signals: { [item]: signals } } = this;
    const symbols = search.symbols[item] ?? [];
    /** @type {Map<string, number>} */
    const defined = new Map();
    const offers = symbols.map((symbol) => {
      const { hits, length } = query.inName(symbol.name);
      const [worth, name] = [valueOfName(hits, length, values), query.names.get(symbol.key)];
      const share = name ? asName(name.isCode) + 0.5 * Number(symbol.isType) + Number(name.owner === folded(symbol.owner)) : 0;
      const value = share * (this.#worths.get(symbol.key) ?? 0);
      defined.set(symbol.key, Math.max(defined.get(symbol.key) ?? 0, value));
      signals.symbol = Math.max(signals.symbol, worth);
      return { worth: worth + 4 * value, line: symbol.line, symbol: /** @type {Definition | undefined} */ (symbol) };
    });
    signals.definitions = sum(defined.values(), Number);
    for (const { line, end, words } of search.passages[item] ?? []) {
      const hits = Array.from(words, (place) => this.text.spellings[search.text.bags[item][place]?.[0]]).filter((hit) => hit !== undefined);
      if (hits.length === 0) continue;
      const [worth, symbol] = [valueOf(bestHits(hits), values) / (0.7 + 0.01 * words.length), innermost(symbols, end)];
      const head = symbol && symbol.line >= line ? offers[symbols.indexOf(symbol)] : undefined;
      signals.passage = Math.max(signals.passage, worth);
      offers.push({ worth: worth + (head?.worth ?? 0), line: head?.line ?? line, symbol });
    }
    const line = this.mentions.get(item)?.line;
    if (line && line <= Number(search.catalog.cells("lines")[item])) return { line, symbol: innermost(symbols, line) };
    return offers.filter(({ worth }) => worth > 0).sort((a, b) => b.worth - a.worth)[0];
  }

  /** @param {number} item */
  reason(item) {
    const fields = { "name has": this.name, "folder has": this.folders, says: this.text, "commits say": this.commits };
    const words = Object.entries(fields).flatMap(([lead, field]) => {
      const terms = field?.hits[item].map(([term]) => term).sort((a, b) => a - b) ?? [];
      return terms.length > 0 ? `${lead} ${terms.map((term) => this.query.terms[term].word).join(", ")}` : [];
    });
    return [...(this.mentions.has(item) ? ["named in the query"] : []), ...(this.#named.get(item) ?? []), ...words].join("; ");
  }

  unmatched() {
    const { terms, reader } = this.query;
    const isFound = terms.map((_, term) => [this.text, this.name, this.folders, this.commits].some((field) => field?.users[term]));
    // A guess that is found may stand for any of the others.
    if (terms.some(({ isGuess }, term) => isGuess && isFound[term]) || this.#named.size > 0) return [];
    return terms.filter(({ word, isGuess }, term) => !isFound[term] && !isGuess && !reader.keywords.has(word)).map(({ word }) => word);
  }
}
