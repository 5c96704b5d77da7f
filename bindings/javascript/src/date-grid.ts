// A unit or a list of dates with its options, as the library's rule.

import {
  DIRECTION_NEAREST,
  DIRECTION_NEAREST_ELAPSED,
  type Pointer,
  type Status,
  SYSTEM_UNIX,
} from "./abi";
import { type Options, integerOf, systemOf } from "./arguments";
import { isColumn } from "./columns";
import { mistyped } from "./errors";
import type { Handle, Library } from "./library";
import { DAY, type Moment, momentOf } from "./moments";
import type { Zone } from "./zones";

export const CALENDAR = ["weekStart", "yearStartMonth", "weekend", "holidays"];

/** A date that a caller lists: a serial, ISO text, or a date of any type. */
type Listed = number | string | Moment;

/** The grid as it is for one kind of value. */
export interface Placed {
  /** The clock that its points are on, if they are not plain times or instants. */
  readonly zone: Zone | undefined;
  rule(lib: Library): Pointer;
}

export class DateGrid {
  /** What a number counts, if the caller has said. */
  readonly system: number | undefined;
  private readonly unit: string | Listed[];
  private readonly origin: Listed | undefined;
  private readonly calendar: readonly [number, number, number, Listed[]] | undefined;
  private last: { readonly given: Zone | undefined; readonly placed: Placed } | undefined;

  constructor(
    unit: unknown,
    private readonly direction: number,
    options: Options,
  ) {
    const {
      system,
      origin,
      weekStart = 1,
      yearStartMonth = 1,
      weekend = [6, 7],
      holidays = [],
    } = options;
    this.system = system === undefined ? undefined : systemOf(system);
    if (typeof unit !== "string" && !isColumn(unit)) {
      throw mistyped("the unit must be text, or an array of dates", unit, "");
    }
    this.unit = typeof unit === "string" ? unit : this.list("the listed dates", unit);
    this.origin = origin === undefined ? undefined : this.listed("the origin", origin);
    if (Number.isNaN(typeof this.origin === "object" ? this.origin.ms : this.origin)) {
      throw new TypeError("the origin is not a valid date");
    }
    this.calendar = CALENDAR.some((name) => options[name] !== undefined)
      ? [
          integerOf("weekStart", weekStart),
          integerOf("yearStartMonth", yearStartMonth),
          weekendOf(weekend),
          this.list("the holidays", holidays),
        ]
      : undefined;
    if (typeof unit !== "string" && (this.origin !== undefined || this.calendar)) {
      throw new TypeError("an origin and a calendar go with a unit, and not with a list of dates");
    }
  }

  private list(name: string, given: unknown): Listed[] {
    if (!isColumn(given)) throw mistyped(`${name} must be an array`, given, "");
    return Array.from(given, (each) => this.listed(`each of ${name}`, each ?? NaN));
  }

  private listed(name: string, given: unknown): Listed {
    if (typeof given === "number" && !Number.isNaN(given) && this.system === undefined) {
      throw unknownCount();
    }
    const date = typeof given === "number" || typeof given === "string" ? given : momentOf(given);
    if (date === undefined) throw mistyped(`${name} must be a date, or ISO text`, given, "");
    return date;
  }

  /** For serials of its system. */
  forSerials(): Placed {
    if (this.system === undefined) throw unknownCount();
    return this.place(this.system, undefined, this.direction);
  }

  /** For instants on a clock, or for plain times. */
  on(zone: Zone | undefined): Placed {
    if (!this.last || this.last.given !== zone)
      this.last = { given: zone, placed: this.placeOn(zone) };
    return this.last.placed;
  }

  /**
   * A listed time on the clock stands for its first instant. So if a listed instant is a second
   * showing, the list is taken as it is, with no clock.
   */
  private placeOn(zone: Zone | undefined): Placed {
    const listed = typeof this.unit === "string" ? [] : this.unit.filter((date) => !isGap(date));
    const instants = listed.flatMap((date) =>
      typeof date === "object" && date.zone ? date.ms : [],
    );
    if (!zone || !instants.some((ms) => isSecondShowing(ms, zone))) {
      return this.place(SYSTEM_UNIX, zone, this.direction);
    }
    if (instants.length < listed.length) {
      throw new TypeError("a listed instant is in a repeated hour, so list them all as instants");
    }
    const direction =
      this.direction === DIRECTION_NEAREST ? DIRECTION_NEAREST_ELAPSED : this.direction;
    return this.place(SYSTEM_UNIX, undefined, direction, () => 0);
  }

  private place(
    system: number,
    zone: Zone | undefined,
    direction: number,
    offset = (date: Moment): number => (date.zone ? (zone ?? date.zone).offsetAt(date.ms) : 0),
  ): Placed {
    const make = (lib: Library): Status => {
      const serial = (date: Listed, from = this.system ?? system): number => {
        if (isGap(date)) return NaN;
        if (typeof date === "string")
          return lib.double(lib.c.roundel_parse_date(lib.text(date), system, lib.out));
        if (typeof date === "object")
          return serial((date.ms + 1000 * offset(date)) / DAY, SYSTEM_UNIX);
        return from === system
          ? date
          : lib.double(lib.c.roundel_convert_date(date, from, system, lib.out));
      };
      const point = (date: Listed): number => {
        if (typeof date === "object" && date.past) {
          throw new TypeError(
            'an origin or a listed date must be a whole millisecond: floor it to "ms"',
          );
        }
        return serial(date);
      };
      const holiday = (date: Listed): number => {
        if (typeof date === "object" && date.ms % DAY === 0 && offset(date) < 0) {
          throw new TypeError(
            'a holiday is midnight in UTC, which is the day before on this clock: give it as text, such as "2026-12-25"',
          );
        }
        return serial(date);
      };

      if (typeof this.unit !== "string") {
        const points = this.unit.map(point);
        return lib.c.roundel_rule_date_points(
          lib.list(points),
          points.length,
          direction,
          system,
          lib.out,
        );
      }
      const unit = lib.integer(lib.c.roundel_parse_unit(lib.text(this.unit), lib.out, lib.more));
      const count = lib.memory.getInt32(lib.more, true);
      const origin = point(this.origin ?? NaN);
      let calendar = 0;
      if (this.calendar) {
        const [week, year, weekend, holidays] = this.calendar;
        const days = lib.list(holidays.map(holiday));
        calendar = lib.integer(
          lib.c.roundel_calendar_new(week, year, weekend, days, holidays.length, system, lib.out),
        );
      }
      const status = lib.c.roundel_rule_date(
        unit,
        count,
        origin,
        direction,
        system,
        calendar,
        lib.out,
      );
      lib.c.roundel_calendar_free(calendar);
      return status;
    };
    let made: Handle | undefined;
    const rule = (lib: Library): Pointer =>
      (lib.rules.has(made) ? made : (made = lib.rules.keep(lib.integer(make(lib))))).address;
    return { zone, rule };
  }
}

function unknownCount(): TypeError {
  return new TypeError(
    "a number is a date only if the call says what it counts: " +
      'use new Date(x) for milliseconds, or { system: "1900" } for a serial of Excel. ' +
      "To round a number, give its digits as a number",
  );
}

function isGap(date: Listed): boolean {
  return Number.isNaN(typeof date === "object" ? date.ms : date);
}

function isSecondShowing(ms: number, zone: Zone): boolean {
  const [before, now] = [zone.offsetAt(ms - DAY), zone.offsetAt(ms)];
  return before > now && zone.offsetAt(ms - 1000 * (before - now)) === before;
}

function weekendOf(given: unknown): number {
  const wanted = "the weekend must list days from 1 (Monday) to 7 (Sunday)";
  if (!isColumn(given)) throw mistyped(wanted, given, "");
  return Array.from(given).reduce<number>((days, day) => {
    if (![1, 2, 3, 4, 5, 6, 7].includes(day as number)) throw mistyped(wanted, day, "");
    return days | (1 << ((day as number) - 1));
  }, 0);
}
