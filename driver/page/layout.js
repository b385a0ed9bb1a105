// @ts-check
// Which panes show, and how large. Panes stand in a grid, whose `data-narrowest` is the least width of a
// pane, in rem. A pane's `data-switches`, or else its grid's, names the place of its switch. The grid gets the event
// "arranged" after any change, and "chosen" after the user has switched a pane.
import { byId, make, symbolButton } from "./dom.js";
import { saveButton } from "./save_picture.js";
import { zoomButtons } from "./zoom.js";

/** @param {Element} grid @returns {HTMLElement[]} */
export const allSections = (grid = byId("stages")) => [...grid.querySelectorAll("section")];
/** @param {HTMLElement} section */
const gridOf = (section) => /** @type {HTMLElement} */ (section.parentElement);

/** Panes go in rows of equal length. The first takes any spare cells. @param {HTMLElement} grid */
function fitColumns(grid) {
  const shown = allSections(grid).filter((section) => !section.hidden);
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const fitting = Math.max(
    1,
    Math.floor(grid.clientWidth / (Number(grid.dataset.narrowest) * rem)),
  );
  const rows = Math.ceil(shown.length / fitting) || 1;
  const columns = Math.ceil(shown.length / rows) || 1;
  grid.style.setProperty("--columns", String(columns));
  shown.forEach((section, i) => {
    section.style.gridRow = i === 0 ? `span ${1 + rows * columns - shown.length}` : "";
  });
}
const gridWatcher = new ResizeObserver((changes) => {
  for (const { target } of changes) fitColumns(/** @type {HTMLElement} */ (target));
});

/** @param {HTMLElement} grid */
export function arrange(grid = byId("stages")) {
  fitColumns(grid);
  grid.classList.toggle("has-enlarged", grid.querySelector(".enlarged:not([hidden])") !== null);
  for (const section of allSections(grid)) {
    byId(`show-${section.id}`).setAttribute("aria-pressed", String(!section.hidden));
    section
      .querySelector(".enlarge")
      ?.setAttribute("aria-pressed", String(section.classList.contains("enlarged")));
  }
  grid.dispatchEvent(new Event("arranged"));
}

/** @param {HTMLElement} grid @param {HTMLElement | null} wanted */
function enlarge(grid, wanted) {
  for (const section of allSections(grid)) section.classList.toggle("enlarged", section === wanted);
  arrange(grid);
}

/** @param {HTMLElement} section @param {boolean} isShown */
function showSection(section, isShown) {
  section.hidden = !isShown;
  enlarge(gridOf(section), null);
  gridOf(section).dispatchEvent(new Event("chosen"));
}

/** For a pane that has something to say, even if it is off, or another is enlarged. @param {HTMLElement} section */
export function revealSection(section) {
  if (!section.offsetParent) showSection(section, true);
  section.scrollIntoView({ block: "nearest" }); // on a phone, the panes are below each other
}

/** Their ids, with commas between them. @param {HTMLElement} grid */
export const shownPanes = (grid) =>
  allSections(grid)
    .filter(({ hidden }) => !hidden)
    .map(({ id }) => id)
    .join();

/** A list with none of the grid's panes changes nothing. @param {HTMLElement} grid @param {string} ids */
export function showPanes(grid, ids) {
  const sections = allSections(grid);
  const shown = sections.filter(({ id }) => ids.split(",").includes(id));
  if (shown.length === 0 || shown.map(({ id }) => id).join() === shownPanes(grid)) return;
  for (const section of sections) section.hidden = !shown.includes(section);
  enlarge(grid, null);
}

/** Gives a section its switch, and its buttons to zoom and enlarge. @param {HTMLElement} section */
export function addControls(section) {
  const grid = gridOf(section);
  const heading = /** @type {HTMLElement} */ (section.querySelector("h2"));
  const name = heading.firstChild?.textContent?.trim() ?? "";
  const toggle = make("button", "", name);
  toggle.id = `show-${section.id}`;
  toggle.addEventListener("click", () => {
    showSection(section, section.hidden);
    if (!section.hidden) section.scrollIntoView({ block: "nearest" });
  });
  byId(section.dataset.switches ?? grid.dataset.switches ?? "").append(toggle);

  const enlarger = symbolButton("enlarge", "⤢", `Enlarge ${name}, or go back`, () =>
    enlarge(grid, section.classList.contains("enlarged") ? null : section),
  );
  heading.append(
    make("div", "tools", ...zoomButtons(section), saveButton(section, name), enlarger),
  );
  gridWatcher.observe(grid);
}
