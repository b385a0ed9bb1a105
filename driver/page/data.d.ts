// What front_data.cpp and stage_data.cpp write. Offsets count the bytes of the source in UTF-8.

interface Span {
  begin: number;
  end: number;
}
interface Placed extends Span {
  line: number;
  column: number;
}
interface Token extends Placed {
  record: number;
  text: string;
  story?: number | null;
}
interface TreeNode {
  kind: string;
  text: string;
  role: string;
  parent: number | null;
}
interface AstNode extends TreeNode, Span {
  key: number;
  last?: number;
}
interface Edit extends Span {
  text: string;
}
interface Message extends Placed {
  severity: "error" | "warning" | "note";
  code: string;
  message: string;
  help: string;
  edits: Edit[];
  option?: string; // the one that the help names
  fix?: "safe" | "guess"; // if there are edits
  rival?: { guessed: string; reading: string; edits: Edit[] }; // see lexer/diagnostic.h
}
interface RangeNote extends Placed {
  node: number;
  code: string;
  text: string;
}
interface LexerStories {
  start: object[];
  stories: object[];
  texts: string[];
}

interface Front {
  name: string;
  rules: { record: string; name: string }[];
  tokens: Token[];
  lexer?: LexerStories;
  nodes: AstNode[];
  diagnostics: Message[];
  ranges?: RangeNote[];
  listings: {
    parse?: (Line & Span & { depth: number })[];
    lowered?: Line[];
    blocks?: Line[];
    bytecode?: (Line & { startsStep: boolean })[];
  };
  leftOut: string[];
}

/** `node` is a node's key, and `to` the lines of the labels that a block can go on to. */
interface Line {
  text: string;
  node?: number;
  to?: number[];
}
interface Pass {
  name: string;
  note: string;
  isHousekeeping: boolean;
  lines: (Line & { change: string })[];
}
interface Stages {
  optimisation: number;
  passList?: string; // in place of a level
  heading?: string; // what has optimised it, where the playground has more to say
  withoutAssembly?: string; // why, if the page has none
  assemblyLeftOut?: string; // one of `leftOut`
  unoptimised: Line[];
  optimised: Line[];
  assembly: Line[];
  passes: Pass[];
  leftOut: string[];
}

/** Something to point at, for a token or a node. One with a `top`, in rem, is drawn when needed. */
interface Item {
  readonly elements: Element[];
  token?: number;
  node?: number;
  top?: number;
  isBlank?: boolean;
}
interface Pane {
  section: HTMLElement;
  view: HTMLElement;
  items: Item[];
  isStale: boolean;
  place?: Point; // to which its reader has scrolled, whether or not there is that much to show now
  /** In place of drawing and lighting elements, for the editor. */
  own?: { draw(): Item[]; light(exact: Item[], within: Item[], reveal: boolean): void };
}

interface Point {
  x: number;
  y: number;
}
interface LaidOut extends Point {
  width: number;
  height: number;
  points: Point[];
}
interface DagreGraph {
  setGraph(options: object): void;
  graph(): LaidOut;
  setNode(name: string, size: object): void;
  node(name: string): LaidOut;
  setEdge(from: string, to: string, size: object, name: string): void;
  edge(from: string, to: string, name: string): LaidOut;
}
declare const dagre:
  | undefined
  | { graphlib: { Graph: new (options: object) => DagreGraph }; layout(graph: DagreGraph): void };

interface Controls {
  "lexer-back": HTMLButtonElement;
  "lexer-forward": HTMLButtonElement;
  "lexer-step": HTMLElement & { value: string | number; max: string | number };
}
type ElementWithId<Id> = Id extends keyof Controls ? Controls[Id] : HTMLElement;
type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;
