// @ts-check
// Work that comes and goes: files and links.
import { byId, closeDialogs, dialog, download } from "../dom.js";
import { shownPanes } from "../layout.js";
import { writeWork } from "./drafts/work.js";
import { Engine } from "./engine.js";

/** @import { Drafts } from "./drafts/drafts.js" */

export const gridOfView = (/** @type {View} */ view) =>
  byId(view === "program" ? "stages" : "regex-panes");
const panesNow = (/** @type {View} */ view) => shownPanes(gridOfView(view));

const mostFileBytes = 2 << 20; // browsers give a page about five times this to store
const fileReader = new Engine();

/** @param {Drafts} drafts @param {File[]} files */
async function openFiles(drafts, files) {
  /** @type {Work[]} */
  const works = [];
  const remarks = [];
  for (const file of files) {
    try {
      if (file.size > mostFileBytes)
        throw new Error("it is larger than the playground's limit of 2 MiB");
      const answer = await fileReader.ask(["read", new Uint8Array(await file.arrayBuffer())]);
      if (answer.status !== 0) throw new Error(answer.err.replace("error: ", "").trim());
      if (answer.err) remarks.push(`${file.name}: ${answer.err}.`);
      const values = { source: answer.out, int: drafts.current.program.values.int };
      works.push(drafts.workWith("program", file.name.replace(/(.)[.]while$/i, "$1"), values));
    } catch (error) {
      remarks.push(`Cannot open ${file.name}: ${/** @type {Error} */ (error).message}.`);
    }
  }
  if (works.length > 1) remarks.push("The other files are in Drafts.");
  drafts.tell(remarks.join(" "));
  if (works.length > 0) drafts.openFiles(works);
}

/** @param {Draft} draft */
export const saveFile = ({ name, values }) =>
  download(`${name.replace(/[.]while$/i, "")}.while`, values.source);

/** The link leaves the address, since the tab may go on to other work, and a reload must not open it again. @param {Drafts} drafts */
export function openAddress(drafts) {
  if (location.hash.length <= 1) return;
  drafts.openLink(location.hash.slice(1), panesNow);
  if (drafts.isTabKept) history.replaceState(null, "", location.href.split("#")[0]);
}

/** The fragment, if the text is a link to a playground and nothing else. @param {string} text */
const fragmentIn = (text) =>
  /^\s*(?:https?:|file:|whilec:)[^#\s]*#((?:check|view)=[^]*)$/.exec(text)?.[1];

/** @param {Draft} draft */
async function share(draft) {
  // A file's address has the sender's own folders in it, and would open nothing for anyone else.
  const isHosted = ["http:", "https:"].includes(location.protocol);
  const start = isHosted ? location.origin + location.pathname : "whilec:";
  const link = /** @type {HTMLTextAreaElement} */ (byId("link"));
  link.value = `${start}#${writeWork({ ...draft, values: { ...draft.values, panes: panesNow(draft.view) } })}`;
  const isPublic = isHosted && !["127.0.0.1", "localhost", "[::1]"].includes(location.hostname);
  byId("link-use").textContent = isPublic
    ? "This link has your work in it."
    : "This text has your work in it. To open it, the receiver pastes it anywhere in their own playground.";
  byId("link-copied").textContent = "";
  dialog("sharing").showModal();
  link.select();
  const copy = async () => navigator.clipboard.writeText(link.value);
  byId("link-copied").textContent = await copy().then(
    () => "It is copied.",
    () => "Copy it from here.",
  );
}

/** @param {Drafts} drafts */
export function connectExchange(drafts) {
  const chooser = /** @type {HTMLInputElement} */ (byId("file"));
  byId("open").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    openFiles(drafts, [...(chooser.files ?? [])]);
    chooser.value = ""; // so that the same file can be chosen again
  });
  byId("save").addEventListener("click", () => saveFile(drafts.current.program));
  byId("share").addEventListener("click", () => share(drafts.shown));
  addEventListener("hashchange", () => openAddress(drafts));

  // These come before the editor's own, which would put a file or a link into the program.
  /** @param {Event} event */
  const takeOver = (event) => (event.preventDefault(), event.stopPropagation());
  addEventListener(
    "dragover",
    (event) => {
      if (event.dataTransfer?.types.includes("Files")) takeOver(event);
    },
    true,
  );
  addEventListener(
    "drop",
    (event) => {
      if (!event.dataTransfer?.files.length) return;
      takeOver(event);
      openFiles(drafts, [...event.dataTransfer.files]);
    },
    true,
  );
  addEventListener(
    "paste",
    (event) => {
      const fragment = fragmentIn(event.clipboardData?.getData("text/plain") ?? "");
      if (!fragment) return;
      takeOver(event);
      closeDialogs();
      drafts.openLink(fragment, panesNow);
    },
    true,
  );
}
