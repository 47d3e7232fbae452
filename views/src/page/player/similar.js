// Items of like meaning. It mirrors `similar.rs` in the questions crate, and `Features` in the projection crate.

import { roleFactor } from "./search.js";
import { sum } from "./vector.js";
/** @import { Catalog } from "./catalog.js" */
/** @import { Search } from "./search.js" */

const WORD_WEIGHT = 2;
const MOST_TERMS = 128;

export class Likeness {
  /**
   * @param {Catalog} catalog
   * @param {Search["text"]} text
   */
  constructor(catalog, { bags, items, leftOut }) {
    this.catalog = catalog;
    const users = items.map((own, word) => own.length + leftOut[word]);
    this.hasWords = bags.map((bag) => bag.length > 0);
    /** Each item's heaviest words, as a unit vector. */
    this.vectors = bags.map((bag) => {
      const terms = bag.filter(([word]) => users[word] > 1).map(([word, count]) => [word, (1 + Math.log(count)) * Math.log((bags.length + 1) / users[word])]);
      const kept = terms.sort((a, b) => b[1] - a[1]).slice(0, MOST_TERMS);
      const norm = Math.hypot(...kept.map(([, weight]) => weight));
      return kept.map(([word, weight]) => [word, weight / norm]);
    });
  }

  /** The shown items, each with its likeness from 0 to 1, the most alike first. @param {number} item */
  of(item) {
    const { catalog } = this;
    if (!this.hasWords[item]) return [];
    const [weights, roots, roles] = [new Map(this.vectors[item].map(([word, weight]) => [word, weight])), catalog.roots(item), catalog.cells("role")];
    const scored = this.vectors.map((vector, other) => {
      const others = catalog.roots(other);
      const byTopics = roots.size + others.size === 0 ? 1 : sum(others, ([topic, root]) => root * (roots.get(topic) ?? 0));
      const byWords = sum(vector, ([word, weight]) => weight * (weights.get(word) ?? 0));
      return { item: other, score: ((byTopics + WORD_WEIGHT * byWords) / (1 + WORD_WEIGHT)) * Math.min(roleFactor(roles[other], [roles[item]]), 1) };
    });
    return scored.filter((other) => other.item !== item && other.score > 0 && catalog.isShown(other.item)).sort((a, b) => b.score - a.score);
  }
}
