// Flat JSON arrays, as text or as JSONB, which are SQLite's lists. The engines' own JSON functions
// do not serve: they are out of an extension's reach, and some versions keep only 15 digits.
#ifndef ROUNDEL_SQL_JSON_HPP
#define ROUNDEL_SQL_JSON_HPP

#include "values.hpp"

namespace sql::json {

/// Whether it is text or a BLOB that opens as an array does.
bool is_array(const Value &);
/// The count of an array's items, found without reading them.
size_t length(const Value &array);
/// Numbers, strings and nulls. In a string, escapes such as \/ and \u002b become their characters.
void for_each_item(const Value &array, const Visitor &);
/// Adds an item to the text of an array. It is read back as the same value.
void append(std::string &array, const Value &item);

}  // namespace sql::json

#endif
