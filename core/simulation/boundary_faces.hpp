// The boundary faces of the owned cells, on a box too.
#pragma once

#include <vector>

#include <plenum/mesh.hpp>

namespace plenum {

struct BoundaryFace : Face {
  std::size_t cell = 0;  ///< The number of the cell whose slot is `left`.
  int side = 0;          ///< Of that cell's shape.
};

std::vector<BoundaryFace> boundary_faces(const Mesh& mesh);

}  // namespace plenum
