// @ts-check
// One's work, in a link and across a reload. Both hold the same names and values, as a URL's query
// would, and a name that is missing or unknown is passed over.

const storageKey = "whilec-playground";
const savedFields = {
  program: ["input", "int"],
  regex: ["syntax", "pattern", "subject", "simp", "alphabet", "minimise", "other", "rules", "text"],
};

/** @param {boolean} isForLink a link has only the view that is showing */
function currentWork(isForLink) {
  const view = document.body.dataset.view === "regex" ? "regex" : "program";
  const work = new URLSearchParams({ view });
  if (view === "program" || !isForLink) work.set("source", editor.text());
  for (const id of isForLink ? savedFields[view] : Object.values(savedFields).flat())
    work.set(id, field(id).value);
  if (!isForLink)
    work.set(
      "panes",
      allSections()
        .filter(({ hidden }) => !hidden)
        .map(({ id }) => id)
        .join(),
    );
  return work.toString();
}

/** @param {string} text */
function restoreWork(text) {
  const work = new URLSearchParams(text);
  for (const id of Object.values(savedFields).flat()) {
    const [value, control] = [work.get(id), field(id)];
    const isChoice =
      !(control instanceof HTMLSelectElement) ||
      [...control.options].some((option) => option.value === value);
    if (value !== null && isChoice) control.value = value;
  }
  const [source, shown] = [work.get("source"), work.get("panes")?.split(",")];
  if (shown) for (const section of allSections()) section.hidden = !shown.includes(section.id);
  if (source !== null) editor.replace(source);
  if (work.has("view")) showView(work.get("view") === "regex" ? "regex" : "program");
}

/** A tab keeps its own work, and a new tab starts from the last that was typed in. @param {boolean} wasTyped */
function saveWork(wasTyped) {
  if (wasTyped && location.hash) history.replaceState(null, "", location.href.split("#")[0]);
  try {
    for (const storage of wasTyped ? [sessionStorage, localStorage] : [sessionStorage])
      storage.setItem(storageKey, currentWork(false));
  } catch {
    byId("notice").textContent = "This browser will not keep your work. Use Share to keep a link.";
  }
}

function storedWork() {
  try {
    return sessionStorage.getItem(storageKey) ?? localStorage.getItem(storageKey) ?? "";
  } catch {
    return "";
  }
}

async function share() {
  history.replaceState(null, "", `#${currentWork(true)}`);
  byId("notice").textContent = "The link is in the address bar.";
  await navigator.clipboard?.writeText(location.href).then(
    () => (byId("notice").textContent = "The link is copied."),
    () => {},
  );
}
