#include "calendars.hpp"

#include <atomic>
#include <string_view>
#include <tuple>

namespace sheet {
namespace {

struct Kept {
    /// All that the calendar was made from, so an edited holiday never finds a stale one.
    std::tuple<int32_t, int32_t, uint32_t, std::string> parts;
    roundel::Calendar calendar;
};

/// Several, for a sheet with a column for each country.
std::shared_ptr<const Kept> kept[8];
std::atomic<size_t> made;

/// A shorter list is quick to build from, and would only push the others out. With the longest, a
/// list and its calendar take under 3 MB.
constexpr size_t MIN_KEPT = 8, MAX_KEPT = 50'000;

}  // namespace

roundel::Calendar calendar_of(int32_t week_start, int32_t year_start, uint32_t weekend,
                              const std::vector<roundel_time> &holidays) {
    const auto make = [&] {
        return roundel::Calendar::from_times(week_start, year_start, weekend, holidays);
    };
    if (holidays.size() < MIN_KEPT || holidays.size() > MAX_KEPT) return make();
    // A time has no padding.
    const std::string_view bytes(reinterpret_cast<const char *>(holidays.data()),
                                 holidays.size() * sizeof holidays[0]);
    for (const auto &slot : kept) {
        const auto old = std::atomic_load(&slot);
        if (old && old->parts == std::tie(week_start, year_start, weekend, bytes))
            return old->calendar;
    }
    const auto fresh = std::make_shared<const Kept>(
        Kept{{week_start, year_start, weekend, std::string(bytes)}, make()});
    std::atomic_store(&kept[made++ % std::size(kept)], fresh);
    return fresh->calendar;
}

}  // namespace sheet
