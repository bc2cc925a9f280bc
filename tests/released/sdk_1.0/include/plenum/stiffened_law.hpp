// The law p = (gamma - 1) rho e - gamma p_inf, of the stiffened gas and, without p_inf, of the
// ideal one. It is plain data, so a loop in any plugin can evaluate it inline. Its root and its
// division then run beside that loop's other arithmetic, where in a call of their own all waits for
// them.
#pragma once

#include <cmath>

#include <plenum/state.hpp>

namespace plenum {

/// Offered by an equation of state of one material whose `thermodynamics` and `pressure` are these.
/// Callers may then skip those two, so a gas that wraps another and changes either must not pass
/// this id on.
class StiffenedLaw {
 public:
  static constexpr const char* id = "stiffened_law/1";

  constexpr StiffenedLaw(double gamma, double p_inf) : gamma_(gamma), p_inf_(p_inf) {}

  constexpr double gamma() const { return gamma_; }
  constexpr double p_inf() const { return p_inf_; }

  /// A negative density can have a real sound speed here: judge a state by `admissible`.
  template <class Real>
  Thermodynamics<Real> thermodynamics(Real density, Real pressure) const {
    using std::sqrt;
    return {energy_per_pressure_ * (pressure + p_inf_) + p_inf_,
            sqrt(sound_speed_squared(density, pressure)), Real(grueneisen_)};
  }

  template <class Real>
  Real pressure(Real /*density*/, Real internal_energy) const {
    return grueneisen_ * (internal_energy - p_inf_) - p_inf_;
  }

  template <class Real>
  Real sound_speed_squared(Real density, Real pressure) const {
    return gamma_ * (pressure + p_inf_) / density;
  }

 private:
  double gamma_;
  double p_inf_;
  double grueneisen_ = gamma_ - 1;
  double energy_per_pressure_ = 1 / grueneisen_;
};

}  // namespace plenum
