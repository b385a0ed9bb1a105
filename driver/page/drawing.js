// @ts-check
// A long program has thousands of rows, and the playground redraws at each keystroke. So a row is
// made only when it is scrolled to or lit up.
import { make, prose, visible } from "./dom.js";
import { nodeIndexes, page } from "./shown.js";

/** @type {WeakMap<EventTarget, Item>} */
export const itemOfElement = new WeakMap();
export const rowRems = 1.45;
let itemCount = 0;

/** Lets the pointer and screen readers find an item. @param {Item} item @param {Element[]} elements */
export function register(item, elements) {
  if (elements.length === 0) return;
  elements[0].id = `item-${++itemCount}`;
  elements[0].setAttribute("role", "option");
  for (const element of elements) itemOfElement.set(element, item);
}

export class LazyItem {
  /** @type {Element[] | undefined} */
  #elements;
  #draw;

  /** @param {{token?: number, node?: number}} subject @param {number} top @param {() => Element} draw */
  constructor(subject, top, draw) {
    this.token = subject.token;
    this.node = subject.node;
    this.top = top;
    this.#draw = draw;
  }

  get elements() {
    if (!this.#elements) register(this, (this.#elements = [this.#draw()]));
    return this.#elements;
  }
}

/** The part of a pane that is in view, in rem. @param {Pane} pane */
export function shownPart({ view }) {
  // A fixed page is drawn once, and whole, so that the browser can search and print it.
  if (page.lexer) return [-Infinity, Infinity];
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  return [view.scrollTop / rem - 4, (view.scrollTop + view.clientHeight) / rem + 2];
}

/** @param {Pane} pane @param {number[]} part */
export function drawWhatShows(pane, [from, to] = shownPart(pane)) {
  for (const item of pane.items)
    if (item.top !== undefined && item.top >= from && item.top <= to) void item.elements;
}

/**
 * @template {{token?: number, node?: number}} Subject
 * @param {HTMLElement} container
 * @param {Subject[]} subjects
 * @param {number} rems each row's height
 * @param {(subject: Subject) => HTMLElement} drawRow
 * @returns {Item[]}
 */
export function drawRows(container, subjects, rems, drawRow) {
  container.classList.add("rows");
  container.style.height = `${subjects.length * rems}rem`;
  return subjects.map(
    (subject, i) =>
      new LazyItem(subject, i * rems, () => {
        const row = container.appendChild(drawRow(subject));
        row.style.top = `${i * rems}rem`;
        return row;
      }),
  );
}

/** @param {HTMLElement} container @param {string} why @returns {Item[]} */
export function drawAbsent(container, why) {
  container.replaceWith(make("p", "absent", ...prose(why)));
  return [];
}

/** @param {HTMLElement} container */
export function drawRanges(container) {
  if (!page.ranges)
    return drawAbsent(container, "The ranges are worked out once the errors are fixed.");
  const notes = page.ranges.map((note) => ({ ...note, node: nodeIndexes.get(note.node) ?? 0 }));
  return drawRows(container, notes, 2 * rowRems + 0.3, (note) =>
    make(
      "div",
      "line",
      make("span", "place", String(note.line)),
      visible(note.code),
      make("div", "known", note.text),
    ),
  );
}
