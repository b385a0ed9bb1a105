// What assemble.mjs and the requests in wasm/ give the playground's scripts.

declare const editorModule: typeof import("./editor.mjs");

type View = "program" | "regex";
/** `values` has what each of the view's controls holds. */
interface Work {
  view: View;
  name: string;
  values: Record<string, string>;
}
type Trouble = "full" | "forbidden";
interface Draft extends Work {
  id: string;
  time: number;
  key?: string; // of the stored version that this is, or was edited from
  trouble?: Trouble; // why its latest edits are not stored
  isDamaged?: boolean;
}
/** CodeMirror's, as JSON. */
interface UndoHistory {
  done: unknown[];
  undone: unknown[];
}
interface TabState {
  view: View;
  drafts: (Draft & { isCurrent?: boolean })[];
}

interface Example {
  name: string;
  source: string;
  integers: string;
  input: string;
  stages: Stages;
}
/** A request's fields, and the texts of any files that they name. */
interface Question {
  fields: (string | Uint8Array)[];
  files?: Record<string, string>;
}
/** A request's exit status, and what it wrote. `colours` and states are JSON in these. */
interface Answer {
  status: number;
  out: string;
  err: string;
  state: string;
}
/** `colours` has each token's record and then its end. */
interface Analysis {
  front: Front;
  colours: number[];
}
interface RunState extends Span {
  steps: number;
  isPaused: boolean;
  isOutOfTime: boolean; // it would go on
  needsInput: boolean;
  error: string;
  variables: { name: string; value: string; hasChanged: boolean }[];
}
interface AutomatonState {
  name: string;
  regex: string;
  accepts: boolean;
  isDead: boolean;
  entry: string | null; // the label of the arrow into it from outside
  transitions: { to: number; label: string }[];
}
