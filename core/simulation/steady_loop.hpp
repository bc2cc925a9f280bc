// Drives a simulation to a steady state by implicit steps, whose Courant number grows while they
// succeed: the pseudo-transient continuation of Kelley and Keyes (1998),
// doi:10.1137/S0036142996304796.
#pragma once

#include <plenum/freezing.hpp>

#include "core/simulation/averages.hpp"
#include "core/simulation/loop.hpp"
#include "core/steady/implicit_step.hpp"

namespace plenum {

class SteadyLoop final : public Loop {
 public:
  explicit SteadyLoop(Simulation& simulation);

  const Moment& moment() const override { return moment_; }
  Position position() const override;
  /// The state, and then the one at which the limiter was frozen.
  CellArray kept_cells() override;
  bool resume(const Position& position, double last_frame_time, bool case_has_changed) override;
  /// Frames are due at equal drops of the residual's logarithm.
  std::optional<Moment> next_frame() override;
  /// Throws `RunError` if the run has stalled.
  void advance() override;

 private:
  /// By slot.
  struct Means {
    Numbers density;
    Numbers stiffness;  ///< The density times the square of the sound speed.
    Numbers speed;      ///< Of the fastest signal.
  };

  Means means_of(const CellArray& state);
  Scales typical_scales();
  void start();
  void note_residual();
  void follow_strategy();
  void evaluate_anew();
  double restrain_change(const Means& before);
  double search_along_change();
  [[noreturn]] void fail_stalled(std::string_view sign) const;

  Simulation& simulation_;
  const TimePlan& plan_;
  Sweep sweep_;
  std::vector<FlowColumns> scratch_;
  CellArray spare_;
  Freezing* freezing_;  ///< Null if the solver has no limiter to freeze.
  Buffer kept_;
  Moment moment_;
  Convergence convergence_;
  double last_frame_step_ = -1;

  std::optional<ScaledRates> rates_;
  std::optional<ImplicitStep> step_;
  double residual_size_ = 0;
  Numbers residual_;
  Numbers next_residual_;
  Numbers inertia_;
  Numbers change_;
};

}  // namespace plenum
