// Numbers that are not doubles: decimal text and BigInts. The library reads and rounds both as text.

import type { Pointer } from "./abi";
import { numberOf } from "./arguments";
import { quoted } from "./errors";
import { type Library, library } from "./library";

export type Exact = string | bigint;

export function isExact(x: unknown): x is Exact {
  return typeof x === "string" || typeof x === "bigint";
}

/** A number, or the double that is written as an exact one. */
export function doubleOf(name: string, x: unknown): number {
  if (!isExact(x)) return numberOf(name, x);
  const [lib, text] = [library(), String(x)];
  return lib.double(lib.c.roundel_parse_number(lib.text(text), lib.out), text);
}

export function roundedText(lib: Library, x: Exact | number, rule: Pointer): string {
  const text = String(x);
  return lib.written(
    (buffer, capacity) =>
      lib.c.roundel_apply_text(lib.text(text), rule, buffer, capacity, lib.more),
    text,
  );
}

/** The library's text, in the type of `like`. */
export function inTypeOf(like: Exact, text: string): Exact {
  if (typeof like === "string") return text;
  if (/\.0*[1-9]/.test(text)) {
    throw new TypeError(`a BigInt cannot hold the result ${quoted(text)}: give String(x)`);
  }
  return BigInt(text.replace(/\..*/, ""));
}

/** How many decimals the text of a result has. */
export function decimalsOf(lib: Library, rule: Pointer): number {
  return Math.max(roundedText(lib, 0, rule).length - "0.".length, 0);
}
