// Other libraries' dates.

import { TZDate, TZDateMini } from "@date-fns/tz";
import { UTCDate, UTCDateMini } from "@date-fns/utc";
import dayjs from "dayjs";
import { DateTime } from "luxon";
import { ceil, floor } from "roundel";

import { refused, same } from "./assert.mjs";

function alike(actual, expected) {
  same(new Date(+actual), new Date(+expected));
  same([actual.constructor === expected.constructor, actual.timeZone], [true, expected.timeZone]);
}

export default {
  "date-fns's dates keep their zone and their type"() {
    for (const Zoned of [TZDate, TZDateMini]) {
      for (const zone of ["Australia/Canberra", "America/St_Johns", "+05:45", "-08", "UTC"]) {
        alike(floor(new Zoned(2024, 3, 1, 5, zone), "month"), new Zoned(2024, 3, 1, zone));
      }
      alike(floor([new Zoned(2024, 3, 1, 5)], "month")[0], new Zoned(2024, 3, 1));
      const tokyo = new Zoned(2024, 3, 1, 5, "Asia/Tokyo");
      alike(floor(tokyo, "D", { timeZone: "UTC" }), new Zoned(2024, 2, 31, 9, "Asia/Tokyo"));
      alike(floor(new Zoned(NaN, "Asia/Tokyo"), "D"), new Zoned(NaN, "Asia/Tokyo"));
    }
    for (const Utc of [UTCDate, UTCDateMini]) {
      for (const hour of [0, 23]) alike(floor(new Utc(2024, 3, 1, hour), "D"), new Utc(2024, 3, 1));
    }
  },

  "as a holiday, each is the date on its own clock"() {
    const holidays = [new TZDate(2025, 8, 17, "Europe/Berlin"), new UTCDate(2025, 8, 18)];
    const due = ceil("2025-09-17 00:00-04:00", "WD", { timeZone: "America/New_York", holidays });
    same(due, "2025-09-19 00:00-04:00");
  },

  "any other subclass with a clock of its own needs its zone named"() {
    class Shifted extends Date {
      hours = 9.25;
      getTimezoneOffset() {
        return -60 * this.hours;
      }
    }
    const x = new Shifted("2026-03-02T09:07Z");
    refused(() => floor(x, "D"), /shows a clock of its own: name its zone/);
    alike(floor(x, "D", { timeZone: "+09:15" }), new Date("2026-03-01T14:45Z"));
    class Ahead extends Date {
      getHours() {
        return (super.getHours() + 7) % 24;
      }
    }
    refused(() => floor(new Ahead(+x), "D"), /shows a clock of its own/);
    class Tagged extends Date {}
    alike(floor(new Tagged(2026, 2, 2, 9), "D"), new Date(2026, 2, 2));
  },

  "the advice for Luxon and Day.js keeps the zone"() {
    const x = DateTime.fromISO("2024-04-01T05:00", { zone: "Australia/Canberra" });
    refused(() => floor(x, "M"), /x.toJSDate\(\) with { timeZone: x.zoneName }/);
    const result = floor(x.toJSDate(), "M", { timeZone: x.zoneName });
    same(DateTime.fromJSDate(result, { zone: x.zone }).toISO(), x.startOf("month").toISO());
    refused(() => floor([dayjs()], "M"), /x.toDate\(\), and name its zone.*at index 0/);
  },
};
