#include <string>

#include <plenum/numerics/columns.hpp>
#include <plenum/numerics/fraction_columns.hpp>
#include <plenum/numerics/gas.hpp>
#include <plenum/numerics/given_state.hpp>

namespace plenum {
namespace {

void require_positive_density(const Settings& settings, double density) {
  if (!(density > 0)) {
    settings.refuse("density", "the density is not positive",
                    "For a vacuum give a thin gas, with 1e-10 times the density and the pressure "
                    "of the gas beside it.");
  }
}

void refuse_state(const Settings& settings, const Eos& eos, std::span<const double> fractions,
                  double density) {
  const Primitive<double> crushed{density, {}, 1e100};
  if (settings.has("density") && !admissible(gas_state(eos, crushed, fractions))) {
    settings.refuse("density", "the equation of state admits this density at no pressure",
                    "Give a lower density, or check the units of the equation of state.");
  }
  const std::string key = settings.has("pressure") ? "pressure" : "temperature";
  settings.refuse(key, "the equation of state has no sound speed at this " + key,
                  "Give a higher " + key + ": it is absolute, not measured from the ambient one.");
}

GasState<double> admissible_state(const Settings& settings, const Eos& eos,
                                  std::span<const double> fractions, double density,
                                  double pressure) {
  const GasState<double> gas = gas_state(eos, Primitive<double>{density, {}, pressure}, fractions);
  if (!admissible(gas)) {
    refuse_state(settings, eos, fractions, gas.density);
  }
  return gas;
}

}  // namespace

void require_two_of_three(const Settings& settings) {
  const bool density = settings.has("density");
  const int given = int(density) + int(settings.has("pressure")) + int(settings.has("temperature"));
  if (given == 3) {
    settings.refuse("temperature", "density, pressure and temperature are all given",
                    "Leave one out: the equation of state gives it from the other two.");
  }
  if (given < 2) {
    settings.refuse(density ? "pressure" : "density", "the key is missing",
                    "Give two of density, pressure and temperature.");
  }
}

GasState<double> given_state(const Settings& settings, const Eos& eos,
                             std::span<const double> fractions,
                             const std::function<double(const char*)>& value_of) {
  require_two_of_three(settings);
  const auto column = [&](const char* name) {
    return OnePoint(settings.has(name) ? value_of(name) : 1);
  };
  OnePoint density = column("density");
  OnePoint pressure = column("pressure");
  const OnePoint temperature = column("temperature");
  require_positive_density(settings, density.lane[0]);
  if (!(temperature.lane[0] > 0)) {
    settings.refuse("temperature", "the temperature is not positive",
                    "Give an absolute temperature, such as kelvins.");
  }

  if (!settings.has("density")) {
    eos.density_at(1, pressure.lane, temperature.lane, density.lane, FractionColumns(fractions));
  } else if (!settings.has("pressure")) {
    eos.pressure_at(1, density.lane, temperature.lane, pressure.lane, FractionColumns(fractions));
  }
  return admissible_state(settings, eos, fractions, density.lane[0], pressure.lane[0]);
}

GasState<double> given_state(const Settings& settings, const Eos& eos,
                             std::span<const double> fractions) {
  require_positive_density(settings, settings.number("density"));
  return admissible_state(settings, eos, fractions, settings.number("density"),
                          settings.number("pressure"));
}

}  // namespace plenum
