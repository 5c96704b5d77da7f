/* The period that each clock-in falls in: counted from an origin, or looked up in a list. */
#include "iso.h"

enum { ROWS = 3 };

/* Periods of a typed length, one of which starts at `origin`. */
static roundel_rule *every(const char *length, const char *origin) {
    int32_t unit, count;
    roundel_rule *rule;
    check(roundel_parse_unit(length, &unit, &count));
    check(roundel_rule_date(unit, count, date(origin), ROUNDEL_DIRECTION_FLOOR, SYSTEM, NULL,
                            &rule));
    return rule;
}

static roundel_rule *listed(const double *starts, size_t len, int32_t direction) {
    roundel_rule *rule;
    check(roundel_rule_date_points(starts, len, direction, SYSTEM, &rule));
    return rule;
}

/* Prints what the rule makes of the column, and frees the rule. */
static void show(const char *label, const double *clocked, roundel_rule *rule) {
    double out[ROWS];
    check(roundel_apply_array(clocked, ROWS, rule, out, NULL));
    roundel_rule_free(rule);
    printf("%-20s", label);
    for (size_t i = 0; i < ROWS; i++) print_date("  ", out[i]);
    printf("\n");
}

int main(void) {
    const double clocked[ROWS] = {date("2025-03-01 03:00"), date("2025-04-06 13:59:59.250317"),
                                  date("2025-12-24 22:00")};
    double retail[13], halves[24];

    /* Each quarter has periods of 4, 4 and 5 weeks. The next year's start ends the last one. */
    retail[0] = date("2025-02-02");
    for (int i = 1; i <= 12; i++) retail[i] = retail[i - 1] + 7 * (i % 3 == 0 ? 5 : 4);

    for (int i = 0; i < 24; i++)
        check(roundel_make_date(2025, i / 2 + 1, i % 2 ? 16 : 1, SYSTEM, &halves[i]));

    printf("%-20s", "clocked in");
    for (size_t i = 0; i < ROWS; i++) print_date("  ", clocked[i]);
    printf("\n");
    show("shift from 06:00", clocked, every("8 hrs", "2025-01-01 06:00"));
    show("fortnight", clocked, every("2 wks", "2025-01-10"));
    show("month from the 25th", clocked, every("1mo", "2025-01-25"));
    show("month from the 31st", clocked, every("1mo", "2025-01-31"));
    show("tax year", clocked, every("yr", "2025-04-06"));
    show("half-month", clocked, listed(halves, COUNT(halves), ROUNDEL_DIRECTION_FLOOR));
    show("4-4-5 period starts", clocked, listed(retail, COUNT(retail), ROUNDEL_DIRECTION_FLOOR));
    show("4-4-5 period ends", clocked, listed(retail, COUNT(retail), ROUNDEL_DIRECTION_LAST_DAY));
    return 0;
}
