// @ts-check
// A piece of work as one line of text. Links and the browser's storage both hold this:
//
//     check=1x9k2f7&view=program&name=fib&source=write+1&input=&int=checked&end
//
// It is a URL's query, so what is left of a damaged one can still be read. A name that is unknown is
// passed over, and one that is missing has its default. `check` is a hash of what lies between it and
// the last `&`. Version 1 had no `check`, `name` or `end`.
import { field } from "../dom.js";
import { editor } from "./program.js";

/** The controls whose values make up each view's work. `source` is the editor. */
export const workFields = {
  program: ["source", "input", "int"],
  // prettier-ignore
  regex: ["syntax", "pattern", "subject", "simp", "alphabet", "minimise", "other", "rules", "text",
          "der-simp", "growth-pattern", "growth-subject", "growth-max", "machine", "arden-of"],
};
export const views = /** @type {const} */ (["program", "regex"]);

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
  if (id === "source") return value ?? "";
  const control = field(id);
  if (!(control instanceof HTMLSelectElement)) return value ?? control.defaultValue;
  const choices = [...control.options].map((option) => option.value);
  return choices.find((choice) => choice === value) ?? choices[0];
}

/** @param {Work} a @param {Work} b */
export const haveSameValues = (a, b) =>
  a.view === b.view && workFields[a.view].every((id) => a.values[id] === b.values[id]);

/** What the view's controls hold now. @param {View} view */
export const valuesOnScreen = (view) =>
  Object.fromEntries(
    workFields[view].map((id) => [id, id === "source" ? editor.text() : field(id).value]),
  );

/** @param {Work} work */
export function putOnScreen({ values }) {
  for (const [id, value] of Object.entries(values))
    if (id === "source") editor.startAfresh(value);
    else field(id).value = value;
}
