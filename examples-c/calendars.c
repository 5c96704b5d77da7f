/* A loan's payment dates and a retail year's periods, each from a rule's text. */
#include "check.h"

#define TEXT_SIZE 200

/* A failed call leaves its cause in the buffer. */
static void round_date(const char *date, const char *rule, char *result) {
    if (roundel_round_text_by(date, rule, result, TEXT_SIZE, NULL) != ROUNDEL_OK) {
        fprintf(stderr, "%s\n", result);
        exit(EXIT_FAILURE);
    }
}

int main(void) {
    char rule[TEXT_SIZE], first[TEXT_SIZE], last[TEXT_SIZE];

    puts("A loan of 2026-08-10, paid on the 25th, or the next working day:");
    for (int payment = 1; payment <= 6; payment++) {
        snprintf(rule, sizeof rule,
                 "month, on 25, ceil, move %d, roll modified following, holidays 2026-12-25",
                 payment);
        round_date("2026-08-10", rule, first);
        printf("%2d  %s\n", payment, first);
    }

    puts("The US retail year 2023, which has 53 weeks:");
    const char *periods = "4-5-4 weeks, year end Sat nearest end of January";
    for (int period = 0; period < 12; period++) {
        snprintf(rule, sizeof rule, "%s, floor, move %d", periods, period);
        round_date("2023-02-01", rule, first);
        snprintf(rule, sizeof rule, "%s, last day", periods);
        round_date(first, rule, last);
        printf("%2d  %s to %s\n", period + 1, first, last);
    }
    return 0;
}
