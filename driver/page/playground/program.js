// @ts-check
// Has the program analysed, and the panes follow it.
import { byId, make } from "../dom.js";
import { lexerPanel } from "../lexer.js";
import { showFront } from "../main.js";
import { listingDrawers } from "../middle.js";
import { coalesced, Engine } from "./engine.js";
import { findStages } from "./llvm_stages.js";
import {
  analysedText,
  editor,
  makeEdits,
  positionOf,
  showAnalysis,
  spanAt,
} from "./source_pane.js";
import { controlFor } from "./wording.js";

export const programName = "program.while";
const analyser = new Engine();
/** @type {{text: string, integers: string, listings: string} | undefined} */
let wantedProgram;

/** @param {Values} values @param {boolean} isRedrawn if the editor has lost its colours */
export function followProgram({ source: text, int: integers }, isRedrawn) {
  // A listing is made only while its pane is open.
  const listings = Object.keys(listingDrawers)
    .filter((id) => !byId(id).hidden)
    .join();
  if (!isRedrawn && JSON.stringify(wantedProgram) === JSON.stringify({ text, integers, listings }))
    return;
  wantedProgram = { text, integers, listings };
  analyse();
}

const analyse = coalesced(async () => {
  const [wanted, start] = [wantedProgram, performance.now()];
  if (!wanted) return;
  const answer = await analyser.ask([
    "analyse",
    programName,
    wanted.text,
    wanted.integers,
    wanted.listings,
  ]);
  if (wanted !== wantedProgram) return; // another run is due
  if (answer.status !== 0)
    return byId("messages").replaceChildren(make("div", "diagnostic error", answer.err));
  const analysis = /** @type {Analysis} */ (JSON.parse(answer.out));
  for (const each of analysis.front.diagnostics)
    if (each.option) each.help = each.help.replace(each.option, controlFor(each.option));
  showFront(analysis.front, wanted.text === analysedText);
  showAnalysis(wanted.text, analysis);
  findStages(wanted.text, wanted.integers);
  document.dispatchEvent(new Event("analysed"));
  await followCursor();
  performance.clearMeasures("analyse");
  performance.measure("analyse", { start });
});

export async function formatProgram() {
  const text = editor.text();
  const answer = await analyser.ask(["format", text]);
  if (answer.status !== 0 || editor.text() !== text) return;
  const { refusal, edits } = /** @type {{refusal: string, edits: Message["edits"]}} */ (
    JSON.parse(answer.out)
  );
  document.getElementById("not-formatted")?.remove();
  if (refusal)
    return byId("messages").prepend(
      Object.assign(make("div", "diagnostic", `Not formatted, since ${refusal}.`), {
        id: "not-formatted",
      }),
    );
  makeEdits(edits, text);
}

/** @param {Span | undefined} token @param {boolean} isBeingTyped */
export async function tellStory(token, isBeingTyped) {
  if (!token || analysedText === undefined) return lexerPanel.close();
  const [from, to] = [positionOf(token.begin), positionOf(token.end)];
  const answer = await analyser.ask([
    "story",
    analysedText.slice(from, to),
    analysedText.slice(to, to + 2),
  ]);
  if (answer.status !== 0) return;
  const lexer = /** @type {LexerStories} */ (JSON.parse(answer.out));
  lexerPanel.tell(lexer, lexer.stories[0], isBeingTyped);
}

export const tokenAtCursor = () => spanAt(Math.max(editor.cursor() - 1, 0));

export async function followCursor() {
  if (!byId("lexer").hidden && editor.text() === analysedText)
    await tellStory(tokenAtCursor(), true);
}
