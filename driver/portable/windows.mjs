// @ts-check
// What Windows leaves to each command, and Unix does for it.
import fs from "node:fs";
import path from "node:path";

export const isWindows = process.platform === "win32";

/**
 * NUL and its kin name a device, in any folder. Node puts `\\?\` before a path, which turns that
 * off, so it would make a real file of that name, and one that Explorer cannot delete.
 * @param {string} name @returns {string | undefined} the device's own path
 */
export function deviceNamed(name) {
  const device = /(?:^|[\\/:])(nul|con|prn|aux|com[1-9]|lpt[1-9]):?$/i.exec(name)?.[1];
  return isWindows && device ? `\\\\.\\${device.toUpperCase()}` : undefined;
}

/** @param {string} folder */
function namesIn(folder) {
  try {
    return fs.readdirSync(folder || ".").sort();
  } catch {
    return [];
  }
}

/** The paths that `*` and `?` stand for, in any of its parts, in either case. @param {string} pattern */
function matchesOf(pattern) {
  const { root } = path.parse(pattern);
  let found = [root];
  for (const part of pattern.slice(root.length).split(/(?<=[\\/])/)) {
    const [, name, separator] = /^([^\\/]*)(.*)$/s.exec(part) ?? [];
    const literal = name.replace(/[$()+.[\]^{|}]/g, "\\$&");
    const wanted = new RegExp(`^${literal.replace(/\*+/g, ".*").replaceAll("?", ".")}$`, "iu");
    found = found.flatMap((folder) =>
      (/[*?]/.test(name) ? namesIn(folder).filter((own) => wanted.test(own)) : [name]).map(
        (own) => folder + own + separator,
      ),
    );
  }
  return found.filter((file) => fs.existsSync(file));
}

/**
 * Neither cmd nor PowerShell expands `*.while`. No name on Windows can hold `*` or `?`, so nothing
 * is lost by it. A pattern that matches nothing stays, for the error to name.
 * @param {string[]} words whilec's arguments
 */
export function expandWildcards(words) {
  return words.flatMap((word, i) => {
    const isPattern = /[*?]/.test(word) && !word.startsWith("-") && words[i - 1] !== "-o";
    const files = isPattern ? matchesOf(word) : [];
    // A file that is found must not be taken for an option.
    return files.length > 0 ? files.map((file) => file.replace(/^-/, ".\\-")) : [word];
  });
}
