// Rounding an array so that it adds up: to its own total, or to one that is given.

import {
  ERROR_TOO_MANY_DIGITS,
  PROPERTY_DECIMALS,
  type Pointer,
  READING_EXACT,
  STYLE_FIXED,
  type Status,
} from "./abi";
import { type Options, integerOf } from "./arguments";
import { type Column, columnOf, isColumn, packed } from "./columns";
import { asLongs, isLongs, splitWhole } from "./counts";
import { mistyped } from "./errors";
import { decimalsOf, doubleOf, inTypeOf, isExact, roundedText } from "./exact";
import { type Library, library } from "./library";
import {
  type Choice,
  DIGITS,
  type Rounding,
  byOwnRule,
  choiceFor,
  choiceOf,
  multiples,
  textOfNumber,
} from "./numbers";
import { parsed } from "./parsed";
import { isRule, ruleText } from "./rule";

/** Runs a column call in place, on the whole of a column. */
function whole(
  lib: Library,
  { values }: Column,
  call: (at: Pointer, length: number) => Status,
): Float64Array {
  const [at, { length }] = [lib.list(values), values];
  lib.checkColumn(call(at, length), 0, length);
  return lib.doubles(at, length).slice();
}

/** The parts in the column's container, each in the type of what `like` gives for its place. */
function typed(
  lib: Library,
  column: Column,
  parts: Float64Array,
  rule: Pointer,
  like: (index: number) => unknown,
): unknown[] {
  // The library sees to it that each part is its double's written value.
  const [decimals, asWritten] = [decimalsOf(lib, rule), choiceOf({})];
  return Array.from(packed(column, parts), (part: unknown, index) => {
    const model = like(index);
    return isExact(model) && Number.isFinite(part)
      ? inTypeOf(model, textOfNumber(lib, part as number, STYLE_FIXED, decimals, asWritten))
      : part;
  });
}

export function keepingSum(x: unknown, digits: unknown, choice: Choice): unknown {
  const places = integerOf("the digits", digits);
  if (!isColumn(x)) throw mistyped("keepSum takes an array of numbers", x);
  const column = columnOf("the values", x, choice.reading === READING_EXACT, doubleOf);
  const lib = library();
  const parts = whole(lib, column, (at, length) =>
    lib.c.roundel_keep_sum(at, length, places, choice.reading, at, lib.more),
  );
  if (!column.hasExact) return packed(column, parts);
  return typed(lib, column, parts, DIGITS.rule(lib, places, choice), (at) => x[at]);
}

export function allocating(
  total: unknown,
  weights: unknown,
  digits: unknown,
  options: Options,
): unknown {
  const { step } = options;
  if (isRule(digits)) {
    if ([step, options.mode, options.reading].some((option) => option !== undefined)) {
      throw new TypeError("a rule has its own step, mode and reading: put them in its text");
    }
    const text = ruleText(digits);
    const work = byOwnRule((lib) => parsed(lib, text).address);
    return split(total, weights, work, 0, choiceFor(parsed(library(), text)));
  }
  if (step !== undefined && digits !== undefined) {
    throw new TypeError("allocate takes digits or a step, and not both");
  }
  const [choice, work] = [choiceOf(options), step === undefined ? DIGITS : multiples(0)];
  const size = work.check(work.by, step === undefined ? (digits === undefined ? 0 : digits) : step);
  return split(total, weights, work, size, choice);
}

function split(
  total: unknown,
  weights: unknown,
  work: Rounding,
  size: number,
  choice: Choice,
): unknown {
  const lib = library();
  if (isLongs(weights)) {
    const parts = split(total, Array.from(weights), work, size, choice);
    return typeof total === "bigint" ? asLongs(lib, parts as bigint[]) : parts;
  }
  const isWhole = (x: unknown): boolean =>
    x == null || typeof x === "bigint" || Number.isSafeInteger(x);
  if (typeof total === "bigint" && isColumn(weights) && Array.from(weights).every(isWhole)) {
    const [items, own] = [Array.from(weights) as (bigint | null)[], work.rule(lib, size, choice)];
    if (lib.integer(lib.c.roundel_rule_property(own, PROPERTY_DECIMALS, lib.out)) === 0) {
      const parts = splitWhole(
        lib,
        own,
        total,
        items.map((item) => BigInt(item ?? 0)),
      );
      return items.map((item, index) => (item == null ? item : parts[index]));
    }
  }
  const column = columnOf("the weights", weights, choice.reading === READING_EXACT, doubleOf);
  const rule = work.rule(lib, size, choice);
  // An exact total may be too long for a double until it is rounded.
  const amount = doubleOf("the total", isExact(total) ? roundedText(lib, total, rule) : total);
  // The reading `auto` would take a 16th digit for noise.
  if (isExact(total) && lib.double(lib.c.roundel_apply(amount, rule, lib.out)) !== amount) {
    throw lib.error(ERROR_TOO_MANY_DIGITS);
  }
  const parts = whole(lib, column, (at, length) =>
    lib.c.roundel_allocate(amount, at, length, rule, at, lib.more),
  );
  return isExact(total) ? typed(lib, column, parts, rule, () => total) : packed(column, parts);
}
