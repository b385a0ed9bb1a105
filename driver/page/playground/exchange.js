// @ts-check
// Work that comes and goes: files and links.
import { byId, closeDialogs, dialog, field, make } from "../dom.js";
import { tell } from "./draft_list.js";
import { current, openAsDrafts, shownDraft } from "./drafts.js";
import { Engine } from "./engine.js";
import { editor } from "./program.js";
import { showView } from "./start.js";
import {
  haveSameValues,
  isWholeWork,
  readWork,
  showPanesOf,
  workFields,
  workWith,
  writeWork,
} from "./work.js";

const mostFileBytes = 2 << 20; // browsers give a page about five times this to store
const fileReader = new Engine();

/** @param {File[]} files */
async function openFiles(files) {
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
      const values = { source: answer.out, int: field("int").value };
      works.push(workWith("program", file.name.replace(/(.)[.]while$/i, "$1"), values));
    } catch (error) {
      remarks.push(`Cannot open ${file.name}: ${/** @type {Error} */ (error).message}.`);
    }
  }
  if (works.length > 1) remarks.push("The other files are in Drafts.");
  tell(remarks.join(" "));
  if (works.length === 0) return;
  forgetLink();
  openAsDrafts(works);
}

export function saveFile() {
  const link = make("a", "");
  link.href = URL.createObjectURL(new Blob([editor.text()], { type: "application/octet-stream" }));
  link.download = `${current.program.name.replace(/[.]while$/i, "")}.while`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {string} fragment what follows a link's # */
function openLink(fragment) {
  const text = fragment.replace(/\s/g, ""); // mail breaks a long line
  const work = readWork(text);
  const query = new URLSearchParams(text);
  const hasAny = workFields[work.view].some((id) => query.has(id));
  if (hasAny && !haveSameValues(work, current[work.view])) openAsDrafts([work]);
  else if (hasAny) showView(work.view);
  if (hasAny) showPanesOf(work);
  tell(
    isWholeWork(text)
      ? ""
      : `This link was cut short or changed on its way, so ${hasAny ? "some of the work may be missing" : "it opens nothing"}. Ask for it again.`,
  );
}

export function openAddress() {
  if (location.hash.length > 1) openLink(location.hash.slice(1));
}

/** Once other work shows, a reload must not open the link again. */
export function forgetLink() {
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
}

/** The fragment, if the text is a link to a playground and nothing else. @param {string} text */
const fragmentIn = (text) =>
  /^\s*(?:https?:|file:|whilec:)[^#\s]*#((?:check|view)=[^]*)$/.exec(text)?.[1];

async function share() {
  // A file's address has the sender's own folders in it, and would open nothing for anyone else.
  const isHosted = ["http:", "https:"].includes(location.protocol);
  const start = isHosted ? location.origin + location.pathname : "whilec:";
  const link = /** @type {HTMLTextAreaElement} */ (byId("link"));
  link.value = `${start}#${writeWork(shownDraft())}`;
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

export function connectExchange() {
  const chooser = /** @type {HTMLInputElement} */ (byId("file"));
  byId("open").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    openFiles([...(chooser.files ?? [])]);
    chooser.value = ""; // so that the same file can be chosen again
  });
  byId("save").addEventListener("click", saveFile);
  byId("share").addEventListener("click", share);
  addEventListener("hashchange", openAddress);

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
      openFiles([...event.dataTransfer.files]);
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
      forgetLink();
      openLink(fragment);
    },
    true,
  );
}
