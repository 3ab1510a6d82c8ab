// Holds the problem matcher to what `simplc --format short` prints.
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { test } = require("node:test");

const { regexp, ...groups } = require("../package.json").contributes.problemMatchers[0].pattern;

/** The fields that VS Code takes from a line. @param {string} line @returns {Record<string, string>} */
function problem(line) {
  const match = new RegExp(regexp).exec(line);
  assert.ok(match, line);
  return Object.fromEntries(Object.entries(groups).map(([field, group]) => [field, match[group]]));
}

test("each line gives the fields that the JSON format has", (context) => {
  const folder = mkdtempSync(join(tmpdir(), "simpl "));
  context.after(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "week (1).simpl");
  writeFileSync(path, "INT UNUSED\nWRITEL('é', X)\nWRITEL(1");
  /** @param {string} format */
  const check = (format) => spawnSync("simplc", ["--format", format, path], { encoding: "utf8" });

  const objects = check("json").stdout.trim().split("\n").map((line) => JSON.parse(line));
  const expected = objects.map(({ file, labels: [{ line, column }], severity, code, message }) => {
    return { file, line: String(line), column: String(column), severity, code, message };
  });
  assert.deepEqual(expected.map((it) => it.severity), ["warning", "error", "error"]);
  assert.deepEqual(check("short").stderr.trim().split("\n").map(problem), expected);
});

test("a drive letter is part of the file", () => {
  assert.equal(problem("C:\\work\\a.simpl:3:7: error[E0201]: `X` is not declared").file, "C:\\work\\a.simpl");
});
