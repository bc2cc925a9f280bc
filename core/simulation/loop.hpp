// Advances a simulation step by step, in time or towards a steady state. It writes nothing: others
// look at its moments. All ranks take the same steps.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "core/simulation/compensated_sum.hpp"
#include "core/simulation/simulation.hpp"
#include "core/steady/scaled_rates.hpp"
#include "core/steady/strategy.hpp"

namespace plenum {

/// The name of the tally of halved steps.
inline constexpr std::string_view retried_steps = "retried_steps";

/// A physical state of the run, valid until the next step.
struct Moment {
  std::int64_t step = 0;
  std::int64_t stages = 0;  ///< So far, those of abandoned steps included.
  double time = 0;          ///< 0 throughout a steady run.
  double step_size = 0;     ///< Of the step that led here; in a steady run, its Courant number.
  CellArray state{};
  CellArray previous{};  ///< Without data at the start, and after a failed step.
  bool last = false;
  bool at_goal = false;              ///< It is at the end time, or steady.
  std::optional<double> residual{};  ///< Only in a steady run: the share of the first.
  std::int64_t frozen_at = -1;       ///< The step since which the limiter is frozen, if it is.

  /// What orders the frames.
  double shown_time() const { return residual ? double(step) : time; }
};

/// How far a steady run has come.
struct Convergence {
  Scales scales{};
  Strategy strategy{};
  std::int64_t frames = 0;  ///< Those that were due so far.

  static void members(auto& self, auto& archive) {
    archive(self.scales, self.strategy, self.frames);
  }
};

class Loop {
 public:
  /// All that it needs, beside the state, to go on bit for bit.
  struct Position {
    std::int64_t step = 0;
    std::int64_t stages = 0;
    CompensatedSum time = CompensatedSum();
    double step_size = 0;
    double stable_step = HUGE_VAL;
    double boundaries_share = 1;
    std::int64_t crawling_steps = 0;
    std::optional<Convergence> convergence{};  ///< Only in a steady run.

    static void members(auto& self, auto& archive) {
      archive(self.step, self.stages, self.time, self.step_size, self.stable_step,
              self.boundaries_share, self.crawling_steps, self.convergence);
    }
  };

  Loop() = default;
  Loop(const Loop&) = delete;
  Loop& operator=(const Loop&) = delete;
  virtual ~Loop() = default;

  virtual const Moment& moment() const = 0;
  virtual Position position() const = 0;

  /// What a checkpoint keeps of the cells.
  virtual CellArray kept_cells() { return moment().state; }

  /// Before the first step, once the `kept_cells` have been filled. Frames come only after
  /// `last_frame_time`. Returns false if the state is not physical.
  virtual bool resume(const Position& position, double last_frame_time, bool case_has_changed) = 0;

  /// Each frame that is due before the next step ends, in turn; the last moment is not among them.
  /// The number of frames has no effect on the solution. A frame is valid until the next call, and
  /// `moment().previous` is lost.
  virtual std::optional<Moment> next_frame() = 0;

  /// Takes one step. If it throws, as with `RunError` where the flow turns unphysical, the moment
  /// stays the last good one.
  virtual void advance() = 0;
};

/// The one that the case asks for. A simulation serves one loop, which overwrites its initial
/// state.
std::unique_ptr<Loop> make_loop(Simulation& simulation);

/// Throws on every rank the error of the lowest that `knows` it. There must be one.
[[noreturn]] void fail_where(bool knows, Ranks& ranks, const std::function<std::string()>& text);

}  // namespace plenum
