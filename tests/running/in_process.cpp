#include "tests/running/in_process.hpp"

#include "core/simulation/totals.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/support/test_plugins.hpp"

namespace plenum {
namespace {

std::vector<Primitive<double>> primitive_states(const Simulation& simulation,
                                                const CellArray& state) {
  std::vector<Primitive<double>> states;
  FlowColumns flow(simulation.eos());
  for (const CellRun& run : cell_runs(simulation.mesh())) {
    flow.read(simulation.solver(), state, run);
    for (std::size_t i = 0; i < run.count; ++i) {
      states.push_back(value_at(flow.primitive, i));
    }
  }
  return states;
}

std::vector<std::vector<double>> fractions(const Simulation& simulation, const CellArray& state) {
  std::vector<std::vector<double>> result(materials_of(simulation.eos()).size());
  const FlowColumns flow(simulation.eos());
  for (const CellRun& run : cell_runs(simulation.mesh())) {
    flow.take_averages(simulation.solver(), state, run);
    for (std::size_t material = 0; material < result.size(); ++material) {
      for (std::size_t i = 0; i < run.count; ++i) {
        result[material].push_back(flow.fraction(material, i));
      }
    }
  }
  return result;
}

std::vector<double> own_array(const Simulation& simulation, const CellArray& state,
                              std::size_t place) {
  std::vector<double> values(simulation.mesh().cell_count() + batch_padding);
  for (const CellRun& run : cell_runs(simulation.mesh())) {
    simulation.solver().array(state, place, run.first_slot, run.count, &values[run.first_cell]);
  }
  values.resize(simulation.mesh().cell_count());
  return values;
}

}  // namespace

std::unique_ptr<Simulation> simulation_of(std::string_view json,
                                          const std::vector<std::string>& overrides, int threads) {
  const ScratchFolder folder;
  return std::make_unique<Simulation>(Request{folder.write("test.json", json), overrides, threads},
                                      built_plugins(), [](std::string_view /*notice*/) {});
}

Outcome run_in_process(std::string_view json, std::vector<std::string> overrides, int threads) {
  overrides.emplace_back("output.frames=0");
  const std::unique_ptr<Simulation> simulation = simulation_of(json, overrides, threads);
  const Mesh& mesh = simulation->mesh();
  Outcome outcome;
  for (std::size_t cell = 0; cell < mesh.cell_count(); ++cell) {
    outcome.centres.push_back(slot_centre(mesh, cell_slot(mesh, cell)));
    outcome.volumes.push_back(cell_volume(mesh, cell));
  }

  TotalsMeter meter(*simulation);
  const std::unique_ptr<Loop> loop = make_loop(*simulation);
  const Moment& moment = loop->moment();
  outcome.initial = primitive_states(*simulation, moment.state);
  const Totals before = meter.measure(moment).totals;
  outcome.initial_totals = before.amounts;
  outcome.initial_masses = before.material_masses;
  while (!moment.last) {
    loop->advance();
  }
  outcome.final = primitive_states(*simulation, moment.state);
  outcome.fractions = fractions(*simulation, moment.state);
  const Totals after = meter.measure(moment).totals;
  outcome.final_totals = after.amounts;
  outcome.final_masses = after.material_masses;
  outcome.errors = reference_errors(*simulation, moment);
  outcome.polynomial_errors = polynomial_errors(*simulation, moment);
  simulation->solver().prepare_arrays(moment.time, moment.state);
  for (std::size_t place = 0; place < simulation->solver().array_names().size(); ++place) {
    outcome.arrays.push_back(own_array(*simulation, moment.state, place));
  }
  outcome.time = moment.time;
  outcome.steps = moment.step;
  outcome.stages = moment.stages;
  outcome.tallies = simulation->host().tallies();
  return outcome;
}

}  // namespace plenum
