// The shapes of cells and faces. Their corners are numbered as in Gmsh; `numerics/shapes.hpp` has
// the tables.
#pragma once

#include <cstdint>
#include <limits>

namespace plenum {

/// The number of a node, a face or a cell.
using Index = std::uint32_t;
inline constexpr Index no_index = std::numeric_limits<Index>::max();

enum class Shape : std::uint8_t {
  vertex,
  line,
  triangle,
  quadrilateral,
  tetrahedron,
  hexahedron,
  prism,
  pyramid,
};

}  // namespace plenum
