// @ts-check
// Running and stepping. Each request names the step to go to, which the interpreter reaches from a snapshot.
import { byId, field, make } from "../dom.js";
import { showSection } from "../layout.js";
import { Engine } from "./engine.js";
import { editor, positionsIn, programName } from "./program.js";

const runner = new Engine();
/** @type {number | undefined} the steps that the program has taken, or is on its way to; Infinity during Run */
let stepsTaken;
let hasFinished = false;
let runNumber = 0;

const isRunPaused = () => stepsTaken !== undefined && stepsTaken !== Infinity && !hasFinished;

/** @param {string} status @param {boolean} isRunning */
function showStatus(status, isRunning) {
  byId("status").textContent = status;
  byId("stop").toggleAttribute("disabled", !isRunning && stepsTaken === undefined);
  byId("back").toggleAttribute("disabled", !stepsTaken || stepsTaken === Infinity);
  byId("go").textContent = isRunPaused() ? "▶ Continue" : "▶ Run";
  byId("step").toggleAttribute("disabled", hasFinished || stepsTaken === Infinity);
}

// Lines never wrap, since they may be a picture. Slightly smaller text may show them whole.
function fitOutput() {
  const output = byId("output");
  output.style.fontSize = "";
  const fit = (output.clientWidth - 8) / output.scrollWidth;
  if (output.scrollWidth > output.clientWidth && fit > 0.55) output.style.fontSize = `${fit}rem`;
}

/** @param {string} text @param {string} error */
function showOutput(text, error = "") {
  const output = byId("output");
  output.replaceChildren(text, make("span", "err", error));
  fitOutput();
  output.scrollTop = output.scrollHeight;
}

export function resetRun() {
  ++runNumber;
  runner.stop();
  if (stepsTaken === undefined && !byId("status").textContent) return;
  [stepsTaken, hasFinished] = [undefined, false];
  showStatus("", false);
  showOutput("");
  byId("variables").replaceChildren();
  queueMicrotask(() => editor.mark("step", [])); // the editor may be in the middle of a change
}

function stopRun() {
  if (stepsTaken !== Infinity) return resetRun();
  ++runNumber;
  runner.stop();
  stepsTaken = undefined;
  showStatus("Stopped.", false);
}

/** To the end, or to a breakpoint. A run that is paused goes on from where it is. */
export const run = () => runTo(isRunPaused() ? Number(stepsTaken) + 1 : 0, true);

/** @param {number} steps @param {boolean} goesOn from there */
async function runTo(steps, goesOn = false) {
  const [text, own] = [editor.text(), ++runNumber];
  runner.stop();
  if (byId("run").hidden) showSection(byId("run"), true);
  [stepsTaken, hasFinished] = [goesOn ? Infinity : steps, false];
  showStatus(goesOn ? "Running…" : "", true);
  if (goesOn) {
    showOutput("");
    byId("variables").replaceChildren();
    editor.mark("step", []);
  }
  await runner.idle();
  if (own !== runNumber) return;
  const request = [
    "run",
    programName,
    text,
    field("int").value,
    "auto",
    field("input").value,
    String(steps),
    ...(goesOn ? ["go", ...editor.breakpointLines().map(String)] : []),
  ];
  // Laying out a long text many times a second would make the page slow to answer Stop.
  const answer = await runner.ask(request, { onOutput: (soFar) => showOutput(soFar.slice(-5000)) });
  if (own !== runNumber) return;
  if (!answer.state) {
    stepsTaken = undefined;
    showOutput(answer.out, answer.status === 1 ? "" : answer.err);
    return showStatus(answer.status === 1 ? "Fix the errors first." : "The run failed.", false);
  }
  showState(JSON.parse(answer.state), answer.out, positionsIn(text));
}

/** @param {RunState} state @param {string} output @param {(offset: number) => number} position */
function showState({ steps, isPaused, error, begin, end, variables }, output, position) {
  [stepsTaken, hasFinished] = [steps, !isPaused];
  const count = `${steps.toLocaleString("en")} step${steps === 1 ? "" : "s"}`;
  showStatus(
    isPaused
      ? `After ${count}. The marked one is next.`
      : `${error ? "Failed" : "Finished"} after ${count}.`,
    false,
  );
  showOutput(output, error);
  const mark = {
    from: position(begin),
    to: position(end),
    className: error ? "failed" : "current",
  };
  editor.mark("step", isPaused || error ? [mark] : [], true);
  byId("variables").replaceChildren(
    ...variables
      .slice(0, 500)
      .map(({ name, value, hasChanged }) =>
        make(
          "tr",
          hasChanged && isPaused ? "changed" : "",
          make("td", "", name),
          make("td", "formula", value),
        ),
      ),
  );
}

export function connectRunner() {
  byId("go").addEventListener("click", run);
  byId("step").addEventListener("click", () => runTo((stepsTaken ?? -1) + 1));
  byId("back").addEventListener("click", () => runTo((stepsTaken ?? 1) - 1));
  byId("stop").addEventListener("click", stopRun);
  new ResizeObserver(fitOutput).observe(byId("run"));
  field("input").addEventListener("input", resetRun);
  showStatus("", false);
}
