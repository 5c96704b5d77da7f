#include "dates.hpp"

#include <algorithm>
#include <cmath>

#include "iso.hpp"

namespace sql {
namespace {

using roundel::Unit;

constexpr int64_t MILLISECONDS_A_DAY = DAY / MILLISECOND;
constexpr double JULIAN_1970 = 2440587.5;

uint32_t weekend_of(const Value &days) {
    uint32_t bits = 0;
    for_each_item(days, "the weekend", [&](const Value &item) {
        const int32_t day = whole(item, "a day of the weekend");
        if (day < 1 || day > 7) refuse("a day of the weekend must be 1 (Monday) to 7 (Sunday)");
        bits |= 1u << (day - 1);
    });
    return bits;
}

}  // namespace

DateOptions DateOptions::named(const Value *first, const Value *end) {
    DateOptions options;
    const std::pair<Text, Value *> known[] = {
        {"zone", &options.zone},
        {"origin", &options.origin},
        {"week_start", &options.week_start},
        {"year_start_month", &options.year_start_month},
        {"weekend", &options.weekend},
        {"holidays", &options.holidays},
        {"system", &options.system},
    };
    for (; first != end; first += 2) {
        const Text name = text(first[0], "an option's name");
        const auto option = std::find_if(std::begin(known), std::end(known),
                                         [&](const auto &each) { return each.first == name; });
        if (option == std::end(known))
            refuse(
                "unknown option (use zone, origin, week_start, year_start_month, weekend, "
                "holidays or system)",
                name);
        if (first + 1 == end) refuse("an option has no value", name);
        if (!is_null(*option->second)) refuse("an option is given twice", name);
        *option->second = first[1];
    }
    return options;
}

Dates::Dates(const Value &grid, roundel::Direction direction, const DateOptions &options,
             Zones &zones) {
    if (!is_null(options.system)) {
        const std::string word = is_number(options.system)
                                     ? std::to_string(whole(options.system, "the system"))
                                     : std::string(text(options.system, "the system"));
        counts_ = word == "unixepoch"   ? Counts::unixepoch
                  : word == "julianday" ? Counts::julianday
                                        : Counts::serial;
        try {
            if (counts_ == Counts::serial) system_ = roundel::parse_system(word);
        } catch (const roundel::Error &error) {
            refuse(std::string(error.what()) + ", and neither unixepoch nor julianday", word);
        }
    }
    if (!is_null(options.zone)) {
        if (counts_ == Counts::serial) refuse("a serial is on no zone's clock, and takes no zone");
        zone_ = zones.named(text(options.zone, "the zone"));
    }

    if (is_list(grid)) {
        for (const Value &option : {options.origin, options.week_start, options.year_start_month,
                                    options.weekend, options.holidays})
            if (!is_null(option)) refuse("a list of dates takes no origin and no calendar");
        check_length(grid, ROUNDEL_ERROR_TOO_MANY_POINTS);
        rule_ = roundel::Rule::date_points(serials_of(grid, "a listed date"), direction, system_);
        return;
    }
    const auto period = parsed(text(grid, "the unit"),
                               [](const std::string &unit) { return roundel::Period(unit); });
    const bool on_the_clock =
        period.unit >= Unit::hour || (period.unit == Unit::day && period.count == 1);
    takes_time_alone_ = on_the_clock && !zone_;
    std::optional<double> origin;
    if (!is_null(options.origin)) {
        origin = serial_of(options.origin, "the origin");
        // To the library, NaN is no origin.
        if (std::isnan(*origin)) throw roundel::Error(ROUNDEL_ERROR_BAD_ORIGIN);
    }
    rule_ = roundel::Rule::date(period, origin, direction, system_, calendar_of(options));
}

std::string Dates::round_text(Text given) const {
    if (counts_ != Counts::nothing) refuse_type(given, "a date with a system", "a number");
    const Iso iso(given);
    if (!iso.has_date() && !takes_time_alone_)
        refuse("a time with no date takes no zone, no list and no unit above a day", given);
    const int64_t offset = zone_ ? iso.offset().value_or(0) : 0;
    return iso.with(round_instant(iso.clock() - offset) + offset);
}

double Dates::round_number(const Value &value) const {
    if (counts_ == Counts::nothing)
        refuse(
            "a bare number is no date: say what it counts, as in "
            "roundel_date(t, 'D', 'floor', 'system', 'unixepoch')");
    const double x = number(value, "the date", roundel::Reading::exact);
    if (counts_ == Counts::serial) return rule_->apply(x);
    if (std::isnan(x)) return x;
    // Each is one division of exact operands, as in SQLite's own unixepoch and julianday.
    const auto milliseconds = static_cast<double>(round_instant(instant_of(x)) / MILLISECOND);
    if (counts_ == Counts::unixepoch) return milliseconds / 1000;
    return (milliseconds + JULIAN_1970 * MILLISECONDS_A_DAY) / MILLISECONDS_A_DAY;
}

void Dates::round_ticks(roundel::View<const int64_t> ticks, roundel::View<int64_t> out,
                        int64_t per_day) const {
    if (counts_ != Counts::nothing) refuse("a date with a system must be a number, not a date");
    if (zone_)
        rule_->apply_zoned(ticks, out, per_day, *zone_);
    else
        rule_->apply_timestamps(ticks, out, per_day);
}

int64_t Dates::round_instant(int64_t microseconds) const {
    return zone_ ? rule_->apply_zoned(microseconds, DAY, *zone_)
                 : rule_->apply_timestamp(microseconds, DAY);
}

/// Seconds are read as written, and a Julian day as any serial is, to the millisecond.
int64_t Dates::instant_of(const Value &value) const {
    const double x = number(value, "the date", roundel::Reading::exact);
    if (counts_ == Counts::unixepoch) {
        if (!(std::abs(x) < 1e12)) throw roundel::Error(ROUNDEL_ERROR_OUT_OF_RANGE);
        const int64_t below = roundel::to_fixed(x, 6, roundel::Mode::floor);
        return below | (roundel::to_fixed(x, 6, roundel::Mode::ceil) - below);
    }
    // In the years 1 to 9999, this difference is exact.
    const auto at = roundel::split_date(x - JULIAN_1970, UNIX_DAYS);
    return static_cast<int64_t>(roundel::make_date(at.year, at.month, at.day, UNIX_DAYS)) * DAY +
           at.hour * HOUR + at.minute * MINUTE + at.second * SECOND + at.millisecond * MILLISECOND;
}

/// An origin, a holiday or a listed date. All are on the wall clock.
double Dates::serial_of(const Value &value, const char *role) const {
    if (is_number(value) && counts_ == Counts::serial)
        return number(value, role, roundel::Reading::exact);
    Moment at{0, DAY, false};
    if (is_text(value)) {
        const Iso iso(std::get<Text>(value));
        if (!iso.has_date() || iso.offset())
            refuse(std::string(role) + " is on the wall clock, with a date and no offset",
                   std::get<Text>(value));
        at.ticks = iso.clock();
    } else if (const auto *moment = std::get_if<Moment>(&value); moment && !moment->zoned) {
        at = *moment;
    } else if (is_number(value) && counts_ != Counts::nothing && !zone_) {
        at.ticks = instant_of(value);
    } else {
        refuse_type(value, role, "a date on the wall clock");
    }
    const Int128 scaled = Int128{at.ticks} * MILLISECONDS_A_DAY;
    const double serial = static_cast<double>(scaled / at.per_day) / MILLISECONDS_A_DAY;
    const double converted = roundel::convert_date(serial, UNIX_DAYS, system_);
    if (scaled % at.per_day != 0) refuse(std::string(role) + " must be a whole millisecond");
    return converted;
}

std::vector<double> Dates::serials_of(const Value &dates, const char *role) const {
    std::vector<double> serials;
    for_each_item(dates, "the holidays", [&](const Value &date) {
        if (!is_null(date)) serials.push_back(serial_of(date, role));
    });
    return serials;
}

roundel::Calendar Dates::calendar_of(const DateOptions &options) const {
    const auto or_first = [](const Value &value, const char *role) {
        return is_null(value) ? 1 : whole(value, role);
    };
    check_length(options.holidays, ROUNDEL_ERROR_TOO_MANY_HOLIDAYS);
    const auto holidays = is_null(options.holidays) ? std::vector<double>()
                                                    : serials_of(options.holidays, "a holiday");
    return {or_first(options.week_start, "the week start"),
            or_first(options.year_start_month, "the year-start month"),
            is_null(options.weekend) ? roundel::Calendar::saturday_and_sunday
                                     : weekend_of(options.weekend),
            holidays, system_};
}

}  // namespace sql
