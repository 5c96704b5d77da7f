// BigInts in bulk, which the library takes as counts of 64 or 128 bits.

import { ERROR_OVERFLOW, type Pointer } from "./abi";
import { STRETCH } from "./columns";
import { typeOf } from "./errors";
import type { Library } from "./library";

export function isLongs(x: unknown): x is BigInt64Array {
  return ArrayBuffer.isView(x) && typeOf(x) === "BigInt64Array";
}

/** Rounds them by the library's column call. */
export function applyToLongs(lib: Library, rule: Pointer, x: BigInt64Array): BigInt64Array {
  const results = new BigInt64Array(x);
  for (let start = 0; start < results.length; start += STRETCH) {
    const stretch = results.subarray(start, start + STRETCH);
    const [at, { length }] = [lib.room(8 * stretch.length), stretch];
    lib.longs(at, length).set(stretch);
    lib.checkColumn(
      lib.c.roundel_apply_scaled(at, length, 0, rule, 0, at, lib.more),
      start,
      length,
    );
    stretch.set(lib.longs(at, length));
  }
  return results;
}

/** A BigInt64Array would let a result wrap. */
export function asLongs(lib: Library, results: bigint[]): BigInt64Array {
  const longs = new BigInt64Array(results);
  const misfit = results.findIndex((result, index) => result !== longs[index]);
  if (misfit >= 0) throw lib.error(ERROR_OVERFLOW, misfit);
  return longs;
}

export function splitWhole(
  lib: Library,
  rule: Pointer,
  total: bigint,
  weights: bigint[],
): bigint[] {
  const [all, half] = [[total, ...weights], BigInt(64)];
  if (all.some((count) => BigInt.asIntN(128, count) !== count)) throw lib.error(ERROR_OVERFLOW);
  const [at, { length }] = [lib.room(16 * all.length), weights];
  lib.longs(at, 2 * all.length).set(all.flatMap((count) => [count, count >> half]));
  const status = lib.c.roundel_allocate_scaled128(at, 0, at + 16, length, rule, at + 16, lib.more);
  lib.checkColumn(status, 0, length);
  const halves = lib.longs(at + 16, 2 * length);
  return weights.map((_, index) => {
    const [low = half, high = half] = halves.subarray(2 * index);
    return (high << half) + BigInt.asUintN(64, low);
  });
}
