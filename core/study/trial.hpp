// One run of a study, and what is kept of it.
#pragma once

#include "core/run/progress.hpp"
#include "core/simulation/error_norms.hpp"
#include "core/study/transect.hpp"

namespace plenum {

struct Trial {
  std::string label{};             ///< Tells it from all others.
  std::string series{};            ///< Shared by those that differ in their meshes alone.
  std::string status = "waiting";  ///< Then finished, failed or refused.
  std::string message{};           ///< Why it did not finish, or why to doubt it.
  std::string corrections{};       ///< Those of the summary, in words.
  std::size_t cells = 0;
  double cell_size = 0;
  std::int64_t steps = 0;
  double seconds = 0;  ///< Of the steps alone.
  std::optional<Errors> errors{};
  std::optional<Errors> polynomial_errors{};
  Profile profile{};
  std::optional<Profile> exact{};

  bool finished() const { return status == "finished"; }

  static void members(auto& self, auto& archive) {
    archive(self.label, self.series, self.status, self.message, self.corrections, self.cells,
            self.cell_size, self.steps, self.seconds, self.errors, self.polynomial_errors,
            self.profile, self.exact);
  }
};

/// The end of a run, as it comes back from another process.
struct EndState {
  double time = 0;
  std::vector<double> numbers{};

  static EndState of(const Simulation& simulation, const Moment& end);
  /// Into a simulation of the same case.
  Moment restore(const Simulation& simulation) const;

  static void members(auto& self, auto& archive) { archive(self.time, self.numbers); }
};

/// Sees every moment of a run, the first and the last too.
using Observer = std::function<void(const Moment&)>;

/// Throws `RunError` if the run fails or stops short. `label` opens the lines of progress.
Moment run_to_end(Simulation& simulation, const Display& display, const std::string& label,
                  const Observer& observe = {});

/// Fills in the trial, and returns the last moment unless the run failed.
std::optional<Moment> run_trial(Simulation& simulation, const Display& display, Trial& trial);

}  // namespace plenum
