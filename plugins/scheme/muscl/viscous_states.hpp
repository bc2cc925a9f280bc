// What stress and conduction need of a batch of cells, and of the ghosts beyond a boundary.
#pragma once

#include <plenum/internal/fv/cell_states.hpp>
#include <plenum/internal/fv/viscous_cells.hpp>

#include "muscl.hpp"

namespace plenum::muscl {

/// The columns of a viscous state: those of `ViscousCells`, and whether the gas shears.
template <int D>
struct Viscous {
  enum : int { temperature = D, viscosity, conductivity, shears, columns };

  using Table = fv::Table<columns - 2>;
  using Tables = fv::Tables<columns - 2>;
};

template <int D>
class ViscousStates {
 public:
  using Column = Viscous<D>;
  using States = typename Column::Table;

  explicit ViscousStates(const Problem& problem) : viscous_(problem), cells_(problem.eos()) {}

  /// Valid until the next call of this or of `diffusivities`.
  Table<D> primitive_of(std::size_t count, Table<D> conserved) const {
    cells_.find_flow(count, conserved, primitive_[0]);
    return primitive_[0];
  }

  void of_cells(std::size_t count, Table<D> primitive, States result) const {
    viscous_.evaluate(count, primitive, {result.data, result.stride});
    for_lanes(count, [=](std::size_t i) { store(result[Column::shears], i, Pack(1.0)); });
  }

  /// The mean of a cell and its ghost is what the boundary holds on the face.
  void of_ghosts(const BoundaryFaces& faces, Table<D> primitive, States inside,
                 States result) const {
    const std::size_t count = faces.centres.count;
    const Hold<Out>& hold = viscous_.hold(faces, primitive, primitive[1], primitive.stride);
    const Diffusion<Out>& diffusion = viscous_.held_diffusion(count, primitive[D + 1]);
    for_lanes(count, [&](std::size_t i) {
      const auto reflect = [&](int column, const Pack& held) {
        store(result[column], i, 2.0 * held - load(inside[column], i));
      };
      for (int axis = 0; axis < D; ++axis) {
        reflect(axis, load(hold.velocity[axis], i));
      }
      reflect(Column::temperature, load(hold.temperature, i));
      reflect(Column::viscosity, load(diffusion.viscosity, i));
      reflect(Column::conductivity, load(hold.conducts, i) * load(diffusion.conductivity, i));
      store(result[Column::shears], i, load(hold.shears, i));
    });
  }

  In diffusivities(std::size_t count, Table<D> conserved) const {
    return viscous_.diffusivities(count, primitive_of(count, conserved));
  }

 private:
  ViscousCells<D> viscous_;
  CellStates<D> cells_;
  Tables<D> primitive_{1};
};

}  // namespace plenum::muscl
