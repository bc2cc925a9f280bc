// What the plugin boundary costs: steps of `muscl` and of its inlined twin, in turns.
#include <algorithm>
#include <chrono>

#include <benchmark/benchmark.h>

#include "core/simulation/simulation.hpp"
#include "inlined_muscl.hpp"
#include "tests/support/test_plugins.hpp"
#include "workloads.hpp"

namespace plenum {
namespace {

void plugin_boundary(benchmark::State& state) {
  const ScratchFolder folder;
  const int cells = int(state.range(0));
  const Simulation simulation({blast_on_box(folder, 2, cells, 1)}, built_plugins(),
                              [](std::string_view /*notice*/) {});
  InlinedMuscl inlined(simulation, simulation.host(), simulation.solver(), 5.0 / 3);
  const std::array<Solver*, 2> solvers{&simulation.solver(), &inlined};

  std::array<CellArray, 2> states = simulation.states();
  std::array<double, 2> best{1e9, 1e9};
  std::array<double, 2> stable_step{simulation.initial_assessment().stable_step};
  while (state.KeepRunning()) {
    const double step = 0.8 * stable_step[0];
    for (std::size_t k = 0; k < 2; ++k) {
      const auto start = std::chrono::steady_clock::now();
      stable_step[k] = solvers[k]->step(0, step, states[0], states[1]).assessment.stable_step;
      const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
      best[k] = std::min(best[k], seconds.count());
    }
    if (!(std::abs(stable_step[1] / stable_step[0] - 1) < 1e-10)) {
      state.SkipWithError("the two solvers do not compute the same");
    }
    std::swap(states[0], states[1]);
  }
  state.counters["plugins_ns/step"] = 1e9 * best[0] / cells / cells;
  state.counters["inlined_ns/step"] = 1e9 * best[1] / cells / cells;
  state.counters["ratio"] = best[0] / best[1];
}

BENCHMARK(plugin_boundary)->Arg(256)->Arg(1024)->Iterations(40)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace plenum
