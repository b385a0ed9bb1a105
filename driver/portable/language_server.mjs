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
import { codeActionKinds, codeActions } from "./code_actions.mjs";
import { Document, tokenTypes } from "./document.mjs";

/** @type {{version: string}} */
const { version } = JSON.parse(readFileSync(join(__dirname, "package.json"), "utf8"));
const usage = "Usage: whilec-lsp --stdio\nThe language server for While. An editor starts it.\n";
const applyEdit = "whilec.applyEdit"; // a command, for a client that takes no code action literals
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
let defaultMode = mode; // for when there is no setting
let isShutDown = false;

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
  const wanted = settings?.int ?? defaultMode;
  if (wanted === mode) return;
  if (typeof wanted === "string" && modes.includes(wanted)) mode = wanted;
  else
    connection.sendNotification(lsp.ShowMessageNotification.type, {
      type: lsp.MessageType.Warning,
      message: `whilec.int must be one of ${modes.join(", ")}`,
    });
  for (const uri of documents.keys()) checkSoon(uri);
}

/** A client that can be asked need not send its settings when they change. @param {{whilec?: {int?: unknown}} | null} [sent] */
function settingsChanged(sent) {
  if (!client.workspace?.configuration) return configure(sent?.whilec);
  connection.workspace.getConfiguration("whilec").then(configure, () => configure(sent?.whilec));
}

/** With the version, an editor refuses edits for a text that has changed. @param {string} uri @param {lsp.TextEdit[]} edits @returns {lsp.WorkspaceEdit} */
function editOf(uri, edits) {
  if (!client.workspace?.workspaceEdit?.documentChanges) return { changes: { [uri]: edits } };
  const textDocument = { uri, version: documents.get(uri)?.version ?? null };
  return { documentChanges: [{ textDocument, edits }] };
}

const takesLiterals = () => Boolean(client.textDocument?.codeAction?.codeActionLiteralSupport);

/** @param {lsp.CodeActionParams} request @returns {lsp.CodeAction[] | lsp.Command[]} */
function offerFixes(request) {
  const { uri } = request.textDocument;
  const document = documentAt(uri);
  const actions = document ? codeActions(document, request, (edits) => editOf(uri, edits)) : [];
  if (takesLiterals()) return actions;
  if (!client.workspace?.applyEdit) return [];
  return actions.map(({ title, edit }) => ({ title, command: applyEdit, arguments: [edit] }));
}

/** @param {lsp.ExecuteCommandParams} request */
async function executeCommand({ command, arguments: [edit] = [] }) {
  if (command !== applyEdit || !edit)
    throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, `expected ${applyEdit} and an edit`);
  await connection.workspace.applyEdit({ edit });
}

/** After `shutdown`, every request is refused. @template {unknown[]} P, R @param {(...params: P) => R} handler */
const untilShutdown =
  (handler) =>
  (/** @type {P} */ ...params) => {
    if (isShutDown)
      throw new lsp.ResponseError(lsp.ErrorCodes.InvalidRequest, "the server has been shut down");
    return handler(...params);
  };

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
  defaultMode = mode;
  return {
    serverInfo: { name: "whilec-lsp", version },
    capabilities: {
      textDocumentSync: lsp.TextDocumentSyncKind.Incremental,
      hoverProvider: true,
      documentFormattingProvider: true,
      codeActionProvider: takesLiterals() ? { codeActionKinds } : true,
      executeCommandProvider: takesLiterals() ? undefined : { commands: [applyEdit] },
      semanticTokensProvider: { legend: { tokenTypes, tokenModifiers: [] }, full: true },
    },
  };
});
connection.onInitialized(() => {
  // Some clients tell of changes only if they are asked to. One that refuses still works.
  if (client.workspace?.didChangeConfiguration?.dynamicRegistration)
    connection.client
      .register(lsp.DidChangeConfigurationNotification.type, { section: "whilec" })
      .catch(() => {});
  settingsChanged();
});
connection.onDidChangeConfiguration(({ settings }) => settingsChanged(settings));
connection.onCodeAction(untilShutdown(offerFixes));
connection.onExecuteCommand(untilShutdown(executeCommand));
connection.onDocumentFormatting(
  untilShutdown(({ textDocument }) => orNothing(() => documentAt(textDocument.uri)?.formatting())),
);
connection.onHover(
  untilShutdown(({ textDocument, position }) =>
    orNothing(() => documentAt(textDocument.uri)?.hover(position)),
  ),
);
connection.languages.semanticTokens.on(
  untilShutdown(({ textDocument }) => {
    const builder = new lsp.SemanticTokensBuilder();
    orNothing(() =>
      documentAt(textDocument.uri)?.forEachColour((...token) => builder.push(...token, 0)),
    );
    return { data: builder.build().data };
  }),
);
connection.onRequest(
  "whilec/tokens",
  untilShutdown((/** @type {{textDocument: lsp.TextDocumentIdentifier}} */ { textDocument }) =>
    orNothing(() => documentAt(textDocument.uri)?.tokenList()),
  ),
);
connection.onRequest(
  untilShutdown((method) => {
    throw new lsp.ResponseError(lsp.ErrorCodes.MethodNotFound, `there is no method ${method}`);
  }),
);
connection.onShutdown(
  untilShutdown(() => {
    isShutDown = true;
    checksDue.forEach(clearTimeout);
  }),
);
documents.onDidChangeContent(({ document }) => checkSoon(document.uri));
documents.onDidClose(({ document }) => checkSoon(document.uri));
documents.listen(connection);
connection.listen();
