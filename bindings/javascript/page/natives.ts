// What JavaScript's own ways of rounding give for the same step and mode, and why that differs.

import { apply, format, toMultiple } from "../src";
import { withClause } from "./clauses";

/** `Intl`'s modes, which are Roundel's words too, and the function of `Math` for each. */
const MODES = {
  halfExpand: undefined,
  halfEven: undefined,
  halfTrunc: undefined,
  halfCeil: "round",
  halfFloor: undefined,
  floor: "floor",
  ceil: "ceil",
  trunc: "trunc",
  expand: undefined,
} as const;
type Mode = keyof typeof MODES;

/** A mode has several spellings, so it is known by what it does. */
function modeOf(rule: string): Mode | undefined {
  const results = (mode: string): string =>
    String(apply([-2.6, -2.5, -2.4, 2.4, 2.5, 2.6, 3.5], `0 digits, ${mode}`));
  const own = results(withClause(rule, "floor").replaced ?? "nearest");
  return (Object.keys(MODES) as Mode[]).find((mode) => results(mode) === own);
}

interface Way {
  readonly call: string;
  readonly gives: string;
  readonly why: string;
}

/** `point` is any point of the grid, and `step` is the distance to the next. */
export function nativeSentence(
  x: number,
  result: number,
  rule: string,
  point: number,
  step: number,
): string | undefined {
  const mode = modeOf(rule);
  // JavaScript has no origins.
  if (!mode || !step || toMultiple(point, step) !== point) return undefined;
  const all = ways(x, step, mode);
  const wrong = all.find(({ gives }) => Number(gives) !== result);
  if (wrong) return `JavaScript's ${wrong.call} gives ${wrong.gives}, because ${wrong.why}.`;
  return all[0] && `JavaScript's ${all[0].call} gives the same.`;
}

function ways(x: number, step: number, mode: Mode): Way[] {
  const found: Way[] = [];
  const digits = Math.abs(Number(/^1e(-\d+|\+0)$/.exec(step.toExponential())?.[1]));
  const isDigits = digits <= 20 && Math.abs(x) < 1e21;
  if (isDigits && mode === "halfExpand") {
    const binary = format(x, digits + 18, { mode: "toward_zero", reading: "exact" });
    const why = `it rounds the binary value, which starts ${binary}`;
    found.push({ call: `x.toFixed(${String(digits)})`, gives: x.toFixed(digits), why });
  }

  const name = mode === "halfExpand" && x >= 0 ? "round" : MODES[mode];
  if (name) {
    const power = 10 ** digits;
    const [by, scaled] = isDigits ? [String(power), x * power] : [String(step), x / step];
    const [forth, back] = isDigits ? ["*", "/"] : ["/", "*"];
    const isWhole = step === 1;
    const inner = isWhole ? "x" : `x ${forth} ${by}`;
    found.push({
      call: `Math.${name}(${inner})${isWhole ? "" : ` ${back} ${by}`}`,
      gives: String(isDigits ? Math[name](scaled) / power : Math[name](scaled) * step),
      why: `it computes in binary, where ${inner} is ${String(scaled)}`,
    });
  } else if (isDigits) {
    const options = { maximumFractionDigits: digits, roundingMode: mode, useGrouping: false };
    found.push({
      call: `Intl.NumberFormat, with the roundingMode "${mode}",`,
      gives: new Intl.NumberFormat("en", options).format(x),
      why: `it reads every digit of ${String(x)} as written`,
    });
  }
  return found;
}
