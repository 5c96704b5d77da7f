// The call that gives a number's answer, in each host.

import type { Mode, Reading } from "../src";
import type { Call, Host } from "./lesson";
import { type TypedNumber, sourceOf } from "./typed-number";

export const GRID_NAMES = ["digits", "significant", "multiple"] as const;
export type Grid = (typeof GRID_NAMES)[number];

/** Whole numbers would divide as integers in C, and add without error in Python. */
function float(n: number): string {
  return (Object.is(n, -0) ? "-0" : String(n)).replace(/^-?\d+$/, "$&.0");
}

/** With no exponent, DuckDB would take a DECIMAL. */
function sqlDouble(n: number): string {
  return String(n).replace(/^[^e]*$/, "$&e0");
}

export function numberCalls(
  x: TypedNumber,
  grid: Grid,
  size: TypedNumber,
  mode: Mode,
  reading: Reading,
): Record<Host, Call> {
  const both = (literal: (n: number) => string, separator = ", "): string =>
    sourceOf(x, literal) +
    separator +
    (grid === "multiple" ? sourceOf(size, literal) : String(size.x));
  const given = Object.entries({ mode, reading }).filter(
    ([, word]) => !["half_away", "written"].includes(word),
  );
  const options = given.map(([name, word]) => `${name}: "${word}"`).join(", ");
  const keywords = given.map(([name, word]) => `, ${name}="${word}"`).join("");
  const [js, python, sql] = {
    digits: ["round", "round", "round"],
    significant: ["toSignificant", "to_significant", "significant"],
    multiple: ["toMultiple", "to_multiple", "multiple"],
  }[grid] as [string, string, string];
  const cannot = whyNotInASheet(x) ?? whyNotInASheet(size);
  return {
    JavaScript: `import { ${js} } from "roundel";\n\n${js}(${both(String)}${options && `, { ${options} }`});`,
    Python: `import roundel\n\nroundel.${python}(${both(float)}${keywords})`,
    C:
      `double out;\nroundel_status status = roundel_to_${grid}(${both(float)},\n` +
      `    ROUNDEL_MODE_${mode.toUpperCase()}, ROUNDEL_READING_${reading.toUpperCase()}, &out);`,
    SQL:
      "-- An exponent makes each number a double.\n" +
      `SELECT roundel_${sql}(${both(sqlDouble)}, '${mode}', '${reading}');`,
    Worksheet: cannot
      ? { cannot }
      : `=ROUNDEL.${grid.toUpperCase()}(${both(String, "; ")}; "${mode.replace(/_/g, " ")}"; "${reading}")`,
  };
}

function whyNotInASheet({ x, operands, operator }: TypedNumber): string | undefined {
  const sizes = operands.map(Math.abs);
  if (sizes.some((size) => Number(size.toPrecision(15)) !== size)) {
    return "Excel keeps only 15 digits of a typed number, so no formula there holds this one.";
  }
  if ([...sizes, Math.abs(x)].some((size) => size !== 0 && (size < 1e-307 || size >= 1e308))) {
    return "A worksheet holds no number of this size.";
  }
  if (/[+-]/.test(operator ?? "") && x !== 0 && Math.abs(x) < 1e-14 * Math.max(...sizes)) {
    return "A worksheet makes the difference of two nearly equal numbers 0, before Roundel sees it.";
  }
  return undefined;
}
