import {
  RoundelError,
  allocate,
  ceil,
  floor,
  format,
  keepSum,
  places,
  round,
  toMultiple,
  toPoints,
  toSignificant,
} from "roundel";

import { fails, refused, same, status } from "./assert.mjs";

const doubles = (...values) => Float64Array.from(values);

export default {
  "known answers"() {
    same([round(1.005, 2), round(39.285, 2), round(-1.5), round(-0.001, 2)], [1.01, 39.29, -2, -0]);
    same([floor(0.29, 2), ceil(1234, -2), floor(-3.141592, 3)], [0.29, 1300, -3.142]);
    same([round(NaN, 2), round(-Infinity, 2), round(null, 2)], [NaN, -Infinity, null]);
    same([round(0.1, 2 ** 40), round(1e300, -(2 ** 40))], [0.1, 0]);
    same([toSignificant(1234.5, 2), toMultiple(1.025, 0.05)], [1200, 1.05]);
    same(toMultiple(2 / 3, 1 / 3, { mode: "floor" }), 2 / 3);
    same(toMultiple(4.2, 1, { origin: 0.99 }), 3.99);
    same(toPoints([3.6, 99], [10, 1, null, 5, NaN, 2]), [5, 10]);
    same(keepSum([100 / 3, null, 100 / 3, 100 / 3], 2), [33.34, null, 33.33, 33.33]);
    same(places([1.5, 9.996, 0], 3), [2, 1, 2]);
  },

  readings() {
    const each = (call) =>
      ["written", "exact", "sheet", "noisy"].map((reading) => call({ reading }));
    same(
      each((options) => round(2.675, 2, options)),
      [2.68, 2.67, 2.68, 2.68],
    );
    same(
      each((options) => floor(0.1 + 0.7, 1, options)),
      [0.7, 0.7, 0.8, 0.8],
    );
    same(
      each((options) => floor(1000.3 - 990.1, 2, options)),
      [10.19, 10.19, 10.19, 10.2],
    );
  },

  "Intl's modes"() {
    const results = {
      halfExpand: [-3, 3, 4],
      halfEven: [-2, 2, 4],
      halfTrunc: [-2, 2, 3],
      halfCeil: [-2, 3, 4],
      halfFloor: [-3, 2, 3],
      trunc: [-2, 2, 3],
      expand: [-3, 3, 4],
    };
    for (const [mode, wanted] of Object.entries(results))
      same(round([-2.5, 2.5, 3.5], 0, { mode }), wanted, mode);
  },

  text() {
    same([format(1.5, places(1.5, 3)), format(-0.001, 2), format(2.5)], ["1.50", "0.00", "3"]);
    same(format([12350, 5e-6, null, NaN], 4, { style: "suffix" }), ["12.35K", "5µ", null, "NaN"]);
    same(format(doubles(39632.55), 4, { style: "exponent" }), ["3.963e+04"]);
    same(format(1.5, 100_000), "1.5".padEnd(100_002, "0"));
    same(format(-1.7e308, -400, { mode: "floor" }), "-1".padEnd(402, "0"));
    refused(() => format(1.5, 2e9), /at most a million/);
  },

  "what goes in comes out"() {
    const given = doubles(9, 1.005, NaN, 2.675);
    same(round(given.subarray(1), 2), doubles(1.01, NaN, 2.68));
    same(given, doubles(9, 1.005, NaN, 2.675));
    same(round([1.005, null, undefined, NaN], 2), [1.01, null, undefined, NaN]);
    same(round(new Array(2), 2), [undefined, undefined]);
    same([round([], 2), round(doubles(), 2), keepSum([], 2)], [[], doubles(), []]);
    same(round(Int32Array.of(1250), -2), doubles(1300));
    same(keepSum(doubles(0.5, 0.5)), doubles(1, 0));
  },

  "a subclass with a constructor of its own"() {
    for (const Base of [Float64Array, Float32Array, Array]) {
      class Prices extends Base {
        constructor(currency, values) {
          super(values.length);
          values.forEach((value, index) => (this[index] = value));
          this.currency = currency;
        }
      }
      const prices = new Prices("EUR", [1.005, 2.675]);
      same([...round(prices, 2), ...keepSum(prices, 2)], [1.01, 2.68, 1.01, 2.67], Base.name);
      same([toPoints(2, prices), ...toMultiple([3, 3], prices)], [2.675, 3.015, 2.675], Base.name);
    }
  },

  "floats are read as written"() {
    same(floor(Float32Array.of(37.78, -0), 2), doubles(37.78, -0));
    same(floor(Float32Array.of(37.78), 2, { reading: "exact" }), doubles(37.77));
    same(toMultiple([1.025], Float32Array.of(0.05)), [1.05]);
    same(toPoints(0.25, Float32Array.of(0.1, 0.3)), 0.3);
  },

  "a grid for each row"() {
    same(round(3.14159, [0, 1, 2]), [3, 3.1, 3.14]);
    same(round([2.675, null, 2.675, 2.675], [2, 2, null, NaN]), [2.68, null, null, NaN]);
    same(round(doubles(2.675, 2.675), [1, null]), doubles(2.7, NaN));
    same(round(2.675, Int8Array.of(1, 2)), doubles(2.7, 2.68));
    same(toMultiple([1.025, 2.675], [0.05, 0.25]), [1.05, 2.75]);
    same(toMultiple([4.2, 4.2], [1, 5], { origin: 0.99 }), [3.99, 5.99]);
    const x = doubles(1.5, 1234.5);
    same(format(x, places(x, 3)), ["1.50", "1230"]);
    refused(() => round([1, 2], [1]), /equally long, not 2 and 1/);
    refused(() => round([1, 2], [1, 0.5]), /whole number, not 0.5 \(at index 1\)/);
    status(() => toMultiple([1, 2], [1, 0]), 23, 1);
  },

  "errors name the cause and the element"() {
    const long = new Float64Array(10_000).fill(1.5e308, 9000);
    fails(() => ceil(long, -308), {
      constructor: RoundelError,
      message: "overflow: the result does not fit its type (at index 9000)",
      status: 11,
      index: 9000,
    });
    status(() => ceil(1.5e308, -308), 11);
    status(() => toPoints([5, 25], [6, 24], { mode: "ceil" }), 33, 1);
    status(() => keepSum([1, Infinity]), 12, 1);
    status(() => places([1, NaN], 3), 12, 1);
    for (const x of [1, null, [], [1]]) {
      status(() => toSignificant(x, 0), 10);
      status(() => places(x, 0), 10);
      status(() => toMultiple(x, NaN), 23);
      status(() => toPoints(x, []), 30);
      status(() => toMultiple(x, 1, { origin: NaN }), 29);
    }
  },

  "a word is whole or refused"() {
    same(round(2.5, 0, { mode: " Half\u00a0Even\u2003" }), 2);
    for (const mode of [
      "half",
      "floor\0x",
      "floor\ud800",
      "flo\u016fr",
      `floor${" ".repeat(200)}x`,
      `floor${" ".repeat(100_000)}x`,
      "",
    ]) {
      status(() => round(1, 0, { mode }), 7);
    }
    fails(() => round(1, 0, { mode: "half_up" }), {
      message: /half_away, .* or away\): "half_up"/,
    });
    status(() => round(1, 0, { reading: "typed" }), 8);
    status(() => format(1, 0, { style: "plain" }), 9);
    refused(() => round(1, 0, { mode: 1 }), /mode must be text/);
    refused(() => round(1, 0, { mode: null }), /mode must be text/);
  },

  "long integers keep their type"() {
    const longs = BigInt64Array.of(1997n, -9007199254740993n);
    const rounded = toMultiple(longs, 5);
    same([rounded instanceof BigInt64Array, ...rounded], [true, 1995n, -9007199254740995n]);
    same([...round(longs, [-3, -1])], [2000n, -9007199254740990n]);
    same(format(longs, 1), ["1997.0", "-9007199254740993.0"]);
    const top = new BigInt64Array(5000).fill(2n ** 63n - 1n, 4999);
    fails(() => round(top, -1), RoundelError, /overflow.*index 4999/);
    fails(() => toMultiple(longs, 0.3), RoundelError, /more decimals.*index 0/);

    const third = 10n ** 30n / 3n;
    same(allocate(-(10n ** 30n), [1, null, 1n, 1], "0 digits"), [
      -third - 1n,
      null,
      -third,
      -third,
    ]);
    const parts = allocate(10n ** 18n, BigInt64Array.of(1n, 2n));
    same(
      [parts instanceof BigInt64Array, ...parts],
      [true, 333333333333333333n, 666666666666666667n],
    );
    fails(() => allocate(10n ** 30n, longs), RoundelError, /overflow/);
    fails(() => allocate(2n ** 127n, [1]), RoundelError, /overflow/);
  },

  "nothing is misread"() {
    refused(() => round([1, true], 2), /not Boolean.*at index 1/);
    same(toPoints([10n], [12]), [12n]);
    refused(() => keepSum(BigInt64Array.of(1n)), /\[\.\.\.x\]/);
    refused(() => round([[1.5]]), /each inner array/);
    refused(() => round(new Date(), 2), /rounds to a unit/);
    for (const x of [
      undefined,
      true,
      {},
      new Set([1]),
      new Number(1),
      new DataView(new ArrayBuffer(8)),
    ]) {
      refused(() => round(x, 2), /must be a number/);
    }
    for (const digits of [1.5, NaN, Infinity, null, 2n])
      refused(() => round(1, digits), /whole number/);
    refused(() => round(1.005, "2"), /says what it counts.*digits/);
    refused(() => toSignificant(1), /figures must be a whole number, not undefined/);
    refused(() => toMultiple(1, true), /step must be a number/);
    refused(() => toMultiple(1, 1, { origin: null }), /origin must be a number/);
    refused(() => toPoints(1, "12"), /points must be numbers/);
    refused(() => keepSum(1), /takes an array/);
    refused(() => [1.5, 2.5].map(round), /options must be an object, not Array/);
    refused(() => round(2.5, 0, "half_even"), /write \{ mode, reading \}/);
  },

  "an option is used or refused"() {
    refused(() => round(1, 2, { mdoe: "floor" }), /"mdoe" is not an option.*mode, reading/);
    refused(() => round(1, 2, { timeZone: "UTC" }), /"timeZone" is not an option/);
    refused(() => floor(1, 2, { mode: "ceil" }), /"mode" is not an option/);
    refused(() => keepSum([1], 2, { mode: "ceil" }), /"mode" is not an option/);
    refused(() => toSignificant(1, 2, { origin: 1 }), /"origin" is not an option/);
    same(round(2.5, undefined, { mode: undefined, other: undefined }), 3);
    same(round(2.5, 0, Object.assign(Object.create(null), { mode: "floor" })), 2);
  },
};
