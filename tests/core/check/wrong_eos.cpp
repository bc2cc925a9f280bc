// An ideal gas, with a fault.
#include <plenum/eos.hpp>

#include "fault.hpp"

namespace plenum {

class WrongEos final : public Eos, public Heat {
 public:
  static constexpr About about{.name = NAME};
  static constexpr Parameter parameters[] = {
      fault_parameter("none energy pressure_at density_at isothermal grueneisen trusting padding "
                      "barren tail inverse capacity law choosy"),
      {.name = "gamma", .range = above(1)}};
  static constexpr const char* offers = Heat::id;

  explicit WrongEos(const Settings& settings)
      : fault_(settings), gamma_(settings.number("gamma")) {}

  bool thermodynamics(std::size_t count, In density, In pressure, const Thermodynamics<Out>& result,
                      const Fractions<In>& /*fractions*/) const override {
    bool admits_all = true;
    for (std::size_t i = 0; i < (fault_("padding") ? padded(count) : count); ++i) {
      const double exponent = fault_("barren") ? 0 : (fault_("isothermal") ? 1 : gamma_);
      result.internal_energy[i] = slip("energy") * pressure[i] / (gamma_ - 1);
      result.sound_speed[i] = std::sqrt(exponent * pressure[i] / density[i]);
      if (fault_("choosy") && density[i] > 100) {
        result.sound_speed[i] = NAN;
      }
      result.grueneisen[i] = slip("grueneisen") * (gamma_ - 1);
      admits_all &= density[i] > 0 && result.sound_speed[i] > 0;
    }
    return admits_all || fault_("trusting");
  }

  void pressure(std::size_t count, In /*density*/, In internal_energy, Out result,
                const Fractions<In>& /*fractions*/) const override {
    for (std::size_t i = 0; i < count; ++i) {
      result[i] = (gamma_ - 1) * internal_energy[i];
    }
  }

  void temperature(std::size_t count, In density, In pressure, Out result,
                   const Fractions<In>& /*fractions*/) const override {
    for (std::size_t i = 0; i < count && (i < 256 || !fault_("tail")); ++i) {
      result[i] = fault_("inverse") ? density[i] / pressure[i] : pressure[i] / density[i];
    }
  }

  void pressure_at(std::size_t count, In density, In temperature, Out result,
                   const Fractions<In>& /*fractions*/) const override {
    for (std::size_t i = 0; i < count; ++i) {
      result[i] = slip("pressure_at") * density[i] * temperature[i];
    }
  }

  void density_at(std::size_t count, In pressure, In temperature, Out result,
                  const Fractions<In>& /*fractions*/) const override {
    for (std::size_t i = 0; i < count; ++i) {
      result[i] = slip("density_at") * pressure[i] / temperature[i];
    }
  }

  void thermal(std::size_t count, In density, In pressure,
               const Thermal<Out>& result) const override {
    for (std::size_t i = 0; i < count; ++i) {
      result.temperature[i] = pressure[i] / density[i];
      result.heat_capacity[i] = (fault_("capacity") ? 1 : gamma_) / (gamma_ - 1);
      result.by_density[i] = -result.temperature[i] / density[i];
      result.by_energy[i] = (gamma_ - 1) / density[i];
    }
  }

  const void* extension(std::string_view asked) const override {
    return asked == StiffenedLaw::id ? &law_ : offer<Heat>(*this, asked);
  }

 private:
  double slip(std::string_view where) const { return fault_(where) ? 1.001 : 1; }

  Fault fault_;
  double gamma_;
  StiffenedLaw law_{slip("law") * gamma_, 0};
};

}  // namespace plenum

PLENUM_PLUGIN(plenum::WrongEos)
