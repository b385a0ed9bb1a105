// @ts-check
// A pane's graph or tree as an SVG file, which must look the same without the page's style sheet.
import { download, make, symbolButton, visible } from "./dom.js";
import { drawTree } from "./panes.js";
import { page } from "./shown.js";

// prettier-ignore
const keptStyles = [
  "fill", "stroke", "stroke-width", "paint-order", "opacity", "text-anchor", "dominant-baseline",
  "font-family", "font-size", "font-style", "font-weight",
];

/** In the light theme, since it is for paper or a slide. @param {SVGSVGElement} svg */
function standingAlone(svg) {
  const copy = /** @type {SVGSVGElement} */ (svg.cloneNode(true));
  const { dataset } = document.documentElement;
  const { theme } = dataset;
  dataset.theme = "light";
  const copies = copy.querySelectorAll("*");
  svg.querySelectorAll("*").forEach((element, i) => {
    const style = getComputedStyle(element);
    // Only browsers know rgba(), and others paint it black.
    for (const name of keptStyles)
      copies[i].setAttribute(
        name,
        style.getPropertyValue(name).replace("rgba(0, 0, 0, 0)", "none"),
      );
    for (const name of ["class", "id", "role"]) copies[i].removeAttribute(name);
  });
  dataset.theme = theme;
  const { width, height } = svg.viewBox.baseVal;
  copy.removeAttribute("style");
  copy.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
  copy.setAttribute("width", String(width));
  copy.setAttribute("height", String(height));
  return new XMLSerializer().serializeToString(copy);
}

/** Its pane has it as rows, so it is drawn as a tree only to be saved. @param {HTMLElement} section */
function parseTreeAlone(section) {
  /** @type {number[]} by depth */
  const open = [];
  const nodes = (page.listings.parse ?? []).map(({ depth, text }, index) => {
    open[depth] = index;
    return { kind: visible(text), role: "", text: "", parent: open[depth - 1] ?? null };
  });
  const container = section.appendChild(make("div", ""));
  for (const item of drawTree(container, /** @type {AstNode[]} */ (nodes))) void item.elements;
  const text = standingAlone(/** @type {SVGSVGElement} */ (container.firstChild));
  container.remove();
  return text;
}

/** @param {HTMLElement} section @param {string} name */
export const saveButton = (section, name) =>
  symbolButton("save-picture", "SVG", `Save ${name} as an SVG file`, () => {
    section.dispatchEvent(new Event("wanted-whole"));
    const picture = section.querySelector(".pane svg, .pane .growth");
    const file = `${name.toLowerCase().replace(/\W+/g, "-")}.svg`;
    if (section.id === "parse") download(file, parseTreeAlone(section));
    else if (picture instanceof SVGSVGElement) download(file, standingAlone(picture));
    else if (picture instanceof HTMLImageElement)
      download(file, decodeURIComponent(picture.src.replace(/^[^,]*,/, "")));
  });
