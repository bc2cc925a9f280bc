// From the dimension of a mesh to code that is compiled for it.
#pragma once

#include <plenum/scheme.hpp>

namespace plenum {

/// Returns `make.template operator()<D>()` for the dimension of the mesh.
template <class Make>
Solver* for_dimension(const Mesh& mesh, const Make& make) {
  switch (mesh.dimension()) {
    case 1:
      return make.template operator()<1>();
    case 2:
      return make.template operator()<2>();
    default:
      return make.template operator()<3>();
  }
}

}  // namespace plenum
