// @ts-check
// Lines of code, coloured, and linked to the nodes that they come from.
import { make } from "./dom.js";
import { nodeIndexes } from "./shown.js";

/** The item for a line's element, if the line came from a node. @param {Line} line @param {Element} element @returns {Item[]} */
export function itemFor(line, element) {
  const node = line.node === undefined ? undefined : nodeIndexes.get(line.node);
  return node === undefined ? [] : [{ elements: [element], node }];
}

// Assembly comes with tabs around its mnemonics.
const aligned = (/** @type {string} */ text) =>
  text.replace(/^\t(\S+)\t?/, (_, mnemonic) => `  ${mnemonic.padEnd(6)} `);

/** @param {string} text */
export function colourCode(text) {
  if (/^\S+:$/.test(text)) return [make("span", "label", text)];
  const piece =
    /(?<str>c?"[^"]*"?)|(?<register>[%@][\w.]+)|(?<word>(?<=^\s*|= )[a-z]\w*)|(?<n>\$?-?\d+\b)|[\w.]+|[^]/g;
  const parts = /** @type {(string | Node)[]} */ ([""]);
  for (const match of text.matchAll(piece)) {
    const className = Object.keys(match.groups ?? {}).find((name) => match.groups?.[name]);
    if (className) parts.push(make("span", className, match[0]), "");
    else parts[parts.length - 1] += match[0];
  }
  return parts;
}

/** @param {HTMLElement} container @param {Line[]} lines */
export function drawListing(container, lines) {
  container.classList.add("listing");
  return lines.flatMap((line) =>
    itemFor(line, container.appendChild(make("div", "line", ...colourCode(aligned(line.text))))),
  );
}
