/* A sensor's log as it arrives: nanosecond timestamps, and floats. */
#include <inttypes.h>

#include "check.h"

enum { ROWS = 3 };

int main(void) {
    /* The last nanosecond of January 2024, the first of February, and 00:07:30. */
    static const int64_t times[ROWS] = {1706745599999999999, 1706745600000000000,
                                        1706746050000000000};
    static const float degrees[ROWS] = {37.78f, 36.6f, 37.129f};
    const int64_t per_second = 1000000000, per_day = 86400 * per_second;
    int64_t slots[ROWS];
    double floored[ROWS];
    int32_t unit, count;
    roundel_rule *rule;

    /* The origin is serial 0, which is 1970-01-01. NAN would mean none. */
    check(roundel_parse_unit("5 mins", &unit, &count));
    check(roundel_rule_date(unit, count, 0, ROUNDEL_DIRECTION_FLOOR, ROUNDEL_SYSTEM_UNIX, NULL,
                            &rule));
    check(roundel_apply_timestamps(times, ROWS, per_day, rule, slots, NULL));
    roundel_rule_free(rule);

    /* A cast would make 37.78f 37.779998..., which floors to 37.77. */
    check(roundel_widen_array(degrees, ROWS, floored));
    check(roundel_to_digits_array(floored, ROWS, 2, ROUNDEL_MODE_FLOOR, ROUNDEL_READING_WRITTEN,
                                  floored, NULL));

    for (size_t i = 0; i < ROWS; i++) {
        char slot[24];
        check(roundel_format_date((double)slots[i] / (double)per_day, ROUNDEL_SYSTEM_UNIX, slot,
                                  sizeof slot, NULL));
        printf("%" PRId64 " ns  %.2f degrees  in the 5 minutes from %s\n", times[i], floored[i],
               slot);
    }
    return 0;
}
