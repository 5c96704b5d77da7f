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

/// Whether `x` keeps these `digits`, of which it is the nearest double. SQLite and printf write a
/// double in 17 digits that need not be its shortest, so those count too, rounded either way.
bool keeps(double x, Text digits) {
    digits.remove_prefix(std::min(digits.size(), digits.find_first_not_of('0')));
    std::string own(digits.substr(0, digits.find_last_not_of('0') + 1));
    // SQLite writes infinity as 9e999.
    if (own.empty() || std::isinf(x) || (own.size() <= 15 && std::isnormal(x))) return true;
    own.resize(std::max<size_t>(own.size(), 17), '0');
    own.insert(1, ".").append("e");
    const auto shows = [&](roundel::Mode mode, roundel::Reading reading) {
        return roundel::format(x, roundel::Style::exponent, 17, mode, reading).rfind(own, 0) == 0;
    };
    return shows(roundel::Mode::floor, roundel::Reading::written) ||
           shows(roundel::Mode::floor, roundel::Reading::exact) ||
           shows(roundel::Mode::ceil, roundel::Reading::exact);
}

/// JSON5 may leave out the digits on one side of the point.
std::optional<Value> read_number(Scanner &in, bool json5 = false) {
    // Any integer from here up is refused, and any exponent gives zero or infinity.
    constexpr int64_t MAX_MAGNITUDE = 100'000'000'000'000'000;
    const Text start = in.rest();
    const bool negative = in.take("-");
    const Text integer = in.digits();
    const bool has_point = in.take(".");
    const Text fraction = in.digits();
    if (integer.empty() && fraction.empty()) return {};
    if (!json5 && (integer.empty() || (has_point && fraction.empty()))) return {};
    int64_t exponent = 0;
    if (in.take("e") || in.take("E")) {
        const int sign = in.take("-") ? -1 : (in.take("+"), 1);
        const Text digits = in.digits();
        if (digits.empty()) return {};
        exponent = sign * at_most(MAX_MAGNITUDE, digits);
    } else if (!has_point) {
        return Exact{(negative ? -1 : 1) * at_most(MAX_MAGNITUDE, integer), 0};
    }
    // With no decimal point in the text, the locale cannot change what strtod reads.
    const std::string digits = std::string(integer).append(fraction);
    const std::string plain =
        digits + "e" + std::to_string(exponent - static_cast<int64_t>(fraction.size()));
    const double x = std::strtod(plain.c_str(), nullptr);
    if (!keeps(x, digits))
        refuse(roundel_status_message(ROUNDEL_ERROR_TOO_MANY_DIGITS),
               start.substr(0, start.size() - in.rest().size()));
    return negative ? -x : x;
}

/// A string's characters, which are in `room` if any was escaped. A date or a number needs no
/// escape beyond ASCII, so any such stays as it is, for the error to show.
Text unescaped(Text inside, std::string &room) {
    if (inside.find('\\') == Text::npos) return inside;
    room.clear();
    for (size_t at = 0; at < inside.size(); at++) {
        const Text rest = inside.substr(at);
        const size_t letter =
            rest.size() > 1 && rest[0] == '\\' ? Text("/nrt").find(rest[1]) : Text::npos;
        const std::string hex(rest.substr(0, 4) == "\\u00" ? rest.substr(4, 2) : "");
        char *end;
        const long code = std::strtol(hex.c_str(), &end, 16);
        if (letter != Text::npos)
            room += "/\n\r\t"[letter], at += 1;
        else if (end == hex.c_str() + 2 && 0 < code && code < 128)
            room += static_cast<char>(code), at += 5;
        else
            room += rest[0];
    }
    return room;
}

std::optional<Value> read_item(Scanner &in, std::string &room) {
    if (in.take("null")) return Null{};
    if (!in.take("\"")) return read_number(in);
    const Text inside = in.until("\"");
    return in.take("\"") ? std::optional<Value>(unescaped(inside, room)) : std::nullopt;
}

void for_each_in_text(Text given, const Visitor &visit) {
    Scanner in(given);
    std::string room;
    bool valid = in.skip(SPACE).take("[");
    for (bool first = true; valid && !in.skip(SPACE).take("]"); first = false) {
        const auto item = first || in.take(",") ? read_item(in.skip(SPACE), room) : std::nullopt;
        valid = item.has_value();
        if (valid) visit(*item);
    }
    if (!valid || !in.skip(SPACE).done())
        refuse("the text is not a JSON array of numbers, dates and nulls", given);
}

/// In JSONB a number or a string is its text, after a header that gives its type and size.
struct Element {
    enum { null = 0, integer = 3, real5 = 6, first_string = 7, raw_string = 10, array = 11 };
    int type;
    Text payload;
};

/// Takes an element off the front, if a whole one is there. The high half of its first byte is the
/// size up to 11, and otherwise says that the next 1, 2, 4 or 8 bytes are.
std::optional<Element> take_element(Text &bytes) {
    if (bytes.empty()) return {};
    const auto first = static_cast<unsigned char>(bytes[0]);
    const size_t header = 1 + (first / 16 < 12 ? 0 : size_t{1} << (first / 16 - 12));
    if (bytes.size() < header) return {};
    uint64_t size = header == 1 ? first / 16 : 0;
    for (size_t i = 1; i < header; i++) size = size << 8 | static_cast<unsigned char>(bytes[i]);
    if (bytes.size() - header < size) return {};
    const Element element{first % 16, bytes.substr(header, size)};
    bytes.remove_prefix(header + size);
    return element;
}

std::optional<Value> item_of(Element element, std::string &room) {
    if (element.type == Element::null) return Null{};
    if (element.type == Element::raw_string) return element.payload;
    if (Element::first_string <= element.type && element.type < Element::raw_string)
        return unescaped(element.payload, room);
    if (element.type < Element::integer || element.type > Element::real5) return {};
    Scanner in(element.payload);
    const auto number = read_number(in, element.type == Element::real5);
    return in.done() ? number : std::nullopt;
}

void for_each_in_jsonb(Text bytes, const Visitor &visit) {
    std::string room;
    for (Text items = take_element(bytes)->payload; !items.empty();) {
        const auto element = take_element(items);
        const auto item = element ? item_of(*element, room) : std::nullopt;
        if (!item) refuse("the BLOB is not a JSONB array of decimal numbers, dates and nulls");
        visit(*item);
    }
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
    if (const auto *integer = std::get_if<Exact>(&item))
        return std::to_string(static_cast<int64_t>(integer->units));
    return written(number(item, "an item"));
}

}  // namespace

bool is_array(const Value &value) {
    if (is_text(value)) return Scanner(std::get<Text>(value)).skip(SPACE).take("[");
    const auto *blob = std::get_if<Blob>(&value);
    Text bytes = blob ? blob->bytes : Text();
    const auto whole = take_element(bytes);
    return whole && whole->type == Element::array && bytes.empty();
}

size_t length(const Value &array) {
    if (const auto *text = std::get_if<Text>(&array))
        return 1 + static_cast<size_t>(std::count(text->begin(), text->end(), ','));
    Text bytes = std::get<Blob>(array).bytes;
    size_t count = 0;
    for (Text items = take_element(bytes)->payload; take_element(items);) count++;
    return count;
}

void for_each_item(const Value &array, const Visitor &visit) {
    is_text(array) ? for_each_in_text(std::get<Text>(array), visit)
                   : for_each_in_jsonb(std::get<Blob>(array).bytes, visit);
}

void append(std::string &array, const Value &item) {
    const std::string last = (array == "[]" ? "" : ",") + written(item);
    array.insert(array.size() - 1, last);
}

}  // namespace sql::json
