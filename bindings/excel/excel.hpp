// The little of Excel's C API that the add-in needs, for 64-bit Excel 2010 and later.
#ifndef ROUNDEL_EXCEL_HPP
#define ROUNDEL_EXCEL_HPP

#include <cstddef>
#include <cstdint>

namespace excel {

enum Type : uint32_t {
    NUMBER = 0x1,
    TEXT = 0x2,
    FAULT = 0x10,
    ARRAY = 0x40,
    MISSING = 0x80,
    NIL = 0x100,
    INTEGER = 0x800,
    /// The bits that are types; those above say who frees the value.
    TYPE_BITS = 0xfff,
    ADDIN_FREES = 0x4000,
};

enum Fault : int32_t { VALUE_ERROR = 15, NUM_ERROR = 36, NA_ERROR = 42 };

enum Service : int {
    YEAR = 69,
    SET_NAME = 88,
    REGISTER = 149,
    UNREGISTER = 201,
    FREE = 0x4000,
    GET_NAME = 0x4009
};

struct Value;

struct Array {
    /// Row by row.
    Value *cells;
    int32_t rows, columns;
};

/// An XLOPER12.
struct Value {
    union {
        double number;
        /// The length, then that many UTF-16 units, with no NUL.
        char16_t *text;
        int32_t integer;
        Array array;
        char largest[24];
    };
    uint32_t flags;

    uint32_t type() const { return flags & TYPE_BITS; }
};

static_assert(sizeof(Value) == 32 && offsetof(Value, flags) == 24);

/// MdCallBack12, which the host program exports. It returns 0 on success.
using Callback = int (*)(int service, int count, Value **arguments, Value *result);

}  // namespace excel

#endif
