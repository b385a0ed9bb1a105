// @ts-check
// A piece of work as one line of text. Links and the browser's storage both hold this:
//
//     check=1x9k2f7&view=program&name=fib&source=write+1&input=&int=checked&end
//
// It is a URL's query, so what is left of a damaged one can still be read. A name that is unknown
// is passed over, and one that is missing has its default. `check` is a hash of what lies between
// it and the last `&`. Version 1 had no `check`, `name` or `end`.
import { byId, field } from "../dom.js";
import { showSection } from "../layout.js";
import { editor } from "./program.js";

/**
 * The controls whose values make up each view's work. `source` and `breakpoints` are the editor's.
 */
export const workFields = {
  program: ["source", "input", "int", "breakpoints"],
  // prettier-ignore
  regex: [
    "syntax", "pattern", "subject", "simp", "alphabet", "minimise", "other", "rules", "text",
    "der-simp", "growth-pattern", "growth-subject", "growth-max", "machine", "arden-of",
    "subsets-minimise"
  ],
};
export const views = /** @type {const} */ (["program", "regex"]);
export const isInEditor = (/** @type {string} */ id) => id === "source" || id === "breakpoints";

/** FNV-1a. @param {string} text */
export function hashOf(text) {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; ++i) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** @param {Work} work */
export function writeWork({ view, name, values }) {
  const query = new URLSearchParams({ view, name, ...values }).toString();
  // A chat program would take these two for emphasis.
  return `check=${hashOf(query)}&${query.replaceAll("*", "%2A").replaceAll("_", "%5F")}&end`;
}

/** @param {string} text */
export function isWholeWork(text) {
  const query = new URLSearchParams(text);
  if (query.has("check")) {
    const checked = text.slice(text.indexOf("&"), text.lastIndexOf("&"));
    return hashOf(new URLSearchParams(checked).toString()) === query.get("check");
  }
  // Version 1 always ended with these. A link that was typed by hand may have only a source.
  if (query.has("view")) return query.has(query.get("view") === "regex" ? "text" : "int");
  return query.has("source") || query.has("pattern");
}

/** @param {string} text @param {View} [view] for version 1's storage, which held both @returns {Work} */
export function readWork(text, view) {
  const query = new URLSearchParams(text);
  view ??= query.get("view") === "regex" ? "regex" : "program";
  const values = workFields[view].map((id) => [id, allowedValue(id, query.get(id))]);
  return { view, name: query.get("name") || view, values: Object.fromEntries(values) };
}

/** The value, or the control's default if it is none that the control can have. @param {string} id @param {string | null} value */
function allowedValue(id, value) {
  if (isInEditor(id)) return value ?? "";
  const control = field(id);
  if (!(control instanceof HTMLSelectElement)) return value ?? control.defaultValue;
  const choices = [...control.options].map((option) => option.value);
  return choices.find((choice) => choice === value) ?? choices[0];
}

/** @param {Work} a @param {Work} b */
export const haveSameValues = (a, b) =>
  a.view === b.view && workFields[a.view].every((id) => a.values[id] === b.values[id]);

/** What the view's controls hold now. @param {View} view @returns {Work["values"]} */
export function valuesOnScreen(view) {
  /** @type {Work["values"]} */
  const inEditor = { source: editor.text(), breakpoints: editor.breakpointLines().join() };
  return Object.fromEntries(workFields[view].map((id) => [id, inEditor[id] ?? field(id).value]));
}

/** @param {Work} work @param {UndoHistory} [history] */
export function putOnScreen({ view, values }, history) {
  for (const [id, value] of Object.entries(values)) if (!isInEditor(id)) field(id).value = value;
  if (view === "program")
    editor.startAfresh(values.source, values.breakpoints.split(",").map(Number), history);
}

/**
 * Gives the other controls their defaults.
 * @param {View} view @param {string} name @param {Work["values"]} values
 */
export const workWith = (view, name, values) =>
  readWork(new URLSearchParams({ name, ...values }).toString(), view);

/** Shows each pane in which the work has something other than the default. @param {Work} work */
export function showPanesOf({ view, values }) {
  const defaults = readWork("", view).values;
  for (const id of workFields[view]) {
    const section = byId(isInEditor(id) ? "source" : id).closest("section");
    if (section?.hidden && values[id] !== defaults[id]) showSection(section, true);
  }
}
