// Moves between the steps, by button, key or slider.

import { part, trace } from "./data.js";
import { drawMessages, drawStep } from "./draw.js";

const slider = /** @type {HTMLInputElement} */ (part("slider"));
const last = trace.steps.length - 1;
let current = 0;

/** One step for each mistake. The prefix method meets them in several passes, so not in source order. */
const errors = trace.messages.flatMap(({ step }) => step ?? []).sort((left, right) => left - right);

/** Where each button leads from the current step, if anywhere. @type {Record<string, () => number | undefined>} */
const buttons = {
  back: () => (current > 0 ? current - 1 : undefined),
  forward: () => (current < last ? current + 1 : undefined),
  "previous-error": () => errors.findLast((number) => number < current),
  "next-error": () => errors.find((number) => number > current),
};

/** A presenter's remote control sends Page Up and Page Down. @type {Record<string, () => number | undefined>} */
const keys = {
  arrowleft: buttons.back,
  pageup: buttons.back,
  arrowright: buttons.forward,
  pagedown: buttons.forward,
  " ": buttons.forward,
  p: buttons["previous-error"],
  n: buttons["next-error"],
  home: () => 0,
  end: () => last,
};

/** @param {number} [number] */
function go(number = current) {
  current = number;
  slider.value = String(number);
  part("count").textContent = `step ${number + 1} of ${last + 1}`;
  for (const [id, target] of Object.entries(buttons))
    part(id).toggleAttribute("disabled", target() === undefined);
  drawStep(number);
}

for (const [id, target] of Object.entries(buttons)) {
  part(id).addEventListener("click", (event) => {
    // After a click of the mouse, the space bar must step and not press this button again.
    if (event.detail > 0) part(id).blur();
    go(target());
  });
}
slider.addEventListener("input", () => go(slider.valueAsNumber));
document.addEventListener("keydown", (event) => {
  const target = keys[event.key.toLowerCase()];
  const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
  if (!target || pressesButton || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  go(target());
});

document.title = `${trace.name}: simplc trace`;
part("name").textContent = trace.name;
drawMessages();
slider.max = String(last);
go(0);
window.addEventListener("resize", () => go());
