/* An invoice with a discount. Each line is rounded once, by a rule that could come from a settings
 * file. Products carry noise (12.7 * 0.35 is 4.444999...), which a rule forgives. */
#include "check.h"

static const char *const MONEY = "2 digits", *const CASH = "step 0.05";

static double printed(const char *label, double amount, const char *rule) {
    char text[32];
    check(roundel_round_by(amount, rule, &amount));
    check(roundel_format(amount, ROUNDEL_STYLE_FIXED, 2, ROUNDEL_MODE_HALF_AWAY,
                         ROUNDEL_READING_WRITTEN, text, sizeof text, NULL));
    printf("%-10s %8s\n", label, text);
    return amount;
}

int main(void) {
    static const struct {
        const char *item;
        double quantity, price, percent_off;
    } lines[] = {{"Cable", 12.7, 0.35, 0},
                 {"Switch", 1, 39.285, 0},
                 {"Clearance", 1, 10.5, 93},
                 {"Return", -1, 2.675, 0}};

    double net = 0, total;
    for (size_t i = 0; i < COUNT(lines); i++) {
        const double amount = lines[i].quantity * lines[i].price * (1 - lines[i].percent_off / 100);
        net += printed(lines[i].item, amount, MONEY);
    }
    net = printed("Net", net, MONEY);
    total = printed("Total", net + printed("Tax 19%", net * 0.19, MONEY), MONEY);
    printed("In cash", total, CASH);
    return 0;
}
