// @ts-check
// The editor, which stands in for the source pane, with the colours and messages of its text.
import { byId, make } from "../dom.js";
import { keep, light, litItem } from "../main.js";
import { drawDiagnostic } from "../panes.js";
import { page, ruleOf } from "../shown.js";

/** @type {ReturnType<typeof editorModule.createEditor>} */
export let editor;
/** @type {string | undefined} the text that the panes show */
export let analysedText;
/** From a byte's offset in that text to the editor's position. */
export let positionOf = editorModule.positionsIn("");

/** @type {number[]} where each of its tokens ends. The panes may show only the first of them */
let tokenEnds = [];

/** @param {number} position */
const tokenAt = (position) => tokenEnds.findIndex((end) => position < positionOf(end));

/** Of the token there. @param {number} position @returns {Span | undefined} */
export function spanAt(position) {
  const token = tokenAt(position);
  return token < 0 ? undefined : { begin: tokenEnds[token - 1] ?? 0, end: tokenEnds[token] };
}

/** @param {Pane} pane @param {{edited(): void, moved(): void}} on */
export function createSourcePane(pane, on) {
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
    ...on,
    pointed(at, isClick) {
      if (at === null || editor.text() !== analysedText) return;
      const item = pane.items[tokenAt(at)];
      const isBlank = item && ruleOf(page.tokens[item.token ?? 0]).record === "w";
      const target = item && !isBlank ? { pane, item } : null;
      if (isClick) keep(target);
      else if (!isBlank && item !== litItem) light(target);
    },
  });
}

/** Unless the text has changed since. @param {Message["edits"]} edits @param {string} text what they are for */
export function makeEdits(edits, text) {
  if (editor.text() !== text) return;
  const at = editorModule.positionsIn(text);
  editor.edit(
    edits.map(({ begin, end, text: insert }) => ({ from: at(begin), to: at(end), insert })),
  );
}

/** @param {Message[]} messages @param {string} text what they are about */
function showMessages(messages, text) {
  const fix = (/** @type {Pick<Message, "edits">} */ { edits }) => makeEdits(edits, text);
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

/** @param {string} text @param {Analysis} analysis */
export function showAnalysis(text, { front, colours }) {
  [analysedText, positionOf] = [text, editorModule.positionsIn(text)];
  tokenEnds = colours.filter((_, i) => i % 2 === 1);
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
  editor.mark("colours", marks);
  showMessages(front.diagnostics, text);
}
