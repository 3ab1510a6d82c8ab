// The trace and the lab. Each is the very page that the command writes with `--html`, in a frame.

import { viewer } from "../compiler/compiler.ts";
import { element, part } from "../dom.ts";
import { editorEvents, programText } from "../editor.ts";
import { addView } from "../tabs.ts";

/** A trace has many steps for each token, and the page would freeze while it took in a longer one. */
const LONGEST_TRACED = 20_000;
const LARGEST_PAGE = 20_000_000;

const shown = new Map<string, string>();

/** A page that has not changed stays at its step. A new one gets a new frame, which leaves the browser's history alone. */
function showPage(id: string, title: string, html: string): void {
  if (html.length > LARGEST_PAGE)
    throw new Error("The result is too large for the playground. The simplc command can show it.");
  if (shown.get(id) === html) return;
  shown.set(id, html);
  part(id).replaceChildren(Object.assign(element("iframe", ""), { title, srcdoc: html }));
}

const valueOf = (id: string): string => part<HTMLInputElement>(id).value;

const refreshTrace = addView("trace", async () => {
  const text = programText();
  if (text.length > LONGEST_TRACED) {
    throw new Error(
      `The playground traces ${LONGEST_TRACED.toLocaleString("en")} characters at most. The simplc command traces more.`,
    );
  }
  showPage("trace-page", "The trace", await viewer.ask("trace", text, valueOf("trace-method")));
});
editorEvents.addEventListener("change", refreshTrace);
part("trace-method").addEventListener("change", refreshTrace);

function fillMenu(id: string, names: string[], chosen: string): void {
  part(id).replaceChildren(...names.map((name) => new Option(name, name, false, name === chosen)));
}

const refreshLab = addView("lab", async () => {
  if (!valueOf("lab-method")) {
    const { methods, tables } = await viewer.ask("labChoices");
    fillMenu("lab-method", methods, "least-cost");
    fillMenu("lab-table", tables, "grid");
  }
  const html = await viewer.ask(
    "lab",
    valueOf("grammar"),
    valueOf("tokens"),
    valueOf("lab-method"),
    valueOf("lab-table"),
    valueOf("lab-automaton"),
    part<HTMLInputElement>("lab-transform").checked,
  );
  showPage("lab-page", "The lab's results", html);
});
for (const control of part("lab-form").querySelectorAll("textarea, input, select"))
  control.addEventListener("input", refreshLab);
