// Runs in a worker, and calls the WebAssembly for the page. Nothing here can freeze the page.

import * as simplc from "../../generated/simplc.js";
import type { Edit, Outcome, Report, RunEnd, Stages } from "./types.ts";

const jobs = {
  check: (text: string) => JSON.parse(simplc.check(text)) as Report,
  explain: (code: string) => simplc.explain(code) ?? "",
  format: (text: string) => JSON.parse(simplc.format(text)) as Edit[] | null,
  tokens: (text: string) => JSON.parse(simplc.emit(text, "tokens")) as Stages["tokens"],
  ast: (text: string) => JSON.parse(simplc.emit(text, "ast")) as Stages["ast"],
  symbols: (text: string) => JSON.parse(simplc.emit(text, "symbols")) as Stages["symbols"],
  compare: (text: string) => JSON.parse(simplc.compare(text)) as { methods: Outcome[] },
  trace: simplc.trace,
  lab: simplc.lab,
  labChoices: () => ({ methods: simplc.lab_methods(), tables: simplc.lab_tables() }),
  run: (text: string, input: string) => {
    const screen = { show: (output: string) => reply({ kind: "output", output }) };
    return JSON.parse(simplc.run(text, input, screen)) as RunEnd;
  },
};

export type Jobs = typeof jobs;

export interface Request {
  /** Only the first request to a worker has it. */
  module?: WebAssembly.Module;
  job: keyof Jobs;
  values: (string | boolean)[];
}

export type Reply =
  | { kind: "output"; output: string }
  | { kind: "result"; result: unknown }
  /** The compiler says why it cannot do the job. */
  | { kind: "refusal"; reason: string }
  /** The browser stopped the WebAssembly, whose memory can no longer be trusted. */
  | { kind: "crash" };

function reply(message: Reply): void {
  postMessage(message);
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  try {
    if (data.module) simplc.initSync({ module: data.module });
    const job = jobs[data.job] as (...values: Request["values"]) => unknown;
    reply({ kind: "result", result: job(...data.values) });
  } catch (error) {
    if (typeof error === "string") {
      reply({ kind: "refusal", reason: error });
    } else {
      reply({ kind: "crash" });
    }
  }
});
