// Keeps the user's work: over a reload, and when an example or a link takes its place.

import { element, notify, part } from "./dom.ts";
import { editorEvents, programText, setProgram } from "./editor.ts";
import { EXAMPLES, FIRST_GRAMMAR, FIRST_TOKENS } from "./examples.ts";
import { linked, linkTo, load, save } from "./work.ts";
import type { Work } from "./work.ts";

const BOXES = ["input", "grammar", "tokens"] as const;
const MOST_EARLIER = 10;

const box = (id: (typeof BOXES)[number]): HTMLTextAreaElement => part(id);
const menu = part<HTMLSelectElement>("examples");

let earlier = load("earlier");
/** What the entries of the menu stand for, after its title. */
let choices: Partial<Work>[] = [];

function onScreen(): Work {
  return {
    program: programText(),
    input: box("input").value,
    grammar: box("grammar").value,
    tokens: box("tokens").value,
  };
}

function putOnScreen(work: Partial<Work>, canBeUndone: boolean): void {
  setProgram(work.program ?? "", canBeUndone);
  for (const id of BOXES) {
    box(id).value = work[id] ?? box(id).value;
    box(id).dispatchEvent(new Event("input"));
  }
}

/** The user's own work goes into the menu first. */
function replaceWith(work: Partial<Work>): void {
  const old = onScreen();
  const isExample = EXAMPLES.some(
    ({ program, input }) => program === old.program && input === old.input,
  );
  const losesGrammar =
    work.grammar !== undefined && ![work.grammar, FIRST_GRAMMAR].includes(old.grammar);
  if (!isExample || losesGrammar) {
    const others = earlier.filter((it) => JSON.stringify(it) !== JSON.stringify(old));
    earlier = [old, ...others].slice(0, MOST_EARLIER);
    save("earlier", earlier);
    fillMenu();
  }
  putOnScreen(work, true);
}

function fillMenu(): void {
  const own = earlier.map((work) => {
    const title = work.program?.trim().replace(/\s+/g, " ").slice(0, 40) || "an empty program";
    return { ...work, group: "Your earlier work", title };
  });
  const entries = [...own, ...EXAMPLES];
  choices = entries;
  menu.replaceChildren(new Option("Examples…"));
  for (const label of new Set(entries.map(({ group }) => group))) {
    const options = entries
      .filter(({ group }) => group === label)
      .map(({ title }) => new Option(title));
    menu.append(Object.assign(element("optgroup", "", ...options), { label }));
  }
}

async function followLink(): Promise<void> {
  const { hash } = location;
  if (!hash) return;
  try {
    replaceWith(await linked(hash));
    notify();
  } catch {
    notify(
      "This link is damaged, cut short or too large, so it was not opened. Your own text is as it was.",
    );
  }
  // Otherwise a reload would bring the link's program back, in place of what is typed from now on.
  history.replaceState(null, "", location.href.split("#")[0]);
}

export async function share(): Promise<void> {
  const link = await linkTo(onScreen());
  const field = Object.assign(document.createElement("input"), {
    value: link,
    readOnly: true,
    ariaLabel: "Link",
  });
  try {
    await navigator.clipboard.writeText(link);
    notify("The link is copied:", field);
  } catch {
    notify("Copy this link:", field);
  }
  field.select();
}

export function startSession(): void {
  const { program, input } = EXAMPLES[0];
  putOnScreen(
    { program, input, grammar: FIRST_GRAMMAR, tokens: FIRST_TOKENS, ...load("current").at(0) },
    false,
  );
  fillMenu();

  let isSaved = true;
  const keep = (): void => {
    const wasSaved = isSaved;
    isSaved = save("current", [onScreen()]);
    if (wasSaved && !isSaved)
      notify("This browser does not store your text. Copy it or press Share before you leave.");
  };
  editorEvents.addEventListener("change", keep);
  for (const id of BOXES) box(id).addEventListener("input", keep);
  addEventListener("beforeunload", (event) => {
    if (!isSaved) event.preventDefault();
  });

  menu.addEventListener("change", () => {
    const choice = choices.at(menu.selectedIndex - 1);
    if (menu.selectedIndex > 0 && choice) replaceWith(choice);
  });
  // Arrow keys step through a closed menu, so it goes back to its title only when it is left.
  menu.addEventListener("blur", () => (menu.selectedIndex = 0));
  addEventListener("hashchange", () => void followLink());
  void followLink();
}
