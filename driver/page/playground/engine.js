// @ts-check
// Asks whilec.wasm or whilec-llvm.wasm, in a worker, so that the page never waits for it.
import { byId } from "../dom.js";

/** The bytes of one of the page's gzipped parts. @param {string} id */
export function unpack(id) {
  const text = atob(byId(id).textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; ++i) bytes[i] = text.charCodeAt(i); // Uint8Array.from takes ten times as long
  return new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")),
  ).arrayBuffer();
}

export class Engine {
  /** @type {Record<string, Promise<ArrayBuffer>>} by the id of its part of the page */
  static #modules = {};
  static script = URL.createObjectURL(
    new Blob([byId("worker").textContent ?? ""], { type: "text/javascript" }),
  );
  static stopped = -1; // a status

  /** @type {Worker | undefined} */
  #worker;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  /** @type {((answer: Answer) => void) | undefined} */
  #finish;
  #part;

  /** It is unpacked when it is first asked something. */
  constructor(part = "wasm") {
    this.#part = part;
  }

  /**
   * A request is given up after a few seconds, unless the user can stop it.
   * @param {Question["fields"]} fields
   * @param {{files?: Question["files"], hasNoLimit?: boolean}} options
   * @returns {Promise<Answer>}
   */
  ask(fields, { files, hasNoLimit } = {}) {
    const answer = this.#queue.then(async () => {
      const wasm = await (Engine.#modules[this.#part] ??= unpack(this.#part));
      if (!this.#worker) (this.#worker = new Worker(Engine.script)).postMessage({ wasm });
      const worker = this.#worker;
      const timer = hasNoLimit
        ? 0
        : setTimeout(() => this.stop("error: this takes too long for the playground"), 10_000);
      return new Promise((/** @type {(answer: Answer) => void} */ resolve) => {
        this.#finish = resolve;
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => this.stop(`error: ${message}`);
        worker.postMessage({ fields, files });
      }).finally(() => {
        clearTimeout(timer);
        this.#finish = undefined;
      });
    });
    this.#queue = answer;
    return answer;
  }

  /** Stopping means starting a new worker, so an answer that is nearly there may finish first. */
  async stopSoon() {
    const timer = setTimeout(() => this.stop(), 300);
    await this.#queue;
    clearTimeout(timer);
  }

  /** Ends the request that is running, if one is. @param {string} why */
  stop(why = "") {
    if (!this.#finish || !this.#worker) return;
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#worker = undefined;
    this.#finish({ status: Engine.stopped, out: "", err: why, state: "" });
  }
}

/** Calls that come while the task is running become one more run of it. @param {() => Promise<void>} task */
export function coalesced(task) {
  let [isRunning, isWanted] = [false, false];
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await task();
      }
    } finally {
      isRunning = false;
    }
  };
}
