// Draws one step. Text from the program enters the page only as text nodes.
"use strict";

/**
 * The data, as `page.rs` writes it.
 * @typedef {{gap: string, text: string, line: number}} Token
 * @typedef {{name: string, synerr: number, rule: ?string, figure: ?number, time: number}} Analyzer
 * @typedef {{at: number, inserts: ?string}} Edit
 * @typedef {{from: number, to: number, stack: string, input: string, action: string,
 *            isRecovery: boolean, edits: Edit[], analyzer: ?Analyzer}} Step
 * @typedef {{label: string, imaginative: boolean, due: number, children: Figure[]}} Figure
 * @typedef {{name: string, method: string, rules: string[], tokens: Token[], steps: Step[],
 *            figures: Figure[], messages: string[]}} Trace
 */

/** @param {string} id */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Trace} */
const trace = JSON.parse(part("data").textContent ?? "");

/** How many tokens are drawn on each side of the current one, so that a long program is as quick as a short one. */
const REACH = 1000;

/** @param {string} tag @param {string} className @param {...(string | Node)} children */
function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** What stands in backquotes becomes code. @param {string} sentence */
function worded(sentence) {
  return sentence.split(/`(.+?)`/).map((piece, index) => (index % 2 ? element("code", "", piece) : piece));
}

/** @param {number} number */
function drawStep(number) {
  const { action, analyzer, input, isRecovery, stack } = trace.steps[number];
  const isLast = number === trace.steps.length - 1;
  document.querySelector("header")?.classList.toggle("recovery", isRecovery);
  part("who").textContent = analyzer?.name ?? trace.method;
  part("rule").textContent = analyzer?.rule ?? "";
  part("action").replaceChildren(...worded(action));
  part("result").hidden = !isLast;
  part("engine").hidden = analyzer !== null;
  part("word").hidden = analyzer === null;
  part("builder").hidden = analyzer === null || isLast;
  part(analyzer ? "analyzers" : "stack").textContent = stack;
  part("input").textContent = input;
  if (analyzer) {
    drawBits(analyzer.synerr);
    drawTree(analyzer);
  }
  drawSource(number);
}

/** @param {number} synerr */
function drawBits(synerr) {
  const cells = trace.rules.map((rule, index) => {
    const bit = (synerr >> index) & 1;
    return element("li", bit ? "set" : "", element("b", "", String(bit)), rule);
  });
  part("bits").replaceChildren(...cells);
}

/** The program, with the repairs up to this step. @param {number} number */
function drawSource(number) {
  const step = trace.steps[number];
  const first = Math.max(0, step.to - REACH);
  const edits = trace.steps.slice(0, number + 1).flatMap((it) => it.edits.filter(({ at }) => Math.abs(at - step.to) <= REACH));
  const source = part("source");
  const scrolled = source.scrollTop;
  source.replaceChildren();
  let line = addLine(first === 0 ? 1 : trace.tokens[first - 1].line, first === 0 ? "" : "…");
  let cursor = line;
  trace.tokens.slice(first, step.to + REACH).forEach((token, offset) => {
    const index = first + offset;
    const here = edits.filter(({ at }) => at === index);
    line.append(...here.flatMap(({ inserts }) => (inserts === null ? [] : [element("ins", "", inserts)])));
    token.gap.split(/\r?\n/).forEach((piece, row, pieces) => {
      if (row > 0) line = addLine(token.line - (pieces.length - 1 - row), "");
      line.append(piece);
    });
    const word = line.appendChild(element("span", classOf(index, step, here), token.text));
    if (index === Math.max(step.from, step.to - 1)) cursor = word;
  });
  const isInSight = Math.abs(cursor.offsetTop - scrolled - source.clientHeight / 2) < source.clientHeight / 3;
  source.scrollTop = isInSight ? scrolled : cursor.offsetTop - source.clientHeight / 3;
}

/** @param {number} number @param {string} text */
function addLine(number, text) {
  const line = part("source").appendChild(element("div", "line"));
  line.dataset.number = String(number);
  return line.appendChild(element("div", "", text));
}

/** @param {number} index @param {Step} step @param {Edit[]} edits */
function classOf(index, step, edits) {
  if (edits.some(({ inserts }) => inserts === null)) return "omitted";
  if (index < step.from) return "read";
  if (index < step.to) return "read reading";
  return index === step.from ? "ahead" : "";
}

const ROW = 52;
const BOX = 34;

/** @param {Figure} node */
const boxWidth = (node) => 24 + 12 * [...node.label].length;

/** @param {Figure} node @returns {number} */
const childrenWidth = (node) => node.children.reduce((sum, child) => sum + treeWidth(child), 0);

/** @param {Figure} node @returns {number} */
const treeWidth = (node) => Math.max(boxWidth(node) + 16, childrenWidth(node));

/** @param {Figure} node @returns {number} */
const treeHeight = (node) => ROW + Math.max(0, ...node.children.map(treeHeight));

/** @param {Analyzer} analyzer */
function drawTree({ figure, time }) {
  part("tree").replaceChildren();
  if (figure === null) return;
  const root = trace.figures[figure];
  const [width, height] = [Math.max(treeWidth(root), 400), Math.max(treeHeight(root), 280)];
  part("tree").setAttribute("viewBox", `${-width / 2} ${-ROW / 2} ${width} ${height}`);
  drawNode(root, 0, 0, time);
}

/** A node that the parser does not have yet is an outline. @param {Figure} node @param {number} x @param {number} y @param {number} time */
function drawNode(node, x, y, time) {
  let left = x - childrenWidth(node) / 2;
  for (const child of node.children) {
    const middle = left + treeWidth(child) / 2;
    shape(part("tree"), "line", { x1: x, y1: y, x2: middle, y2: y + ROW });
    drawNode(child, middle, y + ROW, time);
    left += treeWidth(child);
  }
  const group = shape(part("tree"), "g", { class: node.due > time ? "unbuilt" : node.imaginative ? "imaginative" : "" });
  shape(group, "rect", { x: x - boxWidth(node) / 2, y: y - BOX / 2, width: boxWidth(node), height: BOX, rx: 8 });
  shape(group, "text", { x, y }).textContent = node.label;
}

/** @param {Element} parent @param {string} tag @param {Record<string, string | number>} attributes */
function shape(parent, tag, attributes) {
  const made = document.createElementNS(part("tree").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return parent.appendChild(made);
}

