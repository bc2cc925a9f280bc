// What must not matter: axes, mirrors, units, origin, threads, tiles and the kind of mesh.
#include <gtest/gtest.h>

#include "tests/running/flows.hpp"
#include "tests/support/test_plugins.hpp"

namespace plenum {
namespace {

/// Sod's tube between walls, on a box that is 3 cells thick in the other directions.
Outcome tube(int dimension, int axis, int cells, bool mirrored = false) {
  std::vector<int> counts(dimension, 3);
  counts[axis] = cells;
  const std::string side = fmt::format("{} {} 0.5", "xyz"[axis], mirrored ? '>' : '<');
  return run_in_process(
      flow(box(counts),
           fmt::format(R"({{"density": "{0} ? 1 : 0.125", "pressure": "{0} ? 1 : 0.1"}})", side),
           0.4),
      {fmt::format("time.step={}", 0.2 / cells)});
}

TEST(MusclInvariance, EveryAxisAndItsMirrorGiveTheSameTube) {
  constexpr int cells = 138;  // Several tiles along each axis, and no multiple of a vector.
  const Outcome line = tube(1, 0, cells);
  for (int dimension = 1; dimension <= 3; ++dimension) {
    for (int axis = 0; axis < dimension; ++axis) {
      for (const bool mirrored : {false, true}) {
        const Outcome outcome = tube(dimension, axis, cells, mirrored);
        for (std::size_t cell = 0; cell < outcome.final.size(); ++cell) {
          const int along = int(outcome.centres[cell][axis] * cells);
          Primitive<double> expected = line.final[mirrored ? cells - 1 - along : along];
          const double speed = std::exchange(expected.velocity.x, 0);
          expected.velocity[axis] = mirrored ? -speed : speed;
          ASSERT_LT(difference(expected, outcome.final[cell]), 1e-11)
              << dimension << "D, axis " << axis << ", mirrored " << mirrored;
        }
      }
    }
  }
}

TEST(MusclInvariance, TheSameCellsAsABoxAndFromAFileGiveTheSameFlow) {
  const std::string swirl =
      R"j({"density": "1 + 0.5*sin(7*x + 3*y*y + z)", "pressure": "2 + cos(5*y - x*z)",
                                "velocity": ["sin(9*y)", "x - z", 0]})j";
  for (const auto& [shapes, cells] :
       {std::pair{SampleShapes::quadrilaterals, 67}, {SampleShapes::hexahedra, 17}}) {
    const UnitMesh general = from_file({shapes, cells, 0, 1, true});
    const UnitMesh plain = box(std::vector(general.dimension, cells));
    for (const std::string& limiter : plugins_offering("limiter", "line_slopes/1")) {
      // A limiter scales the whole gradient on a general mesh, and each axis on a box, so the two
      // agree where the flow varies along one axis, or nothing is limited.
      const std::string initial =
          limiter == "none" ? swirl
                            : R"j({"density": "y < 0.4 ? 2 + y : 1", "pressure": "2 + cos(5*y)"})j";
      const std::vector<std::string> choices{
          "limiter=" + limiter, "mesh.periodic.xmin=xmax",
          R"(boundary.ymin={"type": "state", "field": "initial"})"};
      const Outcome a = run_in_process(flow(plain, initial, 0.03), choices);
      const Outcome b = run_in_process(flow(general, initial, 0.03), choices);
      EXPECT_EQ(a.steps, b.steps);
      EXPECT_LT(difference(a, b), 1e-9) << shapes << ", " << limiter;
    }
  }
}

TEST(MusclInvariance, EveryLengthOfRowGivesTheSameInEachDimension) {
  for (const int cells : {1, 2, 7, 8, 9, 127, 128, 129, 130, 257, 2049, 2057}) {
    const std::string initial =
        R"j({"density": "2 + sin(40*x)", "velocity": ["x", 0, 0], "pressure": 1})j";
    const std::vector<std::string> choices{"time.step=1e-5", "time.max_steps=5"};
    const Outcome along_x = run_in_process(flow(box({cells}), initial, 1), choices);
    const Outcome along_y = run_in_process(
        flow(box({1, cells}),
             R"j({"density": "2 + sin(40*y)", "velocity": [0, "y"], "pressure": 1})j", 1),
        choices);
    for (int cell = 0; cell < cells; ++cell) {
      ASSERT_NEAR(along_x.final[cell].density, along_y.final[cell].density, 1e-13) << cells;
    }
  }
}

TEST(MusclInvariance, ThreadsChangeNoBit) {
  for (const UnitMesh& mesh : {box({4500}), box({150, 70}), box({9, 35, 40}), box({60, 50}, true),
                               from_file({SampleShapes::mixed_3d, 12})}) {
    const std::vector<std::string> choices{"limiter=none", "time.max_steps=15"};
    const Outcome one = run_in_process(blast(mesh), choices, 1);
    const Outcome three = run_in_process(blast(mesh), choices, 3);
    EXPECT_EQ(difference(one, three), 0) << mesh.json;
    EXPECT_EQ(one.tallies, three.tallies);
  }
}

// A van der Waals gas without its two terms is ideal, but offers no law to inline.
TEST(MusclInvariance, AnInlinedLawGivesTheFlowAndTheRepairsOfACalledOne) {
  for (const UnitMesh& mesh : {box({301}), box({37, 30}), box({9, 15, 14}), box({20, 25}, true)}) {
    for (const std::string flux : {"flux=hllc", "flux=exact"}) {
      std::vector<std::string> choices{flux, "limiter=none", "time.max_steps=15"};
      const Outcome inlined = run_in_process(blast(mesh), choices);
      choices.emplace_back(R"(eos={"type": "van_der_waals", "gamma": 1.4, "a": 0, "b": 0})");
      const Outcome called = run_in_process(blast(mesh), choices);
      EXPECT_LT(difference(inlined, called), 1e-9) << mesh.json << flux;
      EXPECT_EQ(inlined.tallies, called.tallies);
      EXPECT_GT(inlined.tallies.at("first_order_faces"), 0U);
    }
  }
}

TEST(MusclInvariance, UnitsAndOriginDoNotMatter) {
  const auto run = [](const std::string& limiter, bool simplices, double length, double density,
                      double speed, double origin) {
    const std::string json = fmt::format(
        R"j({{"constants": {{"L": {}, "rho": {}, "c": {}, "o": {}}}, "eos": "ideal_gas", "scheme": "muscl",
        "mesh": {{"lower": ["o", "o"], "upper": ["o + L", "o + L"], "cells": [20, 20], "simplices": {}}},
        "initial": {{"density": "rho*(2 + sin(5*(x-o)/L + 2*(y-o)/L))", "velocity": ["c*(y-o)/L", "c*(x-o)/L"],
                    "pressure": "rho*c^2*(2 + tanh(20*((x + 2*y - 3*o)/L - 1)))"}},
        "limiter": "{}", "boundary": {{"default": "wall"}}, "time": {{"end": "0.05*L/c"}}}})j",
        length, density, speed, origin, simplices, limiter);
    std::vector<double> densities;
    for (const Primitive<double>& state : run_in_process(json).final) {
      densities.push_back(state.density / density);
    }
    std::sort(densities.begin(), densities.end());
    return densities;
  };
  for (const std::string limiter : {"van_leer", "venkatakrishnan"}) {
    for (const bool simplices : {false, true}) {
      const std::vector<double> plain = run(limiter, simplices, 1, 1, 1, 0);
      const std::vector<double> scaled = run(limiter, simplices, 1e-3, 1e-9, 340, 1);
      for (std::size_t cell = 0; cell < plain.size(); ++cell) {
        ASSERT_NEAR(plain[cell], scaled[cell], 1e-8) << limiter << simplices;
      }
    }
  }
}

/// With epsilon^2 = (K h)^3, a domain twice as large is the same at half the K.
TEST(MusclInvariance, TheRawThresholdOfVenkatakrishnanGoesWithKTimesTheCellSize) {
  for (const bool simplices : {false, true}) {
    const auto error = [&](double size, double k) {
      const UnitMesh mesh{
          2, fmt::format(
                 R"({{"lower": [0, 0], "upper": [{0}, {0}], "cells": [9, 8], "simplices": {1}}})",
                 size, simplices)};
      const std::string field = fmt::format(
          R"({{"density": "x < 0.4*{} ? 1 : 0.5", "pressure": 1, "velocity": [0.3, 0]}})", size);
      return run_in_process(
                 flow(mesh, field, 0.1 * size),
                 {fmt::format(
                     R"(limiter={{"type": "venkatakrishnan", "relative": false, "k": {}}})", k)})
          .errors->density.l1;
    };
    EXPECT_NEAR(error(1, 2), error(2, 1), 1e-12);
    EXPECT_GT(std::abs(error(1, 2) - error(2, 2)), 1e-5);
  }
}

}  // namespace
}  // namespace plenum
