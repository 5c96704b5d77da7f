/* Fiscal quarters of a year that starts in February, and each quarter's last working day. */
#include "iso.h"

static double go(double serial, int32_t unit, int32_t direction, const roundel_calendar *calendar) {
    check(roundel_to_date(serial, unit, 1, direction, SYSTEM, calendar, &serial));
    return serial;
}

int main(void) {
    static const char *const sales[] = {"2025-03-15", "2025-10-31", "2025-12-24"};
    const double holidays[] = {date("2025-10-31"), date("2025-04-30"), date("2025-04-29")};
    const uint32_t saturday_and_sunday = 1 << 5 | 1 << 6;
    roundel_calendar *calendar;
    check(roundel_calendar_new(1, 2, saturday_and_sunday, holidays, COUNT(holidays), SYSTEM,
                               &calendar));

    for (size_t i = 0; i < COUNT(sales); i++) {
        double sale = date(sales[i]);
        double start = go(sale, ROUNDEL_UNIT_QUARTER, ROUNDEL_DIRECTION_FLOOR, calendar);
        double end = go(sale, ROUNDEL_UNIT_QUARTER, ROUNDEL_DIRECTION_LAST_DAY, calendar);
        double closing = go(end, ROUNDEL_UNIT_WEEKDAY, ROUNDEL_DIRECTION_FLOOR, calendar);
        print_date("", sale);
        print_date(": quarter ", start);
        print_date(" to ", end);
        print_date(", books close ", closing);
        printf("\n");
    }
    roundel_calendar_free(calendar);
    return 0;
}
