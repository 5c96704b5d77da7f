// A rule for dates, made from a call's arguments, and the forms of date that it takes.
#ifndef ROUNDEL_SQL_DATES_HPP
#define ROUNDEL_SQL_DATES_HPP

#include "zones.hpp"

namespace sql {

/// NULL is an option that was not given.
struct DateOptions {
    Value zone, origin, week_start, year_start_month, weekend, holidays, system;

    /// From names, each followed by its value.
    static DateOptions named(const Value *first, const Value *end);
};

class Dates {
public:
    /// `grid` is a unit or a list.
    Dates(const Value &grid, roundel::Direction, const DateOptions &, Zones &);

    std::string round_text(Text) const;
    double round_number(const Value &) const;
    /// INT64_MIN stays.
    void round_ticks(roundel::View<const int64_t>, roundel::View<int64_t> out,
                     int64_t per_day) const;

    /// What a bare number counts. The two in the middle are SQLite's.
    enum class Counts { nothing, unixepoch, julianday, serial };
    Counts counts() const { return counts_; }
    /// The bytes that it keeps alive in the library.
    size_t size() const { return rule_->size() + (zone_ ? zone_->size() : 0); }

private:
    int64_t round_instant(int64_t microseconds) const;
    int64_t instant_of(const Value &number) const;
    double serial_of(const Value &, const char *role) const;
    std::vector<double> serials_of(const Value &, const char *role) const;
    roundel::Calendar calendar_of(const DateOptions &) const;

    Counts counts_ = Counts::nothing;
    roundel::System system_ = roundel::System::unix_epoch;
    bool takes_time_alone_ = false;
    std::optional<roundel::Zone> zone_;
    std::optional<roundel::Rule> rule_;
};

}  // namespace sql

#endif
