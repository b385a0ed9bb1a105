// @ts-check
// The VS Code extension. It runs the npm package's own scripts, on the Node inside VS Code.
import { spawn } from "node:child_process";
import { basename, join } from "node:path";
import process from "node:process";
import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node.js";
import { ProgramTerminal } from "./terminal.mjs";

const tokensScheme = "while-tokens";

/** @type {LanguageClient | undefined} */
let client;
/** @type {vscode.Terminal | undefined} */
let lastRun;

const integerMode = () => vscode.workspace.getConfiguration("whilec").get("int", "checked");

/** @param {string[]} words @param {string} cwd */
const startWhilec = (words, cwd) =>
  spawn(process.execPath, [join(__dirname, "whilec.js"), ...words], {
    cwd,
    env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" },
  });

/** Runs the text as it is in the editor, saved or not. @param {vscode.TextEditor} editor */
function run({ document }) {
  const name = basename(document.fileName);
  const words = ["--run", `--int=${integerMode()}`, "--color=always", "--", name];
  const pty = new ProgramTerminal(name, document.getText(), (folder) => startWhilec(words, folder));
  lastRun?.dispose();
  lastRun = vscode.window.createTerminal({ name: `Run ${name}`, pty });
  lastRun.show();
}

/** @param {vscode.Uri} uri whose query names the source @returns {Promise<string>} */
async function tokensAt(uri) {
  const source = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri.query));
  const textDocument = { uri: source.uri.toString() };
  return (await client?.sendRequest("whilec/tokens", { textDocument })) ?? "";
}

/** @param {vscode.TextDocument} source */
const tokensUriOf = (source) =>
  vscode.Uri.from({
    scheme: tokensScheme,
    path: `/${basename(source.fileName)}.tokens`,
    query: source.uri.toString(),
  });

/** @param {vscode.ExtensionContext} context */
export async function activate({ subscriptions }) {
  /** @type {vscode.EventEmitter<vscode.Uri>} */
  const changes = new vscode.EventEmitter();
  subscriptions.push(
    changes,
    vscode.workspace.registerTextDocumentContentProvider(tokensScheme, {
      onDidChange: changes.event,
      provideTextDocumentContent: tokensAt,
    }),
    // The list follows its source. VS Code asks again only for one that is open.
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document.languageId === "while") changes.fire(tokensUriOf(document));
    }),
    vscode.commands.registerTextEditorCommand("whilec.run", run),
    vscode.commands.registerTextEditorCommand("whilec.showTokens", ({ document }) =>
      vscode.window.showTextDocument(tokensUriOf(document), {
        viewColumn: vscode.ViewColumn.Beside,
        preserveFocus: true,
      }),
    ),
  );
  client = new LanguageClient(
    "whilec",
    "While",
    { module: join(__dirname, "whilec-lsp.js"), transport: TransportKind.stdio },
    {
      documentSelector: [{ language: "while" }],
      initializationOptions: () => ({ int: integerMode() }),
    },
  );
  await client.start();
}

export function deactivate() {
  lastRun?.dispose();
  return client?.stop();
}
