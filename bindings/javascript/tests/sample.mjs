// Makes the calls that the native library was given, and compares the bits of their results.

import * as roundel from "roundel";

import { same, status } from "./assert.mjs";

/** Arrays come as base 64, so that every bit survives. */
function revived(value, Temporal) {
  if (Array.isArray(value)) return value.map((each) => revived(each, Temporal));
  if (typeof value !== "object" || value === null) return value;
  if (!value.as) {
    return Object.fromEntries(
      Object.entries(value).map(([name, each]) => [name, revived(each, Temporal)]),
    );
  }
  const { buffer } = Uint8Array.from(atob(value.bytes), (letter) => letter.charCodeAt(0));
  if (value.as === "floats") return new Float32Array(buffer);
  if (value.as === "doubles") return new Float64Array(buffer);
  const make = { dates: (ms) => new Date(Number(ms)), instants: (ns) => new Temporal.Instant(ns) }[
    value.as
  ];
  return Array.from(new BigInt64Array(buffer), (ticks) =>
    ticks === -(2n ** 63n) ? NaN : make(ticks),
  );
}

const plain = (x) => (x instanceof Date ? +x : (x.epochNanoseconds ?? x));

function agree(actual, expected, context) {
  if (!Object.is(plain(actual), plain(expected))) same(actual, expected, context());
}

function replay({ name, x, by, options, results, failure }) {
  const call = (...given) => roundel[name](...given, options);
  const context = (index) => () => `${name}(${x[index]}, ${by}, ${JSON.stringify(options)})`;
  if (failure) {
    status(() => call(x, by), ...failure);
  } else {
    const column = call(x, by);
    same(column.length, results.length);
    results.forEach((result, index) => agree(column[index], result, context(index)));
  }
  if (name === "keepSum" || x instanceof Float32Array) return;

  // One value takes other paths. The native column has NaN for each that fails.
  const listed = name === "toPoints" || name === "toDate";
  x.forEach((value, index) => {
    let result = NaN;
    try {
      result = call(value, listed || typeof by === "number" ? by : by[index]);
    } catch (error) {
      if (!(error instanceof roundel.RoundelError)) throw error;
    }
    agree(result, results[index], context(index));
  });
}

export default (sample, Temporal) =>
  Object.fromEntries(
    Object.entries(sample).map(([kind, calls]) => [
      `the native library's ${kind}`,
      () => calls.forEach((call) => replay(revived(call, Temporal))),
    ]),
  );
