// Rounding dates of any type, and serials, to a grid.

import { ERROR_NOT_AN_INSTANT, type Pointer, TIME_KIND_INSTANT, TIME_KIND_SERIAL } from "./abi";
import { type Options, textOf } from "./arguments";
import { STRETCH, columnOf, isColumn } from "./columns";
import { CALENDAR, DateGrid, type Grid } from "./date-grid";
import { blamed, mistyped } from "./errors";
import { type Library, library } from "./library";
import { type Moment, millisecondsOfPlainDate } from "./moments";
import { roundSerials } from "./numbers";
import { MS_PER_DAY, lastMilliseconds, putTime } from "./times";
import { type Instants, type Zone, localZone, zoneNamed } from "./zones";

export const DATE_OPTIONS = ["timeZone", "origin", "system", ...CALENDAR];

/** Whether any option bears on the grid. Each is read by name, since a getter shows in no listing. */
function isShaped(options: Options): boolean {
  const { origin, system, weekStart, yearStartMonth, weekend, holidays } = options;
  return [origin, system, weekStart, yearStartMonth, weekend, holidays].some(
    (option) => option !== undefined,
  );
}

/** The grids of plain units, by direction. Making one takes longer than rounding a date. */
const plain: Map<string, DateGrid>[] = [];

function gridOf(unit: unknown, direction: number, options: Options): DateGrid {
  if (typeof unit !== "string" || isShaped(options)) return new DateGrid(unit, direction, options);
  const grids = (plain[direction] ??= new Map());
  let grid = grids.get(unit);
  if (!grid) {
    if (grids.size === 16) grids.clear();
    grid = new DateGrid(unit, direction, {});
    // No longer text is a unit.
    if (unit.length <= 64) grids.set(unit, grid);
  }
  return grid;
}

export function roundDates(
  x: unknown,
  unit: unknown,
  direction: number,
  options: Options,
): unknown {
  const grid = gridOf(unit, direction, options);
  const { timeZone } = options;
  const zone = timeZone === undefined ? undefined : zoneNamed(textOf("timeZone", timeZone));
  return roundByGrid(x, grid, zone);
}

/** `zone` is the one that the call names. */
export function roundByGrid(x: unknown, grid: Grid, zone: Zone | undefined): unknown {
  const lib = library();
  const { count } = grid;
  if (x instanceof Date) {
    const ms = roundIfKnown(lib, millisecondsOfPlainDate(x), grid, zone ?? localZone());
    return Number.isNaN(ms) ? roundMoment(lib, grid.momentOf(x), grid, zone) : new Date(ms);
  }

  // A column holds numbers if its first value is one.
  const first: unknown = Array.isArray(x) ? x.find((each) => each != null && each === each) : x;
  if (typeof first === "number" || (isColumn(x) && !Array.isArray(x))) {
    if (!count) throw grid.unknownCount();
    if (count.kind === TIME_KIND_SERIAL) {
      if (zone) throw lib.error(ERROR_NOT_AN_INSTANT);
      return roundSerials(x, (own) => grid.rule(own, undefined, count.system));
    }
  }
  if (x !== null && !isColumn(x)) return roundMoment(lib, grid.momentOf(x), grid, zone);

  // A bad argument is no element's fault, and is one with no elements too.
  grid.rule(lib, zone ?? zoneOf(first, grid));
  const one = (each: unknown, index: number): unknown => {
    if (each == null || Number.isNaN(each)) return each;
    try {
      if (typeof each === "number" && typeof first !== "number" && Array.isArray(x)) {
        throw mistyped("the values must be dates, as the first is", each);
      }
      return roundMoment(lib, grid.momentOf(each), grid, zone);
    } catch (error) {
      throw blamed(error, index);
    }
  };
  if (x === null) return x;
  if (Array.isArray(x)) return roundArray(lib, x, grid, zone ?? localZone(), one);
  return columnOf("x", x, false).values.map((each, index) => one(each, index) as number);
}

/** The commonest call, which makes no objects. It gives NaN unless the zone knows enough already. */
function roundIfKnown(lib: Library, ms: number, grid: Grid, zone: Zone): number {
  if (!zone.knows(ms, grid.reach)) return NaN;
  const [rule, clock] = [grid.rule(lib, zone), zone.learnt(lib)];
  putTime(lib, lib.time, { kind: TIME_KIND_INSTANT, ms, past: 0 });
  if (!clock || lib.c.roundel_apply_time(lib.time, rule, clock, lib.time)) return NaN;
  const result = lastMilliseconds(lib);
  const isNear = Math.abs(result - ms) <= MS_PER_DAY;
  return isNear || (zone.knows(result, 0) && zone.knows(2 * ms - result, 0)) ? result : NaN;
}

/** Plain `Date`s go as a column, a stretch at a time. `one` takes the rest, and reports failures. */
function roundArray(
  lib: Library,
  x: readonly unknown[],
  grid: Grid,
  zone: Zone,
  one: (each: unknown, index: number) => unknown,
): unknown[] {
  const results = new Array<unknown>(x.length);
  for (let start = 0; start < x.length; start += STRETCH) {
    const end = Math.min(start + STRETCH, x.length);
    const [places, instants] = [new Uint32Array(end - start), new Float64Array(end - start)];
    let count = 0;
    for (let index = start; index < end; index++) {
      const ms = millisecondsOfPlainDate(x[index]);
      places[count] = index;
      instants[count] = ms;
      if (!Number.isNaN(ms)) count++;
    }
    const rounded = count ? roundInstants(lib, instants.subarray(0, count), grid, zone) : [];
    for (let index = start, next = 0; index < end; index++) {
      const isRounded = next < rounded.length && places[next] === index;
      results[index] = isRounded ? new Date(rounded[next++] ?? NaN) : one(x[index], index);
    }
  }
  return results;
}

/** Milliseconds for each instant, or for none if any fails. */
function roundInstants(lib: Library, instants: Instants, grid: Grid, zone: Zone): Instants {
  const [rule, { length }] = [grid.rule(lib, zone), instants];
  return zone.round(
    lib,
    instants,
    (clock) => {
      const [at, results] = [lib.room(8 * length), new Float64Array(length)];
      for (let index = 0; index < length; index++)
        lib.setLong(at + 8 * index, instants[index] ?? NaN);
      if (lib.c.roundel_apply_zoned(at, length, BigInt(MS_PER_DAY), rule, clock, at, 0)) return [];
      for (let index = 0; index < length; index++) results[index] = lib.getLong(at + 8 * index);
      return results;
    },
    grid.reach,
  );
}

/** A value that is no date is reported when its turn comes. */
function zoneOf(x: unknown, grid: Grid): Zone | undefined {
  try {
    return grid.momentOf(isColumn(x) ? 0 : x).zone;
  } catch {
    return undefined;
  }
}

function roundMoment(lib: Library, x: Moment, grid: Grid, given: Zone | undefined): unknown {
  if (given && !x.zone && !Number.isNaN(x.ms)) throw lib.error(ERROR_NOT_AN_INSTANT);
  const zone = given ?? x.zone;
  const rule = grid.rule(lib, zone);
  if (Number.isNaN(x.ms)) return x.at(NaN, lib);
  const { text } = x;
  if (text !== undefined) {
    return lib.written((to, size) =>
      lib.c.roundel_apply_time_text(lib.text(text), rule, 0, to, size, lib.more),
    );
  }
  const round = (clock: Pointer): number[] => {
    putTime(lib, lib.time, x);
    lib.check(lib.c.roundel_apply_time(lib.time, rule, clock, lib.time));
    return [lastMilliseconds(lib)];
  };
  return x.at((zone ? zone.round(lib, [x.ms], round, grid.reach) : round(0))[0] ?? NaN, lib);
}
