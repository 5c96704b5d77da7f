#include "duckdb_column.hpp"

#include <algorithm>

namespace sql {
namespace {

/// Zero for a type that no function takes.
size_t width_of(int storage) {
    switch (storage) {
    case DUCKDB_TYPE_TINYINT:
    case DUCKDB_TYPE_UTINYINT: return 1;
    case DUCKDB_TYPE_SMALLINT:
    case DUCKDB_TYPE_USMALLINT: return 2;
    case DUCKDB_TYPE_INTEGER:
    case DUCKDB_TYPE_UINTEGER:
    case DUCKDB_TYPE_FLOAT: return 4;
    case DUCKDB_TYPE_BIGINT:
    case DUCKDB_TYPE_UBIGINT:
    case DUCKDB_TYPE_DOUBLE: return 8;
    case DUCKDB_TYPE_HUGEINT:
    case DUCKDB_TYPE_UHUGEINT: return sizeof(duckdb_hugeint);
    case DUCKDB_TYPE_VARINT:
    case DUCKDB_TYPE_VARCHAR: return sizeof(duckdb_string_t);
    case DUCKDB_TYPE_INTERVAL: return sizeof(duckdb_interval);
    case DUCKDB_TYPE_LIST: return sizeof(duckdb_list_entry);
    default: return 0;
    }
}

const char *name_of(int type) {
    switch (type) {
    case DUCKDB_TYPE_BOOLEAN: return "a BOOLEAN";
    case DUCKDB_TYPE_TIME_TZ: return "a TIMETZ";
    case DUCKDB_TYPE_BLOB: return "a BLOB";
    case DUCKDB_TYPE_ARRAY: return "an ARRAY";
    default: return "this type";
    }
}

}  // namespace

Column::Column(duckdb_vector vector)
    : type_(duckdb_vector_get_column_type(vector)), id_(type_.id()), storage_(id_) {
    for (const TimeType &each : TIME_TYPES)
        if (each.id == id_) times_ = &each;
    if (times_) {
        storage_ = id_ == DUCKDB_TYPE_DATE ? DUCKDB_TYPE_INTEGER : DUCKDB_TYPE_BIGINT;
    } else if (id_ == DUCKDB_TYPE_DECIMAL) {
        storage_ = duckdb_decimal_internal_type(type_);
        scale_ = duckdb_decimal_scale(type_);
    } else if (id_ == DUCKDB_TYPE_ENUM) {
        storage_ = duckdb_enum_internal_type(type_);
    } else if (id_ == DUCKDB_TYPE_LIST) {
        items_ = std::make_unique<Column>(duckdb_list_vector_get_child(vector));
    }
    width_ = width_of(storage_);
    data_ = width_ ? duckdb_vector_get_data(vector) : "";
    validity_ = duckdb_vector_get_validity(vector);
}

bool Column::has_counts() const {
    return id_ == DUCKDB_TYPE_DECIMAL || id_ == DUCKDB_TYPE_HUGEINT ||
           (id_ >= DUCKDB_TYPE_TINYINT && id_ <= DUCKDB_TYPE_UBIGINT);
}

bool Column::has_nulls(size_t rows) const {
    if (!validity_) return false;
    for (size_t row = rows / 64 * 64; row < rows; row++)
        if (is_null(row)) return true;
    return std::any_of(validity_, validity_ + rows / 64,
                       [](uint64_t valid) { return ~valid != 0; });
}

void Column::mark_nulls(uint64_t *valid, size_t rows) const {
    for (size_t i = 0; validity_ && i * 64 < rows; i++) valid[i] &= validity_[i];
}

Value Column::at(size_t row) const {
    if (is_null(row)) return Null{};
    if (width_ == 0) return Other{name_of(id_)};
    if (times_) return time_at(times_->kind, integer(row), times_->per_day);
    switch (id_) {
    case DUCKDB_TYPE_INTERVAL: {
        const duckdb_interval length = data<duckdb_interval>()[row];
        return Interval{length.months, length.days, length.micros};
    }
    case DUCKDB_TYPE_DOUBLE: return data<double>()[row];
    case DUCKDB_TYPE_FLOAT: return data<float>()[row];
    case DUCKDB_TYPE_ENUM: return word(row);
    case DUCKDB_TYPE_VARCHAR: return slot_text(row);
    case DUCKDB_TYPE_VARINT: {
        // BIGNUM: a header of three bytes, then the magnitude. A negative one has every bit
        // flipped.
        const Text slot = slot_text(row);
        const bool negative = !(slot[0] & 0x80);
        std::string magnitude(slot.substr(3));
        for (char &byte : magnitude) byte = static_cast<char>(negative ? ~byte : byte);
        return big_integer(std::move(magnitude), negative);
    }
    case DUCKDB_TYPE_UHUGEINT: {
        const Text little_endian = bytes(row);
        return big_integer({little_endian.rbegin(), little_endian.rend()}, false);
    }
    case DUCKDB_TYPE_LIST: {
        const duckdb_list_entry entry = data<duckdb_list_entry>()[row];
        return List{items_.get(), entry.offset, entry.length};
    }
    default: return Exact{integer(row), scale_};
    }
}

/// A join gives each row its own copy of a list, so this runs for every item of every row. It
/// copies whole stretches of slots, where a slot's bytes are its value.
void Column::append_key(std::string &key, size_t first, size_t size) const {
    const auto is_plain = [&](size_t row) {
        constexpr size_t INLINED = sizeof duckdb_string_t{}.value.inlined.inlined;
        return !is_null(row) && (id_ != DUCKDB_TYPE_VARCHAR ||
                                 data<duckdb_string_t>()[row].value.inlined.length <= INLINED);
    };
    const bool has_plain_slots =
        id_ != DUCKDB_TYPE_ENUM && id_ != DUCKDB_TYPE_LIST && id_ != DUCKDB_TYPE_VARINT;
    append_bytes(key, id_, storage_, scale_);
    for (size_t row = first, end = first + size; row < end;) {
        size_t count = 0;
        while (has_plain_slots && row + count < end && is_plain(row + count)) count++;
        append_bytes(key, count);
        key += bytes(row, count);
        row += count;
        if (row < end) sql::append_key(key, at(row++));
    }
}

Int128 Column::integer(size_t row) const {
    switch (storage_) {
    case DUCKDB_TYPE_TINYINT: return data<int8_t>()[row];
    case DUCKDB_TYPE_SMALLINT: return data<int16_t>()[row];
    case DUCKDB_TYPE_INTEGER: return data<int32_t>()[row];
    case DUCKDB_TYPE_BIGINT: return data<int64_t>()[row];
    case DUCKDB_TYPE_UTINYINT: return data<uint8_t>()[row];
    case DUCKDB_TYPE_USMALLINT: return data<uint16_t>()[row];
    case DUCKDB_TYPE_UINTEGER: return data<uint32_t>()[row];
    case DUCKDB_TYPE_UBIGINT: return data<uint64_t>()[row];
    default:
        const auto [lower, upper] = data<duckdb_hugeint>()[row];
        return upper * (Int128{1} << 64) + lower;
    }
}

Text Column::slot_text(size_t row) const {
    auto *slot = const_cast<duckdb_string_t *>(data<duckdb_string_t>() + row);
    return {duckdb_string_t_data(slot), duckdb_string_t_length(*slot)};
}

/// An Exact if it fits one, and otherwise its digits as text.
Value Column::big_integer(std::string big_endian, bool negative) const {
    big_endian.erase(0, big_endian.find_first_not_of('\0'));
    if (big_endian.size() < sizeof(Int128)) {
        Int128 units = 0;
        for (const unsigned char byte : big_endian) units = units << 8 | byte;
        return Exact{negative ? -units : units, 0};
    }
    // So many bytes make over a thousand digits.
    if (big_endian.size() > 416) throw roundel::Error(ROUNDEL_ERROR_TEXT_TOO_LONG);
    std::string digits;
    for (; !big_endian.empty(); big_endian.erase(0, big_endian.find_first_not_of('\0'))) {
        int rest = 0;
        for (char &byte : big_endian) {
            rest = rest << 8 | static_cast<unsigned char>(byte);
            byte = static_cast<char>(rest / 10);
            rest %= 10;
        }
        digits += static_cast<char>('0' + rest);
    }
    if (negative) digits += '-';
    return Text(long_integers_.emplace_back(digits.rbegin(), digits.rend()));
}

Text Column::word(size_t row) const {
    const auto index = static_cast<idx_t>(integer(row));
    if (const auto known = words_.find(index); known != words_.end()) return known->second;
    const std::unique_ptr<char, void (*)(void *)> copy(duckdb_enum_dictionary_value(type_, index),
                                                       duckdb_free);
    if (!copy) throw std::bad_alloc();
    return words_[index] = copy.get();
}

}  // namespace sql
