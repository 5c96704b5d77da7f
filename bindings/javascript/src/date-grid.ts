// A rule's text, or a unit or a list of dates with its options, as the library's rule.

import {
  type Pointer,
  type Status,
  SYSTEM_UNIX,
  TIME_KIND_LOCAL,
  TIME_KIND_MISSING,
  TIME_KIND_OFFSET,
  TIME_KIND_SERIAL,
} from "./abi";
import { type Options, integerOf } from "./arguments";
import { isColumn } from "./columns";
import { blamedIn, mistyped, typeOf } from "./errors";
import { type Handle, type Library, library } from "./library";
import { type Duration, type Moment, momentOf, nanosecondsOf, notADate, ofText } from "./moments";
import { type Parsed, parsed } from "./parsed";
import { type Count, TIME_BYTES, countOf, counted, lastTime, putTime } from "./times";
import { type Zone, localZone } from "./zones";

export const CALENDAR = ["weekStart", "yearStartMonth", "weekend", "holidays"];

export abstract class Grid {
  /** What a number counts, if the caller has said. */
  abstract readonly count: Count | undefined;
  /** How many days from an instant its zone must be known, besides near the result. */
  readonly reach: number = 0;

  /** For instants on the clock of `zone`, for other times, or for serials of `system`. */
  abstract rule(lib: Library, zone: Zone | undefined, system?: number): Pointer;
  /** The error for a number, if there is no `count`. */
  abstract unknownCount(): Error;

  /** A number is a date if the call says what it counts. As an instant, it is like a `Date`. */
  momentOf(x: unknown): Moment {
    const moment = typeof x === "number" ? undefined : momentOf(x);
    if (moment) return moment;
    if (typeof x !== "number") throw notADate("the values must be dates or their text", x);
    if (Number.isNaN(x)) return { kind: TIME_KIND_LOCAL, ms: NaN, past: 0, at: () => NaN };
    if (!this.count) throw this.unknownCount();
    const at = (_: number, lib: Library): number => lastTime(lib).number;
    const time = { ...counted(this.count, x), at };
    return time.kind === TIME_KIND_SERIAL ? time : { ...time, zone: localZone() };
  }
}

export class ParsedGrid extends Grid {
  readonly count: Count | undefined;
  override readonly reach: number;

  constructor(private readonly given: Parsed) {
    super();
    this.count = given.kind === TIME_KIND_MISSING ? undefined : given;
    this.reach = given.reach;
  }

  rule(lib: Library): Pointer {
    return parsed(lib, this.given.text).address;
  }

  unknownCount(): Error {
    const lib = library();
    return lib.error(lib.c.roundel_apply(0, this.rule(lib), lib.out));
  }
}

export class DateGrid extends Grid {
  readonly count: Count | undefined;
  private readonly unit: string | Duration | undefined;
  /** The listed dates, or else the origin if there is one. */
  private readonly points: readonly Moment[];
  private readonly calendar: readonly [number, number, number, Moment[]] | undefined;
  private last: { system: number; zone: Zone | undefined; rule: Handle } | undefined;

  constructor(
    unit: unknown,
    private readonly direction: number,
    options: Options,
  ) {
    super();
    const {
      system,
      origin,
      weekStart = 1,
      yearStartMonth = 1,
      weekend = [6, 7],
      holidays = [],
    } = options;
    this.count = system === undefined ? undefined : countOf(system);
    this.calendar = CALENDAR.some((name) => options[name] !== undefined)
      ? [
          integerOf("weekStart", weekStart),
          integerOf("yearStartMonth", yearStartMonth),
          weekendOf(weekend),
          this.list("the holidays", holidays, (day) => this.momentOf(day)),
        ]
      : undefined;
    if (isUnit(unit)) {
      this.unit = unit;
      this.points = origin === undefined ? [] : [this.pointOf(origin)];
      if (Number.isNaN(this.points[0]?.ms)) throw new TypeError("the origin is not a valid date");
    } else if (!isColumn(unit)) {
      throw mistyped("the unit must be text, or an array of dates, or a Duration", unit, "");
    } else if (origin !== undefined || this.calendar) {
      throw new TypeError("an origin and a calendar go with a unit, and not with a list of dates");
    } else {
      this.points = this.list("the listed dates", unit, (date) => this.pointOf(date));
    }
  }

  private pointOf(x: unknown): Moment {
    return typeof x === "string" ? ofText(x, "point") : this.momentOf(x);
  }

  private list(name: string, given: unknown, read: (each: unknown) => Moment): Moment[] {
    if (!isColumn(given)) throw mistyped(`${name} must be an array`, given, "");
    return Array.from(given, (each, index) => {
      try {
        return read(each ?? NaN);
      } catch (error) {
        throw blamedIn(name, error, index);
      }
    });
  }

  unknownCount(): Error {
    return new TypeError(
      "a number is a date only if the call says what it counts: " +
        'use new Date(x) or { system: "unix_ms" } for milliseconds, or { system: "1900" } for a serial of Excel. ' +
        "To round a number, give its digits as a number",
    );
  }

  rule(lib: Library, zone: Zone | undefined, system = SYSTEM_UNIX): Pointer {
    let { last } = this;
    if (!last || last.zone !== zone || last.system !== system || !lib.rules.has(last.rule)) {
      last = this.last = { zone, system, rule: lib.rules.keep(this.make(lib, zone, system)) };
    }
    return last.rule.address;
  }

  private make(lib: Library, zone: Zone | undefined, system: number): Pointer {
    const { c, out, more } = lib;
    const { unit, direction } = this;
    const points = zone ? this.points : this.points.map(onOwnClock);
    if (unit === undefined) {
      return fromList(lib, "the listed dates", points, zone, (times, clock) =>
        c.roundel_rule_time_points(times, points.length, direction, system, clock, out, more),
      );
    }
    const number = lib.integer(periodOf(lib, unit), typeof unit === "string" ? unit : undefined);
    const count = lib.memory.getInt32(more, true);
    let calendar = 0;
    if (this.calendar) {
      const [week, year, weekend, days] = this.calendar;
      calendar = fromList(lib, "the holidays", days, zone ?? localZone(), (times, clock) =>
        c.roundel_calendar_from_times(week, year, weekend, times, days.length, clock, out, more),
      );
    }
    try {
      return fromList(lib, "", points, zone, (times, clock) =>
        c.roundel_rule_time(
          number,
          count,
          points.length && times,
          direction,
          system,
          calendar,
          clock,
          out,
        ),
      );
    } finally {
      c.roundel_calendar_free(calendar);
    }
  }
}

export function isUnit(by: unknown): by is string | Duration {
  return typeof by === "string" || (typeof by === "object" && typeOf(by) === "Temporal.Duration");
}

/** Leaves the unit in `out`, and its count in `more`. */
function periodOf(lib: Library, unit: string | Duration): Status {
  if (typeof unit === "string") return lib.c.roundel_parse_unit(lib.text(unit), lib.out, lib.more);
  const [length, second] = [nanosecondsOf(unit), BigInt(1e9)];
  const months = integerOf("the months", 12 * unit.years + unit.months);
  return lib.c.roundel_unit_of_duration(
    months,
    length / second,
    Number(length % second),
    lib.out,
    lib.more,
  );
}

/** Beside values that have no zone, an instant counts as the time that it shows. */
function onOwnClock(point: Moment): Moment {
  const { zone, ms, past, at } = point;
  return zone && !Number.isNaN(ms)
    ? { kind: TIME_KIND_LOCAL, ms: ms + 1000 * zone.offsetAt(ms), past, at }
    : point;
}

/** What `make` makes of these times, and of a zone that is right near each. */
function fromList(
  lib: Library,
  name: string,
  moments: readonly Moment[],
  zone: Zone | undefined,
  make: (times: Pointer, zone: Pointer) => Status,
): Pointer {
  const near = moments.map(({ ms }) => ms).filter((ms) => !Number.isNaN(ms));
  const clock = zone && near.length && moments.some((each) => each.zone) ? zone.near(lib, near) : 0;
  const times = lib.room(TIME_BYTES * moments.length);
  moments.forEach((moment, index) => {
    const hasClock = moment.kind === TIME_KIND_OFFSET && !Number.isNaN(moment.ms);
    const offset = hasClock ? (moment.zone?.offsetAt(moment.ms) ?? 0) : 0;
    putTime(lib, times + TIME_BYTES * index, { ...moment, offset });
  });
  const status = make(times, clock);
  const failed = lib.memory.getUint32(lib.more, true);
  if (status && name && failed < moments.length) throw blamedIn(name, lib.error(status), failed);
  return lib.integer(status);
}

function weekendOf(given: unknown): number {
  const wanted = "the weekend must list days from 1 (Monday) to 7 (Sunday)";
  if (!isColumn(given)) throw mistyped(wanted, given, "");
  return Array.from(given).reduce<number>((days, day) => {
    if (![1, 2, 3, 4, 5, 6, 7].includes(day as number)) throw mistyped(wanted, day, "");
    return days | (1 << ((day as number) - 1));
  }, 0);
}
