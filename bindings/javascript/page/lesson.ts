// What the page shows for a number or a date. Every answer in it is the library's.

export const HOSTS = ["JavaScript", "Python", "C", "Worksheet"] as const;
export type Host = (typeof HOSTS)[number];

export interface Row {
  readonly name: string;
  readonly meaning: string;
  /** What the value is taken to be. */
  readonly taken?: string;
  /** Places on the line, where the two neighbours are 0 and 1. */
  readonly from: number;
  readonly to: number;
  readonly answer: string;
  readonly calls: Record<Host, string>;
}

export interface Lesson {
  readonly text: string;
  /** The lower neighbour, the middle, and the upper neighbour. */
  readonly axis: readonly [string, string, string];
  readonly rows: readonly Row[];
  /** JavaScript's own ways, and their answers. */
  readonly natives: readonly (readonly [string, string])[];
}

/** A place between 0 and 1, moved far enough from the marks for its side of each to show. */
export function apart(place: number, low: number, high: number): number {
  return Math.min(Math.max(place || 0, low + 0.04), high - 0.04);
}
