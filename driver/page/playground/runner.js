// @ts-check
// Running and stepping. Each request names the step to go to, which the interpreter reaches from a
// snapshot. A long run is many short requests, so it can pause between any two.
import { byId, field } from "../dom.js";
import { showSection } from "../layout.js";
import { Engine } from "./engine.js";
import { editor, programName } from "./program.js";
import { clearPlace, fitOutput, showOutput, showPlace } from "./run_view.js";

const runner = new Engine();
/** @typedef {"none" | "running" | "pausing" | "paused" | "waiting" | "ended"} Phase */
/** @type {Phase} */
let phase = "none";
let stepsTaken = 0; // or the step that it is on its way to
let runNumber = 0; // an answer to an earlier run is dropped
/** @type {{state: RunState, output: string} | undefined} */
let latest;
let givenInput = "";
let hasInputEnded = false;
let wasGoingOn = false; // when it came to wait at a `read`

const isPaused = () => phase === "paused" || phase === "waiting";
const isRunning = () => phase === "running" || phase === "pausing";
const counted = (/** @type {number} */ steps) =>
  `${steps.toLocaleString("en")} step${steps === 1 ? "" : "s"}`;
/** The line end shows that the last number is whole. */
const inputLines = () => field("input").value.replace(/[^\n]$/, "$&\n");

/** @param {Phase} next @param {string} status */
function enter(next, status) {
  phase = next;
  byId("status").textContent = status;
  const idleLabel = isPaused() ? "▶ Continue" : "▶ Run";
  byId("go").textContent = isRunning() ? "❚❚ Pause" : idleLabel;
  byId("step").toggleAttribute("disabled", isRunning());
  byId("back").toggleAttribute("disabled", isRunning() || stepsTaken === 0);
  byId("stop").toggleAttribute("disabled", !isRunning() && !isPaused());
  byId("waiting").hidden = phase !== "waiting";
}

export function resetRun() {
  ++runNumber;
  runner.stop();
  if (phase === "none") return;
  [stepsTaken, latest] = [0, undefined];
  enter("none", "");
  showOutput("");
  clearPlace();
}

function stopRun() {
  if (!isRunning()) return resetRun();
  ++runNumber;
  runner.stopSoon();
  stepsTaken = latest?.state.steps ?? 0;
  enter("ended", `Stopped after ${counted(stepsTaken)}.`);
  if (!latest) return;
  showOutput(latest.output);
  showPlace(latest.state);
}

/** The main button: Run, Pause or Continue. */
export function run() {
  if (isRunning()) enter("pausing", "Pausing…");
  else advance(true);
}

/**
 * From where it is paused, or else from the start.
 * @param {boolean} goesOn to a breakpoint, and not just one step
 */
function advance(goesOn) {
  if (!isPaused()) [latest, hasInputEnded] = [undefined, false];
  wasGoingOn = goesOn;
  runTo(isPaused() ? stepsTaken + 1 : 0, goesOn);
}

/** @param {number} steps @param {boolean} goesOn @returns {Promise<Answer>} */
function askFor(steps, goesOn) {
  const request = [
    hasInputEnded ? "run" : "run-open",
    programName,
    editor.text(),
    field("int").value,
    "auto",
    givenInput,
    String(steps),
    ...(goesOn ? ["go", ...editor.breakpointLines().map(String)] : []),
  ];
  return runner.ask(request, { hasNoLimit: true });
}

/** @param {number} steps @param {boolean} goesOn from there */
async function runTo(steps, goesOn = false) {
  const own = ++runNumber;
  if (byId("run").hidden) showSection(byId("run"), true);
  [stepsTaken, givenInput] = [steps, inputLines()];
  enter(goesOn ? "running" : "paused", goesOn ? "Running…" : "");
  if (goesOn) {
    showOutput(latest?.output ?? "", "", true);
    clearPlace();
    byId("output").scrollIntoView({ block: "nearest" }); // on a phone, it is below the editor
  }
  await runner.stopSoon();
  while (own === runNumber) {
    const answer = await askFor(stepsTaken, goesOn);
    if (own !== runNumber) return;
    if (!answer.state) {
      stepsTaken = 0;
      showOutput(answer.out, answer.status === 1 ? "" : answer.err);
      return enter("ended", answer.status === 1 ? "Fix the errors first." : "The run failed.");
    }
    latest = { state: JSON.parse(answer.state), output: answer.out };
    stepsTaken = latest.state.steps;
    if (!latest.state.isOutOfTime || phase !== "running") return arrive(latest);
    showOutput(answer.out, "", true);
  }
}

/** @param {{state: RunState, output: string}} moment */
function arrive({ state, output }) {
  const count = counted(state.steps);
  if (state.needsInput) enter("waiting", `After ${count}. It waits for input.`);
  else if (state.isPaused) enter("paused", `After ${count}. The marked one is next.`);
  else enter("ended", `${state.error ? "Failed" : "Finished"} after ${count}.`);
  showOutput(output, state.error);
  showPlace(state);
  if (!state.needsInput) return;
  const input = /** @type {HTMLTextAreaElement} */ (byId("input"));
  input.value = givenInput;
  input.focus();
  input.setSelectionRange(givenInput.length, givenInput.length);
  input.scrollTop = input.scrollHeight;
}

/** A paused run survives more input, but not a change to what it may have read. */
function inputEdited() {
  if (!isPaused() || hasInputEnded || !inputLines().startsWith(givenInput)) return resetRun();
  const added = field("input").value.slice(givenInput.length);
  if (phase === "waiting" && added.trim() && added.endsWith("\n")) advance(wasGoingOn);
}

export function connectRunner() {
  byId("go").addEventListener("click", run);
  byId("step").addEventListener("click", () => advance(false));
  byId("back").addEventListener("click", () => runTo(stepsTaken - 1));
  byId("stop").addEventListener("click", stopRun);
  byId("end-input").addEventListener("click", () => {
    hasInputEnded = true;
    advance(wasGoingOn);
  });
  new ResizeObserver(fitOutput).observe(byId("run"));
  field("input").addEventListener("input", inputEdited);
  enter("none", "");
}
