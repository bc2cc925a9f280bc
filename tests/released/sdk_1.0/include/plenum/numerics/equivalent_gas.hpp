// The locally equivalent stiffened gas: the one with the same energy, sound speed and Grueneisen
// coefficient as a given state. It lets a method that needs a gamma run with any equation of state,
// and it is the gas itself if that is ideal or stiffened.
#pragma once

#include <plenum/authoring/simd.hpp>

namespace plenum {

template <class Real>
struct EquivalentGas {
  Real gamma;
  Real stiffened_pressure;  ///< p + p_inf of the given state, which is positive.
  Real p_inf;
  Real energy_offset;  ///< Per unit mass.

  explicit EquivalentGas(const GasState<Real>& gas)
      // Exponents divide by gamma - 1, which an exotic fluid could make zero.
      : gamma(1.0 + max(gas.grueneisen, 1e-6)),
        stiffened_pressure(gas.density * square(gas.sound_speed) / gamma),
        p_inf(without_noise(stiffened_pressure - gas.pressure)),
        energy_offset((gas.internal_energy - (gas.pressure + gamma * p_inf) / (gamma - 1.0)) /
                      gas.density) {}

  /// Per unit volume.
  Real internal_energy(const Real& density, const Real& pressure) const {
    return (pressure + gamma * p_inf) / (gamma - 1.0) + density * energy_offset;
  }

 private:
  /// An ideal gas must get exactly zero: its round-off could exceed a neighbour's whole pressure.
  Real without_noise(const Real& difference) const {
    return select(abs(difference) > 4e-15 * stiffened_pressure, difference, Real(0.0));
  }
};

}  // namespace plenum
