// @ts-check
// The panes that are drawn from the front end's listings: the parse tree, the lowered program, its flow graph and its bytecode.
import { make, visible } from "./dom.js";
import { drawAbsent, drawRows, rowRems } from "./drawing.js";
import { drawFlow } from "./flow.js";
import { itemFor } from "./listing.js";
import { page, whileThereAreErrors } from "./shown.js";

/** A rule or a word stands for the innermost node that has its text, or else for its parent's. @param {HTMLElement} container */
function drawParse(container) {
  const nodeWithText = new Map(
    page.nodes.map(({ begin, end }, index) => [`${begin}-${end}`, index]),
  );
  /** @type {number[]} by depth */
  const open = [];
  const rows = (page.listings.parse ?? []).map((line) => {
    open[line.depth] = nodeWithText.get(`${line.begin}-${line.end}`) ?? open[line.depth - 1] ?? 0;
    return { ...line, node: open[line.depth] };
  });
  return drawRows(container, rows, rowRems, ({ depth, text }) =>
    make(
      "div",
      "line",
      make("span", "guides", "│ ".repeat(depth)),
      make(
        "span",
        text.startsWith("'") ? "str" : text.startsWith("error") ? "err" : "",
        visible(text),
      ),
    ),
  );
}

/** @param {HTMLElement} container @param {Line[]} lines */
const drawLines = (container, lines) =>
  lines.flatMap((line) => {
    const parts = visible(line.text).split(
      /(?<=^\d* *(?:\} )?)\b((?:block|loop|exit|if|else if|else)\b(?! [-+*:]=)|(?<=^\d+ +)[A-Z]\w+)/,
    );
    const row = make(
      "div",
      "line",
      ...parts.map((part, i) => (i % 2 ? make("span", "word", part) : part)),
    );
    return itemFor(line, container.appendChild(row));
  });

/** @param {"lowered" | "blocks" | "bytecode"} name @param {typeof drawLines} draw */
const onceValid = (name, draw) => (/** @type {HTMLElement} */ container) => {
  const lines = page.listings[name];
  return lines
    ? draw(container, lines)
    : drawAbsent(container, page.ranges ? "" : whileThereAreErrors);
};

export const listingDrawers = {
  parse: drawParse,
  lowered: onceValid("lowered", drawLines),
  blocks: onceValid("blocks", drawFlow),
  bytecode: onceValid("bytecode", drawLines),
};
