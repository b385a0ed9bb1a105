#!/usr/bin/env node
// @ts-check
// The npm package's whilec and rexp. A thread takes as long to start as Node itself, so the command
// gets one only where it must:
//
// - rexp needs a larger stack than the main thread has.
// - On Windows, only process.stdout shows accents and colours at a terminal as it should, and it
//   works only while the main thread is free.
//
// Each of Node's modules takes time to load too, so some are required only when they are needed.
import { basename } from "node:path";
import { runCommand, terminals } from "./run_command.mjs";
import { expandWildcards, isWindows } from "./windows.mjs";

/** @typedef {{words: string[], unwritten: Int32Array}} Task `unwritten` counts the texts that wait for the terminal */

const name = basename(__filename, ".js");
const needsThread = name === "rexp" || (isWindows && (terminals[1] || terminals[2]));
const threads = needsThread ? require("node:worker_threads") : undefined;

/** @param {typeof import("node:worker_threads").Worker} Worker @param {string[]} words */
function startThread(Worker, words) {
  const unwritten = new Int32Array(new SharedArrayBuffer(4));
  const thread = new Worker(__filename, {
    workerData: { words, unwritten },
    resourceLimits: { stackSizeMb: 256 },
    stdout: true, // or Node would take these two over, and make them non-blocking
    stderr: true,
  });
  thread.on("message", (/** @type {{descriptor: number, bytes: Uint8Array}} */ message) => {
    (message.descriptor === 1 ? process.stdout : process.stderr).write(message.bytes, () => {
      Atomics.sub(unwritten, 0, 1);
      Atomics.notify(unwritten, 0);
    });
  });
  thread.on("error", (error) => process.stderr.write(`${words[0]}: error: ${error.message}\n`));
  thread.on("exit", (status) => (process.exitCode = status));
}

/** @param {Task} task */
function runOnThread({ words, unwritten }) {
  const mostUnwritten = 16;
  process.exitCode = runCommand(words, (descriptor, bytes) => {
    for (let count; (count = Atomics.load(unwritten, 0)) >= mostUnwritten;)
      Atomics.wait(unwritten, 0, count);
    Atomics.add(unwritten, 0, 1);
    threads?.parentPort?.postMessage({ descriptor, bytes: Uint8Array.from(bytes) });
  });
}

function main() {
  // Node ignores SIGPIPE, and taking a listener away again undoes that. A closed pipe then ends the
  // command quietly, as it ends any other.
  const doNothing = () => {};
  if (!isWindows) process.on("SIGPIPE", doNothing).off("SIGPIPE", doNothing);

  const given = process.argv.slice(2);
  const words = [name, ...(isWindows && name === "whilec" ? expandWildcards(given) : given)];
  if (threads) startThread(threads.Worker, words);
  else process.exit(runCommand(words)); // all is written, and V8 need not tidy up
}

if (threads && !threads.isMainThread) runOnThread(threads.workerData);
else main();
