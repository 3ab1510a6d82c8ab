// What the user has typed, and the two ways to keep it: in the browser, and in a link.

import { gunzip, gzip } from "./packing.ts";

const FIELDS = ["program", "input", "grammar", "tokens"] as const;

/** The program and its input, and the lab's grammar and line. */
export type Work = Record<(typeof FIELDS)[number], string>;

/** `current` holds what is on the screen, and `earlier` the user's own work that something replaced. */
type Slot = "current" | "earlier";

const LINK = "#work=";
const LARGEST_LINKED = 1_000_000;

/** Each tab has its own session storage. The local storage is for the next tab. */
const STORES = ["sessionStorage", "localStorage"] as const;

function validated(read: Record<string, unknown>): Partial<Work> {
  const work: Partial<Work> = {};
  for (const field of FIELDS) {
    const value = read[field];
    if (typeof value === "string") work[field] = value;
  }
  if (work.program === undefined) throw new TypeError("it has no program");
  return work;
}

export function load(slot: Slot): Partial<Work>[] {
  for (const store of STORES) {
    try {
      const json = window[store].getItem(`simplc-${slot}`);
      if (json !== null) return (JSON.parse(json) as Record<string, unknown>[]).map(validated);
    } catch {
      // The browser forbids this storage, or what is in it is damaged.
    }
  }
  return [];
}

/** Returns whether a reload will bring it back. */
export function save(slot: Slot, works: Partial<Work>[]): boolean {
  const json = JSON.stringify(works);
  const saved = STORES.map((store) => {
    try {
      window[store].setItem(`simplc-${slot}`, json);
      return true;
    } catch {
      return false;
    }
  });
  return saved[0];
}

export async function linkTo(work: Work): Promise<string> {
  return location.href.split("#")[0] + LINK + (await gzip(JSON.stringify(work)));
}

/** Fails if the part of the address from `#` on is not a whole link. */
export async function linked(hash: string): Promise<Partial<Work>> {
  if (!hash.startsWith(LINK)) throw new TypeError("it is not a link of the playground");
  const bytes = await gunzip(hash.slice(LINK.length), LARGEST_LINKED);
  return validated(JSON.parse(new TextDecoder().decode(bytes)) as Record<string, unknown>);
}
