// @ts-check
// The editor, and the panes that follow it.
import { byId, field, make } from "../dom.js";
import { arrange } from "../layout.js";
import { lexerPanel } from "../lexer.js";
import {
  drawStalePanes,
  light,
  litItem,
  page,
  showFront,
  showStages,
  stages,
  whileThereAreErrors,
} from "../main.js";
import { drawDiagnostic, ruleOf } from "../panes.js";
import { stageDrawers } from "../stages.js";
import { workEdited } from "./drafts.js";
import { coalesced, Engine } from "./engine.js";
import { resetRun } from "./runner.js";
import { inPageWords } from "./wording.js";
import { workWith } from "./work.js";

export const programName = "program.while";
const analyser = new Engine();
/** @type {ReturnType<typeof editorModule.createEditor>} */
export let editor;
/** @type {Example[]} */
export const examples = [];
/** @type {string | undefined} the text that the panes show */
let analysedText;

export const { positionsIn } = editorModule;
let positionOf = positionsIn("");

/** @param {number} position */
const tokenAt = (position) =>
  page?.tokens.findLastIndex(({ begin }) => positionOf(begin) <= position) ?? -1;

/** The editor stands in for the source pane. @param {Pane} pane */
export function createSourcePane(pane) {
  let isLit = false;
  pane.view.removeAttribute("role");
  pane.view.removeAttribute("tabindex");
  pane.own = {
    draw: () => page.tokens.map((_, token) => ({ elements: [], token })),
    light(exact, within, reveal) {
      if (!isLit && exact.length + within.length === 0) return;
      isLit = exact.length + within.length > 0;
      /** @param {Item[]} items @param {string} className */
      const spanOf = (items, className) => {
        const [first, last] = [items[0], items.at(-1)].map(
          (item) => page.tokens[item?.token ?? -1],
        );
        return first
          ? [{ from: positionOf(first.begin), to: positionOf(last.end), className }]
          : [];
      };
      editor.mark("light", [...spanOf(exact, "exact"), ...spanOf(within, "within")], reveal);
    },
  };
  editor = editorModule.createEditor(pane.view, {
    edited() {
      workEdited("program");
      programChanged();
    },
    toggled: () => workEdited("program"),
    moved: followCursor,
    pointed(at) {
      const item =
        at === null || editor.text() !== analysedText ? undefined : pane.items[tokenAt(at)];
      if (item && item !== litItem && ruleOf(page.tokens[item.token ?? 0]).record !== "w")
        light({ pane, item });
    },
  });
}

/** @param {Message[]} messages @param {string} text what they are about */
function showMessages(messages, text) {
  const fix = (/** @type {Pick<Message, "edits">} */ { edits }) => {
    if (editor.text() === text)
      editor.edit(
        edits.map(({ begin, end, text: insert }) => ({
          from: positionOf(begin),
          to: positionOf(end),
          insert,
        })),
      );
  };
  /** @param {Message} message */
  const actionsOf = (message) => {
    const { rival } = message;
    if (rival)
      return [
        { name: "The first?", apply: () => fix(message) },
        { name: "The second?", apply: () => fix(rival) },
      ];
    const name = message.fix === "safe" ? "Fix" : "Try it?";
    return message.fix ? [{ name, apply: () => fix(message) }] : [];
  };
  editor.showDiagnostics(
    messages.map((message) => ({
      from: positionOf(message.begin),
      to: positionOf(message.end),
      severity: message.severity === "note" ? "info" : message.severity,
      message: message.fix === "guess" ? `${message.message}; ${message.help}` : message.message,
      actions: actionsOf(message),
    })),
  );
  byId("messages").replaceChildren(
    ...messages.map((message) => {
      const box = drawDiagnostic(message);
      const buttons = actionsOf(message).map(({ name, apply }) =>
        Object.assign(make("button", "fix", name), { onclick: apply }),
      );
      box.prepend(make("span", "fixes", ...buttons));
      box.addEventListener("click", (/** @type {Event} */ { target }) => {
        if (!(target instanceof HTMLButtonElement)) editor.goTo(positionOf(message.begin));
      });
      return box;
    }),
  );
}

const analyse = coalesced(async () => {
  const [text, integers, start] = [editor.text(), field("int").value, performance.now()];
  const answer = await analyser.ask(["analyse", programName, text, integers]);
  if (text !== editor.text()) return; // another run is due
  if (answer.status !== 0)
    return byId("messages").replaceChildren(make("div", "diagnostic error", answer.err));
  const { front, colours } = /** @type {Analysis} */ (JSON.parse(answer.out));
  for (const each of front.diagnostics)
    [each.message, each.help] = [each.message, each.help].map(inPageWords);
  showFront(front);
  [analysedText, positionOf] = [text, positionsIn(text)];

  const marks = [];
  for (let i = 0; i < colours.length; i += 2) {
    const className = front.rules[colours[i]].record;
    if (["k", "o", "n", "str", "c", "err"].includes(className))
      marks.push({
        from: positionOf(colours[i - 1] ?? 0),
        to: positionOf(colours[i + 1]),
        className,
      });
  }
  findStages(text, integers);
  editor.mark("colours", marks);
  showMessages(front.diagnostics, text);
  await followCursor();
  performance.clearMeasures("analyse");
  performance.measure("analyse", { start });
});

/**
 * LLVM cannot run in a browser. Without it, its panes give their room to the others.
 * @param {boolean} hasLlvm
 */
function offerLlvm(hasLlvm) {
  if (byId("no-llvm").hidden === hasLlvm) return;
  byId("no-llvm").hidden = hasLlvm;
  for (const id of Object.keys(stageDrawers)) {
    byId(id).classList.toggle("unavailable", !hasLlvm);
    byId(id).classList.remove("enlarged");
    byId(`show-${id}`).hidden = !hasLlvm;
  }
  arrange();
}

let compileTimer = 0;

/** @param {string} text @param {string} integers */
function findStages(text, integers) {
  clearTimeout(compileTimer);
  const example = examples.find((each) => each.source === text && each.integers === integers);
  const isServed = "served" in document.documentElement.dataset;
  const isComing = Boolean(page.ranges) && !example && isServed;
  document.body.classList.toggle("compiling", isComing);
  offerLlvm(isServed || Boolean(example));
  if (!isComing) return showStages(example?.stages ?? whileThereAreErrors);
  if (typeof stages === "object")
    drawStalePanes(); // the last ones stay, faded
  else showStages("Compiling…");
  compileTimer = window.setTimeout(compile, 150);
}

const compile = coalesced(async () => {
  const [body, integers] = [analysedText, field("int").value];
  const latest = await fetch(`compile?int=${integers}`, { method: "POST", body })
    .then((response) => (response.ok ? response.json() : response.text()))
    .catch(() => "whilec-playground does not answer. Start it again to see this stage.");
  if (body !== analysedText || integers !== field("int").value) return;
  document.body.classList.remove("compiling");
  showStages(latest);
});

/** @param {Token | undefined} token @param {boolean} isBeingTyped */
export async function tellStory(token, isBeingTyped) {
  if (!token || analysedText === undefined) return lexerPanel.close();
  const [from, to] = [positionOf(token.begin), positionOf(token.end)];
  const answer = await analyser.ask([
    "story",
    analysedText.slice(from, to),
    analysedText.slice(to, to + 2),
  ]);
  if (answer.status !== 0) return;
  const lexer = /** @type {LexerStories} */ (JSON.parse(answer.out));
  lexerPanel.tell(lexer, lexer.stories[0], isBeingTyped);
}

export const tokenAtCursor = () => page?.tokens[tokenAt(Math.max(editor.cursor() - 1, 0))];

async function followCursor() {
  if (!byId("lexer").hidden && editor.text() === analysedText)
    await tellStory(tokenAtCursor(), true);
}

export function programChanged() {
  resetRun();
  analyse();
}

/** @param {Example} example @returns {Work} */
export const workOf = ({ name, source, input, integers }) =>
  workWith("program", name.replace(".while", ""), { source, input, int: integers });
