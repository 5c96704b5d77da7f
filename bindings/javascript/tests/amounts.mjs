import {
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

export default {
  "text and BigInts keep their types"() {
    same([round("19.995", 2), toMultiple(" 1.025 ", 0.05)], ["20.00", "1.05"]);
    same(round("12345678901234567.895", 2), "12345678901234567.90");
    same([toMultiple(1997n, 5), round(-1250n, -2), ceil(7n, 2)], [1995n, -1300n, 7n]);
    same(toSignificant(2n ** 100n, 3), 127n * 10n ** 28n);
    same(floor(["0.29", 0.29, 29n, null, "\u22121.5"], 1), ["0.2", 0.2, 29n, null, "-1.5"]);
    same(round("2.665", 2, { mode: "halfEven" }), "2.66");
    same(round("3.14159", Int8Array.of(0, 2)), ["3", "3.14"]);
    same(toMultiple(["1.025", 1997n, "1"], ["0.05", 5n, null]), ["1.05", 1995n, null]);
    same([toMultiple(4.2, "1", { origin: "0.99" }), toPoints(13, ["6", 12n])], [3.99, 12]);
    same([places("9.996", 3), places([1234n], 2)], [1, [-2]]);
    same(format([12350n, "0.005"], 4, { style: "suffix" }), ["12.35K", "5m"]);
    same(format("1e1000", 5000).length, 6002);
  },

  "text that is not a plain number is shown with its cause"() {
    fails(() => round(["1", "1,234.565"], 2), { index: 1, message: /comma.*: "1,234.565"/ });
    fails(() => format("$19.995", 2), { message: /currency.*: "\$19.995"/ });
    fails(() => toMultiple(1, ["1", "5%"]), { index: 1, message: /percent.*: "5%"/ });
    fails(() => places("", 2), { message: /blank/ });
    fails(() => round("1".repeat(1001)), { message: /1000 bytes.*1\.\.\."/ });
    for (const text of ["1\0", "NaN", "0x10", "1n"]) status(() => round(text), 47);
    status(() => round("2.675", 2, { reading: "exact" }), 53);
    status(() => toMultiple("1", 1 / 3), 52);
    status(() => toMultiple(1, 2n ** 53n + 1n), 54);
    status(() => toSignificant(["1"], 0), 10);
    refused(() => toMultiple(1n, 0.3), /BigInt cannot hold the result "0.9"/);
    refused(() => round("1", 2e9), /at most a million/);
  },

  "a total is split"() {
    same(allocate(1.67, [1, 8.99], 2), [0.17, 1.5]);
    same(allocate(-5, [3, null, 7, NaN]), [-2, null, -3, NaN]);
    same(allocate(1.15, Int8Array.of(1, 1, 1), { step: 0.05 }), Float64Array.of(0.4, 0.4, 0.35));
    same(allocate(0.1 + 0.7, [1], 1, { mode: "floor", reading: "sheet" }), [0.8]);
    same(allocate(1.19, ["1", 1n], { step: "0.05", mode: "floor" }), [0.6, 0.55]);
    same(allocate("1.66666666666666666667", [1, null, 8.99], 2), ["0.17", null, "1.50"]);
    same(allocate("10", [1, 2], 15, { reading: "sheet" }), [
      "3.333333333333333",
      "6.666666666666667",
    ]);
    same(allocate(100n, Float64Array.of(1, 1, 1)), [34n, 33n, 33n]);
    same(keepSum(["33.333", 33.333, "33.334"], 2), ["33.33", 33.33, "33.34"]);
  },

  "a total that cannot be split"() {
    status(() => allocate(1, [1, -1]), 46);
    status(() => allocate(1, [1, Infinity]), 12, 1);
    status(() => allocate(10n ** 18n, [0.5, 1]), 54, 0);
    status(() => allocate(1e9, [1, 1, 1], 8), 54, 0);
    refused(() => allocate(1, [1], 2, { step: 0.05 }), /not both/);
    refused(() => allocate(1, [1], 0.05), /whole number/);
    refused(() => allocate(1, [1], { step: null }), /step must be a number/);
    refused(() => allocate(1, [1], { origin: 1 }), /"origin" is not an option/);
    refused(() => allocate([1], [1]), /total must be a number/);
    refused(() => allocate(1, 1), /weights must be numbers/);
    refused(() => allocate(1n, [1, 1], 2), /BigInt cannot hold/);
  },
};
