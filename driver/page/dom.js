// @ts-check
// Finding and making elements. Text reaches the page only as text nodes, never as markup.

/** @template {string} Id @param {Id} id */
export const byId = (id) => /** @type {ElementWithId<Id>} */ (document.getElementById(id));
export const field = (/** @type {string} */ id) => /** @type {Field} */ (byId(id));
export const dialog = (/** @type {string} */ id) => /** @type {HTMLDialogElement} */ (byId(id));

export const closeDialogs = () =>
  document.querySelectorAll("dialog").forEach((each) => each.close());

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {string} className @param {(Node | string)[]} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children
 */
export function makeSvg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

// Control characters and those that reorder text are shown by their codes.
// eslint-disable-next-line no-control-regex
const invisible = /[\0-\x08\x0b-\x1f\x7f-\x9f\u200b-\u200f\u2028-\u202e\u2060-\u206f\ufeff]/g;
export const visible = (/** @type {string} */ text) =>
  text.replace(invisible, (c) => `\\u{${c.charCodeAt(0).toString(16)}}`);

/** A message, with what it has in backticks set as code. @param {string} text */
export const prose = (text) =>
  text.split(/`(.+?)`/).map((part, i) => (i % 2 ? make("code", "", part) : part));

/** A button that shows only a symbol. @param {string} className @param {string} symbol @param {string} title @param {() => void} action */
export function symbolButton(className, symbol, title, action) {
  const button = make("button", className, symbol);
  button.title = title;
  button.setAttribute("aria-label", title);
  button.addEventListener("click", action);
  return button;
}

/** Has the browser save it as a file. @param {string} name @param {string} text */
export function download(name, text) {
  const link = make("a", "");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
