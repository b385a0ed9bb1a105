// @ts-check
// CodeMirror, behind the little that the playground needs. It knows nothing of While: colours and
// messages are handed to it, and the drafts do the undoing. Positions here count UTF-16 units.
import { defaultKeymap, indentWithTab } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  drawSelection,
  EditorView,
  highlightSpecialChars,
  keymap,
} from "@codemirror/view";
import {
  breakpointLines,
  breakpointMargin,
  setBreakpoints,
  togglesBreakpoint,
} from "./breakpoints.mjs";
import { indentation } from "./indentation.mjs";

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

/** @type {import("@codemirror/state").AnnotationType<boolean>} marks a change that is not the user's typing */
const fromDraft = Annotation.define();

/** CodeMirror gives the nearest gap between two characters, which may be after it. @param {EditorView} view @param {MouseEvent} pointer */
function characterAt(view, pointer) {
  const gap = view.posAtCoords(pointer);
  if (gap === null || gap === view.state.doc.lineAt(gap).from) return gap;
  return pointer.x < (view.coordsAtPos(gap)?.left ?? 0) ? gap - 1 : gap;
}

/**
 * @param {Element} parent
 * @param {{edited(): void, moved(): void, pointed(at: number | null, isClick: boolean): void}} on
 */
export function createEditor(parent, on) {
  const layers = { colours: layer(), light: layer(), step: layer() };
  const extensions = [
    highlightSpecialChars(),
    drawSelection(),
    keymap.of([...defaultKeymap, indentWithTab]), // after Escape, CodeMirror lets Tab leave the editor
    indentation(layers.colours.field),
    breakpointMargin,
    EditorState.tabSize.of(4),
    Object.values(layers).map(({ field }) => field),
    EditorView.contentAttributes.of({ "aria-label": "Source" }),
    EditorView.updateListener.of((update) => {
      if (update.transactions.some((each) => each.annotation(fromDraft))) return;
      if (update.docChanged || togglesBreakpoint(update)) on.edited();
      else if (update.selectionSet) on.moved();
    }),
    EditorView.domEventHandlers({
      mousemove: (event, self) => on.pointed(characterAt(self, event), false),
      click: (event, self) => on.pointed(characterAt(self, event), true),
    }),
  ];
  const view = new EditorView({ parent, extensions });
  return {
    /** This and the next do not call `edited`. @param {string} doc */
    startAfresh(doc) {
      view.setState(EditorState.create({ doc, extensions }));
      view.scrollDOM.scrollTo(0, 0);
    },
    /** @param {Change} change @param {number[]} breakpoints */
    follow({ at, length, text }, breakpoints) {
      const showsChange = length + text.length > 0 && view.hasFocus;
      view.dispatch({
        changes: { from: at, to: at + length, insert: text },
        effects: setBreakpoints.of(breakpoints),
        annotations: fromDraft.of(true),
        ...(showsChange && {
          selection: { anchor: at + view.state.toText(text).length },
          scrollIntoView: true,
        }),
      });
    },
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
