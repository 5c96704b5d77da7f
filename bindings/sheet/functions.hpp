// The worksheet functions, shared by every host. Saved workbooks depend on their names and on the
// order of their parameters.
#ifndef ROUNDEL_SHEET_FUNCTIONS_HPP
#define ROUNDEL_SHEET_FUNCTIONS_HPP

#include <functional>

#include "cells.hpp"

namespace sheet {

struct Call {
    /// One for each parameter.
    std::vector<Argument> arguments;
    /// The workbook's own epoch. It is asked for only when a date needs it.
    std::function<Epoch()> epoch;
};

struct Parameter {
    const char *name, *help;
    /// What only Calc's wizard adds to the help.
    const char *in_calc = "";
};

/// What one cell of a result shows.
struct Answer {
    enum Kind : uint8_t {
        number,
        /// Cell `index` of argument `argument`, as it is: a blank, text, logical value or error.
        given,
        /// Text `index` of the result's own.
        told,
        /// #NUM!
        out_of_range,
        /// #VALUE!, for digits, figures, a step or a rule that this cell cannot use.
        bad_value,
        /// #N/A, past the end of the shorter of two ranges.
        unmatched,
    } kind = number;
    uint8_t argument = 0;
    uint32_t index = 0;
    double value = 0;
};

struct Result {
    size_t rows, columns;
    /// Row by row.
    std::vector<Answer> cells;
    std::vector<std::u16string> texts = {};
};

struct Batch;

struct Function {
    const char *name, *help;
    std::vector<Parameter> parameters;
    void (*round)(const Call &, Batch &);
    /// Whether a range as the second argument is matched to the first, cell by cell. An error in
    /// it then fails only its own cells.
    bool matches_second = false;
    /// The argument whose cells are rounded.
    uint8_t values = 0;
    /// The argument that holds the text of rules, if any does.
    std::optional<uint8_t> rules = {};

    /// Has the shape of the values, widened to that of a matched second.
    /// Throws std::exception for a bad argument, or for a result too large to hold.
    Result operator()(const Call &) const;
};

enum Id {
    ROUND,
    FLOOR,
    CEIL,
    DIGITS,
    SIGNIFICANT,
    MULTIPLE,
    DATE,
    KEEPSUM,
    POINTS,
    PLACES,
    ALLOCATE,
    APPLY,
    CHECK,
    FUNCTION_COUNT
};

extern const Function FUNCTIONS[FUNCTION_COUNT];

}  // namespace sheet

#endif
