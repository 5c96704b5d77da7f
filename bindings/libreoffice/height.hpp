// How many rows of a result Calc can take in without freezing.
//
// Calc fills an array with zeros and then stores each cell of the result in it, row by row. A
// number overwrites its zero, but a gap (a blank or text) is cut out of the block of zeros, which
// moves the rest of the block. So a whole column of gaps takes minutes.
#ifndef ROUNDEL_CALC_HEIGHT_HPP
#define ROUNDEL_CALC_HEIGHT_HPP

#include "../sheet/functions.hpp"

namespace calc {

/// All the rows if Calc can take them in seconds, or else fewer by dropping only blanks from the
/// end, or else nothing.
std::optional<size_t> height(const sheet::Call &, const sheet::Result &);

}  // namespace calc

#endif
