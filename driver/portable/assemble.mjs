// @ts-check
// assemble.mjs VERSION WASM FOLDER [LLVM_WASM LLVM_LICENCE]: makes the npm package and the VS Code extension in that folder.
// Each script is bundled with what it imports, so neither needs a network to install.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";
import { buildSync } from "esbuild";
import { intModesOf } from "../wasm/host.mjs";

const [version, wasm, output, llvmWasm, llvmLicence] = process.argv.slice(2);
const pathOf = (/** @type {string} */ name) => fileURLToPath(new URL(name, import.meta.url));
const shared = {
  whilec: "command.mjs",
  "whilec-lsp": "language_server.mjs",
};

/** The licences of the libraries in a bundle ask to travel with it. @param {string[]} inputs */
function noticesFor(inputs) {
  const libraries = inputs.flatMap((input) => /^.*node_modules\/[^/]+/.exec(input) ?? []);
  return [...new Set(libraries)].map((library) => {
    const licence = fs.readdirSync(library).find((name) => /^licen[cs]e/i.test(name));
    if (!licence) throw new Error(`${library} has no licence file`);
    return `${library.split("/").at(-1)}\n\n${fs.readFileSync(join(library, licence), "utf8")}`;
  });
}

/** Gathers a package's files in a folder. @param {string} name @param {Record<string, string>} scripts @param {string[]} copies */
function gather(name, scripts, copies) {
  const folder = join(output, "portable", name);
  fs.rmSync(folder, { recursive: true, force: true });
  const { metafile } = buildSync({
    entryPoints: Object.entries(scripts).map(([out, source]) => ({ out, in: pathOf(source) })),
    outdir: folder,
    bundle: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
    metafile: true,
  });
  fs.copyFileSync(wasm, join(folder, "whilec.wasm"));
  for (const copy of copies)
    fs.cpSync(pathOf(`${name}/${copy}`), join(folder, basename(copy)), { recursive: true });
  const notices = noticesFor(Object.keys(metafile.inputs));
  if (llvmWasm) {
    fs.copyFileSync(llvmWasm, join(folder, "whilec-llvm.wasm"));
    notices.push(`LLVM\n\n${fs.readFileSync(llvmLicence, "utf8")}`);
  }
  fs.writeFileSync(join(folder, "THIRD_PARTY.txt"), notices.join("\n\n"));
  const manifest = JSON.parse(fs.readFileSync(pathOf(`${name}/manifest.json`), "utf8"));
  const modes = intModesOf(new WebAssembly.Module(fs.readFileSync(wasm)));
  Object.assign(manifest.contributes?.configuration.properties["whilec.int"] ?? {}, {
    default: modes[0].name,
    enum: modes.map((mode) => mode.name),
    enumDescriptions: modes.map((mode) => mode.description),
  });
  const files = fs.readdirSync(folder);
  fs.writeFileSync(
    join(folder, "package.json"),
    JSON.stringify({ ...manifest, version, files }, null, 2),
  );
  return folder;
}

execFileSync("npm", ["pack", "--silent", "--offline", "--pack-destination", output], {
  cwd: gather("npm", { ...shared, rexp: "command.mjs" }, ["README.md", "../../../examples"]),
});
await createVSIX({
  cwd: gather("extension", { ...shared, extension: "extension/extension.mjs" }, [
    "README.md",
    "language-configuration.json",
  ]),
  packagePath: join(output, `whilec-${version}.vsix`),
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
