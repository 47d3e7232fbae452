// The revisions of a series. Whatever the page says about time comes from one of them.

import { clamp } from "./vector.js";
/** @import { Cell, Content, Data } from "./content.js" */

export class Series {
  /**
   * @param {Content} content
   * @param {NonNullable<Data["series"]>} packed
   */
  constructor(content, { columns, revisions, present }) {
    this.columns = columns;
    this.revisions = revisions;
    this.steps = revisions.length - 1;
    this.present = content.lists(present).map((items) => new Set(items));
    this.changes = revisions.map(({ changes }) => new Map(changes.map(([item, kind, lines]) => [item, { kind, lines }])));
  }

  /** The revision that a time has reached, or is on its way to. A third has no exact decimal. @param {number} time */
  revisionAt(time) {
    return clamp(Math.ceil(time * this.steps - 0.002), 0, this.steps);
  }

  /** `from v1 to v2`. @param {number} revision */
  span(revision) {
    const { name } = this.revisions[revision];
    return revision === 0 ? name : `from ${this.revisions[revision - 1].name} to ${name}`;
  }

  /**
   * Why an item is not in a revision; empty if it is.
   * @param {number} item
   * @param {number} revision
   */
  absence(item, revision) {
    if (this.present[revision].has(item)) return "";
    return this.present.slice(0, revision).some((items) => items.has(item)) ? "deleted" : "added later";
  }

  /**
   * An item's cells in a revision, by column.
   * @param {number} item
   * @param {number} revision
   * @returns {Map<string, Cell>}
   */
  cells(item, revision) {
    const row = this.present[revision].has(item) && this.revisions.slice(0, revision + 1).findLast(({ rows }) => item in rows)?.rows[item];
    return new Map(row ? row.map((cell, at) => [this.columns[at], cell]) : []);
  }
}
