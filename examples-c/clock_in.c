/* Clock-ins as other tools export them, rounded in their own layout, and the month of each. */
#include "check.h"

int main(void) {
    static const char *const exported[] = {"2026-09-21 09:44:52-04", "2026/9/30 23:57 UTC",
                                           "2026-10-01T08:52:30.000Z"};
    roundel_rule *quarter_hour, *month;
    roundel_zone *office;
    roundel_time time, result;
    char rounded[64], label[64];

    check(roundel_zone_named("Europe/Amsterdam", &office));
    check(roundel_rule_time(ROUNDEL_UNIT_MINUTE, 15, NULL, ROUNDEL_DIRECTION_NEAREST,
                            ROUNDEL_SYSTEM_UNIX, NULL, NULL, &quarter_hour));
    check(roundel_rule_time(ROUNDEL_UNIT_MONTH, 1, NULL, ROUNDEL_DIRECTION_FLOOR,
                            ROUNDEL_SYSTEM_UNIX, NULL, NULL, &month));

    for (int i = 0; i < 3; i++) {
        check(roundel_apply_time_text(exported[i], quarter_hour, NULL, rounded, sizeof rounded, NULL));

        /* The month on the office's clock, as a date. */
        check(roundel_parse_time(exported[i], &time));
        check(roundel_apply_time(&time, month, office, &result));
        result.kind = ROUNDEL_TIME_KIND_DATE;
        result.seconds += result.offset;
        check(roundel_format_time(&result, NULL, label, sizeof label, NULL));
        printf("%-24s -> %-24s in %s\n", exported[i], rounded, label);
    }

    /* Hours worked are a duration, and may pass 24. */
    check(roundel_apply_time_text("37:52", quarter_hour, NULL, rounded, sizeof rounded, NULL));
    printf("37:52 worked -> %s\n", rounded);

    roundel_rule_free(quarter_hour);
    roundel_rule_free(month);
    roundel_zone_free(office);
    return 0;
}
