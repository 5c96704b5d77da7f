// The grids of numbers, for one value, a column, or a column with a grid for each row.

import { type Pointer, type Status, MODE_HALF_AWAY, READING_EXACT, READING_WRITTEN } from "./abi";
import { type Options, integerOf, modeOf, numberOf, readingOf } from "./arguments";
import { type Column, applyRule, columnOf, isColumn, packed, rowByRow } from "./columns";
import { mistyped } from "./errors";
import { type Library, library } from "./library";

/** `format` writes no more bytes than this. */
const LONGEST_FORMAT = 1_000_000;

export interface Choice {
  readonly mode: number;
  readonly reading: number;
}

export function choiceOf(options: Options, mode = MODE_HALF_AWAY): Choice {
  return { mode: modeOf(options.mode, mode), reading: readingOf(options.reading, READING_WRITTEN) };
}

/** What a function does with a value. `by` is its digits, its figures or its step. */
export interface Work {
  readonly by: string;
  readonly gives: "number" | "string";
  readonly check: (name: string, by: unknown) => number;
  one(lib: Library, x: number, by: number, choice: Choice): number | string;
  /** Makes the rule that does the same to a column, if there is one. */
  rule?(lib: Library, by: number, choice: Choice): Status;
}

export const DIGITS: Work = {
  by: "the digits",
  gives: "number",
  check: integerOf,
  one: (lib, x, by, { mode, reading }) =>
    lib.double(lib.c.roundel_to_digits(x, by, mode, reading, lib.out)),
  rule: (lib, by, { mode, reading }) => lib.c.roundel_rule_digits(by, mode, reading, lib.out),
};

export const FIGURES: Work = {
  ...DIGITS,
  by: "the figures",
  one: (lib, x, by, { mode, reading }) =>
    lib.double(lib.c.roundel_to_significant(x, by, mode, reading, lib.out)),
  rule: (lib, by, { mode, reading }) => lib.c.roundel_rule_significant(by, mode, reading, lib.out),
};

export const PLACES: Work = {
  by: "the figures",
  gives: "number",
  check: integerOf,
  one: (lib, x, by, { mode, reading }) =>
    lib.integer(lib.c.roundel_places(x, by, mode, reading, lib.out)),
};

export function multiples(origin: number): Work {
  const rule: Work["rule"] = (lib, step, { mode, reading }) =>
    lib.c.roundel_rule_multiple(step, origin, mode, reading, lib.out);
  const one: Work["one"] = (lib, x, step, choice) =>
    lib.double(
      origin === 0
        ? lib.c.roundel_to_multiple(x, step, choice.mode, choice.reading, lib.out)
        : lib.c.roundel_apply(x, kept(lib, rule(lib, step, choice)), lib.out),
    );
  return { by: "the step", gives: "number", check: numberOf, one, rule };
}

export function texts(style: number): Work {
  const one: Work["one"] = (lib, x, digits, { mode, reading }) => {
    // No double has more than 309 digits before its point.
    const capacity = Math.min(Math.abs(digits) + 320, LONGEST_FORMAT);
    const at = lib.room(capacity);
    const status = lib.c.roundel_format(x, style, digits, mode, reading, at, capacity, lib.more);
    if (lib.memory.getUint32(lib.more, true) > capacity) {
      throw new TypeError("format writes at most a million characters: ask for fewer digits");
    }
    lib.check(status);
    return lib.read(at);
  };
  return { by: "the digits", gives: "string", check: integerOf, one };
}

/** The rule that a call has just made. It is freed in its turn. */
function kept(lib: Library, status: Status): Pointer {
  return lib.rules.keep(lib.integer(status)).address;
}

export function perform(work: Work, x: unknown, by: unknown, choice: Choice): unknown {
  if (typeof x === "number" && typeof by === "number") {
    return work.one(library(), x, work.check(work.by, by), choice);
  }
  const exact = choice.reading === READING_EXACT;
  const size = isColumn(by) ? columnOf(work.by, by, exact) : work.check(work.by, by);
  const value = valuesOf(x, exact);
  const lib = library();
  if (typeof size !== "number") {
    const one = (each: number, own: number): number | string =>
      work.one(lib, each, work.check(work.by, own), choice);
    return rowByRow(value, size, one, work.gives);
  }
  const column = value as Column | null;
  if (column && work.rule) return applyRule(lib, kept(lib, work.rule(lib, size, choice)), column);
  // A bad argument is no element's fault, and is one with no elements too.
  work.one(lib, 0, size, choice);
  return column && rowByRow(column, size, (each) => work.one(lib, each, size, choice), work.gives);
}

function valuesOf(x: unknown, exact: boolean): Column | number | null {
  if (typeof x === "number" || x === null) return x;
  if (!isColumn(x)) throw mistyped("x must be a number or an array of numbers", x);
  return columnOf("the values", x, exact);
}

/** Rounds a number or a column by a rule, which `make` gives. */
export function byRule(x: unknown, exact: boolean, make: (lib: Library) => Pointer): unknown {
  const value = valuesOf(x, exact);
  const lib = library();
  const rule = make(lib);
  if (typeof value === "number") return lib.double(lib.c.roundel_apply(value, rule, lib.out));
  return value && applyRule(lib, rule, value);
}

export function amongPoints(x: unknown, points: unknown, { mode, reading }: Choice): unknown {
  const exact = reading === READING_EXACT;
  const { values } = columnOf("the points", points, exact);
  return byRule(x, exact, (lib) =>
    kept(lib, lib.c.roundel_rule_points(lib.list(values), values.length, mode, reading, lib.out)),
  );
}

export function keepingSum(x: unknown, digits: unknown, { reading }: Choice): unknown {
  const places = integerOf("the digits", digits);
  if (!isColumn(x)) throw mistyped("keepSum takes an array of numbers", x);
  const column = columnOf("the values", x, reading === READING_EXACT);
  const lib = library();
  const [at, { length }] = [lib.list(column.values), column.values];
  lib.checkColumn(lib.c.roundel_keep_sum(at, length, places, reading, at, lib.more), 0, length);
  return packed(column, lib.doubles(at, length).slice());
}
