// A liquid as an ideal gas that is already under the pressure p_inf:
// p = (gamma - 1) rho e - gamma p_inf, and p + p_inf = rho R T. It bears tension down to -p_inf.
#include <plenum/authoring/eos.hpp>

namespace plenum {

class StiffenedGas : public StiffenedLaw {
 public:
  static constexpr About about{
      .name = "stiffened_gas",
      .description = "A liquid, or a solid under high pressure",
      .citation = "Menikoff and Plohr (1989), doi:10.1103/RevModPhys.61.75",
      .caveats = "A liquid in tension does not cavitate."};
  static constexpr Parameter parameters[] = {
      {.name = "gamma", .help = "Exponent of the isentrope; 4.4 for water", .range = above(1)},
      {.name = "p_inf",
       .help = "Stiffening pressure; 6e8 for water in SI units",
       .range = at_least(0)},
      {.name = "gas_constant",
       .help = "R in p + p_inf = rho R T",
       .default_value = "1",
       .range = above(0)}};

  explicit StiffenedGas(const Settings& settings)
      : StiffenedLaw(settings.number("gamma"), settings.number("p_inf")),
        gas_constant_(settings.number("gas_constant")) {}

  template <class Real>
  Real temperature(Real density, Real pressure) const {
    return (pressure + p_inf()) / (gas_constant_ * density);
  }

  template <class Real>
  Real pressure_at(Real density, Real temperature) const {
    return gas_constant_ * density * temperature - p_inf();
  }

  template <class Real>
  Real density_at(Real pressure, Real temperature) const {
    return (pressure + p_inf()) / (gas_constant_ * temperature);
  }

  template <class Real>
  Thermal<Real> thermal(Real density, Real pressure) const {
    const Real inverse = 1.0 / (gas_constant_ * density);
    const Real temperature = (pressure + p_inf()) * inverse;
    return {temperature, Real(heat_capacity_), -gas_constant_ * inverse * temperature,
            (gamma() - 1) * inverse};
  }

 private:
  double gas_constant_;
  double heat_capacity_ = gamma() * gas_constant_ / (gamma() - 1);
};

}  // namespace plenum

PLENUM_EOS(plenum::StiffenedGas)
