#include "dates.hpp"

#include <algorithm>
#include <cmath>

namespace sql {
namespace {

constexpr int64_t MICROSECONDS_PER_DAY = SECONDS_PER_DAY * 1'000'000;

/// Without its months.
Time duration_of(const Interval &length) {
    const Int128 microseconds = Int128{length.days} * MICROSECONDS_PER_DAY + length.microseconds;
    return time_at(ROUNDEL_TIME_KIND_DURATION, microseconds, MICROSECONDS_PER_DAY);
}

[[noreturn]] void refuse_item(size_t index, const char *list, const std::exception &error) {
    refuse("item " + std::to_string(index + 1) + " of " + list + ": " + error.what());
}

uint32_t weekend_of(const Value &days) {
    if (is_null(days)) return roundel::Calendar::saturday_and_sunday;
    uint32_t bits = 0;
    for_each_item(days, "the weekend", [&](const Value &item) {
        const int32_t day = whole(item, "a day of the weekend");
        if (day < 1 || day > 7) refuse("a day of the weekend must be 1 (Monday) to 7 (Sunday)");
        bits |= 1u << (day - 1);
    });
    return bits;
}

/// What a clock that is so many seconds `ahead` of UTC shows at an instant.
Time shown_at(const Time &instant, int32_t ahead) {
    return {ROUNDEL_TIME_KIND_LOCAL, 0, instant.seconds + ahead, instant.nanoseconds, 0, 0};
}

bool is_date_alone(Text text) { return text.find(':') == Text::npos; }

int32_t or_first(const Value &value, const char *role) {
    return is_null(value) ? 1 : whole(value, role);
}

roundel::Period period_of(const Value &unit) {
    if (const auto *length = std::get_if<Interval>(&unit)) {
        const Time time = duration_of(*length);
        return roundel::Period::of_duration(length->months, time.seconds, time.nanoseconds);
    }
    Time date;
    if (std::holds_alternative<Time>(unit) ||
        (roundel_parse_time(std::string(text(unit, "the unit")).c_str(), &date) == ROUNDEL_OK &&
         date.kind != ROUNDEL_TIME_KIND_DURATION))
        refuse(DATE_COMES_FIRST);
    return parsed(std::get<Text>(unit),
                  [](const std::string &word) { return roundel::Period(word); });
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

std::vector<Time> Dates::times_of(const Value &list, const char *role, Parse parse) const {
    std::vector<Time> times;
    if (!is_null(list))
        for_each_item(list, role, [&](const Value &date) {
            try {
                times.push_back(is_blank(date) ? Time{} : time_of(date, "each", parse));
            } catch (const std::invalid_argument &error) {
                refuse_item(times.size(), role, error);
            }
        });
    return times;
}

Dates::Dates(const Value &grid, roundel::Direction direction, const DateOptions &options,
             Zones &zones) {
    // The unit is read first, since a call that gives something else there has no zone after it.
    const auto period = is_list(grid) ? std::nullopt : std::optional(period_of(grid));
    if (is_number(options.system))
        numbers_ =
            parsed(std::to_string(whole(options.system, "the system")), roundel::parse_count);
    else if (!is_null(options.system))
        numbers_ = parsed(text(options.system, "the system"), roundel::parse_count);
    const bool serials = numbers_.kind == ROUNDEL_TIME_KIND_SERIAL;
    const auto system = serials ? roundel::System{numbers_.system} : roundel::System::unix_epoch;
    if (!is_null(options.zone)) {
        if (serials) throw roundel::Error(ROUNDEL_ERROR_NOT_AN_INSTANT);
        zone_ = zones.named(text(options.zone, "the zone"));
        has_zone_ = true;
    }

    const char *role = period ? "the holidays" : "the listed dates";
    std::vector<Time> listed;
    MakeRule make;
    if (period) {
        std::optional<Time> origin;
        if (!is_null(options.origin))
            origin = time_of(options.origin, "the origin", roundel::parse_point);
        check_length(options.holidays, ROUNDEL_ERROR_TOO_MANY_HOLIDAYS);
        listed = times_of(options.holidays, role, roundel::parse_time);
        make = [=, week = or_first(options.week_start, "the week start"),
                year = or_first(options.year_start_month, "the year-start month"),
                weekend = weekend_of(options.weekend)](const auto &zone) {
            const auto calendar = roundel::Calendar::from_times(week, year, weekend, listed, zone);
            return roundel::Rule::time(*period, origin, direction, system, calendar, zone);
        };
    } else {
        for (const Value &option : {options.origin, options.week_start, options.year_start_month,
                                    options.weekend, options.holidays})
            if (!is_null(option)) refuse("a list of dates takes no origin and no calendar");
        check_length(grid, ROUNDEL_ERROR_TOO_MANY_POINTS);
        listed = times_of(grid, role, roundel::parse_point);
        make = [=](const auto &zone) {
            return roundel::Rule::time_points(listed, direction, system, zone);
        };
    }

    try {
        rule_ = make(zone_);
        size_ = rule_->size() + (zone_ ? zone_->size() : 0);
    } catch (const roundel::Error &error) {
        if (error.status() != ROUNDEL_ERROR_ZONE_NEEDED && !error.index()) throw;
        if (error.status() != ROUNDEL_ERROR_ZONE_NEEDED) refuse_item(*error.index(), role, error);
        // A holiday takes the most room in a rule: up to 300 bytes.
        size_ = (listed.size() + 1) * (sizeof(Time) + 300 * MAX_CLOCKS);
        make_rule_ = std::move(make);
    }
}

Dates::Dates(roundel::Rule parsed, const Value &zone, Zones &zones)
    : has_zone_(parsed.property(roundel::Property::has_zone)), is_parsed_(true), rule_(parsed) {
    if (!parsed.property(roundel::Property::for_dates))
        throw roundel::Error(ROUNDEL_ERROR_NOT_DATE_RULE);
    numbers_.kind = parsed.property(roundel::Property::number_kind);
    numbers_.system = parsed.property(roundel::Property::system);
    if (!is_null(zone)) {
        if (has_zone_) refuse("an option is given twice", "zone");
        zone_ = zones.named(text(zone, "the zone"));
        has_zone_ = true;
    }
    size_ = parsed.size() + (zone_ ? zone_->size() : 0);
}

const roundel::Rule &Dates::rule_for(const Time &time) const {
    if (rule_) return *rule_;
    const bool has_clock = time.kind == ROUNDEL_TIME_KIND_OFFSET ||
                           time.kind == ROUNDEL_TIME_KIND_INSTANT ||
                           time.kind > ROUNDEL_TIME_KIND_SERIAL;
    if (!has_clock) throw roundel::Error(ROUNDEL_ERROR_ZONE_NEEDED);
    if (const auto kept = rules_by_offset_.find(time.offset); kept != rules_by_offset_.end())
        return kept->second;
    if (rules_by_offset_.size() == MAX_CLOCKS) rules_by_offset_.clear();
    const auto clock = roundel::Zone::from_changes({}, {&time.offset, 1});
    return rules_by_offset_.emplace(time.offset, make_rule_(clock)).first->second;
}

Time Dates::time_of(const Value &value, const char *role, Parse parse) const {
    if (const auto *time = std::get_if<Time>(&value)) return *time;
    if (is_text(value)) return parsed(std::get<Text>(value), parse);
    if (const auto *length = std::get_if<Interval>(&value)) {
        if (length->months != 0) refuse("an INTERVAL with months or years has no fixed length");
        return duration_of(*length);
    }
    if (!is_number(value)) refuse_type(value, role, "a date, a time or their text");
    // A rule's text that takes no number has the library's words for why not.
    if (numbers_.kind == ROUNDEL_TIME_KIND_MISSING && is_parsed_) rule_->apply(0.0);
    if (numbers_.kind == ROUNDEL_TIME_KIND_MISSING)
        refuse(
            "a bare number is no date: say what it counts, as in "
            "roundel_date(t, 'D', 'floor', 'system', 'unixepoch') or 'unix_ms'");
    Time time = numbers_;
    time.number = number(value, role);
    return time;
}

/// With a zone, a time that names no offset is in UTC, as it is to SQLite.
Time Dates::subject_of(const Value &date) const {
    if (takes_only_numbers() && !is_number(date)) refuse_type(date, "a date with a system", "a number");
    Time time = time_of(date, "the value");
    if (has_zone_ && time.kind == ROUNDEL_TIME_KIND_LOCAL) time.kind = ROUNDEL_TIME_KIND_INSTANT;
    return time;
}

/// Most text needs none of SQL's own rules, and so takes one call. If that fails, round_any tries
/// again, and reports any error.
bool Dates::round_plain_text(Text given, ShortText &result) const {
    char text[sizeof result.bytes] = {};
    if (!rule_ || has_zone_ || takes_only_numbers() || given.size() >= sizeof text ||
        given.find('\0') != Text::npos)
        return false;
    given.copy(text, given.size());
    const roundel_status status = roundel_apply_time_text(text, rule_->get(), nullptr, result.bytes,
                                                          sizeof text, &result.size);
    result.size--;
    return status == ROUNDEL_OK;
}

Result Dates::round(const Value &date) const {
    Result result(std::in_place_type<ShortText>);
    if (!is_text(date) || !round_plain_text(std::get<Text>(date), std::get<ShortText>(result)))
        result = round_any(date);
    return result;
}

Result Dates::round_any(const Value &date) const {
    const Time time = subject_of(date);
    if (is_text(date)) return round_text(time, std::get<Text>(date));
    if (time.kind == ROUNDEL_TIME_KIND_SERIAL) return rule_for(time).apply(time.number);
    const Time result = rule_for(time).apply_time(time, zone_);
    if (const auto *given = std::get_if<Interval>(&date)) {
        // A difference of timestamps has days, and a sum of hours has none.
        const int64_t total = microseconds_of(result);
        const int64_t days = given->days == 0 ? 0 : total / MICROSECONDS_PER_DAY;
        return Interval{0, static_cast<int32_t>(days), total - days * MICROSECONDS_PER_DAY};
    }
    if (!is_number(date)) return result;
    const bool stays_whole = std::holds_alternative<Exact>(date) &&
                             time.kind != ROUNDEL_TIME_KIND_JULIAN_DAY &&
                             result.number == std::trunc(result.number);
    return stays_whole ? Result(static_cast<int64_t>(result.number)) : Result(result.number);
}

std::string Dates::round_text(const Time &time, Text given) const {
    return parsed(given, [&](const std::string &like) {
        if (!has_zone_) return rule_for(time).apply_time_text(like);
        const Time result = rule_->apply_time(time, zone_);
        if (is_date_alone(given) && result.seconds % SECONDS_PER_DAY != 0)
            refuse("with a zone, a date alone is midnight in UTC, and the result " +
                       roundel::format_time(shown_at(result, 0)) +
                       " needs a time of day: give the date one, or leave the zone out",
                   given);
        return roundel::format_time(result, like);
    });
}

Time Dates::period(const Value &date) const {
    Time time = subject_of(date);
    if (time.kind == ROUNDEL_TIME_KIND_DURATION || time.kind == ROUNDEL_TIME_KIND_TIME_OF_DAY)
        refuse("a period needs a date: roundel_floor takes a duration or a time of day");
    if (!has_zone_ && time.kind == ROUNDEL_TIME_KIND_INSTANT)
        refuse(
            "a TIMESTAMPTZ shows no clock: give a zone, as in roundel_period(t, 'month', 'UTC')");
    // As midnight in UTC, it would fall in the period before on a clock in the west.
    if (has_zone_ && is_text(date) && is_date_alone(std::get<Text>(date)))
        throw roundel::Error(ROUNDEL_ERROR_NOT_AN_INSTANT);
    if (!has_zone_ && time.kind == ROUNDEL_TIME_KIND_DATE) time.kind = ROUNDEL_TIME_KIND_LOCAL;
    time = rule_for(time).apply_time(time, zone_);
    if (std::isnan(time.number)) throw roundel::Error(ROUNDEL_ERROR_NOT_FINITE);
    return shown_at(time, time.offset);
}

void Dates::round_ticks(roundel::View<const int64_t> ticks, roundel::View<int64_t> out,
                        int64_t per_day, roundel_time_kind kind) const {
    if (takes_only_numbers()) refuse("a date with a system must be a number, not a date");
    if (!zone_) return rule_for({kind, 0, 0, 0, 0, 0}).apply_timestamps(ticks, out, per_day);
    if (per_day == 1) throw roundel::Error(ROUNDEL_ERROR_NOT_AN_INSTANT);
    rule_->apply_zoned(ticks, out, per_day, *zone_);
}

}  // namespace sql
