// @ts-check
// Passes each of the page's requests to the module that it is given.
import { Instance, MemorySystem } from "../../wasm/host.mjs";

/** @type {WebAssembly.Module} */
let compiled;
/** @type {Instance | undefined} the one that holds the snapshots of the last run, or has started LLVM */
let kept;

/** @param {Question} question @returns {Answer} */
function answer({ fields, files }) {
  const isKept = ["run", "run-open", "stages"].includes(String(fields[0]));
  const system = new MemorySystem(files);
  const earlier = isKept ? kept : undefined;
  let status = 2;
  kept = undefined;
  try {
    const instance = earlier ?? new Instance(compiled);
    status = instance.answer(fields, system);
    if (isKept && status !== 2) kept = instance;
  } catch (error) {
    system.written[2] += `error: this needs more memory or stack than the browser gives (${error})\n`;
  }
  const [, out, err, state] = system.written;
  return { status, out, err, state };
}

onmessage = ({ data }) => {
  if (data.wasm) compiled = new WebAssembly.Module(data.wasm);
  else postMessage(answer(data));
};
