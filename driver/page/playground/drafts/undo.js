// @ts-check
// Undo and redo, for each box of a draft. A history is two lists of changes: those that lead back,
// and those that lead forwards again. Each list ends with the change that applies to the text now.

const pauseBetweenSteps = 500; // ms; keys that come sooner are undone together

/** The one change that makes the first text into the second. @param {string} from @param {string} to @returns {Change} */
export function changeBetween(from, to) {
  const shorter = Math.min(from.length, to.length);
  let [at, tail] = [0, 0];
  while (at < shorter && from[at] === to[at]) ++at;
  while (at + tail < shorter && from.at(-1 - tail) === to.at(-1 - tail)) ++tail;
  return { at, length: from.length - at - tail, text: to.slice(at, to.length - tail) };
}

/** @param {string} text @param {Change} change */
const changed = (text, { at, length, text: put }) =>
  text.slice(0, at) + put + text.slice(at + length);

/** The change that leads back, with the breakpoints on both sides of it. @param {string} id @param {Values} before @param {Values} after */
function wayBack(id, before, after) {
  const change = changeBetween(after[id], before[id]);
  if (id === "source" && (before.breakpoints || after.breakpoints))
    Object.assign(change, { breakpoints: before.breakpoints, breakpointsAfter: after.breakpoints });
  return change;
}

/**
 * @param {Histories} histories @param {string} id @param {Values} before @param {Values} after
 * @param {number} [time] of a keystroke. Without it, the edit is a step by itself
 */
export function noteEdit(histories, id, before, after, time) {
  const history = (histories[id] ??= { done: [], undone: [] });
  const last = history.done.at(-1);
  let back = wayBack(id, before, after);
  // To wipe a selection, or to paste, is always a step of its own.
  const isKey =
    back.text.length <= 1 && after[id].slice(back.at, back.at + back.length).trim().length <= 1;
  const goesOn =
    last?.time !== undefined &&
    time !== undefined &&
    time - last.time < pauseBetweenSteps &&
    isKey &&
    back.at >= last.at - 1 &&
    back.at <= last.at + last.length;
  if (goesOn) {
    history.done.pop();
    const breakpoints = last.breakpoints ?? before.breakpoints;
    back = wayBack(id, { [id]: changed(before[id], last), breakpoints }, after);
  }
  history.done.push({ ...back, time });
  history.undone = [];
}

const numbersIn = (list = "") => (list ? list.split(",").map(Number) : []);

/**
 * Where these lines are after a change. One that is inside it goes to the nearest with its words.
 * @param {number[]} numbers @param {string} source @param {Change} change
 */
function movedLines(numbers, source, change) {
  const [before, after] = [source, changed(source, change)].map((text) => text.split("\n"));
  const lineAt = (/** @type {number} */ at) => source.slice(0, at).split("\n").length;
  const [first, last] = [lineAt(change.at), lineAt(change.at + change.length)];
  const growth = after.length - before.length;
  return numbers.flatMap((number) => {
    if (number <= first || growth === 0) return number;
    if (number >= last) return number + growth;
    const words = before[number - 1].trim();
    return after
      .flatMap((line, i) =>
        line.trim() === words && i + 1 >= first && i < last + growth ? i + 1 : [],
      )
      .sort((a, b) => Math.abs(a - number) - Math.abs(b - number))
      .slice(0, 1);
  });
}

/** Those from before the edit, with what the user has set or cleared since. @param {Values} values @param {Change} change */
function breakpointsBefore({ source, breakpoints }, change) {
  const [now, left] = [breakpoints, change.breakpointsAfter].map(numbersIn);
  const movedBack = (/** @type {number[]} */ these, /** @type {number[]} */ others) =>
    movedLines(
      these.filter((number) => !others.includes(number)),
      source,
      change,
    );
  const cleared = movedBack(left, now);
  const kept = numbersIn(change.breakpoints).filter((number) => !cleared.includes(number));
  return [...new Set([...kept, ...movedBack(now, left)])].join();
}

/**
 * Gives the values after one step, or nothing if there is none to take.
 * @param {Histories} histories @param {string} id @param {Values} values @param {"undo" | "redo"} way
 */
export function takeStep(histories, id, values, way) {
  const { done = [], undone = [] } = histories[id] ?? {};
  const [from, to] = way === "undo" ? [done, undone] : [undone, done];
  const change = from.pop();
  if (!change) return undefined;
  const after = { ...values, [id]: changed(values[id], change) };
  if (id === "source") after.breakpoints = breakpointsBefore(values, change);
  to.push(wayBack(id, values, after));
  delete done.at(-1)?.time; // what is typed next is a new step
  return after;
}

/**
 * Version 3 stored CodeMirror's history. Each of its changes is a list of parts: a number of
 * characters to keep, or a list of the number to remove and the lines to put there.
 * @param {{changes?: (number | [number, ...string[]])[]}[]} events @param {string} text
 */
export function changesOfVersion3(events, text) {
  return [...events]
    .reverse()
    .flatMap(({ changes }) => {
      if (!changes) return []; // it only moved the cursor
      const from = text;
      let at = 0;
      text = changes
        .map((part) => {
          if (typeof part === "number") return from.slice(at, (at += part));
          at += part[0];
          return part.slice(1).join("\n");
        })
        .join("");
      return changeBetween(from, text);
    })
    .reverse();
}
