// The tests that every host runs.

import { Temporal as polyfill } from "temporal-polyfill/full/implementation";

import amounts from "./amounts.mjs";
import { runAll } from "./assert.mjs";
import { dates, temporal } from "./dates.mjs";
import numbers from "./numbers.mjs";
import replays from "./sample.mjs";

export default function everywhere(sample) {
  const own = globalThis.Temporal;
  const groups = [numbers, amounts, dates, temporal(polyfill), own ? temporal(own) : {}];
  return { ...runAll(...groups, replays(sample, own ?? polyfill)), temporal: Boolean(own) };
}
