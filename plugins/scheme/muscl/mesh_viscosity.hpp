// Stress and conduction on a tile of a general mesh, from the cells' unlimited gradients.
#pragma once

#include <plenum/internal/fv/mesh_passes.hpp>

#include "skew_correction.hpp"
#include "trace_tile.hpp"
#include "viscous_states.hpp"

namespace plenum::muscl {

template <int D>
class MeshViscosity {
 public:
  MeshViscosity(const Problem& problem, const std::vector<TraceTile>& tiles)
      : states_(problem),
        state_space_(StateRecords::allocate(
            largest_of(tiles, [](const TraceTile& t) { return t.outside(t.boundary_faces); }))),
        gradient_space_(GradientRecords::allocate(
            largest_of(tiles, [](const TraceTile& t) { return t.reconstructed; }))),
        skew_(tiles) {}

  void put_cells(std::size_t first, std::size_t count, Table<D> primitive) const {
    states_.of_cells(count, primitive, tables_[0]);
    put(first, count, tables_[0]);
  }

  void put_ghosts(const TraceTile& tile, const Patch& patch, const BoundaryFaces& faces,
                  Table<D> primitive) const {
    for_lanes(patch.count,
              [&](std::size_t i) { tables_[0].set(i, records_.gather(&patch.cells[i])); });
    states_.of_ghosts(faces, primitive, tables_[0], tables_[1]);
    put(tile.ghost(patch.first), patch.count, tables_[1]);
    put(tile.outside(patch.first), patch.count, tables_[1]);
  }

  /// `fluxes` are per unit area, in the mesh's frame.
  [[gnu::flatten]] void add_fluxes(const TraceTile& tile, Reach reach,
                                   Records<D + 2> fluxes) const {
    if (reach == Reach::full) {
      find_gradients<D, D + 1>(tile, records_, gradients_);
    } else {
      std::fill_n(gradient_space_.data(), gradient_space_.size(), 0.0);
    }
    const bool is_skewed = reach == Reach::full && !tile.skew.counts.empty();
    if (is_skewed) {
      skew_.fit(tile, records_);
    }
    for_lanes(tile.face_count, [this, &tile, is_skewed, fluxes, records = records_,
                                gradients = gradients_](std::size_t i) {
      const State left = records.gather(&tile.means[0][i]);
      const State right = records.gather(&tile.means[1][i]);
      const Vector<Pack> normal = load_interleaved<D>(tile.normals.data(), i);
      FaceGas gas{};
      gas.gradients = face_gradients<D>({normal, load_interleaved<D>(tile.spans.leans.data(), i),
                                         load(tile.spans.nearness.data(), i)},
                                        left, right, gradients.gather(&tile.means[0][i]),
                                        gradients.gather(&tile.spans.right_gradients[i]));
      for (int axis = 0; axis < D; ++axis) {
        gas.velocity[axis] = 0.5 * (left[axis] + right[axis]);
      }
      gas.diffusion = {0.5 * (left[Column::viscosity] + right[Column::viscosity]),
                       0.5 * (left[Column::conductivity] + right[Column::conductivity])};
      if (is_skewed) {
        const auto rise = [&](int column) { return right[column] - left[column]; };
        skew_.correct_gradients(tile, i, gas.gradients);
        skew_.shift_to_centres(tile, i, {left[Column::temperature], right[Column::temperature]},
                               {rise(Column::viscosity), rise(Column::conductivity)}, gas);
      }
      Conserved<Pack> flux = viscous_flux<D>(gas.diffusion, gas.velocity, gas.gradients, normal);
      if (any(right[Column::shears] == 0.0)) {
        const Vector<Pack> slips =
            (1.0 - right[Column::shears]) * (flux.momentum - dot(flux.momentum, normal) * normal);
        flux.momentum = flux.momentum - slips;
        flux.energy -= dot(slips, gas.velocity);
      }
      auto sum = fluxes.get(i);
      for (int axis = 0; axis < D; ++axis) {
        sum[1 + axis] += flux.momentum[axis];
      }
      sum[D + 1] += flux.energy;
      fluxes.put(i, sum);
    });
  }

  const ViscousStates<D>& states() const { return states_; }

 private:
  using Column = Viscous<D>;
  using StateRecords = Records<Column::columns>;
  using GradientRecords = Records<(D + 1) * D>;
  using State = typename StateRecords::Values;

  void put(std::size_t first, std::size_t count, typename Column::Table table) const {
    for_lanes(count,
              [=, records = records_](std::size_t i) { records.put(first + i, table.get(i)); });
  }

  ViscousStates<D> states_;
  typename Column::Tables tables_{2};
  Buffer state_space_;
  Buffer gradient_space_;
  StateRecords records_{state_space_};
  GradientRecords gradients_{gradient_space_};
  SkewCorrection<D> skew_;
};

}  // namespace plenum::muscl
