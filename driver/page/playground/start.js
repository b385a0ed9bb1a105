// @ts-check
// Turns the page of --emit=html into the playground. Everything goes one way round:
//
//     what the user does → a method of `drafts` or `runner` → their plain data → drawPlayground
import { byId, closeDialogs, dialog, field, make } from "../dom.js";
import { addControls, allSections, revealSection } from "../layout.js";
import { lexerPanel } from "../lexer.js";
import { panes } from "../main.js";
import {
  connectControls,
  drawControls,
  formOfPage,
  valuesInEditor,
  withPanes,
} from "./controls.js";
import { drawDraftList } from "./draft_list.js";
import { Drafts } from "./drafts/drafts.js";
import { readWork } from "./drafts/work.js";
import { Engine, unpack } from "./engine.js";
import { connectExchange, openAddress, saveFile } from "./exchange.js";
import { examples, followStages } from "./llvm_stages.js";
import { drawPassList } from "./pass_list.js";
import {
  followCursor,
  followProgram,
  formatProgram,
  programName,
  tellStory,
  tokenAtCursor,
} from "./program.js";
import { connectRegexExamples } from "./regex_examples.js";
import { followRegexes } from "./regexes.js";
import { drawRun, fitOutput } from "./run_view.js";
import { Runner } from "./runner.js";
import { createSourcePane, editor } from "./source_pane.js";

/** @type {Drafts} */
let drafts;
const runner = new Runner(new Engine(), programName, {
  changed: () => drawRun(runner),
  foundErrors: () => revealSection(byId("source")),
});

function drawPlayground() {
  const isAnotherProgram = drawControls(drafts);
  followProgram(drafts.current.program.values, isAnotherProgram);
  followStages(drafts.current.program.values);
  drawPassList(drafts.current.program.values, (list) =>
    drafts.edit("program", withPanes("program", { "pass-order": list })),
  );
  runner.follow(drafts.current.program.values);
  followRegexes(drafts.current.regex.values);
  drawDraftList(drafts);
}

/** @param {string} id */
const part = (id) => /** @type {HTMLTemplateElement} */ (byId(id)).content;

function addParts() {
  document.title = byId("file-name").textContent = "While playground";
  byId("file-name").after(part("introduction-part"));
  document.querySelector("header")?.after(part("toolbar-part"));
  byId("pane-switches").before(part("banners-part"));
  byId("source").append(part("messages-part"));
  byId("passes").querySelector("h2")?.after(part("passes-part"));
  byId("source").after(part("run-part"));
  byId("stages").parentElement?.after(part("regex-part"));
  byId("show-tokens").before(part("lexer-part"));
  document.querySelector("footer")?.replaceChildren(part("footer-part"));
  byId("unoptimised").hidden = true;
  for (const section of [byId("run"), ...allSections(byId("regex-panes"))]) addControls(section);
  createSourcePane(panes[0], {
    edited: () => drafts.edit("program", withPanes("program", valuesInEditor())),
    moved: followCursor,
  });
}

/** @returns {World} */
function thisBrowser() {
  const form = formOfPage();
  const works = examples.map(({ name, source, input, integers }) =>
    readWork(
      new URLSearchParams({
        name: name.replace(".while", ""),
        source,
        input,
        int: integers,
      }).toString(),
      form,
    ),
  );
  const isFirst = (/** @type {Work} */ { name }) => Number(name === "fib");
  return {
    local: () => localStorage,
    session: () => sessionStorage,
    now: Date.now,
    randomWord: () => crypto.getRandomValues(new Uint32Array(2)).join(""),
    form,
    examples: works.sort((a, b) => isFirst(b) - isFirst(a)),
  };
}

/** @param {Work[]} works the examples */
function connectDrafts(works) {
  const menu = field("example");
  menu.append(...works.map(({ name }) => new Option(name.replace("_", " "), `${name}.while`)));
  menu.addEventListener("change", () => {
    const example = works.find(({ name }) => `${name}.while` === menu.value);
    menu.value = "";
    if (example) drafts.open(example);
  });
  byId("open-drafts").addEventListener("click", () => {
    dialog("drafts").showModal();
    drawDraftList(drafts);
  });
  byId("new-draft").addEventListener("click", () => {
    closeDialogs();
    drafts.open(drafts.workWith(drafts.view, drafts.view, {}));
    if (drafts.view === "program") editor.goTo(0);
    else byId("pattern").focus();
  });
  addEventListener(
    "storage",
    ({ key }) => (key?.startsWith("whilec-draft:") ?? true) && drafts.catchUp(),
  );
  addEventListener("pageshow", () => drafts.catchUp());
  addEventListener("beforeunload", (event) => {
    if (drafts.hasUnstoredWork()) event.preventDefault(); // the browser then asks
  });
}

/** @param {"go" | "step" | "back"} action */
function startRunning(action) {
  revealSection(byId("run"));
  runner[action]();
  // What is typed next then does not run on from the last number.
  const { input } = drafts.current.program.values;
  if (action !== "back" && /\S$/.test(input)) drafts.adjust("program", { input: `${input}\n` });
}

function connectRunner() {
  for (const action of /** @type {const} */ (["go", "step", "back"]))
    byId(action).addEventListener("click", () => startRunning(action));
  byId("stop").addEventListener("click", () => runner.stop());
  byId("end-input").addEventListener("click", () => runner.endInput());
  document.addEventListener("analysed", () => drawRun(runner)); // the bytecode has been drawn anew
  new ResizeObserver(fitOutput).observe(byId("run"));
}

function connectToolbar() {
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
  const action = { Enter: () => startRunning("go"), s: () => saveFile(drafts.current.program) }[
    event.key
  ];
  if (!action || !(event.ctrlKey || event.metaKey) || event.altKey || drafts.view !== "program")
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
  const world = thisBrowser();
  drafts = new Drafts(world, drawPlayground);
  connectControls(drafts);
  drafts.start();
  connectDrafts(world.examples);
  connectRegexExamples(drafts);
  connectExchange(drafts);
  byId("format").addEventListener("click", formatProgram);
  connectToolbar();
  byId("stages").addEventListener("arranged", () => followStages(drafts.current.program.values));
  connectRunner();
  addEventListener("keydown", onShortcut, true);
  openAddress(drafts);
  drawRun(runner);
  document.body.inert = false;
}

startPlayground().catch((error) => {
  document.body.prepend(
    make("p", "banner", `The playground cannot start in this browser: ${error}`),
  );
});
