// @ts-check
// What each draft can undo, so that it survives a reload and a change of draft. It is a comfort and
// not work: it is bounded, it gives way when the storage is full, and nothing is said if it is
// lost.
//
// `whilec-undo:ID` holds the time, a hash of the text that the history ends in, and the history.
import { hashOf } from "./work.js";

const undoPrefix = "whilec-undo:";
const mostUndoCharacters = 250_000; // for one draft
const mostUndoDrafts = 8;

/** The oldest first. */
function undoKeys() {
  const timeOf = (/** @type {string} */ key) => parseInt(localStorage.getItem(key) ?? "0");
  return Object.keys(localStorage)
    .filter((key) => key.startsWith(undoPrefix))
    .sort((a, b) => timeOf(a) - timeOf(b));
}

/**
 * Stores an entry that matters more than any history. It may throw.
 * @param {string} key @param {string} value
 */
export function storeBeforeUndo(key, value) {
  for (;;) {
    try {
      return localStorage.setItem(key, value);
    } catch (error) {
      const [oldest] = undoKeys();
      if (!oldest) throw error;
      localStorage.removeItem(oldest);
    }
  }
}

/** @param {Draft} draft @param {UndoHistory} [history] without it, the draft's is removed */
export function storeUndo({ id, values }, history) {
  try {
    const key = undoPrefix + id;
    if (localStorage.getItem(key) === null && history)
      for (const old of undoKeys().slice(0, 1 - mostUndoDrafts)) localStorage.removeItem(old);
    localStorage.removeItem(key);
    if (!history) return;
    // Both lists end with the change that is nearest to the text.
    let room = mostUndoCharacters;
    const fitting = (/** @type {unknown[]} */ changes) =>
      changes.slice(changes.findLastIndex((each) => (room -= JSON.stringify(each).length) < 0) + 1);
    const kept = { done: fitting(history.done), undone: fitting(history.undone) };
    localStorage.setItem(key, `${Date.now()} ${hashOf(values.source)} ${JSON.stringify(kept)}`);
  } catch {
    return;
  }
}

/** @param {Draft} draft @returns {UndoHistory | undefined} */
export function storedUndo({ id, values }) {
  try {
    const [, hash, history] =
      /^\d+ (\w+) ([^]*)/.exec(localStorage.getItem(undoPrefix + id) ?? "") ?? [];
    return hash === hashOf(values.source) ? JSON.parse(history) : undefined;
  } catch {
    return undefined;
  }
}
