/* Roundel: exact rounding of doubles to decimal digits, and of serial dates to calendar units.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 * Generated from the Rust source by `make header`. Do not edit.
 *
 * These conventions hold for every function.
 *
 * Status   A function that can fail returns ROUNDEL_OK or a ROUNDEL_ERROR_ value, which
 *          roundel_status_message explains.
 * Choices  A mode, reading, style, unit, direction or system is passed as an int32_t and checked.
 * Results  `out` must not be null. On an error a double result is NaN.
 * Text     Text is UTF-8, ends in a NUL, and ignores the C locale. A function that writes it takes
 *          `buffer`, `capacity` and `needed`. Unless `needed` is null, it receives the size in
 *          bytes with the NUL, or 0 for a bad argument. If that exceeds `capacity` the status is
 *          ROUNDEL_ERROR_BUFFER_TOO_SMALL; so a null buffer with capacity 0 asks for the size.
 *          On any error a buffer holds the empty string, never part of a number.
 * Columns  A function named _array gives each of `len` elements the scalar function's result.
 *          `out` may be the input itself if their types are the same; any other overlap is an
 *          error. A bad argument writes nothing to `out`. A bad element becomes NaN while the
 *          others are still rounded, and the first one's status is returned. Unless `first_failed`
 *          is null, it receives that index, or `len` if no element failed. If `len` is 0 the
 *          arrays may be null.
 * Since    A function that arrived after release 1.0 says in which release it did.
 * Memory   The caller owns every array and buffer, and no pointer is kept after a call.
 * Threads  Any function may be called from any thread at any time.
 * Host     On x86-64 and 64-bit Arm, the caller's rounding direction, flush-to-zero setting and
 *          traps change no result, raise no signal, and are the same after the call. Exception
 *          flags may be left set. No function starts a thread, and no argument makes one print or
 *          abort. Rust's runtime does so in two cases. If memory is so short that a small
 *          allocation fails, it prints a line and aborts; a list or a column that is too large is
 *          only ROUNDEL_ERROR_OUT_OF_MEMORY. If a fault in Roundel is caught, it prints a line to
 *          standard error, and the call returns ROUNDEL_ERROR_INTERNAL.
 */

#ifndef ROUNDEL_H
#define ROUNDEL_H

#include <stddef.h>
#include <stdint.h>

/** The version of this header; roundel_version gives the loaded library's. */
#define ROUNDEL_VERSION "1.4.0"
#define ROUNDEL_VERSION_MAJOR 1
#define ROUNDEL_VERSION_MINOR 4
#define ROUNDEL_VERSION_PATCH 0

/** The call succeeded. */
#define ROUNDEL_OK 0

/** Why a call failed. Later releases may add causes. */
typedef enum roundel_error {
  /** A pointer that must not be null is null. */
  ROUNDEL_ERROR_NULL_POINTER = 1,
  /** An array is not aligned for its type, or is longer than memory. */
  ROUNDEL_ERROR_BAD_ARRAY = 2,
  /** The output overlaps an input without being that same column. */
  ROUNDEL_ERROR_OVERLAP = 3,
  /** The text and its terminating NUL do not fit the buffer. */
  ROUNDEL_ERROR_BUFFER_TOO_SMALL = 4,
  /** Working memory could not be allocated. */
  ROUNDEL_ERROR_OUT_OF_MEMORY = 5,
  /** A fault in Roundel was caught at the boundary. Please report it. */
  ROUNDEL_ERROR_INTERNAL = 6,
  /** The mode is none of the modes. */
  ROUNDEL_ERROR_BAD_MODE = 7,
  /** The reading is none of the readings. */
  ROUNDEL_ERROR_BAD_READING = 8,
  /** The style is none of the styles. */
  ROUNDEL_ERROR_BAD_STYLE = 9,
  /** The count of significant figures is below 1. */
  ROUNDEL_ERROR_BAD_FIGURES = 10,
  /** The result does not fit its type. */
  ROUNDEL_ERROR_OVERFLOW = 11,
  /** NaN or infinity was given where the result has no way to hold it. */
  ROUNDEL_ERROR_NOT_FINITE = 12,
  /** A decimal's scale is above 28, or its sign is neither 0 nor 128. */
  ROUNDEL_ERROR_BAD_DECIMAL = 13,
  /** The date system is none of the systems. */
  ROUNDEL_ERROR_BAD_SYSTEM = 14,
  /** The unit, as a number or as text, is none of the units. */
  ROUNDEL_ERROR_UNKNOWN_UNIT = 15,
  /** The count of units is not 1 to 100,000, or is not 1 for weekdays. */
  ROUNDEL_ERROR_BAD_COUNT = 16,
  /** The direction is none of the directions. */
  ROUNDEL_ERROR_BAD_DIRECTION = 17,
  /** The last day was asked of weekdays, of a unit below a day, or of points off midnight. */
  ROUNDEL_ERROR_NO_LAST_DAY = 18,
  /** The date or its result is outside the years 1 to 9999, or before its system begins. */
  ROUNDEL_ERROR_OUT_OF_RANGE = 19,
  /** There is no such month or day. */
  ROUNDEL_ERROR_BAD_DATE = 20,
  /** The hour is negative or is past a date's day, or a smaller part is out of its range. */
  ROUNDEL_ERROR_BAD_TIME = 21,
  /** The text is not a date or a time in a form that the function takes. */
  ROUNDEL_ERROR_BAD_DATE_TEXT = 22,
  /** The step is zero, NaN or infinite. */
  ROUNDEL_ERROR_BAD_STEP = 23,
  /** The week start is not 1 to 7. */
  ROUNDEL_ERROR_BAD_WEEK_START = 24,
  /** The year-start month is not 1 to 12. */
  ROUNDEL_ERROR_BAD_YEAR_START = 25,
  /** The weekend has all seven days, or a bit above Sunday's. */
  ROUNDEL_ERROR_BAD_WEEKEND = 26,
  /** A holiday is outside the years 1 to 9999, or before its system begins. */
  ROUNDEL_ERROR_BAD_HOLIDAY = 27,
  /** There are more than 10 million holidays. */
  ROUNDEL_ERROR_TOO_MANY_HOLIDAYS = 28,
  /** The origin is not finite, is a date out of range, or was given for weekdays. */
  ROUNDEL_ERROR_BAD_ORIGIN = 29,
  /** The list of points is empty, or all NaN. */
  ROUNDEL_ERROR_NO_POINTS = 30,
  /** There are more than 10 million listed points. */
  ROUNDEL_ERROR_TOO_MANY_POINTS = 31,
  /** A listed point is infinite, or is a date out of range. */
  ROUNDEL_ERROR_BAD_POINT = 32,
  /** The value is beyond an end of the list, and the mode or direction leads farther out. */
  ROUNDEL_ERROR_BEYOND_POINTS = 33,
  /** The ticks a day are neither 1, nor 86,400 times a power of ten up to 10^9. */
  ROUNDEL_ERROR_BAD_TICKS = 34,
  /** The rule has points that fall between ticks, or ticks of a day were given a zone. */
  ROUNDEL_ERROR_COARSE_TICKS = 35,
  /** Timestamps were given to a rule for numbers. */
  ROUNDEL_ERROR_NOT_DATE_RULE = 36,
  /** Timestamps were given to a date rule of another system than Unix. */
  ROUNDEL_ERROR_NOT_UNIX_RULE = 37,
  /** The name is not in the tz database, and is neither UTC nor an offset. */
  ROUNDEL_ERROR_UNKNOWN_ZONE = 38,
  /** The zone's file in the tz database is damaged, or cannot be read. */
  ROUNDEL_ERROR_BAD_ZONE_FILE = 39,
  /** A change of the clock is not later than the one before it. */
  ROUNDEL_ERROR_UNORDERED_CHANGES = 40,
  /** An offset from UTC is 24 hours or more. */
  ROUNDEL_ERROR_BAD_OFFSET = 41,
  /** There are more than a million changes of the clock. */
  ROUNDEL_ERROR_TOO_MANY_CHANGES = 42,
  /** A zone was named, but the system has no tz database. */
  ROUNDEL_ERROR_NO_ZONE_DATABASE = 43,
  /** A duration was given to a rule of weeks, weekdays, months, quarters or years. */
  ROUNDEL_ERROR_NOT_DURATION_RULE = 44,
  /** A total was to be split by a rule that is neither of digits nor of multiples with no origin. */
  ROUNDEL_ERROR_NOT_ALLOCATION_RULE = 45,
  /** The weights add up to zero, and the rounded total is not zero. */
  ROUNDEL_ERROR_ZERO_WEIGHTS = 46,
  /** The text is not a decimal number, for none of the four causes that follow. */
  ROUNDEL_ERROR_BAD_NUMBER_TEXT = 47,
  /** The text is empty, or only white space. */
  ROUNDEL_ERROR_BLANK_TEXT = 48,
  /** The text has a comma, which may mark either thousands or decimals. */
  ROUNDEL_ERROR_COMMA_IN_TEXT = 49,
  /** The text has a currency sign or a percent sign. */
  ROUNDEL_ERROR_SYMBOL_IN_TEXT = 50,
  /** The text has more than 1,000 bytes, or an exponent beyond 1000 either way. */
  ROUNDEL_ERROR_TEXT_TOO_LONG = 51,
  /** Decimal text was given to a rule of dates, or of a step of over 15 digits. */
  ROUNDEL_ERROR_NOT_TEXT_RULE = 52,
  /** Decimal text was given the exact reading, which is a double's binary value. */
  ROUNDEL_ERROR_NO_BINARY_VALUE = 53,
  /** No double is written as this number. */
  ROUNDEL_ERROR_TOO_MANY_DIGITS = 54,
  /** A time's kind is none of the kinds. */
  ROUNDEL_ERROR_BAD_TIME_KIND = 55,
  /** An instant must be put on a clock, and no zone was given. */
  ROUNDEL_ERROR_ZONE_NEEDED = 56,
  /** A zone was given with a time that is not an instant. */
  ROUNDEL_ERROR_NOT_AN_INSTANT = 57,
  /** A duration was given where a date belongs, or a date where a duration belongs. */
  ROUNDEL_ERROR_MIXED_TIMES = 58,
  /** An origin or a listed time is not a whole millisecond. */
  ROUNDEL_ERROR_FINER_POINT = 59,
  /** A holiday is an instant at midnight in UTC, which is the day before on the zone's clock. */
  ROUNDEL_ERROR_HOLIDAY_AT_UTC_MIDNIGHT = 60,
  /** A duration as the unit has both months and a shorter part, or a part of a millisecond. */
  ROUNDEL_ERROR_BAD_UNIT_DURATION = 61,
  /** The layout of a text has no place for a part of the time that is not zero. */
  ROUNDEL_ERROR_NO_ROOM_IN_TEXT = 62,
  /** A time's text ends in the name of a zone, such as CET or Europe/Amsterdam. */
  ROUNDEL_ERROR_ZONE_NAME_IN_TEXT = 63,
  /** A rule's text is not valid, for a cause that has no status of its own. */
  ROUNDEL_ERROR_BAD_RULE = 64,
  /** A rule's text has more than 1 MB, or more than a million values once its ranges are counted. */
  ROUNDEL_ERROR_RULE_TOO_LARGE = 65,
  /** A number was given as a date to a rule whose text names no system. */
  ROUNDEL_ERROR_SYSTEM_NEEDED = 66,
  /** A serial was given to a rule whose text has no origin, though its grid depends on day 0. */
  ROUNDEL_ERROR_ORIGIN_NEEDED = 67,
  /** A rule that moves along times of day was given a zone whose clock changes. */
  ROUNDEL_ERROR_NO_MOVE_IN_ZONE = 68,
  /** The property is none of the properties. */
  ROUNDEL_ERROR_BAD_PROPERTY = 69,
  /** A scale is not from 0 to 38. */
  ROUNDEL_ERROR_BAD_SCALE = 70,
  /** A result or a step has more decimals than its scale. */
  ROUNDEL_ERROR_NOT_WHOLE_COUNT = 71,
} roundel_error;

/**
 * How to pick between the two neighbours on the grid. Even and odd refer to a point's index,
 * the point divided by the step. The examples round to whole numbers.
 */
typedef enum roundel_mode {
  /** The nearer; a tie goes away from zero: 2.5 to 3, -2.5 to -3. The default. */
  ROUNDEL_MODE_HALF_AWAY = 0,
  /** The nearer; a tie goes to the even one: 2.5 to 2, -3.5 to -4. */
  ROUNDEL_MODE_HALF_EVEN = 1,
  /** The nearer; a tie goes toward zero: 2.5 to 2, -2.5 to -2. */
  ROUNDEL_MODE_HALF_TOWARD_ZERO = 2,
  /** The nearer; a tie goes to the higher: 2.5 to 3, -2.5 to -2. */
  ROUNDEL_MODE_HALF_CEIL = 3,
  /** The nearer; a tie goes to the lower: 2.5 to 2, -2.5 to -3. */
  ROUNDEL_MODE_HALF_FLOOR = 4,
  /** The nearer; a tie goes to the odd one: 2.5 to 3, -3.5 to -3. */
  ROUNDEL_MODE_HALF_ODD = 5,
  /** The lower: 2.9 to 2, -2.1 to -3. */
  ROUNDEL_MODE_FLOOR = 6,
  /** The higher: 2.1 to 3, -2.9 to -2. */
  ROUNDEL_MODE_CEIL = 7,
  /** The one nearer to zero: 2.9 to 2, -2.9 to -2. */
  ROUNDEL_MODE_TOWARD_ZERO = 8,
  /** The one farther from zero: 2.1 to 3, -2.1 to -3. */
  ROUNDEL_MODE_AWAY = 9,
} roundel_mode;

/** Which number a double stands for. The double typed as 2.675 is 2.67499999999999982... in binary. */
typedef enum roundel_reading {
  /**
   * The shortest decimal that converts back to it, as Python's `repr` prints: 2.675.
   * The default.
   */
  ROUNDEL_READING_WRITTEN = 0,
  /** Its binary value, as `printf` and Python's `round` take it. */
  ROUNDEL_READING_EXACT = 1,
  /**
   * Its binary value rounded half away from zero to 15 significant digits, which forgives the
   * noise of products and short sums: 0.1 + 0.7 is 0.8. From 10^15 up, the written value.
   */
  ROUNDEL_READING_SHEET = 2,
  /**
   * As the sheet reading; and if that is less than a millionth of a step from a grid point or
   * from the midpoint of two, that point or midpoint. It forgives the noise of differences:
   * 1000.3 - 990.1 floors to 10.2. But 1.9999999 floors to 2.
   */
  ROUNDEL_READING_NOISY = 3,
} roundel_reading;

/** How a number is shown, and what `digits` counts. */
typedef enum roundel_style {
  /**
   * Significant digits without trailing zeros, then one of f p n µ m K M G T Q: 12.35K.
   * There is no suffix from 0.01 up to 1000, and an exponent below 10^-15 and from 10^18.
   */
  ROUNDEL_STYLE_SUFFIX = 0,
  /** Digits after the point, with trailing zeros: 3.14200. */
  ROUNDEL_STYLE_FIXED = 1,
  /** Significant digits, with trailing zeros, and an exponent: 3.963e+04. */
  ROUNDEL_STYLE_EXPONENT = 2,
} roundel_style;

/**
 * Where serial dates count from. A serial is days since day 0, plus the time as a fraction of a
 * day, in the proleptic Gregorian calendar with no time zone and no leap seconds.
 */
typedef enum roundel_system {
  /**
   * Excel: serial 1 is 1900-01-01, called a Sunday, and serial 60 is Excel's 1900-02-29.
   * From serial 61 it equals the 1899 system.
   */
  ROUNDEL_SYSTEM_1900 = 0,
  /** Analytica's default, and 1904 workbooks: day 0 is 1904-01-01. */
  ROUNDEL_SYSTEM_1904 = 1,
  /** LibreOffice and Google Sheets: day 0 is 1899-12-30, and -1.25 is 1899-12-28 18:00. */
  ROUNDEL_SYSTEM_1899 = 2,
  /**
   * VBA and .NET: day 0 is 1899-12-30, but a negative serial's fraction counts forward, so
   * -1.25 is 1899-12-29 06:00.
   */
  ROUNDEL_SYSTEM_OLE = 3,
  /** R's `Date` and Matplotlib: day 0 is 1970-01-01. */
  ROUNDEL_SYSTEM_UNIX = 4,
} roundel_system;

/** A unit of the calendar or the clock. Each shows its short names as text. */
typedef enum roundel_unit {
  /** "Y" or "yr". Years begin in the calendar's year-start month; 10 years are decades. */
  ROUNDEL_UNIT_YEAR = 0,
  /** "Q" or "qtr". Three months, counted from the year-start month. */
  ROUNDEL_UNIT_QUARTER = 1,
  /** "M" or "mo". Months are counted from the year-start month of year 0. */
  ROUNDEL_UNIT_MONTH = 2,
  /** "W" or "wk". Weeks are counted from the first week-start day on or after serial 0. */
  ROUNDEL_UNIT_WEEK = 3,
  /** "WD". Midnight of each day that is neither weekend nor holiday. The count must be 1. */
  ROUNDEL_UNIT_WEEKDAY = 4,
  /** "D". Days and smaller units are counted from serial 0, and do not restart each day or hour. */
  ROUNDEL_UNIT_DAY = 5,
  /** "h" or "hr". */
  ROUNDEL_UNIT_HOUR = 6,
  /** "m" or "min". */
  ROUNDEL_UNIT_MINUTE = 7,
  /** "s" or "sec". */
  ROUNDEL_UNIT_SECOND = 8,
  /** "ms". */
  ROUNDEL_UNIT_MILLISECOND = 9,
} roundel_unit;

/** How to pick between lo, the last grid point at or before a date, and hi, the first after it. */
typedef enum roundel_direction {
  /**
   * Analytica's rule, and the default. For units below a day, and points off midnight, the
   * nearer in milliseconds. Otherwise the one fewer whole days from the date, whatever its time.
   * If the counts are equal, or lo and hi are days in a row: lo before noon, hi from noon on.
   */
  ROUNDEL_DIRECTION_NEAREST = 0,
  /** lo. */
  ROUNDEL_DIRECTION_FLOOR = 1,
  /** lo if the date is exactly lo, else hi. */
  ROUNDEL_DIRECTION_CEIL = 2,
  /** The nearer in milliseconds; a tie gives hi. */
  ROUNDEL_DIRECTION_NEAREST_ELAPSED = 3,
  /** hi, even for a date on the grid. */
  ROUNDEL_DIRECTION_NEXT = 4,
  /** The day before hi, such as a month's end. Only for midnights, and not for weekdays. */
  ROUNDEL_DIRECTION_LAST_DAY = 5,
} roundel_direction;

/**
 * What a time is, and so which of its fields count. The last four are held in `number`, and the
 * others in `seconds` and `nanoseconds`.
 */
typedef enum roundel_time_kind {
  /** No value. It stays as it is, and a list skips it. So does a `number` that is NaN. */
  ROUNDEL_TIME_KIND_MISSING = 0,
  /** A date in a type that holds only whole days. It takes no rule with points off midnight. */
  ROUNDEL_TIME_KIND_DATE = 1,
  /** A date and a time on a clock, with no zone: 2026-03-18 09:30. */
  ROUNDEL_TIME_KIND_LOCAL = 2,
  /** An instant with a clock of its own, which is `offset` ahead of UTC: 2026-03-18 09:30+01:00. */
  ROUNDEL_TIME_KIND_OFFSET = 3,
  /** An instant with no clock of its own, such as a time_t. It always needs a zone. */
  ROUNDEL_TIME_KIND_INSTANT = 4,
  /** A time since midnight. A result beyond 24:00, or before 00:00, goes round the clock. */
  ROUNDEL_TIME_KIND_TIME_OF_DAY = 5,
  /** A length of time, which may be negative. A day is 24 hours. */
  ROUNDEL_TIME_KIND_DURATION = 6,
  /** A serial date of `system`. */
  ROUNDEL_TIME_KIND_SERIAL = 7,
  /** Seconds since 1970, read as written. It is an instant, on UTC's clock unless it gets a zone. */
  ROUNDEL_TIME_KIND_UNIX_SECONDS = 8,
  /** Likewise, in milliseconds. */
  ROUNDEL_TIME_KIND_UNIX_MILLISECONDS = 9,
  /** Likewise, as a Julian day, which is read to the nearest millisecond. */
  ROUNDEL_TIME_KIND_JULIAN_DAY = 10,
} roundel_time_kind;

/** What a binding may need to know of a rule, to hand it a value in the right form. */
typedef enum roundel_property {
  /** 1 if the rule is for dates and times, and 0 if it is for numbers. */
  ROUNDEL_PROPERTY_FOR_DATES = 0,
  /**
   * 1 if it takes a double as its binary value, as the exact reading and dates do. A 32-bit float
   * is then converted, and not widened.
   */
  ROUNDEL_PROPERTY_BINARY = 1,
  /** 1 if its text names a zone. Timestamps that are not instants must then be refused. */
  ROUNDEL_PROPERTY_HAS_ZONE = 2,
  /**
   * The kind of time that it takes a bare number for: a serial or a count since 1970, or else
   * missing.
   */
  ROUNDEL_PROPERTY_NUMBER_KIND = 3,
  /** The system of those serials. */
  ROUNDEL_PROPERTY_SYSTEM = 4,
  /**
   * How many days from an instant a zone's clock can bear on which point is nearest. A binding
   * that gives a zone only in part must cover these, and the days around the result.
   */
  ROUNDEL_PROPERTY_REACH = 5,
  /**
   * The decimals that its points need: 2 for `step 0.05`, and 0 for `step 5`, or for figures,
   * which add none to a value's own. It is -1 if the rule takes no decimal text or scaled integers.
   */
  ROUNDEL_PROPERTY_DECIMALS = 6,
} roundel_property;

/** A week start, a year start, a weekend and holidays. It never changes, so threads may share it. */
typedef struct roundel_calendar roundel_calendar;

/**
 * A way to round numbers or dates, checked once, that then serves a value, a column or timestamps.
 * It never changes, so threads may share it, and it needs neither its list nor its calendar to
 * stay alive.
 *
 * It parses from one line of text, which means the same in every host. docs/rules.md teaches it.
 */
typedef struct roundel_rule roundel_rule;

/** The offset from UTC at each instant. It never changes, so threads may share it. */
typedef struct roundel_zone roundel_zone;

/** ROUNDEL_OK, or one of the ROUNDEL_ERROR_ values. */
typedef int32_t roundel_status;

/**
 * A date, a time or a duration, in any form that a program may have it. Start from all zeros, which
 * is a missing time, and set the fields that its kind uses.
 */
typedef struct roundel_time {
  /** A ROUNDEL_TIME_KIND_ constant. */
  int32_t kind;
  /** The seconds that an instant's clock is ahead of UTC, under 24 hours either way. */
  int32_t offset;
  /**
   * Since 1970-01-01, rounded down: in UTC for an instant, and otherwise on the time's own clock.
   * For a duration, its length.
   */
  int64_t seconds;
  /** After `seconds`, from 0 to 999,999,999. */
  int32_t nanoseconds;
  /** What a serial counts from: a ROUNDEL_SYSTEM_ constant. */
  int32_t system;
  /** A serial, or a count since 1970. */
  double number;
} roundel_time;

/** The number (hi * 2^64 + lo) / 10^scale, laid out like the 16-byte DECIMAL of VBA and .NET. */
typedef struct roundel_decimal {
  /** Written as 0 and ignored when read: a VARIANT keeps its type here. */
  uint16_t reserved;
  /** Digits after the point, 0 to 28. */
  uint8_t scale;
  /** 128 if negative, else 0. */
  uint8_t sign;
  /** The upper 32 bits of the magnitude. */
  uint32_t hi;
  /** The lower 64 bits of the magnitude. */
  uint64_t lo;
} roundel_decimal;

/** A serial date taken apart, after it is read as the nearest whole millisecond. */
typedef struct roundel_date_parts {
  /** 1 to 9999. */
  int32_t year;
  /** 1 to 12. */
  int32_t month;
  /** 1 to 31. */
  int32_t day;
  /** 0 to 23. */
  int32_t hour;
  /** 0 to 59. */
  int32_t minute;
  /** 0 to 59. */
  int32_t second;
  /** 0 to 999. */
  int32_t millisecond;
  /** 1 for Monday to 7 for Sunday. */
  int32_t weekday;
} roundel_date_parts;

/**
 * The integer high * 2^64 + low, as Arrow and DuckDB store a long decimal. It is aligned as its
 * halves are.
 */
typedef struct roundel_int128 {
  /** The lower 64 bits. */
  uint64_t low;
  /** The upper 64 bits, with the sign. */
  int64_t high;
} roundel_int128;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * A sentence fragment in English that names the cause. It is static and never null, whatever
 * `status` is.
 */
const char *roundel_status_message(roundel_status status);

/**
 * Makes a rule from its text, such as "2 digits", "step 0.05, ceil" or "15 minutes, floor, zone
 * Europe/Amsterdam". docs/rules.md teaches the text. The caller owns the rule, and releases it with
 * roundel_rule_free. Every function that takes a rule takes this one.
 *
 * On an error `*out` is null, and `message` gets the cause: it quotes the clause, and says what to
 * write. It is cut to fit `capacity` at a character's end, and 1,000 bytes hold any. `message` may be
 * null, but `text` must not be. Since 1.4.
 */
roundel_status roundel_rule_parse(const char *text,
                                  struct roundel_rule **out,
                                  char *message,
                                  size_t capacity);

/**
 * Parses `rule` and applies it to `x`, with nothing to free. For a fault in the text,
 * roundel_rule_parse gives the message. For many values, parse once. Since 1.4.
 */
roundel_status roundel_round_by(double x, const char *rule, double *out);

/**
 * As roundel_round_by, for `text` that is a decimal number or a time, whichever the rule is for. The
 * result is that of roundel_apply_text or roundel_apply_time_text. On any error but
 * ROUNDEL_ERROR_BUFFER_TOO_SMALL, `buffer` gets the cause, cut to fit. Since 1.4.
 */
roundel_status roundel_round_text_by(const char *text,
                                     const char *rule,
                                     char *buffer,
                                     size_t capacity,
                                     size_t *needed);

/**
 * As roundel_rule_parse, for a host that knows what a text for dates may leave out.
 *
 * `direction` and `system` serve if the text names none. A `system` of -1 is none. A `day_zero` other
 * than 0 takes its place, as in roundel_rule_date_since. The `len` `holidays` add to the text's own,
 * and are an error if the rule has no use for them. Since 1.4.
 */
roundel_status roundel_rule_parse_with(const char *text,
                                       int32_t direction,
                                       int32_t system,
                                       double day_zero,
                                       const struct roundel_time *holidays,
                                       size_t len,
                                       struct roundel_rule **out,
                                       char *message,
                                       size_t capacity);

/**
 * Gives a ROUNDEL_PROPERTY_ of any `rule`, which must not be null. One that is only for dates
 * is 0 for numbers, and so is `*out` on an error. Since 1.4.
 */
roundel_status roundel_rule_property(const struct roundel_rule *rule,
                                     int32_t property,
                                     int32_t *out);

/**
 * Rounds the written value of `x` to `digits` places, a tie away from zero: 39.285 at 2 is 39.29.
 * Negative digits round to tens, hundreds and so on; every value of `digits` is valid.
 *
 * Like every function that rounds a number to a double, it returns NaN and infinity unchanged
 * with ROUNDEL_OK, gives a zero result the sign of `x`, and fails with ROUNDEL_ERROR_OVERFLOW if
 * the result is beyond the largest double.
 */
roundel_status roundel_round(double x, int32_t digits, double *out);

/** As roundel_round, but toward minus infinity: 0.29 at 2 is 0.29, and -3.141592 at 3 is -3.142. */
roundel_status roundel_floor(double x, int32_t digits, double *out);

/** As roundel_round, but toward plus infinity: 3.141592 at 2 is 3.15, and -89.95 at 0 is -89. */
roundel_status roundel_ceil(double x, int32_t digits, double *out);

/** As roundel_round, with any ROUNDEL_MODE_ and ROUNDEL_READING_. */
roundel_status roundel_to_digits(double x,
                                 int32_t digits,
                                 int32_t mode,
                                 int32_t reading,
                                 double *out);

/** As roundel_to_digits, to `figures` significant digits, at least 1: 1234.5 at 2 is 1200. */
roundel_status roundel_to_significant(double x,
                                      int32_t figures,
                                      int32_t mode,
                                      int32_t reading,
                                      double *out);

/**
 * As roundel_to_digits, to a multiple of |step|, which must be finite and not zero.
 *
 * Under ROUNDEL_READING_EXACT the step is its binary value. Otherwise a step of up to 15 digits is
 * that decimal, so 0.05 is 1/20. A longer one is the simplest fraction with a denominator up to
 * 86,400 that it is the nearest double to; or else its sheet reading, if that is the reading and
 * has at most 12 digits; or else its binary value. With such a fraction or binary value, `x` counts
 * as a multiple or a tie if that point's nearest double reads as `x` does or, under the sheet
 * reading, if `x` is within 5e-16 of it, relatively. So 2.0 / 3 floors to itself with a step of
 * 1.0 / 3.
 */
roundel_status roundel_to_multiple(double x,
                                   double step,
                                   int32_t mode,
                                   int32_t reading,
                                   double *out);

/**
 * Rounds to `digits` places, as a count of 10^-digits: 2.675 at 2 is 268. Fails with
 * ROUNDEL_ERROR_NOT_FINITE or ROUNDEL_ERROR_OVERFLOW, and then `*out` is 0.
 */
roundel_status roundel_to_fixed(double x,
                                int32_t digits,
                                int32_t mode,
                                int32_t reading,
                                int64_t *out);

/**
 * The digits at which `x` has `figures` significant digits once it is rounded to them: at 3
 * figures 1.5 has 2 places and 9.996 has 1, and at 2 figures 1234.5 has -2. Zero has `figures` - 1.
 * Fails with ROUNDEL_ERROR_NOT_FINITE or ROUNDEL_ERROR_OVERFLOW, and on any error `*out` is 0.
 * Since 1.2.
 */
roundel_status roundel_places(double x,
                              int32_t figures,
                              int32_t mode,
                              int32_t reading,
                              int32_t *out);

/**
 * Rounds `x` and writes it as text in a ROUNDEL_STYLE_, which says what `digits` counts.
 * Significant digits must be at least 1. Zero has no sign, and the other special values are
 * "NaN", "inf" and "-inf".
 */
roundel_status roundel_format(double x,
                              int32_t style,
                              int32_t digits,
                              int32_t mode,
                              int32_t reading,
                              char *buffer,
                              size_t capacity,
                              size_t *needed);

/**
 * The double nearest to a float's own shortest decimal, so that every function then sees what was
 * written: 37.78f gives 37.78, where a cast gives 37.779998779... NaN, infinity and the sign of
 * zero pass through. Since 1.1.
 */
double roundel_widen(float x);

/**
 * Rounds to `digits` places, as a decimal. Its scale is `digits`, or the nearest scale that holds
 * the result exactly. Zero has no sign. Fails with ROUNDEL_ERROR_NOT_FINITE or
 * ROUNDEL_ERROR_OVERFLOW, and then `*out` is zero.
 */
roundel_status roundel_to_decimal(double x,
                                  int32_t digits,
                                  int32_t mode,
                                  int32_t reading,
                                  struct roundel_decimal *out);

/**
 * Writes a decimal as text with all the places of its scale, such as "-2.50". 32 bytes always
 * suffice. `value` must not be null.
 */
roundel_status roundel_format_decimal(const struct roundel_decimal *value,
                                      char *buffer,
                                      size_t capacity,
                                      size_t *needed);

/**
 * Rounds a serial date of a ROUNDEL_SYSTEM_ to the nearest `unit`, by ROUNDEL_DIRECTION_NEAREST
 * and the default calendar. `unit` is text as roundel_parse_unit reads it, and must not be null.
 *
 * Like every function that rounds a date, it first reads the serial as the nearest whole
 * millisecond, returns NaN unchanged with ROUNDEL_OK, and fails with ROUNDEL_ERROR_OUT_OF_RANGE
 * unless the date and the result are in the years 1 to 9999. In the 1900 system, units from
 * weekday up also need both to be at least 1.
 */
roundel_status roundel_round_date(double serial, const char *unit, int32_t system, double *out);

/** As roundel_round_date, but to the last `unit` that starts at or before the date. */
roundel_status roundel_floor_date(double serial, const char *unit, int32_t system, double *out);

/** As roundel_round_date, but to the first `unit` that starts at or after the date. */
roundel_status roundel_ceil_date(double serial, const char *unit, int32_t system, double *out);

/**
 * As roundel_round_date, to `count` (1 to 100,000) of a ROUNDEL_UNIT_, in any ROUNDEL_DIRECTION_.
 * A null `calendar` is the default: weeks from Monday, years from January, Saturday and Sunday
 * off, and no holidays.
 */
roundel_status roundel_to_date(double serial,
                               int32_t unit,
                               int32_t count,
                               int32_t direction,
                               int32_t system,
                               const struct roundel_calendar *calendar,
                               double *out);

/**
 * Reads text such as "Q", "15m" or "15 minutes" as a ROUNDEL_UNIT_ and a count.
 *
 * The names are Y, Q, M, W, WD, D, h, m, s, ms; and, singular or plural, yr, qtr, mo, wk, hr, min,
 * sec and each unit's full name. Case matters only for M (month), m (minute) and ms. Space around
 * the text and after the count is ignored. Anything else, or more than 64 bytes, is
 * ROUNDEL_ERROR_UNKNOWN_UNIT.
 * No pointer may be null. On an error `*unit` is -1 and `*count` is 0.
 */
roundel_status roundel_parse_unit(const char *text, int32_t *unit, int32_t *count);

/**
 * The serial of a date's midnight. A date that does not exist is ROUNDEL_ERROR_BAD_DATE. The 1900
 * system has 1900-02-29, and begins with day 0, 1899-12-31.
 */
roundel_status roundel_make_date(int32_t year,
                                 int32_t month,
                                 int32_t day,
                                 int32_t system,
                                 double *out);

/**
 * A time as a fraction of a day, to add to a date. Hours start at 0 and may pass 23; `minute` and
 * `second` are from 0 up to, but not including, 60.
 */
roundel_status roundel_make_time(int32_t hour, int32_t minute, double second, double *out);

/**
 * Takes a serial apart. NaN is ROUNDEL_ERROR_NOT_FINITE, and a negative serial of the 1900 system
 * is out of range. On an error every field is 0.
 */
roundel_status roundel_split_date(double serial, int32_t system, struct roundel_date_parts *out);

/**
 * The serial in system `to` for the same date and millisecond. NaN comes back unchanged.
 * 1900-02-29 exists only in the 1900 system: elsewhere it is ROUNDEL_ERROR_BAD_DATE.
 */
roundel_status roundel_convert_date(double serial, int32_t from, int32_t to, double *out);

/**
 * Writes a serial as ISO 8601 text: "2010-08-02" at midnight, else "2010-08-02T09:50:00", with
 * ".250" if there are milliseconds. 24 bytes always suffice. Fails as roundel_split_date does.
 */
roundel_status roundel_format_date(double serial,
                                   int32_t system,
                                   char *buffer,
                                   size_t capacity,
                                   size_t *needed);

/**
 * The serial of ISO 8601 text: YYYY-MM-DD, which a T or a space and hh:mm, hh:mm:ss or
 * hh:mm:ss.fff may follow. Up to nine decimals are read as the nearest millisecond, ties to even.
 * A time zone is an error. `iso` must not be null.
 */
roundel_status roundel_parse_date(const char *iso, int32_t system, double *out);

/**
 * Makes a calendar, which the caller owns and releases with roundel_calendar_free. On an error
 * `*out` is null.
 *
 * `week_start` is 1 for Monday to 7 for Sunday. `year_start_month` is 1 to 12. `weekend` has
 * bit 0 for Monday to bit 6 for Sunday, and must leave a working day. Saturday and Sunday are
 * 0x60.
 *
 * `holidays` are `len` serials of `system`, at most 10 million, and may be null if `len` is 0.
 * They may come in any order, with repeats, times of day and NaN blanks. They are kept as dates,
 * so the calendar serves every system.
 */
roundel_status roundel_calendar_new(int32_t week_start,
                                    int32_t year_start_month,
                                    uint32_t weekend,
                                    const double *holidays,
                                    size_t len,
                                    int32_t system,
                                    struct roundel_calendar **out);

/** Releases a calendar from roundel_calendar_new, once no thread is using it. Null is ignored. */
void roundel_calendar_free(struct roundel_calendar *calendar);

/** roundel_to_digits for a column. */
roundel_status roundel_to_digits_array(const double *x,
                                       size_t len,
                                       int32_t digits,
                                       int32_t mode,
                                       int32_t reading,
                                       double *out,
                                       size_t *first_failed);

/** roundel_to_significant for a column. */
roundel_status roundel_to_significant_array(const double *x,
                                            size_t len,
                                            int32_t figures,
                                            int32_t mode,
                                            int32_t reading,
                                            double *out,
                                            size_t *first_failed);

/** roundel_to_multiple for a column. */
roundel_status roundel_to_multiple_array(const double *x,
                                         size_t len,
                                         double step,
                                         int32_t mode,
                                         int32_t reading,
                                         double *out,
                                         size_t *first_failed);

/** roundel_to_date for a column. */
roundel_status roundel_to_date_array(const double *serials,
                                     size_t len,
                                     int32_t unit,
                                     int32_t count,
                                     int32_t direction,
                                     int32_t system,
                                     const struct roundel_calendar *calendar,
                                     double *out,
                                     size_t *first_failed);

/** roundel_to_fixed for a column. A bad element, such as NaN, becomes 0. Since 1.1. */
roundel_status roundel_to_fixed_array(const double *x,
                                      size_t len,
                                      int32_t digits,
                                      int32_t mode,
                                      int32_t reading,
                                      int64_t *out,
                                      size_t *first_failed);

/** roundel_places for a column. A bad element, such as NaN, gives 0. Since 1.2. */
roundel_status roundel_places_array(const double *x,
                                    size_t len,
                                    int32_t figures,
                                    int32_t mode,
                                    int32_t reading,
                                    int32_t *out,
                                    size_t *first_failed);

/** roundel_widen for a column. Since 1.1. */
roundel_status roundel_widen_array(const float *x, size_t len, double *out);

/**
 * As roundel_to_digits_array, with `len` digits, one for each row. They may not overlap `out`.
 * Since 1.1.
 */
roundel_status roundel_to_digits_each(const double *x,
                                      size_t len,
                                      const int32_t *digits,
                                      int32_t mode,
                                      int32_t reading,
                                      double *out,
                                      size_t *first_failed);

/**
 * As roundel_to_multiple_array, with `len` steps, one for each row. They may not overlap `out`.
 * A NaN step gives NaN; a step that is zero or infinite makes its row a bad element. Since 1.1.
 */
roundel_status roundel_to_multiple_each(const double *x,
                                        size_t len,
                                        const double *steps,
                                        int32_t mode,
                                        int32_t reading,
                                        double *out,
                                        size_t *first_failed);

/**
 * Rounds a column to `digits` places so that it still adds up: the exact decimal sum of the
 * results is the exact sum of the readings, rounded half away from zero. Three thirds of 100 at 2
 * give 33.34, 33.33, 33.33.
 *
 * A value on the grid stays. The others go down to the grid, and then those with the largest
 * remainders go one step up, the earlier first among equals. NaN is skipped and stays NaN. Unless
 * the reading is exact, a result that no double is written as is ROUNDEL_ERROR_TOO_MANY_DIGITS.
 *
 * The arrays and `first_failed` are as for the _array functions, but any error, such as
 * ROUNDEL_ERROR_NOT_FINITE for infinity, writes nothing to `out`. It borrows 8 bytes an element,
 * and 16 more for each whose remainder is close to that of the last to go up.
 */
roundel_status roundel_keep_sum(const double *x,
                                size_t len,
                                int32_t digits,
                                int32_t reading,
                                double *out,
                                size_t *first_failed);

/**
 * Makes the rule that roundel_to_digits applies. Like every rule, the caller owns it and releases
 * it with roundel_rule_free. On an error `*out` is null. Since 1.1.
 */
roundel_status roundel_rule_digits(int32_t digits,
                                   int32_t mode,
                                   int32_t reading,
                                   struct roundel_rule **out);

/** Makes the rule that roundel_to_significant applies. Since 1.1. */
roundel_status roundel_rule_significant(int32_t figures,
                                        int32_t mode,
                                        int32_t reading,
                                        struct roundel_rule **out);

/**
 * Makes a rule for the points origin + k * |step|, such as prices that end in .99. The step is as
 * for roundel_to_multiple. The origin is finite, and is read like the values. Even and odd refer
 * to k. Away from zero is up for a reading of zero or more, and else down. Since 1.1.
 */
roundel_status roundel_rule_multiple(double step,
                                     double origin,
                                     int32_t mode,
                                     int32_t reading,
                                     struct roundel_rule **out);

/**
 * Makes a rule for 1 to 10 million finite `points`, each read like the values. They may come in
 * any order, with repeats and NaN blanks, and are copied. Even and odd refer to the place among
 * them, from 0. Away from zero is as for roundel_rule_multiple. Beyond an end, a directed mode
 * that leads farther out fails with ROUNDEL_ERROR_BEYOND_POINTS, and any other gives that end.
 * Since 1.1.
 */
roundel_status roundel_rule_points(const double *points,
                                   size_t len,
                                   int32_t mode,
                                   int32_t reading,
                                   struct roundel_rule **out);

/**
 * Makes the rule that roundel_to_date applies, if `origin` is NaN. The calendar may be null, and
 * may be freed afterwards.
 *
 * Any other `origin` is a serial in range that is itself a point. It takes the place of serial 0,
 * the week start and the year start. Months, quarters and years then fall on its day of the month
 * and its time, or on the last day of a month that is shorter. Weekdays take none. Unless it is a
 * midnight, nearest means nearest elapsed, and there is no last day. Since 1.1.
 */
roundel_status roundel_rule_date(int32_t unit,
                                 int32_t count,
                                 double origin,
                                 int32_t direction,
                                 int32_t system,
                                 const struct roundel_calendar *calendar,
                                 struct roundel_rule **out);

/**
 * As roundel_rule_date, for serials that count from any day, as SAS's do from 1960, or a Calc
 * document's from its null date. `day_zero` is that day as a serial of ROUNDEL_SYSTEM_1899, and
 * fails as it would in roundel_split_date. `origin` counts from it too. Since 1.1.
 */
roundel_status roundel_rule_date_since(int32_t unit,
                                       int32_t count,
                                       double origin,
                                       int32_t direction,
                                       double day_zero,
                                       const struct roundel_calendar *calendar,
                                       struct roundel_rule **out);

/**
 * Makes a rule for 1 to 10 million `serials` in range, such as the periods of a 4-4-5 year. They
 * may come in any order, with repeats and NaN blanks, and are copied. Beyond an end the two
 * nearest directions give that end, and a direction that needs the missing neighbour fails with
 * ROUNDEL_ERROR_BEYOND_POINTS. Unless all are midnights, nearest means nearest elapsed, and there
 * is no last day. Since 1.1.
 */
roundel_status roundel_rule_date_points(const double *serials,
                                        size_t len,
                                        int32_t direction,
                                        int32_t system,
                                        struct roundel_rule **out);

/** Releases a rule, once no thread is using it. Null is ignored. Since 1.1. */
void roundel_rule_free(struct roundel_rule *rule);

/**
 * The memory that a rule holds, in bytes, for a cache that must stay within a limit. It includes
 * the rule's list or holidays. Null gives 0. Since 1.3.
 */
size_t roundel_rule_size(const struct roundel_rule *rule);

/** Rounds a number or a serial date by `rule`, which must not be null. Since 1.1. */
roundel_status roundel_apply(double x, const struct roundel_rule *rule, double *out);

/** roundel_apply for a column. Since 1.1. */
roundel_status roundel_apply_array(const double *x,
                                   size_t len,
                                   const struct roundel_rule *rule,
                                   double *out,
                                   size_t *first_failed);

/**
 * Splits `total` in proportion to `len` `weights`, into parts that add up exactly: 1.67 by 1 and
 * 8.99, at 2 digits, gives 0.17 and 1.5.
 *
 * `rule` is of digits, or of multiples with no origin, and rounds the total. Its reading also reads
 * the weights. Each part gets the floor of its exact share. The steps left over go to the largest
 * remainders, the earlier first among equals. A negative total gives the same parts with the other
 * sign, and zero has none.
 *
 * A weight may be zero or negative. A NaN weight is skipped and stays NaN, and a NaN total gives NaN
 * everywhere. Weights that add up to zero are ROUNDEL_ERROR_ZERO_WEIGHTS, unless the total rounds
 * to zero too. On a decimal grid, a part that no double is written as is
 * ROUNDEL_ERROR_TOO_MANY_DIGITS, since the parts would not add up: a third of 1e9 at 8 digits is one.
 * The arrays and errors are as for roundel_keep_sum. It borrows 16 to 32 bytes a weight. Since 1.3.
 */
roundel_status roundel_allocate(double total,
                                const double *weights,
                                size_t len,
                                const struct roundel_rule *rule,
                                double *out,
                                size_t *first_failed);

/**
 * As roundel_apply_array, for ticks since 1970-01-01, as NumPy, Arrow and Polars keep them. They
 * are read exactly. `ticks_per_day` is 1, or 86400 times a power of ten up to 10^9. `rule` is a
 * date rule from text or of ROUNDEL_SYSTEM_UNIX, whose points are whole ticks. If its text names a
 * zone, the ticks are instants, and round as in roundel_apply_zoned.
 *
 * INT64_MIN is the missing value. It stays, and a bad element becomes it: one that is out of
 * range, or whose result does not fit. Since 1.1.
 */
roundel_status roundel_apply_timestamps(const int64_t *ticks,
                                        size_t len,
                                        int64_t ticks_per_day,
                                        const struct roundel_rule *rule,
                                        int64_t *out,
                                        size_t *first_failed);

/**
 * As roundel_apply_timestamps, for lengths of time, which may be negative. A day is 24 hours, and
 * nearest means nearest elapsed: 27:07 goes up to 27:12 on a grid of 6 minutes. A rule of weekdays,
 * weeks or a longer unit is ROUNDEL_ERROR_NOT_DURATION_RULE. Since 1.3.
 */
roundel_status roundel_apply_durations(const int64_t *ticks,
                                       size_t len,
                                       int64_t ticks_per_day,
                                       const struct roundel_rule *rule,
                                       int64_t *out,
                                       size_t *first_failed);

/**
 * Rounds a number that is given as text, with no double in between, and writes the result as text:
 * "19.995" at 2 digits is "20.00". Neither `text` nor `rule` may be null.
 *
 * The text has an optional sign ('+', '-' or U+2212), digits with an optional point, and an
 * optional exponent from -1000 to 1000, in at most 1,000 bytes. White space around it is ignored, a
 * no-break space too. Nothing else is guessed at: a comma is ROUNDEL_ERROR_COMMA_IN_TEXT.
 *
 * The rule is of digits, of significant figures, of a step that is written with at most 15 digits,
 * or of listed points. The written and auto readings take the text's own value, and the sheet and
 * noisy readings treat that value as they treat a double's. The exact reading is an error.
 *
 * The result is plain digits, with no exponent and no negative zero. It has as many decimals as
 * the rule's digits, or as roundel_places gives for its figures, or as the longest of its step, its
 * origin and its points has. Since 1.3.
 */
roundel_status roundel_apply_text(const char *text,
                                  const struct roundel_rule *rule,
                                  char *buffer,
                                  size_t capacity,
                                  size_t *needed);

/** As roundel_format, for text that roundel_apply_text takes. Since 1.3. */
roundel_status roundel_format_text(const char *text,
                                   int32_t style,
                                   int32_t digits,
                                   int32_t mode,
                                   int32_t reading,
                                   char *buffer,
                                   size_t capacity,
                                   size_t *needed);

/** As roundel_to_fixed, for text that roundel_apply_text takes. Since 1.3. */
roundel_status roundel_to_fixed_text(const char *text,
                                     int32_t digits,
                                     int32_t mode,
                                     int32_t reading,
                                     int64_t *out);

/** As roundel_places, for text that roundel_apply_text takes. Since 1.3. */
roundel_status roundel_places_text(const char *text,
                                   int32_t figures,
                                   int32_t mode,
                                   int32_t reading,
                                   int32_t *out);

/**
 * The double whose written value is this text, which is as roundel_apply_text takes it. It serves
 * for a step, a total or a weight. No digit is dropped: if no double is written as the number, the
 * status is ROUNDEL_ERROR_TOO_MANY_DIGITS, or beyond the largest ROUNDEL_ERROR_OVERFLOW.
 * Since 1.3.
 */
roundel_status roundel_parse_number(const char *text, double *out);

/**
 * Rounds counts of 10^-`scale`, such as cents at scale 2, with no double in between. Each gets the
 * point that roundel_apply_text gives its text, as a count of 10^-`out_scale`: 1997 at scale 2, by
 * "step 0.05", is 1995. Both scales are from 0 to 38.
 *
 * No integer means a missing value. A bad element becomes 0: one whose point is no whole count
 * (ROUNDEL_ERROR_NOT_WHOLE_COUNT), does not fit, or is beyond a list. Since 1.4.
 */
roundel_status roundel_apply_scaled(const int64_t *x,
                                    size_t len,
                                    int32_t scale,
                                    const struct roundel_rule *rule,
                                    int32_t out_scale,
                                    int64_t *out,
                                    size_t *first_failed);

/** roundel_apply_scaled for 128-bit counts. Since 1.4. */
roundel_status roundel_apply_scaled128(const struct roundel_int128 *x,
                                       size_t len,
                                       int32_t scale,
                                       const struct roundel_rule *rule,
                                       int32_t out_scale,
                                       struct roundel_int128 *out,
                                       size_t *first_failed);

/**
 * As roundel_allocate, for whole weights, and a total and parts that count 10^-`scale`: 1000 at
 * scale 2, by 1, 1, 1 and "2 digits", gives 334, 333 and 333. A step that is no whole count is
 * ROUNDEL_ERROR_NOT_WHOLE_COUNT. It borrows 48 bytes a weight. Since 1.4.
 */
roundel_status roundel_allocate_scaled(int64_t total,
                                       int32_t scale,
                                       const int64_t *weights,
                                       size_t len,
                                       const struct roundel_rule *rule,
                                       int64_t *out,
                                       size_t *first_failed);

/** roundel_allocate_scaled for 128-bit counts. The weights' sum must fit too. Since 1.4. */
roundel_status roundel_allocate_scaled128(const struct roundel_int128 *total,
                                          int32_t scale,
                                          const struct roundel_int128 *weights,
                                          size_t len,
                                          const struct roundel_rule *rule,
                                          struct roundel_int128 *out,
                                          size_t *first_failed);

/**
 * Makes a zone from a name of the tz database in any letter case, such as "America/New_York", or
 * from "UTC" or an offset such as "+05:30". The caller owns it and releases it with
 * roundel_zone_free. On an error `*out` is null.
 *
 * Each call reads the database: the one in the environment variable TZDIR, and then the system's.
 * On Windows a copy is built in. A name is never taken as a path, so it may come from anyone.
 * Anything else, or more than 255 bytes, is ROUNDEL_ERROR_UNKNOWN_ZONE. `name` must not be null.
 *
 * With no database, offsets and the names of UTC, such as "Etc/UTC" and "GMT", still work. Any
 * other name is then ROUNDEL_ERROR_NO_ZONE_DATABASE. Since 1.2.
 */
roundel_status roundel_zone_named(const char *name, struct roundel_zone **out);

/**
 * As roundel_zone_named, from `len` changes of the clock, at most a million, as increasing seconds
 * since 1970-01-01 UTC. The `len` + 1 `offsets` hold before, between and from them. Each is the
 * seconds that the clock is ahead of UTC, under 24 hours either way. Both are copied, and
 * `changes` may be null if `len` is 0. Since 1.2.
 */
roundel_status roundel_zone_new(const int64_t *changes,
                                const int32_t *offsets,
                                size_t len,
                                struct roundel_zone **out);

/** Releases a zone, once no thread is using it. Null is ignored. Since 1.2. */
void roundel_zone_free(struct roundel_zone *zone);

/** As roundel_rule_size, for a zone. Since 1.3. */
size_t roundel_zone_size(const struct roundel_zone *zone);

/**
 * As roundel_apply_timestamps, for instants of a second's resolution or finer. The rule's grid,
 * origin and list are on the wall clock of `zone`, and so is the range. A zone that the rule's text
 * names takes its place; only then may `zone` be null.
 *
 * A point that the clock skips is the instant of the jump. One that it shows twice is both
 * instants for hours and smaller units, and otherwise the first. Distances are in real time, but
 * Analytica's whole days and ROUNDEL_DIRECTION_LAST_DAY choose their date on the wall clock.
 * Since 1.2.
 */
roundel_status roundel_apply_zoned(const int64_t *ticks,
                                   size_t len,
                                   int64_t ticks_per_day,
                                   const struct roundel_rule *rule,
                                   const struct roundel_zone *zone,
                                   int64_t *out,
                                   size_t *first_failed);

/**
 * Reads a date or a time as people and tools write it. `text` must not be null, and white space
 * around it is ignored.
 *
 * A date has the year first, with '-' or '/', and its month and day in one or two digits. After a
 * 'T' or spaces may come h:mm, with optional seconds and any number of decimals. An offset may
 * follow a time: Z, UTC, +01, +0100 or +01:00. The kind is OFFSET if there is one, and else LOCAL.
 * Excel's 1900-02-29 is a SERIAL of the 1900 system. A zone's name at the end, as in
 * 10:07+02:00[Europe/Amsterdam], is ROUNDEL_ERROR_ZONE_NAME_IN_TEXT.
 *
 * A time alone is a DURATION, so its hours may pass 24 and a minus sign may lead. Since 1.3.
 */
roundel_status roundel_parse_time(const char *text, struct roundel_time *out);

/**
 * As roundel_parse_time, for an origin or a listed time. Those are whole milliseconds, so the text
 * is read as the nearest one, ties to even. Since 1.4.
 */
roundel_status roundel_parse_point(const char *text, struct roundel_time *out);

/**
 * Reads the word for what a bare number counts, as roundel_parse_system does: a system's name for
 * serials, "unixepoch" for seconds, "unix_ms" for milliseconds, or "julianday". The result is a time
 * of that kind, whose `number` is for the caller to set. `word` must not be null. Since 1.3.
 */
roundel_status roundel_parse_count(const char *word,
                                   struct roundel_time *out);

/**
 * Writes `time`, which must not be null, in the layout of the text `like`: with its parts, its
 * separators and its offset, and with two digits in each field. An instant is shown on the clock of
 * that offset, or in UTC if there is none. No digit is dropped: if `like` has no place for a part
 * that is not zero, the status is ROUNDEL_ERROR_NO_ROOM_IN_TEXT. `buffer` must not overlap `like`.
 *
 * If `like` is null, the text is as in 2026-03-18, 2026-03-18 09:30:00, 2026-03-18 09:30:00+01:00
 * or 27:07:00, with three, six or nine decimals if they are needed. A missing time is empty.
 * Since 1.3.
 */
roundel_status roundel_format_time(const struct roundel_time *time,
                                   const char *like,
                                   char *buffer,
                                   size_t capacity,
                                   size_t *needed);

/**
 * Rounds a time of any kind, and gives one of the same kind. `out` may be `time`, and is missing
 * after an error. Only `zone` may be null. Unless the time is a serial, the rule is from text
 * or of ROUNDEL_SYSTEM_UNIX. A zone that its text names takes the place of `zone`.
 *
 * An instant rounds on the clock of `zone`, as in roundel_apply_zoned, and any other kind takes no
 * zone. With no zone, a time rounds on the clock that it shows. Whatever its kind, the result's
 * `seconds` + `offset` is the time on that clock. So a floor's sum is a key to group by.
 * Since 1.3.
 */
roundel_status roundel_apply_time(const struct roundel_time *time,
                                  const struct roundel_rule *rule,
                                  const struct roundel_zone *zone,
                                  struct roundel_time *out);

/**
 * roundel_parse_time, roundel_apply_time and roundel_format_time in one call: the result has the
 * layout of `text`. To 5 minutes, "2026/9/21 9:44:52-04" goes up to "2026/09/21 09:45:00-04".
 * If the rule's origin is a date, a time alone such as "09:30" is that time on 1970-01-01.
 * Since 1.3.
 */
roundel_status roundel_apply_time_text(const char *text,
                                       const struct roundel_rule *rule,
                                       const struct roundel_zone *zone,
                                       char *buffer,
                                       size_t capacity,
                                       size_t *needed);

/**
 * As roundel_rule_date, with an `origin` in any form. `origin`, `calendar` and `zone` may be null.
 *
 * An origin is a whole millisecond. If it is an instant, it counts as the time that `zone` then
 * shows; the rule does not keep the zone. Dates need a date as their origin, and durations a
 * duration, or rounding them is ROUNDEL_ERROR_MIXED_TIMES. Serials take either. Since 1.3.
 */
roundel_status roundel_rule_time(int32_t unit,
                                 int32_t count,
                                 const struct roundel_time *origin,
                                 int32_t direction,
                                 int32_t system,
                                 const struct roundel_calendar *calendar,
                                 const struct roundel_zone *zone,
                                 struct roundel_rule **out);

/**
 * As roundel_rule_date_points, for `times` in any form, each taken as roundel_rule_time takes an
 * origin. `first_failed` is as for a column.
 *
 * An instant in an hour that `zone` repeats stays that very instant. Then nearest means nearest
 * elapsed, and there is no last day. Since 1.3.
 */
roundel_status roundel_rule_time_points(const struct roundel_time *times,
                                        size_t len,
                                        int32_t direction,
                                        int32_t system,
                                        const struct roundel_zone *zone,
                                        struct roundel_rule **out,
                                        size_t *first_failed);

/**
 * As roundel_calendar_new, for `holidays` in any form, in all of the years 1 to 9999. `zone` may be
 * null, and `first_failed` is as for a column.
 *
 * A holiday is a calendar date, so its time of day is dropped. An OFFSET gives the date on its own
 * clock, and any other instant the date on the clock of `zone`. Since 1.3.
 */
roundel_status roundel_calendar_from_times(int32_t week_start,
                                           int32_t year_start_month,
                                           uint32_t weekend,
                                           const struct roundel_time *holidays,
                                           size_t len,
                                           const struct roundel_zone *zone,
                                           struct roundel_calendar **out,
                                           size_t *first_failed);

/**
 * The unit and the count for a length of time: so many `months`, or else the longest unit from
 * weeks down that goes into the `seconds` and `nanoseconds`. So 14 days are 2 weeks, and 5,400
 * seconds are 90 minutes. The outputs are as for roundel_parse_unit. Since 1.3.
 */
roundel_status roundel_unit_of_duration(int32_t months,
                                        int64_t seconds,
                                        int32_t nanoseconds,
                                        int32_t *unit,
                                        int32_t *count);

/**
 * Reads a word as a ROUNDEL_MODE_. Like those below, it takes the constant's name without its
 * prefix, in any letter case, and ignores spaces, '_' and '-': "half even", "HALF_EVEN" and
 * "halfEven" are one word. No pointer may be null. On an error `*out` is -1.
 *
 * JavaScript's words for modes work too: expand, trunc, halfExpand and halfTrunc. Since 1.2.
 */
roundel_status roundel_parse_mode(const char *word, int32_t *out);

/** Reads a word such as "noisy" as a ROUNDEL_READING_. Since 1.2. */
roundel_status roundel_parse_reading(const char *word, int32_t *out);

/** Reads a word such as "fixed" as a ROUNDEL_STYLE_. Since 1.2. */
roundel_status roundel_parse_style(const char *word, int32_t *out);

/** Reads a word such as "last day" as a ROUNDEL_DIRECTION_. Since 1.2. */
roundel_status roundel_parse_direction(const char *word, int32_t *out);

/** Reads a word such as "1904" as a ROUNDEL_SYSTEM_. Since 1.2. */
roundel_status roundel_parse_system(const char *word, int32_t *out);

/** The version of the loaded library, as static text such as "1.0.0". */
const char *roundel_version(void);

/**
 * The instructions that columns use, as static text: "scalar", "avx2", "avx512" or "neon".
 * The level is chosen once: the CPU's best, or a lower one named by the environment variable
 * ROUNDEL_SIMD. Every level gives the same bits.
 */
const char *roundel_simd_level(void);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* ROUNDEL_H */
