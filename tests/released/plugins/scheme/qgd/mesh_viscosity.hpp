// The gas's own stress and conduction on the faces of a tile.
#pragma once

#include "mesh_gas.hpp"

namespace plenum::qgd {

/// One thread's.
template <int D>
class MeshViscosity {
 public:
  using Fluxes = Records<D + 2>;

  MeshViscosity(const Problem& problem, std::size_t records)
      : problem_(problem),
        viscous_(problem),
        field_space_(Fields::allocate(records)),
        diffusion_space_(2 * padded(records)),
        slope_space_(Slopes::allocate(records)),
        shears_(padded(records)) {}

  /// From the gas of the same tile.
  void read(const FaceTile& tile, const Stage& stage, const MeshGas<D>& cells) const {
    for (std::size_t first = 0; first < tile.slots.size(); first += batch_size) {
      const std::size_t count = std::min(batch_size, tile.slots.size() - first);
      for_lanes(count, [first, gas = cells.gas(), to = primitive_](std::size_t i) {
        to.set(i, MeshGas<D>::primitive_of(gas.get(first + i)));
      });
      viscous_.evaluate(count, primitive_, inside_);
      put(first, count, inside_);
    }
    for (const Patch& patch : tile.patches) {
      add_ghosts(tile, patch, stage.time, cells);
    }
    if (D == 1 || stage.reach == Reach::compact) {
      std::fill_n(slope_space_.data(), slope_space_.size(), 0.0);
      return;
    }
    find_gradients<D, D + 1>(tile, fields(), slopes());
    for (const Patch& patch : tile.patches) {
      add_outside_slopes(tile, patch);
    }
  }

  /// Adds to `left` and, if `Both`, to `right`.
  template <bool Both>
  void add_fluxes(const FaceTile& tile, Fluxes left, Fluxes right) const {
    for_lanes(tile.face_count, [=, lefts = tile.means[0].data(), rights = tile.means[1].data(),
                                normals = tile.normals.data(), spans = tile.spans.data(),
                                fields = fields(), slopes = slopes(), viscosities = diffusion(0),
                                conductivities = diffusion(1)](std::size_t i) {
      const Vector<Pack> normal = load_interleaved<D>(normals, i);
      const Vector<Pack> span = load_interleaved<D>(spans, i);
      const auto a = fields.gather(lefts + i);
      const auto b = fields.gather(rights + i);
      const Pack nearness = 1.0 / dot(span, normal);
      const Gradients<Pack> gradients =
          face_gradients<D>({normal, nearness * span, nearness}, a, b, slopes.gather(lefts + i),
                            slopes.gather(rights + i));
      Vector<Pack> velocity{};
      for (int axis = 0; axis < D; ++axis) {
        velocity[axis] = 0.5 * (a[axis] + b[axis]);
      }
      const auto mean = [&](In column) {
        return 0.5 * (gather(column, lefts + i) + gather(column, rights + i));
      };
      const Conserved<Pack> flux = viscous_flux<D, Pack>({mean(viscosities), mean(conductivities)},
                                                         velocity, gradients, normal);
      add(left, i, flux);
      if constexpr (Both) {
        add(right, i, flux);
      }
    });
  }

 private:
  using Fields = Records<D + 1>;        ///< The velocity and the temperature.
  using Slopes = Records<(D + 1) * D>;  ///< Of those: by axis, then by field.
  using Batch = typename ViscousFields<D>::Fields;

  Fields fields() const { return Fields(field_space_); }
  Slopes slopes() const { return Slopes(slope_space_); }

  /// The viscosities, and then the conductivities.
  Out diffusion(std::size_t k) const {
    return diffusion_space_.data() + k * (diffusion_space_.size() / 2);
  }

  static void add(Fluxes fluxes, std::size_t i, const Conserved<Pack>& flux) {
    auto values = fluxes.get(i);
    for (int axis = 0; axis < D; ++axis) {
      values[1 + axis] += flux.momentum[axis];
    }
    values[D + 1] += flux.energy;
    fluxes.put(i, values);
  }

  void put(std::size_t first, std::size_t count, Batch columns) const {
    for_lanes(count, [=, records = fields(), viscosities = diffusion(0),
                      conductivities = diffusion(1)](std::size_t i) {
      records.put(first + i, Strips<D + 1>{columns.data, columns.stride}.get(i));
      store(viscosities, first + i, load(columns[D + 1], i));
      store(conductivities, first + i, load(columns[D + 2], i));
    });
  }

  void add_ghosts(const FaceTile& tile, const Patch& patch, double time,
                  const MeshGas<D>& cells) const {
    for_lanes(patch.count, [&](std::size_t i) {
      primitive_.set(i, MeshGas<D>::primitive_of(cells.gas().gather(&patch.cells[i])));
    });
    viscous_.evaluate(patch.count, primitive_, inside_);
    const Hold<Out>& hold = viscous_.find_ghosts(
        {&problem_.boundary(patch.boundary), {patch.count, patch.centres(), time}, patch.normals()},
        primitive_, inside_, ghosts_);
    put(tile.ghost(patch.first), patch.count, ghosts_);
    put(tile.outside(patch.first), patch.count, ghosts_);
    std::copy_n(hold.shears, padded(patch.count), &shears_[patch.first]);
  }

  /// They are those inside. Where the gas slips the velocity is mirrored, which leaves no shear.
  void add_outside_slopes(const FaceTile& tile, const Patch& patch) const {
    for_lanes(patch.count, [&](std::size_t i) {
      const Vector<Pack> normal = load(patch.normals(), i);
      const Pack slips = 1.0 - load(shears_.data(), patch.first + i);
      auto values = slopes().gather(&patch.cells[i]);
      for (int axis = 0; axis < D; ++axis) {
        mirror<D>(&values[axis * (D + 1)], normal, slips);
      }
      slopes().put(tile.outside(patch.first) + i, values);
    });
  }

  const Problem& problem_;
  ViscousFields<D> viscous_;
  Buffer field_space_;
  Buffer diffusion_space_;
  Buffer slope_space_;
  Buffer shears_;  ///< By boundary face.
  Tables<D> tables_{1};
  Table<D> primitive_ = tables_[0];
  Buffer column_space_{2 * (D + 3) * column_length};
  Batch inside_{column_space_.data(), column_length};
  Batch ghosts_{inside_[D + 3], column_length};
};

}  // namespace plenum::qgd
