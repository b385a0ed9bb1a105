// Running and stepping, without a browser: seeded random histories of input, buttons and breakpoints.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Runner } from "../../driver/page/playground/runner.js";
import { generator } from "./generator.mjs";

const seeds = process.env.WHILEC_THOROUGH === "1" ? 1000 : 200;
const length = 12; // a step for each line; the odd lines read, and the even ones write what was read
const wordsIn = (text) => text.match(/\S+/g) ?? [];

/** Answers as driver/wasm/while_requests.cpp does, for that one program. */
const engine = {
  stop() {},
  stopSoon: async () => {},
  async ask([kind, , , , , input, target, goesOn, ...breakpoints]) {
    const words = wordsIn(input);
    const state = { steps: 0, error: "", needsInput: false };
    const isDue = () =>
      state.steps < Number(target) || (goesOn && !breakpoints.includes(String(state.steps + 1)));
    for (; state.steps < length && isDue(); ++state.steps) {
      if (state.steps % 2 === 1 || state.steps / 2 < words.length) continue;
      if (kind === "run") state.error = "no input";
      else state.needsInput = true;
      break;
    }
    state.isPaused = state.steps < length && !state.error;
    const out = words.slice(0, Math.floor(state.steps / 2)).join(" ");
    return { status: 0, out, err: "", state: JSON.stringify(state) };
  },
};

test("what is added to the input is read next, and a button does what it says, once", async () => {
  for (let seed = 0; seed < seeds; ++seed) {
    const pick = generator(seed);
    const runner = new Runner(engine, "p", { changed() {}, foundErrors() {} });
    let values = { source: "p", int: "checked", input: "7\n", breakpoints: "" };
    const change = (more) => runner.follow((values = { ...values, ...more }));
    change({});
    let hasEnded = false;
    const log = [];
    for (let turn = 0; turn < 40; ++turn) {
      const { steps, phase, isPaused } = runner;
      const readable = () => Math.min(2 * wordsIn(values.input).length, length);
      const nextStop = (from) =>
        Math.min(
          readable(),
          ...values.breakpoints.split(",").flatMap((line) => (line > from ? line - 1 : [])),
        );
      // Each gives the number of steps that should then have been made.
      const actions = {
        typeOnLastLine() {
          for (const key of ` ${turn + 10}`)
            change({ input: values.input.replace(/\n?$/, `${key}$&`) });
          return steps;
        },
        breakpoint: () => (
          change({ breakpoints: [1 + pick(length), 1 + pick(length)].join() }),
          steps
        ),
        step: () => (runner.step(), isPaused ? Math.min(steps + 1, readable()) : 0),
        go: () => (runner.go(), isPaused ? Math.max(nextStop(steps + 1), steps) : nextStop(0)),
        back: () => (steps > 0 ? (runner.back(), steps - 1) : steps),
        enter: () => (
          change({ input: `${values.input}${turn}\n` }),
          phase === "waiting" ? undefined : steps
        ),
        end: () =>
          phase === "waiting" && 2 * wordsIn(values.input).length === steps
            ? (runner.endInput(), (hasEnded = true), steps)
            : steps,
      };
      const name = hasEnded && steps > 0 ? "back" : Object.keys(actions)[pick(7)];
      hasEnded = false;
      if (name === "enter" && !values.input.endsWith("\n")) continue;
      log.push(name);
      const expected = actions[name]();
      await new Promise(setImmediate);
      const where = `seed ${seed}: ${log}`;
      if (expected === undefined) assert.ok(runner.steps > steps, where);
      else assert.equal(runner.steps, expected, where);
      assert.equal(
        runner.output,
        wordsIn(values.input)
          .slice(0, runner.steps >> 1)
          .join(" "),
        where,
      );
      assert.ok(!runner.isInputOutdated, where);
    }
  }
});
