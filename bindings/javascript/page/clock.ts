// A zone and a time as people type them, and what that zone's clock shows.

import { formatDate, toDate } from "../src";
import { TIME_KIND_DURATION, TIME_KIND_OFFSET } from "../src/abi";
import { MS_PER_DAY, parseTime } from "../src/times";
import { zoneNamed } from "../src/zones";

/** The zone in a spelling that every host takes. */
export function zoneOf(text: string): string {
  const name = text.trim().replace(/ /g, "_").replace("−", "-");
  if (!name) throw new Error("Type a zone, such as Europe/London or +01:00.");
  if (/^(utc|gmt|z)$/i.test(name)) return "UTC";
  const [, sign, hours = "", minutes = "00"] =
    /^(?:utc|gmt)?_?([+-])(\d\d?)(?::?(\d\d))?$/i.exec(name) ?? [];
  const zone = sign ? `${sign}${hours.padStart(2, "0")}:${minutes}` : name;
  // A browser takes BST for Bangladesh, and other hosts do not take it at all.
  if (/^[a-z]{1,3}t$|^systemv/i.test(zone)) {
    throw new Error(
      `“${name}” is an abbreviation, which may mean several zones. ` +
        "Type a city's zone, such as Europe/London, or an offset.",
    );
  }
  zoneNamed(zone);
  if (sign) return zone;
  // Python minds the case. The browser's own name has it right, but may be an outdated one.
  const own = new Intl.DateTimeFormat("en", { timeZone: zone }).resolvedOptions().timeZone;
  const isWellSpelt = /^[A-Z][a-z]{3,}(?:[/_][A-Z][a-z]+)+$/.test(zone);
  return isWellSpelt && own.toLowerCase() !== zone.toLowerCase() ? zone : own;
}

/** Milliseconds since 1970 as text, with no seconds unless there are some. */
export function textOf(ms: number): string {
  const text = formatDate(ms / MS_PER_DAY, "unix").replace("T", " ");
  return text.includes(" ") ? text.replace(/(:\d\d):00$/, "$1") : `${text} 00:00`;
}

/** An offset in milliseconds as text, such as -04:00. */
export function offsetText(offset: number): string {
  return (offset < 0 ? "-" : "+") + textOf(Math.abs(offset)).slice("1970-01-01 ".length);
}

/** Instants and times on the clock are both milliseconds since 1970. */
export class Clock {
  constructor(readonly zone: string) {}

  offset(instant: number): number {
    return 1000 * zoneNamed(this.zone).offsetAt(instant);
  }

  shows(instant: number): number {
    return instant + this.offset(instant);
  }

  /** The instants at which the clock shows a time: none, one or two. */
  showing(time: number): number[] {
    const offsets = new Set([-1, 1].map((days) => this.offset(time + days * MS_PER_DAY)));
    return [...offsets].map((offset) => time - offset).filter((at) => this.shows(at) === time);
  }

  /** The instant that a text means, with a note if the clock skips that time or shows it twice. */
  read(typed: string): { instant: number; notes: string[] } {
    if (!typed.trim()) throw new Error("Type a date, such as 2026-08-20 9:30.");
    const text = typed.replace(
      /\b(1[0-2]|0?[1-9])((?::\d\d){0,2})\s*([ap])\.?m\b\.?/i,
      (_, hour: string, rest: string, half: string) =>
        String((Number(hour) % 12) + (/p/i.test(half) ? 12 : 0)) + (rest || ":00"),
    );
    const { kind, ms } = parseTime(text, "time");
    if (kind === TIME_KIND_DURATION) throw new Error("Put a date before the time, year first.");
    if (kind === TIME_KIND_OFFSET) return { instant: ms, notes: [] };

    const [first, second] = this.showing(ms);
    if (first === undefined) {
      const jump = +toDate(new Date(ms), [textOf(ms)], { timeZone: this.zone });
      const note = `The clock skips ${textOf(ms)} in ${this.zone}.`;
      return {
        instant: jump,
        notes: [`${note} The page takes ${textOf(this.shows(jump))}, when it jumps.`],
      };
    }
    if (second === undefined) return { instant: first, notes: [] };
    const note = `The clock shows ${textOf(ms)} twice in ${this.zone}. The page takes the first.`;
    return {
      instant: first,
      notes: [`${note} For the second, type ${offsetText(ms - second)} after it.`],
    };
  }
}
