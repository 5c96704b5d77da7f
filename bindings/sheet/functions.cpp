#include "functions.hpp"

#include <cmath>

#include "batch.hpp"
#include "kept.hpp"

namespace sheet {
namespace {

using roundel::Direction;
using roundel::Mode;
using roundel::Reading;
using roundel::Rule;

/// Runs a column call. A bad element has become NaN, and the others are rounded.
template <class Column>
void each_alone(Column column) {
    try {
        column();
    } catch (const roundel::Error &error) {
        if (!error.index()) throw;
    }
}

void round_by(const Rule &rule, roundel::Output x) {
    each_alone([&] { rule.apply({x.data(), x.size()}, x); });
}

/// For grids that have no by-row call: one rule for each run of cells with the same `second`.
template <class MakeRule>
void round_by_runs(Batch &batch, MakeRule rule_for) {
    auto &x = batch.x;
    for (size_t start = 0, end; start < x.size(); start = end) {
        end = start + 1;
        if (std::isnan(x[start])) continue;
        while (end < x.size() && batch.second[end] == batch.second[start]) end++;
        round_by(rule_for(batch.second[start]), {&x[start], end - start});
    }
}

void round_digits(const Argument &places, Batch &batch, Mode way, Reading read) {
    auto &x = batch.x;
    if (!places.is_range())
        return each_alone([&] { roundel::to_digits(x, x, digits(places), way, read); });
    std::vector<int32_t> each;
    each.reserve(x.size());
    for (double count : batch.second) each.push_back(digits(count));
    each_alone([&] { roundel::to_digits_each(x, x, each, way, read); });
}

Epoch epoch_of(const Call &call, const Argument &named_system) {
    const auto chosen = system(named_system);
    return chosen ? Epoch{*chosen} : call.epoch();
}

Rule date_rule(const Argument &unit, std::optional<double> from, Direction way, Epoch epoch,
               const roundel::Calendar &calendar) {
    return epoch.day_zero ? Rule::date_since(period(unit), from, way, *epoch.day_zero, calendar)
                          : Rule::date(period(unit), from, way, epoch.system, calendar);
}

template <Mode mode, Direction way>
void digits_or_date(const Call &call, Batch &batch) {
    const auto &a = call.arguments;
    if (is_text(a[1])) {
        const Epoch epoch = epoch_of(call, a[3]);
        const auto calendar =
            calendar_of(1, 1, roundel::Calendar::saturday_and_sunday, holidays(a[2], epoch));
        return round_by(date_rule(a[1], {}, way, epoch, calendar), batch.x);
    }
    const Words words = words_after_digits(a[2], a[3]);
    const int given = !a[2].is_omitted() + !a[3].is_omitted();
    if (a[1].is_omitted() && given > words.mode.has_value() + words.reading.has_value())
        throw std::invalid_argument("the unit is missing");
    if (mode != Mode::half_away && words.mode.value_or(mode) != mode)
        throw std::invalid_argument("only ROUND takes a mode");
    round_digits(a[1], batch, words.mode.value_or(mode), words.reading.value_or(Reading::sheet));
}

void to_digits(const Call &call, Batch &batch) {
    const auto &a = call.arguments;
    round_digits(a[1], batch, mode(a[2]), reading(a[3]));
}

void to_significant(const Call &call, Batch &batch) {
    const auto &a = call.arguments;
    const auto rule_for = [way = mode(a[2]), read = reading(a[3])](double figures) {
        return Rule::significant(digits(figures), way, read);
    };
    if (!a[1].is_range()) return round_by(rule_for(number(a[1])), batch.x);
    batch.require([](double figures) { return digits(figures) >= 1; });
    round_by_runs(batch, rule_for);
}

void places(const Call &call, Batch &batch) {
    const auto &a = call.arguments;
    const Mode way = mode(a[2]);
    const Reading read = reading(a[3]);
    const int32_t figures = a[1].is_range() ? 1 : digits(number(a[1]));
    // Bad figures are a bad argument, even with nothing to round.
    roundel::places(1, figures, way, read);
    batch.require([](double each) { return digits(each) >= 1; });
    for (size_t i = 0; i < batch.x.size(); i++) {
        const int32_t own = batch.second.empty() ? figures : digits(batch.second[i]);
        int32_t count;
        const bool found = roundel_places(batch.x[i], own, static_cast<int32_t>(way),
                                          static_cast<int32_t>(read), &count) == ROUNDEL_OK;
        batch.x[i] = found ? count : static_cast<double>(NAN);
    }
}

void to_multiple(const Call &call, Batch &batch) {
    const auto &a = call.arguments;
    const Mode way = mode(a[2]);
    const Reading read = reading(a[3]);
    const double from = number_or_zero(a[4]);
    const auto rule_for = [&](double step) { return Rule::multiple(step, from, way, read); };
    if (!a[1].is_range()) return round_by(rule_for(number(a[1])), batch.x);
    batch.require([](double step) { return step != 0; });
    if (from != 0) return round_by_runs(batch, rule_for);
    each_alone([&] { roundel::to_multiple_each(batch.x, batch.x, batch.second, way, read); });
}

void to_points(const Call &call, Batch &batch) {
    const auto &a = call.arguments;
    round_by(Rule::points(points(a[1]), mode(a[2]), reading(a[3])), batch.x);
}

void to_date(const Call &call, Batch &batch) {
    const auto &a = call.arguments;
    const Direction way = direction(a[2]);
    const Epoch epoch = epoch_of(call, a[7]);
    const auto from = date_origin(a[8], epoch);
    const auto calendar =
        calendar_of(week_start(a[5]), year_start(a[6]), weekend(a[4]), holidays(a[3], epoch));
    if (!a[1].is_range()) return round_by(date_rule(a[1], from, way, epoch, calendar), batch.x);
    if (from) throw std::invalid_argument("period starts take no origin");
    // Listed dates are only compared with x, so which day is day 0 does not matter.
    round_by(Rule::date_points(serials(a[1], epoch), way, epoch.system), batch.x);
}

void keep_sum(const Call &call, Batch &batch) {
    roundel::keep_sum(batch.x, batch.x, digits(call.arguments[1]), reading(call.arguments[2]));
}

void allocate(const Call &call, Batch &batch) {
    const auto &a = call.arguments;
    const double step = number_or_zero(a[3]);
    if (step != 0 && digits(a[2]) != 0) throw std::invalid_argument("give digits or a step");
    const Rule rule = step != 0 ? Rule::multiple(step, 0, mode(a[4]), reading(a[5]))
                                : Rule::digits(digits(a[2]), mode(a[4]), reading(a[5]));
    rule.allocate(number(a[0]), batch.x, batch.x);
}

void apply(const Call &call, Batch &batch) {
    const Argument &rules = call.arguments[1];
    const Epoch epoch = call.epoch();
    const auto days_off = holidays(call.arguments[2], epoch);
    if (!rules.is_range())
        return round_by(rule_of(rule_text(rules.cells.at(0)), epoch, days_off), batch.x);
    std::optional<Rule> rule;
    const Cell *parsed = nullptr;
    for (size_t i = 0; i < batch.x.size(); i++) {
        if (std::isnan(batch.x[i])) continue;
        const Cell &cell = rules.cells[static_cast<size_t>(batch.second[i])];
        try {
            if (!parsed || cell.letters != parsed->letters)
                rule = rule_of(rule_text(cell), epoch, days_off);
            parsed = &cell;
            round_by(*rule, {&batch.x[i], 1});
        } catch (const std::exception &) {
            batch.refuse(i);
        }
    }
}

void check(const Call &call, Batch &batch) {
    const Epoch epoch = call.epoch();
    const auto days_off = holidays(call.arguments[1], epoch);
    const auto &rules = call.arguments[0].cells;
    for (size_t i = 0; i < rules.size(); i++) {
        if (rules[i].kind == Cell::error) continue;
        try {
            // A rule with a zone parses, but then takes no serial.
            round_by(rule_of(rule_text(rules[i]), epoch, days_off), {});
            batch.tell(i, {});
        } catch (const std::exception &fault) {
            batch.tell(i, letters_of(fault.what()));
        }
    }
}

// Excel takes at most 255 characters for each text.

/// What Calc does not do for an add-in, and the formulas that work there.
constexpr char IN_CALC[] =
    " Add +0 to a named column or another file's cell (Price+0), and enter a formula that "
    "calculates on ranges (A1:A3*D1:D3) with Ctrl+Shift+Enter, even in SUMPRODUCT.";

const Parameter NUMBER{"Number", "The number to round, or a range of them.", IN_CALC};
const Parameter DECIMALS{
    "Digits",
    "Decimal places, or a range of them; negative for tens, hundreds and so on. 0 if omitted. This "
    "is no step: 0.05 counts as 0, so for that use ROUNDEL.MULTIPLE."};
const Parameter FIGURES{
    "Figures", "How many significant figures to keep, at least 1, or a range of such counts."};
const Parameter MODE{
    "Mode",
    "\"half away\" (default), \"half even\", \"half odd\", \"half toward zero\", \"half ceil\", "
    "\"half floor\", \"floor\", \"ceil\", \"toward zero\" or \"away\"."};
const Parameter READING{
    "Reading",
    "\"sheet\" (default) looks at 15 digits, \"noisy\" also forgives the noise of a difference, "
    "\"written\" looks at the shortest decimal, and \"exact\" at the binary value."};
const Parameter HOLIDAYS{"Holidays",
                         "Dates that the unit \"WD\" skips, in any order. Blanks are ignored."};
const Parameter MORE_HOLIDAYS{
    "Holidays", "Days off, besides the rule's own, for a rule that counts working days."};
const Parameter SYSTEM{
    "System",
    "The date system: 1900, 1904, 1899, \"ole\" or \"unix\". If omitted, the workbook's own."};
const Parameter VALUE{"Value", "The number or date to round, or a range of them.", IN_CALC};
const Parameter DIGITS_OR_UNIT{
    "Digits or unit",
    "Decimal places, a range of them, or a date unit as text: \"Y\", \"Q\", \"M\", \"W\", \"WD\", "
    "\"D\", \"h\", \"15 minutes\". 0 if omitted. This is no step: 0.05 counts as 0, so for that "
    "use ROUNDEL.MULTIPLE."};
const std::vector<Parameter> DIRECTED{
    VALUE,
    DIGITS_OR_UNIT,
    {"Reading or holidays",
     "After digits, a reading: \"noisy\" for a difference such as A1-B1, \"sheet\" (default), "
     "\"written\" or \"exact\". After a unit, the dates that \"WD\" skips."},
    SYSTEM,
};

}  // namespace

const Function FUNCTIONS[FUNCTION_COUNT] = {
    {"ROUNDEL.ROUND",
     "Rounds a number to decimal places, or a date to the nearest unit.",
     {VALUE,
      DIGITS_OR_UNIT,
      {"Mode or holidays",
       "After digits, a mode such as \"half even\", or a reading such as \"noisy\" for a "
       "difference (A1-B1). After a unit, the dates that \"WD\" skips."},
      {"Reading or system",
       "After a mode, a reading such as \"noisy\". After a unit, the date system, such as 1904; "
       "if omitted, the workbook's own."}},
     digits_or_date<Mode::half_away, Direction::nearest>,
     true},
    {"ROUNDEL.FLOOR",
     "Rounds a number down to decimal places, or a date back to the start of a unit.", DIRECTED,
     digits_or_date<Mode::floor, Direction::floor>, true},
    {"ROUNDEL.CEIL", "Rounds a number up to decimal places, or a date on to the start of a unit.",
     DIRECTED, digits_or_date<Mode::ceil, Direction::ceil>, true},
    {"ROUNDEL.DIGITS",
     "Rounds a number to decimal places, in any mode.",
     {NUMBER, DECIMALS, MODE, READING},
     to_digits,
     true},
    {"ROUNDEL.SIGNIFICANT",
     "Rounds a number to significant figures.",
     {NUMBER, FIGURES, MODE, READING},
     to_significant,
     true},
    {"ROUNDEL.MULTIPLE",
     "Rounds a number to a multiple of a step.",
     {NUMBER,
      {"Step", "The step, such as 0.05, 12 or 1/3, or a range of them. Its sign is ignored."},
      MODE,
      READING,
      {"Origin", "Where the steps count from: 0.99 with a step of 1 gives 4.99. 0 if omitted."}},
     to_multiple,
     true},
    {"ROUNDEL.DATE",
     "Rounds a date to a unit of a business or fiscal calendar, in any direction.",
     {{"Date", "The date or time to round, or a range of them.", IN_CALC},
      {"Unit or starts",
       "\"Y\", \"Q\", \"M\", \"W\", \"WD\" (working day), \"D\", \"h\", \"m\", \"s\" or \"ms\". "
       "A count may lead: \"15m\". Or a range of the dates on which periods start."},
      {"Direction",
       "\"nearest\" (default), \"floor\", \"ceil\", \"nearest elapsed\", \"next\" or "
       "\"last day\"."},
      HOLIDAYS,
      {"Weekend",
       "Names such as \"Fri Sat\", or a code or pattern as in WORKDAY.INTL. Saturday and Sunday if "
       "omitted."},
      {"Week start", "A day's name, or 1 (Monday) to 7 (Sunday). Monday if omitted."},
      {"Year start", "The fiscal year's first month, as a name or 1 to 12. January if omitted."},
      SYSTEM,
      {"Origin",
       "A date or time on which a period starts, such as a payday for \"2W\". It replaces the week "
       "start and the year start."}},
     to_date},
    {"ROUNDEL.KEEPSUM",
     "Rounds a range so that the results add up to its rounded total.",
     {{"Range", "The numbers to round together."},
      {"Digits", "Decimal places; negative for tens, hundreds and so on. 0 if omitted."},
      READING},
     keep_sum},
    {"ROUNDEL.POINTS",
     "Rounds a number to one of a list, such as pack sizes or price points.",
     {NUMBER,
      {"Points", "The numbers to choose from, in any order. Blanks are ignored."},
      MODE,
      READING},
     to_points},
    {"ROUNDEL.PLACES",
     "Gives the decimal places at which a number has so many significant figures.",
     {NUMBER, FIGURES, MODE, READING},
     places,
     true},
    {"ROUNDEL.ALLOCATE",
     "Splits a total in proportion to weights, into rounded parts that add up to it.",
     {{"Total", "The amount to split, such as an invoice's tax or discount."},
      {"Weights", "A range of numbers, such as the lines' prices. Blanks and text are skipped."},
      {"Digits", "Decimal places of the parts; negative for tens and so on. 0 if omitted."},
      {"Step", "In place of digits, what each part is a multiple of, such as 0.05."},
      MODE,
      READING},
     allocate,
     false,
     1},
    {"ROUNDEL.APPLY",
     "Rounds a number or a date as a rule's text says.",
     {VALUE,
      {"Rule",
       "Text such as \"2 digits\", \"step 0.05, ceil\" or \"15 minutes, floor\", or a range of "
       "such texts. If it gives an error, ROUNDEL.CHECK says why."},
      MORE_HOLIDAYS},
     apply,
     true,
     0,
     1},
    {"ROUNDEL.CHECK",
     "Says what is wrong with a rule's text, and what to write. A good rule gives empty text.",
     {{"Rule", "The text that ROUNDEL.APPLY is given, or a range of such texts."}, MORE_HOLIDAYS},
     check,
     false,
     0,
     0},
};

Result Function::operator()(const Call &call) const {
    const Argument &first = call.arguments[values], &second = call.arguments[1];
    const auto &cells = first.cells;
    // In a range, text is a label and stays. Alone, it is a mistake.
    const bool is_label =
        cells.size() == 1 && cells[0].kind != Cell::number && cells[0].kind != Cell::blank;
    if (cells.empty() || (is_label && rules != values)) throw std::invalid_argument("not a number");
    Batch batch = matches_second && second.is_range() ? Batch(first, second, rules.has_value())
                                                      : Batch(first, values);
    round(call, batch);
    return std::move(batch).finish();
}

}  // namespace sheet
