#include "batch.hpp"

#include <algorithm>
#include <cmath>

namespace sheet {
namespace {

/// Sixteen whole columns. A whole column against a whole row would exhaust the memory.
constexpr size_t MAX_WIDENED_CELLS = size_t{1} << 24;

/// The cell of `argument` that serves a place in the result, if it reaches that far.
std::optional<size_t> index_at(const Argument &argument, size_t row, size_t column) {
    if (argument.cells.size() == argument.columns) row = 0;
    if (argument.columns == 1) column = 0;
    const size_t index = row * argument.columns + column;
    if (column >= argument.columns || index >= argument.cells.size()) return {};
    return index;
}

Answer given(uint8_t argument, size_t index) {
    return {Answer::given, argument, static_cast<uint32_t>(index)};
}

Answer to_round(const Argument &values, size_t index, uint8_t argument = 0) {
    const Cell &cell = values.cells[index];
    return cell.kind == Cell::number ? Answer{Answer::number, 0, 0, cell.value}
                                     : given(argument, index);
}

}  // namespace

Batch::Batch(const Argument &values, uint8_t argument) : result{values.rows(), values.columns, {}} {
    x.reserve(values.cells.size());
    result.cells.reserve(values.cells.size());
    for (size_t i = 0; i < values.cells.size(); i++) add(to_round(values, i, argument));
}

Batch::Batch(const Argument &first, const Argument &matched, bool holds_rules)
    : result{std::max(first.rows(), matched.rows()), std::max(first.columns, matched.columns), {}} {
    const size_t size = result.rows * result.columns;
    if (size > std::max({first.cells.size(), matched.cells.size(), MAX_WIDENED_CELLS}))
        throw std::length_error("the ranges make too large a result");
    x.reserve(size);
    second.reserve(size);
    result.cells.reserve(size);
    for (size_t row = 0; row < result.rows; row++) {
        for (size_t column = 0; column < result.columns; column++) {
            const auto i = index_at(first, row, column), j = index_at(matched, row, column);
            Cell beside = j ? matched.cells[*j] : Cell{};
            if (holds_rules && j && beside.kind != Cell::error)
                beside = {Cell::number, static_cast<double>(*j)};
            Answer answer = i && j ? to_round(first, *i) : Answer{Answer::unmatched};
            // A label or a blank stays whatever is beside it, so both ranges may have a heading.
            if (answer.kind == Answer::number) {
                if (beside.kind == Cell::error)
                    answer = given(1, *j);
                else if (beside.kind == Cell::text || beside.kind == Cell::other ||
                         std::isnan(beside.value))
                    answer = {Answer::bad_value};
            }
            add(answer);
            second.push_back(answer.kind == Answer::number ? beside.value : 0);
        }
    }
}

void Batch::add(Answer answer) {
    x.push_back(answer.kind == Answer::number ? answer.value : NAN);
    result.cells.push_back(answer);
}

void Batch::require(bool (*usable)(double)) {
    for (size_t i = 0; i < second.size(); i++)
        if (result.cells[i].kind == Answer::number && !usable(second[i])) refuse(i);
}

void Batch::refuse(size_t cell) {
    result.cells[cell] = {Answer::bad_value};
    x[cell] = NAN;
}

void Batch::tell(size_t cell, std::u16string text) {
    result.cells[cell] = {Answer::told, 0, static_cast<uint32_t>(result.texts.size())};
    result.texts.push_back(std::move(text));
}

Result Batch::finish() && {
    for (size_t i = 0; i < x.size(); i++) {
        Answer &answer = result.cells[i];
        if (answer.kind != Answer::number) continue;
        if (std::isnan(x[i])) answer.kind = Answer::out_of_range;
        // No cell shows a negative zero.
        answer.value = x[i] + 0.0;
    }
    return std::move(result);
}

}  // namespace sheet
