/* Grids other than digits: from an origin, from a list, by row, and with a step of pi. */
#include "check.h"

enum { ROWS = 3 };

static void print(const char *label, const double *x, const double *out) {
    printf("%s:", label);
    for (size_t i = 0; i < ROWS; i++) printf("%s %g → %g", i ? "," : "", x[i], out[i]);
    printf("\n");
}

/* Prints what the rule makes of the column, and frees the rule. */
static void show(const char *label, const double *x, roundel_rule *rule) {
    double out[ROWS];
    check(roundel_apply_array(x, ROWS, rule, out, NULL));
    roundel_rule_free(rule);
    print(label, x, out);
}

int main(void) {
    static const double packs[] = {6, 12, 24, 100}, needs[ROWS] = {5, 12, 25};
    static const double e6[] = {100, 150, 220, 330, 470, 680, 1000}, ohms[ROWS] = {120, 400, 2000};
    static const double prices[ROWS] = {63.39, 63.49, 19.99};
    static const double quotes[ROWS] = {4512.37, 1.08347, 110.52};
    static const double ticks[ROWS] = {0.25, 0.00005, 1.0 / 32};
    const double pi = 3.141592653589793, angles[ROWS] = {3, 2 * pi, 7};
    const int32_t nearest = ROUNDEL_MODE_HALF_AWAY, written = ROUNDEL_READING_WRITTEN;
    double out[ROWS];
    roundel_rule *rule;

    check(roundel_rule_multiple(1, 0.99, nearest, written, &rule));
    show("prices ending in .99", prices, rule);

    check(roundel_rule_points(packs, COUNT(packs), ROUNDEL_MODE_CEIL, written, &rule));
    show("smallest pack", needs, rule);

    check(roundel_rule_points(e6, COUNT(e6), nearest, written, &rule));
    show("nearest resistor", ohms, rule);

    check(roundel_to_multiple_each(quotes, ROWS, ticks, nearest, written, out, NULL));
    print("each to its own tick", quotes, out);

    check(roundel_rule_multiple(pi, 0, ROUNDEL_MODE_CEIL, ROUNDEL_READING_SHEET, &rule));
    show("up to a multiple of pi", angles, rule);
    return 0;
}
