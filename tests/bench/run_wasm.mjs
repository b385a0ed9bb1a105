// node run_wasm.mjs whilec.wasm FILE: runs a While program on standard input, through the page's worker.
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { runInThisContext } from "node:vm";

const [wasm, source] = process.argv.slice(2);
globalThis.onmessage = null;
globalThis.postMessage = ({ out, status }) => {
  writeFileSync(1, out);
  process.exitCode = status;
};
runInThisContext(
  readFileSync(new URL("../../driver/page/playground/worker.js", import.meta.url), "utf8"),
);
globalThis.onmessage({ data: { wasm: readFileSync(wasm) } });
const fields = [
  "run",
  source,
  readFileSync(source, "utf8"),
  "checked",
  "auto",
  readFileSync(0, "utf8"),
  "",
];
globalThis.onmessage({ data: { fields, streams: false } });
