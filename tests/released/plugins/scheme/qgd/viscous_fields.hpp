// What the gas's own stress and conduction, (10) and (11), need of a cell: its velocity,
// temperature, viscosity and conductivity. They have ghosts of their own, since a temperature
// beyond a cold wall need not be that of any gas.
//
// Departure: (12) also ties tau to the viscosity. Here it stays alpha h / c, so that a fine mesh
// gives the Navier-Stokes equations.
#pragma once

#include <optional>

#include <plenum/internal/fv/viscous_cells.hpp>

#include "solver.hpp"

namespace plenum::qgd {

/// One thread's, in a viscous run.
template <int D>
class ViscousFields : public ViscousCells<D> {
 public:
  using Base = ViscousCells<D>;
  using Base::Base;
  using Base::temperature;
  using typename Base::Fields;

  /// The mean of a cell and its ghost is what the boundary holds. Returns that hold.
  const Hold<Out>& find_ghosts(const BoundaryFaces& faces, Table<D> primitive, Fields inside,
                               Fields ghosts) const {
    const Hold<Out>& held = this->hold(faces, primitive, inside[0], inside.stride);
    for_lanes(faces.centres.count, [&](std::size_t i) {
      auto values = inside.get(i);
      const Vector<Pack> normal = load<Pack, D>(faces.normals, i);
      Vector<Pack> gap{};
      for (int axis = 0; axis < D; ++axis) {
        gap[axis] = load(held.velocity[axis], i) - values[axis];
      }
      gap = select(load(held.shears, i) > 0.0, gap, dot(gap, normal) * normal);
      for (int axis = 0; axis < D; ++axis) {
        values[axis] += 2.0 * gap[axis];
      }
      values[temperature] +=
          2.0 * load(held.conducts, i) * (load(held.temperature, i) - values[temperature]);
      ghosts.set(i, values);
    });
    return held;
  }
};

/// A `T(problem, more...)` if the run is viscous.
template <class T, class... More>
std::optional<T> if_viscous(const Problem& problem, const More&... more) {
  return problem.transport() != nullptr ? std::optional<T>(std::in_place, problem, more...)
                                        : std::nullopt;
}

}  // namespace plenum::qgd
