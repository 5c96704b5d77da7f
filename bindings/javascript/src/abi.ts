// The part of roundel.h that the package calls. The build exports these names and no others.

/** An address in the module's memory. */
export type Pointer = number;
export type Status = number;

type Out = Pointer;
type Scalar = (x: number, by: number, mode: number, reading: number, out: Out) => Status;
type Parse = (word: Pointer, out: Out) => Status;
type Free = (made: Pointer) => void;

export interface Abi {
  memory: WebAssembly.Memory;
  roundel_version(): Pointer;
  roundel_status_message(status: Status): Pointer;

  roundel_parse_mode: Parse;
  roundel_parse_reading: Parse;
  roundel_parse_style: Parse;
  roundel_parse_direction: Parse;
  roundel_parse_system: Parse;
  roundel_parse_count: Parse;
  roundel_parse_unit(text: Pointer, unit: Out, count: Out): Status;
  roundel_unit_of_duration(
    months: number,
    seconds: bigint,
    nanoseconds: number,
    unit: Out,
    count: Out,
  ): Status;

  roundel_round(x: number, digits: number, out: Out): Status;
  roundel_to_digits: Scalar;
  roundel_to_significant: Scalar;
  roundel_to_multiple: Scalar;
  roundel_places: Scalar;
  roundel_widen(x: number): number;
  roundel_format(
    x: number,
    style: number,
    digits: number,
    mode: number,
    reading: number,
    buffer: Out,
    capacity: number,
    needed: Out,
  ): Status;
  roundel_keep_sum(
    x: Pointer,
    len: number,
    digits: number,
    reading: number,
    out: Out,
    firstFailed: Out,
  ): Status;
  roundel_allocate(
    total: number,
    weights: Pointer,
    len: number,
    rule: Pointer,
    out: Out,
    firstFailed: Out,
  ): Status;

  roundel_apply_text(
    text: Pointer,
    rule: Pointer,
    buffer: Out,
    capacity: number,
    needed: Out,
  ): Status;
  roundel_format_text: Abi["roundel_format"];
  roundel_places_text: Scalar;
  roundel_parse_number: Parse;

  roundel_parse_date(iso: Pointer, system: number, out: Out): Status;
  roundel_convert_date(serial: number, from: number, to: number, out: Out): Status;
  roundel_format_date(
    serial: number,
    system: number,
    buffer: Out,
    capacity: number,
    needed: Out,
  ): Status;

  roundel_parse_time: Parse;
  roundel_parse_point: Parse;
  roundel_format_time(
    time: Pointer,
    like: Pointer,
    buffer: Out,
    capacity: number,
    needed: Out,
  ): Status;

  roundel_calendar_from_times(
    weekStart: number,
    yearStartMonth: number,
    weekend: number,
    holidays: Pointer,
    len: number,
    zone: Pointer,
    out: Out,
    firstFailed: Out,
  ): Status;
  roundel_calendar_free: Free;
  roundel_zone_new(changes: Pointer, offsets: Pointer, len: number, out: Out): Status;
  roundel_zone_free: Free;

  roundel_rule_parse(text: Pointer, out: Out, message: Out, capacity: number): Status;
  roundel_apply_scaled(
    x: Pointer,
    length: number,
    scale: number,
    rule: Pointer,
    outScale: number,
    out: Pointer,
    failed: Out,
  ): Status;
  roundel_allocate_scaled128(
    total: Pointer,
    scale: number,
    weights: Pointer,
    length: number,
    rule: Pointer,
    out: Pointer,
    failed: Out,
  ): Status;
  roundel_rule_property(rule: Pointer, property: number, out: Out): Status;
  roundel_rule_size(rule: Pointer): number;
  roundel_rule_digits(digits: number, mode: number, reading: number, out: Out): Status;
  roundel_rule_significant(figures: number, mode: number, reading: number, out: Out): Status;
  roundel_rule_multiple: Scalar;
  roundel_rule_points: Scalar;
  roundel_rule_time(
    unit: number,
    count: number,
    origin: Pointer,
    direction: number,
    system: number,
    calendar: Pointer,
    zone: Pointer,
    out: Out,
  ): Status;
  roundel_rule_time_points(
    times: Pointer,
    len: number,
    direction: number,
    system: number,
    zone: Pointer,
    out: Out,
    firstFailed: Out,
  ): Status;
  roundel_rule_free: Free;

  roundel_apply(x: number, rule: Pointer, out: Out): Status;
  roundel_apply_array(x: Pointer, len: number, rule: Pointer, out: Out, firstFailed: Out): Status;
  roundel_apply_zoned(
    ticks: Pointer,
    len: number,
    ticksPerDay: bigint,
    rule: Pointer,
    zone: Pointer,
    out: Out,
    firstFailed: Out,
  ): Status;
  roundel_apply_time(time: Pointer, rule: Pointer, zone: Pointer, out: Out): Status;
  roundel_apply_time_text(
    text: Pointer,
    rule: Pointer,
    zone: Pointer,
    buffer: Out,
    capacity: number,
    needed: Out,
  ): Status;
}

export const ERROR_BUFFER_TOO_SMALL = 4;
export const ERROR_OUT_OF_MEMORY = 5;
export const ERROR_INTERNAL = 6;
export const ERROR_UNKNOWN_ZONE = 38;
export const ERROR_TOO_MANY_DIGITS = 54;
export const ERROR_ZONE_NEEDED = 56;
export const ERROR_NOT_AN_INSTANT = 57;
export const ERROR_HOLIDAY_AT_UTC_MIDNIGHT = 60;
export const MODE_HALF_AWAY = 0;
export const MODE_FLOOR = 6;
export const MODE_CEIL = 7;
export const PROPERTY_FOR_DATES = 0;
export const PROPERTY_BINARY = 1;
export const PROPERTY_NUMBER_KIND = 3;
export const PROPERTY_SYSTEM = 4;
export const PROPERTY_REACH = 5;
export const PROPERTY_DECIMALS = 6;
export const ERROR_OVERFLOW = 11;
export const READING_WRITTEN = 0;
export const READING_EXACT = 1;
export const STYLE_FIXED = 1;
export const SYSTEM_UNIX = 4;
export const DIRECTION_NEAREST = 0;
export const DIRECTION_FLOOR = 1;
export const DIRECTION_CEIL = 2;
export const TIME_KIND_MISSING = 0;
export const TIME_KIND_DATE = 1;
export const TIME_KIND_LOCAL = 2;
export const TIME_KIND_OFFSET = 3;
export const TIME_KIND_INSTANT = 4;
export const TIME_KIND_TIME_OF_DAY = 5;
export const TIME_KIND_DURATION = 6;
export const TIME_KIND_SERIAL = 7;
export const TIME_KIND_UNIX_SECONDS = 8;
export const TIME_KIND_UNIX_MILLISECONDS = 9;
