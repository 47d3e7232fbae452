// Rows and lists of them. A row's value is the name of what it selects.

import { button, make } from "./dom.js";

/** A path may break after each slash. @type {(text: string) => (string | HTMLElement)[]} */
export const breakable = (text) => text.split(/(?<=\/)/u).filter(Boolean).flatMap((piece) => [piece, make("wbr", {})]);

/** @type {(name: string, title: string, figure?: string, note?: string) => HTMLElement} */
export const row = (name, title, figure = "", note = "") =>
  make("button", { class: "row", value: name }, make("span", {}, ...breakable(title)), make("span", { class: "figure" }, figure), make("small", {}, ...breakable(note)));

/**
 * A list that starts with `first` rows, and grows on request.
 * @type {<T>(entries: T[], first: number, rowOf: (entry: T) => HTMLElement) => HTMLElement[]}
 */
export const growingList = (entries, first, rowOf) => {
  const list = make("ul", {});
  const more = button(() => grow(3 * list.children.length + first)[0].querySelector("button")?.focus(), { class: "more" });
  /** @type {(count: number) => HTMLElement[]} */
  const grow = (count) => {
    // One last row takes no more room than the button.
    const rows = entries.slice(list.children.length, count + Number(entries.length === count + 1)).map((entry) => make("li", {}, rowOf(entry)));
    list.append(...rows);
    more.hidden = list.children.length >= entries.length;
    more.textContent = `Show more (${(entries.length - list.children.length).toLocaleString("en")})`;
    return rows;
  };
  grow(first);
  return [list, more];
};

/**
 * A list under a heading, or nothing if it is empty and has no remark.
 * @type {<T>(title: string, entries: T[], rowOf: (entry: T) => HTMLElement, options?: { first?: number, remark?: string, key?: string }) => HTMLElement[]}
 */
export const section = (title, entries, rowOf, { first = 5, remark = "", key } = {}) => {
  if (entries.length === 0 && !remark) return [];
  const heading = make("h3", {}, ...(key ? [make("i", { class: `dash ${key}` })] : []), title, make("small", {}, remark));
  return [make("section", { "data-list": title }, heading, ...growingList(entries, first, rowOf))];
};
