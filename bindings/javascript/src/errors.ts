/** A failure that the library reports. Arguments of the wrong type are a `TypeError` instead. */
export class RoundelError extends Error {
  override readonly name = "RoundelError";

  /**
   * @param status The `ROUNDEL_ERROR_` number of the C interface.
   * @param index The first element at fault, if the call was given an array and one is.
   */
  constructor(
    readonly status: number,
    message: string,
    readonly index?: number,
  ) {
    super(message + at(index));
  }
}

function at(index: number | undefined): string {
  return index === undefined ? "" : ` (at index ${String(index)})`;
}

/** A character that has no shape, such as a pasted U+200B, shows as its number. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text).replace(
    /\p{Cf}/gu,
    (each) => `<U+${(each.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}>`,
  );
}

/** The same error, blamed on an element. */
export function blamed(error: unknown, index: number): unknown {
  if (error instanceof RoundelError) return new RoundelError(error.status, error.message, index);
  return error instanceof TypeError ? new TypeError(error.message + at(index)) : error;
}

/** The same error, blamed on an item of a list that is an argument. */
export function blamedIn(list: string, error: unknown, index: number): unknown {
  if (error instanceof Error) error.message += ` (in ${list}, at index ${String(index)})`;
  return error;
}

/** The name of a value's type, which holds for an object of another realm too. */
export function typeOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

const ADVICE: Partial<Record<string, string>> = {
  String: "convert it first, with Number(x)",
  BigInt: "Number(x) converts it, and is exact up to 2^53",
  BigInt64Array: "[...x] makes it an array",
  Date: 'a date rounds to a unit, as in round(x, "15m")',
  Array: "round each inner array by itself",
};

/** The error for a `value` that is not what was `wanted`. */
export function mistyped(
  wanted: string,
  value: unknown,
  advice = ADVICE[typeOf(value)],
): TypeError {
  const given = value == null || typeof value === "number" ? String(value) : typeOf(value);
  return new TypeError(`${wanted}, not ${given}${advice ? `: ${advice}` : ""}`);
}
