// Links the panes through the syntax tree: every token and instruction belongs to a node.
import { byId, make } from "./dom.js";
import { drawWhatShows, itemOfElement, shownPart } from "./drawing.js";
import { addControls, allSections, arrange } from "./layout.js";
import { lexerPanel } from "./lexer.js";
import { drawPane } from "./panes.js";
import { connectSettings } from "./settings.js";
import { page, reader, ruleOf, setFront, setStages, stages, whileThereAreErrors } from "./shown.js";
import { optimiserOf, stageDrawers } from "./stages.js";

/** @type {Pane[]} */
export const panes = allSections().map((section) => ({
  section,
  view: section.querySelector(".pane"),
  items: [],
  isStale: true,
}));
const optimisedPanes = ["passes", "optimised", "optimised-flow"];
/** @type {Item | undefined} */
export let litItem;
let lit = []; // its elements, in every pane

/** What was clicked, as {pane, item}, if that is drawn. */
function selection() {
  const pane = panes.find(({ section }) => section.id === reader.kept?.pane);
  const item = pane?.items[reader.kept.index];
  return item ? { pane, item } : null;
}

export function showFront(front, isSameText = false) {
  light(null);
  if (!isSameText) reader.kept = undefined;
  setFront(front);
  for (const pane of panes) {
    pane.items = [];
    if (isSameText || !stageDrawers[pane.section.id]) pane.isStale = true;
  }
}

/** @param {Stages | string} latest */
export function showStages(latest) {
  setStages(latest);
  for (const pane of panes) if (stageDrawers[pane.section.id]) pane.isStale = true;
  drawStalePanes();
}

function drawHeadingsAndBanner() {
  const drawn = typeof stages === "object" ? stages : undefined;
  for (const id of optimisedPanes)
    byId(id).querySelector("h2 .help").textContent = drawn ? optimiserOf(drawn) : "";
  // While all of LLVM's panes are closed, its stages may be those of an earlier program.
  const showsStages = drawn && Object.keys(stageDrawers).some((id) => !byId(id).hidden);
  const leftOut = [...page.leftOut, ...(showsStages ? drawn.leftOut : [])];
  byId("left-out").hidden = leftOut.length === 0;
  byId("left-out").textContent =
    `This program is large. The page leaves out ${leftOut.join("; ")}.`;
}

// A hidden pane is drawn when it is next shown.
export function drawStalePanes() {
  if (!page) return;
  drawHeadingsAndBanner();
  const stale = panes.filter((pane) => pane.isStale && (pane.own || pane.view.offsetParent));
  // To measure between two drawings would make the browser lay the page out each time.
  const parts = stale.map(shownPart);
  stale.forEach((pane, i) => drawPane(pane, parts[i]));
  panes.forEach(returnToPlace);
  if (stale.length > 0 && reader.kept) showSelection();
}

// A graph that has not been scrolled yet opens at its start.
/** @param {Pane} pane */
function returnToPlace({ view, place, own }) {
  if (own || !view.offsetParent) return;
  const start = !place && view.querySelector(".start")?.getBoundingClientRect();
  if (place) view.scrollTo(place.x, place.y);
  else if (start)
    view.scrollLeft +=
      start.x + (start.width - view.clientWidth) / 2 - view.getBoundingClientRect().x;
}

// A pane also scrolls when it has less to show, as while there is a syntax error. That is no wish.
function notePlace(pane) {
  const {
    scrollLeft: x,
    scrollTop: y,
    scrollWidth,
    scrollHeight,
    clientWidth,
    clientHeight,
  } = pane.view;
  const isNear = (now, wanted, most) => Math.abs(now - Math.min(wanted, most)) < 1;
  const { place = { x: 0, y: 0 } } = pane;
  if (
    !isNear(x, place.x, scrollWidth - clientWidth) ||
    !isNear(y, place.y, scrollHeight - clientHeight)
  )
    pane.place = { x, y };
}

const isUnder = (index, top) => top <= index && index <= page.nodes[top].last;
const covers = (node, token) => node.begin <= token.begin && token.end <= node.end;

// The innermost node. The root does not count: it would light up everything.
function nodeOf(item) {
  if (item.node !== undefined) return item.node;
  const token = page.tokens[item.token];
  if (["w", "c"].includes(ruleOf(token).record)) return null;
  return page.nodes.findLastIndex((node) => covers(node, token)) || null;
}

// The items of a pane that stand for this item exactly, and those that lie within it.
function matches(pane, item, node) {
  if (pane.items[0]?.token !== undefined) {
    const inNode =
      node === null
        ? []
        : pane.items.filter(({ token }) => covers(page.nodes[node], page.tokens[token]));
    return item.token === undefined
      ? [inNode, []]
      : [pane.items.filter(({ token }) => token === item.token), inNode];
  }
  // A literal has no instruction of its own, and the optimiser removes many: show what uses it.
  const isStatement = (index) =>
    index === 0 || ["Program", "Block"].includes(page.nodes[page.nodes[index].parent].kind);
  for (let top = node; top !== null; top = isStatement(top) ? null : page.nodes[top].parent) {
    const own = pane.items.filter((other) => other.node === top);
    const below = pane.items.filter((other) => other.node !== top && isUnder(other.node, top));
    if (own.length + below.length > 0)
      return top === node ? [own, below] : [[], [...own, ...below]];
  }
  return [[], []];
}

function reveal(view, element) {
  if (element.closest("details:not([open])")) return;
  const [outer, inner] = [view.getBoundingClientRect(), element.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.top + view.clientHeight * 0.8)
    view.scrollTop += inner.top - outer.top - view.clientHeight / 3;
  if (
    inner.width < view.clientWidth &&
    (inner.left < outer.left || inner.right > outer.left + view.clientWidth)
  )
    view.scrollLeft += inner.right - outer.left - view.clientWidth * 0.9;
}

export function light(target) {
  for (const element of lit) element.classList.remove("exact", "within");
  lit = [];
  litItem = target?.item;
  const node = target && nodeOf(target.item);
  for (const pane of panes) {
    const [exact, within] = target ? matches(pane, target.item, node) : [[], []];
    pane.own?.light(exact, within, pane !== target?.pane);
    if (pane.own) continue;
    for (const [className, items] of [
      ["within", within],
      ["exact", exact],
    ])
      for (const element of items.flatMap(({ elements }) => elements)) {
        element.classList.add(className);
        lit.push(element);
      }
    const first = exact[0] ?? within[0];
    if (first && pane !== target.pane) reveal(pane.view, first.elements[0]);
  }
}

function markSelection(isSelected) {
  const elements = selection()?.item.elements ?? [];
  for (const element of elements) element.classList.toggle("selected", isSelected);
  elements[0]?.setAttribute("aria-selected", isSelected);
}

function showSelection() {
  markSelection(true);
  light(selection());
}

/** It stays lit when the pointer leaves, until the text changes. */
export function keep(target) {
  markSelection(false);
  reader.kept = target
    ? { pane: target.pane.section.id, index: target.pane.items.indexOf(target.item) }
    : undefined;
  showSelection();
}

function select(target) {
  if (!target) lexerPanel.close();
  else if (target.item.token !== undefined) lexerPanel.open(page.tokens[target.item.token]);
  if (target) {
    target.pane.view.setAttribute("aria-activedescendant", target.item.elements[0].id);
    reveal(target.pane.view, target.item.elements[0]);
  }
  keep(target);
}

// The item that a key moves to. In the source, up and down go by lines.
function itemAfterKey(pane, key) {
  const items = pane.items.filter((item) => !item.isBlank);
  if (key === "Home") return items[0];
  if (key === "End") return items.at(-1);
  const by = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1, PageUp: -10, PageDown: 10 }[
    key
  ];
  if (!by) return undefined;
  const current = selection()?.pane === pane ? items.indexOf(selection().item) : -1;
  if (current < 0)
    return items.find(({ elements }) => elements[0].classList.contains("exact")) ?? items[0];
  const { line } = items[current];
  if (line && key === "ArrowDown") return items.find((item) => item.line > line) ?? items[current];
  if (line && key === "ArrowUp") {
    const above = items.findLast((item) => item.line < line) ?? items[0];
    return items.find((item) => item.line === above.line);
  }
  return items[Math.min(Math.max(current + by, 0), items.length - 1)];
}

function connect(pane) {
  const { section, view } = pane;
  const heading = section.querySelector("h2");
  const targetOf = (event) => {
    const item = itemOfElement.get(
      event.composedPath().find((element) => itemOfElement.has(element)),
    );
    return pane.items.includes(item) ? { pane, item } : null;
  };
  const listen = (type, listener) =>
    view.addEventListener(type, (event) => pane.own || listener(event));

  const fill = () => pane.items.length > 0 && drawWhatShows(pane);
  listen("scroll", () => (notePlace(pane), fill()));
  section.addEventListener("wanted-whole", () => drawWhatShows(pane, [-Infinity, Infinity]));
  new ResizeObserver(fill).observe(view);
  view.tabIndex = 0;
  view.setAttribute("role", "listbox");
  view.setAttribute("aria-label", heading.textContent);
  // Not mouseover, which also fires when the keyboard scrolls a pane under a resting pointer.
  listen("mousemove", (event) => {
    const target = targetOf(event);
    if (target && !target.item.isBlank && target.item !== litItem) light(target);
  });
  view.addEventListener("mouseleave", () => light(selection()));
  listen("click", (event) => select(targetOf(event)));
  listen("keydown", (event) => {
    const item =
      event.altKey || event.ctrlKey || event.metaKey ? undefined : itemAfterKey(pane, event.key);
    if (!item) return;
    event.preventDefault();
    select({ pane, item });
  });
  addControls(section);
}

function setUpPage() {
  for (const id of optimisedPanes) byId(id).querySelector(".tools").before(make("span", "help"));
  connectSettings();
  byId("stages").addEventListener("arranged", drawStalePanes);
  document.addEventListener("keydown", ({ key, target }) => {
    if (
      target instanceof Element &&
      target.closest("input:not([type=range]), textarea, [contenteditable]")
    )
      return;
    if (key === "Escape") select(null);
    if (key === "[" || key === "]") lexerPanel.step(key === "[" ? -1 : 1);
  });
}

panes.forEach(connect);
setUpPage();

// The playground has no fixed program.
const fixed = JSON.parse(byId("data").textContent);
if (fixed) {
  byId("file-name").textContent = fixed.front.name;
  document.title = `${fixed.front.name} – whilec`;
  showFront(fixed.front);
  showStages(fixed.stages ?? whileThereAreErrors);
  arrange();
}
