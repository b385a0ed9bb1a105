// @ts-check
// A new line is indented like the one before, or more after a `{`. A `}` lines up with its `{`.
import { indentOnInput, indentService } from "@codemirror/language";
import { EditorState } from "@codemirror/state";

/** @import { Extension, StateField } from "@codemirror/state" */
/** @import { DecorationSet } from "@codemirror/view" */

/**
 * The innermost `{` that is still open at a position.
 * @param {EditorState} state @param {DecorationSet} colours @param {number} position
 */
function openBraceAt(state, colours, position) {
  /** @type {number[]} */
  const open = [];
  for (const { 0: brace, index } of state.sliceDoc(0, position).matchAll(/[{}]/g)) {
    let isCode = true; // a brace that the lexer has coloured is in a string or a comment
    colours.between(index, index + 1, (from, to) => void (isCode &&= to <= index || from > index));
    if (isCode && brace === "{") open.push(index);
    else if (isCode) open.pop();
  }
  return open.at(-1);
}

/** @param {StateField<DecorationSet>} colours @returns {Extension} */
export const indentation = (colours) => [
  EditorState.languageData.of(() => [{ indentOnInput: /^\s*\}$/ }]),
  indentOnInput(),
  indentService.of((context, position) => {
    const { state } = context;
    const brace = openBraceAt(state, state.field(colours), position);
    if (brace === undefined) return null; // which keeps the indentation of the line before
    const outer = context.lineIndent(brace, -1);
    if (/^\s*\}/.test(context.textAfterPos(position))) return outer;
    return brace >= state.doc.lineAt(position).from ? outer + context.unit : null;
  }),
];
