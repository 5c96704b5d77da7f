#include "calendars.hpp"

#include <atomic>
#include <tuple>

namespace sheet {
namespace {

struct Kept {
    /// All that the calendar was made from, so an edited holiday never finds a stale one.
    std::tuple<int32_t, int32_t, uint32_t, roundel::System, std::vector<double>> parts;
    roundel::Calendar calendar;
};

/// Several, for a sheet with a column for each country.
std::shared_ptr<const Kept> kept[8];
std::atomic<size_t> made;

/// A shorter list is quick to build from, and would only push the others out. With the longest, a
/// list and its calendar take under 3 MB.
constexpr size_t MIN_KEPT = 8, MAX_KEPT = 100'000;

}  // namespace

roundel::Calendar calendar_of(int32_t week_start, int32_t year_start, uint32_t weekend,
                              std::vector<double> holidays, roundel::System system) {
    if (holidays.size() < MIN_KEPT || holidays.size() > MAX_KEPT)
        return {week_start, year_start, weekend, holidays, system};
    for (const auto &slot : kept) {
        const auto old = std::atomic_load(&slot);
        if (old && old->parts == std::tie(week_start, year_start, weekend, system, holidays))
            return old->calendar;
    }
    const roundel::Calendar calendar(week_start, year_start, weekend, holidays, system);
    // The list of a whole column has room for a million.
    holidays.shrink_to_fit();
    Kept fresh{{week_start, year_start, weekend, system, std::move(holidays)}, calendar};
    std::atomic_store(&kept[made++ % std::size(kept)],
                      std::make_shared<const Kept>(std::move(fresh)));
    return calendar;
}

}  // namespace sheet
