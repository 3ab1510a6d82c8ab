// `bundle.ts OUT` puts the scripts, the styles, the examples and the WebAssembly into one HTML file.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const MOST_BYTES = 3_000_000;

/** The folders of the npm packages that are in the page. */
const packages = new Set<string>();

/** Each of the `constants` is declared in `web/constants.d.ts`. */
async function bundle(entry: string, constants: Record<string, unknown> = {}): Promise<string> {
  const define = Object.fromEntries(
    Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]),
  );
  const result = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2022",
    define,
  });
  for (const input of Object.keys(result.metafile.inputs)) {
    const folder = /^node_modules\/(@[^/]+\/)?[^/]+/.exec(input);
    if (folder) packages.add(folder[0]);
  }
  return result.outputFiles.map((file) => file.text).join("");
}

function read(path: string): string {
  return readFileSync(path, "utf8").replaceAll("\r\n", "\n");
}

function programs(): Record<string, string> {
  const names = readdirSync("../examples").filter((name) => name.endsWith(".simpl"));
  return Object.fromEntries(
    names.sort().map((name) => [name.replace(".simpl", ""), read(`../examples/${name}`)]),
  );
}

const script = await bundle("web/main.ts", {
  WORKER_SCRIPT: await bundle("web/compiler/worker.ts"),
  PACKED_MODULE: gzipSync(readFileSync("generated/simplc_bg.wasm"), { level: 9 }).toString(
    "base64",
  ),
  FIRST_PROGRAM: read("../docs/mistakes.simpl"),
  PROGRAMS: programs(),
});
const licences = [...packages]
  .sort()
  .map((folder) => `${folder.replace("node_modules/", "")}\n\n${read(`${folder}/LICENSE`)}`);
const parts: Record<string, string> = {
  style: await bundle("web/page.css"),
  // esbuild escapes `</script`. The start of a comment could also keep the element from ending.
  script: script.replaceAll("<!--", "\\x3c!--"),
  licences: [`simplc\n\n${read("../LICENSE-MIT")}`, ...licences].join("\n").replaceAll("--", "-"),
};
const page = read("web/page.html").replace(
  /\{(style|script|licences)\}/g,
  (_, name: string) => parts[name],
);

const size = Buffer.byteLength(page);
if (size >= MOST_BYTES)
  throw new Error(`the page has ${size} bytes, and must have fewer than ${MOST_BYTES}`);
writeFileSync(process.argv[2], page);
console.log(`${process.argv[2]}: ${size} bytes`);
