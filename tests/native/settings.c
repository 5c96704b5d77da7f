/* Every function gives the same bits under any floating-point settings, raises no signal, and
 * leaves the settings alone. It prints the CPU level. Nothing here does arithmetic on a double
 * while the settings are changed. */
#define _POSIX_C_SOURCE 200809L

#include <float.h>
#include <math.h>
#include <roundel.h>
#include <string.h>
#ifndef _WIN32
#include <sys/wait.h>
#include <unistd.h>
#endif

#include "expect.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Each setting is the bits in which it differs from the defaults. */
#if defined(__x86_64__)
/* MXCSR, and above it the x87 control word, which hosts change along with it. */
#define BOTH(sse, x87) ((sse) | (uint64_t)(x87) << 32)
#define UP BOTH(0x4000, 0x800)
#define DOWN BOTH(0x2000, 0x400)
#define FLUSH 0x8000 /* FTZ */
#define OTHER 0x0040 /* DAZ */
#define TRAPS BOTH(0x1f80, 0x3f)
#define OPTIONAL_BITS 0

static uint64_t get_settings(void) {
    uint32_t sse;
    uint16_t x87;
    __asm__ volatile("stmxcsr %0; fnstcw %1" : "=m"(sse), "=m"(x87) : : "memory");
    return BOTH(sse & 0xffc0, x87);
}

static void set_settings(uint64_t word) {
    uint32_t sse = (uint32_t)word;
    uint16_t x87 = (uint16_t)(word >> 32);
    __asm__ volatile("fnclex; ldmxcsr %0; fldcw %1" : : "m"(sse), "m"(x87) : "memory");
}
#elif defined(__aarch64__)
#define UP 0x400000
#define DOWN 0x800000
#define FLUSH 0x1000000 /* FZ */
#define OTHER 0x2000000 /* DN */
#define TRAPS 0x9f00
#define OPTIONAL_BITS TRAPS /* Most Arm CPUs have no traps, and read these bits as zero. */

static uint64_t get_settings(void) {
    uint64_t word;
    __asm__ volatile("mrs %0, fpcr" : "=r"(word) : : "memory");
    return word;
}

static void set_settings(uint64_t word) {
    __asm__ volatile("msr fpcr, %0" : : "r"(word) : "memory");
}
#else
#error "Roundel guards the settings only on x86-64 and 64-bit Arm"
#endif

/* The harshest meets a fresh process, and the defaults come last. */
static const uint64_t CHANGES[] = {
    TRAPS | UP | FLUSH | OTHER, TRAPS, UP, DOWN, UP | DOWN, FLUSH, OTHER, FLUSH | OTHER, 0,
};

enum { LONGEST = 300 };

/* The arguments for one call of any function. */
static double x, serial, step, origin, xs[LONGEST], serials[LONGEST], steps[LONGEST];
static float floats[LONGEST];
static int64_t ticks[LONGEST], ticks_per_day;
static int32_t digits, mode, reading, style, unit, count, direction, epoch, small, rows[LONGEST];
static size_t len, capacity;
static const char *unit_text, *iso, *word, *zone_name, *amount, *rule_text;
static roundel_decimal decimal;
static roundel_time moment;

/* Everything that it gives back. */
static struct {
    roundel_status status;
    int32_t unit, count;
    size_t size;
    double doubles[LONGEST];
    int64_t integers[LONGEST];
    roundel_int128 longs[2];
    int32_t places[LONGEST];
    roundel_decimal decimal;
    roundel_date_parts parts;
    roundel_time time;
    char text[400];
} out, first_out;

static size_t below(size_t limit) {
    static uint64_t state = 10;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (size_t)(state >> 33) % limit;
}

#define ONE_OF(type, ...) ((type[]){__VA_ARGS__})[below(COUNT(((type[]){__VA_ARGS__})))]

/* One of `limit` choices, or now and then the bad one after them. */
static int32_t choice(size_t limit) { return (int32_t)(below(30) ? below(limit) : limit); }

static double awkward(void) {
    uint64_t bits = ONE_OF(uint64_t, 0x7ff8000000000000, 0x7ff00000000007a2, 0xfff80000000007a2);
    double nan, size = ONE_OF(double, 0, 5e-324, 1e-310, DBL_MIN, 1e-307, 2.5e-200, 1e-9, 1e15,
                              9007199254740994.0, 1e23, 1e300, 1e308, DBL_MAX, INFINITY);
    memcpy(&nan, &bits, sizeof nan);
    return below(5) == 0 ? nan : below(2) ? size : -size;
}

static double number(int valid) {
    double size = ONE_OF(double, 2.675, 0.5, 2.5, 0.1 + 0.7, 1000.3 - 990.1, 100.0 / 3, 37.78,
                         1234567890123.455, below(100000) / 1000.0, below(100000) / 7.0);
    return !valid && below(3) == 0 ? awkward() : below(2) ? size : -size;
}

static double date(int valid) {
    double day = ONE_OF(double, 44016.416666666664, 41722.4097222222, 40361.5, 45000 + 1.0 / 2048,
                        61, 100 + below(10000000) / 96.0);
    return valid || below(3) ? day : ONE_OF(double, awkward(), awkward(), -1.25, 60, 2958465.9);
}

static double any_step(void) {
    return below(5) ? ONE_OF(double, 0.05, 0.25, 1, -12, 1.0 / 3, 0.1 + 0.2, 3.141592653589793)
                    : awkward();
}

static int32_t any_digits(void) {
    return ONE_OF(int32_t, 2, 2, 2, 0, 1, 3, 6, 12, 15, 17, 25, 320, -2, -308, INT32_MAX,
                  INT32_MIN);
}

static float any_float(void) {
    uint32_t bits = ONE_OF(uint32_t, 0, 0x80000000, 1, 0x12345, 0x7f7fffff, 0x7f800000, 0x7fc00000,
                           0x7f8007a2, (uint32_t)below(0x7f800000));
    float value;
    memcpy(&value, &bits, sizeof value);
    return below(2) ? value : (float)number(1);
}

/* Valid columns have no bad element, so that lists are accepted and vector paths run through. */
static void draw_arguments(int valid) {
    x = number(valid), serial = date(valid), step = any_step(), origin = below(2) ? 0 : number(valid);
    digits = any_digits(), mode = choice(10), reading = choice(4), style = choice(3);
    unit = choice(10), count = ONE_OF(int32_t, 1, 1, 1, 1, 3, 15, 0), direction = choice(6);
    epoch = choice(5), small = choice(12) + 1;
    ticks_per_day = ONE_OF(int64_t, 1, 86400, 86400000, 86400000000, 86400000000000, 7);
    len = ONE_OF(size_t, 0, 1, 1, 2, 3, 4, 7, 16, 33, below(4) ? 9 : LONGEST);
    capacity = below(10) ? sizeof out.text : 3;
    unit_text = ONE_OF(const char *, "Y", "Q", "M", "W", "WD", "D", "15m", "ms", "fortnight");
    iso = ONE_OF(const char *, "2010-08-02", "1899-12-29T09:50:00.0005", "2010-02-30", "noon");
    moment.kind = ROUNDEL_TIME_KIND_SERIAL + (int32_t)below(4);
    moment.number = serial;
    word = ONE_OF(const char *, "floor", "exact", "fixed", "1904");
    amount = ONE_OF(const char *, "2.675", "-0.1", "1e22", "12345678901234567.895", "5e-324", "1,5");
    zone_name = ONE_OF(const char *, "America/Havana", "+05:30", "+05:30", "UTC", "Atlantis");
    rule_text = ONE_OF(const char *, "2 digits", "step 1/3, floor", "step 1e-300, origin 0.99",
                       "points -1 to 50 by 0.1", "-3 digits, ceil", "15m, system 1900",
                       "day, system unixepoch, zone +05:30", "2W, origin 45000.5, system ole", "2");
    decimal = (roundel_decimal){0, (uint8_t)choice(29), 128, (uint32_t)below(3), below(100000)};
    floats[0] = any_float();
    for (size_t i = 0; i < len; i++) {
        xs[i] = number(valid), serials[i] = date(valid), floats[i] = any_float();
        steps[i] = valid ? 0.05 : any_step(), rows[i] = valid ? 2 : any_digits();
        ticks[i] = (int64_t)below(1u << 30) * (ticks_per_day / 50000 + 1);
        if (!valid && below(4) == 0) ticks[i] = ONE_OF(int64_t, INT64_MIN, INT64_MAX, -1, 0);
    }
}

static roundel_rule *rule;
static roundel_calendar *calendar;
static roundel_zone *zone;

/* Uses and frees the rule that was just made, or the null that an error left. */
static roundel_status use_rule(roundel_status made, double value, const double *column) {
    out.integers[0] = (int64_t) roundel_rule_size(rule);
    out.unit = roundel_apply(value, rule, &out.doubles[LONGEST - 1]);
    out.count = roundel_apply_array(column, len - (len == LONGEST), rule, out.doubles, &out.size);
    roundel_rule_free(rule);
    return made;
}

static roundel_status freeing_rule(roundel_status status) {
    roundel_rule_free(rule);
    return status;
}

static roundel_status use_calendar(roundel_status made) {
    out.unit = roundel_to_date_array(serials, len, small % 2 ? ROUNDEL_UNIT_WEEKDAY : unit, 1,
                                     direction, epoch, calendar, out.doubles, &out.size);
    roundel_calendar_free(calendar);
    return made;
}

static roundel_status timestamps(void) {
    out.unit = roundel_rule_date(unit, count, NAN, direction, ROUNDEL_SYSTEM_UNIX, NULL, &rule);
    return freeing_rule(
        small % 2 ? roundel_apply_timestamps(ticks, len, ticks_per_day, rule, out.integers, &out.size)
                  : roundel_apply_durations(ticks, len, ticks_per_day, rule, out.integers, &out.size));
}

static roundel_status use_zone(roundel_status made) {
    out.unit = roundel_rule_date(unit, count, NAN, direction, ROUNDEL_SYSTEM_UNIX, NULL, &rule);
    out.count = roundel_apply_zoned(ticks, len, ticks_per_day, rule, zone, out.integers, &out.size);
    out.places[0] = (int32_t) roundel_zone_size(zone);
    roundel_rule_free(rule);
    roundel_zone_free(zone);
    return made;
}

static roundel_status keep_text(const char *text) {
    strncpy(out.text, text, sizeof out.text - 1);
    return ROUNDEL_OK;
}

#define CHOICE mode, reading
#define COLUMN out.doubles, &out.size
#define TEXT out.text, capacity, &out.size
#define DATE_GRID unit, count, direction, epoch, NULL

static const int64_t counts[] = {1997, -25};
static const roundel_int128 long_counts[] = {{1997, 3}, {25, 0}};

/* The calls that cannot fail come first. */
enum { INFALLIBLE = 5, CALLS = 78 };

static roundel_status call(int which) {
    double *result = out.doubles;
    switch (which) {
    case 0: return keep_text(roundel_version());
    case 1: return keep_text(roundel_simd_level());
    case 2: return keep_text(roundel_status_message(small));
    case 3: return *result = roundel_widen(floats[0]), ROUNDEL_OK;
    case 4: return roundel_widen_array(floats, len, result);
    case 5: return roundel_round(x, digits, small > 12 ? NULL : result);
    case 6: return roundel_floor(x, digits, small > 12 ? NULL : result);
    case 7: return roundel_ceil(x, digits, small > 12 ? NULL : result);
    case 8: return roundel_to_digits(x, digits, CHOICE, result);
    case 9: return roundel_to_significant(x, digits, CHOICE, result);
    case 10: return roundel_to_multiple(x, step, CHOICE, result);
    case 11: return roundel_to_fixed(x, digits, CHOICE, out.integers);
    case 12: return roundel_to_decimal(x, digits, CHOICE, &out.decimal);
    case 13: return roundel_format(x, style, digits, CHOICE, TEXT);
    case 14: return roundel_format_decimal(&decimal, TEXT);
    case 15: return roundel_round_date(serial, unit_text, epoch, result);
    case 16: return roundel_floor_date(serial, unit_text, epoch, result);
    case 17: return roundel_ceil_date(serial, unit_text, epoch, result);
    case 18: return roundel_to_date(serial, DATE_GRID, result);
    case 19: return roundel_parse_unit(unit_text, &out.unit, &out.count);
    case 20: return roundel_make_date(1900 + digits % 500, small, 29, epoch, result);
    case 21: return roundel_make_time(small, count, x, result);
    case 22: return roundel_split_date(serial, epoch, &out.parts);
    case 23: return roundel_convert_date(serial, epoch, small % 5, result);
    case 24: return roundel_format_date(serial, epoch, TEXT);
    case 25: return roundel_parse_date(iso, epoch, result);
    case 26: return roundel_to_digits_array(xs, len, digits, CHOICE, COLUMN);
    case 27: return roundel_to_significant_array(xs, len, digits, CHOICE, COLUMN);
    case 28: return roundel_to_multiple_array(xs, len, step, CHOICE, COLUMN);
    case 29: return roundel_to_date_array(serials, len, DATE_GRID, COLUMN);
    case 30: return roundel_to_fixed_array(xs, len, digits, CHOICE, out.integers, &out.size);
    case 31: return roundel_to_digits_each(xs, len, rows, CHOICE, COLUMN);
    case 32: return roundel_to_multiple_each(xs, len, steps, CHOICE, COLUMN);
    case 33: return roundel_keep_sum(xs, len, digits, reading, COLUMN);
    case 34: return use_rule(roundel_rule_digits(digits, CHOICE, &rule), x, xs);
    case 35: return use_rule(roundel_rule_significant(digits, CHOICE, &rule), x, xs);
    case 36: return use_rule(roundel_rule_multiple(step, origin, CHOICE, &rule), x, xs);
    case 37: return use_rule(roundel_rule_points(xs, len / 2, CHOICE, &rule), x, xs);
    case 38:
        return use_rule(roundel_rule_date(unit, count, NAN, direction, epoch, NULL, &rule), serial,
                        serials);
    case 39:
        return use_rule(roundel_rule_date(unit, count, serial, direction, epoch, NULL, &rule), x,
                        serials);
    case 40:
        return use_rule(roundel_rule_date_points(serials, len / 2, direction, epoch, &rule), serial,
                        serials);
    case 41:
        return use_calendar(roundel_calendar_new(1, small, 0x60, serials, len, epoch, &calendar));
    case 42:
        return use_rule(roundel_rule_date_since(unit, count, NAN, direction, serial, NULL, &rule),
                        serial, serials);
    case 43: return use_zone(roundel_zone_named(zone_name, &zone));
    case 44:
        return use_zone(roundel_zone_new((int64_t[]){100000000}, (int32_t[]){0, small * 8000}, 1, &zone));
    case 45: return roundel_places(x, digits, CHOICE, out.places);
    case 46: return roundel_places_array(xs, len, digits, CHOICE, out.places, &out.size);
    case 47: return roundel_parse_mode(word, &out.unit);
    case 48: return roundel_parse_reading(word, &out.unit);
    case 49: return roundel_parse_style(word, &out.unit);
    case 50: return roundel_parse_direction(word, &out.unit);
    case 51: return roundel_parse_system(word, &out.unit);
    case 52: return roundel_format_text(amount, style, digits, CHOICE, TEXT);
    case 53: return roundel_to_fixed_text(amount, digits, CHOICE, out.integers);
    case 54: return roundel_places_text(amount, digits, CHOICE, out.places);
    case 55: return roundel_parse_number(amount, result);
    case 56:
        out.unit = roundel_rule_digits(digits, CHOICE, &rule);
        return freeing_rule(roundel_apply_text(amount, rule, TEXT));
    case 57:
        out.unit = small % 2 ? roundel_rule_digits(digits, CHOICE, &rule)
                             : roundel_rule_multiple(step, 0, CHOICE, &rule);
        return freeing_rule(roundel_allocate(x, small % 3 ? xs : steps, len % 20, rule, COLUMN));
    case 58: return roundel_parse_time(iso, &out.time);
    case 59: return roundel_parse_count(word, &out.time);
    case 60: return roundel_format_time(&moment, small % 2 ? iso : NULL, TEXT);
    case 61: return roundel_unit_of_duration(small % 2, digits, 0, &out.unit, &out.count);
    case 62:
        out.unit = roundel_rule_date(unit, count, serial, direction, ROUNDEL_SYSTEM_UNIX, NULL, &rule);
        return freeing_rule(roundel_apply_time(&moment, rule, NULL, &out.time));
    case 63:
        return use_rule(roundel_rule_time(unit, count, &moment, direction, epoch, NULL, NULL, &rule),
                        serial, serials);
    case 64:
        return use_rule(roundel_rule_time_points(&moment, 1, direction, epoch, NULL, &rule, NULL),
                        serial, serials);
    case 65:
        return use_calendar(roundel_calendar_from_times(1, 1, 0x60, &moment, 1, NULL, &calendar, NULL));
    case 66:
        out.unit = roundel_rule_time(unit, count, NULL, direction, ROUNDEL_SYSTEM_UNIX, NULL, NULL, &rule);
        return freeing_rule(roundel_apply_time_text(iso, rule, NULL, TEXT));
    case 67: return roundel_parse_point(iso, &out.time);
    case 68: return use_rule(roundel_rule_parse(rule_text, &rule, out.text, capacity), x, xs);
    case 69: return roundel_round_by(x, rule_text, result);
    case 70: return roundel_round_text_by(amount, rule_text, TEXT);
    case 71:
        return use_rule(roundel_rule_parse_with("weekday", direction, epoch, origin, &moment, 1, &rule,
                                                out.text, capacity),
                        serial, serials);
    case 72:
        out.unit = roundel_rule_parse(rule_text, &rule, NULL, 0);
        return freeing_rule(roundel_rule_property(rule, small - 1, &out.count));
    case 73:
        out.unit = roundel_rule_multiple(step, 0, CHOICE, &rule);
        return freeing_rule(roundel_apply_scaled(counts, 2, small, rule, 6, out.integers, &out.size));
    case 74:
        out.unit = roundel_rule_parse(rule_text, &rule, NULL, 0);
        return freeing_rule(roundel_apply_scaled128(long_counts, 2, small, rule, 6, out.longs, &out.size));
    case 75:
        out.unit = roundel_rule_digits(small, CHOICE, &rule);
        return freeing_rule(roundel_allocate_scaled(1997, 6, counts, 2, rule, out.integers, &out.size));
    case 76:
        out.unit = roundel_rule_digits(small, CHOICE, &rule);
        return freeing_rule(
            roundel_allocate_scaled128(long_counts, 6, long_counts, 2, rule, out.longs, &out.size));
    case CALLS - 1: return timestamps();
    }
    abort();
}

static void check(int which) {
    const uint64_t defaults = get_settings();
    const int rounds = 600;
    int failures = 0;
    for (int round = 0; round < rounds; round++) {
        draw_arguments(round % 3 == 0);
        for (size_t i = 0; i < COUNT(CHANGES); i++) {
            const uint64_t wanted = defaults ^ CHANGES[i];
            uint64_t before, after;
            memset(&out, '#', sizeof out);
            set_settings(wanted);
            before = get_settings();
            out.status = call(which);
            after = get_settings();
            set_settings(defaults);

            EXPECT((before | OPTIONAL_BITS) == (wanted | OPTIONAL_BITS));
            if (i == 0) memcpy(&first_out, &out, sizeof out);
            if (after != before || memcmp(&out, &first_out, sizeof out) != 0) {
                fprintf(stderr, "call %d, round %d, change %d: the %s differ\n", which, round,
                        (int)i, after != before ? "settings" : "results");
                exit(1);
            }
        }
        EXPECT(out.status != ROUNDEL_ERROR_INTERNAL);
        failures += out.status != ROUNDEL_OK;
    }
    EXPECT(which < INFALLIBLE ? failures == 0 : 0 < failures && failures < rounds * 9 / 10);
}

/* A process for each call makes it the first that the library sees. Windows has no fork. */
static int passes(int which) {
#ifdef _WIN32
    check(which);
    return 1;
#else
    int status;
    pid_t child = fork();
    EXPECT(child >= 0);
    if (child == 0) {
        check(which);
        _exit(0);
    }
    EXPECT(waitpid(child, &status, 0) == child);
    if (status != 0) fprintf(stderr, "call %d ended with wait status %d\n", which, status);
    return status == 0;
#endif
}

int main(void) {
    int passed = 0;
    for (int which = CALLS - 1; which >= 0; which--) passed += passes(which);
    puts(roundel_simd_level());
    return passed != CALLS;
}
