// @ts-check
// Turns the page of --emit=html into the playground.
import { byId, closeDialogs, dialog, field, make } from "../dom.js";
import { addControls, allSections, arrange } from "../layout.js";
import { lexerPanel } from "../lexer.js";
import { panes } from "../main.js";
import { recall, remember } from "../settings.js";
import { connectDraftList } from "./draft_list.js";
import { currentView, draftsChanged, openAsDrafts, startDrafts, workEdited } from "./drafts.js";
import { unpack } from "./engine.js";
import { connectExchange, forgetLink, openAddress, saveFile } from "./exchange.js";
import {
  createSourcePane,
  examples,
  programChanged,
  tellStory,
  tokenAtCursor,
  workOf,
} from "./program.js";
import { connectRegexExamples } from "./regex_examples.js";
import { connectRegexes } from "./regexes.js";
import { connectRunner, run } from "./runner.js";
import { isInEditor, views, workFields } from "./work.js";

/** @param {string} id */
const part = (id) => /** @type {HTMLTemplateElement} */ (byId(id)).content;

/** @param {View} view */
export function showView(view) {
  document.body.dataset.view = view;
  for (const name of views)
    byId(`view-${name}`).setAttribute("aria-pressed", String(name === view));
  arrange(byId(view === "program" ? "stages" : "regex-panes"));
  draftsChanged();
}

/** @param {HTMLElement} grid @param {string} ids with commas between them */
export function showPanes(grid, ids) {
  const sections = allSections(grid);
  const shown = sections.filter(({ id }) => ids.split(",").includes(id));
  if (shown.length > 0) for (const section of sections) section.hidden = !shown.includes(section);
}

/** @param {HTMLElement} grid */
function rememberPanes(grid) {
  showPanes(grid, recall(grid.id) ?? "");
  grid.addEventListener("arranged", () => {
    const shown = allSections(grid).filter(({ hidden }) => !hidden);
    remember(grid.id, shown.map(({ id }) => id).join());
  });
}

function addParts() {
  document.title = byId("file-name").textContent = "While playground";
  byId("file-name").after(part("introduction-part"));
  document.querySelector("header")?.after(part("toolbar-part"));
  byId("pane-switches").before(part("banners-part"));
  byId("source").append(part("messages-part"));
  byId("source").after(part("run-part"));
  byId("stages").parentElement?.after(part("regex-part"));
  byId("pane-switches").append(part("lexer-part"));
  document.querySelector("footer")?.replaceChildren(part("footer-part"));
  byId("unoptimised").hidden = true;
  for (const section of [byId("run"), ...allSections(byId("regex-panes"))]) addControls(section);
  for (const id of ["stages", "regex-panes"]) rememberPanes(byId(id));
  createSourcePane(panes[0]);
}

function connectToolbar() {
  const menu = field("example");
  menu.append(
    ...examples.map((example) => new Option(workOf(example).name.replace("_", " "), example.name)),
  );
  menu.addEventListener("change", () => {
    const example = examples.find(({ name }) => name === menu.value);
    forgetLink();
    if (example) openAsDrafts([workOf(example)]);
    menu.value = "";
  });
  field("int").addEventListener("input", programChanged);
  for (const view of views) {
    byId(`view-${view}`).addEventListener("click", () => showView(view));
    for (const id of workFields[view])
      if (!isInEditor(id)) field(id).addEventListener("input", () => workEdited(view));
  }
  byId("open-reference").addEventListener("click", () => dialog("reference").showModal());
  for (const button of document.querySelectorAll("dialog .close"))
    button.addEventListener("click", closeDialogs);

  const stepper = byId("show-lexer");
  stepper.addEventListener("click", () =>
    byId("lexer").hidden ? tellStory(tokenAtCursor(), false) : lexerPanel.close(),
  );
  new MutationObserver(() =>
    stepper.setAttribute("aria-pressed", String(!byId("lexer").hidden)),
  ).observe(byId("lexer"), { attributeFilter: ["hidden"] });
  document.addEventListener("storywanted", (event) =>
    tellStory(/** @type {CustomEvent<Token>} */ (event).detail, false),
  );
}

/** It sees each key before the control that has the focus does. @param {KeyboardEvent} event */
function onShortcut(event) {
  const action = { Enter: run, s: saveFile }[event.key];
  if (!action || !(event.ctrlKey || event.metaKey) || event.altKey || currentView() !== "program")
    return;
  event.preventDefault();
  event.stopPropagation();
  closeDialogs();
  action();
}

async function startPlayground() {
  // Until the stored work is on the screen, anything typed would have no draft to go to.
  document.body.inert = true;
  addParts();
  examples.push(...JSON.parse(new TextDecoder().decode(await unpack("examples"))));
  connectToolbar();
  connectRunner();
  connectRegexes();
  connectRegexExamples();
  connectDraftList();
  connectExchange();
  addEventListener("keydown", onShortcut, true);
  startDrafts();
  openAddress();
  document.body.inert = false;
}

startPlayground().catch((error) => {
  document.body.prepend(
    make("p", "banner", `The playground cannot start in this browser: ${error}`),
  );
});
