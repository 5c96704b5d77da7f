/* The ABI that programs rely on. This stops compiling if any of it is removed or changed.
 * Add to it when the header grows. Never edit or delete a line. */
#include <roundel.h>

#define CONSTANT(name, value) _Static_assert(name == value, #name)
#define SAME_TYPE(expression, ...) _Static_assert(_Generic(expression, __VA_ARGS__: 1, default: 0), #expression)
#define FUNCTION(result, name, parameters) SAME_TYPE(&name, result(*) parameters)
#define FIELD(record, type, name, offset)  \
    SAME_TYPE(&((record *)0)->name, type *); \
    CONSTANT(offsetof(record, name), offset)

SAME_TYPE((roundel_status)0, int32_t);
SAME_TYPE(ROUNDEL_VERSION, char *);
CONSTANT(ROUNDEL_OK, 0);
SAME_TYPE(ROUNDEL_VERSION_MAJOR + ROUNDEL_VERSION_MINOR + ROUNDEL_VERSION_PATCH, int);

CONSTANT(sizeof(roundel_error), 4);
CONSTANT(ROUNDEL_ERROR_NULL_POINTER, 1);
CONSTANT(ROUNDEL_ERROR_BAD_ARRAY, 2);
CONSTANT(ROUNDEL_ERROR_OVERLAP, 3);
CONSTANT(ROUNDEL_ERROR_BUFFER_TOO_SMALL, 4);
CONSTANT(ROUNDEL_ERROR_OUT_OF_MEMORY, 5);
CONSTANT(ROUNDEL_ERROR_INTERNAL, 6);
CONSTANT(ROUNDEL_ERROR_BAD_MODE, 7);
CONSTANT(ROUNDEL_ERROR_BAD_READING, 8);
CONSTANT(ROUNDEL_ERROR_BAD_STYLE, 9);
CONSTANT(ROUNDEL_ERROR_BAD_FIGURES, 10);
CONSTANT(ROUNDEL_ERROR_OVERFLOW, 11);
CONSTANT(ROUNDEL_ERROR_NOT_FINITE, 12);
CONSTANT(ROUNDEL_ERROR_BAD_DECIMAL, 13);
CONSTANT(ROUNDEL_ERROR_BAD_SYSTEM, 14);
CONSTANT(ROUNDEL_ERROR_UNKNOWN_UNIT, 15);
CONSTANT(ROUNDEL_ERROR_BAD_COUNT, 16);
CONSTANT(ROUNDEL_ERROR_BAD_DIRECTION, 17);
CONSTANT(ROUNDEL_ERROR_NO_LAST_DAY, 18);
CONSTANT(ROUNDEL_ERROR_OUT_OF_RANGE, 19);
CONSTANT(ROUNDEL_ERROR_BAD_DATE, 20);
CONSTANT(ROUNDEL_ERROR_BAD_TIME, 21);
CONSTANT(ROUNDEL_ERROR_BAD_DATE_TEXT, 22);
CONSTANT(ROUNDEL_ERROR_BAD_STEP, 23);
CONSTANT(ROUNDEL_ERROR_BAD_WEEK_START, 24);
CONSTANT(ROUNDEL_ERROR_BAD_YEAR_START, 25);
CONSTANT(ROUNDEL_ERROR_BAD_WEEKEND, 26);
CONSTANT(ROUNDEL_ERROR_BAD_HOLIDAY, 27);
CONSTANT(ROUNDEL_ERROR_TOO_MANY_HOLIDAYS, 28);
CONSTANT(ROUNDEL_ERROR_BAD_ORIGIN, 29);
CONSTANT(ROUNDEL_ERROR_NO_POINTS, 30);
CONSTANT(ROUNDEL_ERROR_TOO_MANY_POINTS, 31);
CONSTANT(ROUNDEL_ERROR_BAD_POINT, 32);
CONSTANT(ROUNDEL_ERROR_BEYOND_POINTS, 33);
CONSTANT(ROUNDEL_ERROR_BAD_TICKS, 34);
CONSTANT(ROUNDEL_ERROR_COARSE_TICKS, 35);
CONSTANT(ROUNDEL_ERROR_NOT_DATE_RULE, 36);
CONSTANT(ROUNDEL_ERROR_NOT_UNIX_RULE, 37);
CONSTANT(ROUNDEL_ERROR_UNKNOWN_ZONE, 38);
CONSTANT(ROUNDEL_ERROR_BAD_ZONE_FILE, 39);
CONSTANT(ROUNDEL_ERROR_UNORDERED_CHANGES, 40);
CONSTANT(ROUNDEL_ERROR_BAD_OFFSET, 41);
CONSTANT(ROUNDEL_ERROR_TOO_MANY_CHANGES, 42);
CONSTANT(ROUNDEL_ERROR_NO_ZONE_DATABASE, 43);
CONSTANT(ROUNDEL_ERROR_NOT_DURATION_RULE, 44);
CONSTANT(ROUNDEL_ERROR_NOT_ALLOCATION_RULE, 45);
CONSTANT(ROUNDEL_ERROR_ZERO_WEIGHTS, 46);
CONSTANT(ROUNDEL_ERROR_BAD_NUMBER_TEXT, 47);
CONSTANT(ROUNDEL_ERROR_BLANK_TEXT, 48);
CONSTANT(ROUNDEL_ERROR_COMMA_IN_TEXT, 49);
CONSTANT(ROUNDEL_ERROR_SYMBOL_IN_TEXT, 50);
CONSTANT(ROUNDEL_ERROR_TEXT_TOO_LONG, 51);
CONSTANT(ROUNDEL_ERROR_NOT_TEXT_RULE, 52);
CONSTANT(ROUNDEL_ERROR_NO_BINARY_VALUE, 53);
CONSTANT(ROUNDEL_ERROR_TOO_MANY_DIGITS, 54);
CONSTANT(ROUNDEL_ERROR_BAD_TIME_KIND, 55);
CONSTANT(ROUNDEL_ERROR_ZONE_NEEDED, 56);
CONSTANT(ROUNDEL_ERROR_NOT_AN_INSTANT, 57);
CONSTANT(ROUNDEL_ERROR_MIXED_TIMES, 58);
CONSTANT(ROUNDEL_ERROR_FINER_POINT, 59);
CONSTANT(ROUNDEL_ERROR_HOLIDAY_AT_UTC_MIDNIGHT, 60);
CONSTANT(ROUNDEL_ERROR_BAD_UNIT_DURATION, 61);
CONSTANT(ROUNDEL_ERROR_NO_ROOM_IN_TEXT, 62);

CONSTANT(sizeof(roundel_mode), 4);
CONSTANT(ROUNDEL_MODE_HALF_AWAY, 0);
CONSTANT(ROUNDEL_MODE_HALF_EVEN, 1);
CONSTANT(ROUNDEL_MODE_HALF_TOWARD_ZERO, 2);
CONSTANT(ROUNDEL_MODE_HALF_CEIL, 3);
CONSTANT(ROUNDEL_MODE_HALF_FLOOR, 4);
CONSTANT(ROUNDEL_MODE_HALF_ODD, 5);
CONSTANT(ROUNDEL_MODE_FLOOR, 6);
CONSTANT(ROUNDEL_MODE_CEIL, 7);
CONSTANT(ROUNDEL_MODE_TOWARD_ZERO, 8);
CONSTANT(ROUNDEL_MODE_AWAY, 9);

CONSTANT(sizeof(roundel_reading), 4);
CONSTANT(ROUNDEL_READING_WRITTEN, 0);
CONSTANT(ROUNDEL_READING_EXACT, 1);
CONSTANT(ROUNDEL_READING_SHEET, 2);
CONSTANT(ROUNDEL_READING_NOISY, 3);

CONSTANT(sizeof(roundel_style), 4);
CONSTANT(ROUNDEL_STYLE_SUFFIX, 0);
CONSTANT(ROUNDEL_STYLE_FIXED, 1);
CONSTANT(ROUNDEL_STYLE_EXPONENT, 2);

CONSTANT(sizeof(roundel_system), 4);
CONSTANT(ROUNDEL_SYSTEM_1900, 0);
CONSTANT(ROUNDEL_SYSTEM_1904, 1);
CONSTANT(ROUNDEL_SYSTEM_1899, 2);
CONSTANT(ROUNDEL_SYSTEM_OLE, 3);
CONSTANT(ROUNDEL_SYSTEM_UNIX, 4);

CONSTANT(sizeof(roundel_unit), 4);
CONSTANT(ROUNDEL_UNIT_YEAR, 0);
CONSTANT(ROUNDEL_UNIT_QUARTER, 1);
CONSTANT(ROUNDEL_UNIT_MONTH, 2);
CONSTANT(ROUNDEL_UNIT_WEEK, 3);
CONSTANT(ROUNDEL_UNIT_WEEKDAY, 4);
CONSTANT(ROUNDEL_UNIT_DAY, 5);
CONSTANT(ROUNDEL_UNIT_HOUR, 6);
CONSTANT(ROUNDEL_UNIT_MINUTE, 7);
CONSTANT(ROUNDEL_UNIT_SECOND, 8);
CONSTANT(ROUNDEL_UNIT_MILLISECOND, 9);

CONSTANT(sizeof(roundel_direction), 4);
CONSTANT(ROUNDEL_DIRECTION_NEAREST, 0);
CONSTANT(ROUNDEL_DIRECTION_FLOOR, 1);
CONSTANT(ROUNDEL_DIRECTION_CEIL, 2);
CONSTANT(ROUNDEL_DIRECTION_NEAREST_ELAPSED, 3);
CONSTANT(ROUNDEL_DIRECTION_NEXT, 4);
CONSTANT(ROUNDEL_DIRECTION_LAST_DAY, 5);

CONSTANT(sizeof(roundel_decimal), 16);
FIELD(roundel_decimal, uint16_t, reserved, 0);
FIELD(roundel_decimal, uint8_t, scale, 2);
FIELD(roundel_decimal, uint8_t, sign, 3);
FIELD(roundel_decimal, uint32_t, hi, 4);
FIELD(roundel_decimal, uint64_t, lo, 8);

CONSTANT(sizeof(roundel_date_parts), 32);
FIELD(roundel_date_parts, int32_t, year, 0);
FIELD(roundel_date_parts, int32_t, month, 4);
FIELD(roundel_date_parts, int32_t, day, 8);
FIELD(roundel_date_parts, int32_t, hour, 12);
FIELD(roundel_date_parts, int32_t, minute, 16);
FIELD(roundel_date_parts, int32_t, second, 20);
FIELD(roundel_date_parts, int32_t, millisecond, 24);
FIELD(roundel_date_parts, int32_t, weekday, 28);

FUNCTION(const char *, roundel_status_message, (roundel_status));
FUNCTION(roundel_status, roundel_round, (double, int32_t, double *));
FUNCTION(roundel_status, roundel_floor, (double, int32_t, double *));
FUNCTION(roundel_status, roundel_ceil, (double, int32_t, double *));
FUNCTION(roundel_status, roundel_to_digits, (double, int32_t, int32_t, int32_t, double *));
FUNCTION(roundel_status, roundel_to_significant, (double, int32_t, int32_t, int32_t, double *));
FUNCTION(roundel_status, roundel_to_multiple, (double, double, int32_t, int32_t, double *));
FUNCTION(roundel_status, roundel_to_fixed, (double, int32_t, int32_t, int32_t, int64_t *));
FUNCTION(roundel_status, roundel_format, (double, int32_t, int32_t, int32_t, int32_t, char *, size_t, size_t *));
FUNCTION(roundel_status, roundel_to_decimal, (double, int32_t, int32_t, int32_t, roundel_decimal *));
FUNCTION(roundel_status, roundel_format_decimal, (const roundel_decimal *, char *, size_t, size_t *));
FUNCTION(roundel_status, roundel_round_date, (double, const char *, int32_t, double *));
FUNCTION(roundel_status, roundel_floor_date, (double, const char *, int32_t, double *));
FUNCTION(roundel_status, roundel_ceil_date, (double, const char *, int32_t, double *));
FUNCTION(roundel_status, roundel_to_date, (double, int32_t, int32_t, int32_t, int32_t, const roundel_calendar *, double *));
FUNCTION(roundel_status, roundel_parse_unit, (const char *, int32_t *, int32_t *));
FUNCTION(roundel_status, roundel_make_date, (int32_t, int32_t, int32_t, int32_t, double *));
FUNCTION(roundel_status, roundel_make_time, (int32_t, int32_t, double, double *));
FUNCTION(roundel_status, roundel_split_date, (double, int32_t, roundel_date_parts *));
FUNCTION(roundel_status, roundel_convert_date, (double, int32_t, int32_t, double *));
FUNCTION(roundel_status, roundel_format_date, (double, int32_t, char *, size_t, size_t *));
FUNCTION(roundel_status, roundel_parse_date, (const char *, int32_t, double *));
FUNCTION(roundel_status, roundel_calendar_new, (int32_t, int32_t, uint32_t, const double *, size_t, int32_t, roundel_calendar **));
FUNCTION(void, roundel_calendar_free, (roundel_calendar *));
FUNCTION(roundel_status, roundel_to_digits_array, (const double *, size_t, int32_t, int32_t, int32_t, double *, size_t *));
FUNCTION(roundel_status, roundel_to_significant_array, (const double *, size_t, int32_t, int32_t, int32_t, double *, size_t *));
FUNCTION(roundel_status, roundel_to_multiple_array, (const double *, size_t, double, int32_t, int32_t, double *, size_t *));
FUNCTION(roundel_status, roundel_to_date_array, (const double *, size_t, int32_t, int32_t, int32_t, int32_t, const roundel_calendar *, double *, size_t *));
FUNCTION(roundel_status, roundel_keep_sum, (const double *, size_t, int32_t, int32_t, double *, size_t *));
FUNCTION(const char *, roundel_version, (void));
FUNCTION(const char *, roundel_simd_level, (void));
FUNCTION(roundel_status, roundel_rule_digits, (int32_t, int32_t, int32_t, roundel_rule **));
FUNCTION(roundel_status, roundel_rule_significant, (int32_t, int32_t, int32_t, roundel_rule **));
FUNCTION(roundel_status, roundel_rule_multiple,
         (double, double, int32_t, int32_t, roundel_rule **));
FUNCTION(roundel_status, roundel_rule_points,
         (const double *, size_t, int32_t, int32_t, roundel_rule **));
FUNCTION(roundel_status, roundel_rule_date,
         (int32_t, int32_t, double, int32_t, int32_t, const roundel_calendar *, roundel_rule **));
FUNCTION(roundel_status, roundel_rule_date_points,
         (const double *, size_t, int32_t, int32_t, roundel_rule **));
FUNCTION(void, roundel_rule_free, (roundel_rule *));
FUNCTION(roundel_status, roundel_apply, (double, const roundel_rule *, double *));
FUNCTION(roundel_status, roundel_apply_array,
         (const double *, size_t, const roundel_rule *, double *, size_t *));
FUNCTION(roundel_status, roundel_apply_timestamps,
         (const int64_t *, size_t, int64_t, const roundel_rule *, int64_t *, size_t *));
FUNCTION(roundel_status, roundel_to_digits_each,
         (const double *, size_t, const int32_t *, int32_t, int32_t, double *, size_t *));
FUNCTION(roundel_status, roundel_to_multiple_each,
         (const double *, size_t, const double *, int32_t, int32_t, double *, size_t *));
FUNCTION(roundel_status, roundel_to_fixed_array,
         (const double *, size_t, int32_t, int32_t, int32_t, int64_t *, size_t *));
FUNCTION(double, roundel_widen, (float));
FUNCTION(roundel_status, roundel_widen_array, (const float *, size_t, double *));
FUNCTION(roundel_status, roundel_rule_date_since, (int32_t, int32_t, double, int32_t, double, const roundel_calendar *, roundel_rule **));
FUNCTION(roundel_status, roundel_zone_named, (const char *, roundel_zone **));
FUNCTION(roundel_status, roundel_zone_new, (const int64_t *, const int32_t *, size_t, roundel_zone **));
FUNCTION(void, roundel_zone_free, (roundel_zone *));
FUNCTION(roundel_status, roundel_apply_zoned,
         (const int64_t *, size_t, int64_t, const roundel_rule *, const roundel_zone *, int64_t *, size_t *));
FUNCTION(roundel_status, roundel_places, (double, int32_t, int32_t, int32_t, int32_t *));
FUNCTION(roundel_status, roundel_places_array,
         (const double *, size_t, int32_t, int32_t, int32_t, int32_t *, size_t *));
FUNCTION(roundel_status, roundel_parse_mode, (const char *, int32_t *));
FUNCTION(roundel_status, roundel_parse_reading, (const char *, int32_t *));
FUNCTION(roundel_status, roundel_parse_style, (const char *, int32_t *));
FUNCTION(roundel_status, roundel_parse_direction, (const char *, int32_t *));
FUNCTION(roundel_status, roundel_parse_system, (const char *, int32_t *));
FUNCTION(size_t, roundel_rule_size, (const roundel_rule *));
FUNCTION(size_t, roundel_zone_size, (const roundel_zone *));
FUNCTION(roundel_status, roundel_apply_durations,
         (const int64_t *, size_t, int64_t, const roundel_rule *, int64_t *, size_t *));
FUNCTION(roundel_status, roundel_allocate,
         (double, const double *, size_t, const roundel_rule *, double *, size_t *));
FUNCTION(roundel_status, roundel_apply_text, (const char *, const roundel_rule *, char *, size_t, size_t *));
FUNCTION(roundel_status, roundel_format_text,
         (const char *, int32_t, int32_t, int32_t, int32_t, char *, size_t, size_t *));
FUNCTION(roundel_status, roundel_to_fixed_text, (const char *, int32_t, int32_t, int32_t, int64_t *));
FUNCTION(roundel_status, roundel_places_text, (const char *, int32_t, int32_t, int32_t, int32_t *));
FUNCTION(roundel_status, roundel_parse_number, (const char *, double *));

CONSTANT(sizeof(roundel_time_kind), 4);
CONSTANT(ROUNDEL_TIME_KIND_MISSING, 0);
CONSTANT(ROUNDEL_TIME_KIND_DATE, 1);
CONSTANT(ROUNDEL_TIME_KIND_LOCAL, 2);
CONSTANT(ROUNDEL_TIME_KIND_OFFSET, 3);
CONSTANT(ROUNDEL_TIME_KIND_INSTANT, 4);
CONSTANT(ROUNDEL_TIME_KIND_TIME_OF_DAY, 5);
CONSTANT(ROUNDEL_TIME_KIND_DURATION, 6);
CONSTANT(ROUNDEL_TIME_KIND_SERIAL, 7);
CONSTANT(ROUNDEL_TIME_KIND_UNIX_SECONDS, 8);
CONSTANT(ROUNDEL_TIME_KIND_UNIX_MILLISECONDS, 9);
CONSTANT(ROUNDEL_TIME_KIND_JULIAN_DAY, 10);
CONSTANT(sizeof(roundel_time), 32);
FIELD(roundel_time, int32_t, kind, 0);
FIELD(roundel_time, int32_t, offset, 4);
FIELD(roundel_time, int64_t, seconds, 8);
FIELD(roundel_time, int32_t, nanoseconds, 16);
FIELD(roundel_time, int32_t, system, 20);
FIELD(roundel_time, double, number, 24);
FUNCTION(roundel_status, roundel_parse_time, (const char *, roundel_time *));
FUNCTION(roundel_status, roundel_parse_count, (const char *, roundel_time *));
FUNCTION(roundel_status, roundel_format_time, (const roundel_time *, const char *, char *, size_t, size_t *));
FUNCTION(roundel_status, roundel_apply_time,
         (const roundel_time *, const roundel_rule *, const roundel_zone *, roundel_time *));
FUNCTION(roundel_status, roundel_rule_time,
         (int32_t, int32_t, const roundel_time *, int32_t, int32_t, const roundel_calendar *,
          const roundel_zone *, roundel_rule **));
FUNCTION(roundel_status, roundel_rule_time_points,
         (const roundel_time *, size_t, int32_t, int32_t, const roundel_zone *, roundel_rule **, size_t *));
FUNCTION(roundel_status, roundel_calendar_from_times,
         (int32_t, int32_t, uint32_t, const roundel_time *, size_t, const roundel_zone *,
          roundel_calendar **, size_t *));
FUNCTION(roundel_status, roundel_unit_of_duration, (int32_t, int64_t, int32_t, int32_t *, int32_t *));
FUNCTION(roundel_status, roundel_apply_time_text,
         (const char *, const roundel_rule *, const roundel_zone *, char *, size_t, size_t *));

CONSTANT(ROUNDEL_ERROR_ZONE_NAME_IN_TEXT, 63);
FUNCTION(roundel_status, roundel_parse_point, (const char *, roundel_time *));
CONSTANT(ROUNDEL_ERROR_BAD_RULE, 64);
CONSTANT(ROUNDEL_ERROR_RULE_TOO_LARGE, 65);
CONSTANT(ROUNDEL_ERROR_SYSTEM_NEEDED, 66);
CONSTANT(ROUNDEL_ERROR_ORIGIN_NEEDED, 67);
CONSTANT(ROUNDEL_ERROR_NO_MOVE_IN_ZONE, 68);
CONSTANT(ROUNDEL_ERROR_BAD_PROPERTY, 69);
CONSTANT(ROUNDEL_ERROR_BAD_SCALE, 70);
CONSTANT(ROUNDEL_ERROR_NOT_WHOLE_COUNT, 71);
CONSTANT(sizeof(roundel_property), 4);
CONSTANT(ROUNDEL_PROPERTY_FOR_DATES, 0);
CONSTANT(ROUNDEL_PROPERTY_BINARY, 1);
CONSTANT(ROUNDEL_PROPERTY_HAS_ZONE, 2);
CONSTANT(ROUNDEL_PROPERTY_NUMBER_KIND, 3);
CONSTANT(ROUNDEL_PROPERTY_SYSTEM, 4);
CONSTANT(ROUNDEL_PROPERTY_REACH, 5);
CONSTANT(ROUNDEL_PROPERTY_DECIMALS, 6);
FUNCTION(roundel_status, roundel_rule_parse, (const char *, roundel_rule **, char *, size_t));
FUNCTION(roundel_status, roundel_round_by, (double, const char *, double *));
FUNCTION(roundel_status, roundel_round_text_by, (const char *, const char *, char *, size_t, size_t *));
FUNCTION(roundel_status, roundel_rule_parse_with,
         (const char *, int32_t, int32_t, double, const roundel_time *, size_t, roundel_rule **, char *, size_t));
FUNCTION(roundel_status, roundel_apply_scaled,
         (const int64_t *, size_t, int32_t, const roundel_rule *, int32_t, int64_t *, size_t *));
FUNCTION(roundel_status, roundel_apply_scaled128,
         (const roundel_int128 *, size_t, int32_t, const roundel_rule *, int32_t, roundel_int128 *, size_t *));
FUNCTION(roundel_status, roundel_allocate_scaled,
         (int64_t, int32_t, const int64_t *, size_t, const roundel_rule *, int64_t *, size_t *));
FUNCTION(roundel_status, roundel_allocate_scaled128,
         (const roundel_int128 *, int32_t, const roundel_int128 *, size_t, const roundel_rule *, roundel_int128 *,
          size_t *));
FUNCTION(roundel_status, roundel_rule_property, (const roundel_rule *, int32_t, int32_t *));
