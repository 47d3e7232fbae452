// Who knows some items. It mirrors `experts.rs` and `related.rs` in the questions crate.

import { cached, sum } from "./vector.js";
/** @import { Catalog } from "./catalog.js" */
/** @import { People } from "./content.js" */

/** @typedef {{ author: number, commits: number, share: number, part: number, last: number }} Work `part` is of the knowledge. */
/** @typedef {{ score: number, share: number, commits: number, files: number, last: number, sole: number[], related: number, gain: number, closest: number }} Tally */

const DAY = 86_400;
const SOLE_SHARE = 0.9;
const LEAST_SCORE = 0.0051;
const RELATED_WEIGHT = 0.1;
/** Someone whose last commit is this many days old counts half. */
const HALF_LIFE_DAYS = 3000;
const MOST_PROBES = 24;
const RELATED_A_PROBE = 20;

/** @type {(seconds: number) => string} */
const dayOf = (seconds) => new Date(seconds * 1000).toISOString().slice(0, 10);

/** The words of a file's name that are long enough to be no chance in another. @type {(path: string) => string[]} */
const nameParts = (path) => {
  const stem = path.slice(path.lastIndexOf("/") + 1).replace(/\.[^.]*$/u, "");
  const words = stem.split(/[^\p{L}\p{N}]|(?<=\p{Ll})(?=\p{Lu})|(?=\p{Lu}\p{Ll}{2})/u);
  return words.map((word) => word.replace(/\p{N}+$/u, "").toLowerCase()).filter((word) => word.length > 2);
};

/** The steps up and down from one folder to another. @type {(a: string[], b: string[]) => number} */
const folderSteps = (a, b) => {
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  return a.length + b.length - 2 * shared;
};

export class Experts {
  /**
   * @param {Catalog} catalog
   * @param {People} people
   */
  constructor(catalog, people) {
    const { content, data: { keys } } = catalog;
    this.catalog = catalog;
    this.people = people;
    this.folders = keys.map((key) => key.split("/").slice(0, -1));
    this.fileNames = keys.map((key) => key.slice(key.lastIndexOf("/") + 1).toLowerCase());
    const [commits, shares, recents, ages] = [people.commits, people.shares, people.recentShares, people.ages].map((id) => content.alongside(people.authors, id));
    /** @type {Work[][]} */
    this.work = content.lists(people.authors).map((authors, item) => {
      const lasting = recents[item].some(Boolean) ? 0.5 : 1;
      return Array.from(authors, (author, at) => ({
        author,
        commits: commits[item][at],
        share: shares[item][at] / people.steps,
        part: (lasting * shares[item][at] + (1 - lasting) * recents[item][at]) / people.steps,
        last: ages[item][at] ? people.latest - (ages[item][at] - 1) * DAY : -Infinity,
      }));
    });
  }

  /** The people who know the shown ones of some items, the best first. @param {number[]} items */
  of(items) {
    const { names, lastSeen, latest, absenceDays } = this.people;
    const own = items.filter((item) => this.catalog.isShown(item)).sort((a, b) => a - b);
    const people = Array.from(this.#tally(own, new Set(items)), ([author, tally]) => {
      const seen = lastSeen[author] ?? latest;
      const departure = latest - seen > absenceDays * DAY ? [`has left, last seen ${dayOf(seen)}`] : [];
      return { name: names[author], score: tally.score / (1 + (latest - seen) / DAY / HALF_LIFE_DAYS), reason: [...this.#evidence(tally, own.length), ...departure].join("; ") };
    });
    const total = sum(people, ({ score }) => score);
    const listed = people.map((person) => ({ ...person, score: person.score / total })).filter(({ score }) => score > LEAST_SCORE);
    return listed.sort((a, b) => b.score - a.score || (a.name < b.name ? -1 : 1));
  }

  /**
   * @param {number[]} own
   * @param {Set<number>} asked
   */
  #tally(own, asked) {
    /** @type {Map<number, Tally>} */
    const tallies = new Map();
    /** @type {(author: number) => Tally} */
    const tallyOf = (author) => cached(tallies, author, () => ({ score: 0, share: 0, commits: 0, files: 0, last: -Infinity, sole: [], related: 0, gain: -1, closest: 0 }));
    /** @type {(item: number) => number} */
    const size = (item) => Math.sqrt(sum(this.work[item], ({ commits }) => commits));
    const total = sum(own, size) || 1;
    for (const item of own) {
      const weight = size(item) / total;
      for (const { author, commits, share, part, last } of this.work[item]) {
        const tally = tallyOf(author);
        tally.score += weight * part;
        tally.share += weight * share;
        tally.commits += commits;
        tally.files++;
        tally.last = Math.max(tally.last, last);
        if (share >= SOLE_SHARE) tally.sole.push(item);
      }
    }
    for (const [item, closeness] of this.#related(own, asked)) {
      for (const { author, part } of this.work[item]) {
        const [tally, gain] = [tallyOf(author), RELATED_WEIGHT * closeness * part];
        tally.score += gain;
        tally.related++;
        if (gain > tally.gain) Object.assign(tally, { gain, closest: item });
      }
    }
    return tallies;
  }

  /**
   * Other items that are near in the folders, in meaning, in name or in the graph, with weights that add up to 1.
   * @param {number[]} own
   * @param {Set<number>} asked
   */
  #related(own, asked) {
    const { catalog } = this;
    const candidates = catalog.where((item) => catalog.isShown(item) && !asked.has(item) && this.work[item].length > 0);
    const probes = own.filter((_, index) => index % Math.ceil(own.length / MOST_PROBES) === 0);
    /** @type {Map<number, number>} */
    const weights = new Map();
    for (const probe of probes) {
      const [parts, roots, neighbors] = [nameParts(catalog.data.keys[probe]), catalog.roots(probe), catalog.neighbors(probe)];
      const scored = candidates.map((item) => ({
        item,
        score: 0.5 ** folderSteps(this.folders[probe], this.folders[item])
          + sum(catalog.roots(item), ([topic, root]) => Math.min(root, roots.get(topic) ?? 0) ** 2)
          + parts.filter((word) => this.fileNames[item].includes(word)).length / Math.max(parts.length, 1)
          + 0.5 * Number(neighbors.has(item)),
      }));
      const best = scored.sort((a, b) => b.score - a.score).slice(0, RELATED_A_PROBE);
      const total = sum(best, ({ score }) => score ** 2) * probes.length;
      for (const { item, score } of best) weights.set(item, (weights.get(item) ?? 0) + score ** 2 / total);
    }
    return [...weights].sort((a, b) => a[0] - b[0]);
  }

  /**
   * @param {Tally} tally
   * @param {number} asked
   */
  #evidence({ share, commits, files, last, sole, related, closest }, asked) {
    const { keys, unit } = this.catalog.data;
    /** @type {(count: number) => string} */
    const noun = (count) => unit[Number(count !== 1)];
    if (files === 0) return [`worked on ${related} similar ${noun(related)}, such as ${keys[closest]}`];
    const ending = commits === 1 ? "" : "s";
    const work = [
      asked === 1 ? `${commits} commit${ending}` : `${commits} change${ending} to ${files} of ${asked} ${noun(asked)}`,
      `${Math.round(100 * share) || "under 1"} % of the work`,
      ...(last > -Infinity ? [`last ${dayOf(last)}`] : []),
    ];
    return [work.join(", "), ...(sole.length > 0 ? [`the only one who knows ${sole.length === 1 ? keys[sole[0]] : `${sole.length} ${noun(2)}`}`] : [])];
  }
}
