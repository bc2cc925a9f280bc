// The state on a face between the flow and gas at rest in a large vessel. The one wave that leaves
// the domain is taken as isentropic. Each gas is the stiffened one that touches it, which is exact
// for ideal and stiffened gases.
#pragma once

#include <plenum/state.hpp>

namespace plenum {

/// Gas leaves at the vessel's pressure, unless it is too fast to feel that. It enters along
/// `direction` with the vessel's entropy and total enthalpy, at the speed of sound at most. Both
/// vectors have length one; `normal` points into the vessel, and `direction` does not.
Primitive<double> state_before_reservoir(const GasState<double>& inside,
                                         const GasState<double>& vessel, const Point& normal,
                                         const Point& direction);

/// The gas, at rest, when it is brought to that pressure without gaining entropy. Its internal
/// energy is not set.
GasState<double> isentropic(const GasState<double>& gas, double pressure);

}  // namespace plenum
