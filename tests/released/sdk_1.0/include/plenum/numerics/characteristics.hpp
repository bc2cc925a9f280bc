// Splits a small departure from a state into the waves of the Euler equations, for any gas.
//
// The shear wave keeps all D components, so no tangent has to be chosen. The split can then be
// undone for a direction of any length up to one: at length zero, it is into primitive variables.
// That serves where the data show no direction.
#pragma once

#include <array>

#include <plenum/authoring/simd.hpp>

namespace plenum {

template <int D, class Real>
class Characteristics {
 public:
  /// The entropy wave, the sound along and against the direction, and the shear. Each has the units
  /// of density.
  using Amplitudes = std::array<Real, D + 3>;

  explicit Characteristics(const GasState<Real>& gas)
      : velocity_(gas.velocity),
        sound_speed_(gas.sound_speed),
        slowness_(1.0 / gas.sound_speed),
        per_energy_(gas.grueneisen * square(slowness_)),
        energy_per_compression_(1.0 / per_energy_),
        entropy_energy_(0.5 * dot(velocity_, velocity_) - energy_per_compression_ +
                        (gas.internal_energy + gas.pressure) / gas.density) {}

  void set_direction(const Vector<Real>& direction) { direction_ = direction; }

  /// The change of the velocity, times density over sound speed.
  Vector<Real> motion(const Conserved<Real>& change) const {
    return slowness_ * (change.momentum - change.mass * velocity_);
  }

  /// The change of the pressure, over the square of the sound speed.
  Real compression(const Conserved<Real>& change) const {
    return per_energy_ * (change.energy - change.mass * entropy_energy_ -
                          product(velocity_, change.momentum - change.mass * velocity_));
  }

  Amplitudes split(const Conserved<Real>& change) const {
    const Vector<Real> moved = motion(change);
    const Real compressed = compression(change);
    const Real along = product(direction_, moved);
    Amplitudes waves{change.mass - compressed, compressed + along, compressed - along};
    for (int axis = 0; axis < D; ++axis) {
      waves[3 + axis] = moved[axis] - along * direction_[axis];
    }
    return waves;
  }

  Conserved<Real> join(const Amplitudes& waves) const {
    const Real compressed = 0.5 * (waves[1] + waves[2]);
    const Real along = 0.5 * (waves[1] - waves[2]);
    const Real mass = waves[0] + compressed;
    Vector<Real> relative{Real(0.0), Real(0.0), Real(0.0)};
    for (int axis = 0; axis < D; ++axis) {
      relative[axis] = sound_speed_ * (waves[3 + axis] + along * direction_[axis]);
    }
    return {mass, relative + mass * velocity_,
            compressed * energy_per_compression_ + mass * entropy_energy_ +
                product(velocity_, relative)};
  }

 private:
  static Real product(const Vector<Real>& a, const Vector<Real>& b) {
    return D == 1 ? a.x * b.x : (D == 2 ? a.x * b.x + a.y * b.y : dot(a, b));
  }

  Vector<Real> velocity_;
  Real sound_speed_;
  Real slowness_;
  Real per_energy_;
  Real energy_per_compression_;
  Real entropy_energy_;  ///< The total energy that comes with mass at constant pressure and
                         ///< velocity.
  Vector<Real> direction_{Real(0.0), Real(0.0), Real(0.0)};
};

}  // namespace plenum
