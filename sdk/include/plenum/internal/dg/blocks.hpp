// The numbers of a bundle, in an array whose blocks are SIMD numbers.
#pragma once

#include <plenum/internal/dg/space.hpp>
#include <plenum/internal/packed/multiply.hpp>

namespace plenum::dg {

inline Packs block_of(const CellArray& array, Index block) {
  return {array.data + std::size_t(block) * array.layout.values * lane_count};
}

/// The first `count` values of a bundle: in place if it fills its block, otherwise a copy in
/// `spare` whose other lanes repeat one of its cells.
inline Packs read(const CellArray& array, const Bundle& bundle, std::size_t count, Packs spare) {
  const Packs block = block_of(array, bundle.block);
  if (bundle.lanes == all_lanes) {
    return block;
  }
  for (std::size_t i = 0; i < count; ++i) {
    spare.set(i, by_lane([&](int lane) { return block.at(i, bundle.lane_for(lane)); }));
  }
  return spare;
}

}  // namespace plenum::dg
