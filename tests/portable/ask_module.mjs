// ask_module.mjs MODULE QUESTIONS: prints the status, the output and the messages of each command line, as a line of JSON.
import { readFileSync } from "node:fs";
import { Instance, MemorySystem } from "../../driver/wasm/host.mjs";

const module = new WebAssembly.Module(readFileSync(process.argv[2]));
for (const { words, source } of JSON.parse(readFileSync(process.argv[3], "utf8"))) {
  const system = new MemorySystem({ "p.while": source });
  const status = new Instance(module).answer(words, system);
  console.log(JSON.stringify([status, system.written[1], system.written[2]]));
}
