// The HLLC flux of Toro, Spruce and Speares (1994), doi:10.1007/BF01414629, with Davis's speeds, in
// parts from which its variants are built too.
#pragma once

#include <plenum/numerics/face_flux.hpp>

namespace plenum {

/// The speeds of the three waves.
template <class Real>
struct HllcFan {
  Real slowest;
  Real contact;
  Real fastest;
  /// S_K - u_K. It is formed from the jump in velocity, so it is never zero, however cold the gas.
  Real left_lead;
  Real right_lead;
  /// The contact moves at -push / impedance, and the latter is positive.
  Real push;
  Real impedance;
};

template <class Real>
HllcFan<Real> hllc_fan(const GasState<Real>& left, const GasState<Real>& right) {
  const Real jump = right.velocity.x - left.velocity.x;
  const Real left_lead = min(-left.sound_speed, jump - right.sound_speed);
  const Real right_lead = max(right.sound_speed, left.sound_speed - jump);
  const Real m_left = left.density * left_lead;
  const Real m_right = right.density * right_lead;
  const Real push =
      right.pressure - left.pressure + (m_left * left.velocity.x - m_right * right.velocity.x);
  return {left.velocity.x + left_lead,
          push / (m_left - m_right),
          right.velocity.x + right_lead,
          left_lead,
          right_lead,
          push,
          m_right - m_left};
}

template <class Real>
struct StarFlux {
  Conserved<Real> flux;
  Real carry;  ///< chi S*: the flux of a unit amount per volume of `gas`.
};

/// The flux in the star region next to `gas`, whose width in speed is S_K - S*. Written
/// as the Euler flux of the star state, it moves no mass or energy at all through a resting
/// contact.
template <class Real>
StarFlux<Real> star_flux(const GasState<Real>& gas, const Real& lead, const Real& contact,
                         const Real& inverse_width) {
  const Real kick = contact - gas.velocity.x;
  const Real pressure = gas.pressure + gas.density * lead * kick;
  const Real carry = lead * contact * inverse_width;
  const Real mass = gas.density * carry;
  const Real work = kick * (mass + gas.pressure * inverse_width) + pressure;
  return {{mass,
           {mass * contact + pressure, mass * gas.velocity.y, mass * gas.velocity.z},
           carry * total_energy(gas) + contact * work},
          carry};
}

/// Only the upwind side is evaluated. In supersonic flow that side is its own star state, so one
/// formula serves all four regions of the fan, and its divisor is never zero.
template <class Real>
FaceFlux<Real> hllc_flux(const GasState<Real>& left, const GasState<Real>& right,
                         const HllcFan<Real>& fan) {
  const auto from_left = fan.slowest >= 0.0 || (fan.push <= 0.0 && fan.fastest > 0.0);
  const auto supersonic = fan.slowest >= 0.0 || fan.fastest <= 0.0;

  const GasState<Real> gas = select(from_left, left, right);
  const Real lead = select(from_left, fan.left_lead, fan.right_lead);
  const Real speed = select(from_left, fan.slowest, fan.fastest);
  // The width times the impedance, so that this division need not wait for that of the contact.
  const Real width = select(supersonic, lead * fan.impedance, speed * fan.impedance + fan.push);
  const StarFlux<Real> star =
      star_flux(gas, lead, select(supersonic, gas.velocity.x, fan.contact), fan.impedance / width);
  return {star.flux,
          {fan.slowest, fan.fastest, select(from_left, star.carry, Real(0.0)),
           select(from_left, Real(0.0), star.carry)}};
}

}  // namespace plenum
