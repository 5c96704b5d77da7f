import { type Direction, RoundelError, formatDate, parseDate, toDate } from "../src";
import { MS_PER_DAY } from "../src/times";
import { zoneNamed } from "../src/zones";
import { type Host, type Lesson, type Row, apart } from "./lesson";

const MEANINGS: Record<Direction, string> = {
  nearest: "From a day up, by whole days. The default.",
  nearest_elapsed: "The nearer in real time.",
  floor: "The start of its period.",
  ceil: "The next start, unless it is on one.",
  next: "The next start, always.",
  last_day: "The day before the next start.",
};

/** The first instant at which the zone's clock shows the text, unless that has an offset. */
function instant(text: string, timeZone: string): Date {
  const [, time = "", offset] = /^(.*?)(?:\s*(Z|[+-]\d\d:\d\d))?$/s.exec(text.trim()) ?? [];
  const rough = new Date(parseDate(time, "unix") * MS_PER_DAY);
  return toDate(rough, [time], { timeZone: offset === "Z" ? "UTC" : (offset ?? timeZone) });
}

export function dateLesson(text: string, zoneText: string, unitText: string): Lesson {
  const [timeZone, unit] = [zoneText.trim(), unitText.trim().replace(/\s+/g, " ")];
  const x = instant(text, timeZone);
  const to = (direction: Direction): Date => toDate(x, unit, { direction, timeZone });
  const wall = (date: Date): string => {
    const ms = date.getTime() + 1000 * zoneNamed(timeZone).offsetAt(date.getTime());
    return formatDate(ms / MS_PER_DAY, "unix")
      .replace("T", " ")
      .replace(/(:\d\d):00$/, "$1");
  };
  const offset = (date: Date): number => zoneNamed(timeZone).offsetAt(date.getTime());
  const [lo, hi] = [to("floor"), to("next")];
  const shown = (date: Date): string => {
    const size = formatDate(Math.abs(offset(date)) / 86_400 + 1e-8, "unix").slice(11, 16);
    const same = [lo, x, hi].every((each) => offset(each) === offset(date));
    return same ? wall(date) : `${wall(date)} ${offset(date) < 0 ? "-" : "+"}${size}`;
  };
  const placeOf = (date: Date): number => (+date - +lo) / (+hi - +lo);

  const rows = (Object.keys(MEANINGS) as Direction[]).flatMap((direction): Row[] => {
    let answer;
    try {
      answer = to(direction);
    } catch (error) {
      // Weekdays and short units have no last day.
      if (direction === "last_day" && error instanceof RoundelError) return [];
      throw error;
    }
    const row = {
      name: direction.replace("_", " "),
      meaning: MEANINGS[direction],
      from: +x === +lo ? 0 : apart(placeOf(x), 0, 1),
      to: placeOf(answer),
      answer: shown(answer),
      calls: calls(x, wall(x), timeZone, unit, direction),
    };
    return [row];
  });

  return {
    text: `${shown(x)} lies between two points of the grid on that zone's clock. The direction picks one.`,
    axis: [shown(lo), "", shown(hi)],
    rows,
    natives: [native(x, unit, shown)],
  };
}

/** The usual formula, for a unit that has one length, of a day or less. */
function native(x: Date, unit: string, shown: (date: Date) => string): [string, string] {
  // 1970-01-02 is a Friday, so a weekday from it is three days.
  const friday = new Date(MS_PER_DAY);
  const to = (direction: Direction): number =>
    +toDate(friday, unit, { direction, timeZone: "UTC" });
  const length = to("next") - to("floor");
  if (length > MS_PER_DAY) return ["Date", "has no such call"];
  const way = `new Date(Math.round(x / ${String(length)}) * ${String(length)})`;
  return [way, shown(new Date(Math.round(+x / length) * length))];
}

/** The library has taken the zone and the unit by now, so they hold nothing to escape. */
function calls(
  x: Date,
  wall: string,
  zone: string,
  unit: string,
  direction: Direction,
): Record<Host, string> {
  const iso = x.toISOString();
  const tzinfo = /^[+-]/.test(zone)
    ? `datetime.fromisoformat("2000-01-01T00:00${zone}").tzinfo`
    : `ZoneInfo("${zone}")`;
  const [day = "", time] = wall.split(" ");
  const serial = `DATE(${day.split("-").map(Number).join("; ")})${time ? ` + TIMEVALUE("${time}")` : ""}`;
  return {
    JavaScript:
      `import { toDate } from "roundel";\n\nconst x = new Date("${iso}");\n` +
      `toDate(x, "${unit}", { direction: "${direction}", timeZone: "${zone}" });`,
    Python:
      "from datetime import datetime\nfrom zoneinfo import ZoneInfo\nimport roundel\n\n" +
      `x = datetime.fromisoformat("${iso.replace("Z", "+00:00")}").astimezone(${tzinfo})\n` +
      `roundel.to_date(x, "${unit}", direction="${direction}")`,
    C: [
      `int64_t x = ${String(+x)}, out; /* milliseconds since 1970 */`,
      "int32_t unit, count;",
      "roundel_rule *rule = NULL;",
      "roundel_zone *zone = NULL;",
      `roundel_status status = roundel_parse_unit("${unit}", &unit, &count);`,
      `if (!status) status = roundel_rule_date(unit, count, NAN, ROUNDEL_DIRECTION_${direction.toUpperCase()},`,
      "                                        ROUNDEL_SYSTEM_UNIX, NULL, &rule);",
      `if (!status) status = roundel_zone_named("${zone}", &zone);`,
      "if (!status) status = roundel_apply_zoned(&x, 1, 86400000, rule, zone, &out, NULL);",
      "roundel_zone_free(zone);",
      "roundel_rule_free(rule);",
    ].join("\n"),
    Worksheet: `=ROUNDEL.DATE(${serial}; "${unit}"; "${direction.replace("_", " ")}")`,
  };
}
