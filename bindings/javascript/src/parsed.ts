// The rules that were parsed lately, by their text, which only the library reads.

import {
  ERROR_OUT_OF_MEMORY,
  PROPERTY_BINARY,
  PROPERTY_FOR_DATES,
  PROPERTY_NUMBER_KIND,
  PROPERTY_REACH,
  PROPERTY_SYSTEM,
  type Pointer,
} from "./abi";
import { RoundelError } from "./errors";
import type { Library } from "./library";
import { type Zone, zoneNamed } from "./zones";

const MAX_TEXT_LENGTH = 2 ** 20;
const MESSAGE_BYTES = 1000;
/** Of the rules and their texts together. A larger rule is kept alone, until the next is parsed. */
const MAX_BYTES = 4 * 2 ** 20;

export interface Parsed {
  readonly text: string;
  readonly address: Pointer;
  readonly forDates: boolean;
  readonly binary: boolean;
  /** What a number is, as a kind of time and its system. */
  readonly kind: number;
  readonly system: number;
  readonly reach: number;
  /** The one that the text names. */
  readonly zone: Zone | undefined;
}

/** A rule lives in the memory of the library that parsed it. */
let owner: Library | undefined;
const kept = new Map<string, Parsed>();
let bytes = 0;
/** A loop gives the same text each time, and comparing it is quicker than looking it up. */
let last: Parsed | undefined;

export function parsed(lib: Library, text: string): Parsed {
  if (lib !== owner) forget(lib);
  return last?.text === text ? last : (last = kept.get(text) ?? parse(lib, text));
}

function forget(lib: Library): void {
  if (lib === owner) for (const { address } of kept.values()) lib.c.roundel_rule_free(address);
  kept.clear();
  [owner, bytes, last] = [lib, 0, undefined];
}

function parse(lib: Library, text: string): Parsed {
  let zone: Zone | undefined;
  lib.offsetOf = (name, second) => {
    try {
      return (zone = zoneNamed(name)).offsetAt(1000 * second);
    } catch {
      return NaN;
    }
  };
  const size = 3 * Math.min(text.length, MAX_TEXT_LENGTH) + 8;
  const message = lib.room(size + MESSAGE_BYTES) + size;
  const given = lib.text(text, MAX_TEXT_LENGTH);
  const status = lib.c.roundel_rule_parse(given, lib.out, message, MESSAGE_BYTES);
  if (status && status !== ERROR_OUT_OF_MEMORY) throw new RoundelError(status, lib.read(message));
  const address = lib.integer(status);

  const added = lib.c.roundel_rule_size(address) + 2 * text.length + 200;
  if (bytes + added > MAX_BYTES) forget(lib);
  bytes += added;
  const property = (which: number): number =>
    lib.integer(lib.c.roundel_rule_property(address, which, lib.out));
  const rule = {
    text,
    address,
    forDates: property(PROPERTY_FOR_DATES) > 0,
    binary: property(PROPERTY_BINARY) > 0,
    kind: property(PROPERTY_NUMBER_KIND),
    system: property(PROPERTY_SYSTEM),
    reach: property(PROPERTY_REACH),
    zone,
  };
  kept.set(text, rule);
  return rule;
}
