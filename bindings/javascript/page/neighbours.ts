// A number's two neighbours on a rule's grid, as exact text.

import { apply, format } from "../src";
import { type Picture, apart, attempt } from "./answer";
import { withClause } from "./clauses";

export interface Neighbours extends Picture {
  /** The neighbour that is the result, with the grid's zeros. */
  readonly result: string;
}

/** A value is placed among its neighbours to so many more decimals than they have. */
const FINER = 40;
const MAX_LABEL_LENGTH = 40;

function decimalsOf(text: string): number {
  return text.split(".")[1]?.length ?? 0;
}

function countOf(text: string, decimals: number): bigint {
  return BigInt(format(text, decimals).replace(".", ""));
}

/**
 * `value` and `result` are decimal text. A rule that forgives noise may give a result that is not
 * next to the value, as 0.3 for 0.1 + 0.2 at 17 digits. The picture then starts from the result.
 */
export function neighbours(value: string, result: string, rule: string): Neighbours | undefined {
  const around = (centre: string): Neighbours | undefined => {
    const plain = withClause(rule, "written").text;
    const to = (mode: string, text: string): string => apply(text, withClause(plain, mode).text);
    const [lo, ceiling] = [to("floor", centre), to("ceil", centre)];
    const decimals = Math.max(decimalsOf(lo), decimalsOf(ceiling)) + FINER;
    const count = (text: string): bigint => countOf(text, decimals);
    const textOf = (units: bigint): string => `${String(units)}e-${String(decimals)}`;
    // A value that is on the grid has the next point above it.
    const hi = lo === ceiling ? to("ceil", textOf(count(lo) + BigInt(1))) : ceiling;
    if (Math.max(lo.length, hi.length) > MAX_LABEL_LENGTH) return undefined;
    const [low, high, start, end] = [count(lo), count(hi), count(centre), count(result)];
    if (start < low || start > high || (end !== low && end !== high)) return undefined;

    const middle = (low + high) / BigInt(2);
    const x = [count(value), end].find((each) => low <= each && each <= high) ?? end;
    const place = Number((BigInt(1000) * (x - low)) / (high - low)) / 1000;
    const side = x < middle ? 0 : 0.5;
    return {
      axis: [lo, format(textOf(middle), decimals).replace(/\.?0*$/, ""), hi],
      from: [low, middle, high].includes(x) ? place : apart(place, side, side + 0.5),
      to: Number(end === high),
      result: end === high ? hi : lo,
    };
  };
  return attempt(() => around(value) ?? around(result));
}

/** The distance between two neighbours. */
export function stepOf({ axis: [lo, , hi] }: Picture): number {
  const decimals = Math.max(decimalsOf(lo), decimalsOf(hi));
  return Number(`${String(countOf(hi, decimals) - countOf(lo, decimals))}e-${String(decimals)}`);
}
