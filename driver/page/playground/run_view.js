// @ts-check
// What a run shows: its output, its variables, and its place in the program.
import { byId, make } from "../dom.js";
import { editor, positionsIn } from "./program.js";
import { inPageWords } from "./wording.js";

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

/** @param {string} text @param {string} error @param {boolean} isRunning */
export function showOutput(text, error = "", isRunning = false) {
  const output = byId("output");
  const kept = isRunning ? keptWhileRunning : keptCharacters;
  output.replaceChildren(text.slice(-kept), make("span", "err", inPageWords(error)));
  byId("dropped").textContent =
    text.length > kept
      ? `Earlier output is left out. These are its last ${kept.toLocaleString("en")} characters.`
      : "";
  fitOutput();
  output.scrollTop = output.scrollHeight;
}

/** @param {RunState} state */
export function showPlace({ isPaused, error, begin, end, variables }) {
  const position = positionsIn(editor.text());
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

export function clearPlace() {
  byId("variables").replaceChildren();
  queueMicrotask(() => editor.mark("step", [])); // the editor may be in the middle of a change
}
