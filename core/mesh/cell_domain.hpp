// The domain of general cells: halo cells, faces and measures for a mesh that is linked and closed.
#pragma once

#include <memory>

#include "core/mesh/domain.hpp"
#include "core/mesh/periodic.hpp"

namespace plenum {

/// One rank's share of a mesh.
struct MeshPart {
  int rank = 0;
  std::vector<int> owners{};  ///< Of each cell; empty if there is one rank.
};

/// The domain keeps nothing of the mesh beyond its part and its halo.
std::unique_ptr<Domain> make_cell_domain(Tessellation mesh, const Links& links,
                                         const Periodicity& periodicity, int halo_depth,
                                         const MeshPart& part);

}  // namespace plenum
