#!/usr/bin/env node
// @ts-check
// whilec-lsp, which speaks the Language Server Protocol to an editor.
//
// Nothing waits between reading a document and sending what was found in it. So answers leave in
// the order of the versions, and an old one can never replace a newer one.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import * as lsp from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { intModesOf } from "../wasm/host.mjs";
import { Document, tokenTypes } from "./document.mjs";

/** @type {{version: string}} */
const { version } = JSON.parse(readFileSync(join(__dirname, "package.json"), "utf8"));
const usage = "Usage: whilec-lsp --stdio\nThe language server for While. An editor starts it.\n";
const fixAll = `${lsp.CodeActionKind.SourceFixAll}.whilec`;
const pauseMs = 30; // keystrokes that come closer together than this are checked once

if (!process.argv.includes("--stdio")) {
  const wantsVersion = process.argv[2] === "--version";
  const isRight = wantsVersion || ["--help", "-h"].includes(process.argv[2]);
  const text = wantsVersion ? `whilec-lsp ${version}\n` : usage;
  (isRight ? process.stdout : process.stderr).write(text);
  process.exit(isRight ? 0 : 2);
}

const compiled = new WebAssembly.Module(readFileSync(join(__dirname, "whilec.wasm")));
const modes = intModesOf(compiled).map(({ name }) => name);
const connection = lsp.createConnection();
const documents = new lsp.TextDocuments(TextDocument);
/** @type {Map<string, NodeJS.Timeout>} by URI */
const checksDue = new Map();
/** @type {Map<string, Document>} by URI. An editor asks for fixes at each move of the cursor */
const analysed = new Map();
/** @type {lsp.ClientCapabilities} */
let client = {};
let mode = modes[0];

/** @param {string} uri */
function documentAt(uri) {
  const document = documents.get(uri);
  if (document && !analysed.has(uri)) analysed.set(uri, new Document(compiled, document, mode));
  return analysed.get(uri);
}

/** After any change to a document or to the mode. @param {string} uri */
function checkSoon(uri) {
  analysed.delete(uri);
  const check = () => {
    checksDue.delete(uri);
    const problems = documentAt(uri)?.problems().problems ?? []; // none, once it is closed
    const diagnostics = problems.map(({ diagnostic }) => diagnostic);
    connection.sendDiagnostics({ uri, version: documents.get(uri)?.version, diagnostics });
  };
  clearTimeout(checksDue.get(uri));
  checksDue.set(uri, setTimeout(check, pauseMs));
}

/** @param {{int?: unknown} | null | undefined} settings */
function configure(settings) {
  if (settings?.int === undefined || settings.int === mode) return;
  if (typeof settings.int === "string" && modes.includes(settings.int)) mode = settings.int;
  else
    connection.sendNotification(lsp.ShowMessageNotification.type, {
      type: lsp.MessageType.Warning,
      message: `whilec.int must be one of ${modes.join(", ")}`,
    });
  for (const uri of documents.keys()) checkSoon(uri);
}

/** With the version, an editor refuses edits for a text that has changed. @param {string} uri @param {lsp.TextEdit[]} edits @returns {lsp.WorkspaceEdit} */
function editOf(uri, edits) {
  if (!client.workspace?.workspaceEdit?.documentChanges) return { changes: { [uri]: edits } };
  const textDocument = { uri, version: documents.get(uri)?.version ?? null };
  return { documentChanges: [{ textDocument, edits }] };
}

/** @param {lsp.Position} a @param {lsp.Position} b */
const isAfter = (a, b) => (a.line - b.line || a.character - b.character) > 0;

/** @param {lsp.CodeActionParams} request @returns {lsp.CodeAction[]} */
function codeActions({ textDocument: { uri }, range, context: { only } }) {
  const { problems = [], safeEdits = [] } = documentAt(uri)?.problems() ?? {};
  /** @type {lsp.CodeAction[]} */
  const actions = [];
  for (const { diagnostic, fix } of problems) {
    const { start, end } = diagnostic.range;
    if (!fix || isAfter(start, range.end) || isAfter(range.start, end)) continue;
    actions.push({
      title: fix.title,
      kind: lsp.CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      isPreferred: fix.isSafe,
      edit: editOf(uri, fix.edits),
    });
  }
  if (safeEdits.length > 0)
    actions.push({ title: "Make every safe fix", kind: fixAll, edit: editOf(uri, safeEdits) });
  return actions.filter(
    ({ kind }) => only?.some((each) => `${kind}.`.startsWith(`${each}.`)) ?? true,
  );
}

/** A text that cannot be read has its diagnostic, and no other answer. @template T @param {() => T} answer */
function orNothing(answer) {
  try {
    return answer() ?? null;
  } catch {
    return null;
  }
}

connection.onInitialize(({ capabilities, initializationOptions }) => {
  client = capabilities;
  configure(initializationOptions);
  return {
    serverInfo: { name: "whilec-lsp", version },
    capabilities: {
      textDocumentSync: lsp.TextDocumentSyncKind.Incremental,
      hoverProvider: true,
      codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix, fixAll] },
      semanticTokensProvider: { legend: { tokenTypes, tokenModifiers: [] }, full: true },
    },
  };
});
connection.onDidChangeConfiguration(({ settings }) => configure(settings?.whilec));
connection.onCodeAction(codeActions);
connection.onHover(({ textDocument, position }) =>
  orNothing(() => documentAt(textDocument.uri)?.hover(position)),
);
connection.languages.semanticTokens.on(({ textDocument }) => {
  const builder = new lsp.SemanticTokensBuilder();
  orNothing(() =>
    documentAt(textDocument.uri)?.forEachColour((...token) => builder.push(...token, 0)),
  );
  return { data: builder.build().data };
});
documents.onDidChangeContent(({ document }) => checkSoon(document.uri));
documents.onDidClose(({ document }) => checkSoon(document.uri));
documents.listen(connection);
connection.listen();
