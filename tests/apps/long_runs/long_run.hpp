// Runs of flow.json in a working folder, on any number of ranks, and what they leave.
#pragma once

#include "core/checkpoint/state_file.hpp"
#include "core/simulation/loop.hpp"
#include "core/support/words.hpp"
#include "tests/apps/working_folder.hpp"
#include "tests/running/flows.hpp"

namespace plenum {

using Changes = std::vector<std::string>;

inline Changes operator+(Changes changes, const Changes& more) {
  changes.insert(changes.end(), more.begin(), more.end());
  return changes;
}

inline const char* const drop_case = R"j({
  "mesh": {"lower": [0, 0], "upper": [1, 1], "cells": [12, 9]},
  "eos": {"type": "mixture", "materials": {
    "water": {"type": "stiffened_gas", "gamma": 4.4, "p_inf": 60}, "air": "ideal_gas"}},
  "scheme": "muscl",
  "initial": {"density": "y < 0.4 ? 50 : 1", "velocity": [0.3, 0], "pressure": "x < 0.3 ? 3 : 1",
              "fractions": {"water": "y < 0.4"}},
  "boundary": {"default": "wall", "xmin": {"type": "state", "density": 40, "velocity": [1, 0],
                                           "pressure": 3, "fractions": {"water": 1}}},
  "time": {"end": 0.15}
})j";

class LongRun : public WorkingFolder {
 protected:
  struct Options {
    int ranks = 1;
    bool resume = false;
    std::string prelude = "true";
  };

  void choose(const std::string& json, const Changes& changes = {}) {
    folder.write("flow.json", json);
    chosen = changes;
  }

  Ending launch(const std::string& output, const Changes& changes, const Options& options) const {
    std::vector<std::string> words{"run", "flow.json", "--output", output, "--threads", "1"};
    for (const std::string& change : chosen + changes) {
      words.insert(words.end(), {"--set", change});
    }
    if (options.resume) {
      words.emplace_back("--resume");
    }
    return run_program(words, folder.path(), options.prelude,
                       options.ranks > 1 ? launcher(options.ranks) : std::vector<std::string>());
  }

  /// With these transports, Open MPI spends no time in looking for a network.
  static std::vector<std::string> launcher(int ranks) {
    std::vector<std::string> words = split_words(
        "--allow-run-as-root --oversubscribe --timeout 60 --mca pml ob1 --mca btl self,vader -n");
    words.insert(words.begin(), PLENUM_MPIEXEC);
    words.push_back(std::to_string(ranks));
    return words;
  }

  Ending start(const std::string& output, const Changes& changes = {}, int ranks = 1) const {
    return launch(output, changes, {.ranks = ranks});
  }

  Ending resume(const std::string& output, const Changes& changes = {}, int ranks = 1) const {
    return launch(output, changes, {.ranks = ranks, .resume = true});
  }

  /// Every number of the latest checkpoint, in the order of one rank.
  std::vector<double> state_in(const std::string& output) const {
    const std::unique_ptr<Simulation> simulation = simulation_of(folder.read("flow.json"), chosen);
    const std::unique_ptr<Loop> loop = make_loop(*simulation);
    const CellArray state = loop->kept_cells();
    std::fill_n(state.data, state.layout.size(simulation->mesh().slot_count()), 0.0);
    StateReader(folder.path() / output / "checkpoint.bin").read(simulation->mesh(), state, 0);
    return {state.data, state.data + state.layout.size(simulation->mesh().slot_count())};
  }

  /// The part of summary.json from one key up to another.
  std::string summary_of(const std::string& output, const char* from, const char* to) const {
    const std::string text = folder.read(output + "/summary.json");
    return text.substr(text.find(from), text.find(to) - text.find(from));
  }

  Changes chosen;
};

/// Relative to the largest number of the first.
inline double largest_gap(const std::vector<double>& a, const std::vector<double>& b) {
  double gap = a.size() == b.size() && !a.empty() ? 0 : HUGE_VAL;
  double size = 1e-300;
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    gap = std::isnan(a[i] - b[i]) ? HUGE_VAL : std::max(gap, std::abs(a[i] - b[i]));
    size = std::max(size, std::abs(a[i]));
  }
  return gap / size;
}

}  // namespace plenum
