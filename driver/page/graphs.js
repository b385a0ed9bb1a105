// @ts-check
// Directed graphs as SVG. dagre decides where everything goes.
import { makeSvg } from "./dom.js";
import { drawAbsent } from "./drawing.js";
import { showZoomable } from "./zoom.js";

/** @typedef {{width: number, height: number, element: Element}} GraphNode drawn from (0, 0) */
/** @typedef {{from: number, to: number, label: string, isFaint?: boolean}} GraphEdge */

const svgCharacterWidth = 7.9;
const labelLineHeight = 18;

/** In lines of at most that many characters, which end at a blank where they can. @param {string} text @param {number} columns */
export const wrapText = (text, columns) =>
  text.match(new RegExp(`\\S.{0,${columns - 1}}(?=\\s|$)|\\S{1,${columns}}`, "gu")) ?? [];

/** @param {string[]} lines */
export const widthOfLines = (lines) =>
  Math.max(0, ...lines.map((line) => [...line].length)) * svgCharacterWidth;

/** As in the books, two arrows with the same ends are one, with both labels. @param {GraphEdge[]} edges */
function withParallelsJoined(edges) {
  /** @type {Map<string, GraphEdge>} */
  const joined = new Map();
  for (const edge of edges) {
    const earlier = joined.get(`${edge.from} ${edge.to}`);
    const label = earlier?.label ? `${earlier.label}, ${edge.label}` : edge.label;
    joined.set(`${edge.from} ${edge.to}`, { ...edge, label });
  }
  return [...joined.values()].map((edge) => {
    const lines = wrapText(edge.label, 24);
    const size = { width: widthOfLines(lines) + 8, height: labelLineHeight * (lines.length || 1) };
    return { ...edge, lines, size };
  });
}

/** A curve that has the points for its corners. @param {Point[]} points */
function smoothPath(points) {
  const at = (/** @type {Point} */ { x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const bends = points.slice(1, -1).map((point, i) => {
    const next = points[i + 2];
    const middle = { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 };
    return `Q${at(point)} ${at(i + 3 === points.length ? next : middle)}`;
  });
  return `M${at(points[0])} ${bends.join(" ") || `L${at(points[1])}`}`;
}

/** @param {Point[]} points */
function arrowHead(points) {
  const [before, { x, y }] = points.slice(-2);
  const degrees = (Math.atan2(y - before.y, x - before.x) * 180) / Math.PI;
  const transform = `translate(${x} ${y}) rotate(${degrees})`;
  return makeSvg("path", { class: "head", d: "M0 0 L-9 -4 L-9 4 Z", transform });
}

/**
 * @param {HTMLElement} container
 * @param {GraphNode[]} nodes the first is the start
 * @param {GraphEdge[]} arrows
 * @param {"TB" | "LR"} direction
 * @returns {boolean} whether it was drawn
 */
export function drawGraph(container, nodes, arrows, direction) {
  const edges = withParallelsJoined(arrows);
  const mostEdges = 220; // the layout takes seconds beyond this, and nobody could follow it
  if (typeof dagre === "undefined" || edges.length > mostEdges) {
    const why =
      edges.length > mostEdges
        ? `With ${edges.length} edges, this graph is too large to draw here.`
        : "This whilec was built without dagre.";
    drawAbsent(container, `${why} The commands whilec and rexp can give it to Graphviz.`);
    return false;
  }
  const graph = new dagre.graphlib.Graph({ multigraph: true });
  graph.setGraph({ rankdir: direction, nodesep: 24, ranksep: 36, marginx: 16, marginy: 16 });
  nodes.forEach(({ width, height }, i) => graph.setNode(`n${i}`, { width, height }));
  edges.forEach(({ from, to, size }, i) =>
    graph.setEdge(`n${from}`, `n${to}`, { ...size, labelpos: "c" }, `e${i}`),
  );
  dagre.layout(graph);

  const svg = makeSvg("svg", { class: "graph" });
  let { width, height } = graph.graph();
  edges.forEach(({ from, to, lines, size, isFaint }, i) => {
    let { points, x, y } = graph.edge(`n${from}`, `n${to}`, `e${i}`);
    if (from === to) ({ points, x, y } = loopBeside(graph.node(`n${from}`), size, direction));
    const labelEnd = { x: x + size.width / 2, y: y + size.height / 2 };
    for (const point of lines.length > 0 ? [...points, labelEnd] : points)
      [width, height] = [Math.max(width, point.x + 16), Math.max(height, point.y + 16)];
    const parts = [
      makeSvg("path", { d: smoothPath(points) }),
      arrowHead(points),
      ...lines.map((line, row) =>
        makeSvg("text", { x, y: y + (row - (lines.length - 1) / 2) * labelLineHeight }, line),
      ),
    ];
    svg.append(
      makeSvg(
        "g",
        { class: isFaint ? "edge faint" : "edge", "data-ends": `${from} ${to}` },
        ...parts,
      ),
    );
  });
  nodes.forEach((node, i) => {
    const { x, y } = graph.node(`n${i}`);
    node.element.setAttribute(
      "transform",
      `translate(${x - node.width / 2} ${y - node.height / 2})`,
    );
    svg.append(node.element);
  });
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  nodes[0]?.element.classList.add("start");
  showZoomable(container, svg, width, height);
  return true;
}

/** dagre leaves room for an edge from a node to itself, but misplaces its points. @param {LaidOut} node @param {{width: number, height: number}} label @param {string} direction */
function loopBeside({ x, y, width, height }, label, direction) {
  const at = (/** @type {number} */ along, /** @type {number} */ out) =>
    direction === "LR"
      ? { x: x + along, y: y + height / 2 + out }
      : { x: x + width / 2 + out, y: y + along };
  return {
    points: [at(-10, 0), at(-18, 26), at(18, 26), at(10, 0)],
    ...at(0, 25 + (direction === "LR" ? label.height : label.width) / 2),
  };
}
