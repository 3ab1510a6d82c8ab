// Runs the TextMate grammar in VS Code's own engine, and holds it to the lexer of simplc.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const { INITIAL, Registry } = require("vscode-textmate");

async function loadGrammar() {
  await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const onigLib = Promise.resolve(oniguruma);
  return new Registry({ onigLib, loadGrammar: async () => require("../simpl.tmLanguage.json") }).loadGrammar("source.simpl");
}

/** The stretches that the grammar colours, but for comments. @param {import("vscode-textmate").IGrammar} grammar @param {string} text */
function coloured(grammar, text) {
  let state = INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const wanted = tokens.filter(({ scopes }) => scopes.length > 1 && !scopes[1].startsWith("comment"));
    return wanted.map((token) => line.slice(token.startIndex, token.endIndex));
  });
}

/** The reserved words, constants and operators. @param {string} text @returns {string[]} */
function lexed(text) {
  const options = { input: text, encoding: "utf8" };
  const { tokens } = JSON.parse(execFileSync("simplc", ["--emit", "tokens", "--format", "json", "--syntax-only", "-"], options));
  return tokens.filter((token) => token.kind !== "name" && !"()[],\\".includes(token.text)).map((token) => token.text);
}

test("the grammar colours exactly the tokens that the lexer finds", async () => {
  const grammar = await loadGrammar();
  const folder = join(__dirname, "../../../examples");
  const examples = readdirSync(folder).filter((name) => name.endsWith(".simpl") && !name.includes("mistake"));
  assert.ok(examples.length >= 10);
  const corners = `éif2 := 1.eq.2 .Rl. h'fF' - 1.5e-3 /* IF\n' */ writel('it''s /*', """, "'") abort`;
  for (const text of [corners, ...examples.map((name) => readFileSync(join(folder, name), "utf8"))]) {
    assert.deepEqual(coloured(grammar, text), lexed(text));
  }
});
