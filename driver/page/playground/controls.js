// @ts-check
// The controls that hold a draft's values: they tell the drafts of each edit, and are drawn from them.
import { byId, field } from "../dom.js";
import { arrange, shownPanes, showPanes } from "../layout.js";
import { recall, remember } from "../settings.js";
import { changeBetween } from "./drafts/undo.js";
import { views, workFields } from "./drafts/work.js";
import { gridOfView } from "./exchange.js";
import { editor } from "./source_pane.js";

/** @import { Drafts } from "./drafts/drafts.js" */

/** Those that are not the editor's. @param {View} view */
const boxesOf = (view) => workFields[view].filter((id) => id !== "source" && id !== "breakpoints");

/** @returns {Form} */
export function formOfPage() {
  const boxes = views.flatMap(boxesOf).map((id) => {
    const control = field(id);
    const pane = control.closest("section")?.id;
    if (!(control instanceof HTMLSelectElement))
      return [id, { initial: control.defaultValue, pane }];
    const choices = [...control.options].map((option) => option.value);
    return [id, { initial: choices[0], choices, pane }];
  });
  return { ...Object.fromEntries(boxes), source: { initial: "", pane: "source" } };
}

export const valuesInEditor = () => ({
  source: editor.text(),
  breakpoints: editor.breakpointLines().join(),
});

/** @type {Draft | undefined} */
let draftInEditor;

/** Says whether the editor has been given another draft. @param {Drafts} drafts */
export function drawControls(drafts) {
  const { program } = drafts.current;
  const isAnother = draftInEditor !== program;
  if (isAnother) editor.startAfresh((draftInEditor = program).values.source);
  const { source, breakpoints } = valuesInEditor();
  if (source !== program.values.source || breakpoints !== program.values.breakpoints)
    editor.follow(
      changeBetween(source, program.values.source),
      program.values.breakpoints.split(",").map(Number),
    );

  for (const view of views) {
    const { values } = drafts.current[view];
    for (const id of boxesOf(view)) {
      const control = field(id);
      if (control.value === values[id]) continue;
      const { at, text } = changeBetween(control.value, values[id]);
      control.value = values[id];
      if (control === document.activeElement && "setSelectionRange" in control)
        control.setSelectionRange(at + text.length, at + text.length);
    }
    byId(`view-${view}`).setAttribute("aria-pressed", String(view === drafts.view));
    showPanes(gridOfView(view), values.panes);
  }
  if (document.body.dataset.view !== drafts.view) {
    document.body.dataset.view = drafts.view;
    arrange(gridOfView(drafts.view));
  }
  return isAnother;
}

/** The browser's own undo would not outlive a reload. @param {Drafts} drafts @param {Event} event @param {"undo" | "redo"} way */
function undoInBox(drafts, event, way) {
  const target = /** @type {Element} */ (event.target);
  let box = target.closest(".cm-content") ? "source" : target.id;
  if (target.closest("#pass-choices button")) box = "pass-order";
  const isOurs = workFields[drafts.view].includes(box);
  if (!isOurs && target.closest("input, textarea")) return; // such as a draft's name
  // Wherever the focus is, the browser would undo in the box that was last typed in.
  event.preventDefault();
  event.stopPropagation();
  if (!isOurs || !target.contains(document.activeElement)) return;
  drafts.step(drafts.view, box, way);
}

/** @param {Drafts} drafts */
export function connectControls(drafts) {
  for (const view of views) {
    const grid = gridOfView(view);
    byId(`view-${view}`).addEventListener("click", () => drafts.showView(view));
    for (const id of boxesOf(view))
      field(id).addEventListener("input", () =>
        drafts.edit(view, withPanes(view, { [id]: field(id).value })),
      );
    // A draft that has no panes of its own gets those that were last chosen.
    showPanes(grid, recall(grid.id) ?? "");
    grid.addEventListener("chosen", () => {
      remember(grid.id, shownPanes(grid));
      drafts.adjust(view, { panes: shownPanes(grid) });
    });
  }
  addEventListener(
    "keydown",
    (event) => {
      const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
      if (key === "z" || key === "y")
        undoInBox(drafts, event, key === "z" && !event.shiftKey ? "undo" : "redo");
    },
    true,
  );
  // From a menu, or a phone's keyboard.
  addEventListener(
    "beforeinput",
    (event) => {
      if (event.inputType.startsWith("history"))
        undoInBox(drafts, event, event.inputType === "historyUndo" ? "undo" : "redo");
    },
    true,
  );
}

/** Everything that the user edits takes the panes that are open with it. @param {View} view @param {Values} values */
export const withPanes = (view, values) => ({ ...values, panes: shownPanes(gridOfView(view)) });
