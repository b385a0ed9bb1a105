// @ts-check
// Asks for LLVM's stages, and has the panes drawn from what has come: see stage_state.js.
import { byId } from "../dom.js";
import { drawStalePanes, showStages } from "../main.js";
import { page, stages, whileThereAreErrors } from "../shown.js";
import { stageDrawers } from "../stages.js";
import { coalesced, Engine } from "./engine.js";
import { chosenPasses } from "./pass_list.js";
import { StageState } from "./stage_state.js";

/** @type {Example[]} */
export const examples = [];
const ownLlvm = new Engine("llvm-wasm");
const isServed = "served" in document.documentElement.dataset;
const stageState = new StageState(chosenPasses(""));
let compileTimer = 0;

/** After the program has been analysed. @param {string} source @param {string} integers */
export function findStages(source, integers) {
  const { program } = stageState;
  if (program?.source !== source || program.integers !== integers) {
    const example = examples.find((each) => each.source === source && each.integers === integers);
    const without = isServed
      ? undefined
      : "-O2 and the assembly come with the examples. For an edited program, start `whilec-playground`.";
    if (page.ranges) stageState.startOver({ source, integers }, example?.stages ?? without);
    else stageState.startOver(undefined, whileThereAreErrors);
    clearTimeout(compileTimer);
    if (!stageState.native) compileTimer = window.setTimeout(askServer, 150);
  }
  drawStages();
  askOwnLlvm();
}

/** After any change to the draft or to the panes. @param {Values} values */
export function followStages(values) {
  const before = JSON.stringify(stageState.wanted);
  stageState.wanted = {
    isO2: values.optimiser === "O2",
    passes: chosenPasses(values["pass-order"]),
  };
  if (page && JSON.stringify(stageState.wanted) !== before) drawStages();
  askOwnLlvm();
}

function drawStages() {
  const { shown, isCompiling } = stageState;
  document.body.classList.toggle("compiling", isCompiling);
  if (shown) showStages(shown);
  else if (typeof stages === "object")
    drawStalePanes(); // the last ones stay, faded
  else showStages("Compiling…");
}

/** Only while one of its panes shows, so that nobody else waits for LLVM to load. */
const askOwnLlvm = coalesced(async () => {
  const [{ program }, { passes }, start] = [stageState, stageState.wanted, performance.now()];
  if (!program || !stageState.needsOwn) return;
  if (!Object.keys(stageDrawers).some((id) => byId(id).offsetParent)) return;
  const { status, out, err } = await ownLlvm.ask([
    "stages",
    program.source,
    program.integers,
    passes,
  ]);
  if (program !== stageState.program) return;
  const failure = `LLVM could not finish this program here: ${err.replace("error: ", "")}`;
  stageState.own = { passes, stages: status === 0 ? JSON.parse(out) : failure };
  drawStages();
  performance.clearMeasures("llvm");
  performance.measure("llvm", { start });
});

const askServer = coalesced(async () => {
  const { program, native } = stageState;
  if (!program || typeof native === "object") return;
  const signal = AbortSignal.timeout(15_000); // the server itself gives up after 10 seconds
  const answer = await fetch(`compile?int=${program.integers}`, {
    method: "POST",
    body: program.source,
    signal,
  })
    .then((response) => (response.ok ? response.json() : response.text()))
    .catch(() => undefined);
  if (program !== stageState.program) return;
  stageState.native =
    answer ?? "whilec-playground does not answer. -O2 and the assembly come back when it does.";
  if (stageState.native !== native) drawStages();
  if (answer === undefined) compileTimer = window.setTimeout(askServer, 2000);
});
