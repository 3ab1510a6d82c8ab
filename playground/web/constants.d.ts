// `tools/bundle.ts` gives these their values.

/** The code of `compiler/worker.ts`. */
declare const WORKER_SCRIPT: string;
/** The WebAssembly, compressed with gzip and written in base 64. */
declare const PACKED_MODULE: string;
declare const FIRST_PROGRAM: string;
/** The files of `examples/`, by name. */
declare const PROGRAMS: Record<string, string>;
