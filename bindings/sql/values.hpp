// What either engine hands over, and the one reading of it.
#ifndef ROUNDEL_SQL_VALUES_HPP
#define ROUNDEL_SQL_VALUES_HPP

#include <functional>
#include <roundel.hpp>
#include <string_view>
#include <variant>

namespace sql {

__extension__ typedef __int128 Int128;

/// Every power of ten from 1 up that a double holds exactly.
constexpr double POWERS_OF_TEN[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

using Null = std::monostate;
using Text = std::string_view;

/// An integer or a DECIMAL: `units` over 10^`scale`.
struct Exact {
    Int128 units;
    int scale;
};

constexpr int64_t SECONDS_PER_DAY = 86'400;

/// One of DuckDB's dates, timestamps or times of day.
using Time = roundel_time;

/// DuckDB's INTERVAL.
struct Interval {
    int32_t months, days;
    int64_t microseconds;
};

struct Items;
/// One of DuckDB's lists.
struct List {
    const Items *items;
    size_t first, size;
};

/// SQLite's BLOB, which may be a list in JSONB.
struct Blob {
    Text bytes;
};

/// A type that no function takes.
struct Other {
    const char *name;
};

/// It borrows its text or items from the engine.
using Value = std::variant<Null, double, float, Exact, Text, Time, Interval, List, Blob, Other>;
using Values = std::vector<Value>;

/// A blank is a NULL item.
using Amounts = std::vector<std::optional<double>>;
/// Text that needs no allocation, with a NUL after it.
struct ShortText {
    char bytes[48];
    size_t size;
};
using Result =
    std::variant<Null, double, int64_t, std::string, ShortText, Time, Interval, const Amounts *>;

struct Items {
    virtual Value at(size_t index) const = 0;
    /// As sql::append_key, for `size` items from `first` on.
    virtual void append_key(std::string &key, size_t first, size_t size) const = 0;
    virtual ~Items() = default;
};

inline bool is_null(const Value &value) { return std::holds_alternative<Null>(value); }
inline bool is_text(const Value &value) { return std::holds_alternative<Text>(value); }
bool is_number(const Value &);
bool is_list(const Value &);

/// Text that is no number, as a word or a unit is. A column from a file has its numbers as text.
bool is_word(const Value &);
/// NULL, or text that is only white space.
bool is_blank(const Value &);

std::string text_of(const Exact &);
/// The double that stands for a float, a double, or an exact number of at most 15 digits.
std::optional<double> short_number(const Value &, roundel::Reading);
/// A number as the library takes it: a double that is written the same, or else decimal text.
using Amount = std::variant<double, std::string>;

// Each reader throws unless it can take the value just as it was meant. `role` names the argument.

Amount amount(const Value &, const char *role, roundel::Reading);
/// Text and long numbers must be a double's written value.
double number(const Value &, const char *role, roundel::Reading = {});
int32_t whole(const Value &, const char *role);
Text text(const Value &, const char *role);

/// A time of so many `ticks`, of which a day has 1, or a power of ten for each second.
Time time_at(roundel_time_kind, Int128 ticks, int64_t per_day);
inline int64_t microseconds_of(const Time &time) {
    return time.seconds * 1'000'000 + time.nanoseconds / 1000;
}

using Visitor = std::function<void(const Value &)>;
/// Visits the items of a list, or of an array in JSON or JSONB, with no copy of them all.
void for_each_item(const Value &list, const char *role, const Visitor &);
/// Throws `too_long` for a list that the library would refuse, before any item is read.
void check_length(const Value &list, roundel_status too_long);

[[noreturn]] void refuse(const std::string &cause);
/// Adds the text that was at fault.
[[noreturn]] void refuse(const std::string &cause, Text given);
[[noreturn]] void refuse_type(const Value &, const char *role, const char *wanted);

/// What one of the library's parsers makes of some text.
template <class Parse>
auto parsed(Text given, Parse parse) {
    try {
        return parse(std::string(given));
    } catch (const roundel::Error &error) {
        refuse(error.what(), given);
    }
}

/// Appends bytes that no different value would.
void append_key(std::string &key, const Value &);

template <class... Fields>
void append_bytes(std::string &key, const Fields &...fields) {
    (key.append(reinterpret_cast<const char *>(&fields), sizeof fields), ...);
}

}  // namespace sql

#endif
