// Van Albada's mean of the differences to a cell's two neighbours, where they have one sign.
//
// This one function serves boxes and any other mesh. plenum/authoring/limiter.hpp names those for
// DG and WENO. `Real` is a pack of numbers, so branch with `select(condition, a, b)`.
#include <plenum/authoring/limiter.hpp>

using namespace plenum;

struct MyLimiter {
  static constexpr About about{
      .name = "my_plugin", .description = "Van Albada's smooth mean", .properties = "bounded"};

  template <class Real>
  Real slope(const Real& backward, const Real& forward) const {
    const Real product = backward * forward;
    const Real weight = product / (square(backward) + square(forward));
    return select(product > 0.0, weight * (backward + forward), 0.0);
  }
};

PLENUM_LIMITER(MyLimiter)
