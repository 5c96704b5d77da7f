// The grids of numbers, for one value, a column, or a column with a grid for each row.

import { type Pointer, type Status, MODE_HALF_AWAY, READING_EXACT, READING_WRITTEN } from "./abi";
import { type Options, integerOf, modeOf, readingOf } from "./arguments";
import { type Column, applyRule, columnOf, isColumn, rowByRow } from "./columns";
import { applyToLongs, asLongs, isLongs } from "./counts";
import { mistyped } from "./errors";
import { type Exact, doubleOf, inTypeOf, isExact, roundedText } from "./exact";
import { type Handle, type Library, library } from "./library";
import type { Parsed } from "./parsed";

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
  exact(lib: Library, x: Exact, by: number, choice: Choice): Exact | number;
  /** The rule that does the same to a column, if there is one. */
  rule?(lib: Library, by: number, choice: Choice): Pointer;
}

export type Rounding = Required<Work>;

function rounding(work: Pick<Rounding, "by" | "check" | "one" | "rule">): Rounding {
  const exact: Work["exact"] = (lib, x, by, choice) =>
    inTypeOf(x, roundedText(lib, x, work.rule(lib, by, choice)));
  return { ...work, gives: "number", exact };
}

export const DIGITS = rounding({
  by: "the digits",
  check: integerOf,
  one: (lib, x, by, { mode, reading }) =>
    lib.double(lib.c.roundel_to_digits(x, by, mode, reading, lib.out)),
  rule: (lib, by, { mode, reading }) =>
    kept(lib, lib.c.roundel_rule_digits(by, mode, reading, lib.out)),
});

export const FIGURES = rounding({
  by: "the figures",
  check: integerOf,
  one: (lib, x, by, { mode, reading }) =>
    lib.double(lib.c.roundel_to_significant(x, by, mode, reading, lib.out)),
  rule: (lib, by, { mode, reading }) =>
    kept(lib, lib.c.roundel_rule_significant(by, mode, reading, lib.out)),
});

export const PLACES: Work = {
  by: "the figures",
  gives: "number",
  check: integerOf,
  one: (lib, x, by, { mode, reading }) =>
    lib.integer(lib.c.roundel_places(x, by, mode, reading, lib.out)),
  exact(lib, x, by, { mode, reading }) {
    const text = String(x);
    return lib.integer(lib.c.roundel_places_text(lib.text(text), by, mode, reading, lib.out), text);
  },
};

export function multiples(origin: number): Rounding {
  const rule: Work["rule"] = (lib, step, { mode, reading }) =>
    kept(lib, lib.c.roundel_rule_multiple(step, origin, mode, reading, lib.out));
  const one: Work["one"] = (lib, x, step, choice) =>
    lib.double(
      origin === 0
        ? lib.c.roundel_to_multiple(x, step, choice.mode, choice.reading, lib.out)
        : lib.c.roundel_apply(x, rule(lib, step, choice), lib.out),
    );
  return rounding({ by: "the step", check: doubleOf, one, rule });
}

/** For a rule that has all its own choices, and so takes no `by`. */
export function byOwnRule(rule: (lib: Library) => Pointer): Rounding {
  const one: Work["one"] = (lib, x) => lib.double(lib.c.roundel_apply(x, rule(lib), lib.out));
  return rounding({ by: "", check: () => 0, one, rule });
}

/** The choice that reads a float as a parsed rule does. */
export function choiceFor({ binary }: Parsed): Choice {
  return { mode: MODE_HALF_AWAY, reading: binary ? READING_EXACT : READING_WRITTEN };
}

export function textOfNumber(
  lib: Library,
  x: number,
  style: number,
  digits: number,
  { mode, reading }: Choice,
): string {
  return lib.written((to, size) =>
    lib.c.roundel_format(x, style, digits, mode, reading, to, size, lib.more),
  );
}

export function texts(style: number): Work {
  return {
    by: "the digits",
    gives: "string",
    check: integerOf,
    one: (lib, x, digits, choice) => textOfNumber(lib, x, style, digits, choice),
    exact: (lib, x, digits, { mode, reading }) =>
      lib.written(
        (to, size) =>
          lib.c.roundel_format_text(
            lib.text(String(x)),
            style,
            digits,
            mode,
            reading,
            to,
            size,
            lib.more,
          ),
        String(x),
      ),
  };
}

/** The rule that a call has just made. It is freed in its turn. */
function kept(lib: Library, status: Status): Pointer {
  return lib.rules.keep(lib.integer(status)).address;
}

export function perform(work: Work, x: unknown, by: unknown, choice: Choice): unknown {
  if (typeof x === "number" && typeof by === "number") {
    return work.one(library(), x, work.check(work.by, by), choice);
  }
  if (isLongs(x)) {
    const lib = library();
    if (work.rule && !isColumn(by)) {
      return applyToLongs(lib, work.rule(lib, work.check(work.by, by), choice), x);
    }
    const results = perform(work, Array.from(x), by, choice);
    return work.rule ? asLongs(lib, results as bigint[]) : results;
  }
  const exact = choice.reading === READING_EXACT;
  const size = isColumn(by) ? columnOf(work.by, by, exact, work.check) : work.check(work.by, by);
  // Each exact value is read when its turn comes.
  const value = isExact(x) ? x : valuesOf(x, exact, () => NaN);
  const lib = library();
  const one = (each: Exact | number, own: number): Exact | number =>
    isExact(each)
      ? work.exact(lib, each, work.check(work.by, own), choice)
      : work.one(lib, each, work.check(work.by, own), choice);
  if (typeof size !== "number") return rowByRow(value, size, one, work.gives);
  if (value !== null && typeof value !== "object") return one(value, size);
  if (value && work.rule && !value.hasExact) {
    return applyRule(lib, work.rule(lib, size, choice), value);
  }
  // A bad argument is no element's fault, and is one with no elements too.
  if (work.rule) work.rule(lib, size, choice);
  else one(0, size);
  return value && rowByRow(value, size, one, work.gives);
}

function valuesOf(x: unknown, exact: boolean, read?: () => number): Column | number | null {
  if (typeof x === "number" || x === null) return x;
  if (!isColumn(x)) throw mistyped("x must be a number or an array of numbers", x);
  return columnOf("the values", x, exact, read);
}

/** Rounds a serial or a column of them by a rule, which `make` gives. */
export function roundSerials(x: unknown, make: (lib: Library) => Pointer): unknown {
  const value = valuesOf(x, false);
  const lib = library();
  const rule = make(lib);
  if (typeof value === "number") return lib.double(lib.c.roundel_apply(value, rule, lib.out));
  return value && applyRule(lib, rule, value);
}

export function amongPoints(x: unknown, points: unknown, choice: Choice): unknown {
  const { mode, reading } = choice;
  const { values } = columnOf("the points", points, reading === READING_EXACT, doubleOf);
  let made: Handle | undefined;
  const rule = (lib: Library): Pointer => {
    if (lib.rules.has(made)) return made.address;
    const status = lib.c.roundel_rule_points(
      lib.list(values),
      values.length,
      mode,
      reading,
      lib.out,
    );
    return (made = lib.rules.keep(lib.integer(status))).address;
  };
  return perform(byOwnRule(rule), x, 0, choice);
}
