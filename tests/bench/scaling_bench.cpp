// The program on one core, two threads and two ranks, and on ever more cells. The runs take turns.
#include <cmath>
#include <functional>

#include <benchmark/benchmark.h>
#include <boost/property_tree/json_parser.hpp>

#include "tests/running/program.hpp"
#include "workloads.hpp"

namespace plenum {
namespace {

using Workload = std::function<std::filesystem::path(const ScratchFolder&)>;

boost::property_tree::ptree summary_of(const std::filesystem::path& file, int threads, int ranks,
                                       const std::vector<std::string>& overrides = {}) {
  std::vector<std::string> words{"run", file,        "--output",
                                 "out", "--threads", std::to_string(threads)};
  for (const std::string& change : overrides) {
    words.insert(words.end(), {"--set", change});
  }
  const std::vector<std::string> launcher{PLENUM_MPIEXEC, "--allow-run-as-root", "--oversubscribe",
                                          "-n", std::to_string(ranks)};
  const Ending ending = run_program(words, file.parent_path(), "true",
                                    ranks > 1 ? launcher : std::vector<std::string>());
  if (ending.status != 0) {
    throw std::runtime_error(ending.err);
  }
  boost::property_tree::ptree summary;
  boost::property_tree::read_json(file.parent_path() / "out/summary.json", summary);
  return summary;
}

/// The counters are the speed-ups of the best of each, and of the sums of all iterations. A run
/// lasts seconds: on a shared machine the best of short ones is a matter of luck.
void scaling(benchmark::State& state, const Workload& workload,
             const std::vector<std::string>& overrides = {}) {
  const ScratchFolder folder;
  const std::filesystem::path file = workload(folder);
  std::array<double, 3> best{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  std::array<double, 3> sum{};
  const int ways = std::string_view(PLENUM_MPIEXEC).empty() ? 2 : 3;
  while (state.KeepRunning()) {
    for (int way = 0; way < ways; ++way) {
      const auto summary = summary_of(file, way == 1 ? 2 : 1, way == 2 ? 2 : 1, overrides);
      const double per_step = 1e9 * summary.get<double>("seconds.solve") /
                              summary.get<double>("cells") / summary.get<double>("steps");
      best[way] = std::min(best[way], per_step);
      sum[way] += per_step;
    }
  }
  state.counters["ns/step"] = best[0];
  for (int way = 1; way < ways; ++way) {
    const std::string name = way == 1 ? "2 threads" : "2 ranks";
    state.counters[name] = best[0] / best[way];
    state.counters[name + ", mean"] = sum[0] / sum[way];
  }
}

/// Ten steps of `muscl` on about 10^6 and 10^7 cells, in nanoseconds per cell.
void size(benchmark::State& state, int dimension, int few, int many, bool simplices) {
  std::array<double, 2> best{HUGE_VAL, HUGE_VAL};
  std::array<double, 2> set_up = best;
  while (state.KeepRunning()) {
    for (const int large : {0, 1}) {
      const ScratchFolder folder;
      const auto summary = summary_of(
          blast_on_box(folder, dimension, large == 1 ? many : few, 10, "muscl", simplices), 1, 1);
      const double per_cell = 1e9 / summary.get<double>("cells");
      const double before = per_cell * summary.get<double>("seconds.setup");
      set_up[large] = std::min(set_up[large], before);
      best[large] = std::min(best[large], before + per_cell * summary.get<double>("seconds.solve"));
    }
  }
  state.counters["set-up, 1e6"] = set_up[0];
  state.counters["set-up, 1e7"] = set_up[1];
  state.counters["ratio in all"] = best[1] / best[0];
}

Workload box(int dimension, int cells, int steps, const char* scheme, bool simplices = false) {
  return [=](const ScratchFolder& folder) {
    return blast_on_box(folder, dimension, cells, steps, scheme, simplices);
  };
}

Workload dg(const DgWork& work) {
  return [=](const ScratchFolder& folder) { return dg_case(folder, work); };
}

Workload ader() {
  return [](const ScratchFolder& folder) { return ader_vortex(folder, 2, true); };
}

std::vector<std::string> dg_mixture() {
  std::vector<std::string> overrides = two_materials(2);
  overrides.emplace_back("scheme.type=multicomponent_rkdg");
  return overrides;
}

BENCHMARK_CAPTURE(scaling, muscl_2d, box(2, 1024, 80, "muscl"))->Iterations(5);
BENCHMARK_CAPTURE(scaling, muscl_3d, box(3, 128, 24, "muscl"))->Iterations(5);
BENCHMARK_CAPTURE(scaling, muscl_tetrahedra, blast_on_tetrahedra, {"time.max_steps=12"})
    ->Iterations(5);
BENCHMARK_CAPTURE(scaling, qgd_2d, box(2, 1024, 140, "qgd"))->Iterations(5);
BENCHMARK_CAPTURE(scaling, rkdg, dg({.steps = 60}))->Iterations(5);
BENCHMARK_CAPTURE(scaling, rkdg_limited,
                  dg({.cells = 192, .degree = 2, .blast = true, .steps = 80}))
    ->Iterations(5);
BENCHMARK_CAPTURE(scaling, multicomponent_rkdg,
                  dg({.cells = 160, .degree = 2, .blast = true, .steps = 60}), dg_mixture())
    ->Iterations(5);
BENCHMARK_CAPTURE(scaling, ader_weno, ader(), {"mesh.refine=1", "time.max_steps=15"})
    ->Iterations(5);

BENCHMARK_CAPTURE(size, box_2d, 2, 1000, 3162, false)->Iterations(3);
BENCHMARK_CAPTURE(size, box_3d, 3, 100, 215, false)->Iterations(3);
BENCHMARK_CAPTURE(size, triangles, 2, 707, 2236, true)->Iterations(2);

}  // namespace
}  // namespace plenum
