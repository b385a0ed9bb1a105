// @ts-check
// The regex view's examples. Each opens as a draft, with the panes that make its point.
import { field } from "../dom.js";

/** @import { Drafts } from "./drafts/drafts.js" */

/** @type {{name: string, panes: string[], values: Values}[]} */
const regexExamples = [
  {
    name: "A derivative, rule by rule",
    panes: ["der", "trace"],
    values: { pattern: "(a·b + b)*", subject: "ab" },
  },
  {
    name: "Why the POSIX value wins",
    panes: ["all-values", "value"],
    values: { pattern: "(a + b + a·b + [ab])*", subject: "ab" },
  },
  {
    name: "Binary numbers that 3 divides",
    panes: ["automaton", "arden"],
    values: {
      pattern: "(0 + 1·(0·1*·0)*·1)*",
      subject: "1001",
      alphabet: "01",
      minimise: "yes",
      "arden-of": "pattern",
    },
  },
  {
    name: "The subset construction",
    panes: ["machine", "subsets"],
    values: {
      pattern: "(a + b)*·a·(a + b)",
      subject: "bab",
      alphabet: "ab",
      machine: "start S\naccept U\nS a,b S\nS a T\nT a,b U",
    },
  },
  {
    name: "Are two patterns the same?",
    panes: ["equivalence", "automaton"],
    values: { pattern: "(a·b)*·a", subject: "aba", alphabet: "ab", other: "a·(b·a)*" },
  },
];

/** @param {Drafts} drafts */
export function connectRegexExamples(drafts) {
  const menu = field("regex-example");
  menu.append(...regexExamples.map(({ name }) => new Option(name)));
  menu.addEventListener("change", () => {
    const example = regexExamples.find(({ name }) => name === menu.value);
    menu.value = "";
    if (!example) return;
    const panes = example.panes.map((pane) => `${pane}-section`).join();
    drafts.open(drafts.workWith("regex", example.name, { ...example.values, panes }));
  });
}
