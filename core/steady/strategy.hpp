// Decides how a steady run takes its next step.
//
// It first corrects the defect: the matrix is that of the compact rates, which is inexact but lets
// shocks travel. Once that gains no more, it freezes the limiter and turns to Newton's method. It
// freezes anew for as long as that brings the true residual down. If Newton's method gains nothing,
// it goes back, and corrects for longer.
#pragma once

#include <cstdint>

namespace plenum {

class Strategy {
 public:
  enum class Action { go_on, freeze, thaw };

  /// What came of one try at a step.
  struct Try {
    double unsolved = 0;  ///< The share of the residual that the linear solution left.
    double excess = 0;    ///< The greatest change that a cell wanted, over the one allowed.
    double share = 0;     ///< Of the change, that was taken.
  };

  Strategy() = default;
  Strategy(double courant, double residual, std::int64_t step)
      : courant_(courant), first_(residual), best_{residual, step}, in_phase_{residual, step} {}

  double first_residual() const { return first_; }
  double courant() const { return courant_; }
  bool is_frozen() const { return frozen_at_ >= 0; }
  std::int64_t frozen_at() const { return frozen_at_; }  ///< The step; negative if it is not.

  void note_try(const Try& last);
  void note_residual(std::int64_t step, double residual);

  /// Before a step.
  Action next(std::int64_t step, double residual) const;
  /// After any action but `go_on`, with the true residual.
  void note_action(Action action, std::int64_t step, double residual);

  /// The steps since the residual last fell markedly.
  std::int64_t idle_steps(std::int64_t step) const { return step - best_.step; }

  static void members(auto& self, auto& archive) {
    archive(self.courant_, self.first_, self.best_, self.in_phase_, self.patience_, self.frozen_at_,
            self.frozen_residual_, self.may_refreeze_);
  }

 private:
  struct Record {
    double residual = 0;
    std::int64_t step = 0;
  };

  double courant_ = 0;
  double first_ = 0;
  Record best_;
  Record in_phase_;
  std::int64_t patience_ = 20;  ///< With defect correction.
  std::int64_t frozen_at_ = -1;
  double frozen_residual_ = 0;
  std::int64_t may_refreeze_ = 1;
};

}  // namespace plenum
