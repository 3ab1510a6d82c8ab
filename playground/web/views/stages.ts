// The tokens, the tree and the symbols. Each is a list of rows that are linked to the source both ways.

import { viewer } from "../compiler/compiler.ts";
import type { Place, Stages, TreeNode } from "../compiler/types.ts";
import { button, element, inOrder, moveByArrows, part } from "../dom.ts";
import { editor, editorEvents, Snapshot } from "../editor.ts";
import type { Range } from "../offsets.ts";
import { addView } from "../tabs.ts";

const MOST_ROWS = 3000;
const DEEPEST_INDENT = 24;
const LONGEST_CELL = 60;

/** The fields of a node that can hold its children, as `docs/json.md` lists them. */
const ROLES = new Set(
  `segments entry heading body parameters length size values label declarators target value condition then else
   selector arms callee targets arguments base first operand left right`.split(/\s+/),
);
const CONSTANTS = new Set(["integer", "real", "string", "char"]);

interface Row {
  place: Place;
  cells: HTMLElement[];
  depth?: number;
}

function cell(className: string, text: string): HTMLElement {
  return element(
    "span",
    className,
    ...inOrder(text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text),
  );
}

function* tokenRows({ tokens }: Stages["tokens"]): Iterable<Row> {
  for (const token of tokens)
    yield { place: token, cells: [cell("kind", token.kind), cell("text", token.text)] };
}

function* symbolRows({ symbols }: Stages["symbols"]): Iterable<Row> {
  const segments = new Map(symbols.map((symbol) => [symbol.segment, symbol.name]));
  for (const symbol of symbols) {
    const scope =
      symbol.scope === null ? "global" : `in ${segments.get(symbol.scope) ?? "a segment"}`;
    const cells = [
      cell("kind", symbol.kind),
      cell("text", symbol.name),
      cell("", symbol.type ?? ""),
      cell("role", scope),
    ];
    yield { place: symbol, cells };
  }
}

/** It keeps a stack of its own, because the tree of a long sum is very deep. */
function* treeRows({ nodes, root }: Stages["ast"]): Iterable<Row> {
  const stack = [{ index: root, role: "", depth: 0 }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const node = nodes[next.index];
    const depth = next.depth;
    yield { place: node, cells: nodeCells(node, next.role), depth };
    if (CONSTANTS.has(node.kind)) continue;
    for (const [role, value] of Object.entries(node).reverse()) {
      if (!ROLES.has(role) || value === null) continue;
      for (const index of ([value].flat() as number[]).reverse())
        stack.push({ index, role, depth: depth + 1 });
    }
  }
}

function nodeCells(node: TreeNode, role: string): HTMLElement[] {
  const text =
    node.name ??
    node.operator ??
    (CONSTANTS.has(node.kind) ? JSON.stringify(node.value) : node.type);
  const isImaginative = text === "Φ" || text === "φ";
  const cells = [
    cell("role", role),
    cell("", node.kind),
    cell(isImaginative ? "imaginative" : "text", text ?? ""),
  ];
  if (node.synerr?.length) cells.push(cell("synerr", `SYNERR: ${node.synerr.join(", ")}`));
  return cells;
}

function addStage(name: string, rowsOf: (text: string) => Promise<Iterable<Row>>): void {
  const list = part(name).querySelector(".rows") as HTMLElement;
  let drawn: { range: Range; item: HTMLElement }[] = [];
  let current: HTMLElement | undefined;

  function highlight(item: HTMLElement | undefined): void {
    if (current) Object.assign(current, { ariaCurrent: null, tabIndex: -1 });
    current = item;
    if (current) Object.assign(current, { ariaCurrent: "true", tabIndex: 0 });
    current?.scrollIntoView({ block: "nearest" });
  }

  /** The smallest row round the cursor, or else the last one before it. */
  function followCursor(): void {
    if (part(name).hidden) return;
    const { from, to } = editor.state.selection.main;
    const before = drawn.filter(({ range }) => range.from <= from);
    highlight(
      (before.findLast(({ range }) => to <= range.to) ?? before.at(-1) ?? drawn.at(0))?.item,
    );
  }

  function draw(row: Row, program: Snapshot): HTMLElement {
    const range = program.rangeOf(row.place);
    const item = button(
      "row",
      [...row.cells, cell("at", `${row.place.line}:${row.place.column}`)],
      () => {
        program.select(range);
        highlight(item);
      },
    );
    item.tabIndex = -1;
    item.style.setProperty("--depth", String(Math.min(row.depth ?? 0, DEEPEST_INDENT)));
    drawn.push({ range, item });
    return item;
  }

  const refresh = addView(name, async () => {
    const program = new Snapshot();
    const rows = await rowsOf(program.text);
    drawn = [];
    list.replaceChildren();
    for (const row of rows) {
      if (drawn.length === MOST_ROWS) {
        list.append(
          element("p", "", `Only the first ${MOST_ROWS.toLocaleString("en")} rows are shown.`),
        );
        break;
      }
      list.append(draw(row, program));
    }
    followCursor();
  });
  editorEvents.addEventListener("change", refresh);
  editorEvents.addEventListener("move", followCursor);
  list.addEventListener("keydown", (event) =>
    moveByArrows(
      event,
      drawn.map(({ item }) => item),
    ),
  );
}

addStage("token-view", async (text) => tokenRows(await viewer.ask("tokens", text)));
addStage("tree", async (text) => treeRows(await viewer.ask("ast", text)));
addStage("symbols", async (text) => symbolRows(await viewer.ask("symbols", text)));
