// A date between its neighbours, in each direction.

import { type Direction, RoundelError, toDate } from "../src";
import { MS_PER_DAY } from "../src/times";
import { Clock, offsetText, textOf, zoneOf } from "./clock";
import { dateCalls } from "./date-calls";
import { type Lesson, NO_NATIVE, type Native, type Row, apart } from "./lesson";

const MEANINGS: Record<Direction, string> = {
  nearest: "From a day up, by whole days. The default.",
  nearest_elapsed: "The nearer in real time.",
  floor: "The start of its period.",
  ceil: "The next start, unless it is on one.",
  next: "The next start, always.",
  last_day: "The day before the next start.",
};

export function dateLesson(text: string, zoneText: string, count: string, name: string): Lesson {
  if (!/^\s*\d+\s*$/.test(count)) throw new Error("The count must be a whole number, such as 15.");
  const unit = Number(count) === 1 ? name : `${count.trim()} ${name}s`;
  const clock = new Clock(zoneOf(zoneText));
  const { instant: x, notes } = clock.read(text);
  const to = (direction: Direction): number =>
    +toDate(new Date(x), unit, { direction, timeZone: clock.zone });
  const [lo, hi] = [to("floor"), to("next")];
  const shown = (instant: number): string => {
    const [time, offset] = [clock.shows(instant), clock.offset(instant)];
    const isPlain =
      [lo, x, hi].every((each) => clock.offset(each) === offset) && clock.showing(time).length < 2;
    return isPlain ? textOf(time).replace(/ 00:00$/, "") : `${textOf(time)} ${offsetText(offset)}`;
  };
  const placeOf = (instant: number): number => (instant - lo) / (hi - lo);

  const rows = (Object.keys(MEANINGS) as Direction[]).flatMap((direction): Row[] => {
    let answer;
    try {
      answer = to(direction);
    } catch (error) {
      // Weekdays and short units have no last day.
      if (direction === "last_day" && error instanceof RoundelError) return [];
      throw error;
    }
    const own = native(x, unit, direction);
    const natives: Native[] = own
      ? [{ way: own.way, answer: shown(own.answer), agrees: own.answer === answer }]
      : [NO_NATIVE];
    const row = {
      name: direction.replace("_", " "),
      meaning: MEANINGS[direction],
      from: x === lo ? 0 : apart(placeOf(x), 0, 1),
      to: placeOf(answer),
      answer: shown(answer),
      natives,
      calls: dateCalls({ x, lo, answer, clock, unit, direction }),
    };
    return [row];
  });

  return {
    text: `${shown(x)} lies between two points of the grid on that zone's clock. The direction picks one.`,
    notes:
      clock.zone === zoneText.trim() ? notes : [`The zone is taken as ${clock.zone}.`, ...notes],
    axis: [shown(lo), "", shown(hi)],
    rows,
    suggested: { name: "nearest", why: "the default" },
  };
}

/** The usual formula, for a unit that has one length, of a day or less. */
function native(
  x: number,
  unit: string,
  direction: Direction,
): { way: string; answer: number } | undefined {
  // 1970-01-02 is a Friday, so a weekday from it is three days.
  const to = (direction: Direction): number =>
    +toDate(new Date(MS_PER_DAY), unit, { direction, timeZone: "UTC" });
  const length = to("next") - to("floor");
  if (length > MS_PER_DAY || direction === "last_day") return undefined;
  const name = direction === "ceil" ? "ceil" : direction.startsWith("nearest") ? "round" : "floor";
  const [more, by] = [Number(direction === "next"), String(length)];
  return {
    way: `new Date(Math.${name}(x / ${by}${more ? " + 1" : ""}) * ${by})`,
    answer: Math[name](x / length + more) * length,
  };
}
