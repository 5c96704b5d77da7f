#include "zones.hpp"

namespace sql {

roundel::Zone Zones::named(Text name) {
    // The whole tz database takes 9 MB. Any zone that does not fit is read again when needed.
    constexpr size_t MAX_BYTES = 12 << 20;
    std::string key(name);
    for (char &letter : key)
        if ('A' <= letter && letter <= 'Z') letter += 'a' - 'A';

    const std::lock_guard lock(mutex_);
    if (const auto kept = zones_.find(key); kept != zones_.end()) return kept->second;
    const roundel::Zone zone = parsed(name, roundel::Zone::named);
    if (bytes_ + zone.size() <= MAX_BYTES) {
        zones_.emplace(std::move(key), zone);
        bytes_ += zone.size();
    }
    return zone;
}

}  // namespace sql
