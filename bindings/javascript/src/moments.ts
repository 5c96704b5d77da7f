// A `Date` and Temporal's types, as timestamps and back. Temporal is known by its tags, so that a
// polyfill's values work too.

import { typeOf } from "./errors";
import { type Zone, localZone, zoneNamed } from "./zones";

export const DAY = 86_400_000;

/** A size of tick. So many of them are so many milliseconds. */
interface Tick {
  readonly perDay: bigint;
  readonly ticks: number;
  readonly ms: number;
}

const DAYS: Tick = { perDay: BigInt(1), ticks: 1, ms: DAY };
const MILLISECONDS: Tick = { perDay: BigInt(DAY), ticks: 1, ms: 1 };
const MICROSECONDS: Tick = { perDay: BigInt(DAY * 1000), ticks: 1000, ms: 1 };

export interface Moment {
  /** Since 1970, rounded down. NaN for an invalid `Date`. */
  readonly ms: number;
  /**
   * The ticks past that. Nanoseconds would end in the year 2262, so an odd microsecond stands for
   * those beside it: points and ties are whole half milliseconds, and it is on their same side.
   */
  readonly past: number;
  readonly tick: Tick;
  /** The clock that an instant is on, unless a call names another. Any other time has none. */
  readonly zone: Zone | undefined;
  /** The value of the same type at another millisecond. */
  at(ms: number): unknown;
}

interface Zoned {
  readonly epochNanoseconds: bigint;
  readonly timeZoneId: string;
  readonly calendarId: string;
  readonly constructor: new (nanoseconds: bigint, timeZone: string, calendar: string) => Zoned;
  toInstant(): unknown;
  toPlainDate(): unknown;
  toPlainDateTime(): unknown;
}

interface Unzoned {
  toZonedDateTimeISO(timeZone: string): Zoned;
  toZonedDateTime(timeZone: string): Zoned;
}

function dateAt(ms: number): Date {
  return new Date(ms);
}

function ofDate(x: Date): Moment {
  return { ms: x.getTime(), past: 0, tick: MILLISECONDS, zone: localZone(), at: dateAt };
}

/** Undefined for any other type. */
export function momentOf(x: unknown): Moment | undefined {
  if (x instanceof Date) return ofDate(x);
  const zoned = x as Zoned;
  const unzoned = x as Unzoned;
  switch (typeOf(x)) {
    case "Date":
      return ofDate(x as Date);
    case "Temporal.ZonedDateTime":
      return temporal(zoned, zoneNamed(zoned.timeZoneId), (result) => result);
    case "Temporal.Instant":
      return temporal(unzoned.toZonedDateTimeISO("UTC"), localZone(), (result) =>
        result.toInstant(),
      );
    case "Temporal.PlainDateTime":
      return temporal(unzoned.toZonedDateTime("UTC"), undefined, (result) =>
        result.toPlainDateTime(),
      );
    case "Temporal.PlainDate": {
      const day = temporal(unzoned.toZonedDateTime("UTC"), undefined, (result) =>
        result.toPlainDate(),
      );
      return { ...day, tick: DAYS };
    }
    default:
      return undefined;
  }
}

function temporal(x: Zoned, zone: Zone | undefined, back: (result: Zoned) => unknown): Moment {
  const { epochNanoseconds, timeZoneId, calendarId } = x;
  if (calendarId !== "iso8601" && calendarId !== "gregory") {
    throw new TypeError(
      `Roundel's months are not the ${calendarId} calendar's: use x.withCalendar("iso8601")`,
    );
  }
  const million = BigInt(1e6);
  const past = ((epochNanoseconds % million) + million) % million;
  return {
    ms: Number((epochNanoseconds - past) / million),
    past: (Number(past) / 1000) | (Number(past) % 1000 ? 1 : 0),
    tick: MICROSECONDS,
    zone,
    at: (ms) => back(new x.constructor(BigInt(ms) * million, timeZoneId, calendarId)),
  };
}
