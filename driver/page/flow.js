// @ts-check
// A listing whose labels start basic blocks, as a graph.
import { makeSvg } from "./dom.js";
import { drawGraph, svgCharacterWidth } from "./graphs.js";
import { itemFor } from "./listing.js";

/** @param {HTMLElement} container @param {Line[]} listing */
export function drawFlow(container, listing) {
  const [lineHeight, mostColumns, mostLines] = [17, 42, 18];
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

  /** A block that reports an error is only its label, and a long one loses its middle. @param {Line[]} all @returns {Line[]} */
  const shownLines = (all) => {
    if (fails(all)) return [{ ...all[0], node: all[1].node }];
    if (all.length <= mostLines) return all;
    const gap = { text: `  ⋯ ${all.length - mostLines + 1} more` };
    return [...all.slice(0, mostLines - 3), gap, ...all.slice(-2)];
  };

  /** @type {Item[]} */
  const items = [];
  const nodes = [...blocks.values()].map((all) => {
    const lines = shownLines(all);
    const texts = lines
      .map(({ text }) => text.trim())
      .map((text) => (text.length > mostColumns ? `${text.slice(0, mostColumns - 1)}…` : text));
    const width = Math.max(...texts.map((text) => text.length)) * svgCharacterWidth + 14;
    const height = lines.length * lineHeight + 8;
    const element = makeSvg(
      "g",
      { class: fails(all) ? "faint" : "" },
      makeSvg("rect", { width, height, rx: 5 }),
    );
    lines.forEach((line, i) => {
      const y = 4 + i * lineHeight;
      const row = makeSvg(
        "g",
        { class: `instruction ${i === 0 ? "label" : texts[i].startsWith("//") ? "fact" : ""}` },
        makeSvg("title", {}, line.text.trim()),
        makeSvg("rect", { x: 2, y, width: width - 4, height: lineHeight }),
        makeSvg("text", { x: 7, y: y + lineHeight / 2 }, texts[i]),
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
