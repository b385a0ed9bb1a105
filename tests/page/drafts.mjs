// The drafts, without a browser: seeded random histories over several tabs, and the faults of storage.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Drafts } from "../../driver/page/playground/drafts/drafts.js";
import {
  hashOf,
  isWholeWork,
  readWork,
  writeWork,
} from "../../driver/page/playground/drafts/work.js";
import { generator } from "./generator.mjs";

const seeds = process.env.WHILEC_THOROUGH === "1" ? 1000 : 200;
const form = {
  source: { initial: "", pane: "source" },
  int: { initial: "checked", choices: ["checked", "big"] },
  pattern: { initial: "a*" },
  machine: { initial: "start Q", pane: "machine-section" },
};

/** As in a browser, its entries are its own properties. */
class FakeStorage {
  #room = Infinity;
  getItem(key) {
    return Object.hasOwn(this, key) ? this[key] : null;
  }
  removeItem(key) {
    delete this[key];
  }
  setItem(key, value) {
    if (this.size() - (this.getItem(key)?.length ?? -key.length) + value.length > this.#room)
      throw new DOMException("", "QuotaExceededError");
    this[key] = value;
  }
  size() {
    return Object.entries(this).flat().join("").length;
  }
  leaveRoom(room) {
    this.#room = this.size() + room;
  }
}

class Browser {
  local = new FakeStorage();
  time = 1000;
  words = 0;
  examples = ["fib", "gcd"].map((name) => ({
    view: "program",
    name,
    values: readWork(`source=//+${name}%0Askip`, form).values,
  }));

  /** A new tab, or with an earlier one's session storage, a reload of it. */
  open(session = new FakeStorage()) {
    const world = {
      local: () => this.local,
      session: () => session,
      now: () => ++this.time,
      randomWord: () => String(++this.words),
      form,
      examples: this.examples,
    };
    const tab = Object.assign(new Drafts(world, () => {}), { session });
    tab.start();
    return tab;
  }
  reload(tab) {
    return this.open(tab.session);
  }
  /** What a new tab offers. */
  kept() {
    return this.open()
      .all()
      .filter(({ key, view }) => key && view === "program")
      .map(({ values }) => values.source)
      .sort();
  }
}

const sourceOf = (tab) => tab.current.program.values.source;
const write = (tab, source, more = {}) => tab.edit("program", { source, ...more });
const openLink = (tab, link) => tab.openLink(link, () => "source,run");

// The model is a set of texts: the newest of each line of work. A tab that edits one of them replaces
// it. A tab that edits anything else, such as an example or a version that is out of date, adds one.
test("the newest text can always be had back, and no stray copy appears", () => {
  for (let seed = 0; seed < seeds; ++seed) {
    const pick = generator(seed);
    const browser = new Browser();
    const tabs = [browser.open(), browser.open()];
    /** By the key under which it is stored. */
    const newest = new Map();
    const links = ["source=write+7"];
    const log = [];
    for (let turn = 0; turn < 60; ++turn) {
      const n = pick(tabs.length);
      const tab = tabs[n];
      const listed = tab.all().filter(({ view }) => view === "program");
      const some = listed[pick(listed.length)];
      const changing = (draft, action) => {
        const { key } = draft;
        action();
        if (draft.key === key) return;
        newest.delete(key);
        newest.set(draft.key, draft.values.source);
      };
      const actions = {
        type: () => changing(tab.current.program, () => write(tab, `${sourceOf(tab)}${turn % 10}`)),
        wipe() {
          const before = { ...tab.current.program.values };
          changing(tab.current.program, () =>
            write(
              tab,
              `${String.fromCharCode(0x100 + turn)}..${String.fromCharCode(0x200 + turn)}`,
              { breakpoints: "" },
            ),
          );
          // It can be undone in a tab that is opened now. That tab has a copy of the storage.
          const copy = Object.assign(new Browser(), {
            local: Object.assign(new FakeStorage(), browser.local),
          });
          const other = copy.open();
          other.show(other.all().find(({ key }) => key === tab.current.program.key));
          other.step("program", "source", "undo");
          assert.equal(sourceOf(other), before.source, `seed ${seed}: ${log}`);
        },
        undo: () => changing(tab.current.program, () => tab.step("program", "source", "undo")),
        undoAndRedo() {
          const before = sourceOf(tab);
          if (!tab.current.program.histories.source?.done.length) return;
          for (const way of ["undo", "redo"])
            changing(tab.current.program, () => tab.step("program", "source", way));
          assert.equal(sourceOf(tab), before);
        },
        pause: () => (browser.time += 5000),
        hear: () => tab.catchUp(),
        reload() {
          tab.catchUp();
          tabs[n] = browser.reload(tab);
          assert.equal(sourceOf(tabs[n]), sourceOf(tab));
        },
        reloadUnheard: () => (tabs[n] = browser.reload(tab)),
        duplicate: () =>
          (tabs[1 - n] = browser.open(Object.assign(new FakeStorage(), tab.session))),
        example: () => tab.open(browser.examples[pick(2)]),
        show: () => some && tab.show(some),
        delete() {
          if (!some) return;
          const latest = tab.all().find(({ id, key }) => id === some.id && newest.has(key));
          newest.delete(latest?.key);
          tab.delete(some);
        },
        restore() {
          const [draft] = tab.deleted();
          if (draft) changing(Object.assign(draft, { key: undefined }), () => tab.restore(draft));
        },
        share: () => links.push(writeWork(tab.current.program)),
        link() {
          const link = links[pick(links.length)];
          const before = new Set(newest.keys());
          openLink(tab, link);
          assert.equal(sourceOf(tab), new URLSearchParams(link).get("source"));
          // To take the link's panes, a draft with the same text is saved anew.
          const gone = [...before].find((key) => browser.local.getItem(key) === null);
          if (gone) assert.equal(newest.get(gone), sourceOf(tab));
          if (gone) (newest.delete(gone), newest.set(tab.current.program.key, sourceOf(tab)));
        },
      };
      const name = ["type", "type", "hear", ...Object.keys(actions)][
        pick(Object.keys(actions).length + 3)
      ];
      log.push(`${n}:${name}`);
      actions[name]();
      assert.deepEqual(browser.kept(), [...newest.values()].sort(), `seed ${seed}: ${log}`);
      for (const each of tabs)
        assert.ok(
          each.all().filter(({ key, view }) => !key && view === "program").length <= 1,
          `seed ${seed}: ${log}`,
        );
    }
  }
});

test("a wipe in one tab can be undone in the other, with or without the stored history", () => {
  for (const losesHistory of [false, true]) {
    const browser = new Browser();
    const a = browser.open();
    write(a, "x := 1;\nwrite x", { breakpoints: "2" });
    const b = browser.open();
    write(a, "k", { breakpoints: "" });
    if (losesHistory) delete browser.local[`whilec-undo:${a.shown.id}`];
    b.catchUp();
    write(b, "kk");
    while (!sourceOf(b).includes("write") && b.shown.histories.source.done.length > 0)
      b.step("program", "source", "undo");
    assert.deepEqual([sourceOf(b), b.shown.values.breakpoints], ["x := 1;\nwrite x", "2"]);
  }
});

test("breakpoints that were set after an edit move with their lines when it is undone", () => {
  const tab = new Browser().open();
  write(tab, "a\nb\nc");
  write(tab, "new\nlines\na\nb\nc");
  tab.edit("program", { breakpoints: "2,5" });
  tab.step("program", "source", "undo");
  assert.deepEqual([sourceOf(tab), tab.shown.values.breakpoints], ["a\nb\nc", "3"]);
});

test("to undo an edit of many lines keeps their breakpoints, and those that were set since", () => {
  for (let seed = 0; seed < seeds; ++seed) {
    const pick = generator(seed);
    const lines = ["a", "b", "c", "d", "e", "f"];
    const edited = lines.flatMap((line) => [`  ${line}`, ...(pick(3) === 0 ? ["}"] : [])]);
    const marked = new Set(lines.filter(() => pick(2)));
    const numbers = (all) =>
      all.flatMap((line, i) => (marked.has(line.trim()) ? i + 1 : [])).join();
    const tab = new Browser().open();
    write(tab, lines.join("\n"), { breakpoints: numbers(lines) });
    write(tab, edited.join("\n"), { breakpoints: numbers(edited) });
    const toggled = lines[pick(lines.length - 1)];
    if (!marked.delete(toggled)) marked.add(toggled);
    tab.edit("program", { breakpoints: numbers(edited) });
    for (const [way, all] of [
      ["undo", lines],
      ["redo", edited],
    ]) {
      tab.step("program", "source", way);
      const found = tab.shown.values.breakpoints.split(",").sort((a, b) => a - b);
      assert.equal(found.join(), numbers(all), `seed ${seed}: ${way}`);
    }
  }
});

test("a draft keeps its name when it is brought back, and a file is opened once", () => {
  const browser = new Browser();
  const tab = browser.open();
  write(tab, "mine");
  tab.delete(tab.shown);
  tab.restore(tab.deleted()[0]);
  assert.equal(tab.shown.name, "fib");
  for (let n = 0; n < 3; ++n) tab.openFiles([tab.workWith("program", "fib", { source: "file" })]);
  assert.deepEqual(browser.kept(), ["file", "mine"]);
});

test("a regex's box can be undone after a reload", () => {
  const browser = new Browser();
  const before = browser.open();
  before.edit("regex", { pattern: "b" });
  before.edit("regex", { machine: "" });
  const tab = browser.reload(before);
  tab.step("regex", "pattern", "undo");
  assert.deepEqual(
    [tab.current.regex.values.pattern, tab.current.regex.values.machine],
    ["a*", ""],
  );
});

test("version 3's history still undoes and redoes", () => {
  const browser = new Browser();
  write(browser.open(), "write 12");
  const [id] = Object.keys(browser.local).filter((key) => key.startsWith("whilec-undo:"));
  const done = [
    { selectionsAfter: [] },
    { changes: [[7, "skip;", "skip"]] },
    { changes: [7, [1]] },
  ];
  browser.local[id] =
    `5 ${hashOf("write 12")} ${JSON.stringify({ done, undone: [{ changes: [8, [0, "3"]] }] })}`;
  const tab = browser.open();
  const after = (way) => (tab.step("program", "source", way), sourceOf(tab));
  assert.deepEqual(["redo", "undo", "undo", "undo"].map(after), [
    "write 123",
    "write 12",
    "write 1",
    "skip;\nskip",
  ]);
});

test("a list that is out of date opens and deletes the latest version", () => {
  const browser = new Browser();
  const a = browser.open();
  write(a, "old");
  const b = browser.open();
  b.open(browser.examples[1]);
  const listed = b.all().find(({ key }) => key);
  write(a, "new");
  b.show(listed);
  assert.equal(sourceOf(b), "new");
  write(a, "newer");
  b.delete(listed);
  assert.deepEqual(
    [browser.kept(), b.deleted().map(({ values }) => values.source)],
    [[], ["newer"]],
  );
  a.catchUp();
  assert.ok(a.warnings().isDeletedElsewhere);
  a.restore(a.shown);
  assert.deepEqual([browser.kept(), b.deleted()], [["newer"], []]);
});

test("files stay in the list, once each, and examples do not pile up", () => {
  const browser = new Browser();
  const tab = browser.open();
  const files = ["a", "b", "c"].map((name) => tab.workWith("program", name, { source: name }));
  tab.openFiles(files);
  tab.openFiles(files);
  for (const example of browser.examples) tab.open(example);
  tab.adjust("program", { panes: "tokens" });
  assert.deepEqual(
    tab
      .all()
      .filter(({ view }) => view === "program")
      .map(({ name }) => name)
      .sort(),
    ["a", "b", "c", "gcd"],
  );
  assert.deepEqual(browser.kept(), ["a", "b", "c"]);
});

test("both of two edits of one version are kept, under two names", () => {
  const browser = new Browser();
  const a = browser.open();
  write(a, "1");
  const b = browser.open();
  write(a, "2");
  write(b, "3");
  assert.match(b.notice, /Both are kept/);
  assert.deepEqual([browser.kept(), a.shown.name, b.shown.name], [["2", "3"], "fib", "fib (2)"]);
});

test("a link has its panes, and an older one opens those that hold its work", () => {
  const tab = new Browser().open();
  openLink(tab, writeWork(tab.workWith("regex", "r", { pattern: "b", panes: "der-section" })));
  assert.equal(tab.shown.values.panes, "der-section");
  openLink(tab, "view=regex&pattern=c&machine=start+P&text=");
  assert.match(tab.shown.values.panes, /machine-section/);
});

test("a link that is cut anywhere says so", () => {
  const tab = new Browser().open();
  const link = writeWork(tab.workWith("program", "p", { source: 'write "<&#% +*_é."' }));
  for (let n = 0; n < link.length - "end".length; ++n) assert.ok(!isWholeWork(link.slice(0, n)));
  openLink(tab, link.slice(0, -20));
  assert.match(tab.notice, /cut short/);
  openLink(tab, `${link}).`);
  assert.deepEqual([tab.notice, sourceOf(tab)], ["", 'write "<&#% +*_é."']);
});

test("in a full storage, undo gives way, and then the work waits for room", () => {
  const browser = new Browser();
  let tab = browser.open();
  write(tab, "1");
  browser.local.leaveRoom(100);
  write(tab, "12");
  assert.deepEqual([tab.warnings().trouble, browser.kept()], [undefined, ["12"]]);
  write(tab, "3".repeat(5000));
  tab.open(browser.examples[1]);
  tab = browser.reload(tab);
  assert.deepEqual([tab.warnings().trouble, browser.kept()], ["full", ["12"]]);
  browser.local.leaveRoom(Infinity);
  assert.deepEqual(
    [browser.reload(tab).warnings().trouble, browser.kept()],
    [undefined, ["3".repeat(5000)]],
  );
});

test("what can be read of damaged work is in the list", () => {
  const browser = new Browser();
  const tab = browser.open();
  write(tab, "write 1; write 2");
  browser.local[tab.shown.key] = browser.local[tab.shown.key].split("%3B")[0];
  browser.local["whilec-draft:x"] = "{junk";
  const fresh = browser.open(Object.assign(new FakeStorage(), { "whilec-tab": '{"drafts": [7]}' }));
  assert.deepEqual([fresh.warnings().damaged.length, browser.kept()], [2, ["write 1", "{junk"]]);
  browser.reload(tab); // it has a whole copy
  assert.deepEqual(browser.kept(), ["write 1; write 2", "{junk"]);
});
