// As much of the `vscode` module and of the language client as the extension uses.
import { spawn } from "node:child_process";
import process from "node:process";
import lsp from "vscode-languageserver-protocol/node.js";

class EventEmitter {
  #listeners = [];
  event = (listener) => this.#listeners.push(listener);
  fire(value) {
    for (const listener of this.#listeners) listener(value);
  }
}

/** What the extension has registered and opened, and what the test has set up for it. */
export const editor = {
  commands: {},
  providers: {},
  terminals: [],
  documents: {},
  settings: {},
  changes: new EventEmitter(),
  settingChanges: new EventEmitter(),
  isBusy: false, // then its terminals do not answer
};

const uriOf = (parts) => ({ ...parts, toString: () => parts.text ?? JSON.stringify(parts) });

export const vscode = {
  EventEmitter,
  Uri: { from: uriOf, parse: (text) => uriOf({ text }) },
  ViewColumn: { Beside: -2 },
  commands: { registerTextEditorCommand: (name, action) => (editor.commands[name] = action) },
  window: {
    createTerminal({ pty }) {
      const terminal = { pty, screen: "", show: () => pty.open(), dispose: () => pty.close() };
      pty.onDidWrite((text) => {
        terminal.screen += text;
        if (text.includes("\x1b[5n") && !editor.isBusy) pty.handleInput("\x1b[0n");
      });
      editor.terminals.push(terminal);
      return terminal;
    },
    showTextDocument: (uri) => editor.providers[uri.scheme].provideTextDocumentContent(uri),
  },
  workspace: {
    getConfiguration: () => ({ get: (name, fallback) => editor.settings[name] ?? fallback }),
    onDidChangeTextDocument: editor.changes.event,
    onDidChangeConfiguration: editor.settingChanges.event,
    get textDocuments() {
      return Object.values(editor.documents);
    },
    openTextDocument: async (uri) => editor.documents[uri.toString()],
    registerTextDocumentContentProvider: (scheme, provider) =>
      (editor.providers[scheme] = provider),
  },
};

/** It talks to the real server. */
class LanguageClient {
  constructor(_id, _name, { module }) {
    this.server = spawn(process.execPath, [module, "--stdio"]);
    this.connection = lsp.createProtocolConnection(this.server.stdout, this.server.stdin);
  }
  start() {
    this.connection.listen();
    return this.connection.sendRequest("initialize", { processId: null, capabilities: {} });
  }
  async sendRequest(method, params) {
    const { uri } = params.textDocument;
    const text = editor.documents[uri].getText();
    await this.connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "while", version: 1, text },
    });
    return this.connection.sendRequest(method, params);
  }
  stop() {
    this.connection.dispose();
    this.server.kill();
  }
}

export const languageClient = { LanguageClient, TransportKind: { stdio: 0 } };
