// @ts-check
// The commands' advice names their options. Here it must name the page's controls.
import { byId, prose } from "../dom.js";

/** @type {[RegExp, string][]} */
const rexpControls = [
  [/add --alphabet 01/, "type 01 under Alphabet"],
  [/--alphabet (says|needs)/, "Alphabet $1"],
  [/add --syntax=course, or set REXP_SYNTAX=course|use --syntax=posix/, "change the Notation"],
  [/try --simp=full/, "choose Full simplification"],
  [/; --max sets that number/, ""],
  [/--max divided by --step/, "n"],
  [/--max\b(.*); see rexp --help/, "n$1"],
];

/** @type {[RegExp, string][]} Token rules has neither the view's Notation nor its Alphabet */
export const forTokenRules = [
  [/add --alphabet 01, or /, ""],
  [/, and --alphabet says which there are/, ""],
  [/add --syntax=course, or set REXP_SYNTAX=course/, "start with the line `syntax course`"],
  [/use --syntax=posix/, "leave out the line `syntax course`"],
];

/** @param {string} mode */
const nameInMenu = (mode) =>
  `“${byId("int").querySelector(`[value="${mode}"]`)?.textContent ?? mode}”`;

/** The lines that quote the user's own text stay as they are. @param {string} line */
const isExcerpt = (line) => /^ *\d* \|/.test(line);

/** @param {string} text @param {[RegExp, string][]} ownWords those of one pane, which come first */
export const inPageWords = (text, ownWords = []) =>
  text.replace(/.+/g, (line) =>
    isExcerpt(line)
      ? line
      : [...ownWords, ...rexpControls].reduce(
          (reworded, [option, control]) => reworded.replace(option, control),
          editorModule.withIntControl(line, "the Integers menu", nameInMenu),
        ),
  );

/** The same, with what is in backticks set as code. @param {string} text @param {[RegExp, string][]} [ownWords] */
export const messageParts = (text, ownWords) =>
  inPageWords(text, ownWords)
    .split(/(?<=\n)/)
    .flatMap((line) => (isExcerpt(line) ? line : prose(line)));
