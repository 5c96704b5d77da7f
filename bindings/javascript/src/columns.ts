// Numbers in and out of their containers: what goes in comes out.

import type { Pointer } from "./abi";
import { blamed, mistyped, typeOf } from "./errors";
import { type Exact, isExact } from "./exact";
import { type Library, library } from "./library";

/** A column goes through the module's memory this many values at a time. */
export const STRETCH = 4096;

/** The typed arrays whose values are all doubles. A Float16Array's are not what was written. */
const TYPED = /^(Float(32|64)|(Int|Uint)\d+(Clamped)?)Array$/;

export interface Column {
  /** With NaN for each gap. They may be the caller's own, and so are never written. */
  readonly values: Float64Array;
  /** The elements of a plain array, whose gaps are null or undefined. */
  readonly items?: readonly unknown[];
  /** Whether any of those is decimal text or a BigInt. */
  readonly hasExact?: boolean;
}

export function isColumn(x: unknown): x is ArrayLike<unknown> {
  return Array.isArray(x) || (ArrayBuffer.isView(x) && TYPED.test(typeOf(x)));
}

/**
 * A float is read as it was written, unless it is to be `exact`. Text and BigInts are taken only if
 * there is a way to `read` them.
 */
export function columnOf(
  name: string,
  x: unknown,
  exact: boolean,
  read?: (name: string, item: Exact) => number,
): Column {
  if (!isColumn(x)) throw mistyped(`${name} must be numbers`, x);
  if (Array.isArray(x)) {
    const values = new Float64Array(x.length);
    let [index, hasExact] = [0, false];
    try {
      for (; index < values.length; index++) {
        const item: unknown = x[index] ?? NaN;
        if (typeof item === "number") values[index] = item;
        else if (read && isExact(item)) [values[index], hasExact] = [read(name, item), true];
        else throw mistyped(`${name} must be numbers`, item);
      }
    } catch (error) {
      throw blamed(error, index);
    }
    return { values, items: x, hasExact };
  }
  const type = typeOf(x);
  if (type === "Float64Array") {
    // A plain view, since a subclass's own constructor would be asked to make each stretch.
    const { buffer, byteOffset, length } = x as Float64Array;
    return { values: length ? new Float64Array(buffer, byteOffset, length) : new Float64Array() };
  }
  const values = new Float64Array(x as ArrayLike<number>);
  if (type === "Float32Array" && !exact) {
    const { c } = library();
    values.forEach((float, index) => (values[index] = c.roundel_widen(float)));
  }
  return { values };
}

/** The `results` for a column, in its kind of container, and with its gaps. */
export function packed({ items }: Column, results: Float64Array): Float64Array | unknown[] {
  if (!items) return results;
  const plain = new Array<unknown>(results.length);
  for (let index = 0; index < plain.length; index++) {
    plain[index] = items[index] == null ? items[index] : results[index];
  }
  return plain;
}

/** Rounds a column by the library's column call. */
export function applyRule(lib: Library, rule: Pointer, column: Column): Float64Array | unknown[] {
  const results = new Float64Array(column.values.length);
  for (let start = 0; start < results.length; start += STRETCH) {
    const stretch = column.values.subarray(start, start + STRETCH);
    const [at, { length }] = [lib.list(stretch), stretch];
    lib.checkColumn(lib.c.roundel_apply_array(at, length, rule, at, lib.more), start, length);
    results.set(lib.doubles(at, length), start);
  }
  return packed(column, results);
}

/**
 * Calls `one` for each value with its own `by`. Either may be a single number, which then serves
 * every row. A gap in either stays a gap, which is NaN among doubles.
 */
export function rowByRow(
  x: Column | Exact | number | null,
  by: Column | number,
  one: (x: Exact | number, by: number) => Exact | number,
  gives: "number" | "string",
): Float64Array | unknown[] {
  const columns = [x, by].filter((each) => typeof each === "object" && each !== null);
  const [{ values, items }, other] = columns as [Column, Column?];
  if (other && other.values.length !== values.length) {
    const lengths = [values, other.values].map(({ length }) => length).join(" and ");
    throw new TypeError(`the two arrays must be equally long, not ${lengths}`);
  }
  const item = (from: Column | Exact | number | null, index: number): unknown =>
    from && typeof from === "object" ? (from.items ?? from.values)[index] : from;
  const typed = !items && gives === "number" && !isExact(x);
  const results = typed ? new Float64Array(values.length) : new Array<unknown>(values.length);
  let index = 0;
  try {
    for (; index < results.length; index++) {
      const [value, size] = [item(x, index), item(by, index)];
      const own = typeof by === "number" ? by : (by.values[index] ?? NaN);
      if (value == null) results[index] = typed ? NaN : value;
      else if (size == null) results[index] = typed ? NaN : size;
      else if (Number.isNaN(own)) results[index] = gives === "number" ? NaN : null;
      else results[index] = one(value as Exact | number, own);
    }
  } catch (error) {
    throw blamed(error, index);
  }
  return results;
}
