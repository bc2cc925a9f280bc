// Advances a simulation in time. A step that fails is halved and tried again.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/simulation/clock.hpp"
#include "core/simulation/loop.hpp"

namespace plenum {

/// The step that the case asks for in a state with this assessment.
double wanted_step(const TimePlan& plan, const Assessment& assessment);

/// The steps to the end time if all were like the first, whatever `max_steps` says.
double estimated_steps(const Simulation& simulation);

class TimeLoop final : public Loop {
 public:
  explicit TimeLoop(Simulation& simulation);

  const Moment& moment() const override { return moment_; }
  Position position() const override;
  bool resume(const Position& position, double last_frame_time, bool case_has_changed) override;
  /// A frame comes from a short step aside, which the run does not build on.
  std::optional<Moment> next_frame() override;
  void advance() override;

 private:
  void note_end();
  double next_step() const;
  double frame_time() const;
  StepResult try_step(double step);
  void allow_for_boundaries();
  void blame_input(double step) const;
  std::string fixed_step_advice() const;
  [[noreturn]] void fail_unphysical(Index slot, double step, std::string_view advice) const;
  [[noreturn]] void fail_stalled(double step) const;

  Simulation& simulation_;
  const TimePlan& plan_;
  Clock clock_;
  CellArray spare_;
  Assessment assessment_;
  double boundaries_share_ = 1;
  Moment moment_;
  std::int64_t frames_given_ = 0;
  std::optional<StepResult> failed_aside_;  ///< It stands for the first try of the next step.
  std::int64_t crawling_steps_ = 0;         ///< In a row, each halved many times.
};

}  // namespace plenum
