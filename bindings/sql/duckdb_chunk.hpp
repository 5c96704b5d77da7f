// Answers a call for a chunk of DuckDB's rows.
#ifndef ROUNDEL_SQL_DUCKDB_CHUNK_HPP
#define ROUNDEL_SQL_DUCKDB_CHUNK_HPP

#include "duckdb_column.hpp"
#include "plans.hpp"

namespace sql {

/// Rows with the same choices go to the library as one column.
void answer_chunk(const Function &, Plans &, duckdb_data_chunk, duckdb_vector output);

}  // namespace sql

#endif
