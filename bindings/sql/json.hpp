// Flat JSON arrays, which are SQLite's lists. The engines' own JSON functions do not serve: they
// are out of an extension's reach, and some versions keep only 15 digits.
#ifndef ROUNDEL_SQL_JSON_HPP
#define ROUNDEL_SQL_JSON_HPP

#include "values.hpp"

namespace sql::json {

/// Whether the text opens as an array does.
bool is_array(Text);
/// Numbers, strings and nulls. A string keeps its escapes, which no date has.
Values read_array(Text);
/// Adds an item to the text of an array. It is read back as the same value.
void append(std::string &array, const Value &item);

}  // namespace sql::json

#endif
