// @ts-check
// Draws the list of drafts, and the banners that say when something is wrong with them.
import { byId, closeDialogs, dialog, make, symbolButton, visible } from "../dom.js";

/** @import { Drafts } from "./drafts/drafts.js" */

/** @param {string} text @param {() => void} action @param {string} className @returns {HTMLElement} */
function actionButton(text, action, className = "") {
  const button = make("button", className, text);
  // The second half of a double click would land on whatever has taken the button's place.
  button.addEventListener("click", ({ detail }) => detail > 1 || action());
  return button;
}

// A name changes when its box loses the focus, so its row must stay for the click that took it.
let isRenaming = false;

/** @type {WeakMap<Element, string>} */
const drawnFrom = new WeakMap();

/**
 * Only if its data has changed. Otherwise it would lose the focus, and a screen reader would read it out again.
 * @param {string} id @param {unknown} data @param {() => Node[]} draw
 */
function redraw(id, data, draw) {
  const text = JSON.stringify(data);
  if (drawnFrom.get(byId(id)) === text) return;
  drawnFrom.set(byId(id), text);
  byId(id).replaceChildren(...draw());
}

/** @param {string} text @param {Node[]} buttons */
const banner = (text, ...buttons) => make("p", "banner", make("span", "", text), ...buttons);

/** These cannot be closed: each stays for as long as it is true. @param {Drafts} drafts */
function drawWarnings(drafts) {
  const { trouble, damaged, isDeletedElsewhere } = drafts.warnings();
  const names = damaged.map(({ name }) => `“${name}”`).join(", ");
  const keep = actionButton("Keep it", () => drafts.restore(drafts.shown));
  redraw("storage", [trouble, names, isDeletedElsewhere], () =>
    [
      trouble === "full" &&
        banner(
          "This browser's storage is full, so your latest work is not kept. Use Save or Share, or delete some drafts.",
        ),
      trouble === "forbidden" &&
        banner(
          "This browser forbids storage, so your work is not kept. Use Save or Share before you leave.",
        ),
      names !== "" &&
        banner(
          `Stored work is damaged: ${names}. What could be read is in Drafts; edit or delete it there.`,
        ),
      isDeletedElsewhere && banner("This draft has been deleted elsewhere.", keep),
    ].filter((each) => each !== false),
  );
}

/** @param {Drafts} drafts @param {StoredDraft} draft */
function draftRow(drafts, draft) {
  const name = make("input", "name");
  Object.assign(name, { value: draft.name, ariaLabel: "Name", maxLength: 80, spellcheck: false });
  name.addEventListener("change", () => {
    name.value = name.value.trim() || draft.name;
    isRenaming = true;
    drafts.rename(draft, name.value);
    isRenaming = false;
  });
  const open = () => {
    closeDialogs();
    drafts.show(draft);
  };
  const remove = () => {
    drafts.delete(draft);
    byId("deleted").querySelector("button")?.focus();
  };
  const time = new Date(draft.time).toLocaleString(undefined, {
    dateStyle: "medium",
    timeStyle: "short",
  });
  let state = draft.key ? time : "not edited";
  if (draft.trouble) state = "not kept";
  if (draft.isDamaged) state = "damaged";
  const start = (draft.values.source ?? draft.values.pattern).slice(0, 200);
  return make(
    "li",
    draft === drafts.current[draft.view] ? "shown" : "",
    name,
    actionButton("Open", open, "open"),
    actionButton("Delete", remove, "delete"),
    make(
      "div",
      "help",
      `${draft.view === drafts.view ? "" : `${draft.view} · `}${state} · ${visible(start)}`,
    ),
  );
}

/** @param {Drafts} drafts */
export function drawDraftList(drafts) {
  byId("draft-name").textContent = drafts.shown.name;
  const close = symbolButton("close", "✕", "Close this message", () => drafts.tell(""));
  redraw("notice", drafts.notice, () =>
    drafts.notice ? [make("span", "", drafts.notice), close] : [],
  );
  drawWarnings(drafts);
  if (!dialog("drafts").open || isRenaming) return;
  const listed = drafts.all().filter((draft) => draft.view === drafts.view || draft.isDamaged);
  const deleted = drafts.deleted().reverse();
  const marks = (/** @type {StoredDraft[]} */ list) =>
    list.map(({ id, key, name, trouble }) => [id, key, name, trouble]);
  redraw("draft-list", [drafts.shown.id, marks(listed)], () =>
    listed.map((draft) => draftRow(drafts, draft)),
  );
  redraw("deleted", marks(deleted), () =>
    deleted.map((draft) =>
      banner(
        `“${draft.name}” is deleted.`,
        actionButton("Undo", () => drafts.restore(draft)),
      ),
    ),
  );
}
