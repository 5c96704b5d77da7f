/* An invoice whose discount and VAT are worked out on the whole, and still add up line by line. */
#include "check.h"

enum { LINES = 4 };

static void print_row(const char *label, double price, double discount, double vat) {
    printf("%-8s %8.2f %9.2f %7.2f\n", label, price, discount, vat);
}

int main(void) {
    /* As they arrive from a form. */
    static const char *const items[LINES] = {"Tea", "Mug", "Spoon", "Tray"};
    static const char *const typed[LINES] = {"1.00", "8.99", " 4.495", "19.995"};
    double prices[LINES], discounts[LINES], paid[LINES], vats[LINES];
    double price = 0, discount, vat;

    /* Sums and differences of doubles carry noise, which NOISY forgives. */
    roundel_rule *cents;
    check(roundel_rule_digits(2, ROUNDEL_MODE_HALF_AWAY, ROUNDEL_READING_NOISY, &cents));
    for (int i = 0; i < LINES; i++) {
        char text[32];
        check(roundel_apply_text(typed[i], cents, text, sizeof text, NULL));
        check(roundel_parse_number(text, &prices[i]));
        price += prices[i];
    }

    /* 15% off the whole, shared by price. */
    check(roundel_apply(price * 0.15, cents, &discount));
    check(roundel_allocate(discount, prices, LINES, cents, discounts, NULL));

    /* Prices include 20% VAT, which is a sixth of what is paid. */
    for (int i = 0; i < LINES; i++)
        check(roundel_apply(prices[i] - discounts[i], cents, &paid[i]));
    check(roundel_apply((price - discount) / 6, cents, &vat));
    check(roundel_allocate(vat, paid, LINES, cents, vats, NULL));
    roundel_rule_free(cents);

    printf("%-8s %8s %9s %7s\n", "", "Price", "Discount", "VAT");
    for (int i = 0; i < LINES; i++) print_row(items[i], prices[i], discounts[i], vats[i]);
    print_row("Total", price, discount, vat);
    return 0;
}
