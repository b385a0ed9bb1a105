// @ts-check
// The compiler's messages, as the page shows them.
import { byId, prose } from "../dom.js";

/** What stands here for an option such as --int=big. @param {string} option */
export function controlFor(option) {
  const choice = byId("int").querySelector(`[value="${option.split("=")[1]}"]`);
  return `“${choice?.textContent}” in the Integers menu`;
}

/** With what is in backticks set as code, but for the lines that quote the user's text. @param {string} text */
export const messageParts = (text) =>
  text.split(/(?<=\n)/).flatMap((line) => (/^ *\d* \|/.test(line) ? line : prose(line)));
