// @ts-check
// A piece of work as one line of text. Links and the browser's storage both hold this:
//
//     check=1x9k2f7&view=program&name=fib&source=write+1&input=&int=checked&end
//
// It is a URL's query, so what is left of a damaged one can still be read. A name that is unknown
// is passed over, and one that is missing has its default. `check` is a hash of what lies between
// it and the last `&`. Version 1 had no `check`, `name` or `end`, and before version 4 there was
// no `panes`.

/**
 * The controls whose values make up each view's work. `source` and `breakpoints` are the editor's. A work also
 * has `panes`, the ids of those that are open, or nothing for "leave them as they are".
 */
export const workFields = {
  program: ["source", "input", "int", "breakpoints", "optimiser", "pass-order"],
  // prettier-ignore
  regex: [
    "syntax", "pattern", "subject", "simp", "alphabet", "minimise", "other", "rules", "text",
    "der-simp", "growth-pattern", "growth-subject", "growth-max", "machine", "arden-of",
    "subsets-minimise"
  ],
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

/**
 * @param {string} text @param {Form} form
 * @param {View} [view] for version 1's storage, which held both
 * @returns {Work}
 */
export function readWork(text, form, view) {
  const query = new URLSearchParams(text);
  view ??= query.get("view") === "regex" ? "regex" : "program";
  const values = [...workFields[view], "panes"].map((id) => {
    const { initial = "", choices = undefined } = form[id] ?? {};
    const given = query.get(id);
    return [id, given === null || (choices && !choices.includes(given)) ? initial : given];
  });
  return { view, name: query.get("name") || view, values: Object.fromEntries(values) };
}

/** Panes aside. @param {Work} a @param {Work} b */
export const haveSameValues = (a, b) =>
  a.view === b.view && workFields[a.view].every((id) => a.values[id] === b.values[id]);

/** For a link from before version 4: the panes in which its work differs from the default. @param {Work} work @param {Form} form */
export const panesWithWork = ({ view, values }, form) =>
  workFields[view].flatMap(
    (id) => (values[id] !== (form[id]?.initial ?? "") && form[id]?.pane) || [],
  );
