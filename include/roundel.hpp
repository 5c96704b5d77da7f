// Roundel for C++17: scoped enums, exceptions, owning handles, and contiguous ranges.
// Each function forwards to its namesake in roundel.h, which says what it returns.
// A number given as a float, alone or in a range, goes through widen, except under Reading::exact.
//
// With exceptions turned off, what would be thrown goes to ROUNDEL_ERROR_HANDLER(error) instead,
// and the program aborts if that returns. The default prints error.what(). To use your own, define
// the macro before this header, and alike in every file.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef ROUNDEL_HPP
#define ROUNDEL_HPP

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "roundel.h"

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define ROUNDEL_EXCEPTIONS_
#elif !defined(ROUNDEL_ERROR_HANDLER)
#define ROUNDEL_ERROR_HANDLER(error) std::fprintf(stderr, "roundel: %s\n", (error).what())
#endif

namespace roundel {
#ifndef ROUNDEL_EXCEPTIONS_
// Or the linker could give these functions, which abort, to a file that expects them to throw.
inline namespace no_exceptions {
#endif

enum class Mode : int32_t {
    half_away = ROUNDEL_MODE_HALF_AWAY,
    half_even = ROUNDEL_MODE_HALF_EVEN,
    half_toward_zero = ROUNDEL_MODE_HALF_TOWARD_ZERO,
    half_ceil = ROUNDEL_MODE_HALF_CEIL,
    half_floor = ROUNDEL_MODE_HALF_FLOOR,
    half_odd = ROUNDEL_MODE_HALF_ODD,
    floor = ROUNDEL_MODE_FLOOR,
    ceil = ROUNDEL_MODE_CEIL,
    toward_zero = ROUNDEL_MODE_TOWARD_ZERO,
    away = ROUNDEL_MODE_AWAY,
};

enum class Reading : int32_t {
    written = ROUNDEL_READING_WRITTEN,
    exact = ROUNDEL_READING_EXACT,
    sheet = ROUNDEL_READING_SHEET,
    noisy = ROUNDEL_READING_NOISY,
};

enum class Style : int32_t {
    suffix = ROUNDEL_STYLE_SUFFIX,
    fixed = ROUNDEL_STYLE_FIXED,
    exponent = ROUNDEL_STYLE_EXPONENT,
};

enum class System : int32_t {
    y1900 = ROUNDEL_SYSTEM_1900,
    y1904 = ROUNDEL_SYSTEM_1904,
    y1899 = ROUNDEL_SYSTEM_1899,
    ole = ROUNDEL_SYSTEM_OLE,
    unix_epoch = ROUNDEL_SYSTEM_UNIX,  // `unix` is a macro in GNU C++.
};

enum class Unit : int32_t {
    year = ROUNDEL_UNIT_YEAR,
    quarter = ROUNDEL_UNIT_QUARTER,
    month = ROUNDEL_UNIT_MONTH,
    week = ROUNDEL_UNIT_WEEK,
    weekday = ROUNDEL_UNIT_WEEKDAY,
    day = ROUNDEL_UNIT_DAY,
    hour = ROUNDEL_UNIT_HOUR,
    minute = ROUNDEL_UNIT_MINUTE,
    second = ROUNDEL_UNIT_SECOND,
    millisecond = ROUNDEL_UNIT_MILLISECOND,
};

enum class Direction : int32_t {
    nearest = ROUNDEL_DIRECTION_NEAREST,
    floor = ROUNDEL_DIRECTION_FLOOR,
    ceil = ROUNDEL_DIRECTION_CEIL,
    nearest_elapsed = ROUNDEL_DIRECTION_NEAREST_ELAPSED,
    next = ROUNDEL_DIRECTION_NEXT,
    last_day = ROUNDEL_DIRECTION_LAST_DAY,
};

enum class Property : int32_t {
    for_dates = ROUNDEL_PROPERTY_FOR_DATES,
    binary = ROUNDEL_PROPERTY_BINARY,
    has_zone = ROUNDEL_PROPERTY_HAS_ZONE,
    number_kind = ROUNDEL_PROPERTY_NUMBER_KIND,
    system = ROUNDEL_PROPERTY_SYSTEM,
    reach = ROUNDEL_PROPERTY_REACH,
    decimals = ROUNDEL_PROPERTY_DECIMALS,
};

/// Thrown for any status but ROUNDEL_OK. what() is the status message, or for a rule's text the
/// message that quotes its fault.
class Error : public std::runtime_error {
public:
    explicit Error(roundel_status status, std::optional<size_t> index = {})
        : std::runtime_error(roundel_status_message(status)), status_(status), index_(index) {}
    Error(roundel_status status, std::optional<size_t> index, const char *message)
        : std::runtime_error(message), status_(status), index_(index) {}

    roundel_status status() const noexcept { return status_; }
    /// The first element of a column that failed, if an element was at fault.
    std::optional<size_t> index() const noexcept { return index_; }

private:
    roundel_status status_;
    std::optional<size_t> index_;
};

/// A view of any contiguous range of T: an array, a vector, a span, or {pointer, length}.
template <class T>
class View {
public:
    View() = default;
    template <class U, class = std::enable_if_t<std::is_convertible_v<U *, T *>>>
    View(U *data, size_t size) : data_(data), size_(size) {}
    template <class Range, class = std::enable_if_t<std::is_convertible_v<
                               decltype(std::data(std::declval<Range &>())), T *>>>
    View(Range &&range) : View(std::data(range), std::size(range)) {}

    T *data() const noexcept { return data_; }
    size_t size() const noexcept { return size_; }

private:
    T *data_ = nullptr;
    size_t size_ = 0;
};

using Input = View<const double>;
/// As long as the input, or std::invalid_argument is thrown. It may be the input itself.
using Output = View<double>;

namespace detail {

/// Choices cross the boundary as int32_t.
template <class T>
auto raw(T value) {
    if constexpr (std::is_enum_v<T>)
        return static_cast<int32_t>(value);
    else
        return value;
}

template <class Exception>
[[noreturn]] void fail(const Exception &error) {
#ifdef ROUNDEL_EXCEPTIONS_
    throw error;
#else
    ROUNDEL_ERROR_HANDLER(error);
    std::abort();
#endif
}

inline void check(roundel_status status) {
    if (status != ROUNDEL_OK) fail(Error(status));
}

template <class Result = double, class Function, class... Arguments>
Result call(Function function, Arguments... arguments) {
    Result result;
    check(function(raw(arguments)..., &result));
    return result;
}

inline void check_length(size_t x, size_t other, const char *name) {
    if (x != other)
        fail(std::invalid_argument(std::string("the input and the ") + name + " differ in length"));
}

template <class Function, class In, class Out, class... Arguments>
void column(Function function, View<In> x, View<Out> out, Arguments... arguments) {
    check_length(x.size(), out.size(), "output");
    size_t failed;
    roundel_status status = function(x.data(), x.size(), raw(arguments)..., out.data(), &failed);
    if (failed < x.size()) fail(Error(status, failed));
    check(status);
}

/// As call, for a function that makes a handle from a list of so many items.
template <class Made, class Function, class... Arguments>
Made *from_list(size_t size, Function function, Arguments... arguments) {
    Made *made;
    size_t failed;
    const roundel_status status = function(raw(arguments)..., &made, &failed);
    if (failed < size) fail(Error(status, failed));
    check(status);
    return made;
}

template <class Function, class... Arguments>
std::string text(Function function, Arguments... arguments) {
    std::string text(32, '\0');
    size_t needed;
    roundel_status status;
    do {
        status = function(raw(arguments)..., text.data(), text.size(), &needed);
        text.resize(needed);
    } while (status == ROUNDEL_ERROR_BUFFER_TOO_SMALL);
    check(status);
    text.pop_back();
    return text;
}

/// C would stop at a NUL, and so accept text that is not what was given.
inline const char *c_text(const std::string &text, roundel_status invalid) {
    if (text.find('\0') != std::string::npos) fail(Error(invalid));
    return text.c_str();
}

inline const char *c_number(const std::string &text) {
    return c_text(text, ROUNDEL_ERROR_BAD_NUMBER_TEXT);
}

template <class Choice, class Function>
Choice word(Function parse, const std::string &text, roundel_status invalid) {
    return static_cast<Choice>(call<int32_t>(parse, c_text(text, invalid)));
}

template <bool condition>
using If = std::enable_if_t<condition, int>;
template <class T>
inline constexpr bool is_float = std::is_same_v<std::remove_cv_t<T>, float>;
template <class... T>
inline constexpr bool are_numbers = (std::is_convertible_v<T, double> && ...);

using Floats = View<const float>;

/// A parameter that takes whatever a double would, and remembers a float.
class Number {
public:
    Number(double x = 0) : x_(x) {}
    template <class T, If<is_float<T>> = 0>
    Number(T x) : x_(static_cast<double>(x)), float_(true) {}
    template <class T, If<!std::is_scalar_v<std::decay_t<T>> && are_numbers<T>> = 0>
    Number(T &&x) : x_(static_cast<double>(std::forward<T>(x))) {}

    double read(Reading reading = {}) const {
        return float_ && reading != Reading::exact ? roundel_widen(static_cast<float>(x_)) : x_;
    }

private:
    double x_;
    bool float_ = false;
};

inline std::vector<double> read_all(std::initializer_list<Number> numbers, Reading reading) {
    std::vector<double> list;
    for (Number number : numbers) list.push_back(number.read(reading));
    return list;
}

/// As Number, a parameter that takes a range of double or of float.
class Numbers {
public:
    Numbers() = default;
    Numbers(const double *data, size_t size) : doubles_(data, size) {}
    // A template, or Clang would find {0, 10} ambiguous between two null pointers.
    template <class T, If<is_float<T>> = 0>
    Numbers(T *data, size_t size) : floats_(data, size) {}
    template <class Range, If<std::is_convertible_v<Range, Input>> = 0>
    Numbers(Range &&range) : doubles_(std::forward<Range>(range)) {}
    template <class Range, If<std::is_convertible_v<Range, Floats>> = 0>
    Numbers(Range &&range) : floats_(std::forward<Range>(range)) {}

    size_t size() const noexcept { return doubles_.size() + floats_.size(); }

    /// The view lasts as long as this object. Floats go to a copy, not to the caller's output,
    /// which a bad argument must leave alone.
    Input read(Reading reading) {
        if (floats_.size() == 0) return doubles_;
        if (reading == Reading::exact) {
            copy_.assign(floats_.data(), floats_.data() + floats_.size());
        } else {
            copy_.resize(floats_.size());
            check(roundel_widen_array(floats_.data(), floats_.size(), copy_.data()));
        }
        return copy_;
    }

private:
    Input doubles_;
    Floats floats_;
    std::vector<double> copy_;
};

template <class Duration>
using Instant = std::chrono::time_point<std::chrono::system_clock, Duration>;

inline constexpr int64_t MICROSECONDS_PER_DAY = 86'400'000'000;

/// A duration of any type as the microseconds that round as it does. Every point and midpoint is an
/// even count of them, so an odd count stands in for any finer time beside it. A floating-point
/// duration is read as a serial is, to the nearest millisecond.
template <class Rep, class Ratio>
int64_t microseconds_of(std::chrono::duration<Rep, Ratio> time) {
    const double seconds = std::chrono::duration<double>(time).count();
    if (!(-1e12 < seconds && seconds < 1e12)) fail(Error(ROUNDEL_ERROR_OUT_OF_RANGE));
    if constexpr (std::is_floating_point_v<Rep>) {
        return 1000 * call<int64_t>(roundel_to_fixed, seconds, 3, Mode::half_even, Reading::exact);
    } else {
        // Whole seconds go first, so that no product overflows.
        const auto whole = std::chrono::duration_cast<std::chrono::seconds>(time);
        const auto below = std::chrono::floor<std::chrono::microseconds>(time - whole);
        return (whole + below).count() | (below == time - whole ? 0 : 1);
    }
}

/// A result, which is whole milliseconds, in the caller's type.
template <class Duration>
Duration duration_of(int64_t microseconds) {
    const std::chrono::milliseconds time(microseconds / 1000);
    const std::chrono::duration<double, typename Duration::period> rough = time;
    if (rough < (Duration::min)() || rough > (Duration::max)()) fail(Error(ROUNDEL_ERROR_OVERFLOW));
    const auto result = std::chrono::duration_cast<Duration>(time);
    if (!std::is_floating_point_v<typename Duration::rep> && result != time)
        fail(Error(ROUNDEL_ERROR_COARSE_TICKS));
    return result;
}

}  // namespace detail

/// A count of units, given as a Unit, as {Unit, count}, or as text such as "15 minutes".
struct Period {
    Unit unit;
    int32_t count;

    Period(Unit of, int32_t how_many = 1) : unit(of), count(how_many) {}
    Period(const char *text) {
        int32_t number;
        detail::check(roundel_parse_unit(text, &number, &count));
        unit = static_cast<Unit>(number);
    }
    Period(const std::string &text) : Period(detail::c_text(text, ROUNDEL_ERROR_UNKNOWN_UNIT)) {}

    static Period of_duration(int32_t months, int64_t seconds, int32_t nanoseconds = 0) {
        int32_t number, how_many;
        detail::check(roundel_unit_of_duration(months, seconds, nanoseconds, &number, &how_many));
        return {static_cast<Unit>(number), how_many};
    }
};

/// Owns a time zone. It never changes, so copies and threads share it.
class Zone {
public:
    static Zone named(const std::string &name) {
        return Zone(detail::call<roundel_zone *>(roundel_zone_named,
                                                 detail::c_text(name, ROUNDEL_ERROR_UNKNOWN_ZONE)));
    }
    /// There is one more offset than there are changes, or std::invalid_argument is thrown.
    static Zone from_changes(View<const int64_t> changes, View<const int32_t> offsets) {
        if (offsets.size() != changes.size() + 1)
            detail::fail(std::invalid_argument("a zone has one more offset than changes"));
        return Zone(detail::call<roundel_zone *>(roundel_zone_new, changes.data(), offsets.data(),
                                                 changes.size()));
    }

    size_t size() const noexcept { return roundel_zone_size(get()); }
    const roundel_zone *get() const noexcept { return handle_.get(); }

private:
    explicit Zone(roundel_zone *made) : handle_(made, roundel_zone_free) {}

    std::shared_ptr<roundel_zone> handle_;
};

namespace detail {
inline const roundel_zone *or_null(const std::optional<Zone> &zone) {
    return zone ? zone->get() : nullptr;
}
}  // namespace detail

/// Owns a calendar. It never changes, so copies and threads share it.
class Calendar {
public:
    static constexpr uint32_t saturday_and_sunday = 0x60;

    /// Weeks from Monday, years from January, Saturday and Sunday off, and no holidays.
    Calendar() = default;
    Calendar(int32_t week_start, int32_t year_start_month, uint32_t weekend = saturday_and_sunday,
             Input holidays = {}, System system = System::y1900)
        : handle_(
              detail::call<roundel_calendar *>(roundel_calendar_new, week_start, year_start_month,
                                               weekend, holidays.data(), holidays.size(), system),
              roundel_calendar_free) {}

    static Calendar from_times(int32_t week_start, int32_t year_start_month, uint32_t weekend,
                               View<const roundel_time> holidays,
                               const std::optional<Zone> &zone = {}) {
        Calendar calendar;
        calendar.handle_.reset(
            detail::from_list<roundel_calendar>(
                holidays.size(), roundel_calendar_from_times, week_start, year_start_month, weekend,
                holidays.data(), holidays.size(), detail::or_null(zone)),
            roundel_calendar_free);
        return calendar;
    }

    const roundel_calendar *get() const noexcept { return handle_.get(); }

private:
    std::shared_ptr<roundel_calendar> handle_;
};

/// Owns a way to round, checked once. It never changes, so copies and threads share it, and it
/// needs neither its list nor its calendar to stay alive.
class Rule {
public:
    /// From text such as "step 0.05, ceil".
    static Rule parse(const std::string &text) { return parse_with(text, Direction::nearest); }
    static Rule parse_with(const std::string &text, Direction direction,
                           std::optional<System> system = {}, double day_zero = 0,
                           View<const roundel_time> holidays = {}) {
        roundel_rule *made;
        char message[1000];
        const roundel_status status = roundel_rule_parse_with(
            detail::c_text(text, ROUNDEL_ERROR_BAD_RULE), detail::raw(direction),
            system ? detail::raw(*system) : -1, day_zero, holidays.data(), holidays.size(), &made,
            message, sizeof message);
        if (status != ROUNDEL_OK) detail::fail(Error(status, {}, message));
        Rule rule(made, Reading::written);
        if (rule.property(Property::binary) != 0) rule.reading_ = Reading::exact;
        return rule;
    }

    static Rule digits(int32_t digits, Mode mode = {}, Reading reading = {}) {
        return Rule(reading, roundel_rule_digits, digits, mode, reading);
    }
    static Rule significant(int32_t figures, Mode mode = {}, Reading reading = {}) {
        return Rule(reading, roundel_rule_significant, figures, mode, reading);
    }
    static Rule multiple(detail::Number step, detail::Number origin = 0, Mode mode = {},
                         Reading reading = {}) {
        return Rule(reading, roundel_rule_multiple, step.read(reading), origin.read(reading), mode,
                    reading);
    }
    static Rule points(detail::Numbers points, Mode mode = {}, Reading reading = {}) {
        const Input list = points.read(reading);
        return Rule(reading, roundel_rule_points, list.data(), list.size(), mode, reading);
    }
    static Rule points(std::initializer_list<detail::Number> points, Mode mode = {},
                       Reading reading = {}) {
        return Rule::points(detail::read_all(points, reading), mode, reading);
    }

    // A serial is read to the millisecond, not as a decimal, so a float keeps its binary value.
    static Rule date(Period period, std::optional<double> origin = {}, Direction direction = {},
                     System system = {}, const Calendar &calendar = {}) {
        return Rule(Reading::exact, roundel_rule_date, period.unit, period.count,
                    origin.value_or(std::numeric_limits<double>::quiet_NaN()), direction, system,
                    calendar.get());
    }
    static Rule date_since(Period period, std::optional<double> origin, Direction direction,
                           double day_zero, const Calendar &calendar = {}) {
        return Rule(Reading::exact, roundel_rule_date_since, period.unit, period.count,
                    origin.value_or(std::numeric_limits<double>::quiet_NaN()), direction, day_zero,
                    calendar.get());
    }
    static Rule date_points(Input serials, Direction direction = {}, System system = {}) {
        return Rule(Reading::exact, roundel_rule_date_points, serials.data(), serials.size(),
                    direction, system);
    }
    static Rule date_points(std::initializer_list<double> serials, Direction direction = {},
                            System system = {}) {
        return date_points(Input(serials), direction, system);
    }

    static Rule time(Period period, std::optional<roundel_time> origin = {},
                     Direction direction = {}, System system = System::unix_epoch,
                     const Calendar &calendar = {}, const std::optional<Zone> &zone = {}) {
        return Rule(Reading::exact, roundel_rule_time, period.unit, period.count,
                    origin ? &*origin : nullptr, direction, system, calendar.get(),
                    detail::or_null(zone));
    }
    static Rule time_points(View<const roundel_time> times, Direction direction = {},
                            System system = System::unix_epoch,
                            const std::optional<Zone> &zone = {}) {
        return Rule(
            detail::from_list<roundel_rule>(times.size(), roundel_rule_time_points, times.data(),
                                            times.size(), direction, system, detail::or_null(zone)),
            Reading::exact);
    }

    double apply(detail::Number x) const {
        return detail::call(roundel_apply, x.read(reading_), get());
    }
    void apply(detail::Numbers x, Output out) const {
        detail::column(roundel_apply_array, x.read(reading_), out, get());
    }

    std::string apply_text(const std::string &number) const {
        return detail::text(roundel_apply_text, detail::c_number(number), get());
    }

    void allocate(detail::Number total, detail::Numbers weights, Output out) const {
        const auto split = [whole = total.read(reading_)](auto... rest) {
            return roundel_allocate(whole, rest...);
        };
        detail::column(split, weights.read(reading_), out, get());
    }
    std::vector<double> allocate(detail::Number total, detail::Numbers weights) const {
        std::vector<double> parts(weights.size());
        allocate(total, std::move(weights), parts);
        return parts;
    }
    std::vector<double> allocate(detail::Number total,
                                 std::initializer_list<detail::Number> weights) const {
        return allocate(total, detail::read_all(weights, reading_));
    }

    /// A count of 10^-scale, such as cents at scale 2. The result counts 10^-out_scale.
    int64_t apply_scaled(int64_t count, int32_t scale, int32_t out_scale) const {
        detail::check(roundel_apply_scaled(&count, 1, scale, get(), out_scale, &count, nullptr));
        return count;
    }
    void apply_scaled(View<const int64_t> counts, View<int64_t> out, int32_t scale,
                      int32_t out_scale) const {
        detail::column(roundel_apply_scaled, counts, out, scale, get(), out_scale);
    }
    void apply_scaled(View<const roundel_int128> counts, View<roundel_int128> out, int32_t scale,
                      int32_t out_scale) const {
        detail::column(roundel_apply_scaled128, counts, out, scale, get(), out_scale);
    }

    void allocate_scaled(int64_t total, int32_t scale, View<const int64_t> weights,
                         View<int64_t> out) const {
        const auto split = [=](auto... rest) {
            return roundel_allocate_scaled(total, scale, rest...);
        };
        detail::column(split, weights, out, get());
    }
    void allocate_scaled(roundel_int128 total, int32_t scale, View<const roundel_int128> weights,
                         View<roundel_int128> out) const {
        const auto split = [&](auto... rest) {
            return roundel_allocate_scaled128(&total, scale, rest...);
        };
        detail::column(split, weights, out, get());
    }

    int64_t apply_timestamp(int64_t ticks, int64_t ticks_per_day) const {
        detail::check(roundel_apply_timestamps(&ticks, 1, ticks_per_day, get(), &ticks, nullptr));
        return ticks;
    }
    void apply_timestamps(View<const int64_t> ticks, View<int64_t> out,
                          int64_t ticks_per_day) const {
        detail::column(roundel_apply_timestamps, ticks, out, ticks_per_day, get());
    }

    int64_t apply_zoned(int64_t ticks, int64_t ticks_per_day, const Zone &zone) const {
        detail::check(
            roundel_apply_zoned(&ticks, 1, ticks_per_day, get(), zone.get(), &ticks, nullptr));
        return ticks;
    }
    void apply_zoned(View<const int64_t> ticks, View<int64_t> out, int64_t ticks_per_day,
                     const Zone &zone) const {
        detail::column(roundel_apply_zoned, ticks, out, ticks_per_day, get(), zone.get());
    }

    roundel_time apply_time(const roundel_time &time, const std::optional<Zone> &zone = {}) const {
        return detail::call<roundel_time>(roundel_apply_time, &time, get(), detail::or_null(zone));
    }

    std::string apply_time_text(const std::string &text,
                                const std::optional<Zone> &zone = {}) const {
        return detail::text(roundel_apply_time_text,
                            detail::c_text(text, ROUNDEL_ERROR_BAD_DATE_TEXT), get(),
                            detail::or_null(zone));
    }

    // std::chrono's types, by a date rule of System::unix_epoch. A result that its type cannot hold
    // is an error, as 10:15 is in hours.

    template <class Duration>
    detail::Instant<Duration> apply_time(detail::Instant<Duration> time) const {
        return detail::Instant<Duration>(
            apply_to(time.time_since_epoch(), roundel_apply_timestamps, get()));
    }
    template <class Duration>
    detail::Instant<Duration> apply_time(detail::Instant<Duration> time, const Zone &zone) const {
        return detail::Instant<Duration>(
            apply_to(time.time_since_epoch(), roundel_apply_zoned, get(), zone.get()));
    }
// Visual Studio keeps __cplusplus at 199711L, unless it is given /Zc:__cplusplus.
#if __cplusplus >= 202002L || (defined(_MSVC_LANG) && _MSVC_LANG >= 202002L)
    template <class Duration>
    std::chrono::local_time<Duration> apply_time(std::chrono::local_time<Duration> time) const {
        return std::chrono::local_time<Duration>(
            apply_to(time.time_since_epoch(), roundel_apply_timestamps, get()));
    }
#endif
    template <class Rep, class Ratio>
    std::chrono::duration<Rep, Ratio> apply_duration(std::chrono::duration<Rep, Ratio> time) const {
        return apply_to(time, roundel_apply_durations, get());
    }
    void apply_durations(View<const int64_t> ticks, View<int64_t> out,
                         int64_t ticks_per_day) const {
        detail::column(roundel_apply_durations, ticks, out, ticks_per_day, get());
    }

    int32_t property(Property which) const {
        return detail::call<int32_t>(roundel_rule_property, get(), which);
    }
    size_t size() const noexcept { return roundel_rule_size(get()); }
    const roundel_rule *get() const noexcept { return handle_.get(); }

private:
    template <class Function, class... Arguments>
    Rule(Reading of_floats, Function make, Arguments... arguments)
        : Rule(detail::call<roundel_rule *>(make, arguments...), of_floats) {}
    Rule(roundel_rule *made, Reading of_floats)
        : handle_(made, roundel_rule_free), reading_(of_floats) {}

    template <class Duration, class Function, class... Handles>
    static Duration apply_to(Duration time, Function function, Handles... handles) {
        int64_t ticks = detail::microseconds_of(time);
        detail::check(
            function(&ticks, 1, detail::MICROSECONDS_PER_DAY, handles..., &ticks, nullptr));
        return detail::duration_of<Duration>(ticks);
    }

    std::shared_ptr<roundel_rule> handle_;
    Reading reading_;
};

// By a rule's text. For many values, Rule::parse reads the text once.

inline double round_by(detail::Number x, const std::string &rule) {
    return Rule::parse(rule).apply(x);
}
inline std::string round_text_by(const std::string &text, const std::string &rule) {
    const Rule parsed = Rule::parse(rule);
    return parsed.property(Property::for_dates) != 0 ? parsed.apply_time_text(text)
                                                     : parsed.apply_text(text);
}

// Numbers

inline double round(double x, int32_t digits = 0) { return detail::call(roundel_round, x, digits); }
inline double floor(double x, int32_t digits = 0) { return detail::call(roundel_floor, x, digits); }
inline double ceil(double x, int32_t digits = 0) { return detail::call(roundel_ceil, x, digits); }

inline double to_digits(double x, int32_t digits, Mode mode = {}, Reading reading = {}) {
    return detail::call(roundel_to_digits, x, digits, mode, reading);
}
inline void to_digits(Input x, Output out, int32_t digits, Mode mode = {}, Reading reading = {}) {
    detail::column(roundel_to_digits_array, x, out, digits, mode, reading);
}

inline double to_significant(double x, int32_t figures, Mode mode = {}, Reading reading = {}) {
    return detail::call(roundel_to_significant, x, figures, mode, reading);
}
inline void to_significant(Input x, Output out, int32_t figures, Mode mode = {},
                           Reading reading = {}) {
    detail::column(roundel_to_significant_array, x, out, figures, mode, reading);
}

inline double to_multiple(double x, double step, Mode mode = {}, Reading reading = {}) {
    return detail::call(roundel_to_multiple, x, step, mode, reading);
}
inline void to_multiple(Input x, Output out, double step, Mode mode = {}, Reading reading = {}) {
    detail::column(roundel_to_multiple_array, x, out, step, mode, reading);
}

/// `digits` and `steps` have one element for each of `x`, or std::invalid_argument is thrown.
inline void to_digits_each(detail::Numbers x, Output out, View<const int32_t> digits,
                           Mode mode = {}, Reading reading = {}) {
    detail::check_length(x.size(), digits.size(), "digits");
    detail::column(roundel_to_digits_each, x.read(reading), out, digits.data(), mode, reading);
}
inline void to_multiple_each(detail::Numbers x, Output out, detail::Numbers steps, Mode mode = {},
                             Reading reading = {}) {
    detail::check_length(x.size(), steps.size(), "steps");
    detail::column(roundel_to_multiple_each, x.read(reading), out, steps.read(reading).data(), mode,
                   reading);
}

inline void keep_sum(Input x, Output out, int32_t digits, Reading reading = {}) {
    detail::column(roundel_keep_sum, x, out, digits, reading);
}

inline int64_t to_fixed(double x, int32_t digits, Mode mode = {}, Reading reading = {}) {
    return detail::call<int64_t>(roundel_to_fixed, x, digits, mode, reading);
}
inline void to_fixed_array(detail::Numbers x, View<int64_t> out, int32_t digits, Mode mode = {},
                           Reading reading = {}) {
    detail::column(roundel_to_fixed_array, x.read(reading), out, digits, mode, reading);
}
inline roundel_decimal to_decimal(double x, int32_t digits, Mode mode = {}, Reading reading = {}) {
    return detail::call<roundel_decimal>(roundel_to_decimal, x, digits, mode, reading);
}

inline int32_t places(detail::Number x, int32_t figures, Mode mode = {}, Reading reading = {}) {
    return detail::call<int32_t>(roundel_places, x.read(reading), figures, mode, reading);
}
inline void places_array(detail::Numbers x, View<int32_t> out, int32_t figures, Mode mode = {},
                         Reading reading = {}) {
    detail::column(roundel_places_array, x.read(reading), out, figures, mode, reading);
}

inline std::string format(double x, Style style, int32_t digits, Mode mode = {},
                          Reading reading = {}) {
    return detail::text(roundel_format, x, style, digits, mode, reading);
}
inline std::string format_decimal(const roundel_decimal &value) {
    return detail::text(roundel_format_decimal, &value);
}

// Numbers as text

inline std::string format_text(const std::string &number, Style style, int32_t digits,
                               Mode mode = {}, Reading reading = {}) {
    return detail::text(roundel_format_text, detail::c_number(number), style, digits, mode,
                        reading);
}
inline int64_t to_fixed_text(const std::string &number, int32_t digits, Mode mode = {},
                             Reading reading = {}) {
    return detail::call<int64_t>(roundel_to_fixed_text, detail::c_number(number), digits, mode,
                                 reading);
}
inline int32_t places_text(const std::string &number, int32_t figures, Mode mode = {},
                           Reading reading = {}) {
    return detail::call<int32_t>(roundel_places_text, detail::c_number(number), figures, mode,
                                 reading);
}
inline double parse_number(const std::string &number) {
    return detail::call(roundel_parse_number, detail::c_number(number));
}

// Floats. These are templates so that any other argument, even an int or {}, goes to the above.

template <class X, detail::If<detail::is_float<X>> = 0>
double widen(X x) {
    return roundel_widen(x);
}
inline void widen(View<const float> x, Output out) {
    detail::check_length(x.size(), out.size(), "output");
    detail::check(roundel_widen_array(x.data(), x.size(), out.data()));
}

template <class X, detail::If<detail::is_float<X>> = 0>
double round(X x, int32_t digits = 0) {
    return roundel::round(roundel_widen(x), digits);
}
template <class X, detail::If<detail::is_float<X>> = 0>
double floor(X x, int32_t digits = 0) {
    return roundel::floor(roundel_widen(x), digits);
}
template <class X, detail::If<detail::is_float<X>> = 0>
double ceil(X x, int32_t digits = 0) {
    return roundel::ceil(roundel_widen(x), digits);
}

template <class X, detail::If<detail::is_float<X>> = 0>
double to_digits(X x, int32_t digits, Mode mode = {}, Reading reading = {}) {
    return to_digits(detail::Number(x).read(reading), digits, mode, reading);
}
template <class = void>
void to_digits(View<const float> x, Output out, int32_t digits, Mode mode = {},
               Reading reading = {}) {
    to_digits(detail::Numbers(x).read(reading), out, digits, mode, reading);
}

template <class X, detail::If<detail::is_float<X>> = 0>
double to_significant(X x, int32_t figures, Mode mode = {}, Reading reading = {}) {
    return to_significant(detail::Number(x).read(reading), figures, mode, reading);
}
template <class = void>
void to_significant(View<const float> x, Output out, int32_t figures, Mode mode = {},
                    Reading reading = {}) {
    to_significant(detail::Numbers(x).read(reading), out, figures, mode, reading);
}

template <class X = double, class Step = double,
          detail::If<(detail::is_float<X> || detail::is_float<Step>) &&
                     detail::are_numbers<const X &, const Step &>> = 0>
double to_multiple(const X &x, const Step &step, Mode mode = {}, Reading reading = {}) {
    return to_multiple(detail::Number(x).read(reading), detail::Number(step).read(reading), mode,
                       reading);
}
template <class Step, detail::If<detail::is_float<Step>> = 0>
void to_multiple(Input x, Output out, Step step, Mode mode = {}, Reading reading = {}) {
    to_multiple(x, out, detail::Number(step).read(reading), mode, reading);
}
template <class = void>
void to_multiple(View<const float> x, Output out, detail::Number step, Mode mode = {},
                 Reading reading = {}) {
    to_multiple(detail::Numbers(x).read(reading), out, step.read(reading), mode, reading);
}

template <class = void>
void keep_sum(View<const float> x, Output out, int32_t digits, Reading reading = {}) {
    keep_sum(detail::Numbers(x).read(reading), out, digits, reading);
}

template <class X, detail::If<detail::is_float<X>> = 0>
int64_t to_fixed(X x, int32_t digits, Mode mode = {}, Reading reading = {}) {
    return to_fixed(detail::Number(x).read(reading), digits, mode, reading);
}
template <class X, detail::If<detail::is_float<X>> = 0>
roundel_decimal to_decimal(X x, int32_t digits, Mode mode = {}, Reading reading = {}) {
    return to_decimal(detail::Number(x).read(reading), digits, mode, reading);
}
template <class X, detail::If<detail::is_float<X>> = 0>
std::string format(X x, Style style, int32_t digits, Mode mode = {}, Reading reading = {}) {
    return format(detail::Number(x).read(reading), style, digits, mode, reading);
}

// Dates

inline double to_date(double serial, Period period, Direction direction = {}, System system = {},
                      const Calendar &calendar = {}) {
    return detail::call(roundel_to_date, serial, period.unit, period.count, direction, system,
                        calendar.get());
}
inline void to_date(Input serials, Output out, Period period, Direction direction = {},
                    System system = {}, const Calendar &calendar = {}) {
    detail::column(roundel_to_date_array, serials, out, period.unit, period.count, direction,
                   system, calendar.get());
}

inline double round_date(double serial, Period period, System system = {}) {
    return to_date(serial, period, Direction::nearest, system);
}
inline double floor_date(double serial, Period period, System system = {}) {
    return to_date(serial, period, Direction::floor, system);
}
inline double ceil_date(double serial, Period period, System system = {}) {
    return to_date(serial, period, Direction::ceil, system);
}

inline double make_date(int32_t year, int32_t month, int32_t day, System system = {}) {
    return detail::call(roundel_make_date, year, month, day, system);
}
inline double make_time(int32_t hour, int32_t minute, double second = 0) {
    return detail::call(roundel_make_time, hour, minute, second);
}
inline roundel_date_parts split_date(double serial, System system = {}) {
    return detail::call<roundel_date_parts>(roundel_split_date, serial, system);
}
inline double convert_date(double serial, System from, System to) {
    return detail::call(roundel_convert_date, serial, from, to);
}
inline std::string format_date(double serial, System system = {}) {
    return detail::text(roundel_format_date, serial, system);
}
inline double parse_date(const std::string &iso, System system = {}) {
    return detail::call(roundel_parse_date, detail::c_text(iso, ROUNDEL_ERROR_BAD_DATE_TEXT),
                        system);
}

inline roundel_time parse_time(const std::string &text) {
    return detail::call<roundel_time>(roundel_parse_time,
                                      detail::c_text(text, ROUNDEL_ERROR_BAD_DATE_TEXT));
}
inline roundel_time parse_point(const std::string &text) {
    return detail::call<roundel_time>(roundel_parse_point,
                                      detail::c_text(text, ROUNDEL_ERROR_BAD_DATE_TEXT));
}
inline roundel_time parse_count(const std::string &word) {
    return detail::call<roundel_time>(roundel_parse_count,
                                      detail::c_text(word, ROUNDEL_ERROR_BAD_SYSTEM));
}
inline std::string format_time(const roundel_time &time) {
    return detail::text(roundel_format_time, &time, nullptr);
}
inline std::string format_time(const roundel_time &time, const std::string &like) {
    return detail::text(roundel_format_time, &time,
                        detail::c_text(like, ROUNDEL_ERROR_BAD_DATE_TEXT));
}

// Words

inline Mode parse_mode(const std::string &word) {
    return detail::word<Mode>(roundel_parse_mode, word, ROUNDEL_ERROR_BAD_MODE);
}
inline Reading parse_reading(const std::string &word) {
    return detail::word<Reading>(roundel_parse_reading, word, ROUNDEL_ERROR_BAD_READING);
}
inline Style parse_style(const std::string &word) {
    return detail::word<Style>(roundel_parse_style, word, ROUNDEL_ERROR_BAD_STYLE);
}
inline Direction parse_direction(const std::string &word) {
    return detail::word<Direction>(roundel_parse_direction, word, ROUNDEL_ERROR_BAD_DIRECTION);
}
inline System parse_system(const std::string &word) {
    return detail::word<System>(roundel_parse_system, word, ROUNDEL_ERROR_BAD_SYSTEM);
}

#ifndef ROUNDEL_EXCEPTIONS_
}  // namespace no_exceptions
#endif
}  // namespace roundel

#undef ROUNDEL_EXCEPTIONS_
#endif
