// Pieces that fluxes and schemes share, as pointwise functions in the face's frame.
#pragma once

#include <plenum/authoring/simd.hpp>
#include <plenum/flux.hpp>

namespace plenum {

template <class Real>
struct FaceFlux {
  Conserved<Real> flux;
  Waves<Real> waves;
};

template <class Real>
struct SignalSpeeds {
  Real slowest;
  Real fastest;
};

/// Davis (1988), doi:10.1137/0909030: the extreme acoustic speeds of the two states.
template <class Real>
SignalSpeeds<Real> davis_speeds(const GasState<Real>& left, const GasState<Real>& right) {
  return {min(left.velocity.x - left.sound_speed, right.velocity.x - right.sound_speed),
          max(left.velocity.x + left.sound_speed, right.velocity.x + right.sound_speed)};
}

/// Completes a bare flux with Davis's speeds, and carries scalars with its mass flux, upwind, as in
/// Larrouturou (1991), doi:10.1016/0021-9991(91)90253-H.
template <class Real>
FaceFlux<Real> with_waves(const Conserved<Real>& flux, const GasState<Real>& left,
                          const GasState<Real>& right) {
  const SignalSpeeds<Real> speeds = davis_speeds(left, right);
  return {flux,
          {speeds.slowest, speeds.fastest, max(flux.mass, 0.0) / left.density,
           min(flux.mass, 0.0) / right.density}};
}

template <class Real>
FaceFlux<Real> with_waves(const FaceFlux<Real>& complete, const GasState<Real>& /*left*/,
                          const GasState<Real>& /*right*/) {
  return complete;
}

/// The local Lax-Friedrichs flux. At first order it keeps a state admissible up to a Courant number
/// of 1, which makes it every scheme's last resort.
template <class Real>
FaceFlux<Real> rusanov_flux(const GasState<Real>& left, const GasState<Real>& right) {
  const Real speed =
      max(abs(left.velocity.x) + left.sound_speed, abs(right.velocity.x) + right.sound_speed);
  return {
      0.5 * (euler_flux(left) + euler_flux(right) - speed * (conserved(right) - conserved(left))),
      {-speed, speed, 0.5 * (left.velocity.x + speed), 0.5 * (right.velocity.x - speed)}};
}

}  // namespace plenum
