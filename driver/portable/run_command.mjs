// @ts-check
// Runs one command in the module, with Node's files and streams as its system.
import { closeSync, existsSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import { askModuleWithLlvm, firstFile, Instance } from "../wasm/host.mjs";
import {
  areSameFile,
  codeOf,
  replacedFile,
  whenReady,
  writeAll,
  writeWholeFile,
} from "./files.mjs";
import { isWindows } from "./windows.mjs";

/** @typedef {(descriptor: number, bytes: Uint8Array) => void} Write */

/** A pipe or a file is known to be none without loading node:tty. @param {number} descriptor */
const isTerminal = (descriptor) =>
  (isWindows || fstatSync(descriptor).isCharacterDevice()) &&
  require("node:tty").isatty(descriptor);

export const terminals = [0, 1, 2].map(isTerminal);
const closedPipe = 141; // what a shell reports for SIGPIPE

/** @param {Write} writeToTerminal @returns {import("../wasm/host.mjs").System} */
const nodeSystem = (writeToTerminal) => ({
  read(descriptor, bytes) {
    try {
      return whenReady(() => readSync(descriptor === 0 ? 0 : descriptor - firstFile, bytes));
    } catch (error) {
      if (codeOf(error) === "EOF") return 0; // how a pipe ends on Windows
      throw error;
    }
  },
  write(descriptor, bytes) {
    if (bytes.length === 0) return;
    if (terminals[descriptor]) return writeToTerminal(descriptor, bytes);
    try {
      writeAll(descriptor, bytes);
    } catch (error) {
      if (["EPIPE", "EOF"].includes(codeOf(error))) process.exit(closedPipe); // Windows has no signal
      throw error;
    }
  },
  isTerminal: (descriptor) => terminals[descriptor] ?? false,
  environment: Object.entries(process.env).map(([name, value]) => `${name}=${value}`),
  openToRead: (path) => firstFile + openSync(path, "r"),
  close: (descriptor) => closeSync(descriptor - firstFile),
  areSameFile,
  replacedFile,
  writeWholeFile,
});

/** Gives the exit status. @param {string[]} words @param {Write} writeToTerminal */
export function runCommand(words, writeToTerminal = writeAll) {
  const system = nodeSystem(writeToTerminal);
  try {
    const ask = (/** @type {string} */ name) =>
      new Instance(new WebAssembly.Module(readFileSync(join(__dirname, name)))).answer(
        words,
        system,
      );
    const status = ask("whilec.wasm");
    if (status !== askModuleWithLlvm) return status;
    if (existsSync(join(__dirname, "whilec-llvm.wasm"))) return ask("whilec-llvm.wasm");
    system.write(
      2,
      Buffer.from(
        "whilec: error: this stage needs LLVM, and this package was built without it. Use the native whilec\n",
      ),
    );
    return 2;
  } catch (error) {
    const isTrap = error instanceof RangeError || error instanceof WebAssembly.RuntimeError;
    const cause = isTrap ? "this needs more memory or stack than WebAssembly gives" : error;
    system.write(2, Buffer.from(`${words[0]}: error: ${cause}\n`));
    return words[0] === "rexp" ? 2 : 1;
  }
}
