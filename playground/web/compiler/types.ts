// The JSON that the WebAssembly returns. Most of it is that of `docs/json.md`.

/** The offsets count bytes. */
export interface Span {
  start: number;
  end: number;
}

export interface Place extends Span {
  line: number;
  column: number;
}

export interface Edit extends Span {
  text: string;
}

export interface Diagnostic {
  severity: "error" | "warning";
  code: string;
  message: string;
  /** The first is where to edit. */
  labels: (Place & { message: string })[];
  notes: string[];
}

export interface Message extends Diagnostic {
  /** The fixes to show, likeliest first. */
  offers: { title: string; edits: Edit[] }[];
}

export interface Report {
  messages: Message[];
  omitted: number;
  summary: string | null;
}

export type RunEnd =
  | { kind: "finished" | "rejected" }
  | { kind: "flood"; limit: number }
  | { kind: "error"; message: Message };

export interface Token extends Place {
  kind: string;
  text: string;
}

export interface DeclaredName extends Place {
  kind: string;
  name: string;
  type: string | null;
  /** The segment that it belongs to, if any. */
  scope: number | null;
  /** Which segment it is, if it is one. */
  segment?: number;
}

export interface TreeNode extends Place {
  kind: string;
  name?: string;
  operator?: string;
  type?: string | null;
  synerr?: string[];
  /** The other fields hold its children, or the value of a constant. */
  [role: string]: unknown;
}

export interface Stages {
  tokens: { tokens: Token[] };
  ast: { nodes: TreeNode[]; root: number };
  symbols: { symbols: DeclaredName[] };
}

export interface Outcome {
  method: string;
  inserted: number;
  deleted: number;
  diagnostics: Diagnostic[];
  repaired: string;
}
