#include "core/simulation/wave_rates.hpp"

#include <cmath>

#include "core/simulation/averages.hpp"

namespace plenum {
namespace {

double cell_size(const Mesh& mesh, std::size_t slot) {
  // The cells of a box are alike, and in any other mesh a cell's slot is its number.
  return std::pow(cell_volume(mesh, mesh.box() != nullptr ? 0 : slot), 1.0 / mesh.dimension());
}

}  // namespace

double wave_rate(const Simulation& simulation, const GasState<double>& gas, std::size_t slot) {
  return (norm(gas.velocity) + gas.sound_speed) / cell_size(simulation.mesh(), slot);
}

FastestWave fastest_wave(const Simulation& simulation, const CellArray& state) {
  const Mesh& mesh = simulation.mesh();
  FlowColumns flow(simulation.eos());
  FastestWave fastest{.slot = cell_slot(mesh, 0)};
  for (const CellRun& run : cell_runs(mesh)) {
    flow.read(simulation.solver(), state, run);
    for (std::size_t i = 0; i < run.count; ++i) {
      const std::size_t slot = run.first_slot + i;
      const double rate =
          (1 + flow.mach[i]) * flow.thermodynamics.sound_speed[i] / cell_size(mesh, slot);
      if (rate > fastest.rate) {
        fastest = {rate, slot};
      }
    }
  }
  return fastest;
}

}  // namespace plenum
