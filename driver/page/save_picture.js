// @ts-check
// A pane's graph or tree as an SVG file, which must look the same without the page's style sheet.
import { download, symbolButton } from "./dom.js";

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
    for (const name of keptStyles) copies[i].setAttribute(name, style.getPropertyValue(name));
    for (const name of ["class", "id", "role"]) copies[i].removeAttribute(name);
  });
  dataset.theme = theme;
  const { width, height } = svg.viewBox.baseVal;
  copy.removeAttribute("style");
  copy.setAttribute("width", String(width));
  copy.setAttribute("height", String(height));
  return new XMLSerializer().serializeToString(copy);
}

/** @param {HTMLElement} section @param {string} name */
export const saveButton = (section, name) =>
  symbolButton("save-picture", "SVG", `Save ${name} as an SVG file`, () => {
    section.dispatchEvent(new Event("wanted-whole"));
    const picture = section.querySelector(".pane svg, .pane img");
    const file = `${name.toLowerCase().replace(/\W+/g, "-")}.svg`;
    if (picture instanceof SVGSVGElement) download(file, standingAlone(picture));
    else if (picture instanceof HTMLImageElement)
      download(file, decodeURIComponent(picture.src.replace(/^[^,]*,/, "")));
  });
