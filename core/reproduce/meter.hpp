// Takes one measure of one run.
#pragma once

#include "core/case/expression.hpp"
#include "core/reproduce/paper.hpp"
#include "core/simulation/error_norms.hpp"
#include "core/study/transect.hpp"

namespace plenum {

class Meter {
 public:
  /// Throws `InputError` if the case lacks the line, the quantity or the reference.
  Meter(const Measure& measure, const Simulation& simulation);

  /// Comes for every moment.
  void observe(const Moment& moment);

  /// `earlier` are the run's measures so far. Not a number if there is nothing to measure.
  double value(const Moment& end, const Constants& earlier) const;

 private:
  double along_line(const Transect& transect, const Moment& moment) const;
  double speed() const;

  const Measure& measure_;
  const Simulation& simulation_;
  std::optional<Transect> transect_;
  double initial_value_ = NAN;
  std::vector<std::array<double, 2>> track_;  ///< Times and positions.
};

}  // namespace plenum
