// Dates as the text that SQLite's own functions take.
#ifndef ROUNDEL_SQL_ISO_HPP
#define ROUNDEL_SQL_ISO_HPP

#include "values.hpp"

namespace sql {

constexpr auto UNIX_DAYS = roundel::System::unix_epoch;

/// Text is read in microseconds. Every grid point and midpoint is an even count of them, so an odd
/// count stands in for any finer time on either side of it.
constexpr int64_t MILLISECOND = 1000, SECOND = 1000 * MILLISECOND, MINUTE = 60 * SECOND,
                  HOUR = 60 * MINUTE, DAY = 24 * HOUR;

/// A date, a time or both, which remembers how it was laid out. It borrows the text.
class Iso {
public:
    explicit Iso(Text);

    /// Microseconds since 1970 on the text's own clock. A time alone is on the first day.
    int64_t clock() const { return clock_; }
    /// How far that clock is ahead of UTC, if the text says.
    std::optional<int64_t> offset() const { return offset_; }
    bool has_date() const { return !year_.empty(); }

    /// The text with the digits of another time, a whole millisecond. Throws if it has no place for
    /// some of them.
    std::string with(int64_t clock) const;

private:
    Text text_, year_, month_, day_, hour_, minute_, second_, fraction_;
    int64_t clock_ = 0;
    std::optional<int64_t> offset_;
};

}  // namespace sql

#endif
