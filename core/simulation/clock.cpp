#include "core/simulation/clock.hpp"

#include <limits>

namespace plenum {

double Clock::fit(double wanted) const {
  const double slack = sliver * wanted + 8 * std::numeric_limits<double>::epsilon() * end_;
  const double left = end_ - time();
  return left <= wanted + slack ? left : wanted;
}

void Clock::advance(double step) {
  const bool reaches_end = step >= end_ - time();
  time_.add(step);
  if (reaches_end || at_end()) {
    time_ = CompensatedSum(end_);
  }
}

}  // namespace plenum
