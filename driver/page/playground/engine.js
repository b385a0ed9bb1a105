// @ts-check
// Asks whilec.wasm, in a worker, so that the page never waits for it.
import { byId } from "../dom.js";

/** The bytes of one of the page's gzipped parts. @param {string} id */
export function unpack(id) {
  const bytes = Uint8Array.from(atob(byId(id).textContent ?? ""), (c) => c.charCodeAt(0));
  return new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")),
  ).arrayBuffer();
}

export class Engine {
  static wasm = unpack("wasm");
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

  /**
   * A request is given up after a few seconds, unless the user can stop it.
   * @param {Question["fields"]} fields
   * @param {{files?: Question["files"], hasNoLimit?: boolean}} options
   * @returns {Promise<Answer>}
   */
  ask(fields, { files, hasNoLimit } = {}) {
    const answer = this.#queue.then(async () => {
      const wasm = await Engine.wasm;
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
