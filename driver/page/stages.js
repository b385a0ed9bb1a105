// @ts-check
// The panes that are drawn from LLVM's listings: the optimiser's passes, and the flow graphs.
import { make, makeSvg } from "./dom.js";
import { drawAbsent } from "./drawing.js";
import { drawGraph, svgCharacterWidth } from "./graphs.js";
import { colourCode, drawListing, itemFor } from "./listing.js";

// These outlive a drawing, so that a pass can be watched while the program is edited.
/** @type {string | undefined} */
let openedPass;
let showsHousekeeping = false;

/** What has made the optimised IR. @param {Stages} stages */
export function optimiserOf({ optimisation, passList }) {
  if (passList === undefined) return `-O${optimisation}`;
  return passList === "textbook" || document.getElementById("llvm-wasm")
    ? "the textbook's passes"
    : "the passes that were chosen";
}

/** @param {HTMLElement} container @param {Stages} stages */
function drawPasses(container, { passes, optimisation, passList, leftOut }) {
  if (optimisation === 0 && passList === undefined)
    return drawAbsent(container, "At `-O0` the optimiser does not run.");
  if (passes.length === 0 && leftOut.length > 0)
    return drawAbsent(container, "This program is too long to show pass by pass.");
  if (passes.length === 0) return drawAbsent(container, "No pass changed anything.");
  const chores = passes.filter(({ isHousekeeping }) => isHousekeeping).length;
  if (chores > 0) {
    const box = Object.assign(make("input", ""), {
      type: "checkbox",
      id: "housekeeping",
      checked: showsHousekeeping,
    });
    box.addEventListener("change", () => (showsHousekeeping = box.checked));
    container.append(
      make(
        "label",
        "absent",
        box,
        ` Show ${chores} step${chores === 1 ? "" : "s"} of housekeeping`,
      ),
    );
  }
  return passes.flatMap(({ name, note, lines, isHousekeeping }, i) => {
    const count = (/** @type {string} */ change) =>
      lines.filter((line) => line.change === change).length;
    const heading = make(
      "summary",
      "",
      make("b", "", `${i + 1}. ${name} `),
      make("span", "counts", `+${count("+")} −${count("-")}`),
      make("div", "help", note),
    );
    const details = container.appendChild(
      make("details", isHousekeeping ? "housekeeping" : "", heading),
    );
    details.open =
      name === (openedPass ?? passes[0].name) &&
      i === passes.findIndex((pass) => pass.name === name);
    heading.addEventListener("click", () => (openedPass = details.open ? "" : name));
    return lines.flatMap((line) => {
      const className = { "+": "added", "-": "removed" }[line.change] ?? "";
      const row = make("div", `line ${className}`, line.change, ...colourCode(line.text));
      return itemFor(line, details.appendChild(row));
    });
  });
}

/** @param {HTMLElement} container @param {Line[]} listing */
function drawFlow(container, listing) {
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
        { class: i === 0 ? "instruction label" : "instruction" },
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
    const names = text.startsWith("  br i1") ? ["true", "false"] : [];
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

/** @type {Record<string, (container: HTMLElement, stages: Stages) => Item[]>} */
export const stageDrawers = {
  unoptimised: (container, stages) => drawListing(container, stages.unoptimised),
  optimised: (container, stages) => drawListing(container, stages.optimised),
  assembly: (container, stages) =>
    stages.withoutAssembly
      ? drawAbsent(container, stages.withoutAssembly)
      : drawListing(container, stages.assembly),
  passes: drawPasses,
  flow: (container, stages) => drawFlow(container, stages.unoptimised),
  "optimised-flow": (container, stages) => drawFlow(container, stages.optimised),
};
