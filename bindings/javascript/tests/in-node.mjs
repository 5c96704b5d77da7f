// in-node.mjs SAMPLE: prints the outcome of the common tests, and of those that need Node.js.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createContext, runInContext, runInNewContext } from "node:vm";

import * as roundel from "roundel";

import { fails, refused, runAll, same, status } from "./assert.mjs";
import everywhere from "./everywhere.mjs";

const require = createRequire(import.meta.url);
const wasm = require.resolve("roundel/roundel.wasm");
const script = readFileSync(wasm.replace(/wasm$/, "js"), "utf8");

/**
 * A copy of the package in a context with nothing but the language. Its instances are recorded, and
 * `change` may alter their exports.
 */
function bare({ change = (exports) => exports, ...options } = {}) {
  const [context, instances] = [createContext({}, options), []];
  const inside = runInContext("WebAssembly", context);
  const { Instance } = inside;
  inside.Instance = function (module, imports) {
    instances.push(new Instance(module, imports).exports);
    return { exports: change(instances.at(-1)) };
  };
  runInContext(script, context);
  return { context, instances, ...runInContext("({ ...roundel })", context) };
}

/** A copy of the package, and how often it has asked its runtime what a clock shows. */
function counting() {
  const { context, floor } = bare();
  const { prototype } = runInContext("Intl.DateTimeFormat", context);
  const { get } = Object.getOwnPropertyDescriptor(prototype, "format");
  const copy = { floor, asked: 0 };
  Object.defineProperty(prototype, "format", {
    get() {
      copy.asked++;
      return get.call(this);
    },
  });
  return copy;
}

/** Noon in UTC, on days that are far apart and in no order. */
const scattered = (length) =>
  Array.from({ length }, (_, i) => new Date((((i * 7919) % length) * 601 + 0.5) * 86_400_000));

const tests = {
  "scattered dates are learnt once"() {
    const [copy, dates, paris] = [counting(), scattered(4500), { timeZone: "Europe/Paris" }];
    const first = copy.floor(dates, "D", paris);
    const { asked } = copy;
    same([copy.floor(dates, "D", paris), copy.asked], [first, asked]);
    const clock = new Intl.DateTimeFormat("en-GB", { ...paris, timeStyle: "medium" });
    same([...new Set(first.map(clock.format))], ["00:00:00"]);
  },

  "a fixed offset is not searched for changes"() {
    const [copy, dates] = [counting(), scattered(100)];
    const hours = { UTC: 0, utc: 0, "Etc/UTC": 0, Zulu: 0, GMT: 0, "Etc/GMT+5": -5, "+05:30": 5.5 };
    for (const [timeZone, ahead] of Object.entries(hours)) {
      const midnights = dates.map((noon) => noon - (12 + ahead) * 3_600_000);
      same(copy.floor(dates, "D", { timeZone }).map(Number), midnights, timeZone);
    }
    same(copy.asked <= Object.keys(hours).length, true);
  },

  "what is known of zones stays within its bound"() {
    const before = process.env.TZ;
    const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);
    process.env.TZ = "Europe/Paris";
    const start = heap();
    // These dates are out of range, but their pages are learnt all the same.
    const holidays = Array.from({ length: 300_000 }, (_, i) => new Date(i * 32 * 86_400_000 + 1));
    status(() => roundel.floor(new Date(0), "WD", { holidays }), 27);
    holidays.length = 0;
    same(heap() - start < 20e6, true, `${heap() - start} bytes`);
    process.env.TZ = before;
  },

  require() {
    const required = require("roundel");
    same(Object.keys(required).sort(), Object.keys(roundel).sort());
    same(required.round(1.005, 2), 1.01);
  },

  "a bare context, loaded on first use"() {
    const { context, instances, round, format } = bare();
    same(runInContext("[typeof TextDecoder, typeof atob].join()", context), "undefined,undefined");
    same(instances.length, 0);
    same([round(1.005, 2), format(5e-6, 1, { style: "suffix" })], [1.01, "5µ"]);
    same(instances.length, 1);
  },

  "a compiled module, where compiling is forbidden"() {
    const { round, useModule } = bare({ codeGeneration: { strings: false, wasm: false } });
    fails(() => round(1.005, 2), { message: /give useModule\(\)/ });
    refused(() => useModule(readFileSync(wasm)), /compile the bytes first/);
    const empty = new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
    refused(() => useModule(empty), /must be the roundel.wasm/);
    const { version } = require("roundel/package.json");
    const other = readFileSync(wasm, "latin1").replace(`${version}\0`, `0${version.slice(1)}\0`);
    refused(() => useModule(new WebAssembly.Module(Buffer.from(other, "latin1"))), /must be the/);
    useModule(new WebAssembly.Module(readFileSync(wasm)));
    same(round(1.005, 2), 1.01);
  },

  "values from another realm"() {
    const [date, floats, list] = runInNewContext(
      "[new Date(1e12), Float32Array.of(37.78), [1.005]]",
    );
    same(roundel.floor(date, "D", { timeZone: "UTC" }), new Date("2001-09-09"));
    same([roundel.floor(floats, 2), roundel.round(list, 2)], [Float64Array.of(37.78), [1.01]]);
  },

  "the next call works after a trap"() {
    const change = (exports) => ({
      ...exports,
      roundel_round(x, digits, out) {
        if (x === 13) new Uint8Array(exports.memory.buffer).fill(255);
        return exports.roundel_round(x, digits, x === 13 ? -16 : out);
      },
    });
    const { round, floor } = bare({ change });
    const day = () => +floor(new Date(1e12), "D", { timeZone: "Asia/Tokyo" });
    same(day(), Date.parse("2001-09-09T00:00+09:00"));
    status(() => round(13), 6);
    same([round(1.005, 2), day()], [1.01, Date.parse("2001-09-09T00:00+09:00")]);
  },

  "the next call works after running out of memory"() {
    // The memory is limited to 64 MB. The first has no room for its values, and the second for its work.
    for (const millions of [9, 5]) {
      status(() => roundel.keepSum(new Float64Array(millions * 1e6).fill(0.5)), 5);
      same(roundel.keepSum([0.5, 0.5]), [1, 0]);
    }
    same(roundel.round(new Float64Array(1e7).fill(1.005), 2).at(-1), 1.01);
  },

  "a large call's memory is let go"() {
    const { instances, keepSum, round } = bare();
    same(keepSum(new Float64Array(2e6).fill(0.5)).at(0), 1);
    same(round(1.005, 2), 1.01);
    same(instances.at(-1).memory.buffer.byteLength < 1e6, true);
  },

  "a million calls with changing rules leave the memory flat"() {
    const { instances, floor, toMultiple, toPoints, round } = bare();
    const [date, zones] = [new Date(1e12), Intl.supportedValuesOf("timeZone").slice(0, 40)];
    const calls = (from, to) => {
      for (let n = from; n < to; n += 5) {
        round([n], n % 9);
        toMultiple(n, n + 1, { origin: 0.5 });
        toPoints(n, [0, n]);
        floor(date, `${1 + (n % 99_991)}s`, { timeZone: zones[n % 37] });
        floor(date, "WD", { holidays: [n % 9999], system: "unix" });
      }
      return instances[0].memory.buffer.byteLength;
    };
    same([calls(0, 20_000), instances.length], [calls(20_000, 1e6), 1]);
  },

  "a change of the local zone is seen at once"() {
    const times = [
      "1957-01-05T03:00Z",
      "1975-07-01T03:00Z",
      "2001-01-05T05:30Z",
      "2024-07-15T23:30Z",
    ];
    const dates = times.map((time) => new Date(time));
    // The first pairs are alike but for a few years.
    const alike = [
      "America/Rankin_Inlet",
      "America/Resolute",
      "America/Inuvik",
      "America/Cambridge_Bay",
    ];
    const before = process.env.TZ;
    for (const zone of [
      ...alike,
      "Etc/GMT-12",
      "Etc/GMT+12",
      ...Intl.supportedValuesOf("timeZone"),
    ]) {
      process.env.TZ = zone;
      same(
        roundel.floor(dates, "D"),
        dates.map((date) => new Date(new Date(date).setHours(0, 0, 0, 0))),
        zone,
      );
    }
    process.env.TZ = before;
  },
};

const common = everywhere(JSON.parse(readFileSync(process.argv[2], "utf8")));
const { failures, count } = runAll(tests);
console.log(
  JSON.stringify({
    ...common,
    failures: [...common.failures, ...failures],
    count: common.count + count,
  }),
);
