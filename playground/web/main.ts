// Starts the playground, and wires up its toolbar.

import { checker, reasonOf } from "./compiler/compiler.ts";
import { notify, part } from "./dom.ts";
import { Snapshot } from "./editor.ts";
import { share, startSession } from "./session.ts";
import { openTab } from "./tabs.ts";
import { checkProgram } from "./views/messages.ts";
import "./views/methods.ts";
import "./views/pages.ts";
import { runOrStop } from "./views/run.ts";
import "./views/stages.ts";

async function format(): Promise<void> {
  const program = new Snapshot();
  try {
    const edits = await checker.ask("format", program.text);
    if (edits === null) return notify("Only a program without syntax errors can be formatted.");
    program.apply(edits);
    notify();
  } catch (error) {
    notify(reasonOf(error));
  }
}

part("start").addEventListener("click", () => void runOrStop());
part("format").addEventListener("click", () => void format());
part("share").addEventListener("click", () => void share());
part("close-notice").addEventListener("click", () => notify());
addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    void runOrStop();
  } else if (event.code === "KeyF" && event.shiftKey && event.altKey) {
    event.preventDefault();
    void format();
  }
});

openTab("messages");
startSession();
checkProgram();
