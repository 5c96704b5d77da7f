#include "values.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "json.hpp"

namespace sql {
namespace {

constexpr int64_t LAST_SAFE_INTEGER = int64_t{1} << 53;

const char *type_name(const Value &value) {
    if (const auto *other = std::get_if<Other>(&value)) return other->name;
    if (std::holds_alternative<Blob>(value)) return "a BLOB";
    if (std::holds_alternative<Interval>(value)) return "an INTERVAL";
    if (const auto *time = std::get_if<Time>(&value))
        return time->kind == ROUNDEL_TIME_KIND_TIME_OF_DAY ? "a TIME" : "a date";
    return is_null(value)     ? "NULL"
           : is_number(value) ? "a number"
           : is_text(value)   ? "text"
                              : "a list";
}

struct KeyWriter {
    std::string &key;

    void operator()(Null) {}
    void operator()(Other) {}
    void operator()(double x) { append_bytes(key, x); }
    void operator()(float x) { append_bytes(key, x); }
    void operator()(const Exact &exact) { append_bytes(key, exact.units, exact.scale); }
    void operator()(const Time &time) { append_bytes(key, time); }
    void operator()(const Interval &length) { append_bytes(key, length); }
    void operator()(Text given) {
        append_bytes(key, given.size());
        key += given;
    }
    void operator()(Blob given) { (*this)(given.bytes); }
    void operator()(const List &given) {
        append_bytes(key, given.size);
        given.items->append_key(key, given.first, given.size);
    }
};

}  // namespace

std::string text_of(const Exact &exact) {
    std::string reversed;
    Int128 units = exact.units;
    for (int place = 0; units != 0 || place <= exact.scale; place++, units /= 10) {
        if (place == exact.scale && place > 0) reversed += '.';
        reversed += static_cast<char>('0' + std::abs(static_cast<int>(units % 10)));
    }
    if (exact.units < 0) reversed += '-';
    return {reversed.rbegin(), reversed.rend()};
}

bool is_number(const Value &value) {
    return std::holds_alternative<double>(value) || std::holds_alternative<float>(value) ||
           std::holds_alternative<Exact>(value);
}

bool is_list(const Value &value) {
    return std::holds_alternative<List>(value) || json::is_array(value);
}

bool is_word(const Value &value) {
    double x;
    return is_text(value) && roundel_parse_number(std::string(std::get<Text>(value)).c_str(), &x) ==
                                 ROUNDEL_ERROR_BAD_NUMBER_TEXT;
}

bool is_blank(const Value &value) {
    const auto *given = std::get_if<Text>(&value);
    if (!given) return is_null(value);
    if (!given->empty() && '!' <= given->back() && given->back() <= '~') return false;
    double x;
    return given->find('\0') == Text::npos &&
           roundel_parse_number(std::string(*given).c_str(), &x) == ROUNDEL_ERROR_BLANK_TEXT;
}

std::optional<double> short_number(const Value &value, roundel::Reading reading) {
    if (const auto *x = std::get_if<double>(&value)) return *x;
    if (const auto *x = std::get_if<float>(&value))
        return reading == roundel::Reading::exact ? static_cast<double>(*x) : roundel::widen(*x);

    // Both operands are exact, so the quotient is the nearest double, and 15 digits always return.
    constexpr int64_t FIFTEEN_DIGITS = 999'999'999'999'999;
    const auto *exact = std::get_if<Exact>(&value);
    if (!exact || exact->units < -FIFTEEN_DIGITS || exact->units > FIFTEEN_DIGITS ||
        exact->scale > 22)
        return {};
    return static_cast<double>(static_cast<int64_t>(exact->units)) / POWERS_OF_TEN[exact->scale];
}

Amount amount(const Value &value, const char *role, roundel::Reading reading) {
    if (const auto x = short_number(value, reading)) return *x;
    if (is_text(value)) return std::string(std::get<Text>(value));
    if (!is_number(value)) refuse_type(value, role, "a number");
    // Beyond 2^53, a double that is written as an integer may have another binary value.
    const std::string digits = text_of(std::get<Exact>(value));
    double x;
    const bool kept = roundel_parse_number(digits.c_str(), &x) == ROUNDEL_OK;
    return kept && std::abs(x) <= LAST_SAFE_INTEGER ? Amount(x) : Amount(digits);
}

double number(const Value &value, const char *role, roundel::Reading reading) {
    const Amount given = amount(value, role, reading);
    if (const auto *x = std::get_if<double>(&given)) return *x;
    if (!is_text(value))
        refuse(std::string(role) + " has more digits than a double keeps (cast it to drop them)");
    try {
        return roundel::parse_number(std::get<std::string>(given));
    } catch (const roundel::Error &error) {
        refuse(std::string(role) + ": " + error.what(), std::get<Text>(value));
    }
}

int32_t whole(const Value &value, const char *role) {
    const double x = number(value, role);
    if (!(x == std::trunc(x) && INT32_MIN <= x && x <= INT32_MAX))
        refuse(std::string(role) + " must be a whole number of 32 bits");
    return static_cast<int32_t>(x);
}

Text text(const Value &value, const char *role) {
    if (!is_text(value)) refuse_type(value, role, "text");
    return std::get<Text>(value);
}

Time time_at(roundel_time_kind kind, Int128 ticks, int64_t per_day) {
    if (per_day == 1) return {kind, 0, static_cast<int64_t>(ticks * SECONDS_PER_DAY), 0, 0, 0};
    const int64_t per_second = per_day / SECONDS_PER_DAY;
    const auto past = static_cast<int64_t>(ticks % per_second + per_second) % per_second;
    return {kind,
            0,
            static_cast<int64_t>((ticks - past) / per_second),
            static_cast<int32_t>(past * (1'000'000'000 / per_second)),
            0,
            0};
}

void for_each_item(const Value &list, const char *role, const Visitor &visit) {
    if (!is_list(list)) refuse_type(list, role, "a list or a JSON array");
    const auto *given = std::get_if<List>(&list);
    if (!given) return json::for_each_item(list, visit);
    for (size_t i = 0; i < given->size; i++) visit(given->items->at(given->first + i));
}

void check_length(const Value &list, roundel_status too_long) {
    constexpr size_t MAX_ITEMS = 10'000'000;
    const auto *given = std::get_if<List>(&list);
    if ((given ? given->size : json::is_array(list) ? json::length(list) : 0) > MAX_ITEMS)
        throw roundel::Error(too_long);
}

void refuse(const std::string &cause) { throw std::invalid_argument(cause); }

void refuse(const std::string &cause, Text given) {
    // The cut falls between characters, and a NUL would end the message.
    size_t size = std::min<size_t>(given.size(), 60);
    while (0 < size && size < given.size() && (given[size] & 0xC0) == 0x80) size--;
    std::string shown(given.substr(0, size));
    std::replace(shown.begin(), shown.end(), '\0', '?');
    refuse(cause + ": '" + shown + (size < given.size() ? "...'" : "'"));
}

void refuse_type(const Value &value, const char *role, const char *wanted) {
    const std::string cause =
        std::string(role) + " must be " + wanted + ", not " + type_name(value);
    if (is_text(value)) refuse(cause, std::get<Text>(value));
    refuse(cause);
}

void append_key(std::string &key, const Value &value) {
    key += static_cast<char>(value.index());
    std::visit(KeyWriter{key}, value);
}

}  // namespace sql
