// @ts-check
// A terminal for one run of a program. VS Code's own kind would close as the program ends, and on
// Windows cannot pass keys to VS Code's Node. So this one joins them by pipes, and edits the line.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import * as vscode from "vscode";

/** @import { ChildProcessWithoutNullStreams as Child } from "node:child_process" */

const [controlC, controlD, backspace] = ["\x03", "\x04", "\x7f"];
// A terminal answers this question once it has taken in all that came before it. The run waits for
// that, or an endless one would get far ahead of the screen, and seem to go on after Ctrl-C.
const [areYouReady, ready] = ["\x1b[5n", "\x1b[0n"];
const mostUnanswered = 4096; // characters
const patienceMs = 2000; // in case the answer is lost

/** @implements {vscode.Pseudoterminal} */
export class ProgramTerminal {
  /** @type {vscode.EventEmitter<string>} */
  #screen = new vscode.EventEmitter();
  onDidWrite = this.#screen.event;
  /** @type {Child | undefined} while it runs */
  #child;
  /** @type {string[]} what has been typed since Enter */
  #line = [];
  #unanswered = 0;
  /** @type {NodeJS.Timeout | undefined} */
  #waiting;

  /** @param {string} name @param {string} source @param {(folder: string) => Child} start */
  constructor(name, source, start) {
    // The program runs from a copy, so the user's own file is never written.
    this.open = () => {
      // Otherwise a program that starts with `read` would show nothing at all.
      this.#remark(
        `Running ${name}. Type any input here. Ctrl-D ends it, and Ctrl-C stops the run.`,
      );
      const folder = mkdtempSync(join(tmpdir(), "whilec-"));
      writeFileSync(join(folder, name), source);
      this.#follow(
        start(folder).on("close", () => rmSync(folder, { recursive: true, force: true })),
      );
    };
  }

  /** @param {string} text */
  #show(text) {
    this.#screen.fire(text.replaceAll("\n", "\r\n"));
  }

  /** @param {string} text */
  #remark(text) {
    this.#show(`\x1b[2m${text}\x1b[0m\n`);
  }

  /** @param {string} text */
  #showOutput(text) {
    if (this.#child?.killed) return;
    this.#show(text);
    this.#unanswered += text.length;
    if (this.#unanswered < mostUnanswered || this.#waiting) return;
    this.#child?.stdout.pause();
    this.#waiting = setTimeout(() => this.#resume(), patienceMs);
    this.#show(areYouReady);
  }

  #resume() {
    clearTimeout(this.#waiting);
    this.#waiting = undefined;
    this.#unanswered = 0;
    this.#child?.stdout.resume();
  }

  /** @param {Child} child */
  #follow(child) {
    this.#child = child;
    const { stdout, stderr } = child;
    stdout.setEncoding("utf8").on("data", (text) => this.#showOutput(text));
    // The two pipes keep no order between them. Warnings come before the run and show at once, but
    // a run-time error must wait for the output that is still on its way.
    let error = "";
    stderr.setEncoding("utf8").on("data", (/** @type {string} */ text) => {
      const start = error ? 0 : text.search(/^.*: runtime error: |$(?![^])/m);
      this.#show(text.slice(0, start));
      error += text.slice(start);
    });
    child.stdin.on("error", () => {}); // a program need not read all that is typed
    child.on("error", (error) => this.#show(`whilec cannot start: ${error.message}\n`));
    child.on("close", (status) => {
      this.#child = undefined;
      const failure = status === null ? "Stopped" : `Failed with status ${status}`;
      const ending = status === 0 ? "Finished" : failure;
      this.#show(`${error}\n`);
      if (error.includes("--int=")) this.#remark("Here, --int is the setting whilec.int.");
      this.#remark(`${ending}.`);
    });
  }

  /** @param {string} typed */
  handleInput(typed) {
    const child = this.#child;
    if (typed.includes(ready)) this.#resume();
    if (!child) return;
    for (const key of stripVTControlCharacters(typed).replace(/\r\n?/g, "\n")) {
      if (key === controlC) child.kill();
      else if (key === controlD) child.stdin.end(this.#line.splice(0).join(""));
      else if (key === backspace) this.#show(this.#line.pop() ? "\b \b" : "");
      else if (key >= " " || key === "\n" || key === "\t") {
        this.#show(key);
        this.#line.push(key);
        if (key === "\n") child.stdin.write(this.#line.splice(0).join(""));
      }
    }
  }

  close() {
    this.#child?.kill();
  }
}
