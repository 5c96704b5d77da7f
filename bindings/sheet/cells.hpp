// Worksheet values in no host's terms, and how they are read as arguments.
#ifndef ROUNDEL_SHEET_CELLS_HPP
#define ROUNDEL_SHEET_CELLS_HPP

#include <roundel.hpp>
#include <string_view>

namespace sheet {

struct Cell {
    /// `other` is a logical value.
    enum Kind { blank, number, text, other, error } kind = blank;
    double value = 0;
    /// Owned by the host.
    std::u16string_view letters = {};
};

/// An omitted argument has no cells. A reference to one empty cell is the number 0, because that is
/// all that Calc tells an add-in.
struct Argument {
    /// Row by row.
    std::vector<Cell> cells;
    /// At least 1.
    size_t columns = 1;

    size_t rows() const { return cells.size() / columns; }
    bool is_omitted() const { return cells.empty(); }
    bool is_range() const { return cells.size() > 1; }
};

/// What serials count from.
struct Epoch {
    roundel::System system;
    /// A document's own day 0, as a serial of the 1899 system, which `system` then is.
    std::optional<double> day_zero = {};

    static Epoch at(int32_t year, int32_t month, int32_t day);
};

struct Words {
    std::optional<roundel::Mode> mode;
    std::optional<roundel::Reading> reading;
};

// Each of these throws std::exception if the argument is not what it reads.

double number(const Argument &);
/// Cut toward zero as the built-in ROUND does.
int32_t digits(double);
/// 0 if omitted.
int32_t digits(const Argument &);
bool is_text(const Argument &);
roundel::Period period(const Argument &);
roundel::Mode mode(const Argument &);
roundel::Reading reading(const Argument &);
/// What ROUND has after its digits. The same places hold a unit's holidays and system, and a cell
/// that held the unit may now hold digits. So numbers, dates and a system's word are passed over.
Words words_after_digits(const Argument &third, const Argument &fourth);
roundel::Direction direction(const Argument &);
std::optional<roundel::System> system(const Argument &);
int32_t week_start(const Argument &);
int32_t year_start(const Argument &);
uint32_t weekend(const Argument &);
/// 0 if omitted.
double number_or_zero(const Argument &);
std::optional<double> date_origin(const Argument &, Epoch);
/// Without the blanks.
std::vector<double> points(const Argument &);
/// Dates or their text as serials of the epoch, without the blanks.
std::vector<double> serials(const Argument &, Epoch);
std::vector<roundel_time> holidays(const Argument &, Epoch);
/// In UTF-8. A number is no rule, but as text it gets the library's advice.
std::string rule_text(const Cell &);

std::u16string letters_of(const std::string &utf8);

}  // namespace sheet

#endif
