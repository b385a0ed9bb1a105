// @ts-check
// The second view: rexp's answers, as one types. Each pane is one request, and most are rexp's own
// command lines.
import { byId, field, make } from "../dom.js";
import { Engine } from "./engine.js";
import { drawAutomaton, drawGrowth, drawValue } from "./regex_pictures.js";
import { inPageWords } from "./wording.js";
import { workFields } from "./work.js";

const entered = (/** @type {string} */ id) => field(id).value;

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

/** @param {HTMLElement} pane @param {Answer} answer */
const showText = (pane, { out, err }) =>
  pane.replaceChildren(out, make("span", "err", inPageWords(err)));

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
    show: (pane, answer) =>
      showSteps(pane, { ...answer, out: answer.out.replace(/^stopped.*/m, inPageWords) }),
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
  "own-automaton": {
    questions: () => [{ fields: pictureWords("machine", entered("machine")) }],
    // A mistake is shown once, in the verdict.
    show: (pane, answer) =>
      answer.status === 0 ? showAutomaton(pane, answer) : pane.replaceChildren(),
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
      const command = ["growth", "--format=svg", `--max=${entered("growth-max")}`];
      return [{ fields: rexpWords(command, entered("growth-pattern"), entered("growth-subject")) }];
    },
    show: asPicture(drawGrowth),
  },
  "own-tokens": {
    // A rule file says for itself which notation it is in.
    questions: () => [
      {
        fields: ["rexp-in-page", "", "lex", "rules", "text"],
        files: { rules: entered("rules"), text: entered("text") },
      },
    ],
    show: showText,
  },
};

/** Gives the function that brings a pane up to date, if it shows. @param {HTMLElement} pane @param {RegexPane} kind */
function followerOf(pane, { questions, show }) {
  const engine = new Engine(); // its own, so that a slow answer holds up no other pane
  let asked = "";
  return async () => {
    const [first, second] = questions();
    const own = JSON.stringify([first, second]);
    if (own === asked || !pane.offsetParent) return;
    asked = own;
    pane.classList.add("stale");
    await engine.stopSoon();
    if (own !== asked) return;
    let answer = await engine.ask(first.fields, first);
    if (second && answer.status === 0 && own === asked)
      answer = await engine.ask(second.fields, { files: { automaton: answer.out } });
    if (own !== asked || (answer.status === Engine.stopped && !answer.err)) return;
    show(pane, answer);
    pane.classList.remove("stale");
  };
}

export function connectRegexes() {
  for (const [id, kind] of Object.entries(regexPanes)) {
    const follow = followerOf(byId(id), kind);
    byId("regex-panes").addEventListener("arranged", follow);
    for (const control of workFields.regex) field(control).addEventListener("input", follow);
  }
}
