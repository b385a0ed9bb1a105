// @ts-check
// The textbook's passes, which the student can switch off and move. A draft holds them as a list such
// as `mem2reg,-sroa,gvn`, where `-` is off. An empty one is the textbook's own.
import { byId, make, symbolButton } from "../dom.js";

const textbook = document.getElementById("llvm-wasm")?.dataset.textbook?.split(",") ?? [];
const hasOwnLlvm = textbook.length > 0;

/** Each of the textbook's once, whatever a link has brought. @param {string} list */
function passesIn(list = "") {
  const words = list.split(",");
  const names = new Set([...words.map((word) => word.replace(/^-/, "")), ...textbook]);
  return [...names]
    .filter((name) => textbook.includes(name))
    .map((name) => ({ name, isOn: !words.includes(`-${name}`) }));
}

/** As --passes takes them. @param {string} list */
export const chosenPasses = (list) =>
  passesIn(list)
    .flatMap(({ name, isOn }) => (isOn ? name : []))
    .join();

/** @type {string | undefined} */
let drawnPassList;

/** @param {Values} values @param {(list: string) => void} choose */
export function drawPassList({ "pass-order": list, optimiser }, choose) {
  byId("pass-choices").hidden = !hasOwnLlvm;
  byId("pass-list").hidden = optimiser === "O2";
  const isChanged = chosenPasses(list) !== textbook.join();
  byId("optimiser").children[0].textContent = isChanged
    ? "Your list of passes"
    : "The textbook's passes";
  byId("reset-passes").hidden = !isChanged || optimiser === "O2";
  byId("reset-passes").onclick = () => choose("");
  if (list === drawnPassList) return;
  drawnPassList = list;
  const focused = document.activeElement?.closest("#pass-list button")?.getAttribute("aria-label");
  const passes = passesIn(list);
  const done = () => choose(passes.map(({ name, isOn }) => (isOn ? name : `-${name}`)).join());
  byId("pass-list").replaceChildren(
    ...passes.map((pass, i) => {
      const toggle = symbolButton(
        "",
        pass.name,
        `Run ${pass.name}`,
        () => ((pass.isOn = !pass.isOn), done()),
      );
      toggle.setAttribute("aria-pressed", String(pass.isOn));
      const earlier = symbolButton(
        "earlier",
        "◂",
        `Move ${pass.name} earlier`,
        () => (passes.splice(i - 1, 2, pass, passes[i - 1]), done()),
      );
      earlier.disabled = i === 0;
      return make("span", "group", earlier, toggle);
    }),
  );
  /** @type {HTMLElement | null} */ (
    byId("pass-list").querySelector(`[aria-label="${focused}"]`)
  )?.focus();
}
