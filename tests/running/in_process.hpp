// Runs a case inside the test, and leaves no file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/simulation/error_norms.hpp"

namespace plenum {

/// Cells are in the mesh's order: on a box, x runs fastest.
struct Outcome {
  std::vector<Point> centres;
  std::vector<double> volumes;
  std::vector<Primitive<double>> initial;
  std::vector<Primitive<double>> final;
  Conserved<double> initial_totals;
  Conserved<double> final_totals;
  std::vector<std::vector<double>> fractions;  ///< At the end, by material and cell.
  std::vector<double> initial_masses;          ///< By material.
  std::vector<double> final_masses;
  std::optional<Errors> errors;  ///< If the case has a reference.
  std::optional<Errors> polynomial_errors;
  std::vector<std::vector<double>> arrays;  ///< The scheme's own.
  double time = 0;
  std::int64_t steps = 0;
  std::int64_t stages = 0;
  Tallies tallies;
};

/// Sets up a case given as JSON text, with the plugins of this build. Each override is the
/// `key.path=value` of a --set. Paths in the case must be absolute. Throws `InputError`.
std::unique_ptr<Simulation> simulation_of(std::string_view json,
                                          const std::vector<std::string>& overrides = {},
                                          int threads = 1);

/// Also runs it, to the end and with no stop for a frame. Throws `RunError` too.
Outcome run_in_process(std::string_view json, std::vector<std::string> overrides = {},
                       int threads = 1);

}  // namespace plenum
