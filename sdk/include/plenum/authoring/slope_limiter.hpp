// Makes a limiter for finite volumes, on boxes and on any mesh, of one pointwise function. Either
//
//   template <class Real> Real slope(const Real& backward, const Real& forward) const;
//
// the change across a cell, from the differences to its two neighbours, and symmetric in them; or
//
//   template <class Real> Real factor(const Real& change, const Real& room) const;
//
// the share of a change towards a face to keep, where the neighbours leave `room` in that
// direction. Neither is negative. `factor` may take the `threshold` of `plenum/limiter.hpp` as a
// third argument: the relative one, unless the class has a member `Threshold threshold_form`. Both
// may take `double` in place of `Real`, at a cost in speed.
//
// In a row of equal cells, change = (backward + forward)/4, and the room on the tighter side is the
// smaller difference. That turns either form into the other: Berger, Aftosmis and Murman (2005),
// doi:10.2514/6.2005-490. On a skewed cell the two differences are scaled by its leeway, so that
// linear data still look linear, and the slope is then cut back to the room.
#pragma once

#include <plenum/authoring/lanes.hpp>
#include <plenum/authoring/members.hpp>
#include <plenum/limiter.hpp>

namespace plenum {

template <class Method, class Real>
concept GivesSlope = requires(const Method& method, Real a) {
  method.slope(a, a);
};

template <class Method, class Real>
concept GivesFactor = requires(const Method& method, Real a) {
  method.factor(a, a);
};

template <class Method, class Real>
concept GivesSmoothFactor = requires(const Method& method, Real a) {
  method.factor(a, a, a);
};

template <class Method, class Real>
concept LimitsSlopesOf =
    GivesSlope<Method, Real> || GivesFactor<Method, Real> || GivesSmoothFactor<Method, Real>;

PLENUM_MEMBER_CONCEPT(HasSlope, slope)
PLENUM_MEMBER_CONCEPT(HasFactor, factor)
PLENUM_MEMBER_CONCEPT(HasThresholdForm, threshold_form)

template <class Method>
concept LimitsSlopes = HasSlope<Method> || HasFactor<Method> || LimitsSlopesOf<Method, Pack> ||
    LimitsSlopesOf<Method, double>;

template <class Method>
class PointwiseSlopeLimiter final : public LineLimiter, public GradientLimiter {
 public:
  explicit PointwiseSlopeLimiter(const Method& method) : method_(method) {}

  Threshold threshold_form() const override {
    if constexpr (smooth && HasThresholdForm<Method>) {
      return method_.threshold_form;
    }
    return smooth ? Threshold::relative : Threshold::none;
  }

  void reconstruct(const LineBatch& batch) const override {
    for_lanes<Real>(batch.count, [batch, method = method_](std::size_t i) {
      const Real centre = load<Real>(batch.centre, i);
      const Real half_slope =
          0.5 * slope(method, centre - load<Real>(batch.before, i),
                      load<Real>(batch.after, i) - centre, threshold(batch.threshold, i));
      store(batch.low, i, centre - half_slope);
      store(batch.high, i, centre + half_slope);
    });
  }

  void limit(const GradientBatch& batch) const override {
    for_lanes<Real>(batch.count, [batch, method = method_](std::size_t i) {
      store(batch.factor, i,
            factor(method, {load<Real>(batch.change.up, i), load<Real>(batch.change.down, i)},
                   {load<Real>(batch.room.up, i), load<Real>(batch.room.down, i)},
                   load<Real>(batch.leeway, i), threshold(batch.threshold, i)));
    });
  }

 private:
  using Real = std::conditional_t<LimitsSlopesOf<Method, Pack>, Pack, double>;
  static_assert(
      LimitsSlopesOf<Method, Real>,
      "a limiter of slopes needs: template <class Real> Real slope(const Real& backward, "
      "const Real& forward) const, or Real factor(const Real& change, const Real& room) const");
  static constexpr bool smooth = GivesSmoothFactor<Method, Real>;

  static Real threshold(In column, std::size_t i) {
    return smooth ? load<Real>(column, i) : Real(0.0);
  }

  static Real slope(const Method& method, const Real& backward, const Real& forward,
                    const Real& small) {
    if constexpr (GivesSlope<Method, Real>) {
      return method.slope(backward, forward);
    } else {
      const Real central = 0.5 * (backward + forward);
      const Real change = 0.5 * abs(central);
      const Excursion<Real> room{max(max(forward, -backward), 0.0),
                                 max(max(backward, -forward), 0.0)};
      return central * factor(method, {change, change}, room, 2.0, small);
    }
  }

  static Real factor(const Method& method, const Excursion<Real>& change,
                     const Excursion<Real>& room, [[maybe_unused]] const Real& leeway,
                     [[maybe_unused]] const Real& small) {
    if constexpr (smooth) {
      return min(method.factor(change.up, room.up, small),
                 method.factor(change.down, room.down, small));
    } else {
      // Only the ratio of room to change matters, so one evaluation on the tighter side will do.
      // A side without change is never the tighter one.
      const auto upward = room.up * change.down < room.down * change.up || change.down == Real(0.0);
      const Real wanted = select(upward, change.up, change.down);
      const Real allowed = select(upward, room.up, room.down);
      if constexpr (GivesFactor<Method, Real>) {
        return select(wanted > 0.0, method.factor(wanted, allowed), 0.0);
      } else {
        const Real central = leeway * wanted;
        const Real smaller = min(allowed, central);
        const Real limited = min(method.slope(smaller, 2.0 * central - smaller), leeway * allowed);
        return select(wanted > 0.0, limited / central, 0.0);
      }
    }
  }

  Method method_;
};

}  // namespace plenum
