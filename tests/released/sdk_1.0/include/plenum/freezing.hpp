// A limiter switches, so the rates of a limited scheme have kinks, and near a shock they often have
// no zero that an iteration can find. A steady run then freezes the limiter.
#pragma once

namespace plenum {

/// Offered by a `Solver`. Main thread.
class Freezing {
 public:
  static constexpr const char* id = "freezing/1";

  /// The next `Solver::rates` of full reach limits as ever. Later ones repeat its choices.
  virtual void freeze() = 0;
  virtual void thaw() = 0;

 protected:
  ~Freezing() = default;
};

}  // namespace plenum
