// Every function and choice in roundel.hpp.
#include <array>
#include <atomic>
#include <cmath>
#include <list>
#include <roundel.hpp>

#include "expect.h"
#include "thrown.hpp"

using namespace roundel;
using Doubles = std::vector<double>;
using Floats = std::vector<float>;
using Integers = std::vector<int64_t>;

static_assert(!std::is_convertible_v<Floats &, Input>);
static_assert(!std::is_convertible_v<std::list<double> &, Input>);
static_assert(!std::is_convertible_v<const Doubles &, Output>);
static_assert(!std::is_convertible_v<Mode, int>);

static void numbers() {
    EXPECT(roundel::round(39.285, 2) == 39.29 && roundel::floor(0.29, 2) == 0.29 &&
           roundel::ceil(-89.95) == -89);
    const Doubles x{-2.5, 2.4, 2.5, 2.6, 3.5};
    const std::pair<Mode, Doubles> modes[] = {
        {Mode::half_away, {-3, 2, 3, 3, 4}},
        {Mode::half_even, {-2, 2, 2, 3, 4}},
        {Mode::half_toward_zero, {-2, 2, 2, 3, 3}},
        {Mode::half_ceil, {-2, 2, 3, 3, 4}},
        {Mode::half_floor, {-3, 2, 2, 3, 3}},
        {Mode::half_odd, {-3, 2, 3, 3, 3}},
        {Mode::floor, {-3, 2, 2, 2, 3}},
        {Mode::ceil, {-2, 3, 3, 3, 4}},
        {Mode::toward_zero, {-2, 2, 2, 2, 3}},
        {Mode::away, {-3, 3, 3, 3, 4}},
    };
    for (const auto &[mode, want] : modes) {
        Doubles digits(x.size()), figures(x.size()), multiples(x.size());
        to_digits(x, digits, 0, mode);
        to_significant(x, figures, 1, mode);
        to_multiple(x, multiples, 1, mode);
        EXPECT(digits == want && figures == want && multiples == want);
    }
    EXPECT(to_digits(2.675, 2) == 2.68 &&
           to_digits(2.675, 2, Mode::half_away, Reading::exact) == 2.67);
    EXPECT(to_digits(0.1 + 0.7, 1, Mode::floor, Reading::sheet) == 0.8);
    EXPECT(to_significant(1250, 2) == 1300 && to_multiple(1.025, 0.05) == 1.05);
    EXPECT(to_fixed(2.675, 2) == 268 && format_decimal(to_decimal(-2.5, 2)) == "-2.50");
    EXPECT(format(12350, Style::suffix, 4) == "12.35K" &&
           format(39632.55, Style::exponent, 4) == "3.963e+04");
    EXPECT(format(0.5, Style::fixed, 100) == "0.5" + std::string(99, '0'));
}

static void ranges() {
    double plain[] = {100.0 / 3, 100.0 / 3, 100.0 / 3};
    std::array<double, 3> out{};
    keep_sum(plain, out, 2);
    EXPECT(out == std::array<double, 3>{33.34, 33.33, 33.33});
    to_digits({plain, 2}, {plain, 2}, 0);
    EXPECT(plain[1] == 33 && plain[2] == 100.0 / 3);
    Doubles none;
    to_digits(none, none, 0);
    thrown<std::invalid_argument>([&] { to_digits(plain, none, 0); });
}

static void dates() {
    const double t = parse_date("2010-08-08T10:20:30.456");
    const std::pair<Unit, const char *> floors[] = {
        {Unit::year, "2010-01-01"},
        {Unit::quarter, "2010-07-01"},
        {Unit::month, "2010-08-01"},
        {Unit::week, "2010-08-02"},
        {Unit::weekday, "2010-08-06"},
        {Unit::day, "2010-08-08"},
        {Unit::hour, "2010-08-08T10:00:00"},
        {Unit::minute, "2010-08-08T10:20:00"},
        {Unit::second, "2010-08-08T10:20:30"},
        {Unit::millisecond, "2010-08-08T10:20:30.456"},
    };
    for (const auto &[unit, want] : floors) EXPECT(format_date(floor_date(t, unit)) == want);
    EXPECT(format_date(ceil_date(t, {Unit::minute, 15})) == "2010-08-08T10:30:00");
    EXPECT(round_date(40362, "Y") == 40544 && round_date(40361.9, std::string("1 year")) == 40179);
    EXPECT(to_date(40361.9, "Y", Direction::nearest_elapsed) == 40544);
    EXPECT(to_date(40179, "Y", Direction::next) == 40544 &&
           to_date(40179, "Y", Direction::last_day) == 40543);
    EXPECT(make_date(2008, 12, 25, System::y1904) == 38345 && make_time(36, 0) == 1.5);
    EXPECT(convert_date(0, System::unix_epoch, System::y1900) == 25569);
    EXPECT(convert_date(-1.25, System::ole, System::y1899) == -0.75 && split_date(t).weekday == 7);

    Calendar copy;
    {
        const Calendar fiscal(1, 4, Calendar::saturday_and_sunday, Doubles{make_date(2010, 8, 6)});
        copy = fiscal;
    }
    Doubles days{t, NAN};
    to_date(days, days, "WD", Direction::floor, System::y1900, copy);
    EXPECT(days[0] == make_date(2010, 8, 5) && std::isnan(days[1]));
    EXPECT(to_date(t, "Y", Direction::floor, System::y1900, copy) == make_date(2010, 4, 1));
}

static void rules() {
    EXPECT(Rule::digits(2).apply(2.675) == 2.68 && Rule::significant(2).apply(1250) == 1300);
    EXPECT(Rule::digits(2, Mode::floor, Reading::noisy).apply(1000.3 - 990.1) == 10.2);
    EXPECT(Rule::significant(3, Mode::half_away, Reading::exact).apply(2.675) == 2.67);
    EXPECT(Rule::multiple(0.05).apply(1.025) == 1.05);
    EXPECT(Rule::multiple(1, 0.99).apply(63.39) == 62.99);
    EXPECT(Rule::multiple(1, 0.99, Mode::ceil).apply(63.39) == 63.99);

    // The copy outlives the original, and both outlive the list.
    std::optional<Rule> original = Rule::points(Doubles{24, 6, NAN, 12}, Mode::ceil);
    const Rule packs = *original;
    EXPECT(packs.get() == original->get());
    original.reset();
    Doubles needs{1, 12, 13};
    packs.apply(needs, needs);
    EXPECT(needs == Doubles{6, 12, 24} && Rule::points({6, 12}).apply(8) == 6);

    const auto floor_by = [](const Rule &rule, const char *iso) {
        return format_date(rule.apply(parse_date(iso)));
    };
    EXPECT(floor_by(Rule::date("8 hrs", parse_date("2019-11-25 06:00"), Direction::floor),
                    "2019-11-26 03:00") == "2019-11-25T22:00:00");
    EXPECT(floor_by(Rule::date("Y", {}, Direction::floor, System::y1900, Calendar(1, 4)),
                    "2010-03-08") == "2009-04-01");
    EXPECT(Rule::date_since("M", {}, Direction::next, make_date(1960, 1, 1)).apply(31) == 60);
    const Doubles starts{make_date(2016, 1, 31), make_date(2016, 2, 28)};
    EXPECT(floor_by(Rule::date_points(starts, Direction::floor), "2016-02-27") == "2016-01-31");
    EXPECT(Rule::date_points({0, 10}, Direction::last_day, System::unix_epoch).apply(3) == 9);

    const Rule month = Rule::date("1mo", {}, Direction::floor, System::unix_epoch);
    const int64_t day = 86'400'000'000'000;
    Integers ticks{31 * day - 1, 31 * day, INT64_MIN};
    month.apply_timestamps(ticks, ticks, day);
    EXPECT(ticks == Integers{0, 31 * day, INT64_MIN} && month.apply_timestamp(40, 1) == 31);
}

static void rows_and_counts() {
    const Doubles x{12.44, 6.5673, 23.999};
    Doubles out(3);
    to_digits_each(x, out, std::array<int32_t, 3>{2, 0, 1});
    EXPECT(out == Doubles{12.44, 7, 24});
    to_multiple_each(x, out, Doubles{0.05, 0.25, 10}, Mode::floor);
    EXPECT(out == Doubles{12.4, 6.5, 20});
    Integers cents(3);
    to_fixed_array(Doubles{2.675, -1, 1000.3 - 990.1}, cents, 2, Mode::floor, Reading::noisy);
    EXPECT(cents == Integers{267, -100, 1020});
}

// In binary the floats 37.78 and 0.7 are a little less, and 0.1 is a little more.
static void floats(Reading reading) {
    const bool exact = reading == Reading::exact;
    const float x = 37.78f;
    const double want = exact ? 37.77 : 37.78;
    const Mode down = Mode::floor;
    EXPECT(to_digits(x, 2, down, reading) == want && to_significant(x, 4, down, reading) == want);
    EXPECT(to_fixed(x, 2, down, reading) == (exact ? 3777 : 3778));
    EXPECT(format_decimal(to_decimal(x, 2, down, reading)) == (exact ? "37.77" : "37.78"));
    EXPECT(format(x, Style::fixed, 2, down, reading) == (exact ? "37.77" : "37.78"));
    EXPECT(Rule::digits(2, down, reading).apply(x) == want);
    EXPECT(Rule::significant(4, down, reading).apply(x) == want);

    const double tenth = exact ? double{0.1f} : 0.1;
    EXPECT(to_multiple(0.7f, 0.1, down, reading) == (exact ? 6 * 0.1 : 0.7));
    EXPECT(to_multiple(0.15, 0.1f, down, reading) == tenth);
    EXPECT(to_multiple(0.7f, 0.1f, down, reading) == (exact ? 6 * tenth : 0.7));
    EXPECT(Rule::multiple(0.1f, 0, down, reading).apply(0.15) == tenth);
    EXPECT(Rule::multiple(1, 0.1f, down, reading).apply(0.15) == tenth);
    EXPECT(Rule::multiple(0.1, 0, down, reading).apply(0.7f) == (exact ? 6 * 0.1 : 0.7));
    EXPECT(Rule::points({0.1f, 1}, down, reading).apply(0.15) == tenth);
    EXPECT(Rule::points(Floats{0.1f, 1}, down, reading).apply(0.15) == tenth);
    EXPECT(Rule::points({0, 0.7}, down, reading).apply(0.7f) == (exact ? 0 : 0.7));

    const Floats column{x};
    Doubles out(1);
    const auto take = [&] { return std::exchange(out[0], 0); };
    EXPECT((to_digits(column, out, 2, down, reading), take()) == want);
    EXPECT((to_significant({&x, 1}, out, 4, down, reading), take()) == want);
    EXPECT((Rule::digits(2, down, reading).apply({&x, 1}, out), take()) == want);
    EXPECT((to_digits_each(column, out, std::array{2}, down, reading), take()) == want);
    EXPECT((to_multiple(Doubles{0.15}, out, 0.1f, down, reading), take()) == tenth);
    EXPECT((to_multiple(Floats{0.7f}, out, 0.1f, down, reading), take()) ==
           (exact ? 6 * tenth : 0.7));
    EXPECT((to_multiple_each(Floats{0.7f}, out, Floats{0.1f}, down, reading), take()) ==
           (exact ? 6 * tenth : 0.7));
    EXPECT((keep_sum(Floats{1.65f}, out, 1, reading), take()) == (exact ? 1.6 : 1.7));
    Integers cents(1);
    to_fixed_array(column, cents, 2, down, reading);
    EXPECT(cents[0] == (exact ? 3777 : 3778));
}

static void widening() {
    EXPECT(floor(37.78f, 2) == 37.78 && round(-1.65f, 1) == -1.7 && ceil(0.1f, 1) == 0.1);
    EXPECT(floor(double{37.78f}, 2) == 37.77);
    Doubles out(2);
    widen(Floats{37.78f, -1.65f}, out);
    EXPECT(out == Doubles{37.78, -1.65} && widen(0.1f) == 0.1);
    // This serial is 01:30 exactly, and its shortest decimal is 43 seconds earlier.
    EXPECT(Rule::date("s").apply(44016.0625f) == 44016.0625);
    EXPECT(round_date(44016.0625f, "s") == 44016.0625);
}

static std::wstring widen(const std::string &text) { return {text.begin(), text.end()}; }

// Taking floats must not change where any other argument goes.
static void arguments_that_are_not_floats() {
    const int odd = 16'777'217;  // No float holds it.
    EXPECT(round(odd, 0) == odd && to_digits(odd, 0) == odd && to_significant(odd, 8) == odd);
    EXPECT(to_multiple(odd, 1) == odd && to_multiple(odd, 1.0f) == odd && to_fixed(odd, 0) == odd);
    EXPECT(floor(0.1234567891L, 10) == 0.1234567891 && to_multiple(1.025L, 0.05L) == 1.05);
    EXPECT(to_digits(0.1234567891L, 10) == 0.1234567891 && widen("text") == L"text");

    enum { seven = 7 };
    struct {
        int bits : 5;
        operator double() { return 2.675; }
    } thing{7};
    std::atomic<double> shared{2.675};
    EXPECT(round(seven, -1) == 10 && round(thing.bits, -1) == 10);
    EXPECT(to_multiple(thing.bits, 5.0f) == 5 && to_multiple(shared, 0.5f) == 2.5);
    EXPECT(round(thing, 2) == 2.68 && round(shared, 2) == 2.68 && to_digits(thing, 2) == 2.68);

#ifdef __clang__
#pragma clang diagnostic ignored "-Wbraced-scalar-init"
#endif
    EXPECT(round({}, 2) == 0 && round({2.5}, {}) == 3 && to_digits({}, 2, {}, {}) == 0);
    EXPECT(to_multiple({}, 5) == 0 && to_multiple({}, 5.0f) == 0 && to_fixed({}, 2) == 0);
    to_digits({}, {}, 2);
    to_significant({}, {}, 2);
    to_multiple({}, {}, 2);
    to_multiple({}, {}, 0.5);
    to_multiple({}, {}, 0.5f);
    keep_sum({}, {}, 2);
    double halves[] = {0.5, 0.5};
    keep_sum({halves, 2}, {halves, 2}, 0);
    EXPECT(halves[0] == 1 && halves[1] == 0);
    to_multiple({halves, 2}, Output(halves), odd, Mode::ceil);
    EXPECT(halves[0] == odd);
}

// The released signatures are still there, to the letter.
static void functions_as_values() {
    using ByDigits = double (*)(double, int32_t);
    const ByDigits nearest = roundel::round, down = roundel::floor, up = roundel::ceil;
    int64_t (*const count)(double, int32_t, Mode, Reading) = to_fixed;
    void (*const share)(Input, Output, int32_t, Reading) = keep_sum;
    roundel_decimal (*const decimal)(double, int32_t, Mode, Reading) = to_decimal;
    std::string (*const show)(double, Style, int32_t, Mode, Reading) = format;
    EXPECT(down(0.295, 2) == 0.29 && up(0.291, 2) == 0.3);
    EXPECT(nearest(2.675, 2) == 2.68 && count(2.675, 2, {}, {}) == 268);
    EXPECT(decimal(2.675, 2, {}, {}).lo == 268 && show(2.675, Style::fixed, 2, {}, {}) == "2.68");

    double (*const value)(double, double, Mode, Reading) = to_multiple;
    void (*const column)(Input, Output, int32_t, Mode, Reading) = to_digits;
    Doubles x{0.45, 0.45};
    column(x, x, 1, {}, {});
    share(x, x, 0, {});
    EXPECT(x == Doubles{1, 0} && value(1.025, 0.05, {}, {}) == 1.05);
}

static void rule_errors() {
    EXPECT(thrown([] { Rule::points({}); }).status() == ROUNDEL_ERROR_NO_POINTS);
    EXPECT(thrown([] { Rule::multiple(1, NAN); }).status() == ROUNDEL_ERROR_BAD_ORIGIN);
    EXPECT(thrown([] { Rule::digits(0).apply_timestamp(0, 1); }).status() ==
           ROUNDEL_ERROR_NOT_DATE_RULE);
    const Rule day = Rule::date("D", {}, {}, System::unix_epoch);
    const Error far = thrown([&] { day.apply_timestamp(INT64_MAX, 1); });
    EXPECT(far.status() == ROUNDEL_ERROR_OUT_OF_RANGE && !far.index());

    Doubles out{1, 25};
    const Error beyond = thrown([&] { Rule::points({6, 24}, Mode::ceil).apply(out, out); });
    EXPECT(beyond.status() == ROUNDEL_ERROR_BEYOND_POINTS && beyond.index() == 1u && out[0] == 6);
    const Floats two{1, 2};
    EXPECT(!thrown([&] { to_multiple(two, out, 0); }).index() && out[0] == 6);
    Integers counts(2);
    EXPECT(thrown([&] { to_fixed_array(out, counts, 0); }).index() == 1u && counts[0] == 6);

    thrown<std::invalid_argument>([&] { to_digits_each(two, out, std::array{2}); });
    thrown<std::invalid_argument>([&] { to_multiple_each(two, out, Doubles{2}); });
    thrown<std::invalid_argument>([&] { widen(Floats{1}, out); });
    thrown<std::invalid_argument>([&] { day.apply_timestamps(counts, {}, 1); });
}

static void errors() {
    const Error date = thrown([] { make_date(2024, 2, 30); });
    EXPECT(date.status() == ROUNDEL_ERROR_BAD_DATE && date.what() == std::string("no such date") &&
           !date.index());
    Doubles days{1.25, 1e9, 2.75};
    EXPECT(!thrown([&] { to_multiple(days, days, 0); }).index());
    EXPECT(thrown([&] { to_date(days, days, "D"); }).index() == 1u && days[2] == 3);
    EXPECT(thrown([] { Calendar(0, 1); }).status() == ROUNDEL_ERROR_BAD_WEEK_START);
    EXPECT(thrown([] { round_date(1, std::string("D\0x", 3)); }).status() ==
           ROUNDEL_ERROR_UNKNOWN_UNIT);
    EXPECT(thrown([] { format(1, Style::suffix, 0); }).status() == ROUNDEL_ERROR_BAD_FIGURES);
}

static void zones() {
    // In New York, 01:15 before the clock went back in 2024, and the second 01:00.
    const int64_t quarter_past = 1730610900, change = 1730613600;
    const Rule hours = Rule::date("h", {}, Direction::ceil, System::unix_epoch);
    const Zone named = Zone::named("America/New_York");
    const Zone listed = Zone::from_changes(Integers{change}, std::array{-14400, -18000});
    EXPECT(hours.apply_zoned(quarter_past, 86400, named) == change);
    Integers ticks{quarter_past, change + 1, INT64_MAX};
    EXPECT(thrown([&] { hours.apply_zoned(ticks, ticks, 86400, listed); }).index() == 2u);
    EXPECT((ticks == Integers{change, change + 3600, INT64_MIN}));
    EXPECT(thrown([] { Zone::named(std::string("UTC\0x", 5)); }).status() ==
           ROUNDEL_ERROR_UNKNOWN_ZONE);
    thrown<std::invalid_argument>([] { Zone::from_changes({}, {}); });
}

static void places_and_words() {
    EXPECT(format(1.5, Style::fixed, places(1.5, 3)) == "1.50");
    // In binary the float 0.01 is a little less.
    EXPECT(places(0.01f, 1, Mode::floor) == 2 && places(0.01f, 1, Mode::floor, Reading::exact) == 3);
    std::array<int32_t, 2> digits;
    places_array(Doubles{9.996, 1234.5}, digits, 3);
    EXPECT((digits == std::array{1, -1}));

    EXPECT(parse_mode("Half even") == Mode::half_even && parse_reading("NOISY") == Reading::noisy);
    EXPECT(parse_style("fixed") == Style::fixed && parse_system("unix") == System::unix_epoch);
    EXPECT(parse_direction("last-day") == Direction::last_day);
    EXPECT(thrown([] { parse_mode(std::string("ceil\0", 5)); }).status() == ROUNDEL_ERROR_BAD_MODE);
}

static void amounts() {
    const Rule cents = Rule::digits(2);
    EXPECT((cents.allocate(1.67, {1, 8.99}) == Doubles{0.17, 1.5}));
    EXPECT(cents.apply_scaled(92'078'250, 6, 2) == 9208);
    std::vector<int64_t> counts{1005, 1994, -4};
    cents.apply_scaled(counts, counts, 3, 2);
    EXPECT((counts == std::vector<int64_t>{101, 199, 0}));
    cents.allocate_scaled(1000, 2, counts, counts);
    EXPECT((counts == std::vector<int64_t>{337, 663, 0}));
    // 2^64 ends in 616.
    std::vector<roundel_int128> longs{{0, 1}};
    cents.apply_scaled(longs, longs, 3, 3);
    EXPECT(longs[0].low == 4 && longs[0].high == 1);
    cents.allocate_scaled(roundel_int128{7, 2}, 2, longs, longs);
    EXPECT(longs[0].low == 7 && longs[0].high == 2);
    EXPECT((cents.allocate(1.005f, {0, 1}) == Doubles{0, 1.01}));
    Doubles lines{75, 25};
    EXPECT((cents.allocate(99.99, Floats{0.3f, 0.1f}) == cents.allocate(99.99, lines)));
    cents.allocate(99.99, lines, lines);
    EXPECT((lines == Doubles{74.99, 25}));
    EXPECT(thrown([&] { cents.allocate(1, {1, INFINITY}); }).index() == 1u);

    EXPECT(cents.apply_text("19.995") == "20.00" && to_fixed_text("2.675", 2) == 268);
    EXPECT(format_text("12350", Style::suffix, 4) == "12.35K" && places_text("9.996", 3) == 1);
    EXPECT(parse_number("0.05") == 0.05);
    EXPECT(thrown([&] { cents.apply_text(std::string("1\0x", 3)); }).status() ==
           ROUNDEL_ERROR_BAD_NUMBER_TEXT);
}

static void times() {
    const Zone zone = Zone::named("America/New_York");
    const std::vector<roundel_time> days = {parse_time("2026/12/25"), parse_time("2026-12-28T00:00+01:00")};
    const Calendar calendar = Calendar::from_times(1, 1, Calendar::saturday_and_sunday, days);
    const Rule due = Rule::time("WD", {}, Direction::ceil, System::unix_epoch, calendar);
    const roundel_time noon = parse_time("2026-12-25 12:00Z");
    EXPECT(format_time(due.apply_time(noon, zone)) == "2026-12-29 00:00:00-05:00");
    EXPECT(format_time(due.apply_time(noon), "2000/1/1 0:00") == "2026/12/29 00:00");

    EXPECT(due.apply_time_text("2026/12/25 12:00Z", zone) == "2026/12/29 05:00Z");

    roundel_time logged = parse_count("unix_ms");
    logged.number = 1772442481234;
    const Rule shifts = Rule::time(Period::of_duration(0, 8 * 3600), parse_time("2026-01-01 6:00"), Direction::floor);
    EXPECT(shifts.apply_time(logged).number == 1772431200000);

    const Error unplaced = thrown([&] { Rule::time_points(days); });
    EXPECT(unplaced.status() == ROUNDEL_ERROR_ZONE_NEEDED && unplaced.index() == 1u);
    const Rule listed = Rule::time_points(days, Direction::floor, System::unix_epoch, zone);
    EXPECT(format_time(listed.apply_time(noon, zone)) == "2026-12-25 00:00:00-05:00");
    EXPECT(Rule::date("m", {}, Direction::floor).apply(widen(45000.1f)) == 45000.1);
}

static void rules_from_text() {
    EXPECT(Rule::parse("2 digits").apply(34.90 * 0.15) == 5.24);
    EXPECT(Rule::parse("2 digits").allocate(1.67, {1, 8.99}) == std::vector({0.17, 1.5}));
    EXPECT(round_by(37.78f, "2 digits, floor") == 37.78);
    EXPECT(round_by(37.78f, "2 digits, floor, exact") == 37.77);
    EXPECT(round_text_by("19.97", "step 0.10") == "20.00");
    EXPECT(round_text_by("08:52", "0:15") == "08:45");
    EXPECT(Rule::parse_with("month", Direction::floor, System::y1900).apply(45) == 32);
    EXPECT(Rule::parse("day, zone UTC").property(Property::has_zone) == 1);

    const Error comma = thrown([] { Rule::parse("step 0,05"); });
    EXPECT(comma.status() == ROUNDEL_ERROR_COMMA_IN_TEXT && !comma.index());
    EXPECT(std::string(comma.what()).find("\"step 0,05\": a comma") == 0);
    const std::string cut("2 digits\0, floor", 16);
    EXPECT(thrown([&] { Rule::parse(cut); }).status() == ROUNDEL_ERROR_BAD_RULE);
}

int main() {
    rules_from_text();
    times();
    amounts();
    numbers();
    ranges();
    dates();
    rules();
    rows_and_counts();
    for (Reading reading : {Reading::written, Reading::exact, Reading::sheet, Reading::noisy})
        floats(reading);
    widening();
    arguments_that_are_not_floats();
    functions_as_values();
    errors();
    rule_errors();
    zones();
    places_and_words();
    puts("ok");
}
