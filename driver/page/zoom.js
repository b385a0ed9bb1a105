// @ts-check
// A picture fits its pane until it is zoomed, but a flow graph opens large enough to read. page.css works out its size, from the picture's own
// `--width` and `--height` and the pane's `--scale`.
import { symbolButton } from "./dom.js";

const zoomStep = 1.4;

/** @param {HTMLElement} container @param {HTMLElement | SVGElement} picture @param {number} width @param {number} height */
export function showZoomable(container, picture, width, height) {
  container.classList.add("zoomable");
  container.append(picture);
  picture.style.setProperty("--width", String(width));
  picture.style.setProperty("--height", String(height));
}

/**
 * The point under the pointer stays where it is. With no pointer, the picture's start does if it is
 * in view, and otherwise the middle of the pane.
 * @param {HTMLElement} section @param {number} factor @param {Point} [pointer]
 */
function zoom(section, factor, pointer) {
  const picture = section.querySelector(".zoomable > *");
  const view = picture?.closest(".pane");
  if (!picture || !(view instanceof HTMLElement)) return;
  const pane = view.getBoundingClientRect();
  const start = picture.querySelector(".start")?.getBoundingClientRect();
  const showsStart =
    start &&
    start.x >= pane.x &&
    start.y >= pane.y &&
    start.x < pane.right &&
    start.y < pane.bottom;
  const { x, y } =
    pointer ?? (showsStart ? start : { x: pane.x + pane.width / 2, y: pane.y + pane.height / 2 });
  const before = picture.getBoundingClientRect();
  view.style.setProperty("--least", "0rem");
  view.style.setProperty("--scale", "1");
  const scale = (before.width / picture.getBoundingClientRect().width) * factor;
  view.style.setProperty("--scale", String(Math.min(Math.max(scale, 1), 50)));
  const after = picture.getBoundingClientRect();
  const growth = after.width / before.width;
  view.scrollBy(after.x + (x - before.x) * growth - x, after.y + (y - before.y) * growth - y);
  if (!pointer && showsStart)
    picture.querySelector(".start")?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/** Also lets Ctrl and the wheel zoom, and the mouse drag. @param {HTMLElement} section @returns {HTMLElement[]} */
export function zoomButtons(section) {
  const viewAt = (/** @type {Event} */ { target }) =>
    /** @type {Element} */ (target).closest(".pane:has(> .zoomable)");
  section.addEventListener("wheel", (event) => {
    if (!event.ctrlKey || !viewAt(event)) return;
    event.preventDefault();
    zoom(
      section,
      Math.exp((-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY), 25)) / 100),
      event,
    );
  });
  section.addEventListener("mousemove", (event) => {
    if (event.buttons === 1 && /** @type {Element} */ (event.target).closest(".zoomable"))
      viewAt(event)?.scrollBy(-event.movementX, -event.movementY);
  });
  return [
    symbolButton("zoom out", "−", "Zoom out", () => zoom(section, 1 / zoomStep)),
    symbolButton("zoom fit", "Fit", "Fit the picture to the pane", () => zoom(section, 0)),
    symbolButton("zoom in", "+", "Zoom in", () => zoom(section, zoomStep)),
  ];
}
