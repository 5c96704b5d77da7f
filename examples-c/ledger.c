/* Gains cut to each currency's smallest coin. A difference carries the noise of its larger
 * operands (1000.3 - 990.1 is 10.199999999999932), which only NOISY forgives. */
#include <inttypes.h>

#include "check.h"

enum { ROWS = 5 };

int main(void) {
    static const char *const currency[ROWS] = {"USD", "USD", "EUR", "JPY", "KWD"};
    static const int32_t digits[ROWS] = {2, 2, 2, 0, 3};
    static const double sold[ROWS] = {1000.3, 86.84, 250.129, 16384.1, 512.305};
    static const double paid[ROWS] = {990.1, 86.86, 240, 16000.1, 511.1};
    const size_t dollar_rows = 2;
    const int32_t cut = ROUNDEL_MODE_TOWARD_ZERO;
    double gain[ROWS], noisy[ROWS], sheet[ROWS];
    int64_t cents[ROWS], total = 0;

    for (size_t i = 0; i < ROWS; i++) gain[i] = sold[i] - paid[i];
    check(roundel_to_digits_each(gain, ROWS, digits, cut, ROUNDEL_READING_NOISY, noisy, NULL));
    check(roundel_to_digits_each(gain, ROWS, digits, cut, ROUNDEL_READING_SHEET, sheet, NULL));

    printf("        sold     paid   NOISY   SHEET\n");
    for (size_t i = 0; i < ROWS; i++)
        printf("%s %8g %8g %7.*f %7.*f\n", currency[i], sold[i], paid[i], (int)digits[i], noisy[i],
               (int)digits[i], sheet[i]);

    /* Counts add up exactly. */
    check(roundel_to_fixed_array(gain, dollar_rows, 2, cut, ROUNDEL_READING_NOISY, cents, NULL));
    for (size_t i = 0; i < dollar_rows; i++) total += cents[i];
    printf("USD total: %" PRId64 " cents\n", total);
    return 0;
}
