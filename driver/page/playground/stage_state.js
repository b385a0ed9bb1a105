// @ts-check
// Which of LLVM's stages are to be shown, as plain data that knows nothing of the page. The page's
// own part of LLVM gives the IR and the textbook's passes. -O2 and the assembly need all of LLVM, and
// come with an example or from the server. In place of either, a text says why there is none.

export class StageState {
  /** @type {{source: string, integers: string} | undefined} a valid program, or none */
  program;
  /** @type {Stages | string | undefined} from all of LLVM */
  native;
  /** @type {{passes: string, stages: Stages | string} | undefined} from the page's own part */
  own;
  /** What the draft asks for. */
  wanted = { isO2: false, passes: "" };
  #textbook;

  /** @param {string} textbook its passes, or nothing if the page has no LLVM of its own */
  constructor(textbook) {
    this.#textbook = textbook;
  }

  /** @param {StageState["program"]} program @param {StageState["native"]} native */
  startOver(program, native) {
    Object.assign(this, { program, native, own: undefined });
  }

  get needsOwn() {
    return Boolean(this.program && this.#textbook) && this.own?.passes !== this.wanted.passes;
  }

  get #showsNative() {
    const canHaveO2 = this.wanted.isO2 && typeof this.native !== "string";
    return !this.program || !this.#textbook || canHaveO2;
  }

  /** Is something newer on its way? */
  get isCompiling() {
    return this.#showsNative ? !this.native : this.needsOwn;
  }

  /** Nothing, until an answer has come. @returns {Stages | string | undefined} */
  get shown() {
    const { native, own } = this;
    if (this.#showsNative) return native;
    if (typeof own?.stages !== "object") return own?.stages;
    const passes = own.passes === this.#textbook ? "the textbook's passes" : "your list of passes";
    const heading = this.wanted.isO2 ? `${passes}, since -O2 needs whilec-playground` : passes;
    if (typeof native !== "object")
      return { ...own.stages, heading, withoutAssembly: native ?? "Compiling…" };
    const leftOut = own.stages.leftOut.concat(native.assemblyLeftOut ?? []);
    return { ...own.stages, heading, leftOut, assembly: native.assembly };
  }
}
