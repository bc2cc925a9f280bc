#include <plenum/authoring/eos.hpp>

namespace plenum {

/// It keeps one function of a law, and replaces the other.
struct GammaTwo : StiffenedLaw {
  static constexpr About about{.name = "plain", .description = "An ideal gas with gamma = 2"};

  GammaTwo() : StiffenedLaw(2, 0) {}

  Thermodynamics<double> thermodynamics(double rho, double p) const {
    return {p, sqrt(2 * p / rho), 1};
  }
  double temperature(double rho, double p) const { return p / rho; }
  double pressure_at(double rho, double t) const { return rho * t; }
  double density_at(double p, double t) const { return p / t; }
};

}  // namespace plenum

PLENUM_EOS(plenum::GammaTwo)
