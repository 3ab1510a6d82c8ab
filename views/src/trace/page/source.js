// Draws the program, with the repairs up to the current step.

import { part, trace } from "./data.js";
import { element } from "./words.js";

/** How many tokens are drawn on each side of the current one, so that a long program is as quick as a short one. */
const REACH = 1000;

/** What the current step is about. If not all fit in the window, the first matters most. @type {HTMLElement[]} */
let subjects = [];

/** @param {number} number */
export function drawSource(number) {
  const step = trace.steps[number];
  const first = Math.max(0, step.to - REACH);
  const edits = editsByToken(number);
  const source = part("source");
  const scrolled = source.scrollTop;
  source.replaceChildren();
  let line = addLine(first === 0 ? 1 : trace.tokens[first - 1].line, first === 0 ? "" : "…");
  let previous = line;
  subjects = [];
  trace.tokens.slice(first, step.to + REACH).forEach((token, offset) => {
    const index = first + offset;
    const here = edits.get(index) ?? [];
    for (const { inserts } of here) {
      if (inserts !== null) line.append(element("ins", "", inserts));
    }
    token.gap.split(/\r?\n/).forEach((piece, row, pieces) => {
      if (row > 0) line = addLine(token.line - (pieces.length - 1 - row), "");
      if (piece) line.append(piece.trim() ? element("span", "", piece) : piece);
    });
    const word = line.appendChild(element("span", classOf(index, step, here), token.text));
    if (index === Math.max(step.from, step.to - 1)) {
      // What is missing belongs after the token before, which may be many lines above this one.
      const isMissing = step.isRecovery && !here.some(({ inserts }) => inserts === null);
      subjects = isMissing ? [previous, word] : [word];
    }
    previous = word;
  });
  source.scrollTop = scrolled;
  keepInSight();
}

/** Scrolls only if it must, so that the program does not jump at each step. */
function keepInSight() {
  if (subjects.length === 0) return;
  const source = part("source");
  const view = source.getBoundingClientRect();
  const top = subjects[0].getBoundingClientRect().top;
  const bottom = subjects[subjects.length - 1].getBoundingClientRect().bottom;
  const margin = view.height / 8;
  if (top >= view.top + margin && bottom <= view.bottom - margin) return;
  const spare = view.height - (bottom - top);
  source.scrollTop += top - view.top - Math.max(spare / 3, Math.min(margin, 8));
}

/** @param {number} last @returns {Map<number, import("./data.js").Edit[]>} */
function editsByToken(last) {
  const byToken = new Map();
  for (const step of trace.steps.slice(0, last + 1)) {
    for (const edit of step.edits) {
      if (!byToken.has(edit.at)) byToken.set(edit.at, []);
      byToken.get(edit.at).push(edit);
    }
  }
  return byToken;
}

/** @param {number} number @param {string} text @returns {HTMLElement} */
function addLine(number, text) {
  const line = part("source").appendChild(element("div", "line"));
  line.dataset.number = String(number);
  return line.appendChild(element("div", "", text));
}

/** @param {number} index @param {import("./data.js").Step} step @param {import("./data.js").Edit[]} edits @returns {string} */
function classOf(index, step, edits) {
  if (edits.some(({ inserts }) => inserts === null)) return "omitted";
  if (index < step.from) return "read";
  if (index < step.to) return "read reading";
  return index === step.from ? "ahead" : "";
}
