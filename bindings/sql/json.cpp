#include "json.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "scanner.hpp"

namespace sql::json {
namespace {

constexpr Text SPACE = " \t\r\n";

int64_t at_most(int64_t limit, Text digits) {
    int64_t n = 0;
    for (char digit : digits) n = std::min(limit, n * 10 + (digit - '0'));
    return n;
}

std::optional<Value> read_number(Scanner &in) {
    // Any integer from here up is refused, and any exponent gives zero or infinity.
    constexpr int64_t HUGE_ENOUGH = 100'000'000'000'000'000;
    const bool negative = in.take("-");
    const Text integer = in.digits();
    const bool has_point = in.take(".");
    const Text fraction = in.digits();
    if (integer.empty() || (has_point && fraction.empty())) return {};
    int64_t exponent = 0;
    if (in.take("e") || in.take("E")) {
        const int sign = in.take("-") ? -1 : (in.take("+"), 1);
        const Text digits = in.digits();
        if (digits.empty()) return {};
        exponent = sign * at_most(HUGE_ENOUGH, digits);
    } else if (!has_point) {
        return Exact{(negative ? -1 : 1) * at_most(HUGE_ENOUGH, integer), 0};
    }
    // With no decimal point in the text, the locale cannot change what strtod reads.
    const std::string plain = std::string(integer).append(fraction) + "e" +
                              std::to_string(exponent - static_cast<int64_t>(fraction.size()));
    const double x = std::strtod(plain.c_str(), nullptr);
    return negative ? -x : x;
}

std::optional<Value> read_item(Scanner &in) {
    if (in.take("null")) return Null{};
    if (!in.take("\"")) return read_number(in);
    const Text inside = in.until("\"");
    return in.take("\"") ? std::optional<Value>(inside) : std::nullopt;
}

/// It has a point, and so is no integer.
std::string written(double x) {
    if (std::isinf(x)) return x < 0 ? "-9e999" : "9e999";
    std::string digits =
        roundel::format(x, roundel::Style::fixed, std::max(1, roundel::places(x, 17)));
    digits.erase(std::max(digits.find_last_not_of('0'), digits.find('.') + 1) + 1);
    return digits;
}

std::string quoted(Text given) {
    std::string out = "\"";
    for (const unsigned char byte : given) {
        if (byte >= ' ' && byte != '"' && byte != '\\')
            out += static_cast<char>(byte);
        else
            out += {'\\', 'u', '0', '0', char('0' + byte / 16), "0123456789abcdef"[byte % 16]};
    }
    return out + '"';
}

std::string written(const Value &item) {
    if (is_null(item)) return "null";
    if (is_text(item)) return quoted(std::get<Text>(item));
    const double x = number(item, "an item");
    return std::holds_alternative<Exact>(item) ? roundel::format(x, roundel::Style::fixed, 0)
                                               : written(x);
}

}  // namespace

bool is_array(Text given) { return Scanner(given).skip(SPACE).take("["); }

Values read_array(Text given) {
    Scanner in(given);
    Values items;
    bool valid = in.skip(SPACE).take("[");
    while (valid && !in.skip(SPACE).take("]")) {
        const auto item = items.empty() || in.take(",") ? read_item(in.skip(SPACE)) : std::nullopt;
        valid = item.has_value();
        if (valid) items.push_back(*item);
    }
    if (!valid || !in.skip(SPACE).done())
        refuse("the text is not a JSON array of numbers, dates and nulls", given);
    return items;
}

void append(std::string &array, const Value &item) {
    const std::string last = (array == "[]" ? "" : ",") + written(item);
    array.insert(array.size() - 1, last);
}

}  // namespace sql::json
