// Draws each stage. A pane is a list of items: {elements, token or node}, in reading order.
import { make, makeSvg, prose, visible } from "./dom.js";
import {
  drawAbsent,
  drawRanges,
  drawRows,
  drawWhatShows,
  LazyItem,
  register,
  rowRems,
} from "./drawing.js";
import { listingDrawers } from "./middle.js";
import { page, ruleOf, stages } from "./shown.js";
import { stageDrawers } from "./stages.js";

export function drawDiagnostic({ severity, line, column, message, help }) {
  const box = make(
    "div",
    `diagnostic ${severity}`,
    make("b", "", `${line}:${column} ${severity}: `),
    ...prose(message),
  );
  if (help) box.append(make("div", "help", "help: ", ...prose(help)));
  return box;
}

// Something missing has an empty range, and marks the token before it.
const marks = (diagnostic, token) =>
  diagnostic.begin === diagnostic.end
    ? token.begin < diagnostic.begin && diagnostic.begin <= token.end
    : token.begin < diagnostic.end && diagnostic.begin < token.end;

function drawSource(container) {
  const lines = new Map();
  const lineAt = (number) => {
    if (!lines.has(number)) {
      lines.set(number, container.appendChild(make("div", "line")));
      lines.get(number).dataset.line = number;
    }
    return lines.get(number);
  };
  const items = page.tokens.map((token, index) => {
    const mark = page.diagnostics.find((diagnostic) => marks(diagnostic, token));
    const className = ruleOf(token).record + (mark ? ` marked ${mark.severity}` : "");
    const elements = token.text
      .split("\n")
      .map((part, i) => lineAt(token.line + i).appendChild(make("span", className, visible(part))));
    return { elements, token: index, line: token.line, isBlank: ruleOf(token).record === "w" };
  });
  if (container.lastChild?.textContent === "") container.lastChild.hidden = true; // after the last line end
  const lastUnder = new Map(lines);
  for (const diagnostic of page.diagnostics) {
    const box = drawDiagnostic(diagnostic);
    if (lastUnder.has(diagnostic.line)) lastUnder.get(diagnostic.line).after(box);
    else container.append(box);
    lastUnder.set(diagnostic.line, box);
  }
  return items;
}

function drawTokens(container) {
  const subjects = page.tokens.flatMap((token, index) =>
    ruleOf(token).record === "w" ? [] : [{ token: index }],
  );
  return drawRows(container, subjects, rowRems, (subject) => {
    const token = page.tokens[subject.token];
    const { record, name } = ruleOf(token);
    const text = visible(token.text.replace(/\n/g, "\\n")).replace(/^(.{40}).+/u, "$1…");
    return make(
      "div",
      "line",
      make("span", "place", `${token.line}:${token.column}`),
      make("span", "kind", name),
      make("span", record, text),
    );
  });
}

// From left to right, since programs are long and shallow. A first child sits beside its parent.
export function drawTree(container, nodes = page.nodes) {
  const [characterWidth, boxHeight, rowHeight, gap, margin] = [7.9, 20, 25, 22, 8];
  const longEdges = new Map();
  const svg = container.appendChild(makeSvg("svg", { role: "presentation" }));
  const boxes = [];
  let [y, right] = [margin, 0];
  const items = nodes.map((node, index) => {
    const parent = boxes[node.parent];
    if (parent && node.parent !== index - 1) y += rowHeight;
    // These kinds are plain from their text alone.
    const kind = ["Binary", "Variable", "Number", "Boolean"].includes(node.kind) ? "" : node.kind;
    const columns = [node.role, kind, node.text].reduce(
      (sum, text) => sum + (text ? text.length + 1 : 0),
      -1,
    );
    const width = columns * characterWidth + 14;
    const x = parent ? parent.right + gap : margin;
    boxes.push({ right: x + width, y });
    right = Math.max(right, x + width);
    const top = y;
    const edge = () => {
      const [from, to] = [parent.y + boxHeight / 2, top + boxHeight / 2];
      return `M${parent.right} ${from} ${from === to ? "" : `h${gap / 2} V${to - 6} q0 6 6 6`} H${x}`;
    };
    // A long edge must show even where neither of its ends does.
    if (parent && top - parent.y > 2 * rowHeight) longEdges.set(parent, edge);
    return new LazyItem({ node: index }, top / 14, () => {
      if (parent) svg.append(makeSvg("path", { d: edge() }));
      const parts = [
        ["role", node.role],
        ["", kind],
        ["detail", node.text],
      ].filter(([, text]) => text);
      const label = parts.flatMap(([className, text]) => [
        makeSvg("tspan", { class: className }, text),
        " ",
      ]);
      const group = makeSvg(
        "g",
        { class: node.kind, transform: `translate(${x} ${top})` },
        makeSvg("title", {}, node.kind),
        makeSvg("rect", { width, height: boxHeight, rx: 5 }),
        makeSvg("text", { x: 7, y: boxHeight / 2 }, ...label),
      );
      return svg.appendChild(group);
    });
  });
  svg.append(makeSvg("path", { d: [...longEdges.values()].map((edge) => edge()).join(" ") }));
  const [width, height] = [right + margin, y + boxHeight + margin];
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  Object.assign(svg.style, { width: `${width / 14}rem`, height: `${height / 14}rem` });
  return items;
}

export function drawPane(pane, shown) {
  pane.isStale = false;
  if (pane.own) return void (pane.items = pane.own.draw());
  const container = make("div", "lines");
  pane.view.replaceChildren(container);
  const { id } = pane.section;
  const drawers = {
    source: drawSource,
    tokens: drawTokens,
    tree: drawTree,
    ranges: drawRanges,
    ...listingDrawers,
  };
  if (drawers[id]) pane.items = drawers[id](container);
  else if (typeof stages === "string") pane.items = drawAbsent(container, stages);
  else pane.items = stageDrawers[id](container, stages);
  for (const item of pane.items) if (item.top === undefined) register(item, item.elements);
  drawWhatShows(pane, shown);
}
