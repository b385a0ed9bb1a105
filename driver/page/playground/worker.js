// @ts-check
// Passes each request to whilec.wasm, with the little of WASI that it uses.

class Exit extends Error {
  /** @param {number} status */
  constructor(status) {
    super();
    this.status = status;
  }
}

/** @type {Record<string, (...values: number[]) => number>} the system calls of the request in hand */
let system;
/** @type {WebAssembly.Exports | undefined} the instance that holds the snapshots of the last run */
let kept;

/** @param {WebAssembly.Module} module */
function newInstance(module) {
  const notSupported = 8;
  /** @type {typeof system} */
  const calls = {};
  for (const { name } of WebAssembly.Module.imports(module))
    calls[name] = (...values) => system[name]?.(...values) ?? notSupported;
  return new WebAssembly.Instance(module, { wasi_snapshot_preview1: calls }).exports;
}

/** @param {WebAssembly.Module} module @param {string[]} fields @param {boolean} streams @returns {Answer} */
function answerRequest(module, fields, streams) {
  const [keptCharacters, pauseMs] = [200_000, 40];
  const encoder = new TextEncoder();
  let input = encoder.encode(
    fields.map((field) => `${encoder.encode(field).length}:${field}`).join(""),
  );
  const written = ["", "", "", ""]; // by descriptor
  const decoders = written.map(() => new TextDecoder("utf-8", { ignoreBOM: true }));
  let [lastPost, hasNews] = [0, false];
  /** @type {WebAssembly.Memory} */
  let memory;

  /** @param {number} list @param {number} count @param {number} totalAt @param {(bytes: Uint8Array) => number} move */
  function transfer(list, count, totalAt, move) {
    const words = new Uint32Array(memory.buffer, list, 2 * count);
    let total = 0;
    for (let i = 0; i < count; ++i)
      total += move(new Uint8Array(memory.buffer, words[2 * i], words[2 * i + 1]));
    new DataView(memory.buffer).setUint32(totalAt, total, true);
    return 0;
  }

  /** Endless output keeps only its end. @param {number} slack */
  function trim(slack) {
    if (written[1].length > keptCharacters + slack)
      written[1] = `… earlier output is left out\n${written[1].slice(-keptCharacters)}`;
  }

  system = {
    fd_read: (_, list, count, totalAt) =>
      transfer(list, count, totalAt, (bytes) => {
        const part = input.subarray(0, bytes.length);
        bytes.set(part);
        input = input.subarray(part.length);
        return part.length;
      }),
    fd_write: (descriptor, list, count, totalAt) =>
      transfer(list, count, totalAt, (bytes) => {
        written[descriptor] += decoders[descriptor].decode(bytes, { stream: true });
        hasNews ||= bytes.length > 0;
        if (streams) trim(keptCharacters);
        // An empty write comes every few thousand steps.
        if (streams && hasNews && bytes.length === 0 && performance.now() - lastPost > pauseMs) {
          trim(100);
          postMessage({ soFar: written[1] });
          [lastPost, hasNews] = [performance.now(), false];
        }
        return bytes.length;
      }),
    environ_sizes_get: (countAt, bytesAt) => {
      for (const at of [countAt, bytesAt]) new DataView(memory.buffer).setUint32(at, 0, true);
      return 0;
    },
    clock_time_get: (_clock, _precision, timeAt) => {
      const nanoseconds = BigInt(Math.round(performance.now() * 1e6));
      new DataView(memory.buffer).setBigUint64(timeAt, nanoseconds, true);
      return 0;
    },
    proc_exit: (status) => {
      throw new Exit(status);
    },
  };

  let status;
  const earlier = fields[0] === "run" ? kept : undefined;
  kept = undefined; // an instance that has trapped is of no more use
  try {
    const exports = earlier ?? newInstance(module);
    memory = /** @type {WebAssembly.Memory} */ (exports.memory);
    if (!earlier) /** @type {() => void} */ (exports._initialize)();
    status = /** @type {() => number} */ (exports.answer)();
    if (fields[0] === "run" && status !== 2) kept = exports;
  } catch (error) {
    status = error instanceof Exit ? error.status : 2;
    if (!(error instanceof Exit))
      written[2] += `error: this needs more memory or stack than the browser gives (${error})\n`;
  }
  if (streams) trim(100);
  return { status, out: written[1], err: written[2], state: written[3] };
}

/** @type {WebAssembly.Module} */
let compiled;
onmessage = ({ data }) => {
  if (data.wasm) compiled = new WebAssembly.Module(data.wasm);
  else postMessage(answerRequest(compiled, data.fields, data.streams));
};
