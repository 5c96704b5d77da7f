// The public functions. Each catches what could have cut the library short.

import {
  DIRECTION_CEIL,
  DIRECTION_FLOOR,
  DIRECTION_NEAREST,
  MODE_CEIL,
  MODE_FLOOR,
  MODE_HALF_AWAY,
  STYLE_FIXED,
} from "./abi";
import { directionOf, numberOf, optionsOf, styleOf, systemOf, textOf } from "./arguments";
import { ParsedGrid, isUnit } from "./date-grid";
import { DATE_OPTIONS, roundByGrid, roundDates } from "./dates";
import { typeOf } from "./errors";
import { doubleOf } from "./exact";
import { adopt, library, recovered } from "./library";
import {
  DIGITS,
  FIGURES,
  PLACES,
  amongPoints,
  byOwnRule,
  choiceFor,
  choiceOf,
  multiples,
  perform,
  textOfNumber,
  texts,
} from "./numbers";
import { parsed } from "./parsed";
import { type Rule, ruleText } from "./rule";
import { allocating, keepingSum } from "./totals";
import type * as T from "./types";

export { RoundelError } from "./errors";
export { Rule } from "./rule";
export type * from "./types";

const READING = ["reading"];
const CHOICE = ["mode", "reading"];
const FORMAT = [...CHOICE, "style"];

function guarded(call: () => unknown): never {
  try {
    // Each function's signature says what comes back.
    return call() as never;
  } catch (error) {
    throw recovered(error);
  }
}

function isSmallInteger(by: unknown): by is number {
  return typeof by === "number" && by === (by | 0);
}

function toDigitsOrUnit(
  x: unknown,
  by: unknown,
  options: unknown,
  mode: number,
  direction: number,
): unknown {
  try {
    if (isUnit(by)) return roundDates(x, by, direction, optionsOf(options, DATE_OPTIONS));
    const given = optionsOf(options, mode === MODE_HALF_AWAY ? CHOICE : READING);
    if (typeof x === "number" && isSmallInteger(by)) {
      return DIGITS.one(library(), x, by, choiceOf(given, mode));
    }
    return perform(DIGITS, x, by, choiceOf(given, mode));
  } catch (error) {
    throw recovered(error);
  }
}

/** Rounds as a rule's text says: `apply(34.9 * 0.15, "2 digits")` is 5.24. */
export function apply<X extends T.Amounts>(x: X, rule: Rule | string): T.Rounded<X>;
/** Rounds dates by a rule such as `"15 minutes, floor, zone Europe/Amsterdam"`. */
export function apply<X extends T.Dates>(x: X, rule: Rule | string): T.RoundedDates<X>;
export function apply(x: unknown, given: unknown, more?: unknown): unknown {
  try {
    const lib = library();
    const rule = parsed(lib, typeof given === "string" ? given : ruleText(given));
    if (more !== undefined)
      throw new TypeError("apply takes no options: put them in the rule's text");
    if (rule.forDates) return roundByGrid(x, new ParsedGrid(rule), rule.zone);
    if (typeof x === "number") return lib.double(lib.c.roundel_apply(x, rule.address, lib.out));
    return perform(
      byOwnRule((own) => parsed(own, rule.text).address),
      x,
      0,
      choiceFor(rule),
    );
  } catch (error) {
    throw recovered(error);
  }
}

/** Rounds to `digits` places, a tie away from zero: `round(1.005, 2)` is 1.01. */
export function round<X extends T.Amounts, By extends number | T.NumberArray = number>(
  x: X,
  digits?: By,
  options?: T.NumberOptions,
): T.Rounded<X, By>;
/** Rounds a date to the nearest `unit`, such as `"15m"`, `"WD"` or `"quarter"`. */
export function round<X extends T.Dates>(
  x: X,
  unit: T.Unit,
  options?: T.DateOptions,
): T.RoundedDates<X>;
export function round(x: unknown, by: unknown = 0, options?: unknown): unknown {
  // The commonest calls have little to check, and are short enough for a caller to take in.
  if (typeof x === "number" && isSmallInteger(by)) {
    try {
      const lib = library();
      if (options === undefined) return lib.double(lib.c.roundel_round(x, by, lib.out));
      const { mode, reading } = choiceOf(optionsOf(options, CHOICE));
      return lib.double(lib.c.roundel_to_digits(x, by, mode, reading, lib.out));
    } catch (error) {
      throw recovered(error);
    }
  }
  return toDigitsOrUnit(x, by, options, MODE_HALF_AWAY, DIRECTION_NEAREST);
}

/** Rounds down to `digits` places: `floor(0.29, 2)` is 0.29. */
export function floor<X extends T.Amounts, By extends number | T.NumberArray = number>(
  x: X,
  digits?: By,
  options?: T.ReadingOptions,
): T.Rounded<X, By>;
/** The start of the `unit` that holds a date. */
export function floor<X extends T.Dates>(
  x: X,
  unit: T.Unit,
  options?: T.DateOptions,
): T.RoundedDates<X>;
export function floor(x: unknown, by: unknown = 0, options?: unknown): unknown {
  return toDigitsOrUnit(x, by, options, MODE_FLOOR, DIRECTION_FLOOR);
}

/** Rounds up to `digits` places: `ceil(1.1, 2)` is 1.1. */
export function ceil<X extends T.Amounts, By extends number | T.NumberArray = number>(
  x: X,
  digits?: By,
  options?: T.ReadingOptions,
): T.Rounded<X, By>;
/** The first start of a `unit` at or after a date. */
export function ceil<X extends T.Dates>(
  x: X,
  unit: T.Unit,
  options?: T.DateOptions,
): T.RoundedDates<X>;
export function ceil(x: unknown, by: unknown = 0, options?: unknown): unknown {
  return toDigitsOrUnit(x, by, options, MODE_CEIL, DIRECTION_CEIL);
}

/** Rounds to significant `figures`: `toSignificant(1234.5, 2)` is 1200. */
export function toSignificant<X extends T.Amounts, By extends number | T.NumberArray>(
  x: X,
  figures: By,
  options?: T.NumberOptions,
): T.Rounded<X, By> {
  return guarded(() => perform(FIGURES, x, figures, choiceOf(optionsOf(options, CHOICE))));
}

/** Rounds to a multiple of `step`: `toMultiple(1.025, 0.05)` is 1.05. */
export function toMultiple<X extends T.Amounts, By extends T.Amount | T.AmountArray>(
  x: X,
  step: By,
  options?: T.MultipleOptions,
): T.Rounded<X, By> {
  return guarded(() => {
    const given = optionsOf(options, ["mode", "reading", "origin"]);
    const { origin = 0 } = given;
    return perform(multiples(doubleOf("the origin", origin)), x, step, choiceOf(given));
  });
}

/** Rounds to one of `points`, which may come in any order. */
export function toPoints<X extends T.Amounts>(
  x: X,
  points: T.AmountArray,
  options?: T.NumberOptions,
): T.Rounded<X> {
  return guarded(() => amongPoints(x, points, choiceOf(optionsOf(options, CHOICE))));
}

/** Rounds a date to a `unit`, or to one of a list of dates, in any direction. */
export function toDate<X extends T.Dates>(
  x: X,
  unit: T.Unit | T.DateList,
  options?: T.DirectionOptions,
): T.RoundedDates<X> {
  return guarded(() => {
    const given = optionsOf(options, ["direction", ...DATE_OPTIONS]);
    return roundDates(x, unit, directionOf(given.direction, DIRECTION_NEAREST), given);
  });
}

/** Rounds `values` so that they add up to their own rounded total. */
export function keepSum<X extends T.AmountArray>(
  values: X,
  digits = 0,
  options?: T.ReadingOptions,
): T.Rounded<X> {
  return guarded(() => keepingSum(values, digits, choiceOf(optionsOf(options, READING))));
}

/**
 * Splits `total` in proportion to `weights`, into parts that add up exactly, and are of the total's
 * type: `allocate(1.67, [1, 8.99], 2)` is `[0.17, 1.5]`.
 */
export function allocate<Total extends T.Amount, X extends T.AmountArray>(
  total: Total,
  weights: X,
  digits?: number,
  options?: T.NumberOptions,
): T.Parts<Total, X>;
/** With a rule of digits, or with a `step` such as 0.05, each part is on that grid. */
export function allocate<Total extends T.Amount, X extends T.AmountArray>(
  total: Total,
  weights: X,
  by: Rule | string | T.AllocateOptions,
): T.Parts<Total, X>;
export function allocate(total: unknown, weights: unknown, by?: unknown, last?: unknown): unknown {
  return guarded(() => {
    const [digits, options] =
      typeOf(by) === "Object" && last === undefined ? [undefined, by] : [by, last];
    return allocating(total, weights, digits, optionsOf(options, [...CHOICE, "step"]));
  });
}

/** The digits at which `x` has so many significant `figures`: `places(1.5, 3)` is 2. */
export function places<X extends T.Amounts, By extends number | T.NumberArray>(
  x: X,
  figures: By,
  options?: T.NumberOptions,
): T.Rounded<X, By, number> {
  return guarded(() => perform(PLACES, x, figures, choiceOf(optionsOf(options, CHOICE))));
}

/** Rounds and shows `x`, in no locale: `format(1.005, 2)` is `"1.01"`. */
export function format<X extends T.Amounts, By extends number | T.NumberArray = number>(
  x: X,
  digits: By = 0 as By,
  options?: T.FormatOptions,
): T.Rounded<X, By, string> {
  try {
    const given = optionsOf(options, FORMAT);
    const style = styleOf(given.style, STYLE_FIXED);
    if (typeof x === "number" && isSmallInteger(digits)) {
      return textOfNumber(library(), x, style, digits, choiceOf(given)) as never;
    }
    return perform(texts(style), x, digits, choiceOf(given)) as never;
  } catch (error) {
    throw recovered(error);
  }
}

/** The serial of ISO 8601 text with no offset, such as `"2026-12-25T09:30"`. */
export function parseDate(text: string, system: T.System): number {
  return guarded(() => {
    const [lib, from] = [library(), systemOf(system)];
    return lib.double(lib.c.roundel_parse_date(lib.text(textOf("the date", text)), from, lib.out));
  });
}

/** A serial as ISO 8601 text. */
export function formatDate(serial: number, system: T.System): string {
  return guarded(() => {
    const [lib, from, given] = [library(), systemOf(system), numberOf("the serial", serial)];
    return lib.written((to, size) => lib.c.roundel_format_date(given, from, to, size, lib.more));
  });
}

/** The serial of the same date and time in another system. */
export function convertDate(serial: number, from: T.System, to: T.System): number {
  return guarded(() => {
    const [lib, given] = [library(), numberOf("the serial", serial)];
    return lib.double(lib.c.roundel_convert_date(given, systemOf(from), systemOf(to), lib.out));
  });
}

/**
 * Uses the compiled `roundel/roundel.wasm` in place of the copy in this script, for a host that
 * forbids compiling from bytes.
 */
export function useModule(module: object): void {
  adopt(module);
}
