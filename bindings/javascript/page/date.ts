// The answer for a date, a time or a duration.

import { apply, convertDate } from "../src";
import {
  TIME_KIND_DURATION,
  TIME_KIND_MISSING,
  TIME_KIND_OFFSET,
  TIME_KIND_SERIAL,
} from "../src/abi";
import type { Parsed } from "../src/parsed";
import { MS_PER_DAY, type Time, parseTime } from "../src/times";
import { type Answer, type Picture, apart, attempt } from "./answer";
import { type Call, callsOfText } from "./calls";
import { withClause } from "./clauses";
import { Clock, offsetText, textOf } from "./clock";
import { numberAnswer } from "./number";

const NO_ZONES = { cannot: "A worksheet has no time zones. For a formula, leave the zone out." };

/** Before this, Excel and Calc number their days differently. */
const MARCH_1900 = Date.UTC(1900, 2, 1);

export function dateAnswer(typed: string, rule: Parsed): Answer {
  if (/^\s*-?[\d.]+\s*$/.test(typed)) {
    if (rule.zone || [TIME_KIND_MISSING, TIME_KIND_SERIAL].includes(rule.kind)) {
      return numberAnswer(typed, rule.text, rule.zone && NO_ZONES);
    }
    throw new Error("Each language has its own clock for such a count. Add one, as in zone UTC.");
  }
  const text = on24HourClock(typed.trim());
  const time = timeOf(text);
  return rule.zone && time.kind !== TIME_KIND_DURATION
    ? zoned(time, rule.text, new Clock(rule.zone))
    : plain(text, time, rule.text);
}

/** An hour past 12 stays as it is, for the library to refuse. */
function on24HourClock(text: string): string {
  return text.replace(
    /(?<=^|[\sT])(1[0-2]|0?[1-9])((?::\d\d){0,2}|:\d\d:\d\d\.\d+)\s*([ap])\.?m\b\.?/i,
    (_, hour: string, rest: string, half: string) =>
      String((Number(hour) % 12) + (/p/i.test(half) ? 12 : 0)) + (rest || ":00"),
  );
}

function timeOf(text: string): Required<Time> {
  const example = "Type a time such as 2026-08-20 14:30, or 08:52.";
  if (!text) throw new Error(example);
  let time;
  try {
    time = parseTime(text, "time");
  } catch (error) {
    throw new Error(`${(error as Error).message}. ${example}`, { cause: error });
  }
  if (time.past) throw new Error("The page takes times down to milliseconds.");
  return time;
}

/** `to` gives the millisecond and the label that a rule takes the value to. */
function pictureOf(
  x: number,
  result: number,
  rule: string,
  to: (rule: string) => [number, string],
): Picture | undefined {
  return attempt(() => {
    const [lo, low] = to(withClause(rule, "floor").text);
    const [hi, high] = to(withClause(rule, "next").text);
    const place = (ms: number): number => (ms - lo) / (hi - lo);
    // A rule that moves or rolls may take both away from the value.
    if ([x, result].some((ms) => ms < lo || ms > hi) || lo === hi) return undefined;
    return { axis: [low, "", high], from: x === lo ? 0 : apart(place(x), 0, 1), to: place(result) };
  });
}

function plain(text: string, time: Required<Time>, rule: string): Answer {
  const to = (own: string): [number, string] => {
    const point = apply(text, own);
    return [parseTime(point, "time").ms, point];
  };
  const [ms, result] = to(rule);
  const ahead = 1000 * time.offset;
  return {
    result,
    notes: [],
    picture: pictureOf(time.ms, ms, rule, to),
    calls: callsOfText(text, rule, {
      result,
      ...inPython(time.kind, time.ms, ahead),
      worksheet: inWorksheet(time.kind, time.ms + ahead, ms + ahead, rule),
    }),
  };
}

/** A time with no offset is on the zone's clock. The calls give it that offset, as the rule needs. */
function zoned(time: Time, rule: string, clock: Clock): Answer {
  const { instant: x, notes } =
    time.kind === TIME_KIND_OFFSET ? { instant: time.ms, notes: [] } : clock.instantOf(time.ms);
  const rounded = (own: string): number => +apply(new Date(x), own);
  const ms = rounded(rule);
  const ends = ["floor", "next"].map((way) => attempt(() => rounded(withClause(rule, way).text)));
  const span = [x, ms, ...ends.map((end) => end ?? x)];
  const change = clock.change(Math.min(...span), Math.max(...span));
  if (change !== undefined) {
    const [from, to] = [textOf(change + clock.offset(change - 1)), textOf(clock.shows(change))];
    notes.push(`Between the neighbours, the clock goes from ${from} to ${to}.`);
  }
  const shown = (instant: number): string => {
    const wall = clock.shows(instant);
    return change === undefined && clock.showing(wall).length < 2
      ? textOf(wall).replace(/ 00:00$/, "")
      : `${textOf(wall)} ${offsetText(clock.offset(instant))}`;
  };

  // Text has no seconds in its offset, and its result has no more parts than it has.
  const own = time.kind === TIME_KIND_OFFSET ? 1000 * (time.offset ?? 0) : clock.offset(x);
  const ahead = own % 60_000 ? 0 : own;
  const length = x % 1000 || ms % 1000 ? 23 : x % 60_000 || ms % 60_000 ? 19 : 16;
  const text = isoOf(x + ahead).slice(0, length) + offsetText(ahead);
  const inZone = clock.offset(ms) === ahead ? "" : `, which is ${shown(ms)}`;
  return {
    result: shown(ms),
    notes,
    picture: pictureOf(x, ms, rule, (own) => [rounded(own), shown(rounded(own))]),
    calls: callsOfText(text, rule, {
      result: apply(text, rule) + inZone,
      ...inPython(TIME_KIND_OFFSET, x, ahead),
      worksheet: NO_ZONES,
    }),
  };
}

function isoOf(ms: number): string {
  return new Date(ms).toISOString().replace("T", " ").slice(0, -1);
}

function inPython(kind: number, ms: number, ahead: number): { imports: string; python: string } {
  if (kind === TIME_KIND_DURATION) {
    const [unit, length] = ms % 60_000 ? ["milliseconds", 1] : ["minutes", 60_000];
    const python = `timedelta(${unit}=${String(ms / length)})`;
    return { imports: "from datetime import timedelta\n", python };
  }
  const text = textOf(ms + ahead) + (kind === TIME_KIND_OFFSET ? offsetText(ahead) : "");
  return {
    imports: "from datetime import datetime\n",
    python: `datetime.fromisoformat("${text}")`,
  };
}

/** `time` and `result` are as the clock shows them. */
function inWorksheet(kind: number, time: number, result: number, rule: string): Call {
  const isDuration = kind === TIME_KIND_DURATION;
  if (!isDuration && Math.min(time, result) < MARCH_1900) {
    return {
      cannot: "Excel has no dates before 1900, and counts that year's first two months wrongly.",
    };
  }
  const serial = (ms: number): number =>
    isDuration ? ms / MS_PER_DAY : convertDate(ms / MS_PER_DAY, "unix", "1900");
  // A sheet counts a unit such as 7 minutes from its own day 0, and so asks for an origin.
  try {
    if (apply(serial(time), `${rule}, system 1900`) !== serial(result)) {
      return { cannot: "A worksheet counts from another day, so this rule gives another answer." };
    }
  } catch (error) {
    return {
      cannot: `A worksheet adds its system to the rule, which gives: ${(error as Error).message}`,
    };
  }
  if (isDuration) {
    return time % 60_000 ? `${String(time / 1000)} / 86400` : `${String(time / 60_000)} / 1440`;
  }
  const [year, month, day, hour, minute, second = 0, ms] = textOf(time).split(/\D/).map(Number);
  const terms = [`DATE(${[year, month, day].join("; ")})`];
  if (time % MS_PER_DAY) terms.push(`TIME(${[hour, minute, second].join("; ")})`);
  if (ms) terms.push(`${String(ms)} / ${String(MS_PER_DAY)}`);
  return terms.join(" + ");
}
