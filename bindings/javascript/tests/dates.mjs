import { ceil, convertDate, floor, formatDate, parseDate, round, toDate } from "roundel";

import { fails, refused, same, status } from "./assert.mjs";

const at = (text) => new Date(text);
const utc = { timeZone: "UTC" };
const newYork = { timeZone: "America/New_York" };
const excel = { system: "1900" };

export const dates = {
  "the local clock"() {
    const x = new Date(2026, 7, 20, 8, 52, 30);
    same(round(x, "15m"), new Date(2026, 7, 20, 9));
    same(floor(x, "D"), new Date(2026, 7, 20));
    same(ceil(x, "quarter"), new Date(2026, 9, 1));
    same(toDate(x, "Q", { direction: "last_day" }), new Date(2026, 8, 30));
    same(x, new Date(2026, 7, 20, 8, 52, 30));
  },

  "named zones"() {
    const [noon, havana] = [at("2020-11-01T12:00-05:00"), { timeZone: "america/havana" }];
    same(floor(noon, "D", havana), at("2020-11-01T00:00-04:00"));
    same(floor(noon, "D", { timeZone: "-09:30" }), at("2020-11-01T00:00-09:30"));
    for (const timeZone of ["Mars/Olympus", "", "+24:00"])
      status(() => floor([], "D", { timeZone }), 38);
  },

  "a far neighbour's offset counts"() {
    const lordHowe = { timeZone: "Australia/Lord_Howe", direction: "nearest_elapsed" };
    same(
      toDate(at("2019-08-01T00:00Z"), "Y", { ...lordHowe, direction: "floor" }),
      at("2019-01-01T00:00+11:00"),
    );
    const [january, july] = [at("2015-01-01T00:00-05:00"), at("2015-07-01T00:00-04:00")];
    const options = { ...newYork, direction: "nearest_elapsed" };
    const middle = (+january + +july) / 2;
    same(toDate([new Date(middle - 1), new Date(middle)], "6M", options), [january, july]);
    const berlin = { timeZone: "Europe/Berlin", direction: "nearest_elapsed" };
    const tie = (+at("2015-01-01T00:00+01:00") + +at("2015-07-01T00:00+02:00")) / 2;
    same(toDate(new Date(tie), "6M", berlin), at("2015-07-01T00:00+02:00"));
  },

  "the ends of the range"() {
    const ends = [at("0001-06-01T00:00Z"), at("9999-07-04T12:00Z")];
    same(floor(ends, "M", newYork), [at("0001-05-01T04:56:02Z"), at("9999-07-01T04:00Z")]);
    status(() => ceil(ends, "Y", newYork), 19, 1);
    for (const ms of [8.64e15, -8.64e15]) status(() => floor(new Date(ms), "D", newYork), 19);
  },

  "gaps stay"() {
    const [x, invalid] = [at("2026-03-02T09:07Z"), new Date(NaN)];
    same(floor([null, x, invalid, undefined], "h", utc), [
      null,
      at("2026-03-02T09:00Z"),
      invalid,
      undefined,
    ]);
    same([floor(invalid, "h"), floor(null, "h"), floor([], "h")], [invalid, null, []]);
    for (const none of [invalid, null, [], [null], [x]]) {
      status(() => floor(none, "fortnight"), 15);
      status(() => toDate(none, "h", { direction: "last_day" }), 18);
    }
  },

  "a long array gives what its elements give alone"() {
    // Every 97 minutes across both of a year's transitions, with other kinds of value between.
    const dates = Array.from(
      { length: 9000 },
      (_, n) => new Date(1_709_251_200_000 + n * 5_820_000),
    );
    const mixed = dates.map((x, n) => [null, x.toISOString(), new Date(NaN)][n % 1000] ?? x);
    for (const [unit, direction] of [
      ["D", "floor"],
      ["90m", "ceil"],
      ["6M", "nearest_elapsed"],
    ]) {
      const options = { ...newYork, direction };
      const alone = mixed.map((x) => toDate(x, unit, options));
      same(toDate(mixed, unit, options), alone);
    }
    status(() => floor([...dates, new Date(8e15), 5], "D", newYork), 19, 9000);
    refused(() => floor([...dates, 5, new Date(8e15)], "D", newYork), /at index 9000/);
  },

  calendars() {
    const x = at("2025-09-15T10:00-04:00");
    const end = toDate(x, "Q", { ...newYork, direction: "last_day", yearStartMonth: 2 });
    same(end, at("2025-10-31T00:00-04:00"));
    for (const holiday of ["2025-10-31", at("2025-10-31T23:00-04:00")]) {
      same(
        floor(end, "WD", { ...newYork, holidays: [null, holiday] }),
        at("2025-10-30T00:00-04:00"),
      );
    }
    same(
      floor(end, "WD", { ...newYork, ...excel, holidays: [45961] }),
      at("2025-10-30T00:00-04:00"),
    );
    status(() => floor(x, "WD", { weekend: [1, 2, 3, 4, 5, 6, 7] }), 26);
    status(() => floor(x, "WD", { holidays: ["25/12/2025"] }), 22);
    fails(() => floor(x, "WD", { holidays: [null, "25/12/2025"] }), {
      message: /year first.*: "25\/12\/2025" \(in the holidays, at index 1\)/,
    });
    refused(() => floor(x, "WD", { weekend: [0, 6] }), /1 \(Monday\) to 7 \(Sunday\), not 0/);
    refused(() => floor(x, "WD", { holidays: "2025-10-31" }), /must be an array/);
    refused(() => floor(x, "WD", { ...newYork, holidays: [at("2025-12-25")] }), /the day before/);
  },

  "options may be getters, and stay out of later calls"() {
    class Fiscal {
      get timeZone() {
        return "UTC";
      }
      get yearStartMonth() {
        return 4;
      }
    }
    const [x, april, january] = ["2026-08-20", "2026-04-01", "2026-01-01"].map(at);
    same([floor(x, "1Y", new Fiscal()), floor(x, "1Y", utc)], [april, january]);
    same([floor(x, "12M", utc), floor(x, "12M", new Fiscal())], [january, april]);
  },

  "a list is read anew on each call"() {
    const [x, holidays] = [at("2026-12-25T00:00Z"), []];
    same(ceil(x, "WD", { ...utc, holidays }), x);
    holidays.push("2026-12-25");
    same(ceil(x, "WD", { ...utc, holidays }), at("2026-12-28T00:00Z"));
  },

  "origins and lists"() {
    const x = at("2025-03-30T03:00-04:00");
    for (const origin of ["2025-01-01 06:00", at("2025-01-01T06:00-05:00")]) {
      same(floor(x, "8h", { ...newYork, origin }), at("2025-03-29T22:00-04:00"));
    }
    const starts = ["2025-04-27", at("2025-03-02T00:00-05:00"), null, new Date(NaN)];
    same(toDate(x, starts, { ...newYork, direction: "last_day" }), at("2025-04-26T00:00-04:00"));
    status(() => toDate([x], ["2025-01-01"], { direction: "next" }), 33, 0);
    refused(() => floor(x, "8h", { origin: new Date(NaN) }), /not a valid date/);
    refused(() => toDate(x, starts, { origin: "2025-01-01" }), /not with a list/);
    refused(() => toDate(x, 15), /unit must be text, or an array of dates/);
  },

  serials() {
    same(floor(44016.416666666664, "h", excel), 44016 + 10 / 24);
    same(round([40362, null], "Y", { system: 1900 }), [40544, null]);
    same(floor(Float64Array.of(60.5, NaN), "D", excel), Float64Array.of(60, NaN));
    same(floor(45746.125, "2W", { ...excel, origin: "2025-01-10" }), 45737);
    same(toDate(45746, Float64Array.of(45700, 45750), excel), 45750);
    same([parseDate("1900-02-29", "1900"), convertDate(40362, "1900", "1904")], [60, 38900]);
    same(formatDate(41722.4097222222, "1900"), "2014-03-24T09:50:00");
    status(() => floor([1, 1e9], "D", excel), 19, 1);
    status(() => floor(1, "D", { system: "excel" }), 14);
    status(() => parseDate("2026-02-30", "unix"), 20);
    refused(() => formatDate(1), /system must be text/);
  },

  "nothing is misread"() {
    for (const x of [Date.now(), [Date.now()], Float64Array.of(Date.now())]) {
      refused(() => floor(x, "15m"), /new Date\(x\)/);
    }
    status(() => floor(Date.now(), "15m", { system: "unix" }), 19);
    refused(() => floor(new Date(), "15m", { origin: Date.now() }), /new Date\(x\)/);
    refused(() => floor([new Date(), Date.now()], "15m"), /must be dates.*at index 1/);
    status(() => floor(["2026-03-02", ""], "M"), 48, 1);
    refused(() => floor(1, "D", { ...excel, ...utc }), /nor has a serial/);
    refused(() => floor(new Date(), "D", { timezone: "UTC" }), /"timezone" is not an option/);
    refused(() => floor(new Date(), "D", { direction: "ceil" }), /"direction" is not an option/);
    refused(() => round(new Date(), "D", { mode: "floor" }), /"mode" is not an option/);
    status(() => floor(new Date(), "h\0our"), 15);
  },
};

/** For the runtime's own Temporal, or a polyfill. */
export const temporal = ({
  Duration,
  Instant,
  PlainDate,
  PlainDateTime,
  PlainTime,
  ZonedDateTime,
}) => ({
  "each type is kept"() {
    const pairs = [
      [PlainDate, "2026-08-20", "2026-09-01"],
      [PlainDateTime, "2026-08-20T14:30", "2026-09-01T00:00"],
      [ZonedDateTime, "2026-03-20T14:30[Europe/Paris]", "2026-04-01T00:00+02:00[Europe/Paris]"],
      [
        ZonedDateTime,
        "2026-08-20T14:30[+05:45][u-ca=gregory]",
        "2026-09-01T00:00[+05:45][u-ca=gregory]",
      ],
    ];
    const side = (which) => pairs.map((pair) => pair[0].from(pair[which]));
    same(round(side(1), "M"), side(2));
    same(floor(Instant.from("2026-08-20T02:00Z"), "D", newYork), Instant.from("2026-08-19T04:00Z"));
    const local = Instant.fromEpochMilliseconds(+new Date(2026, 7, 20, 15));
    same(floor(local, "D"), Instant.fromEpochMilliseconds(+new Date(2026, 7, 20)));
    const paris = ZonedDateTime.from("2026-08-20T02:00[Europe/Paris]");
    same(floor(paris, "D", newYork), ZonedDateTime.from("2026-08-19T06:00[Europe/Paris]"));
  },

  "nanoseconds count, in any year"() {
    for (const year of ["0002", "1969", "2026", "9998"]) {
      const time = (text) => PlainDateTime.from(`${year}-01-31T${text}`);
      same(floor(time("23:59:59.999999999"), "D"), time("00:00"));
      same(ceil(time("10:00:00.000000001"), "h"), time("11:00"));
      same(round(time("10:00:00.000499999"), "ms"), time("10:00"));
      same(round(time("10:00:00.0005"), "ms"), time("10:00:00.001"));
    }
  },

  "as origins and holidays"() {
    const [x, day] = [PlainDate.from("2026-12-25"), (text) => PlainDate.from(text)];
    same(ceil(x, "WD", { holidays: [x] }), day("2026-12-28"));
    same(ceil(x, "WD", { holidays: [new Date(2026, 11, 25)] }), day("2026-12-28"));
    same(floor(x, "2W", { origin: day("2026-12-04") }), day("2026-12-18"));
    const origin = PlainDateTime.from("2026-01-01T00:00:00.000000001");
    refused(() => floor(new Date(), "h", { origin }), /whole millisecond/);
  },

  "what a type cannot hold is refused"() {
    const x = PlainDate.from("2026-08-20");
    status(() => ceil(x, "5h"), 35);
    refused(() => floor(x, "M", utc), /plain date has no time zone/);
    refused(() => floor(x.withCalendar("hebrew"), "M"), /not the hebrew calendar's/);
    refused(() => floor(Duration.from("P1M"), "h"), /months or years has no fixed length/);
  },

  "a duration has days only if it came with them"() {
    same(ceil(Duration.from("P1W1DT3H7M"), "6m"), Duration.from("P8DT3H12M"));
    same(ceil(Duration.from("PT1627M"), "6m"), Duration.from("PT27H12M"));
    same(ceil(PlainTime.from("23:59:59.999999999"), "s"), PlainTime.from("00:00"));
  },
});
