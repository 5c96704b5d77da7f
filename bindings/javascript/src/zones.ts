// The runtime's time zones, as the lists of changes that the library takes.
//
// A runtime can only be asked what its clock shows at an instant. So it is asked once a day, a page
// of days at a time, and a day that ends on another offset is halved until the change is found. No
// zone has changed its clock and changed it back within a day. Instants and offsets are seconds.

import { ERROR_UNKNOWN_ZONE, type Pointer } from "./abi";
import { type Handle, type Library, library } from "./library";

const SECONDS_PER_DAY = 86_400;
const SECONDS_PER_WEEK = 7 * SECONDS_PER_DAY;
const PAGE_SECONDS = 32 * SECONDS_PER_DAY;
/** A page covers this much more each way: "near" is four days, and most results are within one. */
const MARGIN_SECONDS = 5 * SECONDS_PER_DAY;
/** A `Date` holds no later instant. */
const LAST_SECOND = 1e8 * SECONDS_PER_DAY;
/** Of all zones together. They take under 20 MB, and hold the years 1 to 9999 of one zone. */
const MAX_PAGES = 120_000;
const MAX_ZONES = 500;

interface Change {
  readonly at: number;
  readonly offset: number;
}

interface Page {
  /** At the start of its margin. */
  readonly offset: number;
  readonly changes: readonly Change[];
}

const NO_CHANGES: readonly Change[] = [];

/** In milliseconds. */
export type Instants = ArrayLike<number>;

/** Rounds instants with one of the library's zones. */
type Round = (zone: Pointer) => Instants;

export interface Zone {
  /** In seconds, at a millisecond. */
  offsetAt(ms: number): number;
  /** Whether it has learnt the clock within `reach` days of a millisecond. */
  knows(ms: number, reach: number): boolean;
  /** The library's zone of all that it has learnt, or 0 if that is not at hand. */
  learnt(lib: Library): Pointer;
  /** The library's zone, which is right near these milliseconds. */
  near(lib: Library, ms: readonly number[]): Pointer;
  /**
   * What `round` gives for these milliseconds, once its zone knows enough of the clock. That is
   * at least `reach` days around each.
   */
  round(lib: Library, ms: Instants, round: Round, reach: number): Instants;
  forget(): void;
}

/** The first change only gives the offset before the others. */
function made(lib: Library, changes: readonly Change[]): Handle {
  const instants = lib.room(12 * changes.length);
  const offsets = instants + 8 * changes.length;
  changes.forEach(({ at, offset }, index) => {
    lib.setLong(instants + 8 * index, at);
    lib.memory.setInt32(offsets + 4 * index, offset, true);
  });
  const status = lib.c.roundel_zone_new(instants + 8, offsets, changes.length - 1, lib.out);
  return lib.zones.keep(lib.integer(status));
}

function fixedZone(offset: number): Zone {
  let handle: Handle | undefined;
  const near = (lib: Library): Pointer =>
    (lib.zones.has(handle) ? handle : (handle = made(lib, [{ at: 0, offset }]))).address;
  return {
    offsetAt: () => offset,
    knows: (ms) => !Number.isNaN(ms),
    learnt: near,
    near,
    round: (lib, _, round) => round(near(lib)),
    forget: () => undefined,
  };
}

let pageCount = 0;

function pageNumber(ms: number): number {
  return Math.floor(ms / (1000 * PAGE_SECONDS)) | 0;
}

class ChangingZone implements Zone {
  private readonly pages = new Map<number, Page>();
  /** The library's zone of all the pages, unless more has been learnt since it was made. */
  private whole: Handle | undefined;
  private callsWithoutWhole = 0;

  /** `shown` gives the time on the clock, as seconds since a Sunday began. */
  constructor(private readonly shown: (date: Date) => number) {}

  /** The offset. Finding it needs no calendar, and so works in any year. */
  ask(instant: number): number {
    const second = Math.min(Math.max(instant, -LAST_SECOND), LAST_SECOND);
    const ahead =
      (this.shown(new Date(second * 1000)) - second - 4 * SECONDS_PER_DAY) % SECONDS_PER_WEEK;
    return (ahead - Math.round(ahead / SECONDS_PER_WEEK) * SECONDS_PER_WEEK) | 0;
  }

  private learn(number: number): Page {
    let at = number * PAGE_SECONDS - MARGIN_SECONDS;
    let offset = this.ask(at);
    const page = { offset, changes: NO_CHANGES };
    for (
      let end = at + SECONDS_PER_DAY;
      end <= (number + 1) * PAGE_SECONDS + MARGIN_SECONDS;
      at = end, end += SECONDS_PER_DAY
    ) {
      for (const last = this.ask(end); offset !== last;) {
        let changed = end;
        while (changed - at > 1) {
          const middle = Math.floor((at + changed) / 2);
          if (this.ask(middle) === offset) at = middle;
          else changed = middle;
        }
        [at, offset] = [changed, this.ask(changed)];
        page.changes = page.changes.concat({ at, offset });
      }
    }
    this.pages.set(number, page);
    this.whole = undefined;
    pageCount++;
    return page;
  }

  private page(number: number): Page {
    return this.pages.get(number) ?? this.learn(number);
  }

  forget(): void {
    this.pages.clear();
    this.whole = undefined;
  }

  offsetAt(ms: number): number {
    if (pageCount > MAX_PAGES) forgetAll();
    const page = this.page(pageNumber(ms));
    let { offset } = page;
    for (const change of page.changes) if (change.at * 1000 <= ms) offset = change.offset;
    return offset;
  }

  knows(ms: number, reach: number): boolean {
    const isInMargin = reach * SECONDS_PER_DAY <= MARGIN_SECONDS;
    return isInMargin && !Number.isNaN(ms) && this.pages.has(pageNumber(ms));
  }

  learnt(lib: Library): Pointer {
    return lib.zones.has(this.whole) ? this.whole.address : 0;
  }

  near(lib: Library, ms: readonly number[]): Pointer {
    const { address } = this.covering(lib, ms.map(pageNumber));
    if (pageCount > MAX_PAGES) forgetAll();
    return address;
  }

  /** Only the clock near an instant, near its result, and as far on the other side bears on it. */
  round(lib: Library, instants: Instants, round: Round, reach: number): Instants {
    if (pageCount > MAX_PAGES) forgetAll();
    let needed = new Array<number>(instants.length);
    for (let at = 0; at < needed.length; at++) needed[at] = pageNumber(instants[at] ?? NaN);
    if (reach * SECONDS_PER_DAY > MARGIN_SECONDS) {
      const pages = Math.min(Math.ceil((reach * SECONDS_PER_DAY) / PAGE_SECONDS), MAX_PAGES);
      const wider = new Set<number>();
      for (const page of new Set(needed)) {
        for (let each = page - pages; each <= page + pages; each++) wider.add(each);
      }
      needed = [...wider];
    }
    for (;;) {
      const zone = this.covering(lib, needed);
      const results = round(zone.address);
      const far: number[] = [];
      for (let at = 0; at < results.length; at++) {
        const ms = instants[at] ?? NaN;
        const result = results[at] ?? NaN;
        if (Math.abs(result - ms) <= 1000 * SECONDS_PER_DAY) continue;
        far.push(pageNumber(result), pageNumber(2 * ms - result));
      }
      if (!far.length) return results;
      const covered = zone === this.whole ? this.pages : new Set(needed);
      if (far.every((page) => covered.has(page))) return results;
      needed = needed.concat(far);
    }
  }

  /**
   * A zone that is right on these pages. Making one of all the pages takes time in proportion to
   * their count, so that waits for enough calls to pay for it.
   */
  private covering(lib: Library, needed: readonly number[]): Handle {
    for (const number of needed) this.page(number);
    if (lib.zones.has(this.whole)) return this.whole;
    if (8 * ++this.callsWithoutWhole < this.pages.size) return made(lib, this.changesIn(needed));
    this.callsWithoutWhole = 0;
    return (this.whole = made(lib, this.changesIn([...this.pages.keys()])));
  }

  private changesIn(numbers: readonly number[]): Change[] {
    const changes: Change[] = [];
    for (const number of [...new Set(numbers)].sort((one, other) => one - other)) {
      const page = this.page(number);
      for (const change of [
        { at: number * PAGE_SECONDS - MARGIN_SECONDS, offset: page.offset },
        ...page.changes,
      ]) {
        const last = changes[changes.length - 1];
        if (!last || (change.at > last.at && change.offset !== last.offset)) changes.push(change);
      }
    }
    // With the first one twice, the library knows that this is a clock that can change.
    return changes.slice(0, 1).concat(changes);
  }
}

function sinceSunday(day: number, hour: number, minute: number, second: number): number {
  return day * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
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
  if (local?.early !== early || local.late !== late) {
    local?.zone.forget();
    local = { early, late, zone: new ChangingZone(localClock) };
  }
  return local.zone;
}

const named = new Map<string | number, Zone>();

function forgetAll(): void {
  for (const zone of named.values()) zone.forget();
  local?.zone.forget();
  pageCount = 0;
}

export function zoneNamed(name: string): Zone {
  // An offset is read first, since older runtimes take none as a zone.
  return named.get(name) ?? kept(name, fixedZoneNamed(name) ?? runtimeZone(name));
}

/** The clock that is always so many seconds ahead of UTC. */
export function zoneAhead(offset: number): Zone {
  return named.get(offset) ?? kept(offset, fixedZone(offset));
}

function kept(name: string | number, zone: Zone): Zone {
  if (named.size === MAX_ZONES) {
    forgetAll();
    named.clear();
  }
  named.set(name, zone);
  return zone;
}

/** For UTC and for an offset such as +05:30, +0530 or +05. */
function fixedZoneNamed(name: string): Zone | undefined {
  const [, sign, hours, minutes = 0] = /^([+-])([01]\d|2[0-3])(?::?([0-5]\d))?$/.exec(name) ?? [];
  if (sign) {
    return fixedZone((sign === "-" ? -1 : 1) * sinceSunday(0, Number(hours), Number(minutes), 0));
  }
  return name === "UTC" ? fixedZone(0) : undefined;
}

function runtimeZone(timeZone: string): Zone {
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
  const zone = new ChangingZone((date) => {
    const [, day = "", hour, minute, second] =
      /(\w{3})\D*(\d+):(\d+):(\d+)/.exec(clock.format(date)) ?? [];
    return sinceSunday(
      "SunMonTueWedThuFriSat".indexOf(day) / 3,
      Number(hour),
      Number(minute),
      Number(second),
    );
  });
  // Zulu, Etc/GMT+5, +0530 and their like never change either.
  const isFixed = /^(UTC$|GMT$|Etc\/|[+-])/.test(clock.resolvedOptions().timeZone);
  return isFixed ? fixedZone(zone.ask(0)) : zone;
}
