// The data of the page, as `page.rs` writes it.

/**
 * @typedef {{gap: string, text: string, line: number}} Token
 * @typedef {{name: string, synerr: number, rule: ?string, figure: ?number, time: number}} Analyzer
 * @typedef {{at: number, inserts: ?string}} Edit
 * @typedef {{from: number, to: number, stack: string, input: string, action: string,
 *            isRecovery: boolean, edits: Edit[], analyzer: ?Analyzer}} Step
 * @typedef {{label: string, imaginative: boolean, due: number, children: Figure[]}} Figure
 * @typedef {{text: string, severity?: string, code?: string, line?: number, fix?: ?string,
 *            step?: ?number}} Message
 * @typedef {{name: string, method: string, rules: string[], tokens: Token[], steps: Step[],
 *            figures: Figure[], messages: Message[]}} Trace
 */

/** @param {string} id @returns {HTMLElement} */
export function part(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @type {Trace} */
export const trace = JSON.parse(part("data").textContent ?? "");
