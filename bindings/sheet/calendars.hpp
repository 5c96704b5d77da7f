// Calendars kept between calls, because a formula filled down passes the same holidays each time.
#ifndef ROUNDEL_SHEET_CALENDARS_HPP
#define ROUNDEL_SHEET_CALENDARS_HPP

#include <roundel.hpp>

namespace sheet {

/// As roundel::Calendar::from_times. Any thread may call it.
roundel::Calendar calendar_of(int32_t week_start, int32_t year_start, uint32_t weekend,
                              const std::vector<roundel_time> &holidays);

}  // namespace sheet

#endif
