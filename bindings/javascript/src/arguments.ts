// Checking what a caller gives. Words are the library's to read.

import { mistyped, typeOf } from "./errors";
import { library } from "./library";

export type Options = Readonly<Partial<Record<string, unknown>>>;

const NONE: Options = {};

/** The options, if each is among those `known`. One that is undefined counts as left out. */
export function optionsOf(given: unknown, known: readonly string[]): Options {
  if (given === undefined) return NONE;
  if (!given || ((given as Options).constructor !== Object && typeOf(given) !== "Object")) {
    throw mistyped("the options must be an object", given, `write { ${known.join(", ")} }`);
  }
  const options = given as Options;
  for (const name in options) {
    if (!isAmong(name, known) && options[name] !== undefined) {
      throw new TypeError(
        `"${name}" is not an option of this call, which takes ${known.join(", ")}`,
      );
    }
  }
  return options;
}

/** Unlike `includes`, this is compiled into its caller. */
function isAmong(name: string, known: readonly string[]): boolean {
  return known.some((each) => each === name);
}

/** Systems such as 1904 are often written without quotes. */
export function systemName(given: unknown): string {
  return textOf("the system", typeof given === "number" ? String(given) : given);
}

export function textOf(name: string, given: unknown): string {
  if (typeof given !== "string") throw mistyped(`${name} must be text`, given, "");
  return given;
}

export function numberOf(name: string, given: unknown): number {
  if (typeof given !== "number") throw mistyped(`${name} must be a number`, given);
  return given;
}

/** Beyond 32 bits, the nearest that fits gives the same result, or the same error. */
export function integerOf(name: string, given: unknown): number {
  if (!Number.isInteger(given)) throw mistyped(`${name} must be a whole number`, given);
  return Math.min(Math.max(given as number, -(2 ** 31)), 2 ** 31 - 1);
}

/** A reader of one kind of word, which gives the number of its constant. */
function words(
  kind: "mode" | "reading" | "style" | "direction" | "system",
): (given: unknown, otherwise?: number) => number {
  const known = new Map<unknown, number>();
  // A loop gives the same word each time, and comparing it is quicker than looking it up.
  let last: { given: unknown; number: number } | undefined;
  const read = (given: unknown): number => {
    let number = known.get(given);
    if (number === undefined) {
      const text = kind === "system" ? systemName(given) : textOf(`the ${kind}`, given);
      const lib = library();
      number = lib.integer(lib.c[`roundel_parse_${kind}`](lib.text(text), lib.out), text);
      if (known.size < 100) known.set(given, number);
    }
    last = { given, number };
    return number;
  };
  return (given, otherwise) => {
    if (given === undefined && otherwise !== undefined) return otherwise;
    return last && given === last.given ? last.number : read(given);
  };
}

export const modeOf = words("mode");
export const readingOf = words("reading");
export const styleOf = words("style");
export const directionOf = words("direction");
export const systemOf = words("system");
