// @ts-check
// Which panes show, and how large.

/** @returns {HTMLElement[]} */
const allSections = () => [...byId("stages").querySelectorAll("section")];

// Panes go in rows of equal length, and are never narrow. The first takes any spare cells.
function fitColumns() {
  const shown = allSections().filter((section) => !section.hidden);
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const fitting = Math.max(1, Math.floor(byId("stages").clientWidth / (24 * rem)));
  const rows = Math.ceil(shown.length / fitting) || 1;
  const columns = Math.ceil(shown.length / rows) || 1;
  byId("stages").style.setProperty("--columns", String(columns));
  shown.forEach((section, i) => {
    section.style.gridRow = i === 0 ? `span ${1 + rows * columns - shown.length}` : "";
  });
}
new ResizeObserver(fitColumns).observe(byId("stages"));

function arrange() {
  const shown = allSections().filter((section) => !section.hidden);
  const grid = byId("stages");
  fitColumns();
  grid.classList.toggle(
    "has-enlarged",
    shown.some((section) => section.classList.contains("enlarged")),
  );
  for (const section of allSections()) {
    byId(`show-${section.id}`).setAttribute("aria-pressed", String(!section.hidden));
    section
      .querySelector(".enlarge")
      ?.setAttribute("aria-pressed", String(section.classList.contains("enlarged")));
  }
  drawStalePanes();
  document.dispatchEvent(new Event("arranged"));
}

/** @param {HTMLElement | null} wanted */
function enlarge(wanted) {
  for (const section of allSections()) section.classList.toggle("enlarged", section === wanted);
  arrange();
}

/** @param {HTMLElement} section @param {boolean} isShown */
function showSection(section, isShown) {
  section.hidden = !isShown;
  enlarge(null);
}

/** Gives a section its switch, and its button to enlarge it. @param {HTMLElement} section */
function addControls(section) {
  const heading = /** @type {HTMLElement} */ (section.querySelector("h2"));
  const name = heading.firstChild?.textContent?.trim() ?? "";
  const toggle = make("button", "", name);
  toggle.id = `show-${section.id}`;
  toggle.addEventListener("click", () => showSection(section, section.hidden));
  const switches = byId("pane-switches");
  switches.insertBefore(toggle, switches.children[allSections().indexOf(section)] ?? null);

  const button = heading.appendChild(make("button", "enlarge", "⤢"));
  button.title = `Enlarge ${name}, or go back`;
  button.setAttribute("aria-label", button.title);
  button.addEventListener("click", () =>
    enlarge(section.classList.contains("enlarged") ? null : section),
  );
}
