// @ts-check
// The editor's margin: line numbers, and a dot for each breakpoint. The dots move with the text.
import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { GutterMarker, gutterLineClass, keymap, lineNumbers } from "@codemirror/view";

/** @import { EditorState, StateEffectType } from "@codemirror/state" */
/** @import { EditorView, ViewUpdate } from "@codemirror/view" */

const dot = new (class extends GutterMarker {
  elementClass = "breakpoint";
})();
/** @type {StateEffectType<number>} a line's start */
const toggle = StateEffect.define();
/** @type {StateEffectType<number[]>} the lines' numbers. Those that are no line's are passed over */
export const setBreakpoints = StateEffect.define();

/** @type {StateField<number[]>} the starts of the lines that have one */
const breakpoints = StateField.define({
  create: () => /** @type {number[]} */ ([]),
  update(before, { changes, effects, newDoc, startState }) {
    const given = effects.find((effect) => effect.is(setBreakpoints));
    if (given?.is(setBreakpoints))
      return given.value
        .filter((n) => Number.isInteger(n) && n >= 1 && n <= newDoc.lines)
        .map((n) => newDoc.line(n).from);
    // A line that is deleted takes its breakpoint with it.
    let left = before;
    changes.iterChangedRanges((from, to) => {
      left = left.filter(
        (at) =>
          at < from ||
          to < Math.min(startState.doc.lineAt(at).to + 1, startState.doc.length) ||
          from === to,
      );
    });
    const starts = new Set(left.map((at) => newDoc.lineAt(changes.mapPos(at, 1)).from));
    for (const effect of effects)
      if (effect.is(toggle) && !starts.delete(effect.value)) starts.add(effect.value);
    return [...starts];
  },
  provide: (self) =>
    gutterLineClass.from(self, (starts) =>
      RangeSet.of(
        starts.map((at) => dot.range(at)),
        true,
      ),
    ),
});

/** @param {EditorView} view @param {number} position */
function toggleAt(view, position) {
  view.dispatch({ effects: toggle.of(view.state.doc.lineAt(position).from) });
  return true;
}

/** @param {ViewUpdate} update */
export const togglesBreakpoint = ({ transactions }) =>
  transactions.some(({ effects }) => effects.some((effect) => effect.is(toggle)));

export const breakpointMargin = [
  breakpoints,
  lineNumbers({ domEventHandlers: { mousedown: (view, line) => toggleAt(view, line.from) } }),
  keymap.of([{ key: "F9", run: (view) => toggleAt(view, view.state.selection.main.head) }]),
];

/** @param {EditorState} state */
export const breakpointLines = (state) =>
  state.field(breakpoints).map((at) => state.doc.lineAt(at).number);
