// The fluxes of the system (1) to (8) through a face, in its frame. In one dimension they are (19)
// to (27). A derivative times the mesh step h is a jump across the face, or a slope along it.
//
// The paper does not define its values at half nodes, and stability hangs on two choices: tau comes
// from the mean density and pressure, and (p u) in (26) is the mean of the products.
//
// Any gas: rho c^2 stands for gamma p, the Grueneisen coefficient for gamma - 1, and the enthalpy
// for c_p T. The viscosity is tau Sc rho c^2 / gamma, which stays positive in a liquid in tension.
#pragma once

#include <array>

#include <plenum/numerics/face_flux.hpp>

#include "model.hpp"

namespace plenum::qgd {

template <int D>
struct FaceStencil {
  GasState<Pack> left;
  GasState<Pack> right;
  /// The derivatives along the tangents y and z, each times its step. That is the step across the
  /// face, or the cells' width if less: with more, the cross terms would feed energy in.
  std::array<Primitive<Pack>, D - 1> slopes;
  /// The share of `right - left` that comes from an offset of the two centres along the face.
  Primitive<Pack> skew;
  Pack step_share;  ///< Of h, that which enters tau.
};

/// The force per unit mass times distances, and the heat.
template <int D>
struct Drive {
  Pack left_head = 0.0;             ///< From the left centre to that of the face.
  Pack right_head = 0.0;            ///< From the right one.
  Pack across = 0.0;                ///< Along the normal, over the mesh step.
  std::array<Pack, D - 1> along{};  ///< Along the tangents, over the steps of the slopes.
  Pack heat = 0.0;                  ///< Times the step across the face.
  /// Pressure that a ghost on that side gains by the weight of the gas. It is no part of its state,
  /// so a wall conducts no heat and no ghost turns inadmissible.
  Pack left_load = 0.0;
  Pack right_load = 0.0;
};

struct Passage {
  Conserved<Pack> flux;
  Pack driven_density;  ///< (6), on which the force acts.
};

/// What a sweep keeps in registers of the model.
struct Coefficients {
  double alpha;
  double schmidt;
  double conduction;
  double inverse_limit_squared;
  double advection = 1;  ///< With 0, the mass flux is only its regularising part.
  double sideways = 1;   ///< With 0, a box has no slopes along its faces.

  explicit Coefficients(const Model& model)
      : alpha(model.alpha),
        schmidt(model.schmidt),
        conduction(model.schmidt / model.prandtl),
        inverse_limit_squared(1 / square(model.mach_limit)) {}

  /// (15). Without the limit, the diffusivity tau u^2 and the number of steps would grow without
  /// bound in cold, fast gas.
  Pack tau_over_h(const Pack& c_squared, const Pack& speed_squared) const {
    return alpha / sqrt(max(c_squared, inverse_limit_squared * speed_squared));
  }
};

template <int D>
Pack speed_squared(const Vector<Pack>& velocity) {
  Pack sum = square(velocity.x);
  for (int axis = 1; axis < D; ++axis) {
    sum += square(velocity[axis]);
  }
  return sum;
}

/// What the slopes along a face add to u.grad and to div u.
struct Sideways {
  Primitive<Pack> advected;
  Pack divergence;

  template <std::size_t Tangents>
  Sideways(const Vector<Pack>& u, const std::array<Primitive<Pack>, Tangents>& slopes)
      : advected{u.y * slopes[0].density, u.y * slopes[0].velocity, u.y * slopes[0].pressure},
        divergence(slopes[0].velocity.y) {
    if constexpr (Tangents == 2) {
      advected = {advected.density + u.z * slopes[1].density,
                  advected.velocity + u.z * slopes[1].velocity,
                  advected.pressure + u.z * slopes[1].pressure};
      divergence += slopes[1].velocity.z;
    }
  }
};

/// The means on a face, and the jumps across it.
struct HalfNode {
  Pack density;
  Vector<Pack> u;
  Pack pressure;
  Pack stiffness;  ///< rho c^2.
  Pack volume;
  Pack c_squared;
  Pack enthalpy;
  Pack inverse_grueneisen;
  Pack thermal_pressure;

  Vector<Pack> du;
  Pack dp;
  Pack d_momentum;       ///< Of rho u.
  Pack d_momentum_flux;  ///< Of rho u^2.
  Pack d_enthalpy;
  Pack entropy_advected;  ///< rho T u ds, the bracket of (26) times rho.

  HalfNode(const GasState<Pack>& a, const GasState<Pack>& b)
      : density(0.5 * (a.density + b.density)),
        u(0.5 * (a.velocity + b.velocity)),
        pressure(0.5 * (a.pressure + b.pressure)),
        stiffness(0.5 * (a.density * square(a.sound_speed) + b.density * square(b.sound_speed))),
        du(b.velocity - a.velocity),
        dp(b.pressure - a.pressure) {
    // One division serves three reciprocals. An exotic fluid could have no Grueneisen coefficient.
    const Pack grueneisen = max(0.5 * (a.grueneisen + b.grueneisen), 1e-6);
    const Pack gamma = 1.0 + grueneisen;
    const Pack inverse = 1.0 / (density * (gamma * grueneisen));
    volume = inverse * (gamma * grueneisen);
    inverse_grueneisen = inverse * density * gamma;
    thermal_pressure = stiffness * (inverse * density * grueneisen);
    c_squared = stiffness * volume;
    enthalpy = (0.5 * (a.internal_energy + b.internal_energy) + pressure) * volume;

    const Pack momentum_a = a.density * a.velocity.x;
    const Pack momentum_b = b.density * b.velocity.x;
    d_momentum = momentum_b - momentum_a;
    d_momentum_flux = momentum_b * b.velocity.x - momentum_a * a.velocity.x;

    const Pack both = 1.0 / (a.density * b.density);
    const Pack d_volume = both * (a.density - b.density);
    const Pack d_energy = both * (b.internal_energy * a.density - a.internal_energy * b.density);
    d_enthalpy = d_energy + both * (b.pressure * a.density - a.pressure * b.density);
    const Pack work = 0.5 * (a.pressure * a.velocity.x + b.pressure * b.velocity.x);
    entropy_advected = density * (u.x * d_energy + work * d_volume);
  }

  /// rho T ds, for small changes.
  Pack entropy_change(const Primitive<Pack>& change) const {
    return inverse_grueneisen * (change.pressure - c_squared * change.density);
  }

  /// Leaves the jumps along the normal. Before a strong shock the cells' gradients far exceed the
  /// state on the face, and are scaled down to it.
  void remove(const Primitive<Pack>& offered) {
    const Pack room = density * thermal_pressure;
    const Pack asked =
        max(abs(offered.density) * thermal_pressure, abs(offered.pressure) * density);
    const Pack share = room / max(asked, room);
    const Primitive<Pack> skew{share * offered.density, share * offered.velocity,
                               share * offered.pressure};
    const Pack momentum = u.x * skew.density + density * skew.velocity.x;
    const Pack entropy = entropy_change(skew);
    du = du - skew.velocity;
    dp -= skew.pressure;
    d_momentum -= momentum;
    d_momentum_flux -= u.x * (momentum + density * skew.velocity.x);
    d_enthalpy -= volume * (entropy + skew.pressure);
    entropy_advected -= u.x * entropy;
  }
};

template <int D, bool Skewed, bool Driven>
Passage regularised_flux(const Coefficients& model, const FaceStencil<D>& face,
                         const Drive<D>& drive) {
  HalfNode at(face.left, face.right);
  if constexpr (Skewed && D > 1) {
    at.remove(face.skew);
  }
  const Pack& rho = at.density;
  const Vector<Pack>& u = at.u;

  // What the steady Euler equations leave over, each times h.
  Vector<Pack> acceleration = u.x * at.du;
  Vector<Pack> push{at.dp};
  Pack divergence = at.du.x;
  Pack mass = at.d_momentum;
  Pack momentum = at.d_momentum_flux;
  Pack compression = u.x * at.dp;
  Pack entropy = at.entropy_advected;
  if constexpr (D > 1) {
    const Sideways side(u, face.slopes);
    const Pack side_mass = side.advected.density + rho * side.divergence;
    acceleration = acceleration + side.advected.velocity;
    divergence += side.divergence;
    mass += side_mass;
    momentum += u.x * side_mass + rho * side.advected.velocity.x;
    compression += side.advected.pressure;
    entropy += at.entropy_change(side.advected);
    for (int t = 1; t < D; ++t) {
      push[t] = face.slopes[t - 1].pressure;
    }
  }
  compression += at.stiffness * divergence;
  Pack pressure = at.pressure;
  if constexpr (Driven) {
    push.x += drive.right_load - drive.left_load - rho * drive.across;
    for (int t = 1; t < D; ++t) {
      push[t] -= rho * drive.along[t - 1];
    }
    compression -= drive.heat / at.inverse_grueneisen;
    entropy -= drive.heat;
    // The mean lies midway between the centres, which may be above or below the face's.
    pressure +=
        0.5 * (drive.left_load + drive.right_load + rho * (drive.left_head + drive.right_head));
  }

  const Pack speed = speed_squared<D>(u);
  Pack tau = model.tau_over_h(at.c_squared, speed);
  if constexpr (Skewed && D > 1) {
    tau *= face.step_share;
  }
  const Pack viscous = tau * at.thermal_pressure;
  const Pack mu = model.schmidt * viscous;
  const Pack j = model.advection * rho * u.x - tau * (momentum + push.x);  // (4), (5)

  Vector<Pack> stress{};  // (7), (11)
  stress.x = mu * (2.0 * at.du.x - (2.0 / 3) * divergence) + tau * compression;
  for (int t = 1; t < D; ++t) {
    stress[t] = mu * (at.du[t] + face.slopes[t - 1].velocity.x);
  }
  const Pack reach = tau * u.x;
  const Pack q = -model.conduction * viscous * at.d_enthalpy - reach * entropy;  // (8), (10)

  Passage result{{j, {}, j * (at.enthalpy + 0.5 * speed) + q}, rho - tau * mass};
  for (int axis = 0; axis < D; ++axis) {
    stress[axis] += reach * (rho * acceleration[axis] + push[axis]);
    result.flux.momentum[axis] = j * u[axis] - stress[axis];
    result.flux.energy -= stress[axis] * u[axis];
  }
  result.flux.momentum.x += pressure;
  return result;
}

/// The flux with the sources of (2) and (3) between the face and one cell's centre. Summed over a
/// cell's faces these are rho* F and j.F. They cancel a hydrostatic pressure face by face, and the
/// work matches the potential energy that the mass flux moves.
inline Conserved<Pack> flux_at_centre(const Passage& passage, const Pack& head) {
  Conserved<Pack> flux = passage.flux;
  flux.momentum.x -= head * passage.driven_density;
  flux.energy -= head * flux.mass;
  return flux;
}

/// For the faces of a cell that came out unphysical.
inline Conserved<Pack> first_order_flux(const GasState<Pack>& left, const GasState<Pack>& right) {
  // Only a boundary can give a state that is not admissible. A NaN makes the run name its cell.
  const Pack poison = 1.0 + 0.0 * (left.sound_speed + right.sound_speed);
  return poison * rusanov_flux(left, right).flux;
}

/// With it, the force acts on the cell's `own` gas alone. Work on a diffusive flux of mass would
/// come out of the internal energy, of which a cold gas has too little.
inline Conserved<Pack> first_order_at_centre(Conserved<Pack> flux, const GasState<Pack>& own,
                                             const Pack& head) {
  flux.momentum.x -= head * own.density;
  flux.energy -= head * own.density * own.velocity.x;
  return flux;
}

}  // namespace plenum::qgd
