#include "plans.hpp"

#include <cmath>

namespace sql {
namespace {

/// More plans than there are zones. With the zones' own 12 MB, the bytes come to 32 MB.
constexpr size_t MAX_PLANS = 1024, MAX_BYTES = 20 << 20;

/// The bytes that a plan keeps alive, apart from itself.
struct Size {
    static size_t of(const Amounts &amounts) { return amounts.capacity() * sizeof amounts[0]; }

    size_t operator()(const Numbers &plan) const { return plan.rule.size(); }
    size_t operator()(const ParsedNumbers &plan) const { return plan.rule.size(); }
    size_t operator()(const Digits &) const { return 0; }
    size_t operator()(const Total &plan) const { return of(plan.rounded); }
    size_t operator()(const TotalByRow &plan) const { return of(plan.rounded) + of(plan.given); }
    size_t operator()(const Dates &plan) const { return plan.size(); }
};

/// Calls the function for a double, or its twin for text.
template <class OfDouble, class OfText, class... Choices>
auto either(const Amount &x, OfDouble of_double, OfText of_text, Choices... choices) {
    if (const auto *number = std::get_if<double>(&x)) return of_double(*number, choices...);
    return parsed(std::get<std::string>(x),
                  [&](const std::string &text) { return of_text(text, choices...); });
}

struct Answer {
    const Value *subjects;

    Amount x(roundel::Reading reading) const { return amount(subjects[0], "the value", reading); }

    Result operator()(const Numbers &plan) const { return rounded(plan.rule, x(plan.reading)); }
    Result operator()(const ParsedNumbers &plan) const {
        const auto *given = std::get_if<Text>(subjects);
        if (!given) return rounded(plan.rule, plan.amount_of(subjects[0], "the value"));
        return parsed(*given, [&](const std::string &number) {
            size_t size = 0;
            roundel_apply_text(number.c_str(), plan.rule.get(), nullptr, 0, &size);
            check_size_of_text(size);
            return plan.rule.apply_text(number);
        });
    }
    Result operator()(const Places &plan) const {
        return int64_t{either(x(plan.reading), roundel::places, roundel::places_text, plan.digits,
                              plan.mode, plan.reading)};
    }
    Result operator()(const Fixed &plan) const {
        const auto to_fixed = [](auto... arguments) { return roundel::to_fixed(arguments...); };
        return either(x(plan.reading), to_fixed, roundel::to_fixed_text, plan.digits, plan.mode,
                      plan.reading);
    }
    Result operator()(const Format &plan) const {
        const auto format = [](auto... arguments) { return roundel::format(arguments...); };
        return either(x(plan.reading), format, roundel::format_text, plan.style, plan.digits,
                      plan.mode, plan.reading);
    }
    Result operator()(const Total &plan) const { return &plan.rounded; }

    /// The amount shows whether the list and the row numbers were made in the same order.
    Result operator()(const TotalByRow &plan) const {
        const int32_t row = whole(subjects[1], "the row");
        if (row < 1 || static_cast<size_t>(row) > plan.given.size())
            refuse("the row must be from 1 to the length of the list");
        const auto index = static_cast<size_t>(row - 1);
        const std::optional<double> listed = plan.given[index];
        const double own = number(subjects[0], "the value", plan.reading);
        if (!listed || !(*listed == own || (std::isnan(*listed) && std::isnan(own))))
            refuse(
                "the list has another amount at this row: give both the same PARTITION BY and "
                "ORDER BY");
        return plan.rounded[index] ? Result(*plan.rounded[index]) : Null{};
    }

    Result operator()(const Dates &plan) const { return plan.round(subjects[0]); }
    Result operator()(const Periods &plan) const { return plan.period(subjects[0]); }
};

}  // namespace

ParsedNumbers::ParsedNumbers(roundel::Rule parsed)
    : rule(std::move(parsed)),
      reading(rule.property(roundel::Property::binary) ? roundel::Reading::exact
                                                       : roundel::Reading::written) {}

Amount ParsedNumbers::amount_of(const Value &value, const char *role) const {
    const auto *exact = std::get_if<Exact>(&value);
    if (exact && reading != roundel::Reading::exact) return text_of(*exact);
    return amount(value, role, reading);
}

void check_size_of_text(size_t digits) {
    if (digits > 1'000'000) refuse("text has at most a million digits");
}

double rounded(const roundel::Rule &rule, const Amount &x) {
    if (const auto *number = std::get_if<double>(&x)) return rule.apply(*number);
    const auto &text = std::get<std::string>(x);
    char result[1001];
    const roundel_status status =
        text.find('\0') == Text::npos
            ? roundel_apply_text(text.c_str(), rule.get(), result, sizeof result, nullptr)
            : ROUNDEL_ERROR_BAD_NUMBER_TEXT;
    // A step such as 1/3 takes no text, and a result of over 1,000 characters has no room. In those
    // cases the text is rounded as the double that it is written as.
    if (status == ROUNDEL_ERROR_NOT_TEXT_RULE || status == ROUNDEL_ERROR_BUFFER_TOO_SMALL)
        return rule.apply(parsed(text, roundel::parse_number));
    // A unit in the value's place is date_trunc's order: roundel_floor('month', t).
    int32_t unit, count;
    if (status != ROUNDEL_OK && roundel_parse_unit(text.c_str(), &unit, &count) == ROUNDEL_OK)
        refuse(DATE_COMES_FIRST);
    if (status != ROUNDEL_OK) refuse(roundel_status_message(status), text);
    double number;
    if (roundel_parse_number(result, &number) != ROUNDEL_OK)
        refuse("the result has more digits than a double keeps (roundel_format gives it as text)",
               result);
    return number;
}

Result answer(const Plan &plan, const Value *subjects) {
    // An empty field of an imported file is blank text.
    if (!std::holds_alternative<Total>(plan) && is_blank(subjects[0])) return Null{};
    return std::visit(Answer{subjects}, plan);
}

void Function::check_count(size_t arguments) const {
    if (arguments < fewest || arguments > most) refuse(std::string("the arguments are ") + usage);
}

std::string failure(const char *function, const std::exception &error) {
    const bool no_memory = dynamic_cast<const std::bad_alloc *>(&error);
    return std::string(function) + ": " + (no_memory ? "out of memory" : error.what());
}

SharedPlan Plans::get(const Function &function, const Values &choices) {
    std::string key;
    key.reserve(128);
    append_bytes(key, &function);
    for (const Value &choice : choices) append_key(key, choice);
    if (const auto kept = plans_.find(key); kept != plans_.end()) return kept->second;

    auto plan = std::make_shared<const Plan>(function.plan(choices, zones_));
    const size_t bytes = key.capacity() + sizeof *plan + std::visit(Size{}, *plan);
    if (bytes > MAX_BYTES) {
        drops_++;
        return plan;
    }
    if (plans_.size() == MAX_PLANS || bytes_ + bytes > MAX_BYTES) {
        plans_.clear();
        bytes_ = 0;
        drops_++;
    }
    plans_.emplace(std::move(key), plan);
    bytes_ += bytes;
    return plan;
}

}  // namespace sql
