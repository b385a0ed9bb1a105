// @ts-check
// The panes that are drawn from LLVM's listings: the IR, its graphs, the optimiser's passes, and the assembly.
import { make } from "./dom.js";
import { drawAbsent } from "./drawing.js";
import { drawFlow } from "./flow.js";
import { colourCode, drawListing, itemFor } from "./listing.js";
import { reader } from "./shown.js";

/** What has made the optimised IR. @param {Stages} stages */
export function optimiserOf({ heading, optimisation, passList }) {
  if (heading) return heading;
  if (passList === undefined) return `-O${optimisation}`;
  return passList === "textbook" ? "the textbook's passes" : "the passes that were chosen";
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
      checked: reader.showsHousekeeping,
    });
    box.addEventListener("change", () => (reader.showsHousekeeping = box.checked));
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
      name === (reader.openedPass ?? passes[0].name) &&
      i === passes.findIndex((pass) => pass.name === name);
    heading.addEventListener("click", () => (reader.openedPass = details.open ? "" : name));
    return lines.flatMap((line) => {
      const className = { "+": "added", "-": "removed" }[line.change] ?? "";
      const row = make("div", `line ${className}`, line.change, ...colourCode(line.text));
      return itemFor(line, details.appendChild(row));
    });
  });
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
