// @ts-check
// Draws a run: its buttons, its output, its variables, and its place in the program.
import { byId, make } from "../dom.js";
import { page } from "../shown.js";
import { editor } from "./source_pane.js";
import { controlFor, messageParts } from "./wording.js";

/** @import { Runner } from "./runner.js" */

const shownElements = 50; // as in Machine::show
const keptCharacters = 200_000;
// Laying out a long text many times a second would make the page slow to answer Pause.
const keptWhileRunning = 5000;

// Lines never wrap, since they may be a picture. Slightly smaller text may show them whole.
export function fitOutput() {
  const output = byId("output");
  output.style.fontSize = "";
  const fit = (output.clientWidth - 8) / output.scrollWidth;
  if (output.scrollWidth > output.clientWidth && fit > 0.55) output.style.fontSize = `${fit}rem`;
}

/** @param {Runner} run */
function statusOf({ phase, remark, state, steps }) {
  const count = `${steps.toLocaleString("en")} step${steps === 1 ? "" : "s"}`;
  return {
    none: remark,
    running: "Running…",
    pausing: "Pausing…",
    paused: state?.steps === steps ? `After ${count}. The marked one is next.` : "",
    waiting: `After ${count}. It waits for input.`,
    stopped: `Stopped after ${count}.`,
    ended: `${state?.error ? "Failed" : "Finished"} after ${count}.`,
  }[phase];
}

/** @param {Runner} run */
function drawOutput({ output: text, error, isRunning, phase, state }) {
  const output = byId("output");
  const kept = isRunning ? keptWhileRunning : keptCharacters;
  output.classList.toggle("stale", phase === "none");
  byId("dropped").textContent =
    text.length > kept
      ? `Earlier output is left out. These are its last ${kept.toLocaleString("en")} characters.`
      : "";
  const advice =
    error && state?.isOverflow
      ? `; for integers of any size, choose ${controlFor("--int=big")}`
      : "";
  const message = make("span", "err", ...messageParts(error + advice));
  if (output.textContent === text.slice(-kept) + message.textContent) return; // it stays where it is scrolled to
  output.replaceChildren(text.slice(-kept), message);
  fitOutput();
  output.scrollTop = output.scrollHeight;
}

/** A long array shows some of its elements, from an index that the user chooses. @param {Runner} run @param {string} array @param {number} size */
function indexChooser(run, array, size) {
  const index = make("input", "first-index");
  Object.assign(index, {
    type: "number",
    min: 0,
    max: size - 1,
    value: run.firstShown[array] ?? 0,
    name: array,
  });
  index.addEventListener("input", () =>
    run.showFrom(array, String(Math.min(Math.max(Math.trunc(Number(index.value)), 0), size - 1))),
  );
  return make("label", "help", "from index ", index);
}

/** @param {Runner} run */
function drawVariables(run) {
  // The rows keep their room while it runs, so that the table stays where it is scrolled to.
  byId("variables").style.visibility = run.isRunning ? "hidden" : "";
  if (run.isRunning) return;
  const variables = run.state?.variables ?? [];
  const chosen = document.activeElement?.closest(".first-index"); // it must keep the focus
  const rows = variables.map(({ name, value, hasChanged, size }) => {
    const cell = make("td", "formula", make("span", "", value));
    if (Number(size) > shownElements) cell.prepend(indexChooser(run, name, Number(size)));
    return make(
      "tr",
      hasChanged && run.state?.isPaused ? "changed" : "",
      make("td", "", name),
      cell,
    );
  });
  const cell = chosen?.closest("td");
  const variable = variables.find(({ name }) => name === chosen?.getAttribute("name"));
  if (cell?.lastChild && variable) cell.lastChild.textContent = variable.value;
  else byId("variables").replaceChildren(...rows);
}

/** @type {RunState | undefined} the editor scrolls to a place only once */
let markedState;

/** @param {Runner} run */
function markPlace({ state, isRunning, program }) {
  const position = editorModule.positionsIn(program.source);
  const marks =
    state && !isRunning && (state.isPaused || state.error)
      ? [
          {
            from: position(state.begin),
            to: position(state.end),
            className: state.error ? "failed" : "current",
          },
        ]
      : [];
  const isNewPlace = markedState !== state;
  markedState = state;
  editor.mark("step", marks, isNewPlace);
}

/** @param {Runner} run */
function markInstructions({ state, isRunning }) {
  const view = /** @type {HTMLElement} */ (byId("bytecode").querySelector(".pane"));
  const rows = /** @type {NodeListOf<HTMLElement>} */ (view.querySelectorAll(".line"));
  for (const row of view.querySelectorAll(".current")) row.classList.remove("current");
  if (!state?.isPaused || isRunning || !rows[state.instruction]) return;
  let address = state.instruction;
  do rows[address++].classList.add("current");
  while (page.listings.bytecode?.[address]?.startsStep === false);
  const { top } = rows[state.instruction].getBoundingClientRect();
  const pane = view.getBoundingClientRect();
  if (top < pane.top || top > pane.bottom - 40) view.scrollTop += top - pane.top - pane.height / 3;
}

/** @param {Runner} run */
export function drawRun(run) {
  const { isRunning, isPaused } = run;
  const isStuck = run.phase === "waiting" && run.isInputOutdated;
  document.body.classList.toggle("stepping", run.phase === "paused");
  byId("status").textContent = statusOf(run);
  byId("go").textContent = isRunning ? "❚❚ Pause" : isPaused && !isStuck ? "▶ Continue" : "▶ Run";
  byId("step").toggleAttribute("disabled", isRunning);
  byId("back").toggleAttribute("disabled", isRunning || run.steps === 0);
  byId("stop").toggleAttribute("disabled", !isRunning && !isPaused);
  byId("input-changed").hidden = !run.isInputOutdated;
  const beginsToWait = byId("waiting").hidden && run.phase === "waiting" && !isStuck;
  byId("waiting").hidden = run.phase !== "waiting" || isStuck;
  drawOutput(run);
  drawVariables(run);
  markInstructions(run);
  queueMicrotask(() => markPlace(run)); // the editor may be in the middle of a change
  if (!beginsToWait) return;
  const input = /** @type {HTMLTextAreaElement} */ (byId("input"));
  input.focus();
  input.setSelectionRange(input.value.length, input.value.length);
  input.scrollTop = input.scrollHeight;
}
