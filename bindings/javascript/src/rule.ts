import { mistyped, typeOf } from "./errors";
import { library, recovered } from "./library";
import { parsed } from "./parsed";

/** A way to round, from one line of text such as `"step 0.05, ceil"`. A fault in it throws at once. */
export class Rule {
  constructor(readonly text: string) {
    try {
      parsed(library(), ruleText(text));
    } catch (error) {
      throw recovered(error);
    }
    this.text = ruleText(text);
    Object.freeze(this);
  }

  get [Symbol.toStringTag](): "roundel.Rule" {
    return TAG;
  }

  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }
}

const TAG = "roundel.Rule";

/** The tag also tells a rule that another copy of the package made. */
export function isRule(given: unknown): given is Rule | string {
  return typeof given === "string" || given instanceof Rule || typeOf(given) === TAG;
}

export function ruleText(given: unknown): string {
  if (!isRule(given))
    throw mistyped('a rule must be text such as "2 digits", or a Rule', given, "");
  return typeof given === "string" ? given : given.text;
}
