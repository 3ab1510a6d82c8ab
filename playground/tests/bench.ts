// How long the messages take to follow a key, on a program of 200 lines: from the browser's time of
// the key to the moment at which the new messages are in the page. The unit is this browser's frame.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { browser, open, settled, withPage } from "./browser.ts";

const LINES = 200;
/** Most of its beginnings are broken, so most keys need a repair. */
const TYPED = 'IF ACCEPT("%") THEN VALUE := MOD(INTF(VALUE), 10) * (DIVISOR + 1) END ';
const ROUNDS = 3;

function program(): string {
  const calculator = readFileSync("../examples/calculator.simpl", "utf8").trimEnd();
  const more = Array.from(
    { length: LINES - calculator.split("\n").length },
    (_, index) => `  WRITEL(NEXT, ${index} * AT_END)\n`,
  );
  return calculator.replace("PROC MAIN\n", `PROC MAIN\n${more.join("")}`);
}

/** A typist holds a key down for about this long. The browser is left alone meanwhile. */
const HOLD_MS = 80;

/** It is a string, so that the browser gets it as written. It notes a delay for each key. */
const WATCH = `{
  window.delays = [];
  let pressed;
  addEventListener("keydown", (key) => (pressed = key.key.length === 1 ? key.timeStamp : undefined), true);
  new MutationObserver(() => {
    if (pressed !== undefined) delays.push(performance.now() - pressed);
    pressed = undefined;
  }).observe(document.getElementById("summary"), { childList: true });
}`;

async function frameLength(page: Page): Promise<number> {
  const times: number[] = [];
  for (let frame = 0; frame < 30; frame++) {
    times.push(
      await page.evaluate(
        "new Promise((done) => requestAnimationFrame((a) => requestAnimationFrame((b) => done(b - a))))",
      ),
    );
  }
  return times.sort((left, right) => left - right)[times.length / 2];
}

await withPage(async (page) => {
  const frame = await frameLength(page);
  await page.evaluate(WATCH);
  for (let round = 0; round < ROUNDS; round++) {
    await open(page, program());
    await page.locator(".cm-content").focus();
    const line = program().split("\n").indexOf("  VALUE := FACTOR") + 1;
    for (let down = 0; down < line; down++) await page.keyboard.press("ArrowDown");
    for (const key of TYPED) {
      await page.keyboard.press(key, { delay: HOLD_MS });
      await settled(page);
    }
  }
  const delays: number[] = await page.evaluate("window.delays");
  assert.equal(delays.length, ROUNDS * TYPED.length);
  delays.sort((left, right) => left - right);
  console.log(`${delays.length} keys; a frame is ${frame.toFixed(1)} ms`);
  for (const [name, share] of Object.entries({
    median: 0.5,
    "95th percentile": 0.95,
    slowest: 1,
  })) {
    const delay = delays[Math.ceil(share * delays.length) - 1];
    console.log(`${name}: ${(delay / frame).toFixed(2)} frames (${delay.toFixed(1)} ms)`);
  }
});
await browser.close();
