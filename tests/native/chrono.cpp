// Rules on std::chrono's time points and durations.
#include <cmath>
#include <roundel.hpp>

#include "expect.h"
#include "thrown.hpp"

using namespace roundel;
using namespace std::chrono;

template <class Duration>
using Time = time_point<system_clock, Duration>;

static Rule rule(const char *unit, Direction direction) {
    return Rule::date(unit, {}, direction, System::unix_epoch);
}

/// Of one type, and equal.
template <class T>
static bool same(T a, T b) {
    return a == b;
}

/// Rounds a thousand values, on both sides of zero, as the standard library does.
template <class Duration>
static void floors_and_ceils_equal_the_standards(int stride) {
    const Rule down = rule("h", Direction::floor), up = rule("h", Direction::ceil);
    for (int i = -500; i < 500; i++) {
        for (int beside : {-1, 0, 1}) {
            const Duration x = duration_cast<Duration>(minutes(i * stride)) + Duration(beside);
            EXPECT(same<Duration>(down.apply_duration(x), std::chrono::floor<hours>(x)));
            EXPECT(same<Duration>(up.apply_duration(x), std::chrono::ceil<hours>(x)));
            EXPECT(same(up.apply_time(Time<Duration>(x)), Time<Duration>(up.apply_duration(x))));
        }
    }
}

static void durations() {
    const Rule tenths = rule("6m", Direction::ceil), days = rule("3D", Direction::nearest);
    EXPECT(same(tenths.apply_duration(27h + 7min), 27h + 12min));
    EXPECT(same(days.apply_duration(36h), 72h) && days.apply_time(Time<hours>(36h)) == Time<hours>());
    EXPECT(same(rule("ms", Direction::nearest).apply_duration(499'999ns), 0ns));
    using Hours = duration<double, std::ratio<3600>>;
    EXPECT(same(tenths.apply_duration(Hours(0.1 + 0.2)), Hours(0.3)));
    EXPECT(same(tenths.apply_duration(duration<uint32_t>(1)), duration<uint32_t>(360)));
    std::vector<int64_t> column{1, -1};
    tenths.apply_durations(column, column, 86400);
    EXPECT((column == std::vector<int64_t>{360, 0}));
}

static void times() {
    // 2024-11-03 01:15-04:00, in the first showing of New York's repeated hour.
    const Time<seconds> night(1730610900s);
    const Zone york = Zone::named("America/New_York");
    EXPECT(same(rule("h", Direction::ceil).apply_time(night, york), night + 45min));
    EXPECT(same(rule("D", Direction::floor).apply_time(night, york), night - 75min));
    EXPECT(same(rule("D", Direction::floor).apply_time(night), night - 5h - 15min));
    EXPECT(york.size() > Zone::named("UTC").size() && rule("D", {}).size() > 0);
    // Windows counts in 100 nanoseconds, and so reaches years that nanoseconds do not.
    using Ticks = duration<int64_t, std::ratio<1, 10'000'000>>;
    const Time<Ticks> far(hours(24 * 2'000'000));
    EXPECT(same(rule("D", Direction::ceil).apply_time(far + Ticks(1)), far + 24h));
#if __cplusplus >= 202002L
    const Rule months = rule("M", Direction::floor);
    EXPECT(same(months.apply_time(sys_days(2026y / 3 / 18)), sys_days(2026y / 3 / 1)));
    EXPECT(same(months.apply_time(local_days(2026y / 3 / 18)), local_days(2026y / 3 / 1)));
#endif
}

template <class Duration>
static roundel_status failure(const char *unit, Direction direction, Duration x) {
    return thrown([&] { rule(unit, direction).apply_duration(x); }).status();
}

static void errors() {
    EXPECT(failure("15m", Direction::next, 10h) == ROUNDEL_ERROR_COARSE_TICKS);
    EXPECT(failure("s", Direction::ceil, nanoseconds::max()) == ROUNDEL_ERROR_OVERFLOW);
    EXPECT(failure("s", Direction::floor, nanoseconds::min()) == ROUNDEL_ERROR_OVERFLOW);
    EXPECT(failure("h", Direction::ceil, duration<int8_t>(1)) == ROUNDEL_ERROR_OVERFLOW);
    EXPECT(failure("s", Direction::floor, hours::max()) == ROUNDEL_ERROR_OUT_OF_RANGE);
    EXPECT(failure("s", Direction::floor, duration<double>(NAN)) == ROUNDEL_ERROR_OUT_OF_RANGE);
    EXPECT(failure("M", Direction::floor, 1h) == ROUNDEL_ERROR_NOT_DURATION_RULE);
    EXPECT(thrown([] { Rule::date("D").apply_time(system_clock::now()); }).status() ==
           ROUNDEL_ERROR_NOT_UNIX_RULE);
}

int main() {
    floors_and_ceils_equal_the_standards<nanoseconds>(299'970);
    floors_and_ceils_equal_the_standards<milliseconds>(1'000'010);
    floors_and_ceils_equal_the_standards<duration<int32_t>>(30);
    floors_and_ceils_equal_the_standards<duration<int64_t, std::ratio<1, 44'100>>>(1'000'010);
    floors_and_ceils_equal_the_standards<minutes>(30);
    durations();
    times();
    errors();
    puts("ok");
}
