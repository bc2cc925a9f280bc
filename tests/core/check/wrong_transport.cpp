// Hard spheres, with a fault.
#include <cmath>

#include <plenum/transport.hpp>

#include "fault.hpp"

namespace plenum {

class WrongTransport final : public Transport {
 public:
  static constexpr About about{.name = NAME};
  static constexpr Parameter parameters[] = {
      fault_parameter("none runaway fitted patched first_only")};

  explicit WrongTransport(const Settings& settings) : fault_(settings) {}

  void evaluate(std::size_t count, const TransportState<In>& gas,
                const Diffusion<Out>& result) const override {
    for (std::size_t i = 0; i < count; ++i) {
      const double temperature = gas.temperature[fault_("first_only") ? 0 : i];
      const double viscosity = fault_("runaway") ? std::exp(temperature) : std::sqrt(temperature);
      result.viscosity[i] = fault_("patched") && temperature > 100 ? 1.1 * viscosity : viscosity;
      result.conductivity[i] = viscosity * gas.heat_capacity[i] - (fault_("fitted") ? 0.1 : 0);
    }
  }

 private:
  Fault fault_;
};

}  // namespace plenum

PLENUM_PLUGIN(plenum::WrongTransport)
