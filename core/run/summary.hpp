// What came of a run, as summary.json.
#pragma once

#include "core/run/forces.hpp"
#include "core/simulation/error_norms.hpp"
#include "core/simulation/totals.hpp"

namespace plenum {

struct Seconds {
  double setup = 0;
  double solve = 0;
  double output = 0;

  static void members(auto& self, auto& archive) { archive(self.setup, self.solve, self.output); }
};

struct Summary {
  static constexpr std::string_view file_name = "summary.json";

  std::optional<std::string> failure{};
  int signal = 0;  ///< The one that interrupted the run.
  Moment last{};
  Seconds seconds{};  ///< With those of the runs that this one resumes.
  Tallies tallies{};
  Totals initial_totals{};
  Totals final_totals{};
  std::vector<Resultant> forces{};
  std::optional<Errors> errors{};
  std::optional<Errors> polynomial_errors{};
  std::filesystem::path folder{};
  std::filesystem::path file_to_open{};  ///< Empty if there are no frames.
};

std::string summary_json(const Summary& summary, const Simulation& simulation);

}  // namespace plenum
