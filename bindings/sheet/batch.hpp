// The cells of one call, laid out as the columns that the library rounds.
#ifndef ROUNDEL_SHEET_BATCH_HPP
#define ROUNDEL_SHEET_BATCH_HPP

#include "functions.hpp"

namespace sheet {

struct Batch {
    /// A value for each cell of the result, to be rounded in place. NaN if there is none to round.
    std::vector<double> x;
    /// If the second argument is a matched range, its number for each of `x`, or the index of its
    /// cell if it holds rules. Otherwise empty.
    std::vector<double> second;

    /// `values` is the call's argument number `argument`.
    Batch(const Argument &values, uint8_t argument);
    /// As the built-in functions match ranges: one row or one column repeats, and a blank in
    /// `matched` is 0.
    Batch(const Argument &first, const Argument &matched, bool holds_rules);

    /// Fails each cell whose `second` is not `usable`.
    void require(bool (*usable)(double));
    /// Fails one cell.
    void refuse(size_t cell);
    /// Gives one cell a text as its answer.
    void tell(size_t cell, std::u16string);
    /// Once `x` is rounded.
    Result finish() &&;

private:
    Result result;

    void add(Answer);
};

}  // namespace sheet

#endif
