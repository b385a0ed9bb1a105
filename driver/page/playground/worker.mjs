// @ts-check
// Passes each of the page's requests to whilec.wasm.
import { Instance, MemorySystem } from "../../wasm/host.mjs";

const keptCharacters = 200_000;
const pauseMs = 40;

/** @type {WebAssembly.Module} */
let compiled;
/** @type {Instance | undefined} the one that holds the snapshots of the last run */
let kept;

/** Endless output keeps only its end. @param {MemorySystem} system @param {number} slack */
function trim({ written }, slack) {
  if (written[1].length > keptCharacters + slack)
    written[1] = `… earlier output is left out\n${written[1].slice(-keptCharacters)}`;
}

/** Makes a system pass on a running program's output. @param {MemorySystem} system */
function stream(system) {
  const keep = system.write;
  let [lastPost, hasNews] = [0, false];
  system.write = (descriptor, bytes) => {
    keep(descriptor, bytes);
    trim(system, keptCharacters);
    hasNews ||= bytes.length > 0;
    // An empty write comes every few thousand steps.
    if (!hasNews || bytes.length > 0 || performance.now() - lastPost < pauseMs) return;
    postMessage({ soFar: system.written[1] });
    [lastPost, hasNews] = [performance.now(), false];
  };
}

/** @param {Question} question @returns {Answer} */
function answer({ fields, files }) {
  const isRun = fields[0] === "run";
  const system = new MemorySystem(files);
  const earlier = isRun ? kept : undefined;
  let status = 2;
  kept = undefined;
  if (isRun) stream(system);
  try {
    const instance = earlier ?? new Instance(compiled);
    status = instance.answer(fields, system);
    if (isRun && status !== 2) kept = instance;
  } catch (error) {
    system.written[2] += `error: this needs more memory or stack than the browser gives (${error})\n`;
  }
  if (isRun) trim(system, 100);
  const [, out, err, state] = system.written;
  return { status, out, err, state };
}

onmessage = ({ data }) => {
  if (data.wasm) compiled = new WebAssembly.Module(data.wasm);
  else postMessage(answer(data));
};
