// The Noble-Abel gas, whose molecules take up room: p (1 - b rho) = rho R T = (gamma - 1) rho e.
//
// Internal energy is per unit volume. A sound speed that is NaN, or not positive, marks a state as
// not admissible. `Real` is a pack of numbers, so branch with `select(condition, a, b)`.
#include <plenum/authoring/eos.hpp>

using namespace plenum;

struct MyGas {
  static constexpr About about{.name = "my_plugin", .description = "A gas with a covolume"};
  static constexpr Parameter parameters[] = {
      {.name = "gamma",
       .help = "Ratio of specific heats",
       .default_value = "1.4",
       .range = above(1)},
      {.name = "covolume",
       .help = "b, per unit mass",
       .default_value = "0.001",
       .range = at_least(0)},
      {.name = "gas_constant", .help = "R", .default_value = "1", .range = above(0)}};

  double gamma;
  double b;
  double gas_constant;

  explicit MyGas(const Settings& settings)
      : gamma(settings.number("gamma")),
        b(settings.number("covolume")),
        gas_constant(settings.number("gas_constant")) {}

  template <class Real>
  Thermodynamics<Real> thermodynamics(Real density, Real pressure) const {
    const Real room = 1.0 - b * density;
    return {.internal_energy = pressure * room / (gamma - 1),
            .sound_speed = select(room > 0.0, sqrt(gamma * pressure / (density * room)), 0.0),
            .grueneisen = (gamma - 1) / room};
  }

  template <class Real>
  Real pressure(Real density, Real internal_energy) const {
    return (gamma - 1) * internal_energy / (1.0 - b * density);
  }

  template <class Real>
  Real temperature(Real density, Real pressure) const {
    return pressure * (1.0 - b * density) / (gas_constant * density);
  }

  template <class Real>
  Real pressure_at(Real density, Real temperature) const {
    return density * gas_constant * temperature / (1.0 - b * density);
  }

  template <class Real>
  Real density_at(Real pressure, Real temperature) const {
    return pressure / (gas_constant * temperature + b * pressure);
  }
};

PLENUM_EOS(MyGas)
