// A call has a subject, which changes with each row, and choices, which seldom do. A plan is what
// the choices come to once they are read and checked.
#ifndef ROUNDEL_SQL_PLANS_HPP
#define ROUNDEL_SQL_PLANS_HPP

#include <unordered_map>

#include "dates.hpp"

#ifdef _WIN32
#define ROUNDEL_SQL_ENTRY __declspec(dllexport)
#else
#define ROUNDEL_SQL_ENTRY __attribute__((visibility("default")))
#endif

namespace sql {

struct Numbers {
    roundel::Rule rule;
    roundel::Mode mode;
    roundel::Reading reading;
    /// What the first choice is, if the library can take a column of them.
    enum class Each { none, digits, step } each = Each::none;
};

/// A rule for numbers from its text. Its reading may be `auto`, which forgives the noise of a double
/// but not the digits of an exact number, so those go to it as text.
struct ParsedNumbers {
    explicit ParsedNumbers(roundel::Rule);

    Amount amount_of(const Value &, const char *role) const;

    roundel::Rule rule;
    /// How a float is read.
    roundel::Reading reading;
};

struct Digits {
    int32_t digits;
    roundel::Mode mode;
    roundel::Reading reading;
};
struct Places : Digits {};
struct Fixed : Digits {};
struct Format : Digits {
    roundel::Style style;
};

struct Total {
    Amounts rounded;
};
struct TotalByRow : Total {
    /// The amounts, or the weights.
    Amounts given;
    roundel::Reading reading;
};

struct Periods : Dates {};

using Plan =
    std::variant<Numbers, ParsedNumbers, Places, Fixed, Format, Total, TotalByRow, Dates, Periods>;
using SharedPlan = std::shared_ptr<const Plan>;

/// A column of longer text would fill the memory before any engine's own limit was met.
void check_size_of_text(size_t digits);

/// The double for an amount, once it is rounded. No digit of the result is dropped.
double rounded(const roundel::Rule &, const Amount &);

/// One row's result, which may borrow from the plan. No subject is NULL.
Result answer(const Plan &, const Value *subjects);

struct Function {
    /// `subject` is a date's own type, and otherwise a number. SQLite's `timestamp` is text.
    enum class Returns { number, integer, text, timestamp, list, subject };

    static constexpr size_t MAX_SUBJECTS = 2;

    const char *name, *usage;
    /// How many arguments there may be, and how many of them come before the choices.
    size_t fewest, most, subjects;
    Returns returns;
    Plan (*plan)(const Values &choices, Zones &);

    void check_count(size_t arguments) const;
};

extern const Function FUNCTIONS[16];

/// The message of an SQL error.
std::string failure(const char *function, const std::exception &);

/// Keeps recent plans, for choices that come from a column. One thread uses it at a time.
class Plans {
public:
    explicit Plans(Zones &zones) : zones_(zones) {}

    /// No choice is NULL.
    SharedPlan get(const Function &, const Values &choices);
    /// How many times it has let go of plans. A caller that holds on to those keeps their memory.
    size_t drops() const { return drops_; }

private:
    Zones &zones_;
    std::unordered_map<std::string, SharedPlan> plans_;
    size_t bytes_ = 0, drops_ = 0;
};

}  // namespace sql

#endif
