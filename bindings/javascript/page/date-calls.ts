// The call that gives a date's answer, in each host. The library has taken the zone and the unit by
// now, so they hold nothing to escape.

import { type Direction, convertDate, toDate } from "../src";
import { MS_PER_DAY } from "../src/times";
import { type Clock, offsetText, textOf } from "./clock";
import type { Call, Host } from "./lesson";

/** The value, the point at or before it, and the answer are instants. */
interface Job {
  readonly x: number;
  readonly lo: number;
  readonly answer: number;
  readonly clock: Clock;
  readonly unit: string;
  readonly direction: Direction;
}

/** Before this, Excel and Calc number their days differently. */
const MARCH_1900 = Date.UTC(1900, 2, 1);

export function dateCalls(job: Job): Record<Host, Call> {
  const { x, unit, direction } = job;
  const [{ zone }, iso] = [job.clock, new Date(x).toISOString()];
  const tzinfo = /^[+-]/.test(zone)
    ? `datetime.fromisoformat("2000-01-01T00:00${zone}").tzinfo`
    : `ZoneInfo("${zone}")`;
  return {
    JavaScript:
      `import { toDate } from "roundel";\n\nconst x = new Date("${iso}");\n` +
      `toDate(x, "${unit}", { direction: "${direction}", timeZone: "${zone}" });`,
    Python:
      "from datetime import datetime\nfrom zoneinfo import ZoneInfo\nimport roundel\n\n" +
      `x = datetime.fromisoformat("${iso.replace("Z", "+00:00")}").astimezone(${tzinfo})\n` +
      `roundel.to_date(x, "${unit}", direction="${direction}")`,
    C: [
      `int64_t x = ${String(x)}, out; /* milliseconds since 1970 */`,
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
    SQL: `SELECT roundel_date('${sqlText(job)}', '${unit}', '${direction}', 'zone', '${zone}');`,
    Worksheet: formula(job),
  };
}

/** A result keeps its text's offset and parts, so the text gets those of the answer. */
function sqlText({ x, answer, clock }: Job): string {
  const offset = clock.offset(answer) % 60_000 ? 0 : clock.offset(answer);
  const text = new Date(x + offset).toISOString().replace("T", " ").slice(0, -1);
  return (x % 1000 || answer % 1000 ? text : text.slice(0, -".000".length)) + offsetText(offset);
}

function formula({ x, lo, answer, clock, unit, direction }: Job): Call {
  const [time, start, wanted] = [clock.shows(x), clock.shows(lo), clock.shows(answer)];
  if (Math.min(time, start) < MARCH_1900) {
    return {
      cannot: "Excel has no dates before 1900, and counts that year's first two months wrongly.",
    };
  }
  const serial = (ms: number): number => convertDate(ms / MS_PER_DAY, "unix", "1900");
  const gives = (origin?: string): boolean => {
    try {
      return toDate(serial(time), unit, { direction, origin, system: "1900" }) === serial(wanted);
    } catch {
      return false;
    }
  };
  // A sheet counts units such as 7 minutes from its own day 0, so it may need to be given a point.
  const origin = gives() ? undefined : textOf(start);
  if (clock.showing(wanted).length > 1 || !gives(origin)) {
    return {
      cannot: `A worksheet has no time zones, and this answer turns on a change of the clock in ${clock.zone}.`,
    };
  }
  const [year, month, day, hour, minute, second = 0, ms] = textOf(time).split(/\D/).map(Number);
  const terms = [`DATE(${[year, month, day].join("; ")})`];
  if (time % MS_PER_DAY) terms.push(`TIME(${[hour, minute, second].join("; ")})`);
  if (ms) terms.push(`${String(ms)} / ${String(MS_PER_DAY)}`);
  const last = origin ? `;;;;;; "${origin}"` : "";
  return `=ROUNDEL.DATE(${terms.join(" + ")}; "${unit}"; "${direction.replace("_", " ")}"${last})`;
}
