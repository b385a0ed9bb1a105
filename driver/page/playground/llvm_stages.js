// @ts-check
// Where LLVM's stages come from: with an example, or from the server.
import { byId } from "../dom.js";
import { arrange } from "../layout.js";
import { drawStalePanes, showStages } from "../main.js";
import { page, stages, whileThereAreErrors } from "../shown.js";
import { stageDrawers } from "../stages.js";
import { coalesced } from "./engine.js";

/** @type {Example[]} */
export const examples = [];
/** @type {{source: string, integers: string} | undefined} what the server is to compile */
let wantedOfServer;
let compileTimer = 0;

/**
 * LLVM cannot run in a browser. Without it, its panes give their room to the others.
 * @param {boolean} hasLlvm
 */
function offerLlvm(hasLlvm) {
  if (byId("no-llvm").hidden === hasLlvm) return;
  byId("no-llvm").hidden = hasLlvm;
  for (const id of Object.keys(stageDrawers)) {
    byId(id).classList.toggle("unavailable", !hasLlvm);
    byId(id).classList.remove("enlarged");
    byId(`show-${id}`).hidden = !hasLlvm;
  }
  arrange();
}

/** @param {string} source @param {string} integers */
export function findStages(source, integers) {
  clearTimeout(compileTimer);
  const example = examples.find((each) => each.source === source && each.integers === integers);
  const isServed = "served" in document.documentElement.dataset;
  wantedOfServer = page.ranges && !example && isServed ? { source, integers } : undefined;
  document.body.classList.toggle("compiling", Boolean(wantedOfServer));
  offerLlvm(isServed || Boolean(example));
  if (!wantedOfServer) return showStages(example?.stages ?? whileThereAreErrors);
  if (typeof stages === "object")
    drawStalePanes(); // the last ones stay, faded
  else showStages("Compiling…");
  compileTimer = window.setTimeout(compile, 150);
}

const compile = coalesced(async () => {
  const wanted = wantedOfServer;
  if (!wanted) return;
  const signal = AbortSignal.timeout(15_000); // the server itself gives up after 10 seconds
  const latest = await fetch(`compile?int=${wanted.integers}`, {
    method: "POST",
    body: wanted.source,
    signal,
  })
    .then((response) => (response.ok ? response.json() : response.text()))
    .catch(() => undefined);
  if (wanted !== wantedOfServer) return;
  document.body.classList.remove("compiling");
  showStages(latest ?? "whilec-playground does not answer. This stage comes back when it does.");
  if (latest === undefined) compileTimer = window.setTimeout(compile, 2000);
});
