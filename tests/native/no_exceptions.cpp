// roundel.hpp with exceptions turned off. Given an argument, it ends in an error.
#include <cstdio>
#include <cstdlib>
#include <exception>

#ifdef OWN_HANDLER
static void stop(const std::exception &error) {
    std::printf("stopped: %s\n", error.what());
    std::exit(0);
}
#define ROUNDEL_ERROR_HANDLER stop
#endif

#include <roundel.hpp>

int main(int argc, char **argv) {
    std::vector<double> prices{39.285}, none;
    roundel::to_digits(prices, prices, 2);
    std::printf("%g\n", prices[0]);
    std::fflush(stdout);
    if (argc > 1 && *argv[1] == 'd') roundel::make_date(2026, 2, 30);
    if (argc > 1) roundel::to_digits(prices, none, 2);
}
