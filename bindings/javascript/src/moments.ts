// Text, a `Date` and Temporal's types, as the library's times and back. Temporal is known by its
// tags, so that a polyfill's values work too.

import {
  TIME_KIND_DATE,
  TIME_KIND_DURATION,
  TIME_KIND_INSTANT,
  TIME_KIND_LOCAL,
  TIME_KIND_OFFSET,
  TIME_KIND_TIME_OF_DAY,
} from "./abi";
import { mistyped, typeOf } from "./errors";
import type { Library } from "./library";
import { type Time, parseTime } from "./times";
import { type Zone, localZone, zoneAhead, zoneNamed } from "./zones";

export interface Moment extends Time {
  /** The clock that an instant is on, unless a call names another. Any other time has none. */
  readonly zone?: Zone;
  /** Its text, if it was given as text and has no offset. */
  readonly text?: string;
  /** The value of the same type at another millisecond, which is in `lib.time` too. */
  readonly at: (ms: number, lib: Library) => unknown;
}

/** Undefined for any other type. */
export function momentOf(x: unknown): Moment | undefined {
  if (x instanceof Date) return ofDate(x);
  if (typeof x === "string") return ofText(x, "time");
  const zoned = x as Zoned;
  const unzoned = x as Unzoned;
  switch (typeOf(x)) {
    case "Date":
      return ofDate(x as Date);
    case "Temporal.ZonedDateTime":
      return { ...temporal(zoned, TIME_KIND_OFFSET, (y) => y), zone: zoneNamed(zoned.timeZoneId) };
    case "Temporal.Instant":
      return {
        ...temporal(unzoned.toZonedDateTimeISO("UTC"), TIME_KIND_INSTANT, (y) => y.toInstant()),
        zone: localZone(),
      };
    case "Temporal.PlainDateTime":
      return temporal(unzoned.toZonedDateTime("UTC"), TIME_KIND_LOCAL, (y) => y.toPlainDateTime());
    case "Temporal.PlainDate":
      return temporal(unzoned.toZonedDateTime("UTC"), TIME_KIND_DATE, (y) => y.toPlainDate());
    case "Temporal.PlainTime":
      return ofPlainTime(x as PlainTime);
    case "Temporal.Duration":
      return ofDuration(x as Duration);
    default:
      return undefined;
  }
}

/** The error for a value that is no date. Other libraries' dates get advice that keeps their zone. */
export function notADate(wanted: string, x: unknown): TypeError {
  const { isLuxonDateTime, toDate } = Object(x) as Record<string, unknown>;
  const advice = isLuxonDateTime
    ? "for Luxon, give x.toJSDate() with { timeZone: x.zoneName }, and make the result a DateTime with DateTime.fromJSDate(result, { zone: x.zone })"
    : toDate
      ? "for Day.js or Moment, give x.toDate(), and name its zone in { timeZone } unless it is the machine's"
      : "";
  return mistyped(wanted, x, advice);
}

export function ofText(text: string, as: "time" | "point"): Moment {
  const time = parseTime(text, as);
  const at = (_: number, lib: Library): string =>
    lib.written(
      (buffer, size) => lib.c.roundel_format_time(lib.time, lib.text(text), buffer, size, lib.more),
      text,
    );
  return time.kind === TIME_KIND_OFFSET
    ? { ...time, at, zone: zoneAhead(time.offset) }
    : { ...time, at, text };
}

/** Once the constructor has been read, a compiler knows the prototype without a call. */
function isPlainDate(x: unknown): x is Date {
  return (x as Date | null)?.constructor === Date && Object.getPrototypeOf(x) === Date.prototype;
}

/** NaN for anything but a valid `Date` that is of no subclass. */
export function millisecondsOfPlainDate(x: unknown): number {
  return isPlainDate(x) ? x.getTime() : NaN;
}

function dateAt(ms: number): Date {
  return new Date(ms);
}

function ofDate(x: Date): Moment {
  const plain = {
    kind: TIME_KIND_INSTANT,
    ms: x.getTime(),
    past: 0,
    zone: localZone(),
    at: dateAt,
  };
  const showsLocalClock =
    isPlainDate(x) ||
    // A date of another realm has that realm's methods.
    (["getHours", "getTimezoneOffset"] as const).every((name) =>
      /\[native code]/.test(String(Reflect.get(x, name))),
    );
  return showsLocalClock ? plain : ofSubclass(x, plain);
}

/** As date-fns's `TZDate` and `UTCDate` are. */
interface Subclass extends Date {
  readonly timeZone?: unknown;
  readonly constructor: new (ms: number, timeZone?: string) => Date;
}

/** To the minute, since old offsets have seconds that a class may drop. */
function shows(zone: Zone, date: Date, ms: number): boolean {
  const ahead = zone.offsetAt(ms) / 60;
  const drift = (60 * date.getHours() + date.getMinutes() - ms / 60_000 - ahead) / 1440;
  return (
    date.getTime() === ms &&
    Math.abs(date.getTimezoneOffset() + ahead) < 1 &&
    Math.abs(drift - Math.round(drift)) < 2 / 1440
  );
}

/** A date that shows a clock of its own. If its zone cannot be told, the call must name one. */
function ofSubclass(given: Date, plain: Moment): Moment {
  const x = given as Subclass;
  const name = typeof x.timeZone === "string" ? x.timeZone : undefined;
  const at = (ms: number): Date => (name ? new x.constructor(ms, name) : new x.constructor(ms));
  const isOn = (zone: Zone): boolean =>
    (Number.isNaN(plain.ms) || shows(zone, x, plain.ms)) &&
    [JANUARY, JULY].every((ms) => shows(zone, at(ms), ms));
  try {
    // With no name, a class that keeps anything for each date may keep a zone there.
    const zones = name
      ? [zoneNamed(name)]
      : "withTimeZone" in x
        ? [localZone()]
        : Reflect.ownKeys(x).length
          ? []
          : [zoneNamed("UTC"), localZone()];
    const zone = zones.find(isOn);
    if (zone) return { ...plain, kind: TIME_KIND_OFFSET, zone, at };
  } catch {
    // Its zone or its constructor is of some other form.
  }
  return { ...plain, zone: UNKNOWN_CLOCK };
}

/** 2024-01-15 and 2024-07-15, so that a zone is tried with and without its summer time. */
const [JANUARY, JULY] = [1_705_276_800_000, 1_721_001_600_000];

function unknownClock(): never {
  throw new TypeError(
    "this subclass of Date shows a clock of its own: name its zone in { timeZone }",
  );
}

const UNKNOWN_CLOCK: Zone = {
  offsetAt: unknownClock,
  knows: unknownClock,
  learnt: unknownClock,
  near: unknownClock,
  round: unknownClock,
  forget: unknownClock,
};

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

function ofNanoseconds(kind: number, nanoseconds: bigint, at: Moment["at"]): Moment {
  const million = BigInt(1e6);
  const past = ((nanoseconds % million) + million) % million;
  return { kind, ms: Number((nanoseconds - past) / million), past: Number(past), at };
}

function temporal(x: Zoned, kind: number, back: (result: Zoned) => unknown): Moment {
  const { epochNanoseconds, timeZoneId, calendarId } = x;
  if (calendarId !== "iso8601" && calendarId !== "gregory") {
    throw new TypeError(
      `Roundel's months are not the ${calendarId} calendar's: use x.withCalendar("iso8601")`,
    );
  }
  return ofNanoseconds(kind, epochNanoseconds, (ms) =>
    back(new x.constructor(BigInt(ms) * BigInt(1e6), timeZoneId, calendarId)),
  );
}

interface PlainTime {
  readonly constructor: new () => PlainTime;
  since(other: PlainTime): Duration;
  add(duration: { milliseconds: number }): PlainTime;
}

function ofPlainTime(x: PlainTime): Moment {
  const midnight = new x.constructor();
  return ofNanoseconds(TIME_KIND_TIME_OF_DAY, nanosecondsOf(x.since(midnight)), (milliseconds) =>
    midnight.add({ milliseconds }),
  );
}

/** Each part of a duration below its months, and how many of it the part before holds. */
const PARTS = {
  weeks: 1,
  days: 7,
  hours: 24,
  minutes: 60,
  seconds: 60,
  milliseconds: 1000,
  microseconds: 1000,
  nanoseconds: 1000,
};

export interface Duration extends Readonly<
  Record<keyof typeof PARTS | "years" | "months", number>
> {
  readonly constructor: { from(parts: { milliseconds: number }): Duration };
  round(options: { largestUnit: string }): Duration;
}

/** Without its months and years. */
export function nanosecondsOf(x: Duration): bigint {
  return Object.entries(PARTS).reduce(
    (total, [part, count]) => total * BigInt(count) + BigInt(x[part as keyof typeof PARTS]),
    BigInt(0),
  );
}

function ofDuration(x: Duration): Moment {
  if (x.years || x.months)
    throw new TypeError("a duration with months or years has no fixed length");
  const largestUnit = x.weeks || x.days ? "days" : "hours";
  return ofNanoseconds(TIME_KIND_DURATION, nanosecondsOf(x), (milliseconds) =>
    x.constructor.from({ milliseconds }).round({ largestUnit }),
  );
}
