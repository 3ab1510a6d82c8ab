// The messages, which follow each key: in a list, and as marks in the editor.

import { setDiagnostics } from "@codemirror/lint";
import type { Diagnostic as Mark } from "@codemirror/lint";
import { checker, oneAtATime, reasonOf } from "../compiler/compiler.ts";
import type { Diagnostic, Message, Report } from "../compiler/types.ts";
import { badge, button, element, part, worded } from "../dom.ts";
import { editor, editorEvents, Snapshot } from "../editor.ts";

/** The severity, the code, the place and the sentence. */
export function headline(
  { severity, code, message, labels }: Diagnostic,
  program: Snapshot,
): HTMLElement {
  const [place] = labels;
  const link = button("place", [`${place.line}:${place.column}`], () =>
    program.select(program.rangeOf(place)),
  );
  link.title = "Show this place";
  const sentence = element("span", "sentence", ...worded(message, program.text.includes("`")));
  return element("p", "headline", badge(severity, code), " ", link, " ", sentence);
}

export function messageItem(message: Message, program: Snapshot): HTMLElement {
  const hasBackquote = program.text.includes("`");
  const item = element("li", `message ${message.severity}`, headline(message, program));
  for (const label of message.labels.filter((it) => it.message)) {
    item.append(
      element(
        "p",
        "label",
        `${label.line}:${label.column} `,
        ...worded(label.message, hasBackquote),
      ),
    );
  }
  for (const note of message.notes)
    item.append(element("p", "note", ...worded(note, hasBackquote)));
  const fixes = message.offers.map(({ title, edits }) =>
    button("fix", worded(title, hasBackquote), () => {
      program.apply(edits);
      // The button is about to go, and the keyboard's focus must not go with it.
      item.closest<HTMLElement>(".view")?.focus({ preventScroll: true });
    }),
  );
  item.append(element("div", "fixes", ...fixes), explanation(message.code));
  return item;
}

function explanation(code: string): HTMLElement {
  const text = element("pre", "");
  const details = element("details", "", element("summary", "", `Explain ${code}`), text);
  const fill = async (): Promise<void> => {
    text.textContent = await checker.ask("explain", code).catch(reasonOf);
  };
  details.addEventListener("toggle", () => void fill(), { once: true });
  return details;
}

function mark(message: Message, program: Snapshot): Mark {
  return {
    ...program.rangeOf(message.labels[0]),
    severity: message.severity,
    message: message.message,
    actions: message.offers.map(({ title, edits }) => ({
      name: title,
      apply: () => program.apply(edits),
    })),
  };
}

function show({ messages, omitted, summary }: Report, program: Snapshot): void {
  part("message-list").replaceChildren(...messages.map((message) => messageItem(message, program)));
  part("summary").textContent =
    (summary ?? "No mistakes.") + (omitted > 0 ? ` (${omitted} more not shown)` : "");
  part("count").textContent = messages.length > 0 ? String(messages.length + omitted) : "";
  editor.dispatch(
    setDiagnostics(
      editor.state,
      messages.map((message) => mark(message, program)),
    ),
  );
}

const check = oneAtATime(async () => {
  const program = new Snapshot();
  const refusal = (error: unknown): Report => ({
    messages: [],
    omitted: 0,
    summary: reasonOf(error),
  });
  const report = await checker.ask("check", program.text).catch(refusal);
  if (program.isCurrent) {
    show(report, program);
    part("messages").ariaBusy = "false";
  }
});

export function checkProgram(): void {
  part("messages").ariaBusy = "true";
  void check();
}

editorEvents.addEventListener("change", checkProgram);
