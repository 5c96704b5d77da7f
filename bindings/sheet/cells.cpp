#include "cells.hpp"

#include <algorithm>
#include <cmath>
#include <codecvt>
#include <initializer_list>
#include <locale>

namespace sheet {
namespace {

using Names = std::initializer_list<std::string_view>;

const Names DAYS = {"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"};
const Names MONTHS = {"january", "february", "march",     "april",   "may",      "june",
                      "july",    "august",   "september", "october", "november", "december"};

[[noreturn]] void refuse() { throw std::invalid_argument("bad argument"); }

const Cell &only(const Argument &argument) {
    if (argument.cells.size() != 1) refuse();
    return argument.cells[0];
}

/// Trimmed, with every kind of space as a plain one. No word, unit or date needs more than ASCII.
std::string ascii(const Cell &cell) {
    if (cell.kind != Cell::text) refuse();
    std::string text;
    for (char16_t c : cell.letters) {
        const bool space = (c >= 9 && c <= 13) || c == 0xa0 || (c >= 0x2000 && c <= 0x200a) ||
                           c == 0x202f || c == 0x3000;
        if (!space && c > 126) refuse();
        text += space ? ' ' : static_cast<char>(c);
    }
    text.erase(text.find_last_not_of(' ') + 1);
    return text.erase(0, text.find_first_not_of(' '));
}

/// In lower case and run together, as the library reads its own words.
std::string folded(const std::string &text) {
    std::string word;
    for (char c : text) {
        if (c != ' ' && c != '_' && c != '-')
            word += c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c;
    }
    return word;
}

bool is_blank(const Cell &cell) {
    return cell.kind == Cell::blank || (cell.kind == Cell::text && ascii(cell).empty());
}

/// Omitted, or blank text.
bool is_empty(const Argument &argument) {
    return argument.is_omitted() || is_blank(only(argument));
}

/// Omitted, or one empty cell.
bool is_absent(const Argument &argument) {
    if (argument.cells.size() != 1) return argument.is_omitted();
    const Cell &cell = only(argument);
    return is_blank(cell) || (cell.kind == Cell::number && cell.value == 0);
}

template <class Choice>
Choice choice(const Argument &argument, Choice (*parse)(const std::string &), Choice otherwise) {
    return is_absent(argument) ? otherwise : parse(ascii(only(argument)));
}

/// The place of a name, or of its first three letters, from 1.
int32_t place(const std::string &text, Names names) {
    const std::string word = folded(text);
    int32_t place = 1;
    for (std::string_view name : names) {
        if (word == name || word == name.substr(0, 3)) return place;
        place++;
    }
    refuse();
}

int32_t whole(const Argument &argument) {
    const int32_t n = digits(argument);
    if (n != number(argument)) refuse();
    return n;
}

/// A name or its place; the first if omitted.
int32_t named(const Argument &argument, Names names) {
    if (is_empty(argument)) return 1;
    return is_text(argument) ? place(ascii(only(argument)), names) : whole(argument);
}

/// What the two functions make of a range's numbers and texts. Skipping a cell that cannot be read
/// would turn a holiday into a working day, or join two periods.
template <class OfNumber, class OfText>
auto list(const Argument &argument, OfNumber of_number, OfText of_text) {
    std::vector<decltype(of_number(0.0))> values;
    for (const Cell &cell : argument.cells) {
        if (cell.kind == Cell::number)
            values.push_back(of_number(cell.value));
        else if (!is_blank(cell))
            values.push_back(of_text(ascii(cell)));
    }
    return values;
}

double itself(double x) { return x; }

// C++17 deprecates its converter, and has no other.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
struct Unicode : std::wstring_convert<std::codecvt_utf8_utf16<char16_t>, char16_t> {};
#pragma GCC diagnostic pop

}  // namespace

Epoch Epoch::at(int32_t year, int32_t month, int32_t day) {
    return {roundel::System::y1899, roundel::make_date(year, month, day, roundel::System::y1899)};
}

double number(const Argument &argument) {
    if (only(argument).kind != Cell::number) refuse();
    return only(argument).value;
}

int32_t digits(double count) {
    const double cut =
        roundel::to_digits(count, 0, roundel::Mode::toward_zero, roundel::Reading::sheet);
    return static_cast<int32_t>(std::clamp<double>(cut, INT32_MIN, INT32_MAX));
}

int32_t digits(const Argument &argument) {
    return argument.is_omitted() ? 0 : digits(number(argument));
}

bool is_text(const Argument &argument) {
    return argument.cells.size() == 1 && only(argument).kind == Cell::text;
}

roundel::Period period(const Argument &argument) { return ascii(only(argument)); }

roundel::Mode mode(const Argument &argument) {
    return choice(argument, roundel::parse_mode, roundel::Mode::half_away);
}

roundel::Reading reading(const Argument &argument) {
    return choice(argument, roundel::parse_reading, roundel::Reading::sheet);
}

Words words_after_digits(const Argument &third, const Argument &fourth) {
    Words words;
    for (const Argument *argument : {&third, &fourth}) {
        for (const Cell &cell : argument->cells) {
            if (cell.kind != Cell::text || is_blank(cell)) continue;
            const std::string text = ascii(cell);
            const bool is_alone = !argument->is_range();
            int32_t choice;
            if (text.find('\0') != text.npos) refuse();
            if (is_alone && !words.mode && !roundel_parse_mode(text.c_str(), &choice))
                words.mode = roundel::Mode{choice};
            else if (is_alone && !words.reading && !roundel_parse_reading(text.c_str(), &choice))
                words.reading = roundel::Reading{choice};
            else if (argument == &fourth)
                roundel::parse_system(text);
            else if (roundel::parse_time(text).kind == ROUNDEL_TIME_KIND_DURATION)
                refuse();
        }
    }
    return words;
}

roundel::Direction direction(const Argument &argument) {
    return choice(argument, roundel::parse_direction, roundel::Direction::nearest);
}

std::optional<roundel::System> system(const Argument &argument) {
    if (is_absent(argument)) return {};
    // In a word, a minus sign would be ignored.
    return roundel::parse_system(is_text(argument) ? ascii(only(argument))
                                                   : std::to_string(std::max(whole(argument), 0)));
}

int32_t week_start(const Argument &argument) { return named(argument, DAYS); }

int32_t year_start(const Argument &argument) { return named(argument, MONTHS); }

uint32_t weekend(const Argument &argument) {
    if (is_empty(argument)) return roundel::Calendar::saturday_and_sunday;
    if (!is_text(argument)) {
        // The codes of WORKDAY.INTL: 1 is Saturday and Sunday, 11 is Sunday alone, and each
        // following code is a day later.
        const int32_t code = whole(argument);
        if (code >= 1 && code <= 7) return 1u << (code + 4) % 7 | 1u << (code + 5) % 7;
        if (code >= 11 && code <= 17) return 1u << (code - 5) % 7;
        refuse();
    }
    const std::string text = ascii(only(argument));
    uint32_t days = 0;
    if (text.size() == 7 && text.find_first_not_of("01") == text.npos) {
        for (size_t day = 0; day < 7; day++) days |= uint32_t{text[day] == '1'} << day;
        return days;
    }
    for (size_t start = 0, end; start != text.npos; start = text.find_first_not_of(" ,", end)) {
        end = text.find_first_of(" ,", start);
        days |= 1u << (place(text.substr(start, end - start), DAYS) - 1);
    }
    return days;
}

double number_or_zero(const Argument &argument) {
    return is_empty(argument) ? 0 : number(argument);
}

std::optional<double> date_origin(const Argument &argument, Epoch epoch) {
    if (is_absent(argument)) return {};
    if (argument.is_range()) refuse();
    return serials(argument, epoch).front();
}

std::vector<double> points(const Argument &argument) {
    return list(argument, itself, [](const std::string &) -> double { refuse(); });
}

std::vector<double> serials(const Argument &argument, Epoch epoch) {
    return list(argument, itself, [&](const std::string &text) {
        const roundel_time time = roundel::parse_point(text);
        // Only Excel's 1900-02-29 is read as a serial.
        const bool is_serial = time.kind == ROUNDEL_TIME_KIND_SERIAL;
        if (!is_serial && time.kind != ROUNDEL_TIME_KIND_LOCAL) refuse();
        const auto from = is_serial ? roundel::System{time.system} : roundel::System::unix_epoch;
        const double days = (static_cast<double>(time.seconds) + time.nanoseconds / 1e9) / 86'400;
        return roundel::convert_date(is_serial ? time.number : days, from, epoch.system) -
               epoch.day_zero.value_or(0);
    });
}

std::vector<roundel_time> holidays(const Argument &argument, Epoch epoch) {
    if (is_absent(argument)) return {};
    const auto of_serial = [&](double serial) {
        return roundel_time{
            ROUNDEL_TIME_KIND_SERIAL,           0, 0, 0, static_cast<int32_t>(epoch.system),
            serial + epoch.day_zero.value_or(0)};
    };
    return list(argument, of_serial, roundel::parse_time);
}

std::string rule_text(const Cell &cell) {
    if (cell.kind == Cell::error || cell.kind == Cell::other) refuse();
    if (cell.kind == Cell::number && cell.value != 0)
        return roundel::format(cell.value, roundel::Style::suffix, 15);
    return Unicode().to_bytes(std::u16string(cell.letters));
}

std::u16string letters_of(const std::string &utf8) { return Unicode().from_bytes(utf8); }

}  // namespace sheet
