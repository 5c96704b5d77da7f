// The tests that every host runs.

import { Temporal as polyfill } from "temporal-polyfill/full/implementation";

import amounts from "./amounts.mjs";
import { runAll } from "./assert.mjs";
import { dates, temporal } from "./dates.mjs";
import numbers from "./numbers.mjs";
import rules from "./rules.mjs";
import replays from "./sample.mjs";
import subclasses from "./subclasses.mjs";
import timeCases from "./time-cases.mjs";

export default function everywhere({ calls, times, ruleCases }) {
  const own = globalThis.Temporal;
  const groups = [numbers, amounts, dates, temporal(polyfill), own ? temporal(own) : {}];
  groups.push(subclasses, timeCases(times, own ?? polyfill), replays(calls, own ?? polyfill));
  groups.push(rules(ruleCases, own ?? polyfill));
  return { ...runAll(...groups), temporal: Boolean(own) };
}
