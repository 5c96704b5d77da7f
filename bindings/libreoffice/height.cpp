#include "height.hpp"

#include <algorithm>

namespace calc {
namespace {

using sheet::Cell;

/// Several seconds of moving numbers. Any column of 200,000 rows is within it.
constexpr uint64_t MAX_MOVES = 20'001'000'000;
/// A new run of gaps adds two entries to each of Calc's three tables of blocks.
constexpr uint64_t MOVES_PER_RUN = 6;
/// Blanks kept after the last filled row, so that a somewhat longer range beside it still pairs up.
constexpr size_t SPARE_CELLS = 32'768;

struct ResultArray {
    const sheet::Call &call;
    const sheet::Result &result;

    /// Calc holds an error as a number.
    Cell::Kind kind(size_t index) const {
        const sheet::Answer &answer = result.cells[index];
        if (answer.kind != sheet::Answer::given) return Cell::number;
        return call.arguments[answer.argument].cells[answer.index].kind;
    }

    size_t filled_rows() const {
        size_t end = result.cells.size();
        while (end > 0 && kind(end - 1) == Cell::blank) end--;
        return (end + result.columns - 1) / result.columns;
    }

    /// The array is laid out column by column, so a block runs on to the next column's first gap.
    uint64_t moves(size_t rows) const {
        struct Column {
            size_t first_gap, runs;
        };
        std::vector<Column> columns(result.columns, {rows, 0});
        uint64_t total = 0;
        for (size_t row = 0; row < rows; row++) {
            uint64_t later_zeros = 0, later_runs = 0;
            for (size_t x = result.columns; x-- > 0;) {
                Column &column = columns[x];
                const size_t index = row * result.columns + x;
                if (kind(index) != Cell::number) {
                    total += rows - row + later_zeros;
                    column.first_gap = std::min(column.first_gap, row);
                    if (row == 0 || kind(index) != kind(index - result.columns)) {
                        total += MOVES_PER_RUN * later_runs;
                        column.runs++;
                    }
                }
                later_zeros = column.first_gap + (column.runs ? 0 : later_zeros);
                later_runs += column.runs;
            }
        }
        return total;
    }
};

}  // namespace

std::optional<size_t> height(const sheet::Call &call, const sheet::Result &result) {
    const ResultArray array{call, result};
    const size_t trimmed = std::min(result.rows, array.filled_rows() + SPARE_CELLS / result.columns);
    for (size_t rows : {result.rows, trimmed}) {
        if (array.moves(rows) <= MAX_MOVES) return rows;
    }
    return {};
}

}  // namespace calc
