// Draws one step.

import { part, trace } from "./data.js";
import { drawSource } from "./source.js";
import { drawTree } from "./tree.js";
import { badge, element, inOrder, worded } from "./words.js";

const hasBackquote = trace.tokens.some(({ gap, text }) => gap.includes("`") || text.includes("`"));

/** @param {number} number */
export function drawStep(number) {
  const { action, analyzer, input, isRecovery, stack } = trace.steps[number];
  const isLast = number === trace.steps.length - 1;
  document.querySelector("header")?.classList.toggle("recovery", isRecovery);
  part("who").textContent = analyzer?.name ?? trace.method;
  part("rule").textContent = analyzer?.rule ?? "";
  part("action").replaceChildren(...worded(action, hasBackquote));
  part("found").replaceChildren(
    ...trace.messages.filter(({ step }) => step === number).map(messageItem),
  );
  part("found").hidden = isLast;
  part("result").hidden = !isLast;
  part("engine").hidden = analyzer !== null;
  part("word").hidden = analyzer === null;
  part("builder").hidden = analyzer === null || isLast;
  part(analyzer ? "analyzers" : "stack").replaceChildren(...inOrder(stack));
  part("input").replaceChildren(...inOrder(input));
  if (analyzer) {
    drawBits(analyzer.synerr);
    drawTree(analyzer);
  }
  drawSource(number);
}

export function drawMessages() {
  const messages = trace.messages.length > 0 ? trace.messages : [{ text: "No syntax errors." }];
  for (const message of messages) part("messages").append(messageItem(message));
}

/** @param {import("./data.js").Message} message @returns {HTMLElement} */
function messageItem({ text, severity, code, line, fix }) {
  const item = element("li", "");
  if (severity && code) item.append(badge(severity, code), " ");
  if (line) item.append(`line ${line}: `);
  item.append(...worded(text, hasBackquote));
  if (fix) item.append(element("p", "fix", "fix: ", ...worded(fix, hasBackquote)));
  return item;
}

/** @param {number} synerr */
function drawBits(synerr) {
  const cells = trace.rules.map((rule, index) => {
    const bit = (synerr >> index) & 1;
    return element("li", bit ? "set" : "", element("b", "", String(bit)), rule);
  });
  part("bits").replaceChildren(...cells);
}
