// @ts-check
// The VS Code extension. It runs the npm package's own scripts, on the Node inside VS Code.
import { spawn } from "node:child_process";
import { basename, join } from "node:path";
import process from "node:process";
import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node.js";
import { ProgramTerminal } from "./terminal.mjs";

/** Each is a view beside the program, which follows its edits and the settings. */
const views = [
  { command: "whilec.showTokens", scheme: "while-tokens", suffix: "tokens", textOf: tokensOf },
  { command: "whilec.showIr", scheme: "while-ir", suffix: "ll", textOf: irOf },
];

/** @type {LanguageClient | undefined} */
let client;
/** @type {vscode.Terminal | undefined} */
let lastRun;
let latestIr = Promise.resolve("");
/** @type {Map<string, Promise<string>>} by the source's URI */
const waitingIr = new Map();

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

/** @param {vscode.TextDocument} source @returns {Promise<string>} */
async function tokensOf(source) {
  const textDocument = { uri: source.uri.toString() };
  return (await client?.sendRequest("whilec/tokens", { textDocument })) ?? "";
}

/** In a process of its own, so that the language server never waits for LLVM. @param {vscode.TextDocument} source @returns {Promise<string>} */
function irOf(source) {
  const make = () =>
    new Promise((/** @type {(text: string) => void} */ resolve) => {
      const whilec = startWhilec(
        ["--emit=llvm", "-O0", "-w", `--int=${integerMode()}`, "-"],
        __dirname,
      );
      let text = "";
      for (const stream of [whilec.stdout, whilec.stderr])
        stream.setEncoding("utf8").on("data", (part) => (text += part));
      whilec.stdin.on("error", () => {}).end(source.getText());
      whilec.on("error", ({ message }) => resolve(message)).on("close", () => resolve(text));
    });
  // One runs at a time, and the keystrokes that come meanwhile share the next.
  const uri = source.uri.toString();
  const next = waitingIr.get(uri) ?? latestIr.then(() => (waitingIr.delete(uri), make()));
  if (!waitingIr.has(uri)) waitingIr.set(uri, (latestIr = next));
  return next;
}

/** Its query names the source. @param {typeof views[0]} view @param {vscode.TextDocument} source */
const uriOf = ({ scheme, suffix }, source) =>
  vscode.Uri.from({
    scheme,
    path: `/${basename(source.fileName)}.${suffix}`,
    query: source.uri.toString(),
  });

/** @param {vscode.ExtensionContext} context */
export async function activate({ subscriptions }) {
  subscriptions.push(vscode.commands.registerTextEditorCommand("whilec.run", run));
  for (const view of views) {
    /** @type {vscode.EventEmitter<vscode.Uri>} */
    const changes = new vscode.EventEmitter();
    // VS Code asks again only for a view that is open.
    const refresh = (/** @type {vscode.TextDocument} */ source) => {
      if (source.languageId === "while") changes.fire(uriOf(view, source));
    };
    subscriptions.push(
      changes,
      vscode.workspace.registerTextDocumentContentProvider(view.scheme, {
        onDidChange: changes.event,
        provideTextDocumentContent: async (uri) =>
          view.textOf(await vscode.workspace.openTextDocument(vscode.Uri.parse(uri.query))),
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => refresh(document)),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration("whilec")) vscode.workspace.textDocuments.forEach(refresh);
      }),
      vscode.commands.registerTextEditorCommand(view.command, ({ document }) =>
        vscode.window.showTextDocument(uriOf(view, document), {
          viewColumn: vscode.ViewColumn.Beside,
          preserveFocus: true,
        }),
      ),
    );
  }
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
