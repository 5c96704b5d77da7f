/* Times one call at a time through the shared library, beside what C programmers write instead:
 * `calls [WORD...]`. Words choose the rows that contain any of them.
 *
 * Each line has, between tabs: Roundel's nanoseconds a value, the peer's, Roundel's time as times
 * the peer's, the work, and the peer. */
#define _POSIX_C_SOURCE 200809L
#include <math.h>
#include <roundel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { SIZE = 32768, SHORT = 16, LINES = 5, MIN_TURNS = 15, RACE_NS = 500000000 };

static double prices[SIZE], serials[SIZE], extremes[SIZE], out[SIZE];
static int64_t counts[SIZE];
static roundel_decimal decimals[SIZE];
static char text[64], typed[SIZE][12], long_typed[SIZE][32];
static int32_t mode, reading;
static roundel_rule *cents, *nickels, *quarter_hours, *parsed[4];
/* Volatile, so that the compiler knows no more about it than the library does. */
static volatile double scale = 100;

/* Defines a pass over the data, which gives ROUNDEL_OK if every call did. */
#define PASS(name, stride, call)                                 \
    static roundel_status name(void) {                           \
        roundel_status status = ROUNDEL_OK;                      \
        for (int i = 0; i < SIZE; i += stride) status |= (call); \
        return status;                                           \
    }
#define CHOICE mode, reading
#define EXCEL ROUNDEL_SYSTEM_1900

PASS(by_round, 1, roundel_round(prices[i], 2, &out[i]))
PASS(by_digits, 1, roundel_to_digits(prices[i], 2, CHOICE, &out[i]))
PASS(by_sheet, 1,
     roundel_to_digits(prices[i], 2, ROUNDEL_MODE_HALF_EVEN, ROUNDEL_READING_SHEET, &out[i]))
PASS(by_rule_text, 1, roundel_round_by(prices[i], "2 digits, half even", &out[i]))
PASS(by_date_text, 1, roundel_round_by(serials[i], "15 minutes, system 1900", &out[i]))
PASS(by_cents, 1, roundel_apply(prices[i], cents, &out[i]))
PASS(by_nickels, 1, roundel_apply(prices[i], nickels, &out[i]))
PASS(by_quarter_hours, 1, roundel_apply(serials[i], quarter_hours, &out[i]))
PASS(by_parsed_cents, 1, roundel_apply(prices[i], parsed[0], &out[i]))
PASS(by_parsed_even, 1, roundel_apply(prices[i], parsed[1], &out[i]))
PASS(by_parsed_nickels, 1, roundel_apply(prices[i], parsed[2], &out[i]))
PASS(by_parsed_minutes, 1, roundel_apply(serials[i], parsed[3], &out[i]))
PASS(by_fixed, 1, roundel_to_fixed(prices[i], 2, CHOICE, &counts[i]))
PASS(by_decimal, 1, roundel_to_decimal(prices[i], 2, CHOICE, &decimals[i]))
PASS(by_figures, 1, roundel_to_significant(prices[i], 3, CHOICE, &out[i]))
PASS(by_multiple, 1, roundel_to_multiple(prices[i], 0.05, CHOICE, &out[i]))
PASS(by_date, 1,
     roundel_to_date(serials[i], ROUNDEL_UNIT_MINUTE, 15, ROUNDEL_DIRECTION_NEAREST, EXCEL, NULL,
                     &out[i]))
PASS(by_unit_text, 1, roundel_round_date(serials[i], "Q", EXCEL, &out[i]))
PASS(by_short_digits, SHORT, roundel_to_digits_array(&prices[i], SHORT, 2, CHOICE, &out[i], NULL))
PASS(by_short_months, SHORT,
     roundel_to_date_array(&serials[i], SHORT, ROUNDEL_UNIT_MONTH, 1, ROUNDEL_DIRECTION_FLOOR,
                           EXCEL, NULL, &out[i], NULL))
PASS(by_format, 1,
     roundel_format(prices[i], ROUNDEL_STYLE_FIXED, 2, CHOICE, text, sizeof text, NULL))
PASS(by_text, 1, roundel_apply_text(typed[i], cents, text, sizeof text, NULL))
PASS(by_text_steps, 1, roundel_apply_text(typed[i], nickels, text, sizeof text, NULL))
PASS(by_long_text, 1, roundel_apply_text(long_typed[i], cents, text, sizeof text, NULL))
/* Each invoice overlaps the one before, so that the time is for a whole invoice. */
PASS(by_invoices, 1, roundel_allocate(prices[i], &prices[i / 2], LINES, cents, out, NULL))
PASS(by_extremes, 1, roundel_to_significant(extremes[i], 15, CHOICE, &out[i]))
PASS(by_exact_extremes, 1,
     roundel_to_significant(extremes[i], 15, ROUNDEL_MODE_HALF_EVEN, ROUNDEL_READING_EXACT,
                            &out[i]))

static void by_formula(void) {
    const double p = scale;
    for (int i = 0; i < SIZE; i++) out[i] = round(prices[i] * p) / p;
}

static void by_printing(void) {
    for (int i = 0; i < SIZE; i++) snprintf(text, sizeof text, "%.2f", prices[i]);
}

static void by_reading_and_printing(void) {
    for (int i = 0; i < SIZE; i++) snprintf(text, sizeof text, "%.2f", strtod(typed[i], NULL));
}

static void by_reading_and_printing_long(void) {
    for (int i = 0; i < SIZE; i++) snprintf(text, sizeof text, "%.2f", strtod(long_typed[i], NULL));
}

static void by_keeping_sums(void) {
    for (int i = 0; i < SIZE; i++) roundel_keep_sum(&prices[i / 2], LINES, 2, reading, out, NULL);
}

static void by_reparsing(void) {
    for (int i = 0; i < SIZE; i++) {
        snprintf(text, sizeof text, "%.14e", extremes[i]);
        out[i] = strtod(text, NULL);
    }
}

#define FORMULA "`round(x * p) / p`", by_formula
#define READING "`strtod`, `snprintf`"
#define REPARSING "`snprintf`, `strtod`", by_reparsing

static const struct race {
    const char *work;
    roundel_status (*ours)(void);
    const char *peer;
    void (*theirs)(void);
    /* Whether it gets a second line, in its slowest mode and reading. */
    enum { ONCE, IN_EACH } choices;
} races[] = {
    {"`roundel_round`, 2 digits", by_round, FORMULA, ONCE},
    {"`roundel_to_digits`", by_digits, FORMULA, IN_EACH},
    {"`roundel_to_digits`, half even and `SHEET`", by_sheet, FORMULA, ONCE},
    {"`roundel_round_by`, `2 digits, half even`", by_rule_text, FORMULA, ONCE},
    {"`roundel_round_by`, `15 minutes, system 1900`", by_date_text, FORMULA, ONCE},
    {"`roundel_apply`, 2 digits", by_cents, FORMULA, IN_EACH},
    {"`roundel_apply`, multiples of 0.05", by_nickels, FORMULA, IN_EACH},
    {"`roundel_apply`, 15 minutes", by_quarter_hours, FORMULA, ONCE},
    {"the parsed rule `2 digits`", by_parsed_cents, FORMULA, ONCE},
    {"the parsed rule `2 digits, half even`", by_parsed_even, FORMULA, ONCE},
    {"the parsed rule `step 0.05`", by_parsed_nickels, FORMULA, ONCE},
    {"the parsed rule `15 minutes, system 1900`", by_parsed_minutes, FORMULA, ONCE},
    {"`roundel_to_fixed`", by_fixed, FORMULA, IN_EACH},
    {"`roundel_to_decimal`", by_decimal, FORMULA, IN_EACH},
    {"`roundel_to_significant`, 3 figures", by_figures, FORMULA, IN_EACH},
    {"`roundel_to_multiple`, 0.05", by_multiple, FORMULA, IN_EACH},
    {"`roundel_to_date`, 15 minutes", by_date, FORMULA, ONCE},
    {"`roundel_round_date`, \"Q\"", by_unit_text, FORMULA, ONCE},
    {"a column of 16, 2 digits", by_short_digits, FORMULA, ONCE},
    {"a column of 16, floor to month", by_short_months, FORMULA, ONCE},
    {"`roundel_format`, 2 places", by_format, "`snprintf`", by_printing, IN_EACH},
    {"`roundel_apply_text`, 2 digits", by_text, READING, by_reading_and_printing, ONCE},
    {"`roundel_apply_text`, multiples of 0.05", by_text_steps, READING, by_reading_and_printing, ONCE},
    {"`roundel_apply_text`, 24 digits long", by_long_text, READING, by_reading_and_printing_long, ONCE},
    {"`roundel_allocate`, a five-line invoice", by_invoices, "`roundel_keep_sum`", by_keeping_sums, ONCE},
    {"15 figures near 1e±300", by_extremes, REPARSING, ONCE},
    {"15 figures near 1e±300, `EXACT`", by_exact_extremes, REPARSING, ONCE},
};

static void check(roundel_status status, const char *work) {
    if (status == ROUNDEL_OK) return;
    fprintf(stderr, "a call failed: %s\n", work);
    exit(EXIT_FAILURE);
}

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec * 1e9 + (double)t.tv_nsec;
}

/* The two take turns, and each keeps its least time, since other load only ever adds time. */
static void run(const struct race *race, const char *more) {
    double ours = INFINITY, theirs = INFINITY;
    const double end = now() + RACE_NS;
    for (int turn = 0; turn < MIN_TURNS || now() < end; turn++) {
        const double start = now();
        check(race->ours(), race->work);
        const double middle = now();
        race->theirs();
        theirs = fmin(theirs, (now() - middle) / SIZE);
        ours = fmin(ours, (middle - start) / SIZE);
    }
    printf("%7.3f\t%7.3f\t%6.2f×\t%s%s\t%s\n", ours, theirs, ours / theirs, race->work, more,
           race->peer);
}

/* Sets one of the 40 pairs of a mode and a reading. The first is the default. */
static void choose(int pair) {
    mode = pair % 10, reading = pair / 10;
    roundel_rule_free(cents);
    roundel_rule_free(nickels);
    check(roundel_rule_digits(2, CHOICE, &cents), "roundel_rule_digits");
    check(roundel_rule_multiple(0.05, 0, CHOICE, &nickels), "roundel_rule_multiple");
}

/* By each pair's best of five turns. */
static int slowest_pair(const struct race *race) {
    double best[40];
    int slowest = 0;
    for (int turn = 0; turn < 5 * 40; turn++) {
        choose(turn % 40);
        const double start = now();
        check(race->ours(), race->work);
        const double time = now() - start;
        if (turn < 40 || time < best[turn % 40]) best[turn % 40] = time;
    }
    for (int pair = 0; pair < 40; pair++) slowest = best[pair] > best[slowest] ? pair : slowest;
    return slowest;
}

int main(int argc, char **argv) {
    srand(1);
    for (int i = 0; i < SIZE; i++) {
        prices[i] = rand() % 1000000 / 1000.0;
        snprintf(typed[i], sizeof typed[i], "%.3f", prices[i]);
        snprintf(long_typed[i], sizeof long_typed[i], "%.21f", prices[i]);
        serials[i] = (40179 * 86400.0 + rand() % (7305 * 86400)) / 86400;
        extremes[i] = (1 + 9.0 * rand() / RAND_MAX) * (rand() % 2 ? 1e300 : 1e-300);
    }
    check(roundel_rule_date(ROUNDEL_UNIT_MINUTE, 15, NAN, ROUNDEL_DIRECTION_NEAREST, EXCEL, NULL,
                            &quarter_hours),
          "roundel_rule_date");
    const char *texts[] = {"2 digits", "2 digits, half even", "step 0.05", "15m, system 1900"};
    for (int i = 0; i < 4; i++) check(roundel_rule_parse(texts[i], &parsed[i], NULL, 0), texts[i]);

    for (size_t i = 0; i < sizeof races / sizeof races[0]; i++) {
        int wanted = argc == 1;
        for (int word = 1; word < argc; word++) wanted |= strstr(races[i].work, argv[word]) != NULL;
        if (!wanted) continue;
        choose(0);
        run(&races[i], "");
        if (races[i].choices == ONCE) continue;
        choose(slowest_pair(&races[i]));
        run(&races[i], ", the slowest mode and reading");
    }
    roundel_rule_free(cents);
    roundel_rule_free(nickels);
    roundel_rule_free(quarter_hours);
    for (int i = 0; i < 4; i++) roundel_rule_free(parsed[i]);
    return 0;
}
