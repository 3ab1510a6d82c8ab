// Opens the built page in headless Chromium. `chromium` and `simplc` come from the PATH.

import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import type { BrowserContextOptions, Page } from "playwright-core";

export const TARGET = resolve("..", process.env.CARGO_TARGET_DIR ?? "target");
export const ADDRESS = pathToFileURL(resolve(TARGET, "playground.html")).href;

export const PROJECTOR: BrowserContextOptions = { viewport: { width: 1280, height: 720 } };
export const PHONE: BrowserContextOptions = {
  viewport: { width: 390, height: 760 },
  hasTouch: true,
  isMobile: true,
};

export const browser = await chromium.launch({
  executablePath: execSync("command -v chromium", { encoding: "utf8" }).trim(),
  chromiumSandbox: process.getuid?.() !== 0,
});

/** Runs `visit` on a new page, which may raise no error and ask for no other file. */
export async function withPage(
  visit: (page: Page) => Promise<void>,
  device = PROJECTOR,
): Promise<void> {
  const context = await browser.newContext({ ...device, offline: true });
  const page = await context.newPage();
  const troubles: string[] = [];
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => troubles.push(message.text()));
  context.on("request", (request) => {
    if (!request.url().startsWith(ADDRESS) && !request.url().startsWith("blob:"))
      troubles.push(request.url());
  });
  try {
    await page.goto(ADDRESS);
    await settled(page);
    await visit(page);
  } finally {
    await context.close();
  }
  assert.deepEqual(troubles, []);
}

/** Waits until the messages and the open view show the present text. */
export async function settled(page: Page): Promise<void> {
  await page.waitForFunction(() => !location.hash && !document.querySelector('[aria-busy="true"]'));
}

export function linkTo(work: object): string {
  return `${ADDRESS}#work=${gzipSync(JSON.stringify(work)).toString("base64url")}`;
}

/** Puts a program into the page, by way of a link. */
export async function open(page: Page, program: string, input = ""): Promise<void> {
  await page.goto(linkTo({ program, input }));
  await settled(page);
}

export async function openTab(page: Page, name: string): Promise<void> {
  await page.getByRole("tab", { name }).click();
  await settled(page);
}

/** The editor draws only the lines in sight, so this is for short programs. */
export async function programOf(page: Page): Promise<string> {
  return (await page.locator(".cm-line").allTextContents()).join("\n");
}

export function texts(page: Page, selector: string): Promise<string[]> {
  return page.locator(`${selector} >> visible=true`).allTextContents();
}
