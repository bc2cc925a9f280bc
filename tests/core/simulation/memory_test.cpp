// A run takes its memory during set-up.
#include "core/support/memory.hpp"

#include <gtest/gtest.h>

#include "core/simulation/time_loop.hpp"
#include "tests/running/in_process.hpp"

namespace plenum {
namespace {

// Every array of a step has over 8 MB here. The code and its scratch space take a few pages more.
TEST(Memory, TheFirstStepFindsItsArraysTaken) {
  const char* json = R"({"mesh": {"lower": [0, 0], "upper": [1, 1], "cells": [520, 520]},
      "eos": "ideal_gas", "scheme": "muscl", "initial": {"density": 1, "pressure": 1},
      "boundary": {"default": "wall"}, "time": {"end": 1}})";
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

}  // namespace
}  // namespace plenum
