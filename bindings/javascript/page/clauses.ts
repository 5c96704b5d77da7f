// Changing one choice of a rule, with no knowledge of its words. The library refuses a choice that is
// made twice, so the clause that makes it is the one that another such clause can replace.

import { Rule } from "../src";
import { attempt } from "./answer";

/** The rule with `clause` in it, and the clause that gave way, if one did. */
export function withClause(rule: string, clause: string): { text: string; replaced?: string } {
  const clauses = rule.split(/[,;]/);
  for (let at = clauses.length; at > 0; at--) {
    const text = [...clauses.slice(0, at), clause, ...clauses.slice(at + 1)].join();
    const replaced = clauses[at];
    if (attempt(() => new Rule(text))) return replaced ? { text, replaced } : { text };
  }
  throw new Error(`The rule cannot take ${clause}.`);
}
