// Asks any boundary what it holds on its faces.
#pragma once

#include <plenum/boundary.hpp>
#include <plenum/eos.hpp>

namespace plenum {

/// Unless the boundary offers `Holding`, a mirror is a slip wall that lets no heat through, and any
/// other holds the velocity and temperature of its outside state. For one gas. Any thread.
void find_hold(const Boundary& boundary, const Eos& eos, const HoldBatch& batch);

}  // namespace plenum
