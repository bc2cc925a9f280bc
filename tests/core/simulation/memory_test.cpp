// A run takes its memory during set-up.
#include "core/support/memory.hpp"

#include <gtest/gtest.h>

#include "core/simulation/time_loop.hpp"
#include "tests/running/in_process.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/support/test_plugins.hpp"

namespace plenum {
namespace {

// Every array of a step has over 8 MB here. The code and its scratch space take a few pages more.
constexpr const char* json = R"({"mesh": {"lower": [0, 0], "upper": [1, 1], "cells": [520, 520]},
    "eos": "ideal_gas", "scheme": "muscl", "initial": {"density": 1, "pressure": 1},
    "boundary": {"default": "wall"}, "time": {"end": 1}})";

TEST(Memory, TheFirstStepFindsItsArraysTaken) {
  const std::vector<std::string> runs[] = {
      {"scheme=muscl"},
      {"scheme=qgd", "source.force=[0, -1]"},
      {R"(scheme={"type": "rkdg", "degree": 3})", "mesh.cells=[130, 130]"},
      {R"(scheme={"type": "ader_weno", "order": 2})", "mesh.simplices=true",
       "mesh.cells=[130, 130]"}};
  for (const std::vector<std::string>& overrides : runs) {
    const std::unique_ptr<Simulation> simulation = simulation_of(json, overrides, 2);
    TimeLoop loop(*simulation);
    const double before = resident_bytes();
    loop.advance();
    EXPECT_LT(resident_bytes() - before, 4e6) << overrides[0];
  }
}

// A study that forks would hold them twice.
TEST(Memory, StepsApartTakeTheirOwnArrays) {
  const ScratchFolder folder;
  const Request request{.case_file = folder.write("case.json", json), .steps_apart = true};
  Simulation simulation(request, built_plugins(), [](std::string_view /*notice*/) {});
  TimeLoop loop(simulation);
  const double before = resident_bytes();
  loop.advance();
  EXPECT_GT(resident_bytes() - before, 8e6);  // An array or more.
}

}  // namespace
}  // namespace plenum
