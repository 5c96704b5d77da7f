#include "kept.hpp"

#include <atomic>

namespace sheet {
namespace {

/// The last few things of one type that were made. Each key has all that its thing was made from,
/// so an edited holiday never finds a stale one.
template <class Made>
class Recent {
public:
    std::optional<Made> find(const std::string &key) const {
        for (const auto &slot : slots)
            if (const auto kept = std::atomic_load(&slot); kept && kept->first == key)
                return kept->second;
        return {};
    }
    void keep(const std::string &key, const Made &made) {
        std::atomic_store(&slots[count++ % std::size(slots)],
                          std::make_shared<const Entry>(key, made));
    }

private:
    using Entry = std::pair<std::string, Made>;

    /// Several, for a sheet with a column for each country.
    std::shared_ptr<const Entry> slots[8];
    std::atomic<size_t> count{0};
};

Recent<roundel::Calendar> calendars;
Recent<roundel::Rule> rules;

/// A shorter list is quick to build from, and would only push the others out. With the longest, a
/// list and its calendar take under 3 MB.
constexpr size_t MIN_HOLIDAYS = 8, MAX_HOLIDAYS = 50'000;
/// Likewise, the bytes of a rule with its text and its holidays.
constexpr size_t MIN_RULE_BYTES = 1000, MAX_RULE_BYTES = 3 << 20;

/// None of the fields has padding, and nor has a time.
template <class... Fields>
std::string key_of(const std::vector<roundel_time> &holidays, const Fields &...fields) {
    std::string key;
    (key.append(reinterpret_cast<const char *>(&fields), sizeof fields), ...);
    return key.append(reinterpret_cast<const char *>(holidays.data()),
                      holidays.size() * sizeof holidays[0]);
}

}  // namespace

roundel::Calendar calendar_of(int32_t week_start, int32_t year_start, uint32_t weekend,
                              const std::vector<roundel_time> &holidays) {
    const auto make = [&] {
        return roundel::Calendar::from_times(week_start, year_start, weekend, holidays);
    };
    if (holidays.size() < MIN_HOLIDAYS || holidays.size() > MAX_HOLIDAYS) return make();
    const std::string key = key_of(holidays, week_start, year_start, weekend);
    if (const auto kept = calendars.find(key)) return *kept;
    const roundel::Calendar calendar = make();
    calendars.keep(key, calendar);
    return calendar;
}

roundel::Rule rule_of(const std::string &text, Epoch epoch,
                      const std::vector<roundel_time> &holidays) {
    const double day_zero = epoch.day_zero.value_or(0);
    const std::string key = key_of(holidays, holidays.size(), epoch.system, day_zero) + text;
    if (const auto kept = rules.find(key)) return *kept;
    const auto rule = roundel::Rule::parse_with(text, roundel::Direction::nearest, epoch.system,
                                                day_zero, holidays);
    const size_t bytes = key.size() + rule.size();
    if (MIN_RULE_BYTES <= bytes && bytes <= MAX_RULE_BYTES) rules.keep(key, rule);
    return rule;
}

}  // namespace sheet
