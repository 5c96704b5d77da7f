/* Night shifts in New York, from about 22:00 to about 06:00, on the two nights of 2024 when the
 * clock changed. Punches are Unix seconds, and are paid from the nearest quarter hour. */
#include <math.h>

#include "check.h"

enum { HOUR = 3600, DAY = 24 * HOUR };

static roundel_zone *zone;

static int64_t rounded(int64_t instant, int32_t unit, int32_t count, int32_t direction) {
    roundel_rule *rule;
    check(roundel_rule_date(unit, count, NAN, direction, ROUNDEL_SYSTEM_UNIX, NULL, &rule));
    check(roundel_apply_zoned(&instant, 1, DAY, rule, zone, &instant, NULL));
    roundel_rule_free(rule);
    return instant;
}

static int64_t paid(int64_t punch) {
    return rounded(punch, ROUNDEL_UNIT_MINUTE, 15, ROUNDEL_DIRECTION_NEAREST);
}

static double hours(int64_t from, int64_t to) { return (double)(to - from) / HOUR; }

int main(void) {
    static const struct {
        const char *night;
        int64_t in, rest, back, out;
    } shifts[] = {
        /* 21:56, a break from 01:58 to 03:29, and 06:04. At 02:00 the clock jumped to 03:00. */
        {"9 March", 1710039360, 1710053880, 1710055740, 1710065040},
        /* 21:56, a break from 01:58 to 01:29, and 06:04. At 02:00 the clock went back to 01:00. */
        {"2 November", 1730598960, 1730613480, 1730615340, 1730631840},
    };
    check(roundel_zone_named("America/New_York", &zone));

    for (size_t i = 0; i < COUNT(shifts); i++) {
        const int64_t in = paid(shifts[i].in), out = paid(shifts[i].out);
        const double rest = hours(paid(shifts[i].rest), paid(shifts[i].back));
        const int64_t midnight = rounded(out, ROUNDEL_UNIT_DAY, 1, ROUNDEL_DIRECTION_FLOOR);
        const int64_t monday = rounded(out, ROUNDEL_UNIT_DAY, 1, ROUNDEL_DIRECTION_NEXT);
        printf("Night of %s: %.2f hours, less a break of %.2f\n", shifts[i].night, hours(in, out),
               rest);
        printf("  %.2f on Saturday, and %.2f on a Sunday of %.0f hours\n", hours(in, midnight),
               hours(midnight, out) - rest, hours(midnight, monday));
    }
    roundel_zone_free(zone);
    return 0;
}
