// The calorically perfect gas: p = (gamma - 1) rho e = rho R T.
#include <plenum/authoring/eos.hpp>

namespace plenum {

class IdealGas : public StiffenedLaw {
 public:
  static constexpr About about{.name = "ideal_gas",
                               .description = "A perfect gas with constant specific heats"};
  static constexpr Parameter parameters[] = {
      {.name = "gamma",
       .help = "Ratio of specific heats",
       .default_value = "1.4",
       .range = above(1)},
      {.name = "gas_constant",
       .help = "R in p = rho R T; 287.058 for air in SI units",
       .default_value = "1",
       .range = above(0)}};

  explicit IdealGas(const Settings& settings)
      : StiffenedLaw(settings.number("gamma"), 0), gas_constant_(settings.number("gas_constant")) {}

  template <class Real>
  Real temperature(Real density, Real pressure) const {
    return pressure / (gas_constant_ * density);
  }

  template <class Real>
  Real pressure_at(Real density, Real temperature) const {
    return gas_constant_ * density * temperature;
  }

  template <class Real>
  Real density_at(Real pressure, Real temperature) const {
    return pressure / (gas_constant_ * temperature);
  }

  template <class Real>
  Thermal<Real> thermal(Real density, Real pressure) const {
    const Real inverse = 1.0 / (gas_constant_ * density);
    const Real temperature = pressure * inverse;
    return {temperature, Real(heat_capacity_), -gas_constant_ * inverse * temperature,
            (gamma() - 1) * inverse};
  }

 private:
  double gas_constant_;
  double heat_capacity_ = gamma() * gas_constant_ / (gamma() - 1);
};

}  // namespace plenum

PLENUM_EOS(plenum::IdealGas)
