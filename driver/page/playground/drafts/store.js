// @ts-check
// Drafts in localStorage, which every tab shares and no tab can lock.
//
// So no entry is ever changed. Saving adds the new version under a key of its own, and only then
// removes the version that it was edited from. If two tabs edit the same version, each adds its own,
// and both survive. If the storage is full, the old version stays.
//
// A key is `whilec-draft:ID:TIME:RANDOM`, where the ID is the same in all versions of a draft.
//
// `whilec-undo:ID` holds the time, a `-`, and as JSON each box's history with a hash of the text that
// it ends in. (Version 3 had the source's hash for the `-`, and only its history.) A history is a comfort and not work:
// it is bounded, it gives way when the storage is full, and nothing is said if it is lost.
import { changesOfVersion3 } from "./undo.js";
import { hashOf, isWholeWork, readWork, views, writeWork } from "./work.js";

const draftPrefix = "whilec-draft:";
const undoPrefix = "whilec-undo:";
const mostUndoCharacters = 250_000; // for one draft
const mostUndoDrafts = 8;

/** @param {unknown} error @returns {Trouble} */
const troubleOf = (error) =>
  /** @type {Error} */ (error).name === "QuotaExceededError" ? "full" : "forbidden";

export class DraftStore {
  /** @type {Map<string, StoredDraft>} by key. Entries never change, so a keystroke need not read them all again */
  #alreadyRead = new Map();
  #world;

  /** @param {World} world */
  constructor(world) {
    this.#world = world;
  }

  /** None, if the browser forbids storage. */
  keys(prefix = draftPrefix) {
    try {
      return Object.keys(this.#world.local()).filter((key) => key.startsWith(prefix));
    } catch {
      return [];
    }
  }

  /** The newest first. */
  drafts() {
    const before = this.#alreadyRead;
    this.#alreadyRead = new Map();
    for (const key of this.keys()) {
      const draft = before.get(key) ?? this.#read(key);
      if (draft) this.#alreadyRead.set(key, draft);
    }
    return [...this.#alreadyRead.values()].sort((a, b) => b.time - a.time);
  }

  /** @param {string} key @returns {StoredDraft | undefined} */
  #read(key) {
    const text = this.#world.local().getItem(key);
    if (text === null) return undefined; // another tab has just saved it anew
    const [, id, time] = key.split(":");
    const isDamaged = !text.startsWith("check=") || !isWholeWork(text);
    const work = readWork(text, this.#world.form);
    if (isDamaged && !/(^|&)(source|pattern)=/.test(text)) work.values.source = text;
    return { ...work, id, key, time: Number(time) || 0, isDamaged };
  }

  /** Sets the draft's `key`, or else its `trouble`. @param {Draft} draft */
  save(draft) {
    draft.time = this.#world.now();
    const key = `${draftPrefix}${draft.id}:${draft.time}:${this.#world.randomWord()}`;
    // A tab that hears of the new version must find its history there already.
    this.#saveHistories(draft);
    try {
      this.#setBeforeUndo(key, writeWork(draft));
      if (draft.key) this.#world.local().removeItem(draft.key);
      Object.assign(draft, { key, trouble: undefined, isDamaged: false });
    } catch (error) {
      draft.trouble = troubleOf(error);
    }
  }

  /** @param {Draft} draft */
  remove(draft) {
    if (!draft.key) return;
    this.#world.local().removeItem(draft.key);
    this.#world.local().removeItem(undoPrefix + draft.id);
    draft.key = undefined;
  }

  /** Why nothing could be stored now, if that is so. */
  trouble() {
    try {
      this.#setBeforeUndo("whilec-test", "");
      this.#world.local().removeItem("whilec-test");
      return undefined;
    } catch (error) {
      return troubleOf(error);
    }
  }

  /** Stores an entry that matters more than any history. It may throw. @param {string} key @param {string} value */
  #setBeforeUndo(key, value) {
    for (;;) {
      try {
        return this.#world.local().setItem(key, value);
      } catch (error) {
        const [oldest] = this.#undoKeys();
        if (!oldest) throw error;
        this.#world.local().removeItem(oldest);
      }
    }
  }

  /** The oldest first. */
  #undoKeys() {
    const timeOf = (/** @type {string} */ key) => parseInt(this.#world.local().getItem(key) ?? "0");
    return this.keys(undoPrefix).sort((a, b) => timeOf(a) - timeOf(b));
  }

  /** @param {Draft} draft */
  #saveHistories({ id, values, histories, time }) {
    let room = mostUndoCharacters;
    /** The changes that are nearest to the text. @param {Change[]} changes */
    const fitting = (changes) =>
      changes.slice(changes.findLastIndex(({ text }) => (room -= text.length + 50) < 0) + 1);
    const kept = Object.entries(histories).map(([box, { done, undone }]) => [
      box,
      { hash: hashOf(values[box]), done: fitting(done), undone: fitting(undone) },
    ]);
    try {
      const storage = this.#world.local();
      if (storage.getItem(undoPrefix + id) === null)
        for (const old of this.#undoKeys().slice(0, 1 - mostUndoDrafts)) storage.removeItem(old);
      storage.setItem(undoPrefix + id, `${time} - ${JSON.stringify(Object.fromEntries(kept))}`);
    } catch {
      return;
    }
  }

  /** Those that end in the texts that the draft has. @param {Work & {id: string}} draft @returns {Histories} */
  histories({ id, values }) {
    try {
      const [, hash, json] =
        /^\d+ (\S+) ([^]*)/.exec(this.#world.local().getItem(undoPrefix + id) ?? "") ?? [];
      const stored = JSON.parse(json);
      const boxes =
        hash === "-"
          ? stored
          : {
              source: {
                hash,
                done: changesOfVersion3(stored.done, values.source),
                undone: changesOfVersion3(stored.undone, values.source),
              },
            };
      /** @param {Change} change */
      const isChange = ({ at, length, text }) => at >= 0 && length >= 0 && typeof text === "string";
      return Object.fromEntries(
        Object.entries(boxes).filter(
          ([box, { hash, done, undone }]) =>
            hash === hashOf(values[box] ?? "") && done.every(isChange) && undone.every(isChange),
        ),
      );
    } catch {
      return {};
    }
  }

  /**
   * Offers the work that version 1 of the page stored, until `take` says that it is kept. The old
   * entries stay as they are, for a copy of the old page.
   * @param {(works: Work[], query: URLSearchParams) => boolean} take
   */
  takeOldWork(take) {
    try {
      for (const storage of [this.#world.local(), this.#world.session()]) {
        const text = storage.getItem("whilec-playground");
        const taken = `whilec-taken:${hashOf(text ?? "")}`;
        if (!text || this.#world.local().getItem(taken)) continue;
        const works = views.map((view) => readWork(text, this.#world.form, view));
        if (!/(^|&)source=/.test(text)) works[0].values.source = text; // it is damaged
        if (take(works, new URLSearchParams(text))) this.#world.local().setItem(taken, "yes");
      }
    } catch (error) {
      if (!(error instanceof DOMException)) throw error;
    }
  }
}
