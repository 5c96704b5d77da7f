/* Clock times from a spreadsheet: the hour that each shift starts in, and its paid length. */
#include "check.h"

static const int32_t SYSTEM = ROUNDEL_SYSTEM_1900;

int main(void) {
    /* As serials, these lie a hair to either side of the times that they mean. */
    static const double shifts[][2] = {
        {44016.416666666664, 44016.7552083333}, /* 10:00 to 18:07:30 */
        {44018.354166666664, 44018.6840277778}, /* 08:30 to 16:25 */
        {44019.9097222222, 44020.2541666667},   /* 21:50 to 06:06 the next day */
    };

    roundel_rule *hours;
    char fault[1000];
    if (roundel_rule_parse("hour, floor, system 1900", &hours, fault, sizeof fault) != ROUNDEL_OK) {
        fprintf(stderr, "%s\n", fault);
        return EXIT_FAILURE;
    }

    for (size_t i = 0; i < COUNT(shifts); i++) {
        double hour, paid;
        char start_text[24], hour_text[24];
        check(roundel_apply(shifts[i][0], hours, &hour));
        check(roundel_round_by((shifts[i][1] - shifts[i][0]) * 24, "step 0.25", &paid));

        check(roundel_format_date(shifts[i][0], SYSTEM, start_text, sizeof start_text, NULL));
        check(roundel_format_date(hour, SYSTEM, hour_text, sizeof hour_text, NULL));
        printf("start %s  in hour %s  paid %.2f h\n", start_text, hour_text, paid);
    }
    roundel_rule_free(hours);
    return 0;
}
