/* The declarations of roundel.h, which explains them, for a reader that has no C preprocessor:
 * PHP's FFI::cdef, LuaJIT's ffi.cdef or Python's cffi.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 * Generated from the Rust source by `make header`. Do not edit.
 */


enum {
  ROUNDEL_VERSION_MAJOR = 1,
  ROUNDEL_VERSION_MINOR = 4,
  ROUNDEL_VERSION_PATCH = 0,
  ROUNDEL_OK = 0,
};

typedef enum roundel_error {
  ROUNDEL_ERROR_NULL_POINTER = 1,
  ROUNDEL_ERROR_BAD_ARRAY = 2,
  ROUNDEL_ERROR_OVERLAP = 3,
  ROUNDEL_ERROR_BUFFER_TOO_SMALL = 4,
  ROUNDEL_ERROR_OUT_OF_MEMORY = 5,
  ROUNDEL_ERROR_INTERNAL = 6,
  ROUNDEL_ERROR_BAD_MODE = 7,
  ROUNDEL_ERROR_BAD_READING = 8,
  ROUNDEL_ERROR_BAD_STYLE = 9,
  ROUNDEL_ERROR_BAD_FIGURES = 10,
  ROUNDEL_ERROR_OVERFLOW = 11,
  ROUNDEL_ERROR_NOT_FINITE = 12,
  ROUNDEL_ERROR_BAD_DECIMAL = 13,
  ROUNDEL_ERROR_BAD_SYSTEM = 14,
  ROUNDEL_ERROR_UNKNOWN_UNIT = 15,
  ROUNDEL_ERROR_BAD_COUNT = 16,
  ROUNDEL_ERROR_BAD_DIRECTION = 17,
  ROUNDEL_ERROR_NO_LAST_DAY = 18,
  ROUNDEL_ERROR_OUT_OF_RANGE = 19,
  ROUNDEL_ERROR_BAD_DATE = 20,
  ROUNDEL_ERROR_BAD_TIME = 21,
  ROUNDEL_ERROR_BAD_DATE_TEXT = 22,
  ROUNDEL_ERROR_BAD_STEP = 23,
  ROUNDEL_ERROR_BAD_WEEK_START = 24,
  ROUNDEL_ERROR_BAD_YEAR_START = 25,
  ROUNDEL_ERROR_BAD_WEEKEND = 26,
  ROUNDEL_ERROR_BAD_HOLIDAY = 27,
  ROUNDEL_ERROR_TOO_MANY_HOLIDAYS = 28,
  ROUNDEL_ERROR_BAD_ORIGIN = 29,
  ROUNDEL_ERROR_NO_POINTS = 30,
  ROUNDEL_ERROR_TOO_MANY_POINTS = 31,
  ROUNDEL_ERROR_BAD_POINT = 32,
  ROUNDEL_ERROR_BEYOND_POINTS = 33,
  ROUNDEL_ERROR_BAD_TICKS = 34,
  ROUNDEL_ERROR_COARSE_TICKS = 35,
  ROUNDEL_ERROR_NOT_DATE_RULE = 36,
  ROUNDEL_ERROR_NOT_UNIX_RULE = 37,
  ROUNDEL_ERROR_UNKNOWN_ZONE = 38,
  ROUNDEL_ERROR_BAD_ZONE_FILE = 39,
  ROUNDEL_ERROR_UNORDERED_CHANGES = 40,
  ROUNDEL_ERROR_BAD_OFFSET = 41,
  ROUNDEL_ERROR_TOO_MANY_CHANGES = 42,
  ROUNDEL_ERROR_NO_ZONE_DATABASE = 43,
  ROUNDEL_ERROR_NOT_DURATION_RULE = 44,
  ROUNDEL_ERROR_NOT_ALLOCATION_RULE = 45,
  ROUNDEL_ERROR_ZERO_WEIGHTS = 46,
  ROUNDEL_ERROR_BAD_NUMBER_TEXT = 47,
  ROUNDEL_ERROR_BLANK_TEXT = 48,
  ROUNDEL_ERROR_COMMA_IN_TEXT = 49,
  ROUNDEL_ERROR_SYMBOL_IN_TEXT = 50,
  ROUNDEL_ERROR_TEXT_TOO_LONG = 51,
  ROUNDEL_ERROR_NOT_TEXT_RULE = 52,
  ROUNDEL_ERROR_NO_BINARY_VALUE = 53,
  ROUNDEL_ERROR_TOO_MANY_DIGITS = 54,
  ROUNDEL_ERROR_BAD_TIME_KIND = 55,
  ROUNDEL_ERROR_ZONE_NEEDED = 56,
  ROUNDEL_ERROR_NOT_AN_INSTANT = 57,
  ROUNDEL_ERROR_MIXED_TIMES = 58,
  ROUNDEL_ERROR_FINER_POINT = 59,
  ROUNDEL_ERROR_HOLIDAY_AT_UTC_MIDNIGHT = 60,
  ROUNDEL_ERROR_BAD_UNIT_DURATION = 61,
  ROUNDEL_ERROR_NO_ROOM_IN_TEXT = 62,
  ROUNDEL_ERROR_ZONE_NAME_IN_TEXT = 63,
  ROUNDEL_ERROR_BAD_RULE = 64,
  ROUNDEL_ERROR_RULE_TOO_LARGE = 65,
  ROUNDEL_ERROR_SYSTEM_NEEDED = 66,
  ROUNDEL_ERROR_ORIGIN_NEEDED = 67,
  ROUNDEL_ERROR_NO_MOVE_IN_ZONE = 68,
  ROUNDEL_ERROR_BAD_PROPERTY = 69,
  ROUNDEL_ERROR_BAD_SCALE = 70,
  ROUNDEL_ERROR_NOT_WHOLE_COUNT = 71,
} roundel_error;

typedef enum roundel_mode {
  ROUNDEL_MODE_HALF_AWAY = 0,
  ROUNDEL_MODE_HALF_EVEN = 1,
  ROUNDEL_MODE_HALF_TOWARD_ZERO = 2,
  ROUNDEL_MODE_HALF_CEIL = 3,
  ROUNDEL_MODE_HALF_FLOOR = 4,
  ROUNDEL_MODE_HALF_ODD = 5,
  ROUNDEL_MODE_FLOOR = 6,
  ROUNDEL_MODE_CEIL = 7,
  ROUNDEL_MODE_TOWARD_ZERO = 8,
  ROUNDEL_MODE_AWAY = 9,
} roundel_mode;

typedef enum roundel_reading {
  ROUNDEL_READING_WRITTEN = 0,
  ROUNDEL_READING_EXACT = 1,
  ROUNDEL_READING_SHEET = 2,
  ROUNDEL_READING_NOISY = 3,
} roundel_reading;

typedef enum roundel_style {
  ROUNDEL_STYLE_SUFFIX = 0,
  ROUNDEL_STYLE_FIXED = 1,
  ROUNDEL_STYLE_EXPONENT = 2,
} roundel_style;

typedef enum roundel_system {
  ROUNDEL_SYSTEM_1900 = 0,
  ROUNDEL_SYSTEM_1904 = 1,
  ROUNDEL_SYSTEM_1899 = 2,
  ROUNDEL_SYSTEM_OLE = 3,
  ROUNDEL_SYSTEM_UNIX = 4,
} roundel_system;

typedef enum roundel_unit {
  ROUNDEL_UNIT_YEAR = 0,
  ROUNDEL_UNIT_QUARTER = 1,
  ROUNDEL_UNIT_MONTH = 2,
  ROUNDEL_UNIT_WEEK = 3,
  ROUNDEL_UNIT_WEEKDAY = 4,
  ROUNDEL_UNIT_DAY = 5,
  ROUNDEL_UNIT_HOUR = 6,
  ROUNDEL_UNIT_MINUTE = 7,
  ROUNDEL_UNIT_SECOND = 8,
  ROUNDEL_UNIT_MILLISECOND = 9,
} roundel_unit;

typedef enum roundel_direction {
  ROUNDEL_DIRECTION_NEAREST = 0,
  ROUNDEL_DIRECTION_FLOOR = 1,
  ROUNDEL_DIRECTION_CEIL = 2,
  ROUNDEL_DIRECTION_NEAREST_ELAPSED = 3,
  ROUNDEL_DIRECTION_NEXT = 4,
  ROUNDEL_DIRECTION_LAST_DAY = 5,
} roundel_direction;

typedef enum roundel_time_kind {
  ROUNDEL_TIME_KIND_MISSING = 0,
  ROUNDEL_TIME_KIND_DATE = 1,
  ROUNDEL_TIME_KIND_LOCAL = 2,
  ROUNDEL_TIME_KIND_OFFSET = 3,
  ROUNDEL_TIME_KIND_INSTANT = 4,
  ROUNDEL_TIME_KIND_TIME_OF_DAY = 5,
  ROUNDEL_TIME_KIND_DURATION = 6,
  ROUNDEL_TIME_KIND_SERIAL = 7,
  ROUNDEL_TIME_KIND_UNIX_SECONDS = 8,
  ROUNDEL_TIME_KIND_UNIX_MILLISECONDS = 9,
  ROUNDEL_TIME_KIND_JULIAN_DAY = 10,
} roundel_time_kind;

typedef enum roundel_property {
  ROUNDEL_PROPERTY_FOR_DATES = 0,
  ROUNDEL_PROPERTY_BINARY = 1,
  ROUNDEL_PROPERTY_HAS_ZONE = 2,
  ROUNDEL_PROPERTY_NUMBER_KIND = 3,
  ROUNDEL_PROPERTY_SYSTEM = 4,
  ROUNDEL_PROPERTY_REACH = 5,
  ROUNDEL_PROPERTY_DECIMALS = 6,
} roundel_property;

typedef struct roundel_calendar roundel_calendar;

typedef struct roundel_rule roundel_rule;

typedef struct roundel_zone roundel_zone;

typedef int32_t roundel_status;

typedef struct roundel_time {
  int32_t kind;
  int32_t offset;
  int64_t seconds;
  int32_t nanoseconds;
  int32_t system;
  double number;
} roundel_time;

typedef struct roundel_decimal {
  uint16_t reserved;
  uint8_t scale;
  uint8_t sign;
  uint32_t hi;
  uint64_t lo;
} roundel_decimal;

typedef struct roundel_date_parts {
  int32_t year;
  int32_t month;
  int32_t day;
  int32_t hour;
  int32_t minute;
  int32_t second;
  int32_t millisecond;
  int32_t weekday;
} roundel_date_parts;

typedef struct roundel_int128 {
  uint64_t low;
  int64_t high;
} roundel_int128;

const char *roundel_status_message(roundel_status status);

roundel_status roundel_rule_parse(const char *text,
                                  struct roundel_rule **out,
                                  char *message,
                                  size_t capacity);

roundel_status roundel_round_by(double x, const char *rule, double *out);

roundel_status roundel_round_text_by(const char *text,
                                     const char *rule,
                                     char *buffer,
                                     size_t capacity,
                                     size_t *needed);

roundel_status roundel_rule_parse_with(const char *text,
                                       int32_t direction,
                                       int32_t system,
                                       double day_zero,
                                       const struct roundel_time *holidays,
                                       size_t len,
                                       struct roundel_rule **out,
                                       char *message,
                                       size_t capacity);

roundel_status roundel_rule_property(const struct roundel_rule *rule,
                                     int32_t property,
                                     int32_t *out);

roundel_status roundel_round(double x, int32_t digits, double *out);

roundel_status roundel_floor(double x, int32_t digits, double *out);

roundel_status roundel_ceil(double x, int32_t digits, double *out);

roundel_status roundel_to_digits(double x,
                                 int32_t digits,
                                 int32_t mode,
                                 int32_t reading,
                                 double *out);

roundel_status roundel_to_significant(double x,
                                      int32_t figures,
                                      int32_t mode,
                                      int32_t reading,
                                      double *out);

roundel_status roundel_to_multiple(double x,
                                   double step,
                                   int32_t mode,
                                   int32_t reading,
                                   double *out);

roundel_status roundel_to_fixed(double x,
                                int32_t digits,
                                int32_t mode,
                                int32_t reading,
                                int64_t *out);

roundel_status roundel_places(double x,
                              int32_t figures,
                              int32_t mode,
                              int32_t reading,
                              int32_t *out);

roundel_status roundel_format(double x,
                              int32_t style,
                              int32_t digits,
                              int32_t mode,
                              int32_t reading,
                              char *buffer,
                              size_t capacity,
                              size_t *needed);

double roundel_widen(float x);

roundel_status roundel_to_decimal(double x,
                                  int32_t digits,
                                  int32_t mode,
                                  int32_t reading,
                                  struct roundel_decimal *out);

roundel_status roundel_format_decimal(const struct roundel_decimal *value,
                                      char *buffer,
                                      size_t capacity,
                                      size_t *needed);

roundel_status roundel_round_date(double serial, const char *unit, int32_t system, double *out);

roundel_status roundel_floor_date(double serial, const char *unit, int32_t system, double *out);

roundel_status roundel_ceil_date(double serial, const char *unit, int32_t system, double *out);

roundel_status roundel_to_date(double serial,
                               int32_t unit,
                               int32_t count,
                               int32_t direction,
                               int32_t system,
                               const struct roundel_calendar *calendar,
                               double *out);

roundel_status roundel_parse_unit(const char *text, int32_t *unit, int32_t *count);

roundel_status roundel_make_date(int32_t year,
                                 int32_t month,
                                 int32_t day,
                                 int32_t system,
                                 double *out);

roundel_status roundel_make_time(int32_t hour, int32_t minute, double second, double *out);

roundel_status roundel_split_date(double serial, int32_t system, struct roundel_date_parts *out);

roundel_status roundel_convert_date(double serial, int32_t from, int32_t to, double *out);

roundel_status roundel_format_date(double serial,
                                   int32_t system,
                                   char *buffer,
                                   size_t capacity,
                                   size_t *needed);

roundel_status roundel_parse_date(const char *iso, int32_t system, double *out);

roundel_status roundel_calendar_new(int32_t week_start,
                                    int32_t year_start_month,
                                    uint32_t weekend,
                                    const double *holidays,
                                    size_t len,
                                    int32_t system,
                                    struct roundel_calendar **out);

void roundel_calendar_free(struct roundel_calendar *calendar);

roundel_status roundel_to_digits_array(const double *x,
                                       size_t len,
                                       int32_t digits,
                                       int32_t mode,
                                       int32_t reading,
                                       double *out,
                                       size_t *first_failed);

roundel_status roundel_to_significant_array(const double *x,
                                            size_t len,
                                            int32_t figures,
                                            int32_t mode,
                                            int32_t reading,
                                            double *out,
                                            size_t *first_failed);

roundel_status roundel_to_multiple_array(const double *x,
                                         size_t len,
                                         double step,
                                         int32_t mode,
                                         int32_t reading,
                                         double *out,
                                         size_t *first_failed);

roundel_status roundel_to_date_array(const double *serials,
                                     size_t len,
                                     int32_t unit,
                                     int32_t count,
                                     int32_t direction,
                                     int32_t system,
                                     const struct roundel_calendar *calendar,
                                     double *out,
                                     size_t *first_failed);

roundel_status roundel_to_fixed_array(const double *x,
                                      size_t len,
                                      int32_t digits,
                                      int32_t mode,
                                      int32_t reading,
                                      int64_t *out,
                                      size_t *first_failed);

roundel_status roundel_places_array(const double *x,
                                    size_t len,
                                    int32_t figures,
                                    int32_t mode,
                                    int32_t reading,
                                    int32_t *out,
                                    size_t *first_failed);

roundel_status roundel_widen_array(const float *x, size_t len, double *out);

roundel_status roundel_to_digits_each(const double *x,
                                      size_t len,
                                      const int32_t *digits,
                                      int32_t mode,
                                      int32_t reading,
                                      double *out,
                                      size_t *first_failed);

roundel_status roundel_to_multiple_each(const double *x,
                                        size_t len,
                                        const double *steps,
                                        int32_t mode,
                                        int32_t reading,
                                        double *out,
                                        size_t *first_failed);

roundel_status roundel_keep_sum(const double *x,
                                size_t len,
                                int32_t digits,
                                int32_t reading,
                                double *out,
                                size_t *first_failed);

roundel_status roundel_rule_digits(int32_t digits,
                                   int32_t mode,
                                   int32_t reading,
                                   struct roundel_rule **out);

roundel_status roundel_rule_significant(int32_t figures,
                                        int32_t mode,
                                        int32_t reading,
                                        struct roundel_rule **out);

roundel_status roundel_rule_multiple(double step,
                                     double origin,
                                     int32_t mode,
                                     int32_t reading,
                                     struct roundel_rule **out);

roundel_status roundel_rule_points(const double *points,
                                   size_t len,
                                   int32_t mode,
                                   int32_t reading,
                                   struct roundel_rule **out);

roundel_status roundel_rule_date(int32_t unit,
                                 int32_t count,
                                 double origin,
                                 int32_t direction,
                                 int32_t system,
                                 const struct roundel_calendar *calendar,
                                 struct roundel_rule **out);

roundel_status roundel_rule_date_since(int32_t unit,
                                       int32_t count,
                                       double origin,
                                       int32_t direction,
                                       double day_zero,
                                       const struct roundel_calendar *calendar,
                                       struct roundel_rule **out);

roundel_status roundel_rule_date_points(const double *serials,
                                        size_t len,
                                        int32_t direction,
                                        int32_t system,
                                        struct roundel_rule **out);

void roundel_rule_free(struct roundel_rule *rule);

size_t roundel_rule_size(const struct roundel_rule *rule);

roundel_status roundel_apply(double x, const struct roundel_rule *rule, double *out);

roundel_status roundel_apply_array(const double *x,
                                   size_t len,
                                   const struct roundel_rule *rule,
                                   double *out,
                                   size_t *first_failed);

roundel_status roundel_allocate(double total,
                                const double *weights,
                                size_t len,
                                const struct roundel_rule *rule,
                                double *out,
                                size_t *first_failed);

roundel_status roundel_apply_timestamps(const int64_t *ticks,
                                        size_t len,
                                        int64_t ticks_per_day,
                                        const struct roundel_rule *rule,
                                        int64_t *out,
                                        size_t *first_failed);

roundel_status roundel_apply_durations(const int64_t *ticks,
                                       size_t len,
                                       int64_t ticks_per_day,
                                       const struct roundel_rule *rule,
                                       int64_t *out,
                                       size_t *first_failed);

roundel_status roundel_apply_text(const char *text,
                                  const struct roundel_rule *rule,
                                  char *buffer,
                                  size_t capacity,
                                  size_t *needed);

roundel_status roundel_format_text(const char *text,
                                   int32_t style,
                                   int32_t digits,
                                   int32_t mode,
                                   int32_t reading,
                                   char *buffer,
                                   size_t capacity,
                                   size_t *needed);

roundel_status roundel_to_fixed_text(const char *text,
                                     int32_t digits,
                                     int32_t mode,
                                     int32_t reading,
                                     int64_t *out);

roundel_status roundel_places_text(const char *text,
                                   int32_t figures,
                                   int32_t mode,
                                   int32_t reading,
                                   int32_t *out);

roundel_status roundel_parse_number(const char *text, double *out);

roundel_status roundel_apply_scaled(const int64_t *x,
                                    size_t len,
                                    int32_t scale,
                                    const struct roundel_rule *rule,
                                    int32_t out_scale,
                                    int64_t *out,
                                    size_t *first_failed);

roundel_status roundel_apply_scaled128(const struct roundel_int128 *x,
                                       size_t len,
                                       int32_t scale,
                                       const struct roundel_rule *rule,
                                       int32_t out_scale,
                                       struct roundel_int128 *out,
                                       size_t *first_failed);

roundel_status roundel_allocate_scaled(int64_t total,
                                       int32_t scale,
                                       const int64_t *weights,
                                       size_t len,
                                       const struct roundel_rule *rule,
                                       int64_t *out,
                                       size_t *first_failed);

roundel_status roundel_allocate_scaled128(const struct roundel_int128 *total,
                                          int32_t scale,
                                          const struct roundel_int128 *weights,
                                          size_t len,
                                          const struct roundel_rule *rule,
                                          struct roundel_int128 *out,
                                          size_t *first_failed);

roundel_status roundel_zone_named(const char *name, struct roundel_zone **out);

roundel_status roundel_zone_new(const int64_t *changes,
                                const int32_t *offsets,
                                size_t len,
                                struct roundel_zone **out);

void roundel_zone_free(struct roundel_zone *zone);

size_t roundel_zone_size(const struct roundel_zone *zone);

roundel_status roundel_apply_zoned(const int64_t *ticks,
                                   size_t len,
                                   int64_t ticks_per_day,
                                   const struct roundel_rule *rule,
                                   const struct roundel_zone *zone,
                                   int64_t *out,
                                   size_t *first_failed);

roundel_status roundel_parse_time(const char *text, struct roundel_time *out);

roundel_status roundel_parse_point(const char *text, struct roundel_time *out);

roundel_status roundel_parse_count(const char *word, struct roundel_time *out);

roundel_status roundel_format_time(const struct roundel_time *time,
                                   const char *like,
                                   char *buffer,
                                   size_t capacity,
                                   size_t *needed);

roundel_status roundel_apply_time(const struct roundel_time *time,
                                  const struct roundel_rule *rule,
                                  const struct roundel_zone *zone,
                                  struct roundel_time *out);

roundel_status roundel_apply_time_text(const char *text,
                                       const struct roundel_rule *rule,
                                       const struct roundel_zone *zone,
                                       char *buffer,
                                       size_t capacity,
                                       size_t *needed);

roundel_status roundel_rule_time(int32_t unit,
                                 int32_t count,
                                 const struct roundel_time *origin,
                                 int32_t direction,
                                 int32_t system,
                                 const struct roundel_calendar *calendar,
                                 const struct roundel_zone *zone,
                                 struct roundel_rule **out);

roundel_status roundel_rule_time_points(const struct roundel_time *times,
                                        size_t len,
                                        int32_t direction,
                                        int32_t system,
                                        const struct roundel_zone *zone,
                                        struct roundel_rule **out,
                                        size_t *first_failed);

roundel_status roundel_calendar_from_times(int32_t week_start,
                                           int32_t year_start_month,
                                           uint32_t weekend,
                                           const struct roundel_time *holidays,
                                           size_t len,
                                           const struct roundel_zone *zone,
                                           struct roundel_calendar **out,
                                           size_t *first_failed);

roundel_status roundel_unit_of_duration(int32_t months,
                                        int64_t seconds,
                                        int32_t nanoseconds,
                                        int32_t *unit,
                                        int32_t *count);

roundel_status roundel_parse_mode(const char *word, int32_t *out);

roundel_status roundel_parse_reading(const char *word, int32_t *out);

roundel_status roundel_parse_style(const char *word, int32_t *out);

roundel_status roundel_parse_direction(const char *word, int32_t *out);

roundel_status roundel_parse_system(const char *word, int32_t *out);

const char *roundel_version(void);

const char *roundel_simd_level(void);
