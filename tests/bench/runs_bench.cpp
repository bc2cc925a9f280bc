// Whole runs, timed by their own summary.json.
#include <algorithm>
#include <functional>

#include <benchmark/benchmark.h>
#include <boost/property_tree/json_parser.hpp>

#include "core/run/run.hpp"
#include "tests/support/test_plugins.hpp"
#include "workloads.hpp"

namespace plenum {
namespace {

using Workload = std::function<std::filesystem::path(const ScratchFolder&)>;

Job job_of(const benchmark::State& state, const ScratchFolder& folder, const Workload& workload) {
  return {.request = {.case_file = workload(folder), .threads = int(state.range(0))},
          .output = folder.path() / "out",
          .notify = [](std::string_view /*notice*/) {}};
}

boost::property_tree::ptree summary_of(const Job& job) {
  run_case(job, built_plugins());
  boost::property_tree::ptree summary;
  boost::property_tree::read_json(*job.output / "summary.json", summary);
  return summary;
}

/// The counters are nanoseconds per cell, of the best of the iterations.
void run(benchmark::State& state, const Workload& workload) {
  const ScratchFolder folder;
  const Job job = job_of(state, folder, workload);
  double best = std::numeric_limits<double>::infinity();
  double best_setup = best;
  boost::property_tree::ptree summary;
  while (state.KeepRunning()) {
    summary = summary_of(job);
    const auto seconds = summary.get<double>("seconds.solve");
    state.SetIterationTime(seconds);
    best = std::min(best, seconds);
    best_setup = std::min(best_setup, summary.get<double>("seconds.setup"));
  }
  const double per_cell = 1e9 * best / summary.get<double>("cells");
  state.counters["setup/step"] = best_setup / best * summary.get<double>("steps");
  state.counters["ns/step"] = per_cell / summary.get<double>("steps");
  state.counters["ns/stage"] = per_cell / summary.get<double>("stages");
}

void box(benchmark::State& state, const char* scheme, int dimension) {
  run(state, [&](const ScratchFolder& folder) {
    return dimension == 2 ? blast_on_box(folder, 2, 1024, 100, scheme)
                          : blast_on_box(folder, 3, 128, 50, scheme);
  });
}

void quadrilaterals(benchmark::State& state, const char* scheme) {
  run(state, [&](const ScratchFolder& folder) { return step_on_quadrilaterals(folder, scheme); });
}

void rkdg(benchmark::State& state, const DgWork& work) {
  run(state, [&](const ScratchFolder& folder) { return dg_case(folder, work); });
  state.counters["ns/stage/unknown"] = state.counters["ns/stage"] / work.unknowns();
}

void ader_weno(benchmark::State& state, int dimension, bool calm) {
  run(state, [&](const ScratchFolder& folder) { return ader_vortex(folder, dimension, calm); });
}

/// Runs the work as it is and with these changes in turn, and compares the best time per stage.
void against_plain(benchmark::State& state, const Workload& workload,
                   std::vector<std::string> changes) {
  const ScratchFolder folder;
  const Job plain = job_of(state, folder, workload);
  Job changed = plain;
  changed.request.overrides = std::move(changes);
  std::array<double, 2> best{HUGE_VAL, HUGE_VAL};
  while (state.KeepRunning()) {
    for (const int way : {0, 1}) {
      const boost::property_tree::ptree summary = summary_of(way == 1 ? changed : plain);
      const auto seconds = summary.get<double>("seconds.solve");
      state.SetIterationTime(seconds);
      best[way] = std::min(
          best[way], 1e9 * seconds / summary.get<double>("cells") / summary.get<double>("stages"));
    }
  }
  state.counters["plain, ns/stage"] = best[0];
  state.counters["ns/stage"] = best[1];
  state.counters["ratio"] = best[1] / best[0];
}

void mixture(benchmark::State& state, const Workload& workload, int dimension, const char* scheme) {
  std::vector<std::string> changes = two_materials(dimension);
  changes.push_back(std::string("scheme.type=") + scheme);
  against_plain(state, workload, std::move(changes));
}

void viscous(benchmark::State& state, const char* scheme, int cells, bool simplices,
             const char* law = "constant") {
  const auto workload = [&](const ScratchFolder& folder) {
    return taylor_green(folder, scheme, cells, simplices);
  };
  against_plain(state, workload,
                {"transport.viscosity=1e-4", std::string("transport.type=") + law});
}

void mixture_muscl(benchmark::State& state, int dimension, int cells, bool simplices) {
  const auto workload = [&](const ScratchFolder& folder) {
    return blast_on_box(folder, dimension, cells, 50, "muscl", simplices);
  };
  mixture(state, workload, dimension, "muscl");
}

void mixture_dg(benchmark::State& state, const DgWork& work) {
  const auto workload = [&](const ScratchFolder& folder) { return dg_case(folder, work); };
  mixture(state, workload, work.dimension, "multicomponent_rkdg");
}

void best_of_five(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgName("threads")->Arg(1)->Arg(2)->Iterations(5)->UseManualTime();
  benchmark->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(box, muscl_2d, "muscl", 2)->Apply(best_of_five);
BENCHMARK_CAPTURE(box, muscl_3d, "muscl", 3)->Apply(best_of_five);
BENCHMARK_CAPTURE(box, qgd_2d, "qgd", 2)->Apply(best_of_five);
BENCHMARK_CAPTURE(box, qgd_3d, "qgd", 3)->Apply(best_of_five);
BENCHMARK_CAPTURE(quadrilaterals, muscl, "muscl")->Apply(best_of_five);
BENCHMARK_CAPTURE(quadrilaterals, qgd, "qgd")->Apply(best_of_five);
BENCHMARK_CAPTURE(run, tetrahedra, blast_on_tetrahedra)->Apply(best_of_five);

BENCHMARK_CAPTURE(rkdg, squares, {})->Apply(best_of_five);
BENCHMARK_CAPTURE(rkdg, triangles, {.simplices = true})->Apply(best_of_five);
BENCHMARK_CAPTURE(rkdg, hexahedra, {.dimension = 3, .cells = 16})->Apply(best_of_five);
BENCHMARK_CAPTURE(rkdg, tetrahedra, {.dimension = 3, .cells = 12, .simplices = true})
    ->Apply(best_of_five);
BENCHMARK_CAPTURE(rkdg, vortex_2, {.degree = 2, .steps = 100})->Apply(best_of_five);
BENCHMARK_CAPTURE(rkdg, blast_2, {.degree = 2, .blast = true, .steps = 400})->Apply(best_of_five);

BENCHMARK_CAPTURE(mixture_muscl, box_2d, 2, 1024, false)->Apply(best_of_five);
BENCHMARK_CAPTURE(mixture_muscl, box_3d, 3, 96, false)->Apply(best_of_five);
BENCHMARK_CAPTURE(mixture_muscl, triangles, 2, 256, true)->Apply(best_of_five);
BENCHMARK_CAPTURE(mixture_dg, squares_1, {.degree = 1, .blast = true, .steps = 300})
    ->Apply(best_of_five);
BENCHMARK_CAPTURE(mixture_dg, squares_2, {.degree = 2, .blast = true, .steps = 200})
    ->Apply(best_of_five);
BENCHMARK_CAPTURE(mixture_dg, triangles_2,
                  {.cells = 96, .simplices = true, .degree = 2, .blast = true, .steps = 200})
    ->Apply(best_of_five);

BENCHMARK_CAPTURE(viscous, muscl_box, R"("muscl")", 96, false)->Apply(best_of_five);
BENCHMARK_CAPTURE(viscous, muscl_tetrahedra, R"("muscl")", 24, true)->Apply(best_of_five);
BENCHMARK_CAPTURE(viscous, qgd_box, R"("qgd")", 96, false)->Apply(best_of_five);
BENCHMARK_CAPTURE(viscous, qgd_tetrahedra, R"("qgd")", 24, true)->Apply(best_of_five);
BENCHMARK_CAPTURE(viscous, rkdg_hexahedra, R"({"type": "rkdg", "degree": 3}, "limiter": "none")",
                  12, false)
    ->Apply(best_of_five);
BENCHMARK_CAPTURE(viscous, rkdg_tetrahedra, R"({"type": "rkdg", "degree": 3}, "limiter": "none")",
                  8, true)
    ->Apply(best_of_five);
BENCHMARK_CAPTURE(viscous, rkdg_tetrahedra_power_law,
                  R"({"type": "rkdg", "degree": 3}, "limiter": "none")", 8, true, "power_law")
    ->Apply(best_of_five);
BENCHMARK_CAPTURE(viscous, ader_weno, R"({"type": "ader_weno", "order": 3})", 10, true)
    ->Apply(best_of_five);

BENCHMARK_CAPTURE(ader_weno, triangles, 2, true)->Apply(best_of_five);
BENCHMARK_CAPTURE(ader_weno, triangles_all_stencils, 2, false)->Apply(best_of_five);
BENCHMARK_CAPTURE(ader_weno, tetrahedra, 3, true)->Apply(best_of_five);

}  // namespace
}  // namespace plenum
