// The installed whilec-lsp, through the client's side of Microsoft's protocol library.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { EventEmitter, on } from "node:events";
import process from "node:process";
import test from "node:test";
import lsp from "vscode-languageserver-protocol/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";

const uri = "file:///C%3a/My%20Pr%c3%b6gs/a.while"; // not as a library would write it
const textDocument = { uri };
const everywhere = lsp.Range.create(0, 0, 999, 0);

const literals = {
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
};

async function open(t, text, initializationOptions, capabilities = literals) {
  const server = spawn(`${process.env.WHILEC_PORTABLE_BIN}/whilec-lsp`, ["--stdio"]);
  const connection = lsp.createProtocolConnection(server.stdout, server.stdin);
  t.after(() => (connection.dispose(), server.kill()));
  const events = new EventEmitter();
  const published = on(events, "published", { signal: AbortSignal.timeout(60_000) });
  connection.onNotification("textDocument/publishDiagnostics", (p) => events.emit("published", p));
  connection.listen();
  const ask = (method, more) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument, ...more });
  const start = { processId: null, rootUri: null, capabilities, initializationOptions };
  const abilities = (await connection.sendRequest("initialize", start)).capabilities;
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "while", version: 1, text },
  });
  const document = TextDocument.create(uri, "while", 1, text);
  return {
    server,
    connection,
    abilities,
    ask,
    document,
    next: async () => (await published.next()).value[0],
    actions: (only, range = everywhere) =>
      ask("codeAction", { range, context: { diagnostics: [], only } }),
    applied: ({ edit }) => TextDocument.applyEdits(document, edit.changes[uri]),
  };
}

test("places count UTF-16 units, with any line end", async (t) => {
  for (const [start, end] of [
    ["", "\n"],
    ["", "\r\n"],
    ["\ufeff", "\r"],
  ]) {
    const { next } = await open(t, `${start}// é${end}write "😀é"; write zork${end}`);
    const published = await next();
    assert.deepEqual([published.uri, published.version], [uri, 1]);
    const [{ range, severity, code }] = published.diagnostics;
    assert.deepEqual([range, severity], [lsp.Range.create(1, 19, 1, 23), 1]);
    assert.match(code, /^[a-z-]+$/);
  }
});

test("only safe fixes are preferred, or part of fix all", async (t) => {
  const text = "// 😀\r\nx := 1\r\ncount = 2;\r\nwrite cuont + x + count\r\n";
  const { actions, applied } = await open(t, text);
  const fixes = await actions(["quickfix"]);
  assert.deepEqual(
    fixes.map(({ isPreferred }) => isPreferred),
    [true, true, false],
  );
  assert.equal(applied(fixes[2]), text.replace("cuont", "count"));
  const [all, ...others] = await actions(["source.fixAll"]);
  assert.equal(applied(all), text.replace("1", "1;").replace(" = ", " := "));
  assert.deepEqual(others, []);
  assert.equal((await actions(["quickfix"], lsp.Range.create(1, 6, 1, 6))).length, 1);
});

test("a fix keeps the document's line ends, and names its version", async (t) => {
  const capabilities = { ...literals, workspace: { workspaceEdit: { documentChanges: true } } };
  const { actions, document } = await open(
    t,
    "x := 1;\r\nif x > 0 then {\r\n  write x\r\n",
    {},
    capabilities,
  );
  const [{ textDocument, edits }] = (await actions(["quickfix"]))[0].edit.documentChanges;
  assert.deepEqual(textDocument, { uri, version: 1 });
  assert.match(TextDocument.applyEdits(document, edits), /^([^\r\n]|\r\n)*\}(\r\n)?$/);
});

test("colours come line by line", async (t) => {
  const { ask, abilities, document } = await open(t, '/* 😀\r\n\r\n b */ write "é"; x += 12 @');
  const { data } = await ask("semanticTokens/full");
  const found = [];
  for (let [i, line, column] = [0, 0, 0]; i < data.length; i += 5) {
    [line, column] = [line + data[i], (data[i] ? 0 : column) + data[i + 1]];
    const text = document.getText(lsp.Range.create(line, column, line, column + data[i + 2]));
    found.push(`${abilities.semanticTokensProvider.legend.tokenTypes[data[i + 3]]} ${text}`);
  }
  assert.equal(
    found.join(),
    'comment /* 😀,comment  b */,keyword write,string "é",variable x,operator +=,number 12',
  );
});

test("formatting changes only blanks, and leaves evidence alone", async (t) => {
  const format = async (text) =>
    (await open(t, text)).ask("formatting", { options: { tabSize: 8, insertSpaces: true } });
  const at = { line: 1, character: 0 };
  assert.deepEqual(await format("while true do {\r\nbreak\r\n}"), [
    { range: { start: at, end: at }, newText: "  " },
  ]);
  assert.deepEqual(await format("while true do\n    skip;\n    break"), []);
  assert.deepEqual(await format("x:=  "), []);
});

test("hover gives a variable's range at that place", async (t) => {
  const { ask } = await open(
    t,
    "new(a[10]);\r\nfor i := 0 upto 9 do { a[i] := i; x := i * 2; x += 1 }",
  );
  const at = async (character) =>
    (await ask("hover", { position: { line: 1, character } }))?.contents.value;
  assert.equal(await at(31), "i in 0..9");
  assert.equal(await at(46), "x in 0..18; now x in 1..19");
  assert.match(await at(23), /^size of a = 10/);
  assert.equal(await at(32), "i in 0..9");
  assert.equal(await at(1), undefined);
});

test("the integers are a setting", async (t) => {
  const { next, connection } = await open(t, "write 99999999999999999999", { int: "big" });
  assert.deepEqual((await next()).diagnostics, []);
  connection.sendNotification("workspace/didChangeConfiguration", {
    settings: { whilec: { int: "checked" } },
  });
  assert.equal((await next()).diagnostics.length, 1);
});

test("the setting is pulled if it can be, and may be removed", async (t) => {
  const capabilities = { workspace: { configuration: true } };
  const { next, connection } = await open(t, "write 99999999999999999999", {}, capabilities);
  const [{ message }] = (await next()).diagnostics;
  assert.match(message, /"big" in the setting whilec.int/);
  let setting = { int: "big" };
  connection.onRequest("workspace/configuration", ({ items }) => items.map(() => setting));
  connection.sendNotification("initialized", {});
  assert.deepEqual((await next()).diagnostics, []);
  setting = null;
  connection.sendNotification("workspace/didChangeConfiguration", { settings: null });
  assert.equal((await next()).diagnostics.length, 1);
});

test("fixes are offered on their whole line, and fix all only there or when asked for", async (t) => {
  const { actions } = await open(t, "x := 1\nwrite x;\nwrite x");
  const titles = async (line, only) =>
    (await actions(only, lsp.Range.create(line, 0, line, 0))).map(({ title }) => title);
  assert.deepEqual(await titles(0), ["Add `;` here", "Make every safe fix"]);
  assert.deepEqual(await titles(2), []);
  assert.deepEqual(await titles(2, ["source"]), ["Make every safe fix"]);
});

test("a guess with two readings is two fixes", async (t) => {
  const { actions, applied } = await open(t, "read a; write (a + 1 / 2");
  const fixes = await actions();
  assert.deepEqual(fixes.map(applied), ["read a; write (a + 1 / 2)", "read a; write (a + 1) / 2"]);
  assert.equal(fixes[1].title, "Did you mean `write (a + 1) / 2`?");
});

test("a client that takes no literals gets commands", async (t) => {
  const capabilities = { workspace: { applyEdit: true } };
  const { actions, applied, abilities, connection } = await open(t, "x = 1", {}, capabilities);
  assert.equal(abilities.codeActionProvider, true);
  let result;
  connection.onRequest("workspace/applyEdit", (p) => ((result = applied(p)), { applied: true }));
  await connection.sendRequest("workspace/executeCommand", (await actions())[0]);
  assert.equal(result, "x := 1");
  assert.deepEqual(await (await open(t, "x = 1", {}, {})).actions(), []);
});

test("an old answer never follows a newer one, and closing clears them", async (t) => {
  const { next, connection } = await open(t, "write y");
  for (let version = 2; version <= 40; ++version) {
    const contentChanges = [
      { text: version < 40 ? "x := y;\n".repeat(50 * (40 - version)) : "write 1" },
    ];
    await connection.sendNotification("textDocument/didChange", {
      textDocument: { uri, version },
      contentChanges,
    });
    await new Promise((resolve) => setTimeout(resolve, version % 5 === 0 ? 50 : 0));
  }
  let last = { version: 0 };
  while (last.version < 40) {
    const published = await next();
    assert.ok(published.version > last.version);
    last = published;
  }
  assert.deepEqual(last.diagnostics, []);
  connection.sendNotification("textDocument/didClose", { textDocument });
  assert.deepEqual(await next(), { uri, diagnostics: [] });
});

test("a text that is no program gets a diagnostic, and the server ends when told", async (t) => {
  const { next, ask, connection, server } = await open(t, "\0\x01\x02\x03\x04\ud800");
  assert.match((await next()).diagnostics[0].message, /binary file/);
  assert.deepEqual(await ask("semanticTokens/full"), { data: [] });
  assert.equal(await ask("hover", { position: { line: 7, character: 7 } }), null);
  await connection.sendRequest("shutdown");
  for (const method of ["hover", "codeAction", "semanticTokens/full", "unknown"])
    await assert.rejects(ask(method), { code: lsp.ErrorCodes.InvalidRequest });
  connection.sendNotification("exit");
  assert.equal(await new Promise((resolve) => server.on("exit", resolve)), 0);
});
