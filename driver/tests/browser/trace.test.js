// The page of `simplc trace --html`, in headless Chromium. `simplc` and `chromium` come from the PATH.
import assert from "node:assert/strict";
import { execSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const folder = mkdtempSync(join(tmpdir(), "simplc-trace-"));
const executablePath = execSync("command -v chromium", { encoding: "utf8" }).trim();
const browser = await chromium.launch({
  executablePath,
  chromiumSandbox: process.getuid?.() !== 0,
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

const PROJECTOR = { width: 1024, height: 768 };
const PHONE = { width: 390, height: 844 };
const METHODS = ["synerr", "prefix", "least-cost", "continuation", "panic"];
const BROKEN = "WHILE A > 0 DO\n  A := B-C*(D-E F)/G\n  Z := A $ * \nEND\n";

/**
 * Runs `visit` on the page of a program. The page may raise no error and ask for no other file.
 * @param {string} program @param {(page: Page) => Promise<void>} visit
 */
async function withPage(
  program,
  visit,
  { name = "a.simpl", method = "synerr", viewport = PROJECTOR, flags = [] } = {},
) {
  writeFileSync(join(folder, name), program);
  const { status } = spawnSync(
    "simplc",
    ["trace", name, "--recovery", method, "--html", "a.html", ...flags],
    { cwd: folder },
  );
  assert.ok(status === 0 || status === 1, `simplc ended with ${status}`);
  const page = await browser.newPage({ viewport, offline: true });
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

/** Whether all of one element lies inside another. @param {Page} page @param {string} inner @param {string} outer */
async function isInside(page, inner, outer) {
  const [it, frame] = [
    await page.locator(inner).boundingBox(),
    await page.locator(outer).boundingBox(),
  ];
  return (
    it.x >= frame.x &&
    it.y >= frame.y &&
    it.x + it.width <= frame.x + frame.width &&
    it.y + it.height <= frame.y + frame.height
  );
}

test("keys, buttons and the slider move between steps", () =>
  withPage(BROKEN, async (page) => {
    const last = Number(await page.getAttribute("#slider", "max")) + 1;
    const moves = [
      ["ArrowLeft", 1],
      ["ArrowRight", 2],
      ["Space", 3],
      ["ArrowLeft", 2],
      ["End", last],
      ["PageDown", last],
      ["Home", 1],
    ];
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
    for (const gone of ["#bits .set", "#source ins", "#tree .imaginative"])
      assert.deepEqual(await texts(page, gone), []);
    await page.click("#next-error");
    await page.click("#next-error");
    assert.deepEqual(await texts(page, "#source .omitted"), ["$"]);
    await page.keyboard.press("p");
    assert.deepEqual(await texts(page, "#rule"), ["E1.i"]);
    assert.ok(await page.isDisabled("#previous-error"));
    await page.keyboard.press("End");
    assert.match((await texts(page, "#messages li"))[0], /^error E01\d\d line 2: /);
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
  const lines = [
    "/* </script><!-- <script> {script} {data} &amp; */",
    "WRITE('</script><b>x</b>' '<i id=x>')",
    "/* <u> */",
  ];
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
  withPage(
    `${"A := A + 1\n".repeat(3000)}A := (${"A + ".repeat(500)}A B)\n${"A := 2\n".repeat(3000)}`,
    async (page) => {
      await page.keyboard.press("n");
      const [token, source] = [
        await page.locator(".ahead").boundingBox(),
        await page.locator("#source").boundingBox(),
      ];
      assert.ok(token.y >= source.y && token.y + token.height <= source.y + source.height);
      assert.equal(await page.getAttribute(".line:has(.ahead)", "data-number"), "3001");
      assert.deepEqual(await texts(page, "#tree .imaginative"), ["φ"]);
      assert.deepEqual(
        await page.evaluate(() => [document.body.scrollWidth, document.body.scrollHeight]),
        [1024, 768],
      );
    },
  ));

test("an empty program has one step", () =>
  withPage("", async (page) => {
    assert.deepEqual(await texts(page, "#count, #messages li"), [
      "No syntax errors.",
      "step 1 of 1",
    ]);
  }));

test("the broken line stays in sight, though the next token is far below it and the window changes", () => {
  const calculator = readFileSync("../../../examples/calculator.simpl", "utf8");
  return withPage(calculator.replace("RETURN(REALF(TEXT))", "RETURN(REALF(TEXT)"), async (page) => {
    await page.keyboard.press("n");
    for (const size of [
      PROJECTOR,
      { width: 1920, height: 1080 },
      PHONE,
      { width: 800, height: 400 },
      PROJECTOR,
    ]) {
      await page.setViewportSize(size);
      await page.evaluate(
        () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
      );
      assert.ok(await isInside(page, "#source ins", "#source"), JSON.stringify(size));
    }
  });
});

for (const method of METHODS) {
  test(`under ${method}, "Next error" stops once for each message`, async () => {
    const programs = [
      "X := 1\nA := B-C*(D-E F := F+1",
      "X := 1\nA := 1 + * 2\nB := 2 3 $ $ $\nIF A THEN\nC := (1",
      "WHILE N < 3\n  GREET('you')\n  N := N + 1\nEND",
    ];
    const visit = async (/** @type {Page} */ page) => {
      const met = await texts(page, "#found li");
      while (await page.isEnabled("#next-error")) {
        await page.keyboard.press("n");
        assert.equal(await page.locator("header.recovery").count(), 1);
        met.push(...(await page.locator("#found li").allTextContents()));
      }
      await page.keyboard.press("End");
      const messages = await texts(page, "#messages li");
      assert.match(messages[0], /^error/);
      assert.deepEqual(met.sort(), messages.sort());
    };
    for (const program of programs) await withPage(program, visit, { method });
  });
}

for (const viewport of [PROJECTOR, PHONE]) {
  test(`at ${viewport.width} pixels, the slider, the set bit and a long statement's tree can be read`, () => {
    const program =
      "WRITEL('The mean of the ', COUNT, ' numbers in the input is ', SUM / COUNT, ' and the largest is ', (LARGEST 1))";
    const visit = async (/** @type {Page} */ page) => {
      await page.keyboard.press("n");
      assert.ok((await page.locator("#slider").boundingBox()).width > 150);
      for (const selector of ["#bits .set", "#next-error"])
        assert.ok(await isInside(page, selector, "body"), selector);
      assert.ok(await isInside(page, "#tree .imaginative", "#canvas"));
      const label = await page
        .locator("#tree text")
        .first()
        .evaluate((it) => parseFloat(getComputedStyle(it).fontSize) * it.getScreenCTM().a);
      assert.ok(label > 13.9, `a label has ${label} pixels`);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width);
    };
    return withPage(program, visit, { viewport });
  });
}

test("a message has its severity, its code and its fix, and --allow drops it", async () => {
  const program = "INT A, B WRITE(A B)";
  let code = "";
  await withPage(program, async (page) => {
    await page.keyboard.press("End");
    code = /^warning (W\d+)$/.exec(await page.innerText("#messages .badge"))[1];
    assert.deepEqual(await texts(page, "#messages .fix code"), [","]);
  });
  const visit = async (/** @type {Page} */ page) => {
    await page.keyboard.press("End");
    assert.deepEqual(await texts(page, "#messages li"), ["No syntax errors."]);
  };
  await withPage(program, visit, { flags: ["--allow", code] });
});

test("a backquote in a string stays in its string", () =>
  withPage("WRITE('a`b', 'c`')", async (page) => {
    await page.keyboard.press("ArrowRight");
    assert.match(await page.innerText("#action"), /'a`b' , 'c`'/);
  }));

test("names that are written from right to left keep their order", () =>
  withPage("אב := גד + הו", async (page) => {
    await page.keyboard.press("ArrowRight");
    for (const area of ["#source", "#action", "#tree"]) {
      const lefts = [];
      for (const name of ["אב", "גד", "הו"])
        lefts.push((await page.locator(area).getByText(name, { exact: true }).boundingBox()).x);
      assert.ok(lefts[0] < lefts[1] && lefts[1] < lefts[2], `${area}: ${lefts}`);
    }
  }));

test("the page of the lab has the steps of a line in a frame, its tree and the tables", async () => {
  writeFileSync(join(folder, "sum.txt"), "E -> E '<i>' n | n");
  spawnSync("simplc", ["lab", "sum.txt", "--parse", "n n", "--html", "lab.html"], { cwd: folder });
  const page = await browser.newPage({ offline: true });
  await page.goto(pathToFileURL(join(folder, "lab.html")).href);
  const steps = page.frameLocator("iframe");
  await steps.locator("#next-error").click();
  assert.equal(await steps.locator("#action").innerText(), "error");
  assert.equal(await steps.locator("#found").innerText(), "error at token 2");
  await page.keyboard.press("End");
  assert.deepEqual(await steps.locator("#source ins").allTextContents(), ["<i>"]);
  assert.deepEqual(await texts(page, "svg .inserted"), ["<i>"]);
  assert.ok((await texts(page, "td")).includes("acc"));
  await page.close();
});
