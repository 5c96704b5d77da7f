// Times the package beside its peers: bench.mjs SCRIPT [WORD...]
// Each line has, between tabs: Roundel's nanoseconds a value, the peer's, Roundel's speed as times
// the peer's, the work, and the peer. Every contender makes new results, and keeps them.

import { pathToFileURL } from "node:url";

import { roundToNearestMinutes, startOfDay, startOfMonth } from "date-fns";

const [script, ...words] = process.argv.slice(2);
const { apply, floor, format, round, toSignificant } = await import(pathToFileURL(script));
process.env.TZ = "America/New_York";

const SIZE = 32_768;
const YEAR = 365.25 * 86_400_000;

let seed = 1;
const random = () => (seed = (seed * 48_271) % (2 ** 31 - 1)) / (2 ** 31 - 1);
const sample = (make, length = SIZE) => Array.from({ length }, make);

const list = sample(() => Math.floor(random() * 1e6) / 1000);
const prices = Float64Array.from(list);
const floats = Float32Array.from(list);
const measured = Float64Array.from(sample(() => random() * 1000));
const digits = Int32Array.from(sample(() => random() * 5));
const dates = sample(() => new Date((54 + 2 * random()) * YEAR));
const scattered = (length = 200) => sample(() => new Date(random() * 8000 * YEAR), length);
const met = scattered(20_000);

/** Each loop is compiled apart, so that it sees one function, as a user's would. */
function loop(values, body, Results = "Float64Array") {
  const names = { apply, floor, format, round, toSignificant, digits };
  Object.assign(names, { roundToNearestMinutes, startOfDay, startOfMonth });
  const run = new Function(
    "values",
    ...Object.keys(names),
    `const results = new ${Results}(values.length);
     for (let i = 0; i < values.length; i++) { const x = values[i]; results[i] = ${body}; }
     return results;`,
  );
  return () => run(typeof values === "function" ? values() : values, ...Object.values(names));
}

const each = (values, ours, theirs, Results) => [
  `\`${ours}\``,
  loop(values, ours, Results),
  `\`${theirs}\``,
  loop(values, theirs, Results),
];
const formula = (values, power, Results) => [
  "a loop of `Math.round(x * p) / p`",
  loop(values, `Math.round(x * ${power}) / ${power}`, Results),
];
const ZONED = 'floor(x, "D", { timeZone: "Europe/Paris" })';

const races = [
  each(prices, "round(x, 2)", "+x.toFixed(2)"),
  each(prices, 'apply(x, "2 digits")', "round(x, 2)"),
  each(prices, "floor(x, 2)", "+x.toFixed(2)"),
  each(prices, 'round(x, 2, { mode: "halfEven" })', "+x.toFixed(2)"),
  each(prices, 'round(x, 2, { reading: "sheet" })', "+x.toFixed(2)"),
  each(prices, "toSignificant(x, 3)", "+x.toPrecision(3)"),
  each(prices, "format(x, 2)", "x.toFixed(2)", "Array"),
  ["a `Float64Array`, 2 digits", () => round(prices, 2), ...formula(prices, 100)],
  ["a `Float64Array`, floor", () => floor(prices, 2), ...formula(prices, 100)],
  ["a `Float64Array`, 12 digits", () => round(measured, 12), ...formula(measured, 1e12)],
  ["a `Float32Array`, 2 digits", () => round(floats, 2), ...formula(floats, 100)],
  ["a plain array, 2 digits", () => round(list, 2), ...formula(list, 100, "Array")],
  ["0 to 4 digits by row", () => round(prices, digits), ...formula(prices, "10 ** digits[i]")],
  each(dates, 'floor(x, "D")', "startOfDay(x)", "Array"),
  [
    "an array of `Date`s, floor to day",
    () => floor(dates, "D"),
    "a loop of `startOfDay(x)`",
    loop(dates, "startOfDay(x)", "Array"),
  ],
  each(dates, 'floor(x, "M")', "startOfMonth(x)", "Array"),
  each(dates, 'round(x, "15m")', "roundToNearestMinutes(x, { nearestTo: 15 })", "Array"),
  each(dates, 'apply(x, "day, floor")', "startOfDay(x)", "Array"),
  each(dates, 'apply(x, "15 minutes")', "roundToNearestMinutes(x, { nearestTo: 15 })", "Array"),
  each(dates, ZONED, "startOfDay(x)", "Array"),
  [
    "the same, on dates scattered over 8,000 years",
    ...each(scattered, ZONED, "startOfDay(x)", "Array").slice(1),
  ],
  [
    "the same, on 20,000 scattered dates that it has met before",
    ...each(met, ZONED, "startOfDay(x)", "Array").slice(1),
  ],
];

function nanoseconds(call) {
  const start = performance.now();
  const { length } = call();
  return ((performance.now() - start) * 1e6) / length;
}

for (const [work, ours, peer, theirs] of races) {
  if (words.length && !words.some((word) => work.includes(word))) continue;
  // They take turns, and each keeps its least time, since other load only ever adds time.
  const turns = sample(() => [ours, theirs].map(nanoseconds), 61);
  const [our, their] = [0, 1].map((side) => Math.min(...turns.map((turn) => turn[side])));
  console.log(
    [our, their, their / our].map((n) => n.toFixed(2)).join("\t") + `×\t${work}\t${peer}`,
  );
}
