// What a TypeScript user's compiler must make of the installed package. It is not run.

import {
  RoundelError,
  allocate,
  floor,
  format,
  keepSum,
  places,
  round,
  toDate,
  toMultiple,
} from "roundel";

type Same<A, B> = [A] extends [B] ? ([B] extends [A] ? true : false) : false;
declare function is<Wanted>(): <Given>(given: Given) => Same<Given, Wanted>;
declare const day: Temporal.PlainDate,
  worked: Temporal.Duration,
  zoned: Date & { timeZone?: string };

export const all: true[] = [
  is<number>()(round(1.005, 2, { mode: "halfEven", reading: "exact" })),
  is<(number | null)[]>()(round([1.005, null], 2)),
  is<number[]>()(toMultiple(1.025, [0.05, 0.25])),
  is<Float64Array>()(keepSum(Float32Array.of(1), 2)),
  is<string>()(format(1.5, places(1.5, 3))),
  is<string[]>()(format(Float64Array.of(1.5), 2)),
  is<string>()(round("19.995", 2)),
  is<bigint>()(toMultiple(1997n, 5n)),
  is<(string | number | null)[]>()(floor(["1.5", 1.5, null])),
  is<number>()(places("1.5", 3)),
  is<number[]>()(allocate(1.67, ["1.00", "8.99"], 2)),
  is<Float64Array>()(allocate(1.15, Int8Array.of(1), { step: 0.05 })),
  is<string[]>()(allocate("1.15", Int8Array.of(1), 2, { mode: "floor" })),
  is<Date>()(floor(new Date(), "15m", { timeZone: "Europe/Amsterdam" })),
  is<(Date | null)[]>()(toDate([new Date(), null], "Q", { direction: "last_day" })),
  is<Temporal.PlainDate>()(round(day, "WD", { holidays: [day, "2026-12-25"] })),
  is<number>()(floor(44016.4, "h", { system: "1900" })),
  is<string>()(floor("2026-03-18", "M")),
  is<Float64Array>()(floor(Float64Array.of(0), "15m", { system: "unix_ms" })),
  is<Temporal.Duration>()(round(worked, worked)),
  is<string | undefined>()(floor(zoned, "M").timeZone),
  is<number | undefined>()(new RoundelError(1, "").index),
];

// @ts-expect-error A boolean is not a number.
round(true, 2);
// @ts-expect-error The option is misspelt.
round(1.005, 2, { mdoe: "floor" });
// @ts-expect-error Floor has no mode.
floor(1.005, 2, { mode: "ceil" });
// @ts-expect-error A date takes a unit.
round(new Date(), 2);
