// Puts sentences and messages into a page. The playground uses this file too.
// Text from the program enters a page only as text nodes.

/** @param {string} tag @param {string} className @param {...(string | Node)} children @returns {HTMLElement} */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * A browser would draw two Hebrew or Arabic names, and all between them, from right to left. So each
 * name or string beyond ASCII is kept apart from its neighbours.
 * @param {string} text @returns {(string | Node)[]}
 */
export function inOrder(text) {
  const pieces = text.split(/('[^']{0,80}'|[\p{L}\p{M}\p{N}_]+|[^ -~\s])/u);
  return pieces.map((piece) => (/[^ -~\s]/.test(piece) ? element("bdi", "", piece) : piece));
}

/**
 * What stands in backquotes becomes code. If the program has a backquote of its own, nobody can tell
 * which of them ends a quotation, so the sentence stays as the terminal shows it.
 * @param {string} sentence @param {boolean} programHasBackquote @returns {(string | Node)[]}
 */
export function worded(sentence, programHasBackquote) {
  if (programHasBackquote) return inOrder(sentence);
  return sentence
    .split(/`(.+?)`/)
    .flatMap((piece, index) =>
      index % 2 ? [element("code", "", ...inOrder(piece))] : inOrder(piece),
    );
}

/** `error E0102`, in the colour of its severity. @param {string} severity @param {string} code @returns {HTMLElement} */
export function badge(severity, code) {
  return element("strong", `badge ${severity}`, `${severity} ${code}`);
}
