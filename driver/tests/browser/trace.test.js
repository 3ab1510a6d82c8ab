// The page of `simplc trace --html`, in headless Chromium. `simplc` and `chromium` come from the PATH.
import assert from "node:assert/strict";
import { execSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const folder = mkdtempSync(join(tmpdir(), "simplc-trace-"));
const executablePath = execSync("command -v chromium", { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

const BROKEN = "WHILE A > 0 DO\n  A := B-C*(D-E F)/G\n  Z := A $ * \nEND\n";

/**
 * Runs `visit` on the page of a program. The page may raise no error and ask for no other file.
 * @param {string} program @param {(page: Page) => Promise<void>} visit
 */
async function withPage(program, visit, { name = "a.simpl", method = "synerr" } = {}) {
  writeFileSync(join(folder, name), program);
  const { status } = spawnSync("simplc", ["trace", name, "--recovery", method, "--html", "a.html"], { cwd: folder });
  assert.ok(status === 0 || status === 1, `simplc ended with ${status}`);
  const page = await browser.newPage({ viewport: { width: 1024, height: 768 }, offline: true });
  const url = pathToFileURL(join(folder, "a.html")).href;
  /** @type {string[]} */
  const troubles = [];
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => troubles.push(message.text()));
  page.on("request", (request) => request.url() === url || troubles.push(request.url()));
  await page.goto(url);
  await visit(page);
  await page.close();
  assert.deepEqual(troubles, []);
}

/** @param {Page} page @param {string} selector */
const texts = (page, selector) => page.locator(`${selector} >> visible=true`).allTextContents();

/** @param {Page} page */
const stepNumber = async (page) => Number((await page.innerText("#count")).split(" ")[1]);

test("keys, buttons and the slider move between steps", () =>
  withPage(BROKEN, async (page) => {
    const last = Number(await page.getAttribute("#slider", "max")) + 1;
    const moves = [["ArrowLeft", 1], ["ArrowRight", 2], ["Space", 3], ["ArrowLeft", 2], ["End", last], ["PageDown", last], ["Home", 1]];
    for (const [key, number] of moves) {
      await page.keyboard.press(key);
      assert.equal(await stepNumber(page), number, key);
    }
    await page.fill("#slider", "4");
    await page.keyboard.press("ArrowRight");
    assert.equal(await stepNumber(page), 6);
    await page.click("#back");
    await page.keyboard.press("Space");
    assert.equal(await stepNumber(page), 6);
  }));

test("an error shows its rule, its bit, its repair and its imaginative node", () =>
  withPage(BROKEN, async (page) => {
    await page.keyboard.press("n");
    assert.deepEqual(await texts(page, "#rule"), ["E1.i"]);
    assert.deepEqual(await texts(page, "#bits .set"), ["1E1.i"]);
    assert.deepEqual(await texts(page, "#source ins"), ["φ"]);
    assert.deepEqual(await texts(page, "#source .ahead"), ["F"]);
    assert.deepEqual(await texts(page, "#tree .imaginative"), ["φ"]);
    await page.keyboard.press("ArrowLeft");
    for (const gone of ["#bits .set", "#source ins", "#tree .imaginative"]) assert.deepEqual(await texts(page, gone), []);
    await page.click("#next-error");
    await page.click("#next-error");
    assert.deepEqual(await texts(page, "#source .omitted"), ["$"]);
    await page.keyboard.press("p");
    assert.deepEqual(await texts(page, "#rule"), ["E1.i"]);
    assert.ok(await page.isDisabled("#previous-error"));
    await page.keyboard.press("End");
    assert.equal((await texts(page, "#messages li"))[0], "line 2: an operator is missing");
  }));

for (const method of ["prefix", "least-cost", "continuation", "panic"]) {
  test(`${method} shows its stack, its input and its edits`, () => {
    const visit = async (/** @type {Page} */ page) => {
      assert.deepEqual(await texts(page, "#who, #bits, #tree"), [method]);
      // The prefix method repairs the brackets in its very first step.
      if (method !== "prefix") {
        assert.deepEqual(await texts(page, "header.recovery, #source .omitted"), []);
        await page.keyboard.press("n");
      }
      assert.equal(await page.locator("header.recovery").count(), 1);
      assert.match((await texts(page, "#input"))[0], /\)/);
      assert.equal(await page.locator("#stack").evaluate((it) => it.checkVisibility()), true);
      await page.keyboard.press("End");
      assert.deepEqual(await texts(page, "#source .omitted"), [")"]);
    };
    return withPage("A := 1 )\nB := 2", visit, { method });
  });
}

test("text from the program stays text", () => {
  const lines = ["/* </script><!-- <script> {script} {data} &amp; */", "WRITE('</script><b>x</b>' '<i id=x>')", "/* <u> */"];
  const visit = async (/** @type {Page} */ page) => {
    assert.deepEqual(await texts(page, "#source .line"), lines);
    assert.deepEqual(await texts(page, "#name"), ["<u>&amp;.simpl"]);
    for (let step = 0; step < 6; step++) {
      assert.equal(await page.locator("i, u, b:not(#bits b)").count(), 0);
      await page.keyboard.press("ArrowRight");
    }
  };
  return withPage(lines.join("\n"), visit, { name: "<u>&amp;.simpl" });
});

test("in a long program the current token is in sight, and the page fits the window", () =>
  withPage(`${"A := A + 1\n".repeat(3000)}A := (${"A + ".repeat(500)}A B)\n${"A := 2\n".repeat(3000)}`, async (page) => {
    await page.keyboard.press("n");
    const [token, source] = [await page.locator(".ahead").boundingBox(), await page.locator("#source").boundingBox()];
    assert.ok(token.y >= source.y && token.y + token.height <= source.y + source.height);
    assert.equal(await page.getAttribute(".line:has(.ahead)", "data-number"), "3001");
    assert.deepEqual(await texts(page, "#tree .imaginative"), ["φ"]);
    assert.deepEqual(await page.evaluate(() => [document.body.scrollWidth, document.body.scrollHeight]), [1024, 768]);
  }));

test("an empty program has one step", () =>
  withPage("", async (page) => {
    assert.deepEqual(await texts(page, "#count, #messages li"), ["No syntax errors.", "step 1 of 1"]);
  }));
