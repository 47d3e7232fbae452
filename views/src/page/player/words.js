// From a text to its words. It mirrors `words/` in the text crate, and `find/stem.rs` in the questions crate.

/** @import { WordLists } from "./content.js" */

const SUFFIXES = "ization ations ation ator ment able ity ate ize ion ing ive ies er or ed al iz ly s e y".split(" ");
const PARTICLES = "에서 으로 에게 부터 까지 을 를 이 가 은 는 의 에 로 와 과 도 만".split(" ");
const UNSPACED = /[\u3040-\u9fff\uf900-\ufaff]+/gu;

/** @type {(text: string) => boolean} */
export const isAscii = (text) => /^\p{ASCII}*$/u.test(text);

/** What two spellings of one identifier have in common. @type {(name: string) => string} */
export const folded = (name) => name.replace(/[^A-Za-z0-9\P{ASCII}]/gu, "").replace(/[A-Z]+/gu, (capitals) => capitals.toLowerCase());

/** @type {(word: string, endings: string[]) => boolean} */
const endsWithAny = (word, endings) => endings.some((ending) => word.endsWith(ending));

/** @type {(stem: string) => boolean} */
const hasVowel = (stem) => /[aeiouy]/u.test(stem);

/** A lower-case word without its endings. @type {(word: string) => string} */
export const stemOf = (word) => {
  if (!isAscii(word)) {
    const bare = word.slice(0, word.length - (PARTICLES.find((particle) => word.endsWith(particle))?.length ?? 0));
    return bare.length > 1 ? bare : word;
  }
  const suffix = SUFFIXES.find((ending) => word.endsWith(ending) && word.length - ending.length >= (ending === "s" ? 3 : 4) && !word.endsWith("ss"));
  if (suffix) return stemOf(word.slice(0, -suffix.length));
  return /^..+?(tr|([^sl])\2)$/u.test(word) ? word.slice(0, -1) : word;
};

export class Reader {
  /**
   * @param {WordLists} lists
   * @param {string[]} vocabulary
   */
  constructor(lists, vocabulary) {
    this.lists = lists;
    this.known = new Set(vocabulary);
    this.english = new Set(lists.english);
    this.keywords = new Set(lists.keywords);
    this.irregular = new Map(lists.irregular);
  }

  /** The base forms of a text's words, but for the function words of English. @param {string} text */
  terms(text) {
    return this.#split(text).flatMap((word) => {
      const base = this.#lemma(word);
      if (this.english.has(word) || this.english.has(base)) return [];
      return !this.#isUsed(base) && (this.#isUsed(word) || word === `${base}s`) ? word : base;
    });
  }

  /** @param {string} word */
  #isUsed(word) {
    return this.known.has(word) || this.keywords.has(word);
  }

  /** @param {string} text */
  #split(text) {
    const { shortWords, wordsWithDigits } = this.lists;
    const runs = text.normalize().split(/[^A-Za-z0-9/+\\\P{ASCII}]/u).filter((run) => !/^\d/u.test(run));
    const identifiers = runs.flatMap((run) => run.replace(UNSPACED, " ").replace(/\\[nrt]/gu, " ").split(/[^\p{L}\p{N}\p{M}]/u));
    const spaced = identifiers.flatMap((name) => {
      if (wordsWithDigits.includes(name.toLowerCase())) return name.toLowerCase();
      if (/^\d|^(?=.*\d|.{8})[\da-f]+$/iu.test(name)) return [];
      const words = name.split(/\p{N}|(?<=\p{Ll})(?=\p{Lu})|(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/u).map((word) => word.replaceAll("İ", "i").toLowerCase());
      return words.filter((word) => word.length <= 30 && (isAscii(word) ? (word.length > 2 && !/(.)\1\1/u.test(word)) || word === "ieee" || shortWords.includes(word) : word.length > 1));
    });
    // Chinese and Japanese leave no spaces, so each pair of neighboring characters is a word.
    const pairs = (text.match(UNSPACED) ?? []).flatMap((phrase) => Array.from({ length: Math.max(phrase.length - 1, 1) }, (_, at) => phrase.slice(at, at + 2)));
    return [...spaced, ...pairs];
  }

  /**
   * @param {string} word
   * @returns {string}
   */
  #lemma(word) {
    const irregular = this.irregular.get(word);
    if (irregular || word.length < 4 || !isAscii(word)) return irregular ?? word;
    if (!word.endsWith("s")) return this.#infinitive(word) ?? word;
    const singular = this.#singular(word);
    return singular ? this.#lemma(singular) : word;
  }

  /** @param {string} word */
  #singular(word) {
    const [short, shorter] = [word.slice(0, -1), word.slice(0, -2)];
    if (/(ss|us|sis)$/u.test(word)) return null;
    if (/..ies$/u.test(word)) return this.#choose(`${word.slice(0, -3)}y`, [short]);
    if (/(ss|x|ch|sh|zz)es$/u.test(word)) return this.#choose(shorter, [short]);
    if (/[so]es$/u.test(word)) return this.#choose(short, [shorter]);
    return this.#choose(!/([aiof]|ic)s$/u.test(word) && hasVowel(short) ? short : null, [short]);
  }

  /** @param {string} word */
  #infinitive(word) {
    if (/..ied$/u.test(word)) return `${word.slice(0, -3)}y`;
    const stem = word.replace(/(ing|ed)$/u, "");
    if (stem === word || stem.length < 3 || !hasVowel(stem) || word.endsWith("eed")) return null;
    const undoubled = /(.)\1$/u.test(stem) ? stem.slice(0, -1) : null;
    const others = [`${stem}e`, undoubled ?? stem];
    if (endsWithAny(stem, this.lists.closedEndings)) return this.#choose(stem, others);
    if (undoubled) return this.#choose(stem.endsWith("add") ? null : undoubled, others);
    return this.#choose(endsWithAny(stem, this.lists.openEndings) || /^[^aeiouy]*[aeiouy][^aeio]$/u.test(stem) ? `${stem}e` : null, others);
  }

  /**
   * The likely form, unless the code lacks it and has another.
   * @param {string | null} likely
   * @param {string[]} others
   */
  #choose(likely, others) {
    return likely && this.#isUsed(likely) ? likely : (others.findLast((form) => form.length > 2 && this.#isUsed(form)) ?? likely);
  }
}
