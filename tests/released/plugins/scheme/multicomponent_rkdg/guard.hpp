// Keeps the fractions in [0, 1] at the points of a cell and of its sides, and then the gas
// admissible there. A short enough step then keeps the means so too; none is ever clipped.
//
// A cell is scaled towards its mean as a whole. Were a fraction scaled alone, a point could keep
// the density of air and get the stiffness of water, whose sound would outrun the step. But a mere
// trace of one material must not flatten the flow, so that is scaled on its own. What the sum then
// lacks of 1 is shared out as the means are, and the energy follows at the mean's pressure.
#pragma once

#include <plenum/internal/dg/positivity.hpp>

namespace plenum::multicomponent {

using namespace dg;

template <int D>
class Guard {
 public:
  Guard(const Space& space, const Eos& eos, Unknowns<D, true> unknowns)
      : unknowns_(unknowns),
        fractions_(unknowns.fractions()),
        gas_(eos, 1),
        positivity_(space, eos, unknowns),
        departures_(fractions_ + 1, space.largest().flux_count()),
        materials_(2, fractions_ + 1) {}

  /// Returns the lanes that it changed.
  LaneSet apply(const BundleMap<D>& map, Sheet coefficients, Sheet means) {
    const LaneSet bounded = fractions_ > 0 ? bound(map.element(), coefficients, means) : 0;
    return (bounded & map.bundle().lanes) | positivity_.apply(map, coefficients, means);
  }

 private:
  static constexpr int first = D + 2;

  Packs weights() const { return materials_[0]; }
  Packs factors() const { return materials_[1]; }

  [[gnu::flatten]] LaneSet bound(const FiniteElement& element, Sheet coefficients,
                                 Sheet means) const {
    const std::size_t count = find_departures(element, coefficients, means);
    Pack whole = 1.0;
    const PackMask lanes = find_factors(count, means, whole);
    if (!any(lanes)) {
      return 0;
    }
    scale_towards_means(unknowns_.count(), element, whole, means, coefficients);
    for (int k = 0; k <= fractions_; ++k) {
      factors().set(k, select(factors()[k] < whole, factors()[k] / whole, Pack(1.0)));
    }

    // Sharing out an excess lowers each material by that part of its mean.
    Pack most_excess = 0.0;
    for (std::size_t i = 0; i < count; ++i) {
      most_excess = max(most_excess, excess([&](int k) { return departures_[k][i]; }));
    }
    const Pack common = 1.0 / (1.0 + whole * most_excess);

    gas_.complete_first<D>(means);
    const Sheet slopes = gas_.energy_slopes();
    for (int m = 0; m < element.size; ++m) {
      const auto departure = [&](int k) {
        return coefficients[first + k][m] - element.one[m] * means[first + k][0];
      };
      const Pack shared = excess(departure);
      Pack energy = coefficients[D + 1][m];
      for (int k = 0; k < fractions_; ++k) {
        const Pack change =
            common * (factors()[k] * departure(k) - weights()[k] * shared) - departure(k);
        write(coefficients[first + k], m, lanes, coefficients[first + k][m] + change);
        energy += slopes[k][0] * change;
      }
      write(coefficients[D + 1], m, lanes, energy);
    }
    return lanes_of(lanes);
  }

  /// Of every material from its mean. Returns the number of points.
  std::size_t find_departures(const FiniteElement& element, Sheet coefficients, Sheet means) const {
    const std::size_t count = at_all_points(Height<1, true>{fractions_ - 1}, element,
                                            coefficients.from_row(first), departures_);
    for (std::size_t i = 0; i < count; ++i) {
      Pack of_last = 0.0;
      for (int k = 0; k < fractions_; ++k) {
        departures_[k].set(i, departures_[k][i] - means[first + k][0]);
        of_last -= departures_[k][i];
      }
      departures_[fractions_].set(i, of_last);
    }
    return count;
  }

  /// Returns the lanes in which any is below 1. Lowers `whole` to all but those of traces.
  PackMask find_factors(std::size_t count, Sheet means, Pack& whole) const {
    constexpr double trace = 1e-5;
    constexpr double round_off = 1e-15;
    PackMask lanes(false);
    Pack rest = 1.0;
    for (int k = 0; k <= fractions_; ++k) {
      const Pack mean = k < fractions_ ? means[first + k][0] : rest;
      rest -= mean;
      Pack fall = 0.0;
      for (std::size_t i = 0; i < count; ++i) {
        fall = max(fall, -departures_[k][i]);
      }
      weights().set(k, max(mean, 0.0));
      const PackMask too_far = fall > weights()[k] + round_off;
      factors().set(k, select(too_far, weights()[k] / fall, Pack(1.0)));
      whole = min(whole, 1.0 - (1.0 - factors()[k]) * fall / (fall + trace));
      lanes = lanes || too_far;
    }
    return lanes;
  }

  /// The sum of all scaled departures, given those of all materials but the last.
  template <class Departure>
  Pack excess(const Departure& departure) const {
    Pack sum = 0.0;
    for (int k = 0; k < fractions_; ++k) {
      sum += (factors()[k] - factors()[fractions_]) * departure(k);
    }
    return sum;
  }

  Unknowns<D, true> unknowns_;
  int fractions_;
  Gas gas_;
  Positivity<D, true> positivity_;
  Scratch departures_;
  Scratch materials_;
};

}  // namespace plenum::multicomponent
