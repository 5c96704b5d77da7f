// What the page shows for a number or a date. Every answer in it is the library's.

export const HOSTS = ["JavaScript", "Python", "C", "SQL", "Worksheet"] as const;
export type Host = (typeof HOSTS)[number];

/** Source text to copy, or the reason that the host cannot give the answer. */
export type Call = string | { readonly cannot: string };

/** One of JavaScript's own ways to do the same job. */
export interface Native {
  readonly way: string;
  readonly answer: string;
  readonly agrees: boolean;
}

export const NO_NATIVE: Native = { way: "", answer: "has no such call", agrees: false };

export interface Row {
  readonly name: string;
  readonly meaning: string;
  /** What the value is taken to be. */
  readonly taken?: string;
  /** Places on the line, where the two neighbours are 0 and 1. */
  readonly from: number;
  readonly to: number;
  readonly answer: string;
  readonly natives: readonly Native[];
  readonly calls: Record<Host, Call>;
}

export interface Lesson {
  readonly text: string;
  /** How the page understood what was typed, where that may not be plain. */
  readonly notes: readonly string[];
  /** The lower neighbour, the middle, and the upper neighbour. */
  readonly axis: readonly [string, string, string];
  readonly rows: readonly Row[];
  /** The row to show unless the user picks another, and the reason. */
  readonly suggested: { readonly name: string; readonly why: string };
}

/** A place between 0 and 1, moved far enough from the marks for its side of each to show. */
export function apart(place: number, low: number, high: number): number {
  return Math.min(Math.max(place || 0, low + 0.04), high - 0.04);
}
