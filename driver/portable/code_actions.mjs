// @ts-check
// Which fixes an editor is offered at its cursor.
import { CodeActionKind, DiagnosticSeverity } from "vscode-languageserver/node.js";

/** @import * as lsp from "vscode-languageserver" */
/** @import { Document } from "./document.mjs" */

const fixAll = `${CodeActionKind.SourceFixAll}.whilec`;
export const codeActionKinds = [CodeActionKind.QuickFix, fixAll];

/**
 * @param {Document} document @param {lsp.CodeActionParams} request
 * @param {(edits: lsp.TextEdit[]) => lsp.WorkspaceEdit} editOf
 * @returns {lsp.CodeAction[]}
 */
export function codeActions(document, { range, context: { only } }, editOf) {
  const { problems, safeEdits } = document.problems();
  // The whole line counts, since some editors' cursors never stand at a line's end.
  const here = problems.filter(
    ({ diagnostic: { range: own } }) =>
      own.start.line <= range.end.line && range.start.line <= own.end.line,
  );
  /** @type {lsp.CodeAction[]} */
  const actions = here.flatMap(({ diagnostic, fixes }) =>
    fixes.map(({ title, isSafe, edits }) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      isPreferred: isSafe,
      edit: editOf(edits),
    })),
  );
  const hasError = here.some(({ diagnostic }) => diagnostic.severity === DiagnosticSeverity.Error);
  if (safeEdits.length > 0 && (hasError || only))
    actions.push({ title: "Make every safe fix", kind: fixAll, edit: editOf(safeEdits) });
  return actions.filter(
    ({ kind }) => only?.some((each) => `${kind}.`.startsWith(`${each}.`)) ?? true,
  );
}
