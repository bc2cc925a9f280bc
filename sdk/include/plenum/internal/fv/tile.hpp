// A finite-volume scheme cuts the mesh into tiles, and sweeps each in batches of cells or faces.
#pragma once

#include <vector>

#include <plenum/shape.hpp>

namespace plenum::fv {

/// Cells in a batch: enough to hide a plugin call, few enough to stay in the first-level cache.
inline constexpr std::size_t batch_size = 128;

/// What a sweep finds in one tile.
struct Findings {
  double fastest_rate = 0;  ///< The inverse of the stable step.
  std::vector<Index> unphysical;
  std::size_t first_order_faces = 0;
};

}  // namespace plenum::fv
