// Calendars and rules that are kept between calls, since a formula that is filled down gives the
// same holidays and text each time.
#ifndef ROUNDEL_SHEET_KEPT_HPP
#define ROUNDEL_SHEET_KEPT_HPP

#include "cells.hpp"

namespace sheet {

// Any thread may call these.

roundel::Calendar calendar_of(int32_t week_start, int32_t year_start, uint32_t weekend,
                              const std::vector<roundel_time> &holidays);
roundel::Rule rule_of(const std::string &text, Epoch, const std::vector<roundel_time> &holidays);

}  // namespace sheet

#endif
