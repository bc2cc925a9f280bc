// The time of a run, which lands exactly on the end.
#pragma once

#include "core/simulation/compensated_sum.hpp"

namespace plenum {

class Clock {
 public:
  /// The share of a step that is too small to be left over.
  static constexpr double sliver = 1e-6;

  explicit Clock(double end, CompensatedSum time = CompensatedSum()) : end_(end), time_(time) {}

  double time() const { return time_.value(); }
  const CompensatedSum& sum() const { return time_; }
  bool at_end() const { return time() >= end_; }

  /// The step to take for one of `wanted`: cut short at the end, or stretched to reach it where
  /// only a sliver would be left.
  double fit(double wanted) const;

  /// Takes a step no longer than `fit` gave.
  void advance(double step);

 private:
  double end_;
  CompensatedSum time_;
};

}  // namespace plenum
