// The tabs. Only the view that is open is kept up to date.

import { oneAtATime, reasonOf } from "./compiler/compiler.ts";
import { moveByArrows, part } from "./dom.ts";

/** A view can have thousands of rows, so it is drawn again only after a pause in the typing. */
const PAUSE_MS = 150;

const tabs = [...part("tabs").querySelectorAll("button")];
const refreshers = new Map<string, () => Promise<void>>();
let open = "messages";

/**
 * `draw` fills the view with this name. If it fails, the reason takes the place of the view's result.
 * Returns a function that draws the view again, if it is open.
 */
export function addView(name: string, draw: () => Promise<void>): () => void {
  const view = part(name);
  const trouble = view.querySelector(".trouble") as HTMLElement;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const refresh = oneAtATime(async () => {
    view.ariaBusy = "true";
    try {
      await draw();
      trouble.textContent = "";
    } catch (error) {
      trouble.textContent = reasonOf(error);
    }
    view.ariaBusy = String(timer !== undefined);
  });
  refreshers.set(name, refresh);
  return () => {
    if (open !== name) return;
    view.ariaBusy = "true";
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = undefined;
      void refresh();
    }, PAUSE_MS);
  };
}

export function openTab(name: string): void {
  open = name;
  document.body.dataset.view = name;
  for (const tab of tabs) {
    const view = tab.getAttribute("aria-controls") ?? "";
    tab.ariaSelected = String(view === name);
    tab.tabIndex = view === name ? 0 : -1;
    part(view).hidden = view !== name;
  }
  void refreshers.get(name)?.();
}

for (const tab of tabs)
  tab.addEventListener("click", () => openTab(tab.getAttribute("aria-controls") ?? ""));
part("tabs").addEventListener("keydown", (event) => moveByArrows(event, tabs));
