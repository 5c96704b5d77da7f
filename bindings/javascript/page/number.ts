// The answer for a number.

import { apply } from "../src";
import { doubleOf } from "../src/exact";
import { type Answer, attempt } from "./answer";
import { type Call, callsOfDouble, callsOfText } from "./calls";
import { nativeSentence } from "./natives";
import { neighbours, stepOf } from "./neighbours";
import { type TypedNumber, parseNumber, sourceOf } from "./typed-number";

const TOO_LONG =
  "Excel keeps only 15 digits of a typed number, so no formula there holds this one.";

/** `sheetsLack` is why no worksheet takes the rule, if none does. */
export function numberAnswer(text: string, rule: string, sheetsLack?: Call): Answer {
  const typed = parseNumber(text);
  const { x, plain } = typed;
  const isLong = plain !== undefined && attempt(() => doubleOf("", plain)) === undefined;
  const notes = typed.isRewritten ? [`Taken as ${isLong ? plain : sourceOf(typed, String)}.`] : [];
  if (isLong) return long(plain, rule, notes);

  const rounded = apply(x, rule);
  const picture = neighbours(String(x), String(rounded), rule);
  const result = picture?.result ?? String(rounded);
  const written = attempt(() => apply(x, `${rule}, written`)) ?? rounded;
  if (written !== rounded && plain) {
    const other = String(written);
    notes.push(`The rule takes the last digits for noise. To get ${other}, add “written” to it.`);
  }
  return {
    result,
    native: picture && nativeSentence(x, rounded, rule, Number(picture.axis[0]), stepOf(picture)),
    notes,
    picture,
    calls: callsOfDouble((number) => sourceOf(typed, number), rule, {
      result,
      worksheet: sheetsLack ?? inWorksheet(typed),
    }),
  };
}

function long(text: string, rule: string, notes: readonly string[]): Answer {
  const result = apply(text, rule);
  return {
    result,
    notes: [...notes, "No double holds this number, so it is rounded as decimal text."],
    picture: neighbours(text, result, rule),
    calls: callsOfText(text, rule, {
      result,
      imports: "from decimal import Decimal\n",
      python: `Decimal("${text}")`,
      worksheet: { cannot: TOO_LONG },
    }),
  };
}

function inWorksheet(typed: TypedNumber): Call {
  const { x, operands, operator } = typed;
  const sizes = operands.map(Math.abs);
  if (sizes.some((size) => Number(size.toPrecision(15)) !== size)) return { cannot: TOO_LONG };
  if ([...sizes, Math.abs(x)].some((size) => size !== 0 && (size < 1e-307 || size >= 1e308))) {
    return { cannot: "A worksheet holds no number of this size." };
  }
  if (/[+-]/.test(operator ?? "") && x !== 0 && Math.abs(x) < 1e-14 * Math.max(...sizes)) {
    return {
      cannot:
        "A worksheet makes the difference of two nearly equal numbers 0, before Roundel sees it.",
    };
  }
  return sourceOf(typed, String);
}
