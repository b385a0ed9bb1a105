// @ts-check
// CodeMirror, behind the little that the playground needs. It knows nothing of While: colours and
// messages are handed to it. Positions here count UTF-16 units.
import { historyField, indentWithTab } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, keymap } from "@codemirror/view";
import { minimalSetup } from "codemirror";
import {
  breakpointLines,
  breakpointMargin,
  breakpointsOn,
  togglesBreakpoint,
} from "./breakpoints.mjs";
import { indentation } from "./indentation.mjs";

export { withIntControl } from "../../wasm/advice.mjs";
export { positionsIn } from "../../wasm/positions.mjs";

/** @typedef {{from: number, to: number, className: string}} Mark */

/** A set of marks that is replaced as a whole, and moves with the text until then. */
function layer() {
  /** @type {import("@codemirror/state").StateEffectType<Mark[]>} */
  const set = StateEffect.define();
  const field = StateField.define({
    create: () => Decoration.none,
    update(marks, { effects, changes }) {
      const given = effects.find((effect) => effect.is(set));
      if (!given?.is(set)) return marks.map(changes);
      const ranges = given.value.filter(({ from, to }) => from < to && to <= changes.newLength);
      return Decoration.set(
        ranges.map(({ from, to, className }) =>
          Decoration.mark({ class: className }).range(from, to),
        ),
        true,
      );
    },
    provide: (self) => EditorView.decorations.from(self),
  });
  return { set, field };
}

/**
 * @param {Element} parent
 * @param {{edited(): void, toggled(): void, moved(): void, pointed(at: number | null): void}} on
 */
export function createEditor(parent, on) {
  const layers = { colours: layer(), light: layer(), step: layer() };
  const extensions = [
    minimalSetup,
    keymap.of([indentWithTab]), // after Escape, CodeMirror lets Tab leave the editor
    indentation(layers.colours.field),
    breakpointMargin,
    EditorState.tabSize.of(4),
    Object.values(layers).map(({ field }) => field),
    EditorView.contentAttributes.of({ "aria-label": "Source" }),
    EditorView.updateListener.of((update) => {
      if (update.docChanged) on.edited();
      else if (togglesBreakpoint(update)) on.toggled();
      else if (update.selectionSet) on.moved();
    }),
    EditorView.domEventHandlers({
      mousemove: (event, self) => on.pointed(self.posAtCoords(event)),
    }),
  ];
  const view = new EditorView({ parent, extensions });
  return {
    /** With no call of `edited`. @param {string} doc @param {number[]} breakpoints @param {UndoHistory} [history] */
    startAfresh(doc, breakpoints = [], history = undefined) {
      const config = { extensions: [breakpointsOn(breakpoints), extensions] };
      const selection = { ranges: [{ anchor: 0, head: 0 }], main: 0 };
      try {
        const fields = history && { history: historyField };
        view.setState(EditorState.fromJSON({ doc, selection, history }, config, fields));
      } catch {
        view.setState(EditorState.create({ doc, ...config })); // the history is damaged
      }
      view.scrollDOM.scrollTo(0, 0);
    },
    /** @returns {UndoHistory} */
    undoHistory: () => view.state.toJSON({ history: historyField }).history,
    breakpointLines: () => breakpointLines(view.state),
    text: () => view.state.doc.toString(),
    cursor: () => view.state.selection.main.head,
    /** @param {{from: number, to: number, insert: string}[]} changes */
    edit(changes) {
      view.dispatch({ changes });
      view.focus();
    },
    /** @param {number} anchor */
    goTo(anchor) {
      view.dispatch({ selection: { anchor }, scrollIntoView: true });
      view.focus();
    },
    /** @param {keyof layers} name @param {Mark[]} marks @param {boolean} reveal */
    mark(name, marks, reveal = false) {
      const scroll = reveal && marks.length > 0 ? [EditorView.scrollIntoView(marks[0].from)] : [];
      view.dispatch({ effects: [layers[name].set.of(marks), ...scroll] });
    },
    /** @param {import("@codemirror/lint").Diagnostic[]} diagnostics */
    showDiagnostics: (diagnostics) => view.dispatch(setDiagnostics(view.state, diagnostics)),
  };
}
