// Calendars kept between calls, because a formula filled down passes the same holidays each time.
#ifndef ROUNDEL_SHEET_CALENDARS_HPP
#define ROUNDEL_SHEET_CALENDARS_HPP

#include <roundel.hpp>

namespace sheet {

/// As roundel::Calendar's constructor. Any thread may call it.
roundel::Calendar calendar_of(int32_t week_start, int32_t year_start, uint32_t weekend,
                              std::vector<double> holidays, roundel::System);

}  // namespace sheet

#endif
