// A number between its neighbours, under each reading.

import type { Mode, NumberOptions, Reading } from "../src";
import { format, places, round, toMultiple, toSignificant } from "../src";
import { type Lesson, NO_NATIVE, type Native, type Row, apart } from "./lesson";
import { type Grid, numberCalls } from "./number-calls";
import { type TypedNumber, parseNumber, sourceOf } from "./typed-number";

const MEANINGS: Record<Reading, string> = {
  written: "Its shortest digits, as typed or printed. The default.",
  exact: "Its binary value, as toFixed and printf take it.",
  sheet: "Its first 15 digits. For products.",
  noisy: "Snapped, if a millionth of a step off. For differences.",
};

const GRIDS: Record<Grid, (x: number, size: number, options: NumberOptions) => number> = {
  digits: (x, digits, options) => round(x, digits, options),
  significant: toSignificant,
  multiple: toMultiple,
};

function suggested({ operator, operands: [a = 0, b = 0] }: TypedNumber): Lesson["suggested"] {
  if (!operator) return { name: "written", why: "which suits a typed number" };
  if (operator === "*" || operator === "/") {
    return { name: "sheet", why: `which suits a ${operator === "*" ? "product" : "quotient"}` };
  }
  return (operator === "-" ? a * b : -a * b) > 0
    ? { name: "noisy", why: "which suits a difference" }
    : { name: "sheet", why: "which suits a short sum" };
}

export function numberLesson(text: string, grid: Grid, sizeText: string, mode: Mode): Lesson {
  const typed = parseNumber(text, "a number");
  const typedSize = parseNumber(sizeText, "what to round to");
  const [{ x }, size] = [typed, typedSize.x];
  const on = (value: number, mode: Mode, reading: Reading = "written"): number =>
    GRIDS[grid](value, size, { mode, reading });
  /** With the grid's trailing zeros, as in 20.00. */
  const shown = (point: number): string => {
    const decimals =
      grid === "digits" ? size : grid === "multiple" ? typedSize.decimals : places(point, size);
    const text =
      decimals > 0 && decimals <= 20 && Math.abs(point) < 1e21 && format(point, decimals);
    return text && Number(text) === point ? text : String(point);
  };

  // The binary value's neighbours. Every reading is between them too, or on one.
  const [lo, ceiling] = [
    on(on(x, "floor", "exact"), "half_away"),
    on(on(x, "ceil", "exact"), "half_away"),
  ];
  const hi =
    ceiling > lo ? ceiling : on(lo + Math.max(Math.abs(lo) * 2e-16, Number.MIN_VALUE), "ceil");
  const tie = toSignificant(lo / 2 + hi / 2, 15);
  const placeOf = (value: number): number =>
    Math.min(Math.max((value - lo) / (hi - lo) || 0, 0), 1);

  const rows = (Object.keys(MEANINGS) as Reading[]).map((reading): Row => {
    const [down, up, halfDown, halfUp] = (
      ["floor", "ceil", "half_floor", "half_ceil"] as const
    ).map((each) => on(x, each, reading)) as [number, number, number, number];
    const [isPoint, isTie] = [down === up, halfDown !== halfUp];
    const side = halfUp === down ? 0 : 0.5;
    const sheet = toSignificant(x, Math.abs(x) < 1e15 ? 15 : 17, { reading: "sheet" });
    const noisy = isPoint ? down : isTie ? tie : sheet;
    const taken = { written: x, exact: binary(x), sheet, noisy }[reading];
    const answer = on(x, mode, reading);
    return {
      name: reading,
      meaning: MEANINGS[reading],
      taken: "read as " + String(taken) + (isPoint ? ", a point" : isTie ? ", a tie" : ""),
      from: isPoint ? placeOf(down) : isTie ? 0.5 : apart(placeOf(x), side, side + 0.5),
      to: placeOf(answer),
      answer: shown(answer),
      natives: natives(x, grid, size, mode, answer),
      calls: numberCalls(typed, grid, typedSize, mode, reading),
    };
  });
  return {
    text:
      "A computer holds only a binary fraction near your number. The reading says which decimal " +
      "that stands for (the dot), and the mode moves it to the grid (the ring). Tiny gaps are widened.",
    notes: [typed, typedSize]
      .filter(({ isRewritten }) => isRewritten)
      .map((each) => `Taken as ${sourceOf(each, String)}.`),
    axis: [shown(lo), String(tie), shown(hi)],
    rows,
    suggested: suggested(typed),
  };
}

/** Its first 21 digits. */
function binary(x: number): string {
  const plain = x === 0 || (Math.abs(x) >= 1e-7 && Math.abs(x) < 1e21);
  const [digits, style] = plain ? ([places(x, 21), "fixed"] as const) : ([21, "exponent"] as const);
  const [cut, raised] = (["toward_zero", "away"] as const).map((mode) =>
    format(x, digits, { mode, reading: "exact", style }),
  ) as [string, string];
  return cut === raised
    ? cut.replace(/\.0+(?=e|$)|(\.\d*?)0+(?=e|$)/, "$1")
    : cut.replace(/(?=e)|$/, "…");
}

/** The function of `Math` that has this mode for a number of this sign, if one has. */
function mathFunction(
  mode: Mode,
  isNegative: boolean,
): "floor" | "ceil" | "trunc" | "round" | undefined {
  if (mode === "floor" || mode === "ceil") return mode;
  if (mode === "toward_zero") return "trunc";
  if (mode === "away") return isNegative ? "floor" : "ceil";
  const tiesUp = ["half_ceil", isNegative ? "half_toward_zero" : "half_away"];
  return tiesUp.includes(mode) ? "round" : undefined;
}

/** The usual ways to round to the same grid in the same mode. */
function natives(x: number, grid: Grid, size: number, mode: Mode, right: number): Native[] {
  const [name, by] = [mathFunction(mode, x < 0), String(size)];
  const ways: [string, number][] = [];
  if (name && grid === "multiple") {
    const step = Math.abs(size);
    ways.push([`Math.${name}(x / ${String(step)}) * ${String(step)}`, Math[name](x / step) * step]);
  } else if (name) {
    const digits = grid === "digits" ? size : places(x, size, { mode: "toward_zero" });
    const power = Number(`1e${String(digits)}`);
    const way = `Math.${name}(x * ${String(power)}) / ${String(power)}`;
    ways.push([way, Math[name](x * power) / power]);
  }
  if (mode === "half_away" && size >= 0 && size <= 100) {
    if (grid === "digits") ways.push([`+x.toFixed(${by})`, +x.toFixed(size)]);
    if (grid === "significant") ways.push([`+x.toPrecision(${by})`, +x.toPrecision(size)]);
  }
  if (!ways.length) return [NO_NATIVE];
  return ways.map(([way, answer]) => ({ way, answer: String(answer), agrees: answer === right }));
}
