// The side panel that steps through how a token was lexed: forwards through the derivatives,
// the reason that the token won, then mkeps, and backwards through the injections.
import { byId, make } from "./dom.js";
import { page } from "./shown.js";

export const lexerPanel = (() => {
  let rules, start, texts;
  const slider = byId("lexer-step");
  const shown = (character) => (character === " " ? "␣" : character);
  const code = (text) => make("code", "", text);
  const paragraph = (...parts) => make("p", "", ...parts);
  const formula = (title, text) => [make("h4", "", title), make("div", "formula", texts[text])];
  const matching = (step) => step.alive.filter((entry) => entry.nullable);
  const names = (entries) => entries.map(({ record }) => rules[record].name).join(" and ");
  let slides = [];

  function tape(story, current) {
    const cells = [...story.steps, ...(story.next ? [story.next] : [])].map((step, i) => {
      const progress = i === current ? "exact" : i < current ? "within" : "";
      return make(
        "span",
        `${progress} ${step === story.next ? "beyond" : ""}`,
        shown(step.character),
      );
    });
    return make("div", "tape", ...cells);
  }

  // The records that were alive before this step, and what became of them.
  function recordTable(before, after) {
    const rows = before.flatMap(({ record }) => {
      const entry = after.find((candidate) => candidate.record === record);
      if (!entry) return [];
      return make(
        "tr",
        "alive",
        make("td", "", rules[record].name),
        make("td", "formula", texts[entry.regex]),
        make("td", "matches", entry.nullable ? "✓ nullable" : ""),
      );
    });
    const died = before.filter(({ record }) => !after.some((entry) => entry.record === record));
    const table = [make("h4", "", `Records alive: ${after.length}`), make("table", "", ...rows)];
    if (died.length)
      table.push(
        make("h4", "", "Died here"),
        make("p", "died", died.map(({ record }) => rules[record].name).join(", ")),
      );
    return table;
  }

  // The last few derivatives before this one, the latest first.
  function history(steps, current) {
    const earlier = steps
      .slice(0, current)
      .map((step, i) => make("div", "formula earlier", `r${i + 2} = ${texts[step.derivative]}`));
    return current === 0 ? [] : [make("h4", "", "Before that"), ...earlier.slice(-6).reverse()];
  }

  function verdict(story) {
    const [winner, ...losers] = matching(story.steps.at(-1));
    const reasons = [
      paragraph(
        make("b", "", "Longest match. "),
        ...(!story.next
          ? ["The file ends here, so no token can be longer."]
          : story.next.alive.length
            ? ["No record matches any longer text, so the lexer backs up to here."]
            : [
                "Every record dies on the next character, ",
                code(shown(story.next.character)),
                ", so no token can be longer.",
              ]),
      ),
    ];
    const shorter = story.steps
      .slice(0, -1)
      .findLastIndex((step) => matching(step).some(({ record }) => record < winner.record));
    if (shorter >= 0) {
      const prefix = story.steps
        .slice(0, shorter + 1)
        .map((step) => step.character)
        .join("");
      reasons.push(
        paragraph(
          `${names(matching(story.steps[shorter]).slice(0, 1))} comes earlier, but matched only `,
          code(prefix),
          ".",
        ),
      );
    }
    reasons.push(
      losers.length
        ? paragraph(
            make("b", "", "Priority. "),
            `${names([winner, ...losers])} match the whole text, and ${names([winner])} comes first in WhileRegs.`,
          )
        : paragraph(`${names([winner])} is the only record that matches the whole text.`),
    );
    return [`${names([winner])} wins`, ...reasons];
  }

  // Each slide is a function that gives [the character it stands at, a heading, …content].
  function slidesOf(story) {
    const { steps } = story;
    const count = steps.length;
    const forwards = steps.map((step, i) => () => [
      i,
      `Derivative by ${shown(step.character)}`,
      paragraph("What each record must still match. A nullable one matches the text so far."),
      ...recordTable(i === 0 ? start : steps[i - 1].alive, step.alive),
      ...formula(`r${i + 2} = simp (der ${shown(step.character)} r${i + 1})`, step.derivative),
      ...history(steps, i),
    ]);
    const first = () => [
      -1,
      "Before the first character",
      paragraph(
        "r1 is the sum of these records. Step forwards to take its derivative by each character.",
      ),
      ...recordTable(start, start),
    ];
    if (story.isCut)
      return [
        first,
        ...forwards,
        () => [
          count,
          "And so on",
          paragraph(
            `This token is long, so the page leaves out the steps after its first ${count} characters.`,
          ),
        ],
      ];

    const backwards = steps.map((step, i) => () => [
      i,
      `Inject ${shown(step.character)}`,
      paragraph(
        i === 0
          ? "This is the token's value. Its record is what env reads off."
          : "Rectifying undoes the simplification, and inj puts the character back.",
      ),
      ...formula(`v${i + 2}, a value of r${i + 2}`, step.value),
      ...formula(`rectified, a value of der ${shown(step.character)} r${i + 1}`, step.rectified),
      ...formula(
        `v${i + 1} = inj r${i + 1} ${shown(step.character)} (rectify v${i + 2})`,
        i === 0 ? story.value : steps[i - 1].value,
      ),
    ]);
    const mkeps = () => [
      count + 1,
      "mkeps",
      paragraph(
        "The last derivative is nullable. mkeps says how it matches the empty string, taking the leftmost alternative that does.",
      ),
      ...formula(`r${count + 1}`, steps.at(-1).derivative),
      ...formula(`v${count + 1} = mkeps r${count + 1}`, steps.at(-1).value),
    ];
    return [first, ...forwards, () => [count, ...verdict(story)], mkeps, ...backwards.reverse()];
  }

  function go(index) {
    slider.value = index; // the slider keeps it in range
    const current = Number(slider.value);
    byId("lexer-body").replaceChildren(...slides[current]());
    byId("lexer-back").disabled = current === 0;
    byId("lexer-forward").disabled = current === slides.length - 1;
  }

  // A fixed page has every token's story. The playground asks for one at a time.
  function open(token) {
    if (page.lexer) tell(page.lexer, page.lexer.stories[token.story]);
    else document.dispatchEvent(new CustomEvent("storywanted", { detail: token }));
  }

  function tell(lexer, story, atLastCharacter = false) {
    ({ rules } = page);
    ({ start, texts } = lexer);
    slides = !story
      ? [
          () => [
            paragraph(
              "This program is large, so the page leaves out the steps of its later tokens.",
            ),
          ],
        ]
      : slidesOf(story).map((slide) => () => {
          const [current, heading, ...content] = slide();
          return [tape(story, current), make("h3", "", heading), ...content];
        });
    slider.max = slides.length - 1;
    const wasHidden = byId("lexer").hidden;
    byId("lexer").hidden = false;
    go(atLastCharacter ? story.steps.length : 1);
    if (wasHidden) byId("lexer").scrollIntoView({ block: "nearest" }); // on a phone, it comes last
  }

  function close() {
    byId("lexer").hidden = true;
    byId("lexer-body").replaceChildren();
  }

  const step = (by) => byId("lexer").hidden || go(Number(slider.value) + by);
  slider.addEventListener("input", () => step(0));
  byId("lexer-back").addEventListener("click", () => step(-1));
  byId("lexer-forward").addEventListener("click", () => step(1));
  byId("lexer-close").addEventListener("click", close);
  return { open, tell, close, step };
})();
