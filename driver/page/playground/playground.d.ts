// What assemble.mjs and the requests in wasm/ give the playground's scripts.

declare const editorModule: typeof import("./editor.mjs");

type View = "program" | "regex";
/** What each of a view's controls holds, by its id. */
type Values = Record<string, string>;
interface Work {
  view: View;
  name: string;
  values: Values;
}
/** For each control: its default, what a menu offers, and the pane that it is in. */
type Form = Record<string, { initial: string; choices?: string[]; pane?: string } | undefined>;
type Trouble = "full" | "forbidden";
interface StoredDraft extends Work {
  id: string;
  time: number;
  key?: string; // of the stored version that this is, or was edited from
  trouble?: Trouble; // why its latest edits are not stored
  isDamaged?: boolean;
}
interface Draft extends StoredDraft {
  histories: Histories;
}
/** Puts `text` in the place of `length` characters. */
interface Change {
  at: number;
  length: number;
  text: string;
  breakpoints?: string; // as they were before the edit that this undoes
  breakpointsAfter?: string; // and as it left them
  time?: number; // of its last keystroke
}
type Histories = Record<string, { done: Change[]; undone: Change[] }>;
interface TabState {
  view: View;
  drafts: (StoredDraft & { isCurrent?: boolean; histories?: undefined })[];
}
/** All that the drafts need of the browser. Asking for a storage may throw. */
interface World {
  local(): Storage;
  session(): Storage;
  now(): number;
  randomWord(): string;
  form: Form;
  examples: Work[]; // the first is the one that a new user sees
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
  instruction: number; // the address of the next
  isPaused: boolean;
  isOutOfTime: boolean; // it would go on
  needsInput: boolean;
  error: string;
  isOverflow: boolean;
  variables: { name: string; value: string; hasChanged: boolean; size?: string }[];
}
interface AutomatonState {
  name: string;
  regex: string;
  accepts: boolean;
  isDead: boolean;
  entry: string | null; // the label of the arrow into it from outside
  transitions: { to: number; label: string }[];
}
