// Rounding dates of any type, and serials, to a grid.

import type { Pointer } from "./abi";
import { type Options, textOf } from "./arguments";
import { isColumn } from "./columns";
import { CALENDAR, DateGrid, type Placed } from "./date-grid";
import { blamed, mistyped } from "./errors";
import { type Library, library } from "./library";
import { type Moment, momentOf } from "./moments";
import { byRule } from "./numbers";
import { type Zone, zoneNamed } from "./zones";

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
  const moment = momentOf(x);
  if (moment) return roundMoment(library(), moment, grid, zone);

  // A column holds serials if its first value is a number.
  const first: unknown = Array.isArray(x) ? x.find((each) => each != null && each === each) : x;
  if (typeof first === "number" || (isColumn(x) && !Array.isArray(x))) {
    const serials = grid.forSerials();
    if (zone) throw new TypeError("a serial has no time zone: leave timeZone out, or give a Date");
    return byRule(x, true, (lib) => serials.rule(lib));
  }
  if (x !== null && !Array.isArray(x)) throw mistyped("x must be a date or an array of dates", x);

  // A bad argument is no element's fault, and is one with no elements too.
  const lib = library();
  const sample = momentOf(first);
  grid.on(sample?.zone && (zone ?? sample.zone)).rule(lib);
  return (
    x &&
    Array.from(x, (each: unknown, index) => {
      if (each == null || Number.isNaN(each)) return each;
      try {
        const own = momentOf(each);
        if (!own) throw mistyped("the values must be dates", each);
        return roundMoment(lib, own, grid, zone);
      } catch (error) {
        throw blamed(error, index);
      }
    })
  );
}

function roundMoment(lib: Library, x: Moment, grid: DateGrid, given: Zone | undefined): unknown {
  if (given && !x.zone) {
    throw new TypeError("a plain date has no time zone: leave timeZone out, or give an instant");
  }
  return x.at(roundOn(lib, x, grid.on(given ?? x.zone)));
}

function roundOn(lib: Library, { ms, past, tick }: Moment, placed: Placed): number {
  const { c, out } = lib;
  const { zone } = placed;
  const rule = placed.rule(lib);
  if (Number.isNaN(ms)) return NaN;
  const round = (changes?: Pointer): number => {
    lib.setLong(out, ms / tick.ms, tick.ticks, past);
    lib.check(
      changes === undefined
        ? c.roundel_apply_timestamps(out, 1, tick.perDay, rule, out, 0)
        : c.roundel_apply_zoned(out, 1, tick.perDay, rule, changes, out, 0),
    );
    // A result is whole milliseconds, and a double is within 16 microseconds of it.
    return Math.round((lib.getLong(out) * tick.ms) / tick.ticks);
  };
  return zone ? zone.round(lib, ms, round) : round();
}
