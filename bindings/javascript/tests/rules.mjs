// Rules as text: the table that every host runs, and each kind of value.

import { Rule, allocate, apply, toPoints } from "roundel";

import { fails, refused, same, status } from "./assert.mjs";
import { plain, types } from "./time-cases.mjs";

const containing = (words) =>
  new RegExp(words.replace(/[^\w ]/g, (c) => (c < "\x7f" ? `\\${c}` : c)));

export default (rows, Temporal) => ({
  "the table of rules that every host runs"() {
    const ways = { ...types(Temporal), exact: [(x) => [x.text]] };
    for (const { line, value, rule, answer, error } of rows) {
      const zone = value?.kind === "instant" ? value.text.slice(-6) : undefined;
      // An Instant and a Date have no clock of their own.
      const typed = (ways[value?.kind] ?? []).slice(0, zone && !/zone/.test(rule) ? 1 : 3);
      for (const make of [plain, ...typed]) {
        const x = value ? make(value, zone) : 1;
        if (error) fails(() => apply(x, rule), { message: containing(error) }, line);
        else
          for (const each of [rule, new Rule(rule)]) same(apply(x, each), make(answer, zone), line);
      }
    }
  },

  "a rule shows its text, and a fault throws at once"() {
    const rule = new Rule("step 0.05");
    same(
      [rule.text, `${rule}`, JSON.stringify({ rule })],
      ["step 0.05", "step 0.05", '{"rule":"step 0.05"}'],
    );
    fails(() => new Rule("step 0,05"), {
      name: "RoundelError",
      status: 49,
      message: /^"step 0,05": a comma/,
    });
    status(() => apply(1, "2 digits\0"), 64);
    status(() => apply(1, `2 digits${" ".repeat(2 ** 20)}`), 65);
    same(apply(2.675, `${" ".repeat(2 ** 20 - 8)}2 digits`), 2.68);
    for (const bad of [2, undefined, { text: "2 digits" }])
      refused(() => apply(1, bad), /a rule must be text/);
    refused(() => apply(1, "2 digits", { mode: "floor" }), /takes no options/);
  },

  "each kind of amount keeps its type"() {
    same(apply([2.675, null, "2.675", 3n], "2 digits"), [2.68, null, "2.68", 3n]);
    same(apply(1997n, "step 5"), 1995n);
    same(apply(null, "2 digits"), null);
    same(apply(Float32Array.of(37.78), "2 digits, floor"), Float64Array.of(37.78));
    same(apply(Float32Array.of(37.78), "2 digits, floor, exact"), Float64Array.of(37.77));
    same(apply(["7", 13], "points 6 12, floor"), ["6", 12]);
    same(toPoints(["7", 5n], [6, 12.5], { mode: "ceil" }), ["12.5", 6n]);
    status(() => apply([7, 5], "points 6 12, floor"), 33, 1);
    refused(() => apply(new Date(0), "2 digits"), /x must be a number/);
  },

  "an array of dates rounds in the rule's zone, or else on the machine's clock"() {
    const dates = [new Date("2026-03-28T23:30Z"), null];
    same(apply(dates, "day, floor, zone Europe/Amsterdam"), [new Date("2026-03-28T23:00Z"), null]);
    same(apply(new Date(2026, 2, 2, 12), "day, floor"), new Date(2026, 2, 2));
  },

  "allocate takes a rule"() {
    same(allocate(34.9 * 0.15, [4.45, 30.45], new Rule("2 digits")), [0.67, 4.57]);
    same(allocate("1.15", [1, 1], "step 0.050"), ["0.600", "0.550"]);
    refused(() => allocate(1, [1], "2 digits", { mode: "floor" }), /put them in its text/);
    status(() => allocate("70000000000000.01", [1, 1], "2 digits"), 54);
  },

  "a rule outlives the cache"() {
    const cents = new Rule("2 digits");
    for (let start = 0; start < 12; start++)
      same(apply(0, `points ${start} to 100000 by 1`), start);
    same(apply(2.675, cents), 2.68);
  },
});
