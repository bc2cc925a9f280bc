// Moves cells between arrays of any layouts, and finds them by their numbers in the whole mesh.
#pragma once

#include <algorithm>
#include <vector>

#include "core/mesh/domain.hpp"

namespace plenum {

/// Both arrays have the same number of values.
void copy_slots(const HaloCopy& copy, const CellArray& source, const CellArray& target);

/// The same for many, and faster. No copy reads what another writes.
void copy_slots(std::span<const HaloCopy> copies, const CellArray& source, const CellArray& target);

/// Calls `visit(run)` for each part of these cells that is among `owned`, in order.
template <class Visit>
void for_owned_parts(std::span<const NumberedRun> owned, std::uint64_t first, std::uint64_t count,
                     const Visit& visit) {
  auto run = std::partition_point(owned.begin(), owned.end(), [&](const NumberedRun& earlier) {
    return earlier.number + earlier.count <= first;
  });
  for (; run != owned.end() && run->number < first + count; ++run) {
    const std::uint64_t from = std::max(first, run->number);
    const std::uint64_t to = std::min(first + count, run->number + run->count);
    visit(NumberedRun{from, Index(run->slot + (from - run->number)), Index(to - from)});
  }
}

}  // namespace plenum
