// @ts-check
// Runs whilec.wasm, in a browser or under Node. The module calls out for the little of WASI, the
// WebAssembly System Interface, that its C library needs, for the files of host_files.cpp, and
// for the arithmetic of long numbers.

/**
 * What the module may do during one request. To fail, throw an error with a `code` such as ENOENT.
 * @typedef {object} System
 * @property {(descriptor: number, bytes: Uint8Array) => number} read gives 0 at the end
 * @property {(descriptor: number, bytes: Uint8Array) => void} write
 * @property {(path: string) => number} openToRead gives a descriptor from `firstFile` on
 * @property {(descriptor: number) => void} [close]
 * @property {(descriptor: number) => boolean} [isTerminal]
 * @property {string[]} [environment] as NAME=VALUE
 * @property {(source: string, output: string) => boolean} [areSameFile]
 * @property {(output: string) => string} [replacedFile] its name without the folder, or ""
 * @property {(path: string, bytes: Uint8Array) => void} [writeWholeFile]
 */
/** @typedef {string | Uint8Array} Field */
/** @typedef {Record<string, (...values: number[]) => number>} Calls */

const hostDescriptor = 3; // the request is read from it
export const firstFile = hostDescriptor + 1; // the least descriptor of an opened file

export const askModuleWithLlvm = 100; // see requests.h

/** @type {Record<string, number>} WASI's numbers */
// prettier-ignore
const errno = {
  EACCES: 2, EBADF: 8, EBUSY: 10, EDQUOT: 19, EFBIG: 22, EINVAL: 28, EIO: 29, EISDIR: 31, ELOOP: 32,
  ENAMETOOLONG: 37, ENOENT: 44, ENOSPC: 51, ENOSYS: 52, ENOTDIR: 54, EPERM: 63, EPIPE: 64, EROFS: 69,
};

/** @type {Record<string, (a: bigint, b: bigint) => bigint>} */
const operations = { "*": (a, b) => a * b, "/": (a, b) => a / b, "%": (a, b) => a % b };

/** @param {unknown} error */
const errnoOf = (error) => errno[/** @type {{code: string}} */ (error).code] ?? errno.EIO;

/** @param {Field} field */
const bytesOf = (field) => (typeof field === "string" ? new TextEncoder().encode(field) : field);

/** Hands out some parts, in order, as a file would. @param {Field[]} parts */
function readerOf(...parts) {
  const left = parts.map(bytesOf).filter(({ length }) => length > 0);
  return (/** @type {Uint8Array} */ into) => {
    const part = left.shift() ?? new Uint8Array();
    if (part.length > into.length) left.unshift(part.subarray(into.length));
    into.set(part.subarray(0, into.length));
    return Math.min(part.length, into.length);
  };
}

/** @param {WebAssembly.Memory} memory @param {System} system @returns {Calls} */
function wasiCalls(memory, system) {
  const view = () => new DataView(memory.buffer); // memory gets a new buffer whenever it grows
  /** A list of addresses and lengths. @param {number} list @param {number} count */
  const buffersAt = (list, count) =>
    Array.from({ length: count }, (_, i) => {
      const [start, length] = new Uint32Array(memory.buffer, list + 8 * i, 2);
      return new Uint8Array(memory.buffer, start, length);
    });
  /** @param {number} address @param {number} number */
  const succeedWith = (address, number) => (view().setUint32(address, number, true), 0);
  const environment = (system.environment ?? []).map((entry) => bytesOf(`${entry}\0`));

  return {
    fd_read(descriptor, list, count, totalAt) {
      // Only one buffer is filled, since a second read might wait for a line that nobody needs.
      const into = buffersAt(list, count).find(({ length }) => length > 0);
      return succeedWith(totalAt, into ? system.read(descriptor, into) : 0);
    },
    fd_write(descriptor, list, count, totalAt) {
      let total = 0;
      for (const bytes of buffersAt(list, count)) {
        system.write(descriptor, bytes);
        total += bytes.length;
      }
      return succeedWith(totalAt, total);
    },
    fd_close: (descriptor) => (system.close?.(descriptor), 0),
    fd_fdstat_get(descriptor, statusAt) {
      const characterDevice = 2; // with no right to seek, which is how isatty knows a terminal
      new Uint8Array(memory.buffer, statusAt, 24).fill(0);
      view().setUint8(statusAt, system.isTerminal?.(descriptor) ? characterDevice : 0);
      return 0;
    },
    fd_prestat_get: () => errno.EBADF, // no folder is open
    environ_sizes_get(countAt, bytesAt) {
      succeedWith(countAt, environment.length);
      return succeedWith(
        bytesAt,
        environment.reduce((sum, { length }) => sum + length, 0),
      );
    },
    environ_get(list, textAt) {
      environment.forEach((entry, i) => {
        succeedWith(list + 4 * i, textAt);
        new Uint8Array(memory.buffer).set(entry, textAt);
        textAt += entry.length;
      });
      return 0;
    },
    clock_time_get(_clock, _precision, timeAt) {
      view().setBigUint64(timeAt, BigInt(Math.round(performance.now() * 1e6)), true);
      return 0;
    },
  };
}

/** @param {WebAssembly.Memory} memory @param {System} system @returns {Calls} */
function ownCalls(memory, system) {
  /** @param {number} start @param {number} [length] */
  const bytesAt = (start, length) => new Uint8Array(memory.buffer, start, length);
  /** @param {number} start */
  const textAt = (start) =>
    new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytesAt(start, bytesAt(start).indexOf(0)));
  /** Gives the length of the digits. @param {number} result @param {() => string} digits */
  function withBigInt(result, digits) {
    try {
      return new TextEncoder().encodeInto(digits(), bytesAt(result)).written;
    } catch {
      return 0; // some browsers' BigInt stops at a million bits
    }
  }
  return {
    openToRead: (path) => system.openToRead(textAt(path)),
    areSameFile: (source, output) => Number(system.areSameFile?.(textAt(source), textAt(output))),
    replacedFile(output, name, room) {
      const replaced = system.replacedFile?.(textAt(output)) ?? "";
      return new TextEncoder().encodeInto(replaced, bytesAt(name, room)).written;
    },
    changeBase(digits, result) {
      const text = textAt(digits);
      return withBigInt(result, () => BigInt(text).toString(text.startsWith("0x") ? 10 : 16));
    },
    calculateLong(symbol, left, right, result) {
      const operation = operations[String.fromCharCode(symbol)];
      return withBigInt(result, () =>
        operation(BigInt(textAt(left)), BigInt(textAt(right))).toString(16),
      );
    },
    writeWholeFile(path, start, length) {
      if (!system.writeWholeFile) return -errno.EROFS;
      system.writeWholeFile(textAt(path), bytesAt(start, length));
      return 0;
    },
  };
}

/** A copy of the module, with a memory of its own. */
export class Instance {
  /** @type {Calls} those of the request in hand */
  #calls = {};
  #exports;

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    /** @type {Record<string, Calls>} */
    const imports = {};
    for (const { module: group, name } of WebAssembly.Module.imports(module)) {
      const sign = group === "files" ? -1 : 1; // of an errno
      (imports[group] ??= {})[name] = (...values) => {
        try {
          return this.#calls[name]?.(...values) ?? sign * errno.ENOSYS;
        } catch (error) {
          if (error instanceof RangeError) throw error; // the stack is full
          return sign * errnoOf(error);
        }
      };
    }
    this.#exports =
      /** @type {{memory: WebAssembly.Memory, _initialize?(): void, answer(): number}} */ ({
        ...new WebAssembly.Instance(module, imports).exports,
      });
  }

  /**
   * Gives the exit status. If it throws, the module has trapped, and this copy is of no more use.
   * @param {Field[]} fields @param {System} system
   */
  answer(fields, system) {
    const request = readerOf(
      ...fields.map(bytesOf).flatMap((bytes) => [`${bytes.length}:`, bytes]),
    );
    /** @type {System["read"]} */
    const read = (descriptor, bytes) =>
      descriptor === hostDescriptor ? request(bytes) : system.read(descriptor, bytes);
    const { memory, _initialize, answer } = this.#exports;
    this.#calls = { ...wasiCalls(memory, { ...system, read }), ...ownCalls(memory, system) };
    this.#exports._initialize = undefined;
    _initialize?.();
    return answer();
  }
}

/** A system whose only files are these texts, and which keeps what is written. */
export class MemorySystem {
  /** By descriptor. */
  written = ["", "", "", ""];

  /** @param {Record<string, string>} files */
  constructor(files = {}) {
    const decoders = this.written.map(() => new TextDecoder("utf-8", { ignoreBOM: true }));
    /** @type {ReturnType<typeof readerOf>[]} */
    const opened = [];
    /** @type {System["openToRead"]} */
    this.openToRead = (path) => firstFile + opened.push(readerOf(files[path] ?? "")) - 1;
    /** @type {System["read"]} */
    this.read = (descriptor, bytes) => opened[descriptor - firstFile]?.(bytes) ?? 0;
    /** @type {System["write"]} */
    this.write = (descriptor, bytes) => {
      this.written[descriptor] += decoders[descriptor].decode(bytes, { stream: true });
    };
  }
}

/** The modes of --int, the default first. @param {WebAssembly.Module} module @returns {{name: string, description: string}[]} */
export function intModesOf(module) {
  const system = new MemorySystem();
  new Instance(module).answer(["int-modes"], system);
  return JSON.parse(system.written[1]);
}
