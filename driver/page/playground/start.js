// @ts-check
// Turns the explorer's page into the playground.

/** @param {string} id */
const part = (id) => /** @type {HTMLTemplateElement} */ (byId(id)).content;

/** @param {"program" | "regex"} view */
function showView(view) {
  document.body.dataset.view = view;
  for (const name of ["program", "regex"])
    byId(`view-${name}`).setAttribute("aria-pressed", String(name === view));
  if (view === "program") return arrange();
  showRegexes();
  showOwnTokens();
}

function addParts() {
  document.title = byId("file-name").textContent = "While playground";
  byId("file-name").after(part("toolbar-part"));
  byId("source").append(part("messages-part"));
  byId("source").after(part("run-part"));
  byId("stages").parentElement?.after(part("regex-part"));
  byId("pane-switches").append(part("lexer-part"));
  byId("unoptimised").hidden = true;
  addControls(byId("run"));
  createSourcePane(panes[0]);
  const hint = document.querySelector("footer")?.firstChild;
  if (hint)
    hint.textContent =
      "Point at anything to see it in the other panes. Ctrl-Enter runs, and Ctrl-Z undoes even a change of example.";
}

function connectToolbar() {
  const menu = field("example");
  menu.append(
    ...examples.map(({ name }) => new Option(name.replace(".while", "").replace("_", " "), name)),
  );
  menu.addEventListener("change", () => {
    const example = examples.find(({ name }) => name === menu.value);
    if (example) openExample(example);
    menu.value = "";
    saveWork(true);
  });
  field("int").addEventListener("input", programChanged);
  for (const id of Object.values(savedFields).flat())
    field(id).addEventListener("input", () => saveWork(true));
  for (const view of /** @type {const} */ (["program", "regex"]))
    byId(`view-${view}`).addEventListener("click", () => {
      showView(view);
      saveWork(false);
    });
  byId("share").addEventListener("click", share);
  addEventListener("input", () => (byId("notice").textContent = ""), true);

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

function openLink() {
  restoreWork(location.hash.slice(1));
  programChanged();
  saveWork(false);
}

async function startPlayground() {
  addParts();
  examples = JSON.parse(new TextDecoder().decode(await unpack("examples")));
  connectToolbar();
  connectRunner();
  connectRegexes();
  const stored = storedWork();
  showView("program");
  if (stored) restoreWork(stored);
  else openExample(examples.find(({ name }) => name === "fib.while") ?? examples[0]);
  editor.forgetHistory();
  openLink(); // after the stored work, so that Ctrl-Z brings that back
  addEventListener("hashchange", openLink);
  document.addEventListener("arranged", () => saveWork(false));
}

startPlayground().catch((error) => {
  document.body.prepend(
    make("p", "banner", `The playground cannot start in this browser: ${error}`),
  );
});
