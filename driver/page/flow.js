// @ts-check
// A listing whose labels start basic blocks, as a graph.
import { makeSvg } from "./dom.js";
import { drawGraph, widthOfLines, wrapText } from "./graphs.js";
import { itemFor } from "./listing.js";

/** @param {HTMLElement} container @param {Line[]} listing */
export function drawFlow(container, listing) {
  const [lineHeight, mostColumns] = [17, 48];
  /** @type {Map<number, Line[]>} by the number of the label's line */
  const blocks = new Map();
  /** @type {Line[]} */
  let current = [];
  listing.forEach((line, i) => {
    if (line.text.endsWith(":")) blocks.set(i, (current = [line]));
    else if (line.text.startsWith(" ") && !line.text.includes(" = alloca ")) current.push(line);
  });
  const labels = [...blocks.keys()];
  const fails = (/** @type {Line[] | undefined} */ lines) =>
    lines?.at(-1)?.text.trim() === "unreachable";

  /** A block that reports an error is only its label. @param {Line[]} all @returns {Line[]} */
  const shownLines = (all) => (fails(all) ? [{ ...all[0], node: all[1].node }] : all);

  /** @type {Item[]} */
  const items = [];
  const nodes = [...blocks.values()].map((all) => {
    const lines = shownLines(all);
    // Two no-break spaces set in what goes on from the row above.
    const texts = lines.map(({ text }) =>
      wrapText(text, mostColumns).map((part, i) => (i > 0 ? `\u00a0\u00a0${part}` : part)),
    );
    const width = widthOfLines(texts.flat()) + 14;
    const height = texts.flat().length * lineHeight + 8;
    const element = makeSvg(
      "g",
      { class: fails(all) ? "faint" : "" },
      makeSvg("rect", { width, height, rx: 5 }),
    );
    let y = 4;
    lines.forEach((line, i) => {
      const row = makeSvg(
        "g",
        {
          class: `instruction ${i === 0 ? "label" : line.text.trim().startsWith("//") ? "fact" : ""}`,
        },
        makeSvg("rect", { x: 2, y, width: width - 4, height: texts[i].length * lineHeight }),
        ...texts[i].map((part) =>
          makeSvg("text", { x: 7, y: (y += lineHeight) - lineHeight / 2 }, part),
        ),
      );
      items.push(...itemFor(line, element.appendChild(row)));
    });
    return { width, height, element };
  });
  const edges = [...blocks.values()].flatMap((lines, from) => {
    const { text, to = [] } = lines[lines.length - 1];
    const names = /^ {2}(br i1|if) /.test(text) ? ["true", "false"] : [];
    return to
      .map((label, i) => ({
        from,
        to: labels.indexOf(label),
        label: names[i] ?? "",
        isFaint: fails(blocks.get(label)),
      }))
      .filter((edge) => edge.to >= 0);
  });
  return drawGraph(container, nodes, edges, "TB") ? items : [];
}
