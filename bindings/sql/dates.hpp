// A rule for dates, made from a call's arguments, and the forms of date that it takes.
#ifndef ROUNDEL_SQL_DATES_HPP
#define ROUNDEL_SQL_DATES_HPP

#include "zones.hpp"

namespace sql {

constexpr char DATE_COMES_FIRST[] =
    "the date comes first, and then the unit, as in roundel_floor(t, 'month')";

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

    /// The result has the type of the date, and the layout of its text.
    Result round(const Value &date) const;
    /// The result on its clock, with no offset.
    Time period(const Value &date) const;
    /// INT64_MIN stays.
    void round_ticks(roundel::View<const int64_t>, roundel::View<int64_t> out,
                     int64_t per_day) const;

    /// The bytes that it keeps alive in the library.
    size_t size() const { return rule_->size() + (zone_ ? zone_->size() : 0); }

private:
    Time time_of(const Value &, const char *role) const;
    Time subject_of(const Value &) const;
    bool round_plain_text(Text, ShortText &result) const;
    Result round_any(const Value &date) const;
    std::string round_text(const Time &, Text given) const;
    template <class Make>
    auto from_list(const Value &dates, const char *role, Make) const;

    /// What a bare number is. It is missing unless the call names a system.
    Time numbers_{};
    bool has_origin_ = false;
    std::optional<roundel::Zone> zone_;
    std::optional<roundel::Rule> rule_;
};

}  // namespace sql

#endif
