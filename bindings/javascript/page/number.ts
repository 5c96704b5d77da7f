import type { Mode, NumberOptions, Reading } from "../src";
import { format, places, round, toMultiple, toSignificant } from "../src";
import { type Host, type Lesson, type Row, apart } from "./lesson";

const NUMBER = String.raw`\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*`;
const SUM = new RegExp(`^${NUMBER}(?:([-+*/])${NUMBER})?$`, "i");

const MEANINGS: Record<Reading, string> = {
  written: "Its shortest digits, as typed or printed. The default.",
  exact: "Its binary value, as toFixed and printf take it.",
  sheet: "Its first 15 digits. For products.",
  noisy: "Snapped, if a millionth of a step off. For differences.",
};

export type Grid = "digits" | "significant" | "multiple";

const GRIDS: Record<Grid, (x: number, size: number, options: NumberOptions) => number> = {
  digits: (x, digits, options) => round(x, digits, options),
  significant: toSignificant,
  multiple: toMultiple,
};

interface Typed {
  readonly x: number;
  /** The same sum, as a host's source text. */
  source(literal: (x: number) => string): string;
}

function parse(text: string, wanted: string): Typed {
  const signs = text.replace(/[−–]/g, "-").replace(/×/g, "*").replace(/÷/g, "/");
  const [, first, operator, second] = SUM.exec(signs) ?? [];
  const [a, b] = [Number(first), Number(second ?? 0)];
  const x = { "": a, "+": a + b, "-": a - b, "*": a * b, "/": a / b }[operator ?? ""] ?? NaN;
  if (![a, b, x].every(Number.isFinite)) throw new Error(`“${text}” is not ${wanted}.`);
  return {
    x,
    source: (literal) => (operator ? `${literal(a)} ${operator} ${literal(b)}` : literal(a)),
  };
}

export function numberLesson(text: string, grid: Grid, sizeText: string, mode: Mode): Lesson {
  const typed = parse(text, "a finite number, or two with +, -, * or / between them");
  const typedSize = parse(sizeText, "a number");
  const [{ x }, size] = [typed, typedSize.x];
  const on = (value: number, mode: Mode, reading: Reading = "written"): number =>
    GRIDS[grid](value, size, { mode, reading });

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
      answer: String(answer),
      calls: calls(typed, grid, typedSize, mode, reading),
    };
  });
  return {
    text:
      "A computer holds only a binary fraction near your number. The reading says which decimal " +
      "that stands for (the dot), and the mode moves it to the grid (the ring). Tiny gaps are widened.",
    axis: [String(lo), String(tie), String(hi)],
    rows,
    natives: natives(x, grid, size, mode),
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

function natives(x: number, grid: Grid, size: number, mode: Mode): [string, string][] {
  const directed: Partial<Record<Mode, "floor" | "ceil" | "trunc">> = {
    floor: "floor",
    ceil: "ceil",
    toward_zero: "trunc",
  };
  const name = directed[mode] ?? "round";
  const [by, power] = [String(size), Number(`1e${String(size)}`)];
  const ways: [string, number | string][] = [];
  if (grid === "multiple")
    ways.push([`Math.${name}(x / ${by}) * ${by}`, Math[name](x / size) * size]);
  if (grid === "significant" && size <= 100)
    ways.push([`+x.toPrecision(${by})`, +x.toPrecision(size)]);
  if (grid === "digits") {
    ways.push([
      `Math.${name}(x * ${String(power)}) / ${String(power)}`,
      Math[name](x * power) / power,
    ]);
    if (name === "round" && size >= 0 && size <= 100)
      ways.push([`+x.toFixed(${by})`, +x.toFixed(size)]);
  }
  return ways.map(([way, answer]) => [way, String(answer)]);
}

function calls(
  x: Typed,
  grid: Grid,
  size: Typed,
  mode: Mode,
  reading: Reading,
): Record<Host, string> {
  // Whole numbers would divide as integers in C, and add without error in Python.
  const float = (n: number): string => String(n).replace(/^-?\d+$/, "$&.0");
  const by = (literal: (n: number) => string): string =>
    grid === "multiple" ? size.source(literal) : String(size.x);
  const given = Object.entries({ mode, reading }).filter(
    ([, word]) => !["half_away", "written"].includes(word),
  );
  const options = given.map(([name, word]) => `${name}: "${word}"`).join(", ");
  const keywords = given.map(([name, word]) => `, ${name}="${word}"`).join("");
  const [js, python] = {
    digits: ["round", "round"],
    significant: ["toSignificant", "to_significant"],
    multiple: ["toMultiple", "to_multiple"],
  }[grid] as [string, string];
  return {
    JavaScript: `import { ${js} } from "roundel";\n\n${js}(${x.source(String)}, ${by(String)}${options && `, { ${options} }`});`,
    Python: `import roundel\n\nroundel.${python}(${x.source(float)}, ${by(float)}${keywords})`,
    C:
      `double out;\nroundel_status status = roundel_to_${grid}(${x.source(float)}, ${by(float)},\n` +
      `    ROUNDEL_MODE_${mode.toUpperCase()}, ROUNDEL_READING_${reading.toUpperCase()}, &out);`,
    Worksheet: `=ROUNDEL.${grid.toUpperCase()}(${x.source(String)}; ${by(String)}; "${mode.replace(/_/g, " ")}"; "${reading}")`,
  };
}
