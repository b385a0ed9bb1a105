// @ts-check
// The pictures of the regex view.
import { make, makeSvg } from "../dom.js";
import { drawAbsent } from "../drawing.js";
import { drawGraph, widthOfLines, wrapText } from "../graphs.js";
import { drawTree } from "../panes.js";
import { showZoomable } from "../zoom.js";

/** @param {HTMLElement} container @param {AstNode[]} nodes */
export function drawValue(container, nodes) {
  if (nodes.length === 0)
    return void drawAbsent(container, "The string does not match, so there is no value.");
  for (const item of drawTree(container, nodes)) void item.elements;
  const tree = /** @type {SVGSVGElement} */ (container.firstChild);
  tree.removeAttribute("style"); // its fixed size
  showZoomable(container, tree, tree.viewBox.baseVal.width, tree.viewBox.baseVal.height);
}

/** @param {HTMLElement} container @param {AutomatonState[]} states */
export function drawAutomaton(container, states) {
  const isDead = (/** @type {number} */ i) => states[i].isDead;
  const nodes = states.map(({ name, regex, accepts }, i) => {
    const lines = wrapText(regex, 22);
    const [width, height] = [
      widthOfLines([name, "Q00", ...lines]) + 28,
      32 + 16 * Math.max(lines.length, 1),
    ];
    const inner = accepts
      ? [makeSvg("rect", { x: 4, y: 4, width: width - 8, height: height - 8, rx: 12 })]
      : [];
    const element = makeSvg(
      "g",
      { class: isDead(i) ? "state faint" : "state" },
      makeSvg("title", {}, regex),
      makeSvg("rect", { width, height, rx: 16 }),
      ...inner,
      makeSvg("text", { x: width / 2, y: regex ? 16 : height / 2, class: "detail" }, name),
      ...lines.map((line, row) => makeSvg("text", { x: width / 2, y: 32 + 16 * row }, line)),
    );
    return { width, height, element };
  });
  const edges = states.flatMap(({ transitions }, from) =>
    transitions.map(({ to, label }) => ({ from, to, label, isFaint: isDead(to) })),
  );
  // An arrow into a start state comes from a node that has nothing to show.
  states.forEach(({ entry }, to) => {
    if (entry === null) return;
    edges.push({ from: nodes.length, to, label: entry, isFaint: false });
    nodes.push({ width: 2, height: 2, element: makeSvg("g", {}) });
  });
  drawGraph(container, nodes, edges, "LR");
}

/** rexp's own SVG, as an image, in which nothing can run. @param {HTMLElement} container @param {string} svg */
export function drawGrowth(container, svg) {
  const image = make("img", "growth");
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  image.alt = "The sizes of the derivatives and the steps of backtracking, against n";
  image.draggable = false;
  const [width, height] = (/viewBox="0 0 (\d+) (\d+)"/.exec(svg) ?? []).slice(1).map(Number);
  showZoomable(container, image, width, height);
}
