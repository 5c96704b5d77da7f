// The runtime's time zones, as the lists of changes that the library takes.
//
// A runtime can only be asked what its clock shows at an instant. So it is asked once a day, a page
// of days at a time, and a day that ends on another offset is halved until the change is found. No
// zone has changed its clock and changed it back within a day. Instants and offsets are seconds.

import { ERROR_UNKNOWN_ZONE, type Pointer } from "./abi";
import { type Handle, type Library, library } from "./library";

const DAY = 86_400;
const WEEK = 7 * DAY;
const PAGE = 32 * DAY;
/** A page covers this much more each way: "near" is four days, and most results are within one. */
const MARGIN = 5 * DAY;
/** A `Date` holds no later instant. */
const LAST = 1e8 * DAY;
const MOST_PAGES = 4096;
const MOST_ZONES = 500;

interface Change {
  readonly at: number;
  readonly offset: number;
}

/** The first change only gives the offset at its start. */
type Page = readonly [Change, ...Change[]];

export class Zone {
  private readonly pages = new Map<number, Page>();
  /** The library's zone, unless more has been learnt since it was made. */
  private made: Handle | undefined;

  /** `shown` gives the time on the clock, as seconds since a Sunday began. */
  constructor(private readonly shown: (date: Date) => number) {}

  /** Which needs no calendar, and so holds in any year. */
  private ask(instant: number): number {
    const second = Math.min(Math.max(instant, -LAST), LAST);
    const ahead = (this.shown(new Date(second * 1000)) - second - 4 * DAY) % WEEK;
    return ahead - Math.round(ahead / WEEK) * WEEK;
  }

  private learn(number: number): Page {
    let at = number * PAGE - MARGIN;
    let offset = this.ask(at);
    const page: [Change, ...Change[]] = [{ at, offset }];
    for (let end = at + DAY; end <= (number + 1) * PAGE + MARGIN; at = end, end += DAY) {
      for (const last = this.ask(end); offset !== last; page.push({ at, offset })) {
        let changed = end;
        while (changed - at > 1) {
          const middle = Math.floor((at + changed) / 2);
          if (this.ask(middle) === offset) at = middle;
          else changed = middle;
        }
        [at, offset] = [changed, this.ask(changed)];
      }
    }
    this.pages.set(number, page);
    this.made = undefined;
    return page;
  }

  /** Makes sure that the changes near a millisecond are known. */
  private pageAt(ms: number): Page {
    const number = Math.floor(ms / (1000 * PAGE));
    return this.pages.get(number) ?? this.learn(number);
  }

  /** In seconds, at a millisecond. */
  offsetAt(ms: number): number {
    const page = this.pageAt(ms);
    let { offset } = page[0];
    for (const change of page) if (change.at * 1000 <= ms) offset = change.offset;
    return offset;
  }

  /** The zone for rounding an instant, which may yet prove too little known. */
  near(lib: Library, ms: number): Pointer {
    this.pageAt(ms);
    return (lib.zones.has(this.made) ? this.made : (this.made = this.make(lib))).address;
  }

  /**
   * Whether enough was known for this result. Only the clock near the instant, near the result, and
   * as far on the other side can bear on it. If not, more is known now.
   */
  vouches(ms: number, result: number): boolean {
    if (Math.abs(result - ms) <= 1000 * DAY) return true;
    this.pageAt(result);
    this.pageAt(2 * ms - result);
    return this.made !== undefined;
  }

  /** Between values, keeps the memory in bounds. */
  trim(): void {
    if (this.pages.size > MOST_PAGES) this.pages.clear();
  }

  private make(lib: Library): Handle {
    const changes: Change[] = [];
    for (const [, page] of [...this.pages].sort(([one], [other]) => one - other)) {
      for (const change of page) {
        const last = changes[changes.length - 1];
        if (!last || (change.at > last.at && change.offset !== last.offset)) changes.push(change);
      }
    }
    const instants = lib.room(12 * changes.length);
    const offsets = instants + 8 * changes.length;
    changes.forEach(({ at, offset }, index) => {
      lib.setLong(instants + 8 * index, at);
      lib.memory.setInt32(offsets + 4 * index, offset, true);
    });
    const status = lib.c.roundel_zone_new(instants + 8, offsets, changes.length - 1, lib.out);
    return lib.zones.keep(lib.integer(status));
  }
}

function sinceSunday(day: number, hour: number, minute: number, second: number): number {
  return day * DAY + hour * 3600 + minute * 60 + second;
}

function localClock(date: Date): number {
  return sinceSunday(date.getDay(), date.getHours(), date.getMinutes(), date.getSeconds());
}

// The local zone can change while a program runs, and to ask for its name takes far longer than
// rounding. But a `Date` keeps its local time until the zone changes, and any two zones of the tz
// database that differ at all differ at one of these.
const IN_1800 = /* @__PURE__ */ new Date("1800-01-01");
const IN_1956 = /* @__PURE__ */ new Date("1956-07-15");
const IN_2000 = /* @__PURE__ */ new Date("2000-07-15");
const IN_2024 = /* @__PURE__ */ new Date("2024-07-15");

let local: { readonly early: number; readonly late: number; readonly zone: Zone } | undefined;

export function localZone(): Zone {
  const early = localClock(IN_1800);
  const late = (IN_1956.getHours() * 24 + IN_2000.getHours()) * 24 + IN_2024.getHours();
  if (local?.early !== early || local.late !== late)
    local = { early, late, zone: new Zone(localClock) };
  return local.zone;
}

const named = new Map<string, Zone>();

export function zoneNamed(name: string): Zone {
  let zone = named.get(name);
  if (!zone) {
    if (named.size === MOST_ZONES) named.clear();
    named.set(name, (zone = new Zone(clockOf(name))));
  }
  return zone;
}

function clockOf(timeZone: string): (date: Date) => number {
  // Older runtimes take no offset as a zone.
  const [, sign, hours, minutes] = /^([+-])([01]\d|2[0-3]):([0-5]\d)$/.exec(timeZone) ?? [];
  if (sign) {
    const offset = (sign === "-" ? -1 : 1) * sinceSunday(0, Number(hours), Number(minutes), 0);
    return (date) => date.getTime() / 1000 + 4 * DAY + offset;
  }
  let clock: Intl.DateTimeFormat;
  try {
    const time = { hour: "numeric", minute: "numeric", second: "numeric" } as const;
    clock = new Intl.DateTimeFormat("en-US", {
      timeZone,
      weekday: "short",
      hourCycle: "h23",
      ...time,
    });
  } catch (error) {
    throw error instanceof RangeError ? library().error(ERROR_UNKNOWN_ZONE) : error;
  }
  return (date) => {
    const [, day = "", hour, minute, second] =
      /(\w{3})\D*(\d+):(\d+):(\d+)/.exec(clock.format(date)) ?? [];
    return sinceSunday(
      "SunMonTueWedThuFriSat".indexOf(day) / 3,
      Number(hour),
      Number(minute),
      Number(second),
    );
  };
}
