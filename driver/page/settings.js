// @ts-check
// The theme and the size of the text. They are remembered where the browser allows it.
import { byId } from "./dom.js";

/** @param {string} name */
export function recall(name) {
  try {
    return localStorage.getItem(`whilec-${name}`);
  } catch {
    return null;
  }
}

/** A setting is not work, so nothing is said if it cannot be kept. @param {string} name @param {string} value */
export function remember(name, value) {
  try {
    localStorage.setItem(`whilec-${name}`, value);
  } catch {
    return;
  }
}

export function connectSettings() {
  const root = document.documentElement;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const showTheme = () =>
    (root.dataset.theme = recall("theme") ?? (prefersDark.matches ? "dark" : "light"));
  showTheme();
  prefersDark.addEventListener("change", showTheme);
  byId("theme").addEventListener("click", () =>
    remember("theme", (root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark")),
  );

  let size = 1;
  /** @param {number} wanted */
  const setSize = (wanted) => {
    size = Math.min(Math.max(wanted, 0.6), 2.5);
    root.style.setProperty("--zoom", String(size));
    return String(size);
  };
  setSize(Number(recall("text-size")) || 1);
  byId("smaller").addEventListener("click", () => remember("text-size", setSize(size / 1.15)));
  byId("larger").addEventListener("click", () => remember("text-size", setSize(size * 1.15)));
}
