#include <algorithm>

#include <plenum/numerics/reservoir.hpp>

namespace plenum {
namespace {

using Gas = GasState<double>;

/// 0 up to `start`, 1 from `end` on.
double ramp(double x, double start, double end) {
  return std::clamp((x - start) / (end - start), 0.0, 1.0);
}

/// The pressure above that of a vacuum.
double stiffened_pressure(const Gas& gas) {
  return gas.density * gas.sound_speed * gas.sound_speed / (1 + gas.grueneisen);
}

/// The vessel's gas, once it has expanded to this speed.
Gas expanded(const Gas& vessel, double speed) {
  const double mach = speed / vessel.sound_speed;
  const double cooling = 1 - 0.5 * vessel.grueneisen * mach * mach;
  const double thinning = std::pow(cooling, 1 / vessel.grueneisen);
  return {.density = thinning * vessel.density,
          .pressure = vessel.pressure + (thinning * cooling - 1) * stiffened_pressure(vessel)};
}

}  // namespace

Gas isentropic(const Gas& gas, double pressure) {
  const double ratio = std::max(1 + (pressure - gas.pressure) / stiffened_pressure(gas), 1e-12);
  const double compression = std::pow(ratio, 1 / (1 + gas.grueneisen));
  return {.density = compression * gas.density,
          .pressure = pressure,
          .sound_speed = std::sqrt(ratio / compression) * gas.sound_speed,
          .grueneisen = gas.grueneisen};
}

Primitive<double> state_before_reservoir(const Gas& inside, const Gas& vessel, const Point& normal,
                                         const Point& direction) {
  const double own_speed = dot(inside.velocity, normal);
  const auto leaving_speed = [&](const Gas& behind_wave) {
    return own_speed + 2 * (inside.sound_speed - behind_wave.sound_speed) / inside.grueneisen;
  };
  const Gas at_exit = isentropic(inside, vessel.pressure);
  const double leaving = leaving_speed(at_exit);

  if (leaving >= 0) {
    // A vessel's pressure drives a shock into a supersonic exit, if the shock can outrun the gas.
    const double rise = std::max(vessel.pressure - inside.pressure, 0.0);
    const double shock_speed = std::sqrt(inside.sound_speed * inside.sound_speed +
                                         (1 + 0.5 * inside.grueneisen) * rise / inside.density);
    const double deaf = ramp(own_speed / shock_speed, 1, 1.1);
    const auto mix = [deaf](const auto& subsonic, const auto& supersonic) {
      return (1 - deaf) * subsonic + deaf * supersonic;
    };
    return {mix(at_exit.density, inside.density),
            mix(inside.velocity + (leaving - own_speed) * normal, inside.velocity),
            mix(vessel.pressure, inside.pressure)};
  }

  // The gap between the two gases' normal speeds is convex, so Newton's method closes in from
  // above.
  const double cosine = std::max(-dot(direction, normal), 1e-9);
  const double sonic = vessel.sound_speed / std::sqrt(1 + 0.5 * vessel.grueneisen);
  double speed = std::min(sonic, -leaving / cosine);
  Gas entering = expanded(vessel, speed);
  for (int iteration = 0; iteration < 40; ++iteration) {
    const Gas met = isentropic(inside, entering.pressure);
    const double change = (leaving_speed(met) + cosine * speed) /
                          (cosine + entering.density * speed / (met.density * met.sound_speed));
    if (!(change > 1e-15 * sonic)) {
      break;
    }
    speed = std::max(speed - change, 0.0);
    entering = expanded(vessel, speed);
  }
  return {entering.density, speed * direction, entering.pressure};
}

}  // namespace plenum
