// The playground, as a user meets it.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { after, test } from "node:test";
import type { Page } from "playwright-core";
import type { Diagnostic, Place } from "../web/compiler/types.ts";
import {
  ADDRESS,
  browser,
  linkTo,
  open,
  openTab,
  PHONE,
  programOf,
  PROJECTOR,
  settled,
  TARGET,
  texts,
  withPage,
} from "./browser.ts";

after(() => browser.close());

interface JsonMessage extends Diagnostic {
  fixes: { message: string }[];
  confidence: string;
}

const COMMAND_NESTING = 4000;
const PAGE_NESTING = 256;
const BROKEN = "INT A, B\nA := (B 2) * \nWRITEL(A)";

function simplc(input: string, ...flags: string[]): string {
  const { stdout, status } = spawnSync("simplc", [...flags, "-"], { input, encoding: "utf8" });
  assert.ok(status === 0 || status === 1, `simplc ended with ${status}`);
  return stdout;
}

/** Presses Run, and waits until the status matches. */
async function run(page: Page, status: RegExp): Promise<void> {
  await page.locator("#start", { hasText: "Run" }).click();
  await page.locator("#status", { hasText: status }).waitFor();
}

/** The lines that the page should show for a message of `--format json`. */
function linesOf(json: string): string[] {
  const { severity, code, labels, message, notes, fixes, confidence } = JSON.parse(
    json,
  ) as JsonMessage;
  const place = ({ line, column }: Place): string => `${line}:${column}`;
  const worded = labels.filter((label) => label.message);
  return [
    `${severity} ${code} ${place(labels[0])} ${message}`,
    ...worded.map((label) => `${place(label)} ${label.message}`),
    ...notes,
    ...(confidence === "unsure" ? [] : fixes.map((fix) => fix.message)),
  ];
}

/** The page draws what stands in backquotes as code, and puts a doubtful fix as a question. */
function plain(lines: string[]): string[] {
  return lines.map((line) => line.replace(/`|\?$/g, ""));
}

/** A browser allows fewer levels, so a run of opening brackets passes its limit that much sooner. */
function withPageNesting(lines: string[]): string[] {
  if (!lines[0].startsWith("error E0120")) return lines;
  const sooner = (column: string): string =>
    String(Number(column) - COMMAND_NESTING + PAGE_NESTING);
  return lines.map((line) =>
    line.replace(/(?<=\d:)\d+/, sooner).replace(`${COMMAND_NESTING}`, `${PAGE_NESTING}`),
  );
}

test("the page's messages are the command's, for each golden case", () =>
  withPage(async (page) => {
    const names = readdirSync("../testsuite/golden").filter((name) => name.endsWith(".simpl"));
    assert.ok(names.length > 0);
    for (const name of names) {
      const program = readFileSync(`../testsuite/golden/${name}`, "utf8");
      const expected = simplc(program, "--format", "json").split("\n").filter(Boolean).map(linesOf);
      await open(page, program);
      const shown = await page
        .locator("#message-list .message")
        .evaluateAll((items) =>
          items.map((item) =>
            [...item.querySelectorAll(".headline, .label, .note, .fix")].map(
              (it) => it.textContent ?? "",
            ),
          ),
        );
      assert.deepEqual(shown.map(plain), expected.map(withPageNesting).map(plain), name);
    }
  }));

test("each example runs or shows its mistake, and each case of the paper has one message", () =>
  withPage(async (page) => {
    for (const title of await page
      .locator('optgroup[label^="The cases"] option')
      .allTextContents()) {
      await page.selectOption("#examples", { label: title });
      await settled(page);
      assert.equal(await page.locator(".message").count(), 1, title);
    }
    for (const title of await page
      .locator('optgroup[label="Programs to run"] option')
      .allTextContents()) {
      await page.selectOption("#examples", { label: title });
      await run(page, /Finished/);
      const input = await page.inputValue("#input");
      const { stdout } = spawnSync("simplc", ["run", `../examples/${title}.simpl`], {
        input,
        encoding: "utf8",
      });
      assert.equal(await page.textContent("#output"), stdout, title);
    }
  }));

test("by keyboard alone: type, read the explanation, fix, format and run", () =>
  withPage(async (page) => {
    const tabTo = async (selector: string): Promise<void> => {
      for (let presses = 0; presses < 30; presses++) {
        await page.keyboard.press("Tab");
        if (await page.locator(`${selector}:focus`).count()) return;
      }
      assert.fail(`Tab does not reach ${selector}`);
    };
    await tabTo(".cm-content");
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type("WRITEL('é😀',6*7);");
    await settled(page);
    await tabTo("summary");
    await page.keyboard.press("Enter");
    await page.locator("details pre", { hasText: "Wrong:" }).waitFor();
    await page.keyboard.press("Shift+Tab");
    await page.keyboard.press("Enter");
    await settled(page);
    assert.deepEqual(await texts(page, "#summary, .message"), ["No mistakes."]);
    await page.keyboard.press("Shift+Alt+F");
    await page.locator(".cm-line", { hasText: "6 * 7" }).waitFor();
    assert.equal(await programOf(page), "WRITEL('é😀', 6 * 7)\n");
    await page.keyboard.press("ControlOrMeta+Enter");
    await page.locator("#output", { hasText: "é😀42" }).waitFor();
    await tabTo('[role="tab"]');
    await page.keyboard.press("ArrowRight");
    assert.deepEqual(await texts(page, '[aria-selected="true"]'), ["Tokens"]);
  }));

test("by touch: a fix is one tap, and the trace steps", () =>
  withPage(async (page) => {
    await open(page, "WRITEL(1);");
    await page.getByRole("tab", { name: "Trace" }).tap();
    await page.frameLocator("#trace iframe").locator("#next-error").tap();
    assert.equal(await page.frameLocator("#trace iframe").locator(".omitted").textContent(), ";");
    await page.getByRole("tab", { name: "Messages" }).tap();
    await page.locator(".fix").first().tap();
    assert.equal(await programOf(page), "WRITEL(1)");
  }, PHONE));

test("tokens, nodes and symbols are linked to the source, both ways", () =>
  withPage(async (page) => {
    await open(page, `/* 😀é */ ${BROKEN}`);
    // The editor shows its selection only a moment after it gets the focus.
    const assertSelected = async (text: string): Promise<void> => {
      await page.locator(".cm-content").focus();
      await page.waitForFunction((wanted) => String(getSelection()) === wanted, text);
    };
    await openTab(page, "Tree");
    assert.deepEqual(await texts(page, ".imaginative"), ["φ", "Φ"]);
    await page.locator(".row", { hasText: /φ/ }).click();
    await assertSelected("B 2");
    await openTab(page, "Symbols");
    await page.locator("#symbols .row").last().click();
    await assertSelected("B");
    await openTab(page, "Tokens");
    await page.locator(".cm-line").last().getByText("WRITEL").click();
    await page.locator("#token-view [aria-current]", { hasText: "WRITEL" }).waitFor();
  }));

test("the five methods say what `simplc compare` says", () =>
  withPage(async (page) => {
    await open(page, BROKEN);
    await openTab(page, "Methods");
    const { methods } = JSON.parse(
      simplc(BROKEN, "compare", "--syntax-only", "--format", "json"),
    ) as {
      methods: { method: string; diagnostics: Diagnostic[] }[];
    };
    const expected = methods.flatMap(({ method, diagnostics }) => [
      method,
      ...diagnostics.map((it) => `${it.severity} ${it.code}`),
    ]);
    assert.deepEqual(await texts(page, "#columns :is(h2, .badge)"), expected);
    assert.deepEqual(
      await texts(page, "#columns h2"),
      await page.locator("#trace-method option").allTextContents(),
    );
  }));

test("the lab repairs a line as `simplc lab` does, for a grammar in either notation", () =>
  withPage(async (page) => {
    const results = page.frameLocator("#lab iframe");
    const cases = [
      { grammar: "%%\nlist : 'x' | list ',' 'x' | list error 'x' ;", method: "yacc", flags: [] },
      { grammar: "L -> L , x | x", method: "least-cost", flags: [] },
      { grammar: "L -> L , x | x", method: "follow", flags: ["--transform"] },
    ];
    await openTab(page, "Lab");
    await page.fill("#tokens", "x , x x");
    for (const { grammar, method, flags } of cases) {
      await page.fill("#grammar", grammar);
      await page.selectOption("#lab-method", method);
      await page.setChecked("#lab-transform", flags.length > 0);
      await settled(page);
      const printed = simplc(grammar, "lab", "--parse", "x , x x", "--recovery", method, ...flags);
      assert.equal(await results.locator("pre").textContent(), printed.trim().split("\n\n").at(-1));
      await results.frameLocator("iframe").locator("#next-error").click();
      await results.frameLocator("iframe").locator("header.recovery").waitFor();
    }
  }));

test("the lab shows the chosen table, warns of a conflict, and says where a grammar is wrong", () =>
  withPage(async (page) => {
    const results = page.frameLocator("#lab iframe");
    await openTab(page, "Lab");
    await page.selectOption("#lab-automaton", "slr");
    await results.locator("h2", { hasText: "SLR(1)" }).waitFor();
    await page.selectOption("#lab-table", "first-follow");
    await results.locator("h2", { hasText: "FOLLOW" }).waitFor();
    await page.fill("#grammar", "E -> E + E | E * E | ( E ) | id");
    await results.locator("li", { hasText: "shift/reduce" }).first().waitFor();
    await page.fill("#grammar", "%%\nlist : 'x' | ) ;");
    await settled(page);
    assert.match(await page.innerText("#lab .trouble"), /^grammar:2:/);
  }));

test("an endless loop shows its output so far, leaves the editor alive, and stops", () =>
  withPage(async (page) => {
    await open(page, "WRITE('begun') WHILE 1 DO END");
    await run(page, /endless loop/);
    assert.equal(await page.textContent("#output"), "begun");
    await page.locator(".cm-content").pressSequentially(" $");
    await page.locator("#count", { hasText: /\d/ }).waitFor();
    await page.getByRole("button", { name: "Stop" }).click();
    await page.locator("#status", { hasText: "Stopped" }).waitFor();
    await open(page, "INT N READ(N) WRITEL(84 / N)", "2");
    await run(page, /Finished/);
    assert.equal(await page.textContent("#output"), "42\n");
    await page.fill("#input", "0");
    await run(page, /^error E\d+ 1:/);
  }));

test("a flood of output, endless recursion and a broken program each end with a message", () =>
  withPage(async (page) => {
    await open(page, "WHILE 1 DO WRITEL('again, é') END");
    await run(page, /100,000 bytes/);
    assert.equal(Buffer.byteLength((await page.textContent("#output")) ?? ""), 100_000);
    await open(page, "CALL P REC PROC P CALL P");
    await run(page, /^error E/);
    await open(page, BROKEN);
    await run(page, /did not run/);
  }));

test("nesting works up to the limit, and past it or past the longest text comes a message", () =>
  withPage(async (page) => {
    const blocks = (depth: number): string =>
      `${"IF 1 THEN ".repeat(depth)}WRITE(1) ${"END ".repeat(depth)}`;
    const calls = (depth: number): string =>
      `WRITE(${"MOD(1, 1 + 1 * - -".repeat(depth)}1${")".repeat(depth)})`;
    for (const nested of [blocks, calls]) {
      await open(page, nested(PAGE_NESTING - 1));
      await run(page, /Finished/);
      assert.equal(await page.textContent("#output"), "1");
      await open(page, nested(5000));
      await openTab(page, "Messages");
      assert.match(await page.innerText("#message-list"), /^error E0120/);
      for (const tab of ["Methods", "Tree"]) {
        await openTab(page, tab);
        assert.deepEqual(await texts(page, ".trouble"), [], tab);
      }
    }
    await open(page, "A := 1\n".repeat(40_000));
    assert.match(await page.innerText("#tree .trouble"), /200,000 characters at most/);
    await open(page, BROKEN);
    assert.deepEqual(await texts(page, ".imaginative"), ["φ", "Φ"]);
  }));

test("a link holds the work, a reload loses nothing, and what a link replaces is in the menu", async () => {
  let link = "";
  await withPage(async (page) => {
    await open(page, "WRITEL('</script>é')", "7");
    await page.click("#share");
    link = await page.inputValue("#notice input");
  });
  await withPage(async (page) => {
    await page.locator(".cm-content").fill("/* mine */");
    await page.goto("about:blank");
    await page.goto(link);
    await settled(page);
    assert.deepEqual(
      [await programOf(page), await page.inputValue("#input")],
      ["WRITEL('</script>é')", "7"],
    );
    await page.locator(".cm-content").fill("/* edited */");
    await page.reload();
    assert.equal(await programOf(page), "/* edited */");
    await page.selectOption("#examples", { label: "/* mine */" });
    assert.equal(await programOf(page), "/* mine */");
  });
});

test("a bad link gets a message, and the text stays", () =>
  withPage(async (page) => {
    await page.locator(".cm-content").fill("/* mine */");
    const good = linkTo({ program: "WRITEL(1)" });
    for (const link of [
      good.slice(0, -6),
      `${ADDRESS}#work=%%`,
      `${ADDRESS}#x`,
      linkTo({ program: 1 }),
      linkTo({ program: " ".repeat(5e6) }),
    ]) {
      await page.goto(link);
      await settled(page);
      assert.match(await page.innerText("#notice"), /link is damaged/);
      assert.equal(await programOf(page), "/* mine */");
      await page.click("#close-notice");
    }
  }));

for (const [name, device] of Object.entries({ projector: PROJECTOR, phone: PHONE })) {
  for (const colorScheme of ["light", "dark"] as const) {
    test(`each view fits a ${name}, ${colorScheme}`, () => {
      const visit = async (page: Page): Promise<void> => {
        const paper = await page.evaluate(
          () => getComputedStyle(document.documentElement).backgroundColor,
        );
        assert.equal(paper === "rgb(255, 255, 255)", colorScheme === "light");
        mkdirSync(`${TARGET}/screenshots`, { recursive: true });
        for (const tab of [
          "Messages",
          "Output",
          "Tokens",
          "Tree",
          "Symbols",
          "Trace",
          "Methods",
          "Lab",
        ]) {
          await openTab(page, tab);
          if (tab === "Trace")
            await page.frameLocator("#trace iframe").locator("#next-error").click();
          assert.deepEqual(await texts(page, ".trouble"), [], tab);
          const size = await page.evaluate(() => ({
            width: document.body.scrollWidth,
            height: document.body.scrollHeight,
          }));
          assert.deepEqual(size, device.viewport, tab);
          await page.screenshot({
            path: `${TARGET}/screenshots/${name}-${colorScheme}-${tab.toLowerCase()}.png`,
          });
        }
      };
      return withPage(visit, { ...device, colorScheme });
    });
  }
}
