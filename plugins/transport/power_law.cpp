// mu = mu_0 (T / T_0)^omega, as kinetic theory gives for molecules that repel by a power of their
// distance.
#include <plenum/authoring/transport.hpp>

namespace plenum {

struct PowerLaw {
  static constexpr About about{.name = "power_law",
                               .description = "A viscosity that is a power of the temperature"};
  static constexpr Parameter parameters[] = {
      {.name = "viscosity", .help = "At the reference temperature", .range = at_least(0)},
      {.name = "reference_temperature", .help = "T_0", .default_value = "1", .range = above(0)},
      {.name = "exponent",
       .help = "omega: 0.5 for hard spheres, about 0.76 for air",
       .default_value = "0.76"},
      prandtl_parameter};

  double at_reference;
  double inverse_reference;
  double exponent;
  double inverse_prandtl;

  explicit PowerLaw(const Settings& settings)
      : at_reference(settings.number("viscosity")),
        inverse_reference(1 / settings.number("reference_temperature")),
        exponent(settings.number("exponent")),
        inverse_prandtl(1 / settings.number("prandtl")) {}

  template <class Real>
  Diffusion<Real> operator()(const TransportState<Real>& gas) const {
    const Real viscosity = at_reference * exp(exponent * log(inverse_reference * gas.temperature));
    return {viscosity, inverse_prandtl * viscosity * gas.heat_capacity};
  }
};

}  // namespace plenum

PLENUM_TRANSPORT(plenum::PowerLaw)
