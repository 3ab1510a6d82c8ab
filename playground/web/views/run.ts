// Runs the program in a worker of its own, which Stop ends.

import { Compiler, reasonOf } from "../compiler/compiler.ts";
import type { RunEnd } from "../compiler/types.ts";
import { element, part } from "../dom.ts";
import { Snapshot } from "../editor.ts";
import { openTab } from "../tabs.ts";
import { messageItem } from "./messages.ts";

const PATIENCE_MS = 2000;
const DRAWING_INTERVAL_MS = 100;

const runner = new Compiler();
let isRunning = false;

/** Output that is not in the page yet. Drawing each piece on its own would be slow. */
let undrawn = "";

function drawOutput(): void {
  if (!undrawn) return;
  const output = part("output");
  output.append(undrawn);
  output.scrollTop = output.scrollHeight;
  undrawn = "";
}

runner.onOutput = (output) => {
  if (!undrawn) setTimeout(drawOutput, DRAWING_INTERVAL_MS);
  undrawn += output;
};

function describe(end: RunEnd, program: Snapshot): string | Node {
  switch (end.kind) {
    case "finished":
      return "Finished.";
    case "rejected":
      return "The program has errors, so it did not run. See Messages.";
    case "flood":
      return `Stopped: the playground shows ${end.limit.toLocaleString("en")} bytes of output at most.`;
    case "error":
      return element("ul", "", messageItem(end.message, program));
  }
}

function setRunning(value: boolean): void {
  isRunning = value;
  part("start").textContent = value ? "Stop" : "Run";
}

export async function runOrStop(): Promise<void> {
  openTab("run");
  if (isRunning) return runner.stop("Stopped.");
  setRunning(true);
  const status = part("status");
  status.textContent = "Running…";
  part("output").replaceChildren();
  const timer = setTimeout(() => {
    status.textContent = "Still running. It may be in an endless loop: press Stop to end it.";
  }, PATIENCE_MS);

  const program = new Snapshot();
  const ended = runner.ask("run", program.text, part<HTMLTextAreaElement>("input").value);
  status.replaceChildren(await ended.then((end) => describe(end, program), reasonOf));
  clearTimeout(timer);
  drawOutput();
  setRunning(false);
}
