// Mouse, touch and keys, turned into moves, taps and hovers.

/** @import { Move } from "./state.js" */
/** @import { Pair } from "./vector.js" */

/** A pointer that travels farther drags, and does not tap. */
const TAP_PIXELS = 6;
/** @type {Record<string, Pair | undefined>} */
const ARROW_STEPS = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };
/** @type {Record<string, number | undefined>} */
const KEY_ZOOMS = { "+": 1.4, "=": 1.4, "-": 1 / 1.4 };

/** @type {(before: Pair, after: Pair, other: Pair) => Move} */
const pinch = (before, after, other) => {
  /** @type {Pair[]} */
  const [from, to] = [before, after].map(([x, y]) => [(x + other[0]) / 2, (y + other[1]) / 2]);
  const [old, now] = [before, after].map(([x, y]) => ({ span: Math.hypot(x - other[0], y - other[1]) || 1, angle: Math.atan2(y - other[1], x - other[0]) }));
  return { from, to, zoom: now.span / old.span, twist: now.angle - old.angle };
};

/**
 * @param {HTMLElement} element
 * @param {{ move: (move: Move) => void, tap: (pixel: Pair) => void, hover: (pixel: Pair | null) => void, reset: () => void }} on
 */
export function watchGestures(element, on) {
  /** @type {Map<number, Pair>} */
  const pointers = new Map();
  let traveled = 0;
  /** @type {(event: MouseEvent) => Pair} */
  const pixelOf = ({ clientX, clientY }) => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };

  element.addEventListener("pointerdown", (event) => {
    element.setPointerCapture(event.pointerId);
    traveled = pointers.size > 0 || event.button > 0 ? Infinity : 0;
    pointers.set(event.pointerId, pixelOf(event));
    on.hover(null);
  });
  element.addEventListener("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), pixelOf(event)];
    if (!from) return on.hover(to);
    const other = [...pointers.values()].find((pixel) => pixel !== from);
    pointers.set(event.pointerId, to);
    traveled += Math.hypot(to[0] - from[0], to[1] - from[1]);
    if (traveled > TAP_PIXELS) on.move(other ? pinch(from, to, other) : { from, to, turns: event.shiftKey || event.buttons > 1 });
  });
  element.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && traveled <= TAP_PIXELS) on.tap(pixelOf(event));
  });
  element.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  element.addEventListener("pointerleave", () => on.hover(null));
  element.addEventListener("contextmenu", (event) => event.preventDefault());
  element.addEventListener("wheel", (event) => {
    event.preventDefault();
    // Browsers report a trackpad's pinch as small steps with the control key held.
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30) * (event.ctrlKey ? 4 : 1);
    on.hover(null);
    on.move({ from: pixelOf(event), to: pixelOf(event), zoom: Math.exp(-pixels / 450) });
  }, { passive: false });
  element.addEventListener("keydown", (event) => {
    const [step, zoom] = [ARROW_STEPS[event.key], KEY_ZOOMS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey || !(step || zoom || event.key === "Home")) return;
    event.preventDefault();
    const [[x, y], [right, down]] = [[element.clientWidth / 2, element.clientHeight / 2], step ?? [0, 0]];
    if (event.key === "Home") on.reset();
    else on.move({ from: [x, y], to: [x + right, y + down], zoom, turns: step && event.shiftKey });
  });
}
