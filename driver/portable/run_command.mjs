// @ts-check
// Runs one command in the module, with Node's files and streams as its system.
import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { isatty } from "node:tty";
import { parentPort, workerData } from "node:worker_threads";
import { Instance } from "../wasm/host.mjs";
import {
  areSameFile,
  codeOf,
  replacedFile,
  whenReady,
  writeAll,
  writeWholeFile,
} from "./files.mjs";

const { words, unwritten } = /** @type {{words: string[], unwritten: Int32Array}} */ (workerData);
const terminals = [0, 1, 2].map(isatty);
const closedPipe = 141; // what a shell reports for SIGPIPE
const firstFile = 4; // the module's descriptors for the files that it opens are Node's plus this

/** The main thread does it, while we go on. @param {number} descriptor @param {Uint8Array} bytes */
function writeToTerminal(descriptor, bytes) {
  const mostUnwritten = 16;
  for (let count; (count = Atomics.load(unwritten, 0)) >= mostUnwritten;)
    Atomics.wait(unwritten, 0, count);
  Atomics.add(unwritten, 0, 1);
  parentPort?.postMessage({ descriptor, bytes: Uint8Array.from(bytes) });
}

/** @type {import("../wasm/host.mjs").System} */
const system = {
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
};

try {
  const module = new WebAssembly.Module(readFileSync(join(__dirname, "whilec.wasm")));
  process.exitCode = new Instance(module).answer(words, system);
} catch (error) {
  const isTrap = error instanceof RangeError || error instanceof WebAssembly.RuntimeError;
  const cause = isTrap ? "this needs more memory or stack than WebAssembly gives" : error;
  system.write(2, Buffer.from(`${words[0]}: error: ${cause}\n`));
  process.exitCode = words[0] === "rexp" ? 2 : 1;
}
