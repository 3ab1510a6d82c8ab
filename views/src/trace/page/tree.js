// Draws the tree of a statement: from the top down if it fits, and else as an outline.

import { part, trace } from "./data.js";
import { inOrder } from "./words.js";

/** @typedef {import("./data.js").Figure} Figure */
/** A node, the middle of its box, and the line from its parent. @typedef {{node: Figure, x: number, y: number, edge: string}} Placed */

// These are in the units of the drawing, in which a label is LABEL high.
const LABEL = 20;
const BOX = 34;
const ROW = 52;
const OUTLINE_ROW = 42;
const OUTLINE_INDENT = 30;
const MARGIN = 8;

/** In pixels. A tree that would need smaller labels is scrolled instead. */
const SMALLEST_LABEL = 14;

/** @param {Figure} node @returns {number} */
const boxWidth = (node) => 24 + 12 * [...node.label].length;

/** @param {Figure} node @returns {number} */
const childrenWidth = (node) => node.children.reduce((sum, child) => sum + treeWidth(child), 0);

/** @param {Figure} node @returns {number} */
const treeWidth = (node) => Math.max(boxWidth(node) + 2 * MARGIN, childrenWidth(node));

/** @param {Figure} node @param {number} x @param {number} y @param {string} edge @returns {Placed[]} */
function topDown(node, x, y, edge) {
  const placed = [{ node, x, y, edge }];
  let left = x - childrenWidth(node) / 2;
  for (const child of node.children) {
    const middle = left + treeWidth(child) / 2;
    placed.push(...topDown(child, middle, y + ROW, `M${x} ${y}L${middle} ${y + ROW}`));
    left += treeWidth(child);
  }
  return placed;
}

/** @param {Figure} node @param {number} left @param {number} y @param {string} edge @returns {Placed[]} */
function outline(node, left, y, edge) {
  const placed = [{ node, x: left + boxWidth(node) / 2, y, edge }];
  for (const child of node.children) {
    const row = y + placed.length * OUTLINE_ROW;
    const elbow = `M${left + OUTLINE_INDENT / 2} ${y}V${row}h${OUTLINE_INDENT / 2}`;
    placed.push(...outline(child, left + OUTLINE_INDENT, row, elbow));
  }
  return placed;
}

/** @param {Placed[]} nodes @returns {{nodes: Placed[], width: number, height: number, fit: number}} */
function measured(nodes) {
  const width = Math.max(...nodes.map(({ node, x }) => x + boxWidth(node) / 2)) + MARGIN;
  const height = Math.max(...nodes.map(({ y }) => y)) + ROW / 2;
  const room = part("canvas").getBoundingClientRect();
  return { nodes, width, height, fit: Math.min(room.width / width, room.height / height) };
}

/** @param {import("./data.js").Analyzer} analyzer */
export function drawTree({ figure, time }) {
  const tree = part("tree");
  tree.replaceChildren();
  tree.style.width = tree.style.height = "0";
  if (figure === null) return;

  const root = trace.figures[figure];
  const usualLabel = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const least = Math.max(SMALLEST_LABEL, 0.7 * usualLabel) / LABEL;
  let layout = measured(topDown(root, treeWidth(root) / 2, ROW / 2, ""));
  if (layout.width * least > part("canvas").clientWidth)
    layout = measured(outline(root, MARGIN, ROW / 2, ""));
  const scale = Math.max(least, Math.min(layout.fit, (1.3 * usualLabel) / LABEL));
  tree.setAttribute("viewBox", `0 0 ${layout.width} ${layout.height}`);
  tree.style.width = `${layout.width * scale}px`;
  tree.style.height = `${layout.height * scale}px`;

  for (const { edge } of layout.nodes) shape(tree, "path", { d: edge });
  let newest = layout.nodes[0];
  for (const placed of layout.nodes) {
    drawNode(placed, time);
    const { due } = placed.node;
    if (due <= time && (newest.node.due > time || due > newest.node.due)) newest = placed;
  }
  const canvas = part("canvas");
  canvas.scrollTo(
    newest.x * scale - canvas.clientWidth / 2,
    newest.y * scale - canvas.clientHeight / 2,
  );
}

/** A node that the parser does not have yet is dashed. @param {Placed} placed @param {number} time */
function drawNode({ node, x, y }, time) {
  const built = node.imaginative ? "imaginative" : "";
  const group = shape(part("tree"), "g", { class: node.due > time ? "unbuilt" : built });
  shape(group, "rect", {
    x: x - boxWidth(node) / 2,
    y: y - BOX / 2,
    width: boxWidth(node),
    height: BOX,
    rx: 8,
  });
  const label = shape(group, "text", { x, y });
  for (const piece of inOrder(node.label)) {
    if (typeof piece === "string") label.append(piece);
    else shape(label, "tspan", {}).textContent = piece.textContent;
  }
}

/** @param {Element} parent @param {string} tag @param {Record<string, string | number>} attributes @returns {Element} */
function shape(parent, tag, attributes) {
  const made = document.createElementNS(part("tree").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return parent.appendChild(made);
}
