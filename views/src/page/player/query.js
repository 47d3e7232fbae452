// What a query of one line asks for. It mirrors `find/query.rs`, `terms.rs` and `code.rs` in the questions crate.

import { folded, isAscii, stemOf } from "./words.js";
/** @import { Reader } from "./words.js" */

/** @typedef {{ word: string, weight: number, isGuess: boolean }} Term */
/** @typedef {[number, number]} Hit A term's index, and how well a spelling stands for it. */
/** @typedef {{ text: string, weight: number, isCode: boolean, isCompound: boolean, owner?: string }} Name */

const GUESS = 0.7;
const KEYWORD = 0.25;
const RELATED = 0.6;
/** A shorter word is found inside another only by chance. */
const LEAST_INSIDE = 5;
const ROLE_WORDS = {
  test: "test tests spec specs benchmark benchmarks",
  fixture: "fixture fixtures snapshot snapshots",
  example: "example examples sample samples demo demos",
  doc: "doc docs documentation readme changelog guide tutorial",
  build: "ci deps dependency dependencies makefile workflow workflows",
  style: "css style styles stylesheet theme",
};

/** @type {(weight: number) => number} */
const repeated = (weight) => Math.min(weight, weight ** 0.6);

/** The best hit of each term. @type {(hits: Hit[]) => Hit[]} */
export const bestHits = (hits) => [...new Map(hits.toSorted((a, b) => a[1] - b[1]))];

/** The names in a query, by their folded spelling. @type {(line: string) => Map<string, Name>} */
const namesIn = (line) => {
  /** @type {Map<string, Name>} */
  const names = new Map();
  /** @type {(name: Name) => void} */
  const add = (name) => {
    const known = names.get(folded(name.text));
    const kept = !known || (name.isCode && !known.isCode) ? name : { ...known, owner: known.owner ?? name.owner };
    names.set(folded(name.text), { ...kept, weight: name.weight + (known?.weight ?? 0) });
  };
  let [previous, end] = ["", 0];
  for (const { 0: text, index } of line.matchAll(/[\p{L}\p{N}_]+/gu)) {
    const before = line.slice(end, index);
    end = index + text.length;
    const isMember = [".", "::", "->", "#"].includes(before) || before.endsWith(" .");
    const isCompound = !/^(.[a-z]*|[A-Z]+|\d.*)$/u.test(text.replace(/\P{ASCII}/gu, "a"));
    const isCapital = /^\p{Lu}/u.test(text) && previous !== "" && before !== ". ";
    const isCode = !/\s/u.test(line) || isCompound || isMember || isCapital || before.endsWith("`") || line[end] === "(";
    add({ text, weight: 1, isCode, isCompound, owner: isMember && previous ? folded(previous) : undefined });
    if (previous && (before === "-" || before === " ")) add({ text: previous + before + text, weight: GUESS, isCode: false, isCompound: true });
    previous = text;
  }
  for (const name of names.values()) name.weight = repeated(name.weight);
  return names;
};

/** How many parts of a reference, such as `src/kiln.py` or `pottery.kiln`, agree with a path. @type {(parts: string[], path: string) => number} */
const fitOf = (parts, path) => {
  const cut = path.lastIndexOf("/");
  const [stem, ...extensions] = path.slice(cut + 1).split(".").filter(Boolean);
  const fits = parts.map((part, at) => {
    if (part !== stem) return 0;
    const folders = path.slice(0, Math.max(cut, 0)).split(/[/.]/u).reverse();
    let shared = 0;
    while (shared < at && folders[shared] === parts[at - 1 - shared]) shared++;
    const hasExtension = at + 1 < parts.length && parts.slice(at + 1).join() === extensions.join();
    if (hasExtension && (shared > 0 || at === 0 || cut < 0)) return shared + 2;
    return shared > 0 ? shared + 1 : 0;
  });
  return Math.max(...fits);
};

export class Query {
  /** @type {Term[]} */
  terms = [];
  /** @type {Map<string, number>} */
  #bySpelling = new Map();
  /** @type {Map<string, number>} */
  #byStem = new Map();
  /** How terms start. Most words fail this test, and need no other. @type {Set<string>} */
  #starts = new Set();

  /**
   * @param {string} line
   * @param {Reader} reader
   */
  constructor(line, reader) {
    this.line = line;
    this.reader = reader;
    this.names = namesIn(line);
    const typed = line.toLowerCase().split(/[^\p{L}\p{N}]/u);
    this.roles = Object.entries(ROLE_WORDS).filter(([, words]) => words.split(" ").some((word) => typed.includes(word))).map(([role]) => role);

    const words = reader.terms(line);
    for (const word of words) this.#add(word, 1, false);
    /** @type {(word: string) => boolean} */
    const isKnown = (word) => reader.known.has(word);
    // Code writes `autosave` as often as `autoSave`.
    const joined = words.slice(1).map((word, at) => words[at] + word).filter(isKnown);
    const halves = words.filter((word) => isAscii(word) && !isKnown(word)).flatMap((word) => {
      const cuts = Array.from({ length: word.length - 5 }, (_, at) => reader.terms(`${word.slice(0, at + 3)} ${word.slice(at + 3)}`));
      return cuts.find((two) => two.length === 2 && two.every(isKnown)) ?? [];
    });
    for (const word of [...joined, ...halves]) {
      if (!this.#bySpelling.has(word)) this.#add(word, GUESS, true);
    }
    for (const term of this.terms) term.weight = (reader.keywords.has(term.word) ? KEYWORD : 1) * repeated(term.weight);
  }

  /**
   * @param {string} word
   * @param {number} weight
   * @param {boolean} isGuess
   */
  #add(word, weight, isGuess) {
    const index = this.#bySpelling.get(word) ?? this.terms.push({ word, weight: 0, isGuess }) - 1;
    this.terms[index].weight += weight;
    this.#bySpelling.set(word, index);
    this.#starts.add(word.slice(0, isAscii(word) ? 2 : 1));
    if (!this.#byStem.has(stemOf(word))) this.#byStem.set(stemOf(word), index);
  }

  /**
   * The term that a lower-case word stands for.
   * @param {string} word
   * @returns {Hit | undefined}
   */
  hit(word) {
    if (!this.#starts.has(word.slice(0, 2)) && !this.#starts.has(word[0])) return undefined;
    const exact = this.#bySpelling.get(word);
    if (exact !== undefined) return [exact, 1];
    // Korean, Turkish and many others put endings on a word that no short list can hold.
    const prefixes = isAscii(word) ? [] : Array.from({ length: word.length - 2 }, (_, at) => word.slice(0, at + 2)).filter((prefix) => new Blob([prefix]).size > 4);
    const index = [stemOf(word), ...prefixes].map((stem) => this.#byStem.get(stem)).find((found) => found !== undefined);
    if (index === undefined) return undefined;
    const own = this.terms[index].word;
    return [index, word === `${own}s` || own === `${word}s` ? 1 : RELATED];
  }

  /** The terms in a name such as `parseURL_fast`, and its number of words. @param {string} name */
  inName(name) {
    const parts = name.split(/[^A-Za-z\P{ASCII}]|(?<=[a-z])(?=[A-Z])|(?=[A-Z][a-z])/u).filter(Boolean);
    const hits = parts.flatMap((part) => {
      const words = isAscii(part) ? [part.toLowerCase()] : this.reader.terms(part);
      const own = words.map((word) => this.hit(word)).filter((hit) => hit !== undefined);
      return own.length > 0 || !isAscii(part) ? own : this.#runTogether(words[0]);
    });
    return { hits: bestHits(hits), length: parts.length };
  }

  /** The terms that a word such as `txmempool` starts or ends with. @param {string} word */
  #runTogether(word) {
    /** @type {Hit[]} */
    const hits = [];
    for (const [index, { word: term }] of word.length < 6 ? [] : this.terms.entries()) {
      const rests = [word.startsWith(term) ? word.slice(term.length) : "", word.endsWith(term) ? word.slice(0, -term.length) : ""];
      const isSure = rests.some((rest) => rest.length >= 2 && (term.length >= LEAST_INSIDE || (rest.length > 2 && this.#bySpelling.has(rest))));
      if (term.length > 2 && isSure) hits.push([index, 1]);
    }
    return hits;
  }

  /** For the items that the query names by the end of their path, how surely, and the line that it gives. @param {string[]} paths */
  mentions(paths) {
    /** @type {Map<number, { certainty: number, line?: number }>} */
    const mentions = new Map();
    for (const [run] of this.line.matchAll(/[\p{L}\p{N}_+./\\:-]+/gu)) {
      const parts = run.split(/[/\\.:]/u).filter(Boolean);
      let line;
      while (/^\d+$/u.test(parts.at(-1) ?? "")) line = Number(parts.pop());
      const fits = parts.length > 1 ? paths.map((path) => fitOf(parts, path)) : [];
      const best = fits.reduce((a, b) => Math.max(a, b), 1);
      const items = [...fits.keys()].filter((item) => fits[item] === best);
      for (const item of items) mentions.set(item, { certainty: Math.max(1 / items.length, mentions.get(item)?.certainty ?? 0), line });
    }
    return mentions;
  }
}
