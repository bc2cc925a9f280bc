// What the Navier-Stokes equations add to Euler's, at a point.
#pragma once

#include <array>

#include <plenum/authoring/simd.hpp>
#include <plenum/numerics/columns.hpp>
#include <plenum/scheme.hpp>

namespace plenum {

/// The problem's equation of state and transport law, in one call. It must have the latter.
class ViscousGas {
 public:
  explicit ViscousGas(const Problem& problem)
      : heat_(*offered_by<Heat>(problem.eos())), transport_(*problem.transport()) {}

  /// Any thread.
  void evaluate(std::size_t count, In density, In pressure, const Thermal<Out>& thermal,
                const Diffusion<Out>& diffusion) const {
    heat_.thermal(count, density, pressure, thermal);
    transport_.evaluate(count, {density, thermal.temperature, thermal.heat_capacity}, diffusion);
  }

 private:
  const Heat& heat_;
  const Transport& transport_;
};

template <class T>
struct Gradients {
  std::array<Vector<T>, 3> velocity{};  ///< Of each component.
  Vector<T> temperature{};
};

/// What stress and conduction add to the flux along `normal`. Only `D` axes are read.
template <int D, class T>
Conserved<T> viscous_flux(const Diffusion<T>& gas, const Vector<T>& velocity,
                          const Gradients<T>& gradients, const Vector<T>& normal) {
  T divergence = gradients.velocity[0].x;
  T warming = gradients.temperature.x * normal.x;
  for (int i = 1; i < D; ++i) {
    divergence += gradients.velocity[i][i];
    warming += gradients.temperature[i] * normal[i];
  }
  Conserved<T> flux{T(0.0), {T(0.0), T(0.0), T(0.0)}, -gas.conductivity * warming};
  for (int i = 0; i < D; ++i) {
    T strain = (-2.0 / 3) * divergence * normal[i];
    for (int j = 0; j < D; ++j) {
      strain += (gradients.velocity[i][j] + gradients.velocity[j][i]) * normal[j];
    }
    flux.momentum[i] = -gas.viscosity * strain;
    flux.energy += flux.momentum[i] * velocity[i];
  }
  return flux;
}

/// The greater of those of momentum and of heat, which limits an explicit step.
template <class T>
T diffusivity(const T& density, const T& by_energy, const Diffusion<T>& gas) {
  return max((4.0 / 3) * gas.viscosity / density, gas.conductivity * by_energy);
}

}  // namespace plenum
