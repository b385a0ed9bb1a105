// @ts-check
// The module's answers about one version of a document, in the editor protocol's terms.
import { DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver/node.js";
import { Instance, MemorySystem } from "../wasm/host.mjs";
import { positionsIn } from "../wasm/positions.mjs";

/** @import * as lsp from "vscode-languageserver" */
/** @import { TextDocument } from "vscode-languageserver-textdocument" */
/** @typedef {{title: string, isSafe: boolean, edits: lsp.TextEdit[]}} Fix */
/** @typedef {{diagnostic: lsp.Diagnostic, fixes: Fix[]}} Problem */

/** The protocol's name for each TokenKind, in the order of lexer/token.h. The rest have no colour. */
// prettier-ignore
const typeOfKind = ["keyword", "variable", "operator", "number", "", "", "", "", "string", "comment"];
export const tokenTypes = typeOfKind.filter(Boolean);

export class Document {
  #module;
  #document;
  #mode;
  #positionOf;
  /** @type {Map<string, unknown>} by request */
  #answers = new Map();

  /** @param {WebAssembly.Module} module @param {TextDocument} document @param {string} mode as --int names it */
  constructor(module, document, mode) {
    this.#module = module;
    this.#document = document;
    this.#mode = mode;
    this.#positionOf = positionsIn(document.getText());
  }

  /** Throws if the text is refused as a whole, as a binary file is. @param {string} request @returns {unknown} */
  #ask(request) {
    if (!this.#answers.has(request)) {
      const system = new MemorySystem();
      const fields = [request, this.#document.getText(), this.#mode];
      if (new Instance(this.#module).answer(fields, system) !== 0)
        throw new Error(system.written[2].replace("error: ", "").trim());
      this.#answers.set(request, JSON.parse(system.written[1]));
    }
    return this.#answers.get(request);
  }

  /** @param {Span} span @returns {lsp.Range} */
  #rangeOf({ begin, end }) {
    const at = (/** @type {number} */ offset) =>
      this.#document.positionAt(this.#positionOf(offset));
    return { start: at(begin), end: at(end) };
  }

  /** @param {Message["edits"]} edits @returns {lsp.TextEdit[]} */
  #editsOf(edits) {
    const lineEnd = /\r\n?|\n/.exec(this.#document.getText())?.[0] ?? "\n";
    return edits.map((edit) => ({
      range: this.#rangeOf(edit),
      newText: edit.text.replaceAll("\n", lineEnd),
    }));
  }

  /** @param {Message} message @param {Message | undefined} next @returns {Problem} */
  #problemOf(message, next) {
    const { severity, code } = message;
    const { message: cause, option } = message;
    const help = option
      ? message.help.replace(option, `"${option.split("=")[1]}" in the setting whilec.int`)
      : message.help;
    /** @type {lsp.Diagnostic} */
    const diagnostic = {
      range: this.#rangeOf(message),
      severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      code,
      source: "whilec",
      message: help ? `${cause}\nhelp: ${help}` : cause,
    };
    if (code === "unused") diagnostic.tags = [DiagnosticTag.Unnecessary];
    if (next?.severity === "note")
      diagnostic.relatedInformation = [
        {
          location: { uri: this.#document.uri, range: this.#rangeOf(next) },
          message: next.message,
        },
      ];
    return { diagnostic, fixes: this.#fixesOf(message) };
  }

  /** @param {Message} message @returns {Fix[]} */
  #fixesOf({ message, help, fix, edits, rival }) {
    const fixOf = (/** @type {string} */ words, /** @type {Message["edits"]} */ changes) => ({
      title: words[0].toUpperCase() + words.slice(1),
      isSafe: fix === "safe",
      edits: this.#editsOf(changes),
    });
    if (!fix) return [];
    if (!rival) return [fixOf(help || `fix: ${message}`, edits)];
    return [
      fixOf(`did you mean \`${rival.guessed}\`?`, edits),
      fixOf(`did you mean \`${rival.reading}\`?`, rival.edits),
    ];
  }

  /** @returns {{problems: Problem[], safeEdits: lsp.TextEdit[]}} */
  problems() {
    try {
      const { messages, safeEdits } =
        /** @type {{messages: Message[], safeEdits: Message["edits"]}} */ (this.#ask("problems"));
      const problems = messages.flatMap((message, i) =>
        message.severity === "note" ? [] : [this.#problemOf(message, messages[i + 1])],
      );
      return { problems, safeEdits: this.#editsOf(safeEdits) };
    } catch (error) {
      const diagnostic = {
        range: this.#rangeOf({ begin: 0, end: 0 }),
        severity: DiagnosticSeverity.Error,
        code: "unreadable-file",
        source: "whilec",
        message: `cannot check this file: ${/** @type {Error} */ (error).message}`,
      };
      return { problems: [{ diagnostic, fixes: [] }], safeEdits: [] };
    }
  }

  /** Calls `add` for each token, or for each line of one. @param {(line: number, column: number, length: number, type: number) => void} add */
  forEachColour(add) {
    const colours = /** @type {number[]} */ (this.#ask("colours"));
    for (let i = 0; i < colours.length; i += 2) {
      const type = tokenTypes.indexOf(typeOfKind[colours[i]]);
      if (type < 0) continue;
      const range = this.#rangeOf({ begin: colours[i - 1] ?? 0, end: colours[i + 1] });
      const lines = this.#document.getText(range).split(/\r\n?|\n/);
      lines.forEach(({ length }, n) => {
        if (length > 0)
          add(range.start.line + n, n === 0 ? range.start.character : 0, length, type);
      });
    }
  }

  /** None if the program has a syntax error, or misleading indentation. */
  formatting() {
    return this.#editsOf(/** @type {{edits: Message["edits"]}} */ (this.#ask("format")).edits);
  }

  /** As whilec --dump-tokens prints them, with any error last. */
  tokenList() {
    const system = new MemorySystem({ source: this.#document.getText() });
    new Instance(this.#module).answer(["whilec", "--dump-tokens", "source"], system);
    return system.written[1] + system.written[2];
  }

  /** What is known of the variable there. @param {lsp.Position} position @returns {lsp.Hover | null} */
  hover(position) {
    const at = this.#document.offsetAt(position);
    // A cursor just after a name is still on it.
    const notes = /** @type {(Span & {text: string})[]} */ (this.#ask("variables")).filter(
      ({ begin, end }) => this.#positionOf(begin) <= at && at <= this.#positionOf(end),
    );
    if (notes.length === 0) return null;
    const value = notes.map(({ text }) => text).join("; ");
    return { range: this.#rangeOf(notes[0]), contents: { kind: "plaintext", value } };
  }
}
