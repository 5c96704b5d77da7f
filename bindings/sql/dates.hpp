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
    /// By a rule from its text. `zone` may be NULL.
    Dates(roundel::Rule parsed, const Value &zone, Zones &);

    /// The result has the type of the date, and the layout of its text.
    Result round(const Value &date) const;
    /// The result on its clock, with no offset.
    Time period(const Value &date) const;
    /// INT64_MIN stays.
    void round_ticks(roundel::View<const int64_t>, roundel::View<int64_t> out, int64_t per_day,
                     roundel_time_kind) const;

    /// The most bytes that it keeps alive.
    size_t size() const { return size_; }

private:
    using MakeRule = std::function<roundel::Rule(const std::optional<roundel::Zone> &)>;
    using Parse = Time (*)(const std::string &);

    /// A column of text has one offset in winter and one in summer.
    static constexpr size_t MAX_CLOCKS = 2;

    Time time_of(const Value &, const char *role, Parse = roundel::parse_time) const;
    std::vector<Time> times_of(const Value &list, const char *role, Parse) const;
    bool takes_only_numbers() const {
        return numbers_.kind != ROUNDEL_TIME_KIND_MISSING && !is_parsed_;
    }
    Time subject_of(const Value &) const;
    const roundel::Rule &rule_for(const Time &) const;
    bool round_plain_text(Text, ShortText &result) const;
    Result round_any(const Value &date) const;
    std::string round_text(const Time &, Text given) const;

    /// What a bare number is. It is missing unless the call names a system.
    Time numbers_{};
    /// The call's zone. A rule's text may have one in its place, which `has_zone_` also counts.
    std::optional<roundel::Zone> zone_;
    bool has_zone_ = false;
    /// A rule's text takes dates and times even if it names a system.
    bool is_parsed_ = false;
    /// If the call has no zone, an instant as its origin or in a list goes on each value's own
    /// clock. Then there is no one rule, but a way to make one, and the last few by their offsets.
    std::optional<roundel::Rule> rule_;
    MakeRule make_rule_;
    mutable std::map<int32_t, roundel::Rule> rules_by_offset_;
    size_t size_ = 0;
};

}  // namespace sql

#endif
