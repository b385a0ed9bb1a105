// @ts-check
// The commands' advice names their options. Here it must name the page's controls.
import { byId } from "../dom.js";

/** @type {[RegExp, string][]} */
const rexpControls = [
  [/add --alphabet 01/, "type 01 under Alphabet"],
  [/--alphabet (says|needs)/, "Alphabet $1"],
  [/add --syntax=course, or set REXP_SYNTAX=course|use --syntax=posix/, "change the Notation"],
  [/try --simp=full/, "choose Full simplification"],
  [/; --max sets that number/, ""],
  [/--max\b(.*); see rexp --help/, "n$1"],
];

/** @param {string} mode */
const nameInMenu = (mode) =>
  `“${byId("int").querySelector(`[value="${mode}"]`)?.textContent ?? mode}”`;

/** @param {string} line */
const reworded = (line) =>
  rexpControls.reduce(
    (text, [option, control]) => text.replace(option, control),
    editorModule.withIntControl(line, "the Integers menu", nameInMenu),
  );

/** The lines that quote the user's own text stay as they are. @param {string} text */
export const inPageWords = (text) =>
  text
    .split("\n")
    .map((line) => (/^ *\d* \|/.test(line) ? line : reworded(line)))
    .join("\n");
