// The table that every host runs: as text and numbers, as Dates, and in Temporal's types.

import { toDate } from "roundel";

import { fails, same } from "./assert.mjs";

const NAMES = { zone: "timeZone", week_start: "weekStart", year_start_month: "yearStartMonth" };

export const plain = ({ kind, text }) =>
  kind === "number" || kind === "float" ? Number(text) : text;
const iso = ({ text }) => text.replace(" ", "T");

function duration(Temporal, { text }) {
  const [, sign, hours, minutes, seconds = 0] = /(-?)(\d+):(\d+)(?::(.*))?/.exec(text);
  return Temporal.Duration.from(`${sign}PT${hours}H${minutes}M${seconds}S`).round({
    largestUnit: "hours",
  });
}

/** For each kind, the ways to make a value of it, and its answer. `zone` is the value's offset. */
export const types = (Temporal) => ({
  text: [],
  number: [(x) => [plain(x)], (x) => Float64Array.of(plain(x))],
  date: [(x) => Temporal.PlainDate.from(x.text)],
  local: [(x) => Temporal.PlainDateTime.from(iso(x))],
  instant: [
    (x, zone) => Temporal.Instant.from(iso(x)).toZonedDateTimeISO(zone ?? x.text.slice(-6)),
    (x) => Temporal.Instant.from(iso(x)),
    (x) => new Date(iso(x)),
  ],
  duration: [(x) => duration(Temporal, x)],
});

function check(Temporal, row, x, want, given, more) {
  const options = { ...more, direction: row.direction };
  for (const [name, value] of Object.entries(row.options)) {
    options[NAMES[name] ?? name] =
      name === "origin" ? given(value) : name === "holidays" ? value.map(given) : value;
  }
  const { grid, error, line } = row;
  const by = Array.isArray(grid)
    ? grid.map(given)
    : /^P/.test(grid)
      ? Temporal.Duration.from(grid)
      : grid;
  if (error) fails(() => toDate(x, by, options), { message: new RegExp(error) }, line);
  else same(toDate(x, by, options), want(row.answer), line);
}

export default (rows, Temporal) => ({
  "the table that every host runs"() {
    const ways = types(Temporal);
    const typed = (item) => (item.kind === "number" ? plain : (ways[item.kind][0] ?? plain))(item);
    for (const row of rows.filter(({ direction }) => direction !== "period")) {
      const { value } = row;
      if (value.kind === "float") {
        check(Temporal, row, Float32Array.of(plain(value)), ways.number[1], plain);
        continue;
      }
      check(Temporal, row, plain(value), value.kind === "number" ? plain : (y) => y.text, plain);
      const zone = value.kind === "instant" ? value.text.slice(-6) : undefined;
      for (const make of ways[value.kind]) {
        check(Temporal, row, make(value, zone), (y) => make(y, zone), typed, { timeZone: zone });
      }
      if (row.isTimeOfDay) {
        const make = (x) => new Temporal.PlainTime().add(duration(Temporal, x));
        check(Temporal, row, make(value), make, typed);
      }
    }
  },
});
