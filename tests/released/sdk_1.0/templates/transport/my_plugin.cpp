// A viscosity in proportion to the temperature, after Chapman and Rubesin, and a constant Prandtl
// number. `Real` is a pack of numbers.
#include <plenum/authoring/transport.hpp>

using namespace plenum;

struct MyTransport {
  static constexpr About about{.name = "my_plugin",
                               .description = "A viscosity in proportion to the temperature"};
  static constexpr Parameter parameters[] = {{.name = "slope",
                                              .help = "The viscosity over the temperature",
                                              .default_value = "0.01",
                                              .range = at_least(0)},
                                             prandtl_parameter};

  double slope;
  double prandtl;
  explicit MyTransport(const Settings& settings)
      : slope(settings.number("slope")), prandtl(settings.number("prandtl")) {}

  template <class Real>
  Diffusion<Real> operator()(const TransportState<Real>& gas) const {
    const Real viscosity = slope * gas.temperature;
    return {viscosity, viscosity * gas.heat_capacity / prandtl};
  }
};

PLENUM_TRANSPORT(MyTransport)
