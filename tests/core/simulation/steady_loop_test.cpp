#include "tests/plugins/scheme/diffusing_flows.hpp"

namespace plenum {
namespace {

std::vector<std::string> steady(std::vector<std::string> more) {
  more.insert(more.begin(), R"(time={"steady": {"tolerance": 1e-9}})");
  return more;
}

/// Mach 2.9 through a shock that enters at 29 degrees and reflects from the floor.
std::string reflection(bool simplices) {
  return fmt::format(R"({{
    "mesh": {{"lower": [0, 0], "upper": [4, 1], "cells": [48, 13], "simplices": {}}},
    "eos": "ideal_gas", "scheme": "muscl",
    "initial": {{"density": 1, "velocity": [2.9, 0], "pressure": "1/1.4"}},
    "boundary": {{"xmin": {{"type": "state", "field": "initial"}}, "xmax": "outflow", "ymin": "wall",
      "ymax": {{"type": "state", "density": 1.69997, "velocity": [2.61934, -0.50633], "pressure": 1.52819}}}},
    "time": {{"steady": {{"tolerance": 1e-9}}}}}})",
                     simplices);
}

TEST(SteadyLoop, AReflectedShockHasItsExactPressureWithAnyFluxOrLimiter) {
  for (const bool simplices : {false, true}) {
    for (const char* choice : {"flux=hllc", "flux=roe", "flux=ausm_up", "flux=steger_warming",
                               "limiter=minmod", "limiter=venkatakrishnan", "scheme=qgd"}) {
      const Outcome outcome = run_in_process(reflection(simplices), {choice});
      for (std::size_t cell = 0; cell < outcome.centres.size(); ++cell) {
        if (norm(outcome.centres[cell] - Point{3.5, 0.1}) < 0.1) {
          EXPECT_NEAR(outcome.final[cell].pressure, 2.93398, 0.06) << choice << simplices;
        }
      }
    }
  }
}

/// Mach 0.5 between vessels, with friction on the floor, so that it has a single steady state.
std::string channel(const UnitMesh& mesh) {
  return fmt::format(R"({{"mesh": {}, "eos": "ideal_gas", "scheme": "muscl", "limiter": "none",
    "transport": {{"viscosity": 0.03}}, "initial": {{"density": 1, "pressure": 1}},
    "boundary": {{"xmin": {{"type": "total_inlet", "total_pressure": 1.2, "total_temperature": 1.1}},
                  "xmax": {{"type": "pressure_outlet", "pressure": 1}}, "default": "wall",
                  "ymin": {{"type": "no_slip_wall", "temperature": 1}}}},
    "time": {{"end": 60}}}})",
                     mesh.json);
}

TEST(SteadyLoop, FindsWhatALongRunInTimeFindsWithFarLessWork) {
  for (const auto& [mesh, scheme] :
       {std::pair{box({7, 9}), "scheme=muscl"},
        {box({4, 5, 3}), "scheme=muscl"},
        {from_file({SampleShapes::triangles, 5}), "scheme=muscl"},
        {box({3, 3}, true), R"(scheme={"type": "rkdg", "degree": 1})"}}) {
    const Outcome implicit = run_in_process(channel(mesh), steady({scheme}));
    const Outcome in_time = run_in_process(channel(mesh), {scheme});
    EXPECT_LT(difference(implicit, in_time), 1e-6) << mesh.json;
    EXPECT_LT(implicit.stages, in_time.stages / 2) << mesh.json;
  }
}

TEST(SteadyLoop, SolvesAPeriodicChannelForItsParabola) {
  const Outcome outcome = run_in_process(
      flow(box({3, 5}), R"({"density": 1, "pressure": 1})", 1),
      steady({R"(scheme={"type": "rkdg", "degree": 2})", "limiter=none", transport(0.1),
              "mesh.periodic.xmin=xmax", "source.momentum=[0.008, 0]",
              R"(boundary.default={"type": "no_slip_wall", "temperature": 1})"}));
  EXPECT_NEAR(outcome.final_totals.momentum.x / outcome.final_totals.mass, 0.008 / 1.2, 1e-7);
}

TEST(SteadyLoop, ThreadsChangeNothing) {
  const std::vector<std::string> larger{"mesh.cells=[181, 97]", "time.max_steps=3"};
  EXPECT_EQ(difference(run_in_process(reflection(false), larger),
                       run_in_process(reflection(false), larger, 3)),
            0);
}

TEST(SteadyLoop, AFlowThatIsSteadyAlreadyTakesNoStep) {
  const std::string still = flow(box({5, 4}, true), R"({"density": 0.3, "pressure": 7})", 1);
  EXPECT_EQ(run_in_process(still, steady({})).steps, 0);
}

}  // namespace
}  // namespace plenum
