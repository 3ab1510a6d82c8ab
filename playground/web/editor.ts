// The editor, which is CodeMirror.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import {
  bracketMatching,
  HighlightStyle,
  StreamLanguage,
  syntaxHighlighting,
} from "@codemirror/language";
import type { StringStream } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { Transaction } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Edit } from "./compiler/types.ts";
import { part } from "./dom.ts";
import { ranges } from "./offsets.ts";
import type { Range } from "./offsets.ts";

const RESERVED =
  /^(ABORT|ARRAY|CALL|CASE|CHAR|DO|ELSE|END|EXIT|FUNC|IF|INT|OF|PROC|READ|REAL|REC|REF|RETURN|START|STRING|THEN|WHILE|WRITEL?)$/i;

/** This is only for colours, which must not wait for the worker. The real lexer is in `lexer/`. */
function colourOf(stream: StringStream, state: { isInComment: boolean }): string | null {
  if (state.isInComment || stream.match("/*")) {
    state.isInComment = !stream.match(/^.*?\*\//);
    if (state.isInComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^(\d+(\.\d+(e[+-]?\d+)?)?|[boh]'\w*')/i)) return "number";
  if (stream.match(/^('[^']*'?|".")/u)) return "string";
  if (stream.match(/^\.[a-z]+\./i)) return "keyword";
  if (stream.match(/^\p{XID_Start}\p{XID_Continue}*/u))
    return RESERVED.test(stream.current()) ? "keyword" : null;
  stream.next();
  return null;
}

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--blue)", fontWeight: "bold" },
  { tag: tags.comment, color: "var(--faint)", fontStyle: "italic" },
  { tag: tags.string, color: "var(--green)" },
  { tag: tags.number, color: "var(--amber)" },
]);

/**
 * It sends `change` after each edit, and `move` when the cursor moves. A `change` comes before the
 * editor draws the edit, so that the compiler can work meanwhile.
 */
export const editorEvents = new EventTarget();

let text = "";

function update(transactions: readonly Transaction[], view: EditorView): void {
  const edit = transactions.filter((it) => it.docChanged).at(-1);
  if (edit) {
    text = edit.newDoc.toString();
    editorEvents.dispatchEvent(new Event("change"));
  }
  view.update(transactions);
  if (!edit && transactions.some((it) => it.selection))
    editorEvents.dispatchEvent(new Event("move"));
}

export const editor = new EditorView({
  parent: part("editor"),
  dispatchTransactions: update,
  extensions: [
    lineNumbers(),
    history(),
    drawSelection(),
    highlightSpecialChars(),
    bracketMatching(),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": "Program" }),
    StreamLanguage.define({ startState: () => ({ isInComment: false }), token: colourOf }),
    syntaxHighlighting(colours),
    // Tab is left to move the focus, and Ctrl+Enter to run the program.
    keymap.of([
      ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
      ...historyKeymap,
      ...lintKeymap,
    ]),
  ],
});

export function programText(): string {
  return text;
}

/** Undo must not go back past the first program, to an empty editor. */
export function setProgram(text: string, canBeUndone: boolean): void {
  editor.dispatch({
    changes: { from: 0, to: editor.state.doc.length, insert: text },
    selection: { anchor: 0 },
    scrollIntoView: true,
    annotations: [isolateHistory.of("full"), Transaction.addToHistory.of(canBeUndone)],
  });
}

/** A program as it was when the compiler saw it. Once the user has typed on, its places mean nothing. */
export class Snapshot {
  readonly text = programText();
  readonly rangeOf = ranges(this.text);

  get isCurrent(): boolean {
    return this.text === programText();
  }

  /** Shows a range in the editor, and leaves the focus where it is. */
  select({ from, to }: Range): void {
    if (!this.isCurrent) return;
    editor.dispatch({
      selection: { anchor: from, head: to },
      effects: EditorView.scrollIntoView(from, { y: "center" }),
    });
  }

  /** The edits are one step to undo. */
  apply(edits: Edit[]): void {
    if (!this.isCurrent) return;
    const changes = edits.map((edit) => ({ ...this.rangeOf(edit), insert: edit.text }));
    editor.dispatch({ changes, annotations: isolateHistory.of("full") });
  }
}
