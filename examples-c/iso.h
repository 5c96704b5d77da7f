/* Shared by the examples: Excel's serial dates, from and to ISO 8601 text. */
#ifndef ISO_H
#define ISO_H

#include "check.h"

#define SYSTEM ROUNDEL_SYSTEM_1900

static inline double date(const char *iso) {
    double serial;
    check(roundel_parse_date(iso, SYSTEM, &serial));
    return serial;
}

static inline void print_date(const char *label, double serial) {
    char text[24];
    check(roundel_format_date(serial, SYSTEM, text, sizeof text, NULL));
    printf("%s%s", label, text);
}

#endif
