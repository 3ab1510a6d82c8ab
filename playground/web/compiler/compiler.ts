// The page's side of a worker: it hands over one job at a time, and replaces a worker that is stuck.

import { gunzip } from "../packing.ts";
import type { Jobs, Reply, Request } from "./worker.ts";

/** The browser's worker would take any length, but the page could not draw the results. */
const LONGEST_TEXT = 200_000;

const CRASHED =
  "The compiler ran out of the browser's memory or stack. The simplc command has more room.";

const script = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
const module = gunzip(PACKED_MODULE, Infinity).then((bytes) => WebAssembly.compile(bytes));
/** Once the module is compiled, a job need not wait for its promise. */
let compiled: WebAssembly.Module | undefined;

export class Compiler {
  /** Receives what a running program writes. */
  onOutput: (output: string) => void = () => {};
  private worker: Worker | undefined;
  private lastJob: Promise<unknown> | undefined;
  private rejectJob: ((error: Error) => void) | undefined;

  /** A job that takes more than `seconds` is stopped. */
  constructor(private readonly seconds?: number) {}

  /** The promise fails with an `Error` whose message is for the user. */
  ask<Job extends keyof Jobs>(
    job: Job,
    ...values: Parameters<Jobs[Job]>
  ): Promise<ReturnType<Jobs[Job]>> {
    const start = (): Promise<unknown> => this.start({ job, values });
    const result = this.lastJob?.then(start) ?? start();
    const end = (): void => {
      if (this.lastJob === ended) this.lastJob = undefined;
    };
    const ended = result.then(end, end);
    this.lastJob = ended;
    return result as Promise<ReturnType<Jobs[Job]>>;
  }

  /** Ends the current job. The next one gets a new worker. */
  stop(reason: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.rejectJob?.(new Error(reason));
  }

  private async start(request: Request): Promise<unknown> {
    if (request.values.some((value) => String(value).length > LONGEST_TEXT)) {
      const limit = LONGEST_TEXT.toLocaleString("en");
      throw new Error(
        `The playground takes ${limit} characters at most. The simplc command takes more.`,
      );
    }
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      return await new Promise((resolve, reject) => {
        this.rejectJob = reject;
        const send = (ready: WebAssembly.Module): void => {
          compiled = ready;
          if (this.rejectJob !== reject) return;
          if (this.seconds) {
            timer = setTimeout(
              () => this.stop(`This took more than ${this.seconds} seconds, and was stopped.`),
              this.seconds * 1000,
            );
          }
          this.send(request, ready, resolve, reject);
        };
        if (compiled) return send(compiled);
        module
          .then(send)
          .catch((error) => reject(new Error(`This browser cannot start the compiler: ${error}`)));
      });
    } finally {
      clearTimeout(timer);
      this.rejectJob = undefined;
    }
  }

  private send(
    request: Request,
    ready: WebAssembly.Module,
    resolve: (result: unknown) => void,
    reject: (error: Error) => void,
  ): void {
    if (!this.worker) {
      this.worker = new Worker(script);
      request.module = ready;
    }
    this.worker.onerror = () => this.stop(CRASHED);
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (data.kind === "output") this.onOutput(data.output);
      else if (data.kind === "result") resolve(data.result);
      else if (data.kind === "refusal") reject(new Error(data.reason));
      else this.stop(CRASHED);
    };
    this.worker.postMessage(request);
  }
}

/** For the messages. It has a worker of its own, so that no slow view holds them up. */
export const checker = new Compiler(10);
/** For all the other views. */
export const viewer = new Compiler(20);

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Makes a function that does `work` now, or, if it is still going on, once more after it. */
export function oneAtATime(work: () => Promise<void>): () => Promise<void> {
  let isBusy = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isBusy) return;
    isBusy = true;
    try {
      while (isWanted) {
        isWanted = false;
        await work();
      }
    } finally {
      isBusy = false;
    }
  };
}
