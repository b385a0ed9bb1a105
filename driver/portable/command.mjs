#!/usr/bin/env node
// @ts-check
// The npm package's whilec and rexp. The module runs on a thread, command_thread.mjs, since only a
// thread can ask for a large stack. This one is left to write to the terminal: on Windows, nothing
// but process.stdout shows accents and colours there as it should.
import { basename, join } from "node:path";
import process from "node:process";
import { Worker } from "node:worker_threads";

// Node ignores SIGPIPE, and taking a listener away again undoes that. A closed pipe then ends the
// command quietly, as it ends any other.
const doNothing = () => {};
if (process.platform !== "win32") process.on("SIGPIPE", doNothing).off("SIGPIPE", doNothing);

const command = basename(__filename, ".js");
const unwritten = new Int32Array(new SharedArrayBuffer(4)); // how many texts wait for the terminal
const thread = new Worker(join(__dirname, "command_thread.js"), {
  workerData: { words: [command, ...process.argv.slice(2)], unwritten },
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
thread.on("error", (error) => process.stderr.write(`${command}: error: ${error.message}\n`));
thread.on("exit", (status) => (process.exitCode = status));
