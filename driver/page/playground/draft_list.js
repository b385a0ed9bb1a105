// @ts-check
// The list of drafts, and the banners that say when something is wrong with them.
import { byId, closeDialogs, dialog, make, visible } from "../dom.js";
import { symbolButton } from "../layout.js";
import { storageTrouble, storedDrafts, storedKeys } from "./draft_store.js";
import {
  allDrafts,
  current,
  currentView,
  deleteDraft,
  held,
  keep,
  nameApart,
  openAsDrafts,
  showDraft,
  shownDraft,
} from "./drafts.js";
import { forgetLink } from "./exchange.js";
import { editor } from "./program.js";
import { readWork } from "./work.js";

/** @type {Draft[]} until the page is closed */
const deletedDrafts = [];

/** @param {string} text @param {() => void} action @param {string} className @returns {HTMLElement} */
function actionButton(text, action, className = "") {
  const button = make("button", className, text);
  button.addEventListener("click", action);
  return button;
}

/** It stays until it is closed, or another takes its place. @param {string} text */
export function tell(text) {
  const close = symbolButton("close", "✕", "Close this message", () => tell(""));
  byId("notice").replaceChildren(...(text ? [make("span", "", text), close] : []));
}

/** These cannot be closed: each stays for as long as it is true. */
function storageWarnings() {
  const draft = shownDraft();
  const trouble = [...held].find((each) => each.trouble)?.trouble ?? storageTrouble();
  const damaged = storedDrafts().filter(({ isDamaged }) => isDamaged);
  const warnings = [];
  if (trouble === "full")
    warnings.push([
      "This browser's storage is full, so your latest work is not kept. Use Save or Share, or delete some drafts.",
    ]);
  if (trouble === "forbidden")
    warnings.push([
      "This browser forbids storage, so your work is not kept. Use Save or Share before you leave.",
    ]);
  if (damaged.length > 0)
    warnings.push([
      `Stored work is damaged: ${damaged.map(({ name }) => `“${name}”`).join(", ")}. What could be read is in Drafts; edit or delete it there.`,
    ]);
  if (draft.key && !trouble && !storedKeys().includes(draft.key))
    warnings.push([
      "This draft has been deleted elsewhere.",
      actionButton("Keep it", () => keep(shownDraft())),
    ]);
  return warnings.map(([text, ...buttons]) =>
    make("p", "banner", make("span", "", text), ...buttons),
  );
}

export function showDraftState() {
  byId("draft-name").textContent = shownDraft().name;
  const warnings = storageWarnings();
  // A screen reader would read them out again at each keystroke.
  if (warnings.map(({ textContent }) => textContent).join("") !== byId("storage").textContent)
    byId("storage").replaceChildren(...warnings);
}

/** @param {Draft} draft */
function draftRow(draft) {
  const name = make("input", "name");
  Object.assign(name, { value: draft.name, ariaLabel: "Name", maxLength: 80, spellcheck: false });
  name.addEventListener("change", () => {
    draft.name = name.value.trim() || draft.name;
    keep(draft);
    name.value = draft.name;
  });
  const open = () => {
    closeDialogs();
    forgetLink();
    showDraft(draft);
  };
  const remove = () => {
    deletedDrafts.push(draft);
    deleteDraft(draft);
    listDrafts();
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
    draft === current[draft.view] ? "shown" : "",
    name,
    actionButton("Open", open, "open"),
    actionButton("Delete", remove, "delete"),
    make(
      "div",
      "help",
      `${draft.view === currentView() ? "" : `${draft.view} · `}${state} · ${visible(start)}`,
    ),
  );
}

/** @param {Draft} draft */
function deletedRow(draft) {
  const undo = () => {
    deletedDrafts.splice(deletedDrafts.indexOf(draft), 1);
    nameApart(draft);
    keep(draft);
    showDraft(draft);
    listDrafts();
  };
  return make(
    "p",
    "banner",
    make("span", "", `“${draft.name}” is deleted.`),
    actionButton("Undo", undo),
  );
}

function listDrafts() {
  const isListed = (/** @type {Draft} */ draft) => draft.view === currentView() || draft.isDamaged;
  byId("draft-list").replaceChildren(...allDrafts().filter(isListed).map(draftRow));
  byId("deleted").replaceChildren(...deletedDrafts.map(deletedRow).reverse());
}

export function connectDraftList() {
  byId("open-drafts").addEventListener("click", () => {
    listDrafts();
    dialog("drafts").showModal();
  });
  byId("new-draft").addEventListener("click", () => {
    closeDialogs();
    forgetLink();
    openAsDrafts([readWork("", currentView())]);
    if (currentView() === "program") editor.goTo(0);
    else byId("pattern").focus();
  });
}
