// What a zone's clock shows. Instants and times on the clock are both milliseconds since 1970.

import { formatDate } from "../src";
import { MS_PER_DAY } from "../src/times";
import type { Zone } from "../src/zones";

/** With no seconds unless there are some. */
export function textOf(ms: number): string {
  const text = formatDate(ms / MS_PER_DAY, "unix").replace("T", " ");
  return text.includes(" ") ? text.replace(/(:\d\d):00$/, "$1") : `${text} 00:00`;
}

/** An offset in milliseconds as text, such as -04:00. */
export function offsetText(offset: number): string {
  return (offset < 0 ? "-" : "+") + textOf(Math.abs(offset)).slice("1970-01-01 ".length);
}

export class Clock {
  constructor(private readonly zone: Zone) {}

  offset(instant: number): number {
    return 1000 * this.zone.offsetAt(instant);
  }

  shows(instant: number): number {
    return instant + this.offset(instant);
  }

  /** The instants at which the clock shows a time: none, one or two. */
  showing(time: number): number[] {
    const offsets = new Set([-1, 1].map((days) => this.offset(time + days * MS_PER_DAY)));
    return [...offsets].map((offset) => time - offset).filter((at) => this.shows(at) === time);
  }

  /** The first change after `from` and up to `to`. Over a year, one that is soon undone may be missed. */
  change(from: number, to: number): number | undefined {
    const [offset, stride] = [
      this.offset(from),
      Math.max(MS_PER_DAY, Math.ceil((to - from) / 400)),
    ];
    for (let before = from; before < to; before += stride) {
      let after = Math.min(before + stride, to);
      if (this.offset(after) === offset) continue;
      while (after - before > 1) {
        const middle = Math.floor((before + after) / 2);
        if (this.offset(middle) === offset) before = middle;
        else after = middle;
      }
      return after;
    }
    return undefined;
  }

  /** The instant of a time, with a note if the clock skips that time or shows it twice. */
  instantOf(time: number): { instant: number; notes: string[] } {
    const [first, second] = this.showing(time);
    if (first === undefined) {
      const jump = this.change(time - MS_PER_DAY, time + MS_PER_DAY) ?? NaN;
      const taken = `The page takes ${textOf(this.shows(jump))}, when it jumps.`;
      return { instant: jump, notes: [`The clock skips ${textOf(time)}. ${taken}`] };
    }
    if (second === undefined) return { instant: first, notes: [] };
    const taken = `The page takes the first. For the second, type ${offsetText(time - second)} after it.`;
    return { instant: first, notes: [`The clock shows ${textOf(time)} twice. ${taken}`] };
  }
}
