// The compiler counts bytes of UTF-8, and the editor counts units of UTF-16.

import type { Span } from "./compiler/types.ts";

export interface Range {
  from: number;
  to: number;
}

/** Makes a function that turns the compiler's spans in `text` into the editor's ranges. */
export function ranges(text: string): (span: Span) => Range {
  const bytes = new TextEncoder().encode(text);
  const units = new Uint32Array(bytes.length + 1);
  for (let index = 0; index < bytes.length; index++) {
    const continuesCharacter = bytes[index] >> 6 === 0b10;
    const needsTwoUnits = bytes[index] >= 0xf0;
    units[index + 1] = units[index] + Number(!continuesCharacter) + Number(needsTwoUnits);
  }
  return ({ start, end }) => ({ from: units[start], to: units[end] });
}
