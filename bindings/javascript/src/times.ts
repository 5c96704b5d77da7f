// The library's `roundel_time`, in the module's memory and out of it.

import {
  type Pointer,
  TIME_KIND_MISSING,
  TIME_KIND_SERIAL,
  TIME_KIND_UNIX_MILLISECONDS,
  TIME_KIND_UNIX_SECONDS,
} from "./abi";
import { systemName } from "./arguments";
import { type Library, library } from "./library";

export const MS_PER_DAY = 86_400_000;
export const TIME_BYTES = 32;

export interface Time {
  readonly kind: number;
  /** Since 1970, rounded down, and in UTC for an instant. NaN for a missing time. */
  readonly ms: number;
  /** The nanoseconds past that. */
  readonly past: number;
  /** In seconds. */
  readonly offset?: number;
  readonly number?: number;
  readonly system?: number;
}

/** The limit is far beyond the year 9999, and yet within 64 bits. */
function clamped(ms: number): number {
  return Math.min(Math.max(ms, -8e15), 8e15);
}

export function putTime(lib: Library, address: Pointer, time: Time): void {
  const { memory } = lib;
  const ms = clamped(time.ms);
  const seconds = Math.floor(ms / 1000);
  memory.setInt32(address, Number.isNaN(ms) ? TIME_KIND_MISSING : time.kind, true);
  memory.setInt32(address + 4, time.offset ?? 0, true);
  lib.setLong(address + 8, seconds);
  memory.setInt32(address + 16, (ms - 1000 * seconds) * 1e6 + time.past, true);
  memory.setInt32(address + 20, time.system ?? 0, true);
  memory.setFloat64(address + 24, time.number ?? 0, true);
}

/** The milliseconds of the time that the last call left in `lib.time`. */
export function lastMilliseconds(lib: Library): number {
  return 1000 * lib.getLong(lib.time + 8) + ((lib.memory.getInt32(lib.time + 16, true) / 1e6) | 0);
}

/** All of that time. */
export function lastTime(lib: Library): Required<Time> {
  const { memory, time } = lib;
  return {
    kind: memory.getInt32(time, true),
    ms: lastMilliseconds(lib),
    past: memory.getInt32(time + 16, true) % 1e6,
    offset: memory.getInt32(time + 4, true),
    system: memory.getInt32(time + 20, true),
    number: memory.getFloat64(time + 24, true),
  };
}

/** A point is an origin or a listed date. */
export function parseTime(text: string, as: "time" | "point"): Required<Time> {
  const lib = library();
  lib.check(lib.c[`roundel_parse_${as}`](lib.text(text), lib.time), text);
  return lastTime(lib);
}

/** What a number is: a kind of time, and the system if it is a serial. */
export type Count = Pick<Required<Time>, "kind" | "system">;

export function countOf(system: unknown): Count {
  const word = systemName(system);
  const lib = library();
  lib.check(lib.c.roundel_parse_count(lib.text(word), lib.time), word);
  return lastTime(lib);
}

/** The library reads the `number`. Its `ms` only says where a zone's clock must be known. */
export function counted({ kind, system }: Count, number: number): Time {
  const ms =
    kind === TIME_KIND_UNIX_SECONDS
      ? 1000 * number
      : kind === TIME_KIND_UNIX_MILLISECONDS || kind === TIME_KIND_SERIAL
        ? number
        : (number - 2_440_587.5) * MS_PER_DAY;
  return { kind, system, number, ms: clamped(Math.round(ms)), past: 0 };
}
