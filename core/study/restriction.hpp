// A finer run as the reference of a coarser one.
#pragma once

#include "core/simulation/error_norms.hpp"

namespace plenum {

struct Restricted {
  Errors errors{};
  bool nests = true;  ///< Whether each coarse cell has the volume of the fine ones that it holds.
};

/// Averages the fine state over each coarse cell. A fine cell counts wholly towards the coarse one
/// that holds its centroid, which is exact where the fine mesh refines the coarse one.
Restricted errors_against_finer(const Simulation& coarse, const CellArray& coarse_state,
                                const Simulation& fine, const CellArray& fine_state);

}  // namespace plenum
