// @ts-check
// The second view: rexp's answers for a pattern, as it is typed.

const regexEngine = new Engine();

/** Runs rexp, with the view's notation and alphabet. @param {string[]} options @param {string[]} operands @param {Question["files"]} [files] */
function askRexp(options, operands, files) {
  const alphabet = field("alphabet").value ? [`--alphabet=${field("alphabet").value}`] : [];
  const words = [...options, `--syntax=${field("syntax").value}`, ...alphabet, "--", ...operands];
  return regexEngine.ask(["rexp-in-page", ...words], { files });
}

/** @param {string} picture @param {string[]} fields */
const askPicture = (picture, ...fields) =>
  regexEngine.ask([picture, field("syntax").value, field("alphabet").value, ...fields]);

/** @param {string} id @param {Answer} answer */
const showText = (id, { out, err }) => byId(id).replaceChildren(out, make("span", "err", err));

/**
 * @template T
 * @param {string} id
 * @param {Answer} answer
 * @param {(container: HTMLElement, data: T) => void} draw
 */
function showPicture(id, answer, draw) {
  const container = make("div", "lines");
  byId(id).replaceChildren(container);
  // A bad pattern's error is in the trace, once.
  if (answer.status !== 0)
    drawAbsent(
      container,
      answer.err.startsWith("pattern:") ? "The pattern has an error." : answer.err,
    );
  else draw(container, JSON.parse(answer.out));
}

/** @param {HTMLElement} container @param {AstNode[]} nodes */
function drawValue(container, nodes) {
  if (nodes.length === 0) drawAbsent(container, "The string does not match, so there is no value.");
  else for (const item of drawTree(container, nodes)) void item.elements;
}

/** @param {HTMLElement} container @param {AutomatonState[]} states */
function drawAutomaton(container, states) {
  const isDead = (/** @type {number} */ i) => states[i].isDead;
  const nodes = states.map(({ name, regex, accepts }, i) => {
    const characters = [...regex];
    const shown = characters.length > 22 ? `${characters.slice(0, 21).join("")}…` : regex;
    const [width, height] = [Math.max([...shown].length, 3) * svgCharacterWidth + 28, 48];
    const inner = accepts
      ? [makeSvg("rect", { x: 4, y: 4, width: width - 8, height: height - 8, rx: 12 })]
      : [];
    const element = makeSvg(
      "g",
      { class: isDead(i) ? "state faint" : "state" },
      makeSvg("title", {}, regex),
      makeSvg("rect", { width, height, rx: 16 }),
      ...inner,
      makeSvg("text", { x: width / 2, y: 16, class: "detail" }, name),
      makeSvg("text", { x: width / 2, y: 32 }, shown),
    );
    return { width, height, element };
  });
  const edges = states.flatMap(({ transitions }, from) =>
    transitions.map(({ to, label }) => ({ from, to, label, isFaint: isDead(to) })),
  );
  const start = { width: 2, height: 2, element: makeSvg("g", {}) };
  drawGraph(
    container,
    [...nodes, start],
    [{ from: nodes.length, to: 0, label: "" }, ...edges],
    "LR",
  );
}

const showRegexes = coalesced(async () => {
  const [pattern, subject] = [field("pattern").value, field("subject").value];
  const minimise = field("minimise").value === "yes" ? ["minimise"] : [];
  const algorithm = field("simp").value === "bits" ? "--bits" : `--simp=${field("simp").value}`;
  showText("trace", await askRexp(["trace", algorithm], [pattern, subject]));
  showPicture("value", await askPicture("value", pattern, subject), drawValue);
  showPicture("automaton", await askPicture("automaton", pattern, ...minimise), drawAutomaton);
  showText("equivalence", await askRexp(["equiv"], [pattern, field("other").value]));
});

const showOwnTokens = coalesced(async () =>
  showText(
    "own-tokens",
    await regexEngine.ask(["rexp-in-page", "lex", "rules", "text"], {
      files: { rules: field("rules").value, text: field("text").value },
    }),
  ),
);

function connectRegexes() {
  for (const id of savedFields.regex)
    field(id).addEventListener(
      "input",
      ["rules", "text"].includes(id) ? showOwnTokens : showRegexes,
    );
}
