// Elements. Every name from the data enters the page through here, as text.

/**
 * The element with an id, which must be of the given class.
 * @type {<T extends Element>(id: string, kind: new () => T) => T}
 */
export const find = (id, kind) => {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page has no ${kind.name} called ${id}`);
  return element;
};

/** @type {(id: string) => HTMLElement} */
export const part = (id) => find(id, HTMLElement);

/** @type {(tag: string, attributes: Record<string, string>, ...children: (Node | string)[]) => HTMLElement} */
export const make = (tag, attributes, ...children) => {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
};

/** @type {(action: () => void, attributes: Record<string, string>, ...children: (Node | string)[]) => HTMLElement} */
export const button = (action, attributes, ...children) => {
  const element = make("button", attributes, ...children);
  element.addEventListener("click", action);
  return element;
};

/** @type {(tag: string, attributes: Record<string, string | number>) => SVGElement} */
export const shape = (tag, attributes) => {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
};

/** Marks the buttons in a part of the page whose value is the chosen one. @type {(id: string, chosen: string) => void} */
export const press = (id, chosen) => {
  for (const each of part(id).querySelectorAll("button[value]")) each.ariaPressed = String(each.getAttribute("value") === chosen);
};

/** @type {(markup: string) => SVGSVGElement} */
export const parseSvg = (markup) => {
  const root = new DOMParser().parseFromString(markup, "image/svg+xml").querySelector("svg");
  if (!root) throw new Error("a drawing is damaged");
  return root;
};
