// How numbers cross the plugin boundary: a batch of points, one column of doubles per quantity.
//
// A column holds `padded(count)` numbers, so that no loop needs a scalar tail. The numbers past
// `count` may be anything, NaN included: the callee may read them, may overwrite those of an
// output, and must not let them affect the others. Columns need no alignment, the caller owns them,
// and outputs never overlap inputs unless a batch says so.
#pragma once

#include <cstddef>

namespace plenum {

/// The widest vector that any plugin may use, in doubles.
inline constexpr std::size_t batch_padding = 8;

constexpr std::size_t padded(std::size_t count) {
  return (count + batch_padding - 1) / batch_padding * batch_padding;
}

using In = const double*;  ///< A column that the callee reads.
using Out = double*;       ///< A column that the callee writes.

}  // namespace plenum
