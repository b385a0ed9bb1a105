// @ts-check
// Drafts in localStorage, which every tab shares and no tab can lock.
//
// So no entry is ever changed. Saving adds the new version under a key of its own, and only then
// removes the version that it was edited from. If two tabs edit the same version, each adds its own,
// and both survive. If the storage is full, the old version stays.
//
// A key is `whilec-draft:ID:TIME:RANDOM`, where the ID is the same in all versions of a draft.
import { recall, remember } from "../settings.js";
import { storeBeforeUndo } from "./undo_store.js";
import { hashOf, isWholeWork, readWork, views, writeWork } from "./work.js";

export const draftPrefix = "whilec-draft:";
export const randomWord = () => crypto.getRandomValues(new Uint32Array(2)).join("");

/** None, if the browser forbids storage. */
export function storedKeys() {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(draftPrefix));
  } catch {
    return [];
  }
}

/** @param {string} key @returns {Draft | undefined} */
function readDraft(key) {
  const text = localStorage.getItem(key);
  if (text === null) return undefined; // another tab has just saved it anew
  const [, id, time] = key.split(":");
  const isDamaged = !text.startsWith("check=") || !isWholeWork(text);
  const work = readWork(text);
  if (isDamaged && !/(^|&)(source|pattern)=/.test(text)) work.values.source = text;
  return { ...work, id, key, time: Number(time) || 0, isDamaged };
}

/** @type {Map<string, Draft>} by key. Entries never change, so a keystroke need not read them all again */
let alreadyRead = new Map();

/** The newest first. @returns {Draft[]} */
export function storedDrafts() {
  const before = alreadyRead;
  alreadyRead = new Map();
  for (const key of storedKeys()) {
    const draft = before.get(key) ?? readDraft(key);
    if (draft) alreadyRead.set(key, draft);
  }
  return [...alreadyRead.values()].map((draft) => ({ ...draft })).sort((a, b) => b.time - a.time);
}

/** Sets the draft's `key`, or else its `trouble`. @param {Draft} draft */
export function storeDraft(draft) {
  draft.time = Date.now();
  const key = `${draftPrefix}${draft.id}:${draft.time}:${randomWord()}`;
  try {
    storeBeforeUndo(key, writeWork(draft));
    unstoreDraft(draft);
    Object.assign(draft, { key, trouble: undefined, isDamaged: false });
  } catch (error) {
    draft.trouble = troubleOf(error);
  }
}

/** @param {Draft} draft */
export function unstoreDraft(draft) {
  if (draft.key) localStorage.removeItem(draft.key);
  draft.key = undefined;
}

/** @param {unknown} error @returns {Trouble} */
const troubleOf = (error) =>
  error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "forbidden";

/** Why nothing could be stored now, if that is so. */
export function storageTrouble() {
  try {
    storeBeforeUndo("whilec-test", "");
    localStorage.removeItem("whilec-test");
    return undefined;
  } catch (error) {
    return troubleOf(error);
  }
}

/**
 * Offers the work that version 1 of the page stored, until `take` says that it is kept. The old
 * entries stay as they are, for a copy of the old page.
 * @param {(works: Work[], query: URLSearchParams) => boolean} take
 */
export function takeOldWork(take) {
  try {
    for (const storage of [localStorage, sessionStorage]) {
      const text = storage.getItem("whilec-playground");
      const taken = `taken:${hashOf(text ?? "")}`;
      if (!text || recall(taken)) continue;
      const works = views.map((view) => readWork(text, view));
      if (!/(^|&)source=/.test(text)) works[0].values.source = text; // it is damaged
      if (take(works, new URLSearchParams(text))) remember(taken, "yes");
    }
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
  }
}
