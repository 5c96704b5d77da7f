// One of DuckDB's vectors, read as values.
#ifndef ROUNDEL_SQL_DUCKDB_COLUMN_HPP
#define ROUNDEL_SQL_DUCKDB_COLUMN_HPP

#include <duckdb_extension.h>

#include <deque>
#include <map>

#include "values.hpp"

DUCKDB_EXTENSION_EXTERN

namespace sql {

/// Owns one of DuckDB's handles.
template <class Handle>
class Owned {
public:
    Owned(Handle handle, void (*destroy)(Handle *)) : handle_(handle), destroy_(destroy) {}
    Owned(const Owned &) = delete;
    ~Owned() { destroy_(&handle_); }

    operator Handle() const { return handle_; }

private:
    Handle handle_;
    void (*destroy_)(Handle *);
};

struct Type : Owned<duckdb_logical_type> {
    explicit Type(duckdb_logical_type type) : Owned(type, duckdb_destroy_logical_type) {}
    explicit Type(int id) : Type(duckdb_create_logical_type(static_cast<duckdb_type>(id))) {}

    /// An int, since later versions have types that the header's enum lacks.
    int id() const { return duckdb_get_type_id(*this); }
};

/// A type that counts ticks: since 1970, or since midnight.
struct TimeType {
    int id;
    int64_t per_day;
    roundel_time_kind kind;
};

/// TIME_NS came with DuckDB 1.4, and TIMESTAMPTZ_NS with 2.0.
constexpr int TYPE_TIME_NS = 39, TYPE_TIMESTAMP_TZ_NS = 42;
constexpr TimeType TIME_TYPES[] = {
    {DUCKDB_TYPE_DATE, 1, ROUNDEL_TIME_KIND_DATE},
    {DUCKDB_TYPE_TIMESTAMP_S, SECONDS_PER_DAY, ROUNDEL_TIME_KIND_LOCAL},
    {DUCKDB_TYPE_TIMESTAMP_MS, SECONDS_PER_DAY * 1000, ROUNDEL_TIME_KIND_LOCAL},
    {DUCKDB_TYPE_TIMESTAMP, SECONDS_PER_DAY * 1'000'000, ROUNDEL_TIME_KIND_LOCAL},
    {DUCKDB_TYPE_TIMESTAMP_NS, SECONDS_PER_DAY * 1'000'000'000, ROUNDEL_TIME_KIND_LOCAL},
    {DUCKDB_TYPE_TIMESTAMP_TZ, SECONDS_PER_DAY * 1'000'000, ROUNDEL_TIME_KIND_INSTANT},
    {TYPE_TIMESTAMP_TZ_NS, SECONDS_PER_DAY * 1'000'000'000, ROUNDEL_TIME_KIND_INSTANT},
    {DUCKDB_TYPE_TIME, SECONDS_PER_DAY * 1'000'000, ROUNDEL_TIME_KIND_TIME_OF_DAY},
    {TYPE_TIME_NS, SECONDS_PER_DAY * 1'000'000'000, ROUNDEL_TIME_KIND_TIME_OF_DAY},
};

class Column final : public Items {
public:
    explicit Column(duckdb_vector);

    int type() const { return id_; }
    /// Null unless it holds dates, timestamps or times of day.
    const TimeType *times() const { return times_; }
    template <class T>
    const T *data() const {
        return static_cast<const T *>(data_);
    }

    /// Whether it holds decimals or integers, which count 10^-scale.
    bool has_counts() const;
    int scale() const { return scale_; }
    int storage() const { return storage_; }
    Int128 integer(size_t row) const;

    bool has_nulls(size_t rows) const;
    /// Clears the bits of the rows that are NULL.
    void mark_nulls(uint64_t *valid, size_t rows) const;
    bool is_null(size_t row) const { return validity_ && !(validity_[row / 64] >> row % 64 & 1); }
    Value at(size_t row) const override;
    void append_key(std::string &key, size_t first, size_t size) const override;

    /// The slots of some rows. Equal bytes are equal values, though equal text may differ in them.
    Text bytes(size_t row, size_t rows = 1) const {
        return {data<char>() + row * width_, rows * width_};
    }

private:
    Text slot_text(size_t row) const;
    Text word(size_t row) const;
    Value big_integer(std::string big_endian, bool negative) const;

    Type type_;
    int id_, storage_, scale_ = 0;
    size_t width_;
    const void *data_;
    const uint64_t *validity_;
    const TimeType *times_ = nullptr;
    std::unique_ptr<Column> items_;
    /// The members of an ENUM that have been read.
    mutable std::map<idx_t, std::string> words_;
    /// The digits of the integers that were too long for an Exact.
    mutable std::deque<std::string> long_integers_;
};

}  // namespace sql

#endif
