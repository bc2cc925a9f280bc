#include "core/study/restriction.hpp"

#include "core/simulation/averages.hpp"
#include "core/simulation/locator.hpp"

namespace plenum {
namespace {

/// For each fine cell, the coarse one that holds it, or `no_index`.
std::vector<Index> parents(const Domain& coarse, const Mesh& fine, Host& host) {
  const Locator locator(coarse);
  std::vector<Index> result(fine.cell_count());
  Sweep(fine, host).for_each([&](const CellRun& run, std::size_t /*task*/, int /*thread*/) {
    for (std::size_t i = 0; i < run.count; ++i) {
      result[run.first_cell + i] =
          Index(locator.find(slot_centre(fine, run.first_slot + i)).value_or(no_index));
    }
  });
  return result;
}

}  // namespace

Restricted errors_against_finer(const Simulation& coarse, const CellArray& coarse_state,
                                const Simulation& fine, const CellArray& fine_state) {
  const std::vector<Index> parent = parents(coarse.mesh(), fine.mesh(), fine.host());
  std::vector<Conserved<double>> amounts(coarse.mesh().cell_count());
  std::vector<double> volumes(amounts.size());
  const FlowColumns scratch(fine.eos());
  const FractionColumns fractions(scratch.fractions.count, amounts.size());
  const Conserved<Out>& columns = scratch.conserved;
  for (const CellRun& run : cell_runs(fine.mesh())) {
    scratch.take_averages(fine.solver(), fine_state, run);
    for (std::size_t i = 0; i < run.count; ++i) {
      if (const Index cell = parent[run.first_cell + i]; cell != no_index) {
        const double volume = cell_volume(fine.mesh(), run.first_cell + i);
        amounts[cell] = amounts[cell] + volume * value_at(columns, i);
        volumes[cell] += volume;
        for (std::size_t k = 0; k < fractions.count; ++k) {
          fractions[k][cell] += volume * scratch.fractions[k][i];
        }
      }
    }
  }

  Restricted result;
  for (std::size_t cell = 0; cell < volumes.size(); ++cell) {
    result.nests &= std::abs(volumes[cell] / cell_volume(coarse.mesh(), cell) - 1) < 1e-6;
  }
  result.errors = errors_against(coarse, coarse_state, [&](const AverageSink& sink) {
    for (const CellRun& run : cell_runs(coarse.mesh())) {
      for (std::size_t i = 0, cell = run.first_cell; i < run.count; ++i, ++cell) {
        set_at(columns, i, (1 / volumes[cell]) * amounts[cell]);
        for (std::size_t k = 0; k < fractions.count; ++k) {
          scratch.fractions[k][i] = fractions[k][cell] / volumes[cell];
        }
      }
      sink(run, {as_input(columns), scratch.fractions});
    }
  });
  return result;
}

}  // namespace plenum
