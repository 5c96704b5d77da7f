// The WebAssembly instance: loading it, its memory, and what a failure leaves behind.
//
// It holds nothing that cannot be made again. So after a trap, or a call that took much memory,
// the instance is dropped, and the next call starts a new one.

import { inflateSync } from "fflate/browser";

import {
  type Abi,
  ERROR_BUFFER_TOO_SMALL,
  ERROR_HOLIDAY_AT_UTC_MIDNIGHT,
  ERROR_INTERNAL,
  ERROR_OUT_OF_MEMORY,
  ERROR_ZONE_NEEDED,
  type Pointer,
  type Status,
} from "./abi";
import { RoundelError, mistyped, quoted, typeOf } from "./errors";

/** From the build: the module, deflated and in base 64, and its version. */
declare const PACKED: string, VERSION: string;

const PAGE_BYTES = 65_536;
const TWO_TO_32 = 2 ** 32;
/** An instance cannot give memory back, so one that has grown past this is dropped. */
const MAX_KEPT_BYTES = 256 * PAGE_BYTES;
const MAX_TEXT_LENGTH = 1000;
/** The bytes that `text` can take. */
const TEXT_ROOM = 3 * MAX_TEXT_LENGTH + 8;
const MAX_RESULT_LENGTH = 1_000_000;
const MAX_HANDLES = 16;

/** A rule or a zone, which lasts as long as its batch. */
export interface Handle {
  readonly batch: object;
  readonly address: Pointer;
}

/** The rules or the zones that were made lately. Now and then all are freed, to be made again. */
class Handles {
  private batch: Pointer[] = [];

  constructor(private readonly free: (made: Pointer) => void) {}

  has(handle: Handle | undefined): handle is Handle {
    return handle?.batch === this.batch;
  }

  keep(address: Pointer): Handle {
    if (this.batch.length === MAX_HANDLES) {
      for (const old of this.batch) this.free(old);
      this.batch = [];
    }
    this.batch.push(address);
    return { batch: this.batch, address };
  }
}

export class Library {
  readonly c: Abi;
  readonly rules: Handles;
  readonly zones: Handles;
  /** Where a call writes its result. A second one goes to `more`. */
  readonly out: Pointer;
  readonly more: Pointer;
  /** The `roundel_time` that is being rounded. */
  readonly time: Pointer;
  private scratch: Pointer;
  private capacity = PAGE_BYTES - 48;
  private view = new DataView(new ArrayBuffer(0));
  /** Growing the memory empties every view of it, which only a typed array shows without a throw. */
  private bytes = new Uint8Array(0);

  /** The seconds that a zone is ahead at a second, or NaN. A rule's text that names one asks. */
  offsetOf: (name: string, second: number) => number = () => NaN;

  constructor(module: WebAssembly.Module) {
    const offset = (name: Pointer, length: number, second: number): number =>
      this.offsetOf(
        String.fromCharCode(...new Uint8Array(this.memory.buffer, name, length)),
        second,
      );
    this.c = new WebAssembly.Instance(module, { host: { offset } }).exports as unknown as Abi;
    this.rules = new Handles(this.c.roundel_rule_free);
    this.zones = new Handles(this.c.roundel_zone_free);
    // The C interface has no allocator. Rust's leaves alone the pages that it did not add.
    this.out = this.c.memory.grow(1) * PAGE_BYTES;
    this.more = this.out + 8;
    this.time = this.out + 16;
    this.scratch = this.out + 48;
  }

  get memory(): DataView {
    if (this.bytes.length === 0) this.look();
    return this.view;
  }

  private look(): void {
    this.bytes = new Uint8Array(this.c.memory.buffer);
    this.view = new DataView(this.c.memory.buffer);
    if (this.bytes.length > MAX_KEPT_BYTES) drop(this);
  }

  /** So many bytes for a call's arguments, in place of the last call's. */
  room(bytes: number): Pointer {
    if (bytes > this.capacity) {
      const pages = Math.ceil(Math.max(bytes, 2 * this.capacity) / PAGE_BYTES);
      try {
        this.scratch = this.c.memory.grow(pages) * PAGE_BYTES;
      } catch {
        throw this.error(ERROR_OUT_OF_MEMORY);
      }
      this.capacity = pages * PAGE_BYTES;
    }
    return this.scratch;
  }

  doubles(address: Pointer, length: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, length);
  }

  longs(address: Pointer, length: number): BigInt64Array {
    return new BigInt64Array(this.memory.buffer, address, length);
  }

  list(values: ArrayLike<number>): Pointer {
    const address = this.room(8 * values.length);
    this.doubles(address, values.length).set(values);
    return address;
  }

  /** Writes an `int64_t` in halves, as a BigInt is slow to make. */
  setLong(address: Pointer, whole: number): void {
    this.memory.setUint32(address, whole, true);
    this.memory.setInt32(address + 4, Math.floor(whole / TWO_TO_32), true);
  }

  /** The double nearest to an `int64_t`. */
  getLong(address: Pointer): number {
    return (
      this.memory.getInt32(address + 4, true) * TWO_TO_32 + this.memory.getUint32(address, true)
    );
  }

  /**
   * UTF-8. A NUL or a surrogate becomes bytes that are not, so that the library refuses them. Text
   * that is longer than any that is valid is cut, and ends in a NUL. There is always room for a
   * number, a word, a unit or a date.
   */
  text(given: string, longest = MAX_TEXT_LENGTH): Pointer {
    const text = given.length > longest ? `${given.slice(0, longest)}\0` : given;
    let end = this.scratch;
    const put = (byte: number): void => {
      this.memory.setUint8(end++, byte);
    };
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const later = code > 0x7ff ? 2 : code > 0x7f || code === 0 ? 1 : 0;
      put(later ? (0xf80 >> later) | (code >> (6 * later)) : code);
      for (let left = later; left--;) put(0x80 | ((code >> (6 * left)) & 0x3f));
    }
    put(0);
    return this.scratch;
  }

  /** From UTF-8. */
  read(address: Pointer): string {
    const { memory } = this;
    let [text, escapes] = ["", ""];
    for (let byte; (byte = memory.getUint8(address++));) {
      // Joining strings takes most of the time, so it goes by threes where it can.
      const second = byte < 0x80 ? memory.getUint8(address) : 0;
      const third = second && second < 0x80 ? memory.getUint8(address + 1) : 0;
      if (third && third < 0x80) {
        text += String.fromCharCode(byte, second, third);
        address += 2;
      } else if (byte < 0x80) text += String.fromCharCode(byte);
      else {
        // Not every host has a TextDecoder.
        escapes += `%${byte.toString(16)}`;
        if (memory.getUint8(address) < 0x80)
          [text, escapes] = [text + decodeURIComponent(escapes), ""];
      }
    }
    return text;
  }

  /** The text that `call` writes. It puts the size that it needs in `more`, and may use `text`. */
  written(call: (buffer: Pointer, capacity: number) => Status, given?: string): string {
    for (let capacity = 400; capacity <= MAX_RESULT_LENGTH;) {
      const buffer = this.room(TEXT_ROOM + capacity) + TEXT_ROOM;
      const status = call(buffer, capacity);
      if (status !== ERROR_BUFFER_TOO_SMALL) {
        this.check(status, given);
        return this.read(buffer);
      }
      capacity = this.memory.getUint32(this.more, true);
    }
    throw new TypeError("a result has at most a million characters: ask for fewer digits");
  }

  /** `given` is the text that was at fault, if any was. */
  error(status: Status, index?: number, given?: string): Error {
    if (status === ERROR_OUT_OF_MEMORY) drop(this);
    const cause = this.read(this.c.roundel_status_message(status));
    // These say that a time is of the wrong kind.
    if (ERROR_ZONE_NEEDED <= status && status <= ERROR_HOLIDAY_AT_UTC_MIDNIGHT)
      return new TypeError(cause);
    return new RoundelError(
      status,
      given === undefined ? cause : `${cause}: ${quoted(given)}`,
      index,
    );
  }

  check(status: Status, given?: string): void {
    if (status !== 0) throw this.error(status, undefined, given);
  }

  /** The result of the call that returned `status`. */
  double(status: Status, given?: string): number {
    this.check(status, given);
    return this.memory.getFloat64(this.out, true);
  }

  /** Likewise for an integer or a handle. */
  integer(status: Status, given?: string): number {
    this.check(status, given);
    return this.memory.getInt32(this.out, true);
  }

  /** For a call on a stretch of a column, which has put its first failure in `more`. */
  checkColumn(status: Status, start: number, length: number): void {
    const failed = this.memory.getUint32(this.more, true);
    if (status !== 0) throw this.error(status, failed < length ? start + failed : undefined);
  }
}

let compiled: WebAssembly.Module | undefined;
let current: Library | undefined;

/** A call that has the library goes on using it. */
function drop(library: Library | undefined): void {
  if (current === library) current = undefined;
}

export function library(): Library {
  return (current ??= new Library((compiled ??= compile())));
}

/**
 * What to throw for an `error` that may have cut the library short. A panic traps, and so does a
 * failure to find a few bytes.
 */
export function recovered(error: unknown): unknown {
  if (error instanceof RoundelError || error instanceof TypeError || !compiled) return error;
  drop(current);
  return error instanceof WebAssembly.RuntimeError ? library().error(ERROR_INTERNAL) : error;
}

function compile(): WebAssembly.Module {
  const text = PACKED;
  const packed = new Uint8Array((text.length / 4) * 3);
  const digits = new Uint8Array(128);
  const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  for (let digit = 0; digit < 64; digit++) digits[alphabet.charCodeAt(digit)] = digit;
  for (let at = 0, bits = 0, end = 0; at < text.length; at++) {
    bits = (bits << 6) | (digits[text.charCodeAt(at)] ?? 0);
    if (at % 4) packed[end++] = bits >> (6 - 2 * (at % 4));
  }
  try {
    return new WebAssembly.Module(inflateSync(packed));
  } catch (error) {
    throw new Error(
      `Roundel cannot compile its WebAssembly here (${String(error)}). ` +
        'If that is forbidden, give useModule() the compiled "roundel/roundel.wasm".',
      { cause: error },
    );
  }
}

export function adopt(module: object): void {
  if (typeOf(module) !== "WebAssembly.Module") {
    throw mistyped("useModule takes a WebAssembly.Module", module, "compile the bytes first");
  }
  const ours = WebAssembly.Module.exports(module).some(({ name }) => name === "roundel_version");
  const given = ours ? new Library(module) : undefined;
  if (given?.read(given.c.roundel_version()) !== VERSION) {
    throw new TypeError(`the module must be the roundel.wasm of Roundel ${VERSION}`);
  }
  [compiled, current] = [module, given];
}
