// The SQL functions: their names, and what each makes of its choices.
#include <cmath>

#include "plans.hpp"

namespace sql {
namespace {

using roundel::Direction;
using roundel::Mode;
using roundel::Reading;
using roundel::Rule;
using Each = Numbers::Each;

template <class Choice>
Choice word(const Values &choices, size_t index, const char *role,
            Choice (*parse)(const std::string &), Choice otherwise = {}) {
    return index < choices.size() ? parsed(text(choices[index], role), parse) : otherwise;
}

Mode mode_at(const Values &choices, size_t index) {
    return word(choices, index, "the mode", roundel::parse_mode);
}

Reading reading_at(const Values &choices, size_t index) {
    return word(choices, index, "the reading", roundel::parse_reading);
}

/// A count, and then a mode and a reading from `index` on.
Digits digits_of(const Values &choices, const char *role, size_t index = 1) {
    return {choices.empty() ? 0 : whole(choices[0], role), mode_at(choices, index),
            reading_at(choices, index + 1)};
}

Amounts amounts_of(const Value &given, const char *role, const char *item_role, Reading reading) {
    Amounts amounts;
    for_each_item(given, role, [&](const Value &item) {
        amounts.push_back(is_blank(item) ? std::nullopt
                                         : std::optional(number(item, item_role, reading)));
    });
    return amounts;
}

/// The library's blank is NaN.
std::vector<double> with_nans(const Amounts &amounts) {
    std::vector<double> x;
    for (const auto &amount : amounts) x.push_back(amount.value_or(NAN));
    return x;
}

/// A date counts too, as in roundel_floor('month', t), so that Dates can say that the two are
/// the wrong way round.
bool starts_with_unit(const Values &choices) {
    return !choices.empty() &&
           (is_word(choices[0]) || std::holds_alternative<Interval>(choices[0]) ||
            std::holds_alternative<Time>(choices[0]));
}

Plan by_unit(const Values &choices, Direction direction, Zones &zones) {
    if (choices.size() > 2) refuse("only a zone may follow a unit; roundel_date takes more");
    DateOptions options;
    if (choices.size() == 2) options.zone = choices[1];
    return Dates(choices[0], direction, options, zones);
}

Plan round(const Values &choices, Zones &zones) {
    if (starts_with_unit(choices)) return by_unit(choices, Direction::nearest, zones);
    const auto [digits, mode, reading] = digits_of(choices, "the digits");
    return Numbers{Rule::digits(digits, mode, reading), mode, reading, Each::digits};
}

template <Mode mode, Direction direction>
Plan directed(const Values &choices, Zones &zones) {
    if (starts_with_unit(choices)) return by_unit(choices, direction, zones);
    const int32_t digits = choices.empty() ? 0 : whole(choices[0], "the digits");
    const Reading reading = reading_at(choices, 1);
    return Numbers{Rule::digits(digits, mode, reading), mode, reading, Each::digits};
}

Plan significant(const Values &choices, Zones &) {
    const auto [figures, mode, reading] = digits_of(choices, "the figures");
    return Numbers{Rule::significant(figures, mode, reading), mode, reading};
}

Plan multiple(const Values &choices, Zones &) {
    const Reading reading = reading_at(choices, 2);
    const double step = number(choices[0], "the step", reading);
    const double origin = choices.size() > 3 ? number(choices[3], "the origin", reading) : 0;
    const Mode mode = mode_at(choices, 1);
    return Numbers{Rule::multiple(step, origin, mode, reading), mode, reading,
                   origin == 0 ? Each::step : Each::none};
}

Plan points(const Values &choices, Zones &) {
    const Reading reading = reading_at(choices, 2);
    check_length(choices[0], ROUNDEL_ERROR_TOO_MANY_POINTS);
    const auto listed = with_nans(amounts_of(choices[0], "the points", "a point", reading));
    const Mode mode = mode_at(choices, 1);
    return Numbers{Rule::points(listed, mode, reading), mode, reading};
}

/// `direction` is for dates, if the text names none.
Rule rule_of(const Value &given, Direction direction = Direction::nearest) {
    return Rule::parse_with(std::string(text(given, "the rule")), direction);
}

Plan apply(const Values &choices, Zones &zones) {
    const Rule rule = rule_of(choices[0]);
    if (rule.property(roundel::Property::for_dates)) return Dates(rule, {}, zones);
    return ParsedNumbers(rule);
}

Plan places(const Values &choices, Zones &) { return Places{digits_of(choices, "the figures")}; }

Plan fixed(const Values &choices, Zones &) { return Fixed{digits_of(choices, "the digits")}; }

Plan format(const Values &choices, Zones &) {
    const Digits digits = digits_of(choices, "the digits", 2);
    check_size_of_text(static_cast<size_t>(std::abs(int64_t{digits.digits})));
    return Format{digits,
                  word(choices, 1, "the style", roundel::parse_style, roundel::Style::fixed)};
}

/// The `results` go in the places of the amounts that are not blank.
TotalByRow total_of(Amounts given, const std::vector<double> &results, Reading reading) {
    Amounts rounded = given;
    for (size_t i = 0; i < results.size(); i++)
        if (rounded[i]) rounded[i] = results[i];
    return {{std::move(rounded)}, std::move(given), reading};
}

TotalByRow keep_sum(const Values &choices) {
    const Reading reading = reading_at(choices, 2);
    Amounts given = amounts_of(choices[0], "the amounts", "an amount", reading);
    std::vector<double> x = with_nans(given);
    roundel::keep_sum(roundel::Input(x), x, whole(choices[1], "the digits"), reading);
    return total_of(std::move(given), x, reading);
}

TotalByRow split(const Amount &total, Amounts weights, const Rule &rule, Reading reading) {
    // The library rounds a double itself, and under `exact` a second rounding could move it.
    const auto *given = std::get_if<double>(&total);
    const double x = given ? *given : rounded(rule, total);
    // `auto` would take a 16th digit for noise.
    if (!given && rule.apply(x) != x) throw roundel::Error(ROUNDEL_ERROR_TOO_MANY_DIGITS);
    const auto parts = rule.allocate(x, with_nans(weights));
    return total_of(std::move(weights), parts, reading);
}

/// The word 'step' and a step may take the place of the digits, and so may a rule's text.
TotalByRow allocate(const Values &choices) {
    const bool by_step = is_word(choices[2]) && std::get<Text>(choices[2]) == "step";
    double digits;
    const bool by_rule =
        is_text(choices[2]) && !by_step &&
        roundel_parse_number(std::string(std::get<Text>(choices[2])).c_str(), &digits) != ROUNDEL_OK;
    if (by_step ? choices.size() < 4 : choices.size() > (by_rule ? 3 : 5))
        refuse(
            "after the weights come the digits, or 'step' and a step; then a mode and a reading. "
            "A rule's text takes the place of them all");
    const auto parsed = by_rule ? std::optional(ParsedNumbers(rule_of(choices[2]))) : std::nullopt;
    const Mode mode = mode_at(choices, 3 + by_step);
    const Reading reading = parsed ? parsed->reading : reading_at(choices, 4 + by_step);
    const Rule rule =
        parsed    ? parsed->rule
        : by_step ? Rule::multiple(number(choices[3], "the step", reading), 0, mode, reading)
                  : Rule::digits(whole(choices[2], "the digits"), mode, reading);
    Amounts weights = amounts_of(choices[1], "the weights", "a weight", reading);
    if (is_blank(choices[0])) return {{Amounts(weights.size())}, weights, reading};
    const Amount total = parsed ? parsed->amount_of(choices[0], "the total")
                                : amount(choices[0], "the total", reading);
    return split(total, std::move(weights), rule, reading);
}

template <TotalByRow (*make)(const Values &)>
Plan as_list(const Values &choices, Zones &) {
    return Total{make(choices).rounded};
}

template <TotalByRow (*make)(const Values &)>
Plan by_row(const Values &choices, Zones &) {
    return make(choices);
}

/// Options come in pairs, so their count says whether a direction is there.
Plan date(const Values &choices, Zones &zones) {
    const bool has_direction = choices.size() % 2 == 0;
    const auto options =
        DateOptions::named(choices.data() + 1 + has_direction, choices.data() + choices.size());
    const Direction direction = has_direction
                                    ? word(choices, 1, "the direction", roundel::parse_direction)
                                    : Direction::nearest;
    return Dates(choices[0], direction, options, zones);
}

/// Text that is no unit and no list. A date is none, so that Dates can say that it comes first.
bool is_rule(const Value &grid) {
    if (!is_text(grid) || is_list(grid)) return false;
    const std::string given(std::get<Text>(grid));
    int32_t unit, count;
    Time date;
    return roundel_parse_unit(given.c_str(), &unit, &count) != ROUNDEL_OK &&
           (roundel_parse_time(given.c_str(), &date) != ROUNDEL_OK ||
            date.kind == ROUNDEL_TIME_KIND_DURATION);
}

/// As for a date, the count of choices says whether a zone is there.
Plan period(const Values &choices, Zones &zones) {
    const bool has_zone = choices.size() % 2 == 0;
    auto options =
        DateOptions::named(choices.data() + 1 + has_zone, choices.data() + choices.size());
    if (has_zone && !is_null(options.zone)) refuse("an option is given twice", "zone");
    if (has_zone) options.zone = choices[1];
    if (is_rule(choices[0])) {
        if (choices.size() > (is_null(options.zone) ? 1u : 3u - has_zone))
            refuse("only a zone may follow a rule: put the other options in its text");
        return Periods{Dates(rule_of(choices[0], Direction::floor), options.zone, zones)};
    }
    return Periods{Dates(choices[0], Direction::floor, options, zones)};
}

using Returns = Function::Returns;
constexpr char DIRECTED[] = "(x [, digits [, reading]]) or (t, unit [, zone])";

}  // namespace

const Function FUNCTIONS[] = {
    {"roundel_apply", "(x, rule)", 2, 2, 1, Returns::subject, apply},
    {"roundel_round", "(x [, digits [, mode [, reading]]]) or (t, unit [, zone])", 1, 4, 1,
     Returns::subject, round},
    {"roundel_floor", DIRECTED, 1, 3, 1, Returns::subject, directed<Mode::floor, Direction::floor>},
    {"roundel_ceil", DIRECTED, 1, 3, 1, Returns::subject, directed<Mode::ceil, Direction::ceil>},
    {"roundel_significant", "(x, figures [, mode [, reading]])", 2, 4, 1, Returns::number,
     significant},
    {"roundel_multiple", "(x, step [, mode [, reading [, origin]]])", 2, 5, 1, Returns::number,
     multiple},
    {"roundel_points", "(x, points [, mode [, reading]])", 2, 4, 1, Returns::number, points},
    {"roundel_places", "(x, figures [, mode [, reading]])", 2, 4, 1, Returns::integer, places},
    {"roundel_fixed", "(x, digits [, mode [, reading]])", 2, 4, 1, Returns::integer, fixed},
    {"roundel_format", "(x, digits [, style [, mode [, reading]]])", 2, 5, 1, Returns::text,
     format},
    {"roundel_keep_sum", "(amounts, digits [, reading])", 2, 3, 0, Returns::list,
     as_list<keep_sum>},
    {"roundel_keep_sum_row", "(amount, row, amounts, digits [, reading])", 4, 5, 2, Returns::number,
     by_row<keep_sum>},
    {"roundel_allocate",
     "(total, weights, rule) or (total, weights, digits or 'step', step [, mode [, reading]])", 3,
     6, 0, Returns::list, as_list<allocate>},
    {"roundel_allocate_row",
     "(weight, row, total, weights, rule) or "
     "(weight, row, total, weights, digits or 'step', step [, mode [, reading]])",
     5, 8, 2, Returns::number, by_row<allocate>},
    {"roundel_date", "(t, unit or dates [, direction] [, option, value]...)", 2, 17, 1,
     Returns::subject, date},
    {"roundel_period", "(t, rule [, zone]) or (t, unit or dates [, zone] [, option, value]...)", 2,
     16, 1, Returns::timestamp, period},
};

}  // namespace sql
