// @ts-check
// All of one tab's work, and everything that can change it. The page calls a method for each thing
// that its user does, and draws itself again from the result. Nothing in this folder knows the page,
// so tests/page/drafts.mjs can run it with any order of events.
//
// A tab holds the draft that each view shows, and any that are not in the store. An example or a link is
// not stored until it is edited. sessionStorage carries what the tab holds over a reload.
import { DraftStore } from "./store.js";
import { noteEdit, takeStep } from "./undo.js";
import {
  haveSameValues,
  isWholeWork,
  panesWithWork,
  readWork,
  views,
  workFields,
  writeWork,
} from "./work.js";

const tabKey = "whilec-tab";

/** @param {Draft} draft */
const isUntouched = (draft) => !draft.key && !draft.trouble;

/** Its name, without the number that sets it apart. @param {Work} work */
const stemOf = ({ name }) => name.replace(/ [(]\d+[)]$/, "");

export class Drafts {
  /** @type {View} */
  view = "program";
  current = /** @type {Record<View, Draft>} */ ({});
  /** It stays until it is closed, or another takes its place. */
  notice = "";
  /** False if a reload would forget what is not stored. */
  isTabKept = true;

  /** @type {Set<Draft>} */
  #held = new Set();
  /** @type {Draft[]} until the page is closed */
  #deleted = [];
  #world;
  #store;
  #draw;

  /** @param {World} world @param {() => void} draw is called after each change, from `start` on */
  constructor(world, draw) {
    this.#world = world;
    this.#store = new DraftStore(world);
    this.#draw = draw;
  }

  // ---- What the page draws

  get shown() {
    return this.current[this.view];
  }

  /** This tab's own, and the stored ones. The newest are first. @returns {StoredDraft[]} */
  all() {
    const own = [...this.#held].filter(
      (draft) => draft.trouble || !(this.#isGone(draft) || this.#successorOf(draft)),
    );
    const others = this.#store
      .drafts()
      .filter(({ key }) => !own.some((draft) => draft.key === key));
    return [...own, ...others].sort((a, b) => b.time - a.time);
  }

  /** Less any that another tab has kept since. */
  deleted() {
    const all = this.all();
    return this.#deleted.filter(({ id }) => !all.some((draft) => draft.id === id));
  }

  /** Each of these holds for as long as it is true. */
  warnings() {
    const trouble = this.hasUnstoredWork()?.trouble ?? this.#store.trouble();
    const damaged = this.#store.drafts().filter(({ isDamaged }) => isDamaged);
    return { trouble, damaged, isDeletedElsewhere: !trouble && this.#isGone(this.shown) };
  }

  hasUnstoredWork() {
    return [...this.#held].find(({ trouble }) => trouble);
  }

  /** Gives the other controls their defaults. @param {View} view @param {string} name @param {Values} values */
  workWith(view, name, values) {
    return readWork(new URLSearchParams({ name, ...values }).toString(), this.#world.form, view);
  }

  // ---- What the user does

  /** A keystroke, or a change to any other control. @param {View} view @param {Values} values */
  edit(view, values) {
    const draft = this.current[view];
    this.#setValues(draft, { ...draft.values, ...values }, this.#world.now());
    this.#keep(draft);
    this.#finish();
  }

  /** A change that is no work, such as opening a pane: it makes no draft of an example. @param {View} view @param {Values} values */
  adjust(view, values) {
    const draft = this.current[view];
    this.#setValues(draft, { ...draft.values, ...values });
    if (!isUntouched(draft) && !this.#isGone(draft)) this.#keep(draft);
    this.#finish();
  }

  /** @param {View} view @param {string} box @param {"undo" | "redo"} way */
  step(view, box, way) {
    const draft = this.current[view];
    const values = takeStep(draft.histories, box, draft.values, way);
    if (values) this.#keep(Object.assign(draft, { values }));
    this.#finish();
  }

  /** @param {View} view */
  showView(view) {
    this.view = view;
    this.#finish();
  }

  /** One of `all`, as it is by now. @param {StoredDraft} listed */
  show(listed) {
    const draft = this.#latest(listed);
    if (draft) this.#show(draft);
    this.#finish();
  }

  /** An example, or a new draft. @param {Work} work */
  open(work) {
    this.#show(this.#newDraft(work));
    this.#finish();
  }

  /** Files are the user's own work, so they are stored at once. The first is shown. @param {Work[]} works */
  openFiles(works) {
    const drafts = works.map((work) => {
      const known = this.all().find(
        (draft) => stemOf(draft) === stemOf(work) && draft.values.source === work.values.source,
      );
      const draft = (known && this.#latest(known)) ?? this.#newDraft(work);
      if (!draft.key) this.#keep(draft);
      return draft;
    });
    this.#show(drafts[0]);
    this.#finish();
  }

  /** @param {string} fragment what follows a link's # @param {(view: View) => string} panesNow */
  openLink(fragment, panesNow) {
    const text = fragment.replace(/\s/g, ""); // mail breaks a long line
    const query = new URLSearchParams(text);
    const work = readWork(text, this.#world.form);
    const hasAny = workFields[work.view].some((id) => query.has(id));
    const loss = hasAny ? "some of the work may be missing" : "it opens nothing";
    this.notice = isWholeWork(text)
      ? ""
      : `This link was cut short or changed on its way, so ${loss}. Ask for it again.`;
    if (!hasAny) return this.#finish();
    const known = this.all().find((draft) => haveSameValues(draft, work));
    this.#show((known && this.#latest(known)) ?? this.#newDraft(work));
    const panes =
      work.values.panes || [panesNow(work.view), ...panesWithWork(work, this.#world.form)].join();
    this.adjust(work.view, { panes });
  }

  /** @param {StoredDraft} listed @param {string} name */
  rename(listed, name) {
    const draft = this.#latest(listed);
    if (draft && name) this.#keep(Object.assign(draft, { name }));
    this.#finish();
  }

  /** @param {StoredDraft} listed */
  delete(listed) {
    const draft = this.#latest(listed);
    if (!draft) return this.#finish();
    this.#deleted = [...this.#deleted.filter(({ id }) => id !== draft.id), draft];
    this.#store.remove(draft);
    this.#held.delete(draft);
    for (const other of this.#held) if (other.trouble) this.#keep(other); // there may be room now
    if (draft === this.current[draft.view]) this.#makeCurrent(this.#firstOf(draft.view));
    this.#finish();
  }

  /** One of `deleted`, or the shown draft after another tab has deleted it. @param {Draft} draft */
  restore(draft) {
    this.#deleted = this.#deleted.filter((other) => other !== draft);
    this.#show(Object.assign(draft, { key: undefined })); // first, so that an example gives up its name
    this.#keep(draft);
    this.#finish();
  }

  /** @param {string} text */
  tell(text) {
    this.notice = text;
    this.#draw();
  }

  // ---- What the browser does

  /** The page has been opened or reloaded. */
  start() {
    const earlier = this.#earlierTab();
    const stored = this.#store.drafts();
    /** @type {Draft[]} */
    const shown = [];
    for (const { isCurrent, ...own } of earlier?.drafts ?? []) {
      const draft = { ...own, histories: this.#store.histories(own) };
      if (isUntouched(draft)) draft.id = this.#world.randomWord(); // the tab may have been duplicated
      this.#held.add(draft);
      if (isCurrent) shown.push(draft);
      const hasWholeCopy =
        !draft.isDamaged && stored.some(({ key, isDamaged }) => isDamaged && key === draft.key);
      if (draft.trouble || hasWholeCopy) this.#keep(draft);
    }
    shown.push(...this.#adoptOldWork());
    this.view = earlier?.view ?? (shown[0] ?? stored[0])?.view ?? "program";
    for (const view of views)
      this.#makeCurrent(shown.find((draft) => draft.view === view) ?? this.#firstOf(view));
    this.catchUp();
  }

  /** Meets what other tabs have done to the drafts that are open here. */
  catchUp() {
    this.#follow();
    this.#finish();
  }

  // ---- The parts of those

  #follow() {
    for (const draft of this.#held) {
      const successor = this.#successorOf(draft);
      if (!successor) continue;
      // The other tab went on from this version. So to follow it loses nothing, unless there are
      // edits here that could not be stored.
      if (draft.trouble && !haveSameValues(successor, draft)) {
        this.#keep(draft);
        continue;
      }
      // Where the other tab's history has not come, undo leads back to what this tab showed.
      this.#setValues(draft, successor.values);
      const histories = { ...draft.histories, ...this.#store.histories(successor) };
      Object.assign(draft, successor, { histories, trouble: undefined });
    }
  }

  /** @param {Draft} draft @param {Values} values @param {number} [time] */
  #setValues(draft, values, time) {
    for (const box of workFields[draft.view])
      if (box !== "breakpoints" && values[box] !== draft.values[box])
        noteEdit(draft.histories, box, draft.values, values, time);
    draft.values = values;
  }

  /** @param {Work} work @returns {Draft} */
  #newDraft({ view, name, values }) {
    return {
      view,
      name,
      values,
      id: this.#world.randomWord(),
      time: this.#world.now(),
      histories: {},
    };
  }

  /** Is its version no longer in the store, and no later one either? @param {Draft} draft */
  #isGone(draft) {
    return (
      Boolean(draft.key) &&
      !draft.trouble &&
      !this.#store.drafts().some(({ id }) => id === draft.id)
    );
  }

  /** What another tab has saved in this version's place. @param {StoredDraft} draft */
  #successorOf({ id, key }) {
    const versions = this.#store.drafts().filter((other) => other.id === id);
    return key && !versions.some((other) => other.key === key) ? versions[0] : undefined;
  }

  /** Ready to be changed. @param {StoredDraft} listed @returns {Draft | undefined} */
  #latest(listed) {
    this.#follow();
    const stored =
      this.#successorOf(listed) ?? this.#store.drafts().find(({ key }) => key === listed.key);
    const own = [...this.#held].find(
      (draft) => draft === listed || (stored && draft.key === stored.key),
    );
    return own ?? (stored && { ...stored, histories: this.#store.histories(stored) });
  }

  /** The latest work, or else an example. @param {View} view */
  #firstOf(view) {
    const newest = this.all().find((draft) => draft.view === view);
    return (
      (newest && this.#latest(newest)) ??
      this.#newDraft(
        this.#world.examples.find((work) => work.view === view) ?? this.workWith(view, view, {}),
      )
    );
  }

  /** Numbers the draft's name if another draft has it. @param {Draft} draft */
  #nameApart(draft) {
    const others = this.all().filter((other) => other.id !== draft.id && other.view === draft.view);
    const stem = stemOf(draft);
    for (let n = 2; others.some(({ name }) => name === draft.name); ++n)
      draft.name = `${stem} (${n})`;
  }

  /** @param {Draft} draft */
  #keep(draft) {
    const isInConflict = Boolean(this.#successorOf(draft));
    // Two tabs can each bring a deleted draft back.
    const isTaken = !draft.key && this.#store.drafts().some(({ id }) => id === draft.id);
    if (isInConflict || isTaken)
      Object.assign(draft, { id: this.#world.randomWord(), key: undefined });
    if (!draft.key) this.#nameApart(draft);
    if (isInConflict)
      this.notice = `Another tab changed this draft too. Both are kept: this one is now “${draft.name}”.`;
    this.#held.add(draft);
    this.#store.save(draft);
  }

  /** It takes the place of any that was never edited. @param {Draft} draft */
  #makeCurrent(draft) {
    for (const other of this.#held)
      if (other.view === draft.view && isUntouched(other)) this.#held.delete(other);
    if (isUntouched(draft)) this.#nameApart(draft);
    this.#held.add((this.current[draft.view] = draft));
  }

  /** @param {Draft} draft */
  #show(draft) {
    this.#makeCurrent(draft);
    this.view = draft.view;
  }

  #finish() {
    for (const draft of this.#held)
      if (draft.key && !draft.trouble && draft !== this.current[draft.view])
        this.#held.delete(draft);
    /** @type {TabState} */
    const state = {
      view: this.view,
      drafts: [...this.#held].map((draft) => ({
        ...draft,
        histories: undefined,
        isCurrent: draft === this.current[draft.view],
      })),
    };
    try {
      this.#world.session().removeItem(tabKey); // if the new state does not fit, the old must not come back
      this.#world.session().setItem(tabKey, JSON.stringify(state));
      this.isTabKept = true;
    } catch {
      this.isTabKept = false; // the store has the work too, or else a banner says that it has not
    }
    this.#draw();
  }

  /** @returns {TabState | undefined} */
  #earlierTab() {
    try {
      const state = /** @type {TabState} */ (
        JSON.parse(this.#world.session().getItem(tabKey) ?? "")
      );
      const drafts = state.drafts.map((draft) => {
        if (typeof draft.id !== "string") throw new TypeError("this is no draft");
        return { ...draft, ...readWork(writeWork(draft), this.#world.form) };
      });
      return { view: state.view === "regex" ? "regex" : "program", drafts };
    } catch {
      return undefined; // the store still has all that was saved
    }
  }

  /** Makes drafts of version 1's work. Gives those of this tab. */
  #adoptOldWork() {
    /** @type {Draft[]} */
    let latest = [];
    this.#store.takeOldWork((works, query) => {
      const given = [...this.#world.examples, this.workWith("regex", "regex", {})];
      latest = works.map((work) => {
        const known = this.all().find((draft) => haveSameValues(draft, work));
        const example = given.find((each) => haveSameValues(each, work));
        const draft =
          (known && this.#latest(known)) ??
          this.#newDraft({ ...work, name: (example ?? work).name });
        if (!known && !example) this.#keep(draft);
        return draft;
      });
      if (query.get("view") === "regex") latest.reverse();
      // Version 1 always ended with the panes.
      if (!query.has("panes"))
        this.notice =
          "The work that an earlier playground stored is damaged. What could be read is in Drafts.";
      return latest.every(({ trouble }) => !trouble);
    });
    return latest;
  }
}
