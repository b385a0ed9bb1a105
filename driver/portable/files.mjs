// @ts-check
// Output files under Node, as driver/core/output.h asks for them: a source is never written over,
// and a file appears whole or not at all.
import fs from "node:fs";
import path from "node:path";
import { deviceNamed, isWindows } from "./windows.mjs";

/** @param {unknown} error */
export const codeOf = (error) => /** @type {NodeJS.ErrnoException} */ (error).code ?? "";

/** @template T @param {() => T} action @returns {T | undefined} nothing if it fails */
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** A descriptor that was left non-blocking fails where it should wait. @param {() => number} transfer */
export function whenReady(transfer) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2); // sleeps for 2 ms
    }
  }
}

/** @param {number} descriptor @param {Uint8Array} bytes */
export function writeAll(descriptor, bytes) {
  for (let done = 0; done < bytes.length;)
    done += whenReady(() => fs.writeSync(descriptor, bytes, done));
}

/**
 * What writing to a path would change, once its links are followed. /dev/stdout, /dev/fd/3 and the
 * like lead to a descriptor.
 * @param {string} name @returns {string | number}
 */
function targetOf(name) {
  if (name === "-") return 1;
  const mostLinks = 40;
  const descriptors = attempt(() => fs.realpathSync.native("/dev/fd"));
  for (let links = 0; links < mostLinks; ++links) {
    const folder = attempt(() => fs.realpathSync.native(path.dirname(name)));
    if (folder === undefined) break;
    if (folder === descriptors && /^\d+$/.test(path.basename(name))) return +path.basename(name);
    const link = attempt(() => fs.readlinkSync(name));
    if (link === undefined) break;
    name = path.isAbsolute(link) ? link : folder + path.sep + link;
  }
  return name;
}

/** Windows numbers its files with 64 bits, hence the bigint. @param {string | number} file */
const statusOf = (file) =>
  attempt(() =>
    typeof file === "number"
      ? fs.fstatSync(file, { bigint: true })
      : fs.statSync(file, { bigint: true }),
  );

/** @param {string} source @param {string} output */
export function areSameFile(source, output) {
  const [from, to] = [source === "-" ? 0 : source, targetOf(output)].map(statusOf);
  return Boolean(from?.isFile() && from.dev === to?.dev && from.ino === to.ino);
}

/** By its true name: on Windows, FIB~1.WHI may be fib.while. @param {string} output */
export function replacedFile(output) {
  const target = targetOf(output);
  if (typeof target === "number" || !statusOf(target)?.isFile()) return "";
  return path.basename(attempt(() => fs.realpathSync.native(target)) ?? target);
}

/** @param {string} name @param {Uint8Array} bytes */
export function writeWholeFile(name, bytes) {
  const target = targetOf(name);
  if (typeof target === "number") return writeAll(target, bytes);
  const device = deviceNamed(target);
  if (device) return fs.writeFileSync(device, bytes, { flag: "r+" });
  const old = fs.statSync(target, { throwIfNoEntry: false });
  if (old && !old.isFile()) return fs.appendFileSync(target, bytes); // /dev/null must stay
  if (old) fs.accessSync(target, fs.constants.W_OK);

  const temporary = `${path.dirname(target)}${path.sep}.whilec-${process.pid}-${Date.now()}`;
  try {
    fs.writeFileSync(temporary, bytes, { flag: "wx", mode: old ? 0o600 : 0o666 });
    if (old) attempt(() => fs.chmodSync(temporary, old.mode)); // some file systems have no modes
    fs.renameSync(temporary, target);
  } catch (error) {
    attempt(() => fs.unlinkSync(temporary));
    // This is how Windows refuses to replace a file that another program has open.
    const { code, syscall } = /** @type {NodeJS.ErrnoException} */ (error);
    if (isWindows && old && syscall === "rename" && code === "EPERM")
      throw Object.assign(new Error("the file is open"), { code: "EBUSY" });
    throw error;
  }
}
