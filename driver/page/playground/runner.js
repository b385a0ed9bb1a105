// @ts-check
// Running and stepping, as plain data that run_view.js draws. Each request names the step to go to,
// which the interpreter reaches from a snapshot. A long run is many short requests, so it can pause
// between any two.
//
// The input is a stream of words. Those that are added at its end, on any line, are given to the run
// when the user presses Enter or a button, since only then is the last one whole.

/** @import { Engine } from "./engine.js" */

const wordsIn = (/** @type {string} */ text) => [...text.matchAll(/\S+/g)];

/** @typedef {"none" | "running" | "pausing" | "paused" | "waiting" | "stopped" | "ended"} Phase */

export class Runner {
  /** @type {Phase} */
  phase = "none";
  /** Why the run has no state to show, if it has none. */
  remark = "";
  steps = 0; // or the step that it is on its way to
  output = "";
  error = "";
  /** @type {RunState | undefined} */
  state;
  /** @type {Record<string, string>} for each array, the first index that is shown */
  firstShown = {};
  /** @type {Values} the draft's */
  program = {};

  #engine;
  #name;
  #number = 0; // of the latest wish. An answer to an earlier one is dropped
  #givenInput = "";
  #hasInputEnded = false;
  #goesOn = false; // to a breakpoint, and not just one step
  #on;

  /**
   * @param {Pick<Engine, "ask" | "stop" | "stopSoon">} engine @param {string} name the program's
   * @param {{changed(): void, foundErrors(): void}} on
   */
  constructor(engine, name, on) {
    this.#engine = engine;
    this.#name = name;
    this.#on = on;
  }

  get isRunning() {
    return this.phase === "running" || this.phase === "pausing";
  }
  get isPaused() {
    return this.phase === "paused" || this.phase === "waiting";
  }
  /** Has the user changed what this run has already been given? */
  get isInputOutdated() {
    return (this.isRunning || this.isPaused) && this.#addedInput() === undefined;
  }

  /** @param {Values} values */
  follow(values) {
    const before = this.program;
    this.program = values;
    if (values.source !== before.source || values.int !== before.int) {
      if (this.phase === "none") return;
      this.#engine.stop();
      this.#abandon("This is from before the program changed.");
    } else if (values.input !== before.input) {
      const isEntered = values.input.split("\n").length > (before.input ?? "").split("\n").length;
      if (isEntered && this.#giveInput() && this.phase === "waiting") this.#goTo(this.steps + 1);
      else this.#on.changed();
    }
  }

  /** The main button: Run, Pause or Continue. */
  go() {
    if (this.isRunning) return this.#enter("pausing");
    this.#goesOn = true;
    this.#giveInput();
    if (this.isPaused && !this.#isStuck()) this.#goTo(this.steps + 1);
    else this.#start();
  }

  step() {
    this.#goesOn = false;
    this.#giveInput();
    if ((this.isPaused && !this.#isStuck()) || this.phase === "stopped") this.#goTo(this.steps + 1);
    else this.#start();
  }

  back() {
    this.#goesOn = this.#hasInputEnded = false;
    this.#goTo(this.steps - 1);
  }

  stop() {
    ++this.#number;
    this.#engine.stopSoon();
    this.steps = this.state?.steps ?? 0;
    this.#enter("stopped");
  }

  endInput() {
    this.#giveInput();
    this.#hasInputEnded = true;
    this.#goTo(this.steps + 1);
  }

  /** @param {string} array @param {string} index */
  async showFrom(array, index) {
    this.firstShown[array] = index;
    const [own, { state }] = [this.#number, this];
    if (!state || this.isRunning) return;
    const answer = await this.#ask(false);
    if (own !== this.#number || !answer.state) return;
    this.state = { ...state, variables: JSON.parse(answer.state).variables };
    this.#on.changed();
  }

  /** It waits for more input, but what comes before that has changed. */
  #isStuck() {
    return this.phase === "waiting" && this.isInputOutdated;
  }

  /** What follows the words that the run has been given, or nothing if those have changed. */
  #addedInput() {
    const [given, typed] = [this.#givenInput, this.program.input].map(wordsIn);
    if (given.some(([word], i) => word !== typed[i]?.[0])) return undefined;
    return typed.length > given.length ? this.program.input.slice(typed[given.length].index) : "";
  }

  /** Says whether there was any. */
  #giveInput() {
    const added = !this.#hasInputEnded && this.#addedInput();
    if (added) this.#givenInput += `${added}\n`;
    return Boolean(added);
  }

  #start() {
    Object.assign(this, { output: "", error: "", state: undefined, firstShown: {} });
    [this.#givenInput, this.#hasInputEnded] = ["", false];
    this.#giveInput();
    this.#goTo(0);
  }

  /** @param {Phase} phase */
  #enter(phase) {
    this.phase = phase;
    this.#on.changed();
  }

  /** The output stays. @param {string} remark */
  #abandon(remark) {
    ++this.#number;
    Object.assign(this, { remark, steps: 0, state: undefined });
    this.#enter("none");
  }

  /** @param {boolean} goesOn @returns {Promise<Answer>} */
  #ask(goesOn) {
    const { source, int, breakpoints } = this.program;
    const request = [
      this.#hasInputEnded ? "run" : "run-open",
      this.#name,
      source,
      int,
      "auto",
      this.#givenInput,
      String(this.steps),
      ...Object.entries(this.firstShown).map(([array, index]) => `${array}@${index}`),
      ...(goesOn ? ["go", ...breakpoints.split(",").filter((line) => /^\d{1,9}$/.test(line))] : []),
    ];
    return this.#engine.ask(request, { hasNoLimit: true });
  }

  /** @param {number} steps */
  async #goTo(steps) {
    const own = ++this.#number;
    Object.assign(this, { steps, remark: "", error: "" });
    this.#enter(this.#goesOn ? "running" : "paused");
    await this.#engine.stopSoon();
    while (own === this.#number) {
      const given = this.#givenInput;
      const answer = await this.#ask(this.#goesOn);
      if (own !== this.#number) return;
      this.output = answer.out;
      if (!answer.state) {
        this.error = answer.status === 1 ? "" : answer.err;
        this.#abandon(answer.status === 1 ? "Fix the errors first." : "The run failed.");
        return answer.status === 1 ? this.#on.foundErrors() : undefined;
      }
      const state = /** @type {RunState} */ (JSON.parse(answer.state));
      Object.assign(this, { state, steps: state.steps, error: state.error });
      if (state.needsInput && this.#givenInput !== given) ++this.steps;
      else if (state.needsInput) return this.#enter("waiting");
      else if (!state.isOutOfTime || this.phase !== "running")
        return this.#enter(state.isPaused ? "paused" : "ended");
      this.#on.changed();
    }
  }
}
