// @ts-check
// The second view: rexp's answers, as one types. Each pane is one request, and most are rexp's own
// command lines.
import { byId, make } from "../dom.js";
import { Engine } from "./engine.js";
import { drawAutomaton, drawGrowth, drawValue } from "./regex_pictures.js";
import { messageParts } from "./wording.js";

/** @type {Values} the draft's */
let regexWork = {};
const entered = (/** @type {string} */ id) => regexWork[id];

/** With the view's notation and alphabet. @param {string[]} command @param {string[]} operands @returns {string[]} */
function rexpWords(command, ...operands) {
  const alphabet = entered("alphabet") ? [`--alphabet=${entered("alphabet")}`] : [];
  return [
    "rexp-in-page",
    entered("pattern"),
    ...command,
    `--syntax=${entered("syntax")}`,
    ...alphabet,
    "--",
    ...operands,
  ];
}

/** @param {string} picture @param {string[]} fields */
const pictureWords = (picture, ...fields) => [
  picture,
  entered("syntax"),
  entered("alphabet"),
  ...fields,
];
const minimiseFlag = () => (entered("minimise") === "yes" ? ["--minimise"] : []);

const remarksOf = (/** @type {Answer} */ { err }) => make("span", "err", ...messageParts(err));

/** @param {HTMLElement} pane @param {Answer} answer */
const showText = (pane, answer) => pane.replaceChildren(answer.out, remarksOf(answer));

const hasGrowthLimit = () => /^\s*([1-9]\d{0,2}|1000)\s*$/.test(entered("growth-max"));

/**
 * Where a line is too long, the name of its rule goes below it.
 * @param {HTMLElement} pane @param {Answer} answer
 */
function showSteps(pane, answer) {
  showText(pane, { ...answer, out: "" });
  const lines = answer.out.split(/(?<=\n)/).map((line) => {
    const [step, rule = ""] = line.split(/(?<= {3})(?=by |loses by )/);
    return make("span", "step", step, rule && make("span", "rule", rule));
  });
  pane.prepend(...lines);
}

/** @param {(container: HTMLElement, text: string) => void} draw @returns {RegexPane["show"]} */
const asPicture = (draw) => (pane, answer) => {
  if (answer.status !== 0) return showText(pane, { ...answer, out: "" });
  const container = make("div", "");
  pane.replaceChildren(container);
  draw(container, answer.out);
};
const showAutomaton = asPicture((container, text) => drawAutomaton(container, JSON.parse(text)));

/**
 * `questions` gives a request, or two: then the first one's output is the second's file "automaton".
 * @typedef {{questions(): Question[], show(pane: HTMLElement, answer: Answer): void}} RegexPane
 * @type {Record<string, RegexPane>} by the id of the pane
 */
const regexPanes = {
  reading: {
    questions: () => [{ fields: pictureWords("reading", entered("pattern"), entered("subject")) }],
    show: (pane, answer) =>
      showText(pane, { ...answer, out: answer.out && `Read as ${answer.out}` }),
  },
  trace: {
    questions() {
      const algorithm = entered("simp") === "bits" ? "--bits" : `--simp=${entered("simp")}`;
      return [{ fields: rexpWords(["trace", algorithm], entered("pattern"), entered("subject")) }];
    },
    show: showText,
  },
  value: {
    questions: () => [{ fields: pictureWords("value", entered("pattern"), entered("subject")) }],
    show: asPicture((container, text) => drawValue(container, JSON.parse(text))),
  },
  der: {
    questions: () => [
      {
        fields: rexpWords(
          ["der", `--simp=${entered("der-simp")}`],
          entered("pattern"),
          entered("subject"),
        ),
      },
    ],
    show: showSteps,
  },
  "all-values": {
    questions: () => [
      { fields: rexpWords(["match", "--all"], entered("pattern"), entered("subject")) },
    ],
    show: showSteps,
  },
  simplified: {
    questions: () => [{ fields: rexpWords(["simp"], entered("pattern")) }],
    show: showSteps,
  },
  automaton: {
    questions: () => [{ fields: pictureWords("automaton", entered("pattern"), ...minimiseFlag()) }],
    show: showAutomaton,
  },
  equivalence: {
    questions: () => [{ fields: rexpWords(["equiv"], entered("pattern"), entered("other")) }],
    show: showText,
  },
  verdict: {
    questions: () => [
      {
        fields: rexpWords(["equiv", "--automaton=automaton"], entered("pattern")),
        files: { automaton: entered("machine") },
      },
    ],
    show: showText,
  },
  "machine-run": {
    questions: () => [
      {
        fields: rexpWords(["match", "--automaton=automaton"], entered("subject")),
        files: { automaton: entered("machine") },
      },
    ],
    show: (pane, answer) => showText(pane, { ...answer, err: "" }), // the verdict has the messages
  },
  "own-automaton": {
    questions: () => [{ fields: pictureWords("machine", entered("machine")) }],
    show: showAutomaton,
  },
  subsets: {
    questions() {
      const minimise = entered("subsets-minimise") === "yes" ? ["minimise"] : [];
      return [{ fields: pictureWords("subsets", entered("machine"), ...minimise) }];
    },
    show: showAutomaton,
  },
  arden: {
    questions() {
      const fields = rexpWords(["arden"], "automaton");
      if (entered("arden-of") === "own")
        return [{ fields, files: { automaton: entered("machine") } }];
      return [{ fields: rexpWords(["dfa", ...minimiseFlag()], entered("pattern")) }, { fields }];
    },
    show: showText,
  },
  growth: {
    questions() {
      const command = [
        "growth",
        "--format=svg",
        `--max=${hasGrowthLimit() ? entered("growth-max").trim() : 0}`,
      ];
      return [{ fields: rexpWords(command, entered("growth-pattern"), entered("growth-subject")) }];
    },
    show(pane, answer) {
      const err = hasGrowthLimit() ? answer.err : "n must be a whole number from 1 to 1000.";
      asPicture(drawGrowth)(pane, { ...answer, err });
      byId("growth-remarks").replaceChildren(answer.status === 0 && err ? remarksOf(answer) : "");
    },
  },
  "own-tokens": {
    // A rule file says for itself which notation it is in.
    questions: () => [
      {
        fields: ["rexp-in-page", "", "lex", "rules", "text"],
        files: { rules: entered("rules"), text: entered("text") },
      },
    ],
    show: (pane, answer) => pane.replaceChildren(remarksOf(answer), answer.out), // there may be many tokens
  },
};

/** For each pane: what it last asked, the answer if that has come, and what it shows. */
const followers = Object.entries(regexPanes).map(([id, kind]) => ({
  id,
  kind,
  engine: new Engine(), // its own, so that a slow answer holds up no other pane
  asked: "",
  answer: /** @type {Answer | undefined} */ (undefined),
  drawn: /** @type {Answer | string | undefined} */ (undefined),
}));

/** A mistake in one box stops many panes. It stands in the first, and the others point there. */
function drawRegexPanes() {
  /** @type {Map<string, string>} where each error stands, by its first line */
  const places = new Map();
  for (const follower of followers) {
    const { id, kind, answer } = follower;
    const pane = byId(id);
    pane.classList.toggle("stale", !answer && pane.offsetParent !== null);
    if (!pane.offsetParent) continue;
    if (!answer && id === "reading") return; // it may be about to have the error
    if (!answer) continue;
    const error = answer.status === 0 ? undefined : /^.*\berror: .*/m.exec(answer.err)?.[0];
    const place = error && places.get(error);
    const heading = pane.closest("section")?.querySelector("h2")?.firstChild?.textContent?.trim();
    if (error && !place) places.set(error, heading ? `in ${heading}` : "under the pattern");
    if (follower.drawn === (follower.drawn = place ?? answer)) continue;
    if (place) pane.replaceChildren(make("p", "absent", `See the error ${place}.`));
    else kind.show(pane, answer);
  }
}

/** @param {typeof followers[0]} follower */
async function askFor(follower) {
  const [first, second] = follower.kind.questions();
  const own = JSON.stringify([first, second]);
  if (own === follower.asked || !byId(follower.id).offsetParent) return;
  const { engine } = Object.assign(follower, { asked: own, answer: undefined });
  byId(follower.id).classList.add("stale");
  await engine.stopSoon();
  if (own !== follower.asked) return;
  let answer = await engine.ask(first.fields, first);
  if (second && answer.status === 0 && own === follower.asked)
    answer = await engine.ask(second.fields, { files: { automaton: answer.out } });
  if (own !== follower.asked || (answer.status === Engine.stopped && !answer.err)) return;
  follower.answer = answer;
  drawRegexPanes();
}

/** Brings the panes that show up to date. @param {Values} values */
export function followRegexes(values) {
  regexWork = values;
  followers.forEach(askFor);
  drawRegexPanes();
}
