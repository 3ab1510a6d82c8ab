// The five methods of recovery, side by side.

import { viewer } from "../compiler/compiler.ts";
import type { Outcome } from "../compiler/types.ts";
import { element, inOrder, part } from "../dom.ts";
import { editorEvents, Snapshot } from "../editor.ts";
import { addView } from "../tabs.ts";
import { headline } from "./messages.ts";

const MOST_SHOWN = 20;
const LONGEST_LINE = 300;

function firstFew<T>(items: T[], draw: (item: T) => HTMLElement): HTMLElement[] {
  const drawn = items.slice(0, MOST_SHOWN).map(draw);
  if (items.length > MOST_SHOWN)
    drawn.push(element("p", "note", `and ${items.length - MOST_SHOWN} more`));
  return drawn;
}

/** The lines of the repaired text that the program does not have, with their numbers. */
function newLines(text: string, repaired: string): string[] {
  const unused = new Map<string, number>();
  for (const line of text.split("\n")) unused.set(line, (unused.get(line) ?? 0) + 1);
  return repaired.split("\n").flatMap((line, index) => {
    const count = unused.get(line) ?? 0;
    unused.set(line, count - 1);
    return count > 0 || !line.trim()
      ? []
      : [`${index + 1} │ ${line.trim().slice(0, LONGEST_LINE)}`];
  });
}

function column(
  { method, inserted, deleted, diagnostics, repaired }: Outcome,
  program: Snapshot,
): HTMLElement {
  const counts =
    diagnostics.length > 0
      ? `Tokens: ${inserted} inserted, ${deleted} deleted`
      : "No syntax errors.";
  const whole = element(
    "details",
    "",
    element("summary", "", "The repaired program"),
    element("pre", "", repaired),
  );
  return element(
    "article",
    "",
    element("h2", "", method),
    element("p", "note", counts),
    ...firstFew(diagnostics, (diagnostic) => headline(diagnostic, program)),
    ...firstFew(newLines(program.text, repaired), (line) =>
      element("pre", "repaired", ...inOrder(line)),
    ),
    diagnostics.length > 0 ? whole : "",
  );
}

const refresh = addView("methods", async () => {
  const program = new Snapshot();
  const { methods } = await viewer.ask("compare", program.text);
  part("columns").replaceChildren(...methods.map((outcome) => column(outcome, program)));
});
editorEvents.addEventListener("change", refresh);
