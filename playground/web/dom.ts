// Small helpers for the page's elements. Those for sentences are shared with the page of `trace`.

import { element } from "../../views/src/trace/page/words.js";

export { badge, element, inOrder, worded } from "../../views/src/trace/page/words.js";

export function part<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function button(
  className: string,
  content: (string | Node)[],
  onClick: () => void,
): HTMLElement {
  const made = element("button", className, ...content);
  made.addEventListener("click", onClick);
  return made;
}

/** Shows a line under the toolbar, or with no content takes it away. */
export function notify(...content: (string | Node)[]): void {
  part("notice").hidden = content.length === 0;
  part("notice-text").replaceChildren(...content);
}

/** Lets the arrow keys, Home and End move among `items`, which together take one press of Tab. */
export function moveByArrows(event: KeyboardEvent, items: HTMLElement[]): void {
  const index = items.indexOf(event.target as HTMLElement);
  const targets: Record<string, number | undefined> = {
    ArrowLeft: index - 1,
    ArrowUp: index - 1,
    ArrowRight: index + 1,
    ArrowDown: index + 1,
    Home: 0,
    End: items.length - 1,
  };
  const target = targets[event.key];
  if (index < 0 || target === undefined) return;
  event.preventDefault();
  items[target]?.focus();
  items[target]?.click();
}
