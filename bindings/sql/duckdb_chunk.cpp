#include "duckdb_chunk.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <deque>

namespace sql {
namespace {

using Columns = std::deque<Column>;

/// Some of a chunk's rows: the listed ones, or with no list the first `size`.
struct Rows {
    const uint32_t *listed;
    size_t size;

    size_t operator[](size_t i) const { return listed ? listed[i] : i; }
};

/// Unlike a vector, it is not filled with zeros first.
template <class T>
std::unique_ptr<T[]> room(size_t size) {
    return std::unique_ptr<T[]>(new T[size]);
}

template <class To, class From>
To as(From bits) {
    To same;
    std::memcpy(&same, &bits, sizeof same);
    return same;
}

/// Within 2^62 of zero. It has no branch, since it is a large part of a query's time.
bool all_far_from_infinity(const int64_t *ticks, size_t size) {
    uint64_t seen = 0;
    for (size_t i = 0; i < size; i++) seen |= static_cast<uint64_t>(ticks[i]) + (1ull << 62);
    return seen >> 63 == 0;
}

/// The infinite dates are the largest value of their type, and its negative.
template <class Stored>
bool is_infinite(Stored t) {
    return t == std::numeric_limits<Stored>::max() || t <= -std::numeric_limits<Stored>::max();
}

void set_null(duckdb_vector vector, size_t row) {
    duckdb_vector_ensure_validity_writable(vector);
    duckdb_validity_set_row_invalid(duckdb_vector_get_validity(vector), row);
}

/// Writes the results of rows that share a plan.
class Group {
public:
    Group(const Function &function, const Columns &columns, Rows rows, duckdb_vector output)
        : function_(function),
          columns_(columns),
          x_(columns[0]),
          rows_(rows),
          output_(output),
          output_type_(Type(duckdb_vector_get_column_type(output)).id()) {}

    void answer(const Plan &plan) {
        if (answer_as_column(plan)) return;
        for (size_t i = 0; i < rows_.size; i++) answer_row(plan, rows_[i]);
    }

    /// As `answer`, but with each row's own digits or step. It says whether the values allowed it.
    bool answer_each(const Numbers &plan) {
        const Column &grids = columns_[1];
        const auto x = read_x(plan.reading);
        if (!x) return false;
        write<double, double>([&](auto out) {
            if (plan.each == Numbers::Each::step) {
                const auto steps = *read_numbers(grids, plan.reading, [&](const Value &step) {
                    return std::optional(number(step, "the step", plan.reading));
                });
                // The column call would take it for a blank, where a single step is an error.
                if (std::any_of(steps.data(), steps.data() + steps.size(),
                                [](double step) { return std::isnan(step); }))
                    throw roundel::Error(ROUNDEL_ERROR_BAD_STEP);
                return roundel::to_multiple_each(*x, out, steps, plan.mode, plan.reading);
            }
            const auto digits = room<int32_t>(rows_.size);
            for (size_t i = 0; i < rows_.size; i++)
                digits[i] = grids.type() == DUCKDB_TYPE_INTEGER
                                ? grids.data<int32_t>()[rows_[i]]
                                : whole(grids.at(rows_[i]), "the digits");
            roundel::to_digits_each(*x, out, {digits.get(), rows_.size}, plan.mode, plan.reading);
        });
        return true;
    }

private:
    /// Whether the library has a column call for this plan and these values.
    bool answer_as_column(const Plan &plan) {
        std::optional<roundel::Input> x;
        const auto *dates = std::get_if<Dates>(&plan);
        const auto *periods = std::get_if<Periods>(&plan);
        const auto *numbers = std::get_if<Numbers>(&plan);
        const auto *parsed = std::get_if<ParsedNumbers>(&plan);
        const auto *fixed = std::get_if<Fixed>(&plan);
        const auto *places = std::get_if<Places>(&plan);
        const bool is_binary = x_.type() == DUCKDB_TYPE_DOUBLE || x_.type() == DUCKDB_TYPE_FLOAT;
        const bool has_days = x_.type() == DUCKDB_TYPE_DATE,
                   has_dates = x_.times() && x_.times()->kind != ROUNDEL_TIME_KIND_TIME_OF_DAY;
        if (x_.has_counts() && answer_counts(plan)) {
            return true;
        } else if (numbers && (x = read_x(numbers->reading))) {
            write<double, double>([&](auto out) { numbers->rule.apply(*x, out); });
        } else if (parsed && is_binary && (x = read_x(parsed->reading))) {
            write<double, double>([&](auto out) { parsed->rule.apply(*x, out); });
        } else if (fixed && (x = read_x(fixed->reading))) {
            write<int64_t, int64_t>([&](auto out) {
                roundel::to_fixed_array(*x, out, fixed->digits, fixed->mode, fixed->reading);
            });
        } else if (places && (x = read_x(places->reading))) {
            write<int32_t, int64_t>([&](auto out) {
                roundel::places_array(*x, out, places->digits, places->mode, places->reading);
            });
        } else if (dates && has_dates) {
            has_days ? round_dates<int32_t>(*dates) : round_dates<int64_t>(*dates);
        } else if (periods && has_dates) {
            has_days ? find_periods<int32_t>(*periods) : find_periods<int64_t>(*periods);
        } else {
            return false;
        }
        return true;
    }

    /// Rounds decimals and integers as they are stored. It says whether every result was a count
    /// below 2^49; if not, the other ways find the results or the error.
    bool answer_counts(const Plan &plan) const {
        const auto *numbers = std::get_if<Numbers>(&plan);
        const auto *parsed = std::get_if<ParsedNumbers>(&plan);
        // On any other grid or reading, a short number is quicker as a double.
        const bool has_steps = numbers && numbers->each != Numbers::Each::none &&
                               numbers->reading == roundel::Reading::written;
        if ((!has_steps && !parsed) || output_type_ != DUCKDB_TYPE_DOUBLE) return false;
        const roundel::Rule &rule = parsed ? parsed->rule : numbers->rule;
        const int32_t decimals = rule.property(roundel::Property::decimals);
        if (decimals < 0 || decimals > 15) return false;

        const size_t size = rows_.size;
        const auto counts = room<int64_t>(size), results = room<int64_t>(size);
        const int64_t *in = x_.data<int64_t>();
        if (x_.storage() != DUCKDB_TYPE_BIGINT || rows_.listed) {
            for (size_t i = 0; i < size; i++) {
                const Int128 count = x_.integer(rows_[i]);
                counts[i] = static_cast<int64_t>(count);
                if (counts[i] != count) return answer_long_counts(rule, decimals);
            }
            in = counts.get();
        }
        if (roundel_apply_scaled(in, size, x_.scale(), rule.get(), decimals, results.get(), nullptr))
            return false;
        // As a double would, a short number keeps its sign at zero, unless the rule is a text.
        return write_counts(results.get(), decimals, parsed ? nullptr : in);
    }

    bool answer_long_counts(const roundel::Rule &rule, int32_t decimals) const {
        const auto counts = room<roundel_int128>(rows_.size);
        for (size_t i = 0; i < rows_.size; i++) {
            const Int128 count = x_.integer(rows_[i]);
            counts[i] = {static_cast<uint64_t>(count), static_cast<int64_t>(count >> 64)};
        }
        if (roundel_apply_scaled128(counts.get(), rows_.size, x_.scale(), rule.get(), decimals,
                                    counts.get(), nullptr))
            return false;
        const auto results = room<int64_t>(rows_.size);
        for (size_t i = 0; i < rows_.size; i++) {
            results[i] = static_cast<int64_t>(counts[i].low);
            if (counts[i].high != results[i] >> 63) return false;
        }
        return write_counts(results.get(), decimals, nullptr);
    }

    /// Both operands are exact, so each quotient is the nearest double. The loop has no branch and no
    /// conversion, so that it runs on vectors. A zero takes the sign of `signs`, if there are any.
    bool write_counts(const int64_t *counts, int32_t decimals, const int64_t *signs) const {
        constexpr uint64_t LIMIT = 1ull << 49, SIGN = 1ull << 63, BITS_OF_2_52 = 0x433ull << 52;
        const double power = POWERS_OF_TEN[decimals];
        if (!signs) signs = counts;
        uint64_t seen = 0;
        write<double, double>([&](auto view) {
            double *out = view.data();
            uint64_t all = 0;
            for (size_t i = 0, size = view.size(); i < size; i++) {
                const uint64_t lifted = static_cast<uint64_t>(counts[i]) + LIMIT;
                const double x = (as<double>(lifted | BITS_OF_2_52) - (0x1p52 + LIMIT)) / power;
                const uint64_t is_zero = as<uint64_t>(x) - 1;
                out[i] = as<double>(as<uint64_t>(x) |
                                    (static_cast<uint64_t>(signs[i]) & is_zero & SIGN));
                all |= lifted;
            }
            seen = all;
        });
        return seen < 2 * LIMIT;
    }

    /// DuckDB chose the result's type from the arguments' types, before it saw their values.
    void expect(int type) const {
        if (output_type_ != type) refuse("the result's type is unclear: cast the value");
    }

    template <class T>
    T *slots(int type) const {
        expect(type);
        return static_cast<T *>(duckdb_vector_get_data(output_));
    }

    /// `fill` writes a column of `Made`, which go to slots of `Stored`.
    template <class Made, class Stored, class Fill>
    void write(Fill fill) const {
        auto *out =
            slots<Stored>(std::is_same_v<Stored, double> ? DUCKDB_TYPE_DOUBLE : DUCKDB_TYPE_BIGINT);
        if constexpr (std::is_same_v<Made, Stored>)
            if (!rows_.listed) return fill(roundel::View<Made>(out, rows_.size));
        const auto made = room<Made>(rows_.size);
        fill(roundel::View<Made>(made.get(), rows_.size));
        for (size_t i = 0; i < rows_.size; i++) out[rows_[i]] = made[i];
    }

    /// It borrows a whole column of doubles, and otherwise lives as long as the group. Nothing, if
    /// `read` makes nothing of one of the values.
    template <class Read>
    std::optional<roundel::Input> read_numbers(const Column &column, roundel::Reading reading,
                                               Read read) {
        const bool doubles = column.type() == DUCKDB_TYPE_DOUBLE;
        if (doubles && !rows_.listed) return roundel::Input(column.data<double>(), rows_.size);
        double *numbers = copies_.emplace_back(room<double>(rows_.size)).get();
        if (column.type() == DUCKDB_TYPE_FLOAT && reading != roundel::Reading::exact) {
            const auto floats = room<float>(rows_.size);
            for (size_t i = 0; i < rows_.size; i++) floats[i] = column.data<float>()[rows_[i]];
            roundel::widen({floats.get(), rows_.size}, {numbers, rows_.size});
        } else {
            for (size_t i = 0; i < rows_.size; i++) {
                const auto x =
                    doubles ? column.data<double>()[rows_[i]] : read(column.at(rows_[i]));
                if (!x) return {};
                numbers[i] = *x;
            }
        }
        return roundel::Input(numbers, rows_.size);
    }
    /// Long numbers and text go row by row.
    std::optional<roundel::Input> read_x(roundel::Reading reading) {
        return read_numbers(x_, reading, [&](const Value &x) { return short_number(x, reading); });
    }

    template <class Stored>
    void find_periods(const Dates &plan) const {
        int64_t *out = slots<int64_t>(DUCKDB_TYPE_TIMESTAMP);
        for (size_t i = 0; i < rows_.size; i++) {
            const Stored t = x_.data<Stored>()[rows_[i]];
            if (is_infinite(t))
                out[rows_[i]] = t < 0 ? -INT64_MAX : INT64_MAX;
            else
                put(rows_[i], plan.period(x_.at(rows_[i])));
        }
    }

    /// Infinite dates pass as missing values.
    template <class Stored>
    void round_dates(const Dates &plan) const {
        const Stored *in = x_.data<Stored>();
        const auto [type, per_day, kind] = *x_.times();
        Stored *out = slots<Stored>(type);
        if constexpr (std::is_same_v<Stored, int64_t>)
            if (!rows_.listed && all_far_from_infinity(in, rows_.size))
                return plan.round_ticks({in, rows_.size}, {out, rows_.size}, per_day, kind);

        const auto ticks = room<int64_t>(rows_.size);
        for (size_t i = 0; i < rows_.size; i++)
            ticks[i] = is_infinite(in[rows_[i]]) ? INT64_MIN : in[rows_[i]];
        plan.round_ticks({ticks.get(), rows_.size}, {ticks.get(), rows_.size}, per_day, kind);
        for (size_t i = 0; i < rows_.size; i++)
            out[rows_[i]] = ticks[i] == INT64_MIN ? in[rows_[i]] : static_cast<Stored>(ticks[i]);
    }

    void answer_row(const Plan &plan, size_t row) const {
        Value subjects[Function::MAX_SUBJECTS];
        for (size_t i = 0; i < function_.subjects; i++) subjects[i] = columns_[i].at(row);
        std::visit([&](const auto &result) { put(row, result); }, sql::answer(plan, subjects));
    }

    void put(size_t row, double x) const { slots<double>(DUCKDB_TYPE_DOUBLE)[row] = x; }
    void put(size_t row, Null) const { set_null(output_, row); }
    /// Unix seconds go into a double, which holds them.
    void put(size_t row, int64_t n) const {
        if (output_type_ != DUCKDB_TYPE_BIGINT) return put(row, static_cast<double>(n));
        slots<int64_t>(DUCKDB_TYPE_BIGINT)[row] = n;
    }
    void put(size_t row, const ShortText &text) const { put(row, Text(text.bytes, text.size)); }
    void put(size_t row, Text text) const {
        // A long integer is read as text, but its result is a number.
        if (output_type_ == DUCKDB_TYPE_DOUBLE && x_.type() != DUCKDB_TYPE_ENUM)
            return put(row, number(text, "the result"));
        expect(DUCKDB_TYPE_VARCHAR);
        duckdb_vector_assign_string_element_len(output_, row, text.data(), text.size());
    }
    /// A time of day, or a period's start.
    void put(size_t row, const Time &time) const {
        const int64_t microseconds = microseconds_of(time);
        const int type =
            time.kind == ROUNDEL_TIME_KIND_LOCAL ? int{DUCKDB_TYPE_TIMESTAMP} : x_.type();
        slots<int64_t>(type)[row] = type == TYPE_TIME_NS ? 1000 * microseconds : microseconds;
    }
    void put(size_t row, const Interval &length) const {
        slots<duckdb_interval>(DUCKDB_TYPE_INTERVAL)[row] = {0, length.days, length.microseconds};
    }
    void put(size_t row, const Amounts *amounts) const {
        const size_t first = duckdb_list_vector_get_size(output_), end = first + amounts->size();
        if (duckdb_list_vector_reserve(output_, end) || duckdb_list_vector_set_size(output_, end))
            throw std::bad_alloc();
        slots<duckdb_list_entry>(DUCKDB_TYPE_LIST)[row] = {first, amounts->size()};
        const duckdb_vector items = duckdb_list_vector_get_child(output_);
        auto *out = static_cast<double *>(duckdb_vector_get_data(items));
        for (size_t i = first; i < end; i++) {
            const std::optional<double> amount = (*amounts)[i - first];
            out[i] = amount.value_or(0);
            if (!amount) set_null(items, i);
        }
    }

    const Function &function_;
    const Columns &columns_;
    const Column &x_;
    Rows rows_;
    duckdb_vector output_;
    int output_type_;
    std::vector<std::unique_ptr<double[]>> copies_;
};

/// The rows that have no NULL argument. It makes the others' results NULL.
std::vector<uint32_t> drop_nulls(const Columns &columns, size_t size, duckdb_vector output) {
    duckdb_vector_ensure_validity_writable(output);
    uint64_t *valid = duckdb_vector_get_validity(output);
    for (const Column &column : columns) column.mark_nulls(valid, size);
    std::vector<uint32_t> rows(size);
    size_t kept = 0;
    for (uint32_t row = 0; row < size; row++) {
        rows[kept] = row;
        kept += valid[row / 64] >> row % 64 & 1;
    }
    rows.resize(kept);
    return rows;
}

/// The rows, in sets that have the same bytes in these columns. The sets are in order of their first
/// rows, so that the same error is met on every run.
std::vector<std::vector<uint32_t>> with_equal_bytes(Columns::const_iterator first,
                                                    Columns::const_iterator end, Rows rows) {
    std::vector<std::vector<uint32_t>> sets;
    std::unordered_map<std::string, size_t> places;
    std::string bytes;
    for (size_t i = 0; i < rows.size; i++) {
        bytes.clear();
        for (auto column = first; column != end; ++column) bytes += column->bytes(rows[i]);
        const auto [place, unseen] = places.try_emplace(bytes, sets.size());
        if (unseen) sets.emplace_back();
        sets[place->second].push_back(static_cast<uint32_t>(rows[i]));
    }
    return sets;
}

}  // namespace

void answer_chunk(const Function &function, Plans &plans, duckdb_data_chunk chunk,
                  duckdb_vector output) {
    const size_t size = duckdb_data_chunk_get_size(chunk),
                 count = duckdb_data_chunk_get_column_count(chunk);
    function.check_count(count);
    Columns columns;
    for (size_t i = 0; i < count; i++) columns.emplace_back(duckdb_data_chunk_get_vector(chunk, i));
    const auto choices = columns.cbegin() + static_cast<ptrdiff_t>(function.subjects),
               end = columns.cend();

    Rows rows{nullptr, size};
    std::vector<uint32_t> whole_rows;
    if (std::any_of(columns.cbegin(), end,
                    [&](const Column &each) { return each.has_nulls(size); })) {
        whole_rows = drop_nulls(columns, size, output);
        rows = {whole_rows.data(), whole_rows.size()};
    }
    if (rows.size == 0) return;

    Values values;
    const auto plan_of = [&](size_t row) {
        values.clear();
        for (auto choice = choices; choice != end; ++choice) values.push_back(choice->at(row));
        return plans.get(function, values);
    };
    // DuckDB spreads a constant over the chunk, and does not say that it was one.
    const auto is_constant = [&](const Column &each) {
        return each.bytes(0, size - 1) == each.bytes(1, size - 1);
    };
    if (choices == end || std::all_of(choices + 1, end, is_constant)) {
        const SharedPlan plan = plan_of(rows[0]);
        Group all(function, columns, rows, output);
        if (choices == end || is_constant(*choices)) return all.answer(*plan);
        const auto *numbers = std::get_if<Numbers>(plan.get());
        if (numbers && numbers->each != Numbers::Each::none && all.answer_each(*numbers)) return;
    }

    // Equal text may differ in its bytes, so the rows of one plan are joined. They wait no longer
    // than the cache keeps their plan, or a chunk could hold 2,048 long lists at once.
    std::deque<std::pair<SharedPlan, std::vector<uint32_t>>> waiting;
    std::unordered_map<const Plan *, size_t> by_plan;
    const auto answer_waiting = [&] {
        for (const auto &[plan, members] : waiting)
            Group(function, columns, {members.data(), members.size()}, output).answer(*plan);
        waiting.clear();
        by_plan.clear();
    };
    for (const auto &alike : with_equal_bytes(choices, end, rows)) {
        const size_t drops = plans.drops();
        const SharedPlan plan = plan_of(alike[0]);
        const auto [place, unseen] = by_plan.try_emplace(plan.get(), waiting.size());
        if (unseen) waiting.emplace_back().first = plan;
        auto &members = waiting[place->second].second;
        members.insert(members.end(), alike.begin(), alike.end());
        if (plans.drops() != drops) answer_waiting();
    }
    answer_waiting();
}

}  // namespace sql
