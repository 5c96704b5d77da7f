/* Prints the offset on 2024-01-01 of each zone that is named, or why there is no such zone. */
#include <math.h>
#include <roundel.h>

#include "expect.h"

int main(int argc, char **argv) {
    const int64_t new_year = 1704067200;
    roundel_rule *years;
    EXPECT(roundel_rule_date(ROUNDEL_UNIT_YEAR, 1, NAN, ROUNDEL_DIRECTION_NEAREST,
                             ROUNDEL_SYSTEM_UNIX, NULL, &years) == ROUNDEL_OK);
    for (int i = 1; i < argc; i++) {
        roundel_zone *zone;
        int64_t local;
        roundel_status status = roundel_zone_named(argv[i], &zone);
        if (status == ROUNDEL_OK) {
            EXPECT(roundel_apply_zoned(&new_year, 1, 86400, years, zone, &local, NULL) == ROUNDEL_OK);
            printf("%d\n", (int)(new_year - local));
        } else {
            printf("status %d\n", (int)status);
        }
        roundel_zone_free(zone);
    }
    roundel_rule_free(years);
    return 0;
}
