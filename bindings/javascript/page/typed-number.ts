// A number as people type or paste it, or two with an operator between them.

import { quoted } from "../src/errors";

export type Operator = "+" | "-" | "*" | "/";

export interface TypedNumber {
  readonly x: number;
  readonly operands: readonly number[];
  readonly operator: Operator | undefined;
  /** A lone number as the library reads one, with all of its digits. */
  readonly plain: string | undefined;
  /** Whether a comma, a currency or the like had to be understood. */
  readonly isRewritten: boolean;
}

/** An operator follows the end of a number. A sign does not, nor does an exponent's. */
const OPERATOR = /(?<=[\d.,%\p{Sc}]\s*)(?<!^\s*[+-]?\p{Sc}\s*|[-+*/]\s*\p{Sc}\s*)([-+*/])/u;
const OPERAND =
  /^([+-]?)\s*(?:\p{Sc}\s*([+-]?))?([\d.,](?:[\d.,'’\s]*[\d.,])?)(?:e([+-]?\d+))?\s*(?:(%)|\p{Sc})?$/iu;

export function parseNumber(text: string): TypedNumber {
  const signs = text.replace(/[−–]/g, "-").replace(/×/g, "*").replace(/÷/g, "/");
  const parts = signs.replace(/^\s*=/, "").split(OPERATOR);
  const [first = "", operator, second] = parts.map((part) => part.trim()) as [
    string?,
    Operator?,
    string?,
  ];
  if (!first) throw new Error("Type a number, such as 39.285.");
  if (parts.length > 3) throw new Error("The page takes one operator, as in 12.7 * 0.35.");
  if (second === "") throw new Error(`Type a number after the ${String(operator)}.`);
  if (second?.endsWith("%") && /[+-]/.test(operator ?? "") && !first.endsWith("%")) {
    throw new Error(`${quoted(second)} of what? For a share of the first number, multiply by it.`);
  }
  const typed = second === undefined ? [first] : [first, second];
  const plain = typed.map(plainNumber);
  const operands = plain.map(Number);
  const [a = NaN, b = 0] = operands;
  if (operator === "/" && b === 0) throw new Error("A number cannot be divided by zero.");
  const x = operator ? { "+": a + b, "-": a - b, "*": a * b, "/": a / b }[operator] : a;
  if (![a, b, x].every(Number.isFinite))
    throw new Error(`${quoted(text)} is too large for a double.`);
  return {
    x,
    operands,
    operator,
    plain: operator ? undefined : plain[0],
    isRewritten: plain.join() !== typed.join().toLowerCase(),
  };
}

/** As source text, in which `literal` writes each number. */
export function sourceOf(typed: TypedNumber, literal: (x: number) => string): string {
  return typed.operands.map(literal).join(` ${typed.operator ?? ""} `);
}

function plainNumber(text: string): string {
  const [, sign = "", laterSign = "", digits = "", exponent, percent] = OPERAND.exec(text) ?? [];
  if (!/\d/.test(digits) || (sign && laterSign)) throw new Error(whyNotANumber(text));
  if (text.includes("¢"))
    throw new Error(`${quoted(text)} may count cents or dollars: leave out the ¢.`);
  const power = percent ? String(Number(exponent ?? 0) - 2) : exponent;
  return sign + laterSign + withoutSeparators(digits) + (power === undefined ? "" : `e${power}`);
}

function whyNotANumber(text: string): string {
  if (/[()]/.test(text)) return "The page takes no brackets. For a negative number, type a minus.";
  return `${quoted(text)} is not a number. Type one such as 39.285, or a product such as 34.90 * 0.15.`;
}

function withoutSeparators(digits: string): string {
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const [whole, decimal] = [digits.replace(",", ""), digits.replace(",", ".")];
    throw new Error(
      `The comma in ${digits} may mark thousands or decimals: type ${whole} or ${decimal}.`,
    );
  }
  // The last point or comma marks the decimals, unless there is another like it.
  const [, whole = digits, decimals] =
    /^([^.]*)\.(\d*)$/.exec(digits) ?? /^([^,]*),(\d*)$/.exec(digits) ?? [];
  // Groups have three digits, or in India two before the last.
  if (!/^\d*$|^[1-9]\d{0,2}(\D)(?:\d{2,3}\1)*\d{3}$/.test(whole)) {
    throw new Error(`The separators in ${digits} mark neither thousands nor decimals.`);
  }
  return whole.replace(/\D/g, "") + (decimals === undefined ? "" : `.${decimals}`);
}
