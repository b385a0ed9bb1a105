// The extension's own code, against a stand-in for VS Code, with the installed whilec and whilec-lsp.
import assert from "node:assert/strict";
import { readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import process from "node:process";
import test, { after } from "node:test";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { compileFunction } from "node:vm";
import { buildSync } from "esbuild";
import { editor, languageClient, vscode } from "./vscode_stand_in.mjs";

const pathOf = (name) =>
  fileURLToPath(new URL(`../../driver/portable/extension/${name}`, import.meta.url));
const standIns = { vscode, "vscode-languageclient/node.js": languageClient };
const [{ text: bundle }] = buildSync({
  entryPoints: [pathOf("extension.mjs")],
  bundle: true,
  platform: "node",
  external: Object.keys(standIns),
  write: false,
}).outputFiles;
const extension = {};
compileFunction(bundle, ["module", "require", "__dirname"])(
  extension,
  (name) => standIns[name] ?? createRequire(import.meta.url)(name),
  dirname(realpathSync(`${process.env.WHILEC_PORTABLE_BIN}/whilec`)),
);
await extension.exports.activate({ subscriptions: [] });
after(extension.exports.deactivate);

function documentOf(text) {
  const uri = vscode.Uri.parse("file:///my%20work/a.while");
  const document = { uri, fileName: "/my work/a.while", languageId: "while", getText: () => text };
  return (editor.documents[uri.toString()] = document);
}

function run(text) {
  editor.commands["whilec.run"]({ document: documentOf(text) });
  return editor.terminals.at(-1);
}

async function screenWith(terminal, pattern) {
  const screen = () => stripVTControlCharacters(terminal.screen).replaceAll("\r\n", "\n");
  for (let tries = 0; !pattern.test(screen()) && tries < 3000; ++tries) await setTimeout(20);
  assert.match(screen(), pattern);
  return screen();
}

test("a program that waits says so, and takes an edited line", async () => {
  const terminal = run("read n; write n * 2");
  assert.match(terminal.screen, /Type any input here/);
  terminal.pty.handleInput("29\x7f1\r");
  await screenWith(terminal, /\n42\n\nFinished/);
});

test("a warning comes first and a run-time error last, however long the output", async () => {
  const terminal = run(
    "unused := 1; for i := 1 upto 100000 do write i; write 9223372036854775807 + i",
  );
  const screen = await screenWith(terminal, /Failed with status 3/);
  assert.match(screen, /\n100000\n.*runtime error: .*\n\n.*the setting whilec.int.*\nFailed/);
  assert.ok(screen.indexOf("warning") < screen.indexOf("\n1\n"));
});

test("Ctrl-C stops a run, and Ctrl-D ends its input", async () => {
  const endless = run("while true do skip");
  endless.pty.handleInput("\x03");
  await screenWith(endless, /Stopped/);
  const reading = run("read n; write n");
  reading.pty.handleInput("\x04");
  await screenWith(reading, /runtime error/);
});

test("an endless run waits for the screen", async () => {
  editor.isBusy = true;
  const terminal = run("while true do write 1");
  await screenWith(terminal, /\n1\n/);
  await setTimeout(300);
  assert.ok(terminal.screen.endsWith("\x1b[5n"));
  editor.isBusy = false;
  const shown = terminal.screen.length;
  terminal.pty.handleInput("\x03");
  await screenWith(terminal, /Stopped/);
  assert.ok(terminal.screen.length < shown + 100);
});

test("Run follows the setting", async () => {
  editor.settings.int = "big";
  await screenWith(run("write 99999999999999999999 + 1"), /\n100000000000000000000\n/);
});

test("Show Tokens asks the server, and follows the edits", async () => {
  const document = documentOf("x := 1");
  assert.match(await editor.commands["whilec.showTokens"]({ document }), /1:3 .*:=/);
  const provider = editor.providers["while-tokens"];
  const changed = new Promise((resolve) => provider.onDidChange(resolve));
  editor.changes.fire({ document: documentOf("skip") });
  assert.match(await provider.provideTextDocumentContent(await changed), /^1:1 .*skip/);
});

test("Show LLVM IR follows the edits, and the setting", async () => {
  editor.settings.int = "wrap32";
  const document = documentOf("read x; write x * 1234");
  assert.match(await editor.commands["whilec.showIr"]({ document }), /mul i32 .*, 1234/);
  const provider = editor.providers["while-ir"];
  const reset = new Promise((resolve) => provider.onDidChange(resolve));
  editor.settings.int = "wrap64";
  editor.settingChanges.fire({ affectsConfiguration: (section) => section === "whilec" });
  assert.match(await provider.provideTextDocumentContent(await reset), /mul i64 .*, 1234/);
  const changed = new Promise((resolve) => provider.onDidChange(resolve));
  editor.changes.fire({ document: documentOf("write (") });
  assert.match(await provider.provideTextDocumentContent(await changed), /1:8: error/);
});

test("each command and key of the manifest is registered", () => {
  const { commands, keybindings } = JSON.parse(readFileSync(pathOf("manifest.json"))).contributes;
  for (const { command } of [...commands, ...keybindings]) assert.ok(editor.commands[command]);
});
