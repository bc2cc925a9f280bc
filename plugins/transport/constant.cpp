// One viscosity and one Prandtl number, everywhere.
#include <plenum/authoring/transport.hpp>

namespace plenum {

struct ConstantTransport {
  static constexpr About about{.name = "constant", .description = "A constant viscosity"};
  static constexpr Parameter parameters[] = {
      {.name = "viscosity", .help = "The dynamic viscosity", .range = at_least(0)},
      prandtl_parameter};

  double viscosity;
  double per_heat_capacity;

  explicit ConstantTransport(const Settings& settings)
      : viscosity(settings.number("viscosity")),
        per_heat_capacity(viscosity / settings.number("prandtl")) {}

  template <class Real>
  Diffusion<Real> operator()(const TransportState<Real>& gas) const {
    return {Real(viscosity), per_heat_capacity * gas.heat_capacity};
  }
};

}  // namespace plenum

PLENUM_TRANSPORT(plenum::ConstantTransport)
