// @ts-check
// This tab's drafts: the one that each view shows, and any that are not in the store. An example, a
// link or a file is not stored until it is edited. sessionStorage carries these over a reload.
import { byId } from "../dom.js";
import { showDraftState, tell } from "./draft_list.js";
import {
  draftPrefix,
  randomWord,
  storedDrafts,
  storedKeys,
  storeDraft,
  takeOldWork,
  unstoreDraft,
} from "./draft_store.js";
import { forgetLink } from "./exchange.js";
import { editor, examples, programChanged, workOf } from "./program.js";
import { showPanes, showView } from "./start.js";
import { storedUndo, storeUndo } from "./undo_store.js";
import { haveSameValues, putOnScreen, readWork, valuesOnScreen, views, writeWork } from "./work.js";

const tabKey = "whilec-tab";
export const current = /** @type {Record<View, Draft>} */ ({}); // startDrafts fills it
/** @type {Set<Draft>} */
export const held = new Set();

/** @returns {View} */
export const currentView = () => (document.body.dataset.view === "regex" ? "regex" : "program");
export const shownDraft = () => current[currentView()];
/** @param {Draft} draft */
const isUntouched = (draft) => !draft.key && !draft.trouble;

/** @param {Work} work @returns {Draft} */
function newDraft({ view, name, values }) {
  return { view, name, values, id: randomWord(), time: Date.now() };
}

/** This tab's own, and the stored ones. The newest are first. */
export function allDrafts() {
  const ownKeys = new Set([...held].map(({ key }) => key));
  const others = storedDrafts().filter(({ key }) => !ownKeys.has(key));
  return [...held, ...others].sort((a, b) => b.time - a.time);
}

/** Numbers the draft's name if another draft has it. @param {Draft} draft */
export function nameApart(draft) {
  const others = allDrafts().filter((other) => other !== draft && other.view === draft.view);
  const stem = draft.name.replace(/ [(]\d+[)]$/, "");
  for (let n = 2; others.some(({ name }) => name === draft.name); ++n)
    draft.name = `${stem} (${n})`;
}

/** What another tab has saved in this version's place. @param {Draft} draft */
const successorOf = (draft) =>
  draft.key && !storedKeys().includes(draft.key)
    ? storedDrafts().find(({ id }) => id === draft.id)
    : undefined;

/** @param {Draft} draft */
export function keep(draft) {
  if (isUntouched(draft)) nameApart(draft); // another tab may have taken its name since it opened
  if (successorOf(draft)) {
    Object.assign(draft, { id: randomWord(), key: undefined });
    nameApart(draft);
    tell(`Another tab changed this draft too. Both are kept: this one is now “${draft.name}”.`);
  }
  storeDraft(draft);
  held.add(draft);
  draftsChanged();
}

/** After a keystroke, or a change to any other control. @param {View} view */
export function workEdited(view) {
  forgetLink();
  const draft = Object.assign(current[view], { values: valuesOnScreen(view) });
  keep(draft);
  if (view === "program" && !draft.trouble) storeUndo(draft, editor.undoHistory());
}

/** Puts it in its view, which need not be the one that shows. @param {Draft} draft */
function makeCurrent(draft) {
  current[draft.view] = draft;
  held.add(draft);
  putOnScreen(draft, draft.view === "program" ? storedUndo(draft) : undefined);
  if (draft.view === "program") programChanged();
}

/** @param {Draft} draft */
export function showDraft(draft) {
  makeCurrent(draft);
  showView(draft.view);
}

/** Shows the first. They take the place of any that were never edited. @param {Work[]} works */
export function openAsDrafts(works) {
  for (const draft of held)
    if (draft.view === works[0].view && isUntouched(draft)) held.delete(draft);
  const drafts = works.map(newDraft);
  for (const draft of drafts) {
    nameApart(draft);
    held.add(draft);
  }
  showDraft(drafts[0]);
}

/** @param {Draft} draft */
export function deleteDraft(draft) {
  unstoreDraft(draft);
  storeUndo(draft);
  held.delete(draft);
  for (const other of held) if (other.trouble) storeDraft(other); // there may be room now
  if (draft === current[draft.view]) showDraft(firstDraftOf(draft.view));
  draftsChanged();
}

/** The latest work, or else an example. @param {View} view */
const firstDraftOf = (view) =>
  allDrafts().find((draft) => draft.view === view) ?? newDraft(startingWork(view));

/** @param {View} view @returns {Work} */
function startingWork(view) {
  const fibonacci = examples.find(({ name }) => name === "fib.while") ?? examples[0];
  return view === "program" ? workOf(fibonacci) : readWork("", "regex");
}

/** Meets what other tabs have done to the drafts that are open here. */
function catchUp() {
  for (const draft of Object.values(current)) {
    const successor = successorOf(draft);
    if (!successor) continue;
    // The other tab went on from this version. So to follow it loses nothing, unless there are
    // edits here that could not be stored.
    if (haveSameValues(successor, draft)) {
      Object.assign(draft, successor); // it was only renamed
    } else if (draft.trouble) {
      keep(draft);
    } else {
      makeCurrent(Object.assign(draft, successor));
      showView(currentView());
    }
  }
  draftsChanged();
}

export function draftsChanged() {
  for (const draft of held)
    if (draft.key && !draft.trouble && draft !== current[draft.view]) held.delete(draft);
  /** @type {TabState} */
  const state = {
    view: currentView(),
    drafts: [...held].map((draft) => ({ ...draft, isCurrent: draft === current[draft.view] })),
  };
  try {
    sessionStorage.removeItem(tabKey); // if the new state does not fit, the old must not come back
    sessionStorage.setItem(tabKey, JSON.stringify(state));
  } catch {
    // The store has the work too, or else the banner says that it has not.
  }
  showDraftState();
}

/** @returns {TabState | undefined} */
function earlierTab() {
  try {
    const state = /** @type {TabState} */ (JSON.parse(sessionStorage.getItem(tabKey) ?? ""));
    const drafts = state.drafts.map((draft) => ({ ...draft, ...readWork(writeWork(draft)) }));
    return { view: state.view === "regex" ? "regex" : "program", drafts };
  } catch {
    return undefined; // the store still has all that was saved
  }
}

/** Makes drafts of version 1's work. Gives those of this tab. */
function adoptOldWork() {
  /** @type {Draft[]} */
  let latest = [];
  takeOldWork((works, query) => {
    const given = [...examples.map(workOf), readWork("", "regex")];
    latest = works.map((work) => {
      const known = allDrafts().find((draft) => haveSameValues(draft, work));
      const example = given.find((each) => haveSameValues(each, work));
      if (known || example) return known ?? newDraft(example ?? work);
      const draft = newDraft(work);
      nameApart(draft);
      storeDraft(draft);
      held.add(draft);
      return draft;
    });
    if (query.get("view") === "regex") latest.reverse();
    // Version 1 always ended with the panes.
    if (query.has("panes")) showPanes(byId("stages"), query.get("panes") ?? "");
    else
      tell(
        "The work that an earlier playground stored is damaged. What could be read is in Drafts.",
      );
    return latest.every(({ trouble }) => !trouble);
  });
  return latest;
}

export function startDrafts() {
  const earlier = earlierTab();
  const stored = storedDrafts();
  /** @type {Draft[]} */
  const shown = [];
  for (const { isCurrent, ...own } of earlier?.drafts ?? []) {
    const draft = (!own.trouble && successorOf(own)) || own;
    held.add(draft);
    if (isCurrent) shown.push(draft);
    // This tab has a whole copy of a stored draft that is now damaged.
    if (
      draft.trouble ||
      stored.some(({ key, isDamaged }) => isDamaged && key === draft.key && !draft.isDamaged)
    )
      storeDraft(draft);
  }
  shown.push(...adoptOldWork());
  const view = earlier?.view ?? (shown[0] ?? stored[0])?.view ?? "program";
  for (const each of views)
    current[each] = shown.find((draft) => draft.view === each) ?? firstDraftOf(each);
  Object.values(current).forEach(makeCurrent);
  showView(view);
  catchUp();

  addEventListener("storage", ({ key }) => (key?.startsWith(draftPrefix) ?? true) && catchUp());
  addEventListener("pageshow", catchUp);
  addEventListener("beforeunload", (event) => {
    if ([...held].some(({ trouble }) => trouble)) event.preventDefault(); // the browser then asks
  });
}
