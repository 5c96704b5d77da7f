// What the page shows for a value and a rule. Every result in it is the library's.

import type { Call, Host } from "./calls";

export interface Picture {
  /** The lower neighbour, the middle, and the upper neighbour. */
  readonly axis: readonly [string, string, string];
  /** Places on the line, where the two neighbours are 0 and 1. */
  readonly from: number;
  readonly to: number;
}

export interface Answer {
  readonly result: string;
  /** One sentence on what JavaScript's own way gives. */
  readonly native?: string | undefined;
  /** How the value was understood, where that may not be plain. */
  readonly notes: readonly string[];
  readonly picture: Picture | undefined;
  readonly calls: Record<Host, Call>;
}

/** A place between two marks, moved far enough from each for its side to show. */
export function apart(place: number, low: number, high: number): number {
  return Math.min(Math.max(place, low + 0.04), high - 0.04);
}

/** For what the answer can do without: a list has no neighbour beyond its end, for one. */
export function attempt<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}
