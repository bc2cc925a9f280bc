#include <cmath>

#include <plenum/numerics/columns.hpp>
#include <plenum/numerics/fraction_columns.hpp>
#include <plenum/numerics/gas.hpp>

namespace plenum {

GasState<double> gas_state(const Eos& eos, const Primitive<double>& state,
                           std::span<const double> fractions) {
  OnePoint energy;
  OnePoint sound_speed;
  OnePoint grueneisen;
  eos.thermodynamics(1, OnePoint(state.density).lane, OnePoint(state.pressure).lane,
                     {energy.lane, sound_speed.lane, grueneisen.lane}, FractionColumns(fractions));
  return {state.density,  state.velocity,      state.pressure,
          energy.lane[0], sound_speed.lane[0], grueneisen.lane[0]};
}

GasState<double> gas_state(const Eos& eos, const Conserved<double>& state,
                           std::span<const double> fractions) {
  const Point velocity = state.momentum / state.mass;
  const OnePoint energy(state.energy - 0.5 * dot(state.momentum, velocity));
  OnePoint pressure;
  eos.pressure(1, OnePoint(state.mass).lane, energy.lane, pressure.lane,
               FractionColumns(fractions));
  return gas_state(eos, Primitive<double>{state.mass, velocity, pressure.lane[0]}, fractions);
}

bool admissible(const GasState<double>& gas) {
  return gas.density > 0 && gas.sound_speed > 0 &&
         std::isfinite(gas.density * gas.sound_speed + norm(gas.velocity));
}

}  // namespace plenum
