// The named zones of one SQLite connection or one DuckDB database.
#ifndef ROUNDEL_SQL_ZONES_HPP
#define ROUNDEL_SQL_ZONES_HPP

#include <map>
#include <mutex>

#include "values.hpp"

namespace sql {

/// It never forgets a zone, so an update of the tz database cannot change an answer in the middle
/// of a connection. Threads may share it.
class Zones {
public:
    roundel::Zone named(Text name);

private:
    std::mutex mutex_;
    /// By name in lower case.
    std::map<std::string, roundel::Zone> zones_;
    size_t bytes_ = 0;
};

}  // namespace sql

#endif
