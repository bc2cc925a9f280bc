// The exact solution of the Riemann problem along x, with the locally equivalent stiffened gas on
// each side. The wave curves are those of Toro (2009), doi:10.1007/b79761, chapter 4, with
// p + p_inf in place of p.
//
// The unknown is the star pressure's height above the floor, the pressure at which one of the gases
// has expanded to nothing. Where the waves cannot meet above the floor, a vacuum opens.
#pragma once

#include <plenum/numerics/equivalent_gas.hpp>

namespace plenum {

/// The wave that runs into the gas on one side.
template <class Real>
struct RiemannWave {
  GasState<Real> gas;
  EquivalentGas<Real> law;
  Real direction;  ///< -1 on the left, 1 on the right.
  Real floor;

  struct Kick {
    Real velocity;  ///< f_K: what the wave adds to the gas's velocity, along `direction`.
    Real slope;     ///< Its derivative by the logarithm of the height.
  };

  Real own_height() const { return gas.pressure - floor; }
  Real stiffened(const Real& height) const { return height + (floor + law.p_inf); }
  Real exponent() const { return 0.5 - 0.5 / law.gamma; }
  Real escape_speed() const { return 2.0 * gas.sound_speed / (law.gamma - 1.0); }

  /// The mass that a shock sweeps up per area and time.
  Real swept_mass(const Real& rise) const {
    return gas.density *
           sqrt(square(gas.sound_speed) + 0.5 * (law.gamma + 1.0) * rise / gas.density);
  }

  /// The sound speed behind a rarefaction, over that before it.
  Real cooling(const Real& height) const {
    return exp(exponent() * log(stiffened(height) / law.stiffened_pressure));
  }

  Kick kick(const Real& height) const {
    const Real rise = height - own_height();
    const Real inverse_mass = 1.0 / swept_mass(max(rise, 0.0));
    const Real steepening =
        0.25 * (law.gamma + 1.0) * (gas.density * inverse_mass) * (rise * inverse_mass);
    const Real ratio = cooling(height);
    return {select(rise >= 0.0, rise * inverse_mass, escape_speed() * (ratio - 1.0)),
            height * select(rise >= 0.0, inverse_mass * (1.0 - steepening),
                            gas.sound_speed * ratio / (law.gamma * stiffened(height)))};
  }

  /// No kick up to `velocity` takes the gas higher than this.
  Real ceiling(const Real& velocity) const {
    const Real push = max(velocity, 0.0);
    return own_height() + gas.density * push * (gas.sound_speed + 0.5 * (law.gamma + 1.0) * push);
  }

  /// The speed of the shock, or of the head of the fan.
  Real front(const Real& height) const {
    return gas.velocity.x + direction * swept_mass(max(height - own_height(), 0.0)) / gas.density;
  }

  /// The state at x/t = `speed`, between the undisturbed gas and the star state.
  Primitive<Real> sample(const Real& speed, const Real& height, const Real& star_velocity) const {
    const Real rise = height - own_height();
    const Real half_grueneisen = 0.5 * (law.gamma - 1.0);
    const Real compression =
        1.0 + rise / (half_grueneisen * rise + law.gamma * law.stiffened_pressure);

    const Real outward_mach = direction * (speed - gas.velocity.x) / gas.sound_speed;
    const Real fan_ratio = (1.0 + half_grueneisen * outward_mach) / (1.0 + half_grueneisen);
    const Real star_ratio = cooling(height);
    const Real ratio = max(fan_ratio, star_ratio);
    const Real expansion = exp(log(ratio) / half_grueneisen);

    const auto shock = rise >= 0.0;
    const auto in_fan = !shock && fan_ratio > star_ratio;
    const Real fan_pressure = law.stiffened_pressure * expansion * square(ratio) - law.p_inf;
    const Primitive<Real> behind{
        gas.density * select(shock, compression, expansion),
        {select(in_fan, speed - direction * ratio * gas.sound_speed, star_velocity), gas.velocity.y,
         gas.velocity.z},
        select(in_fan, fan_pressure, select(shock, gas.pressure + rise, floor + height))};
    return select(direction * (speed - front(height)) >= 0.0,
                  Primitive<Real>{gas.density, gas.velocity, gas.pressure}, behind);
  }
};

template <class Real>
class ExactRiemann {
 public:
  ExactRiemann(const GasState<Real>& left, const GasState<Real>& right)
      : left_{left, EquivalentGas(left), Real(-1.0), Real(0.0)},
        right_{right, EquivalentGas(right), Real(1.0), Real(0.0)} {
    left_.floor = right_.floor = -min(left_.law.p_inf, right_.law.p_inf);
    find_star_state();
  }

  Real slowest() const { return left_.front(height_); }
  Real fastest() const { return right_.front(height_); }

  using Mask = decltype(Real() < Real());

  struct Sample {
    Primitive<Real> state;
    Real internal_energy;
    Mask on_left;  ///< Of the contact.
  };

  /// At x/t = `speed`. A vacuum has no density, the pressure of the floor and the velocity `speed`.
  Sample sample(const Real& speed) const {
    const auto on_left = speed <= 0.5 * (left_edge_ + right_edge_);
    const GasState<Real> gas = select(on_left, left_.gas, right_.gas);
    const RiemannWave<Real> wave{gas, EquivalentGas(gas),
                                 select(on_left, left_.direction, right_.direction), left_.floor};
    const Primitive<Real> vacuum{Real(0.0), {speed, Real(0.0), Real(0.0)}, wave.floor};
    const Primitive<Real> state =
        select(left_edge_ < speed && speed < right_edge_, vacuum,
               wave.sample(speed, height_, select(on_left, left_edge_, right_edge_)));
    return {state, wave.law.internal_energy(state.density, state.pressure), on_left};
  }

 private:
  static constexpr int most_iterations = 60;

  /// Newton's method in height^z, with z the lesser exponent. In that variable two rarefactions are
  /// a straight line and all else is convex, so the method converges from any start, over any
  /// number of decades. A lane that has converged is frozen, and so does not depend on the others.
  void find_star_state() {
    const Real u_left = left_.gas.velocity.x;
    const Real u_right = right_.gas.velocity.x;
    const Real closing = u_left - u_right;
    const Real z = min(left_.exponent(), right_.exponent());
    const Real noise = 1e-15 * (abs(closing) + min(left_.escape_speed(), right_.escape_speed()));
    const Real lowest = 1e-100 * min(left_.law.stiffened_pressure, right_.law.stiffened_pressure);
    const Real highest = max(lowest, upper_bound(closing));

    const Real guess = acoustic_height(closing);
    height_ = select(guess > lowest, min(guess, highest), highest);
    Mask active(true);
    for (int iteration = 0; iteration < most_iterations && any(active); ++iteration) {
      const auto left = left_.kick(height_);
      const auto right = right_.kick(height_);
      const Real gap = left.velocity + right.velocity - closing;
      const Real inverse_slope = 1.0 / (left.slope + right.slope);
      const Real factor = exp(log(max(1.0 - z * gap * inverse_slope, 1e-100)) / z);
      const Real next = min(max(height_ * factor, lowest), highest);

      // The stiffer side weighs more: its velocity suffers less from an error in the pressure.
      const Real left_edge = u_left - left.velocity;
      const Real right_edge = u_right + right.velocity;
      const Real contact = (right.slope * left_edge + left.slope * right_edge) * inverse_slope;
      const auto vacuum = next <= lowest;
      left_edge_ = select(active, select(vacuum, left_edge, contact), left_edge_);
      right_edge_ = select(active, select(vacuum, right_edge, contact), right_edge_);

      // A last step of 1e-8 leaves an error of 1e-16. NaN fails both tests, and ends its lane.
      const auto moving = abs(next - height_) > 1e-8 * height_ && abs(gap) > noise;
      height_ = select(active, next, height_);
      active = active && moving;
    }
  }

  Real acoustic_height(const Real& closing) const {
    const Real z_left = left_.gas.density * left_.gas.sound_speed;
    const Real z_right = right_.gas.density * right_.gas.sound_speed;
    const Real rise = right_.own_height() - left_.own_height() + z_right * closing;
    return left_.own_height() + z_left / (z_left + z_right) * rise;
  }

  /// A shock's kick is at most the closing speed, plus the escape speed of a gas that expands.
  Real upper_bound(const Real& closing) const {
    const Real two_shocks = min(left_.ceiling(closing), right_.ceiling(closing));
    return min(max(two_shocks, max(left_.own_height(), right_.own_height())),
               min(left_.ceiling(closing + right_.escape_speed()),
                   right_.ceiling(closing + left_.escape_speed())));
  }

  RiemannWave<Real> left_;
  RiemannWave<Real> right_;
  Real height_ = Real(0.0);
  /// The velocities of the two star states: both the contact's, unless a vacuum lies between.
  Real left_edge_ = Real(0.0);
  Real right_edge_ = Real(0.0);
};

}  // namespace plenum
