// What stands out for a selection, in one variant.

/** @import { Catalog, Groups, Selection } from "./catalog.js" */
/** @import { Variant, View } from "./content.js" */

/** @typedef {{ view: View, variant: Variant, groups: Groups }} Setting */

/**
 * @typedef {object} Highlight
 * @property {number[]} items The selected ones that stand out, the most important first.
 * @property {Set<number>} held Their pick ids, and those of the groups that hold any.
 * @property {Set<number>} lit Those, and what they are linked to.
 * @property {number | undefined} mark The pick id that is the selection itself.
 * @property {{ from: number, to: number, isOutward: boolean }[]} ties The links to draw, each from the selection.
 */

/** A common word touches any selection, so it stands out only if this much of it, or of the selection, is shared. */
const LEAST_OVERLAP = 0.4;
/** Most items have some word of a search, so only those with this share of the best score stand out. */
const LEAST_MATCH = 0.4;
/** The neighbors of more nodes than this would be most of the graph. */
const MOST_WITH_NEIGHBORS = 3;

/** The name of the selection that a group's pick id makes. @type {(catalog: Catalog, setting: Setting, pick: number) => string} */
export const nameOfGroup = (catalog, { view, variant, groups }, pick) => {
  const { label = "", items = [] } = groups.get(pick) ?? {};
  const names = view.name === "cloud" ? [] : [`part:${label}`, `topic:${label}`, `folder:${label.replace(/\/$/u, "")}`];
  /** @type {(name: string) => boolean} */
  const isSame = (name) => {
    const own = new Set(catalog.resolve(name)?.items.filter((item) => catalog.isShown(item)));
    return own.size === items.length && [...items].every((item) => own.has(item));
  };
  return names.find(isSame) ?? `group:${view.name}/${variant.name}/${pick}`;
};

/** @type {(catalog: Catalog, setting: Setting, selection: Selection) => Highlight} */
export const highlightOf = (catalog, { view, variant, groups }, { items: all, item, matches, title }) => {
  const items = matches?.filter(({ score }) => score >= LEAST_MATCH * matches[0].score).map((match) => match.item) ?? all;
  const chosen = new Set(items.filter((each) => catalog.isShown(each)));
  /** @type {(members: Iterable<number>, among: Set<number>) => number} */
  const shared = (members, among) => [...members].filter((member) => among.has(member)).length;
  const share = view.name === "cloud" ? LEAST_OVERLAP : 0;
  const holding = [...groups].filter(([, group]) => shared(group.items, chosen) > share * Math.min(chosen.size, group.items.length));
  const own = holding.find(([, { label, items: members }]) => label.replace(/\/$/u, "") === title.replace(/\/$/u, "") && shared(members, chosen) === chosen.size);
  const held = new Set([...chosen, ...holding.map(([pick]) => pick)]);

  /** @type {Highlight["ties"]} */
  const ties = [];
  if (variant.spatial && item !== undefined) {
    for (const { kind, items: lists } of catalog.links.filter((links) => ["Imports", "Importers"].includes(links.kind))) {
      ties.push(...Array.from(lists[item], (to) => ({ from: item, to, isOutward: kind === "Imports" })).filter(({ to }) => catalog.isShown(to)));
    }
  } else if (variant.joined !== undefined) {
    const ends = catalog.content.numbers(variant.joined);
    const nodes = new Set(own ? [own[0]] : ends.filter((pick) => held.has(pick)));
    ends.forEach((from, at) => nodes.size <= MOST_WITH_NEIGHBORS && nodes.has(from) && ties.push({ from, to: ends[at ^ 1], isOutward: at % 2 === 0 }));
  }
  const linked = new Set(ties.map(({ to }) => to));
  // From afar, a grove stands in for the trees that are linked.
  const groves = variant.spatial ? [...groups].filter(([, group]) => shared(group.items, linked) > 0).map(([pick]) => pick) : [];
  return { items, held, lit: new Set([...held, ...linked, ...groves]), mark: item ?? own?.[0], ties };
};
