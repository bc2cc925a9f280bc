// The states of a gas. `T` is a number (`double`, or a SIMD `Pack`) for one point, and a column
// (`In` or `Out`) for a batch.
#pragma once

#include <plenum/batch.hpp>
#include <plenum/vector.hpp>

namespace plenum {

template <class T>
struct Primitive {
  T density{};
  Vector<T> velocity{};
  T pressure{};
};

/// Amounts per unit volume. A flux or a source of these amounts has the same form.
template <class T>
struct Conserved {
  T mass{};
  Vector<T> momentum{};
  T energy{};
};

/// What an equation of state says of a density and a pressure.
template <class T>
struct Thermodynamics {
  T internal_energy{};  ///< Per unit volume, rho e.
  T sound_speed{};      ///< Not positive, or NaN, where the state is not admissible.
  T grueneisen{};       ///< dp/d(rho e) at constant density; gamma - 1 in an ideal gas.
};

/// A primitive state with its thermodynamics. On a face, `velocity.x` is along the normal, which
/// points from the left state to the right one.
template <class T>
struct GasState {
  T density{};
  Vector<T> velocity{};
  T pressure{};
  T internal_energy{};
  T sound_speed{};
  T grueneisen{};
};

template <class T>
constexpr Conserved<T> operator+(const Conserved<T>& a, const Conserved<T>& b) {
  return {a.mass + b.mass, a.momentum + b.momentum, a.energy + b.energy};
}

template <class T>
constexpr Conserved<T> operator-(const Conserved<T>& a, const Conserved<T>& b) {
  return {a.mass - b.mass, a.momentum - b.momentum, a.energy - b.energy};
}

template <class T>
constexpr Conserved<T> operator*(const std::type_identity_t<T>& factor, const Conserved<T>& a) {
  return {factor * a.mass, factor * a.momentum, factor * a.energy};
}

template <class T>
constexpr T total_energy(const GasState<T>& gas) {
  return gas.internal_energy + 0.5 * gas.density * dot(gas.velocity, gas.velocity);
}

template <class T>
constexpr Conserved<T> conserved(const GasState<T>& gas) {
  return {gas.density, gas.density * gas.velocity, total_energy(gas)};
}

/// The flux of the Euler equations along x, that is, through a face in the face's frame.
template <class T>
constexpr Conserved<T> euler_flux(const GasState<T>& gas) {
  const T mass = gas.density * gas.velocity.x;
  return {mass,
          {mass * gas.velocity.x + gas.pressure, mass * gas.velocity.y, mass * gas.velocity.z},
          (total_energy(gas) + gas.pressure) * gas.velocity.x};
}

/// Columns that one call wrote, as the input of the next.
constexpr Vector<In> as_input(const Vector<Out>& a) { return {a.x, a.y, a.z}; }

constexpr Primitive<In> as_input(const Primitive<Out>& a) {
  return {a.density, as_input(a.velocity), a.pressure};
}

constexpr Conserved<In> as_input(const Conserved<Out>& a) {
  return {a.mass, as_input(a.momentum), a.energy};
}

}  // namespace plenum
