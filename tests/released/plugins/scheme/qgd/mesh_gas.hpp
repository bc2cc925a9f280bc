// The gas in the cells of a tile and outside its boundary faces, and the gradients of its density,
// velocity and pressure.
#pragma once

#include <plenum/internal/fv/cell_states.hpp>
#include <plenum/internal/fv/mesh_passes.hpp>

#include "face_tile.hpp"
#include "mirror.hpp"
#include "neighbours_outside.hpp"
#include "viscous_fields.hpp"
#include "walls.hpp"

namespace plenum::qgd {

template <int D>
class MeshGas {
 public:
  using Gas = Records<D + 5>;              ///< The primitive state, then its thermodynamics.
  using Gradients = Records<(D + 2) * D>;  ///< By axis, then by variable.
  using Drives = Records<D + 2>;  ///< As `SampledSources::drive`, with a ghost's load first.

  MeshGas(const Problem& problem, const SampledSources& sources, std::size_t records)
      : problem_(problem),
        sources_(sources),
        driven_(problem.source() != nullptr),
        cells_(problem.eos()),
        boundary_(problem.eos()),
        viscous_(if_viscous<ViscousFields<D>>(problem)),
        gas_space_(Gas::allocate(records)),
        gradient_space_(Gradients::allocate(records)),
        drive_space_(Drives::allocate(driven_ ? records : 0)) {}

  Gas gas() const { return Gas(gas_space_); }
  Gradients gradients() const { return Gradients(gradient_space_); }
  Drives drives() const { return Drives(drive_space_); }

  void read(const FaceTile& tile, const Stage& stage) const {
    read_cells(tile, stage.input, inside_,
               [&](std::size_t first, std::size_t count, Table<D> conserved) {
                 cells_.to_primitive(count, conserved, outside_);
                 complete(count, outside_);
                 put_gas(first, count, outside_);
               });
    if (driven_) {
      read_cells(tile, sources_.drive(), inside_,
                 [&](std::size_t first, std::size_t count, Table<D> drive) {
                   put(drives(), first, count, drive);
                 });
    }
    for (const Patch& patch : tile.patches) {
      add_outside(tile, patch, stage.time);
    }
    if (stage.reach == Reach::compact) {
      std::fill_n(gradient_space_.data(), gradient_space_.size(), 0.0);
    } else if constexpr (D > 1) {
      find_gradients<D, D + 2>(tile, gas(), gradients());
      for (const Patch& patch : tile.patches) {
        add_outside_gradients(tile, patch, stage.time);
      }
    }
  }

  using Values = typename Table<D>::Values;

  static Values primitive_of(const typename Gas::Values& gas) {
    Values values;
    for (int v = 0; v < D + 2; ++v) {
      values[v] = gas[v];
    }
    return values;
  }

 private:
  void complete(std::size_t count, Table<D> primitive) const {
    problem_.eos().thermodynamics(count, primitive[0], primitive[D + 1], rest_);
  }

  void put_gas(std::size_t first, std::size_t count, Table<D> primitive) const {
    for_lanes(count, [=, records = gas(), rest = rest_](std::size_t i) {
      typename Gas::Values values;
      for (int v = 0; v < D + 2; ++v) {
        values[v] = load(primitive[v], i);
      }
      values[D + 2] = load(rest.internal_energy, i);
      values[D + 3] = load(rest.sound_speed, i);
      values[D + 4] = load(rest.grueneisen, i);
      records.put(first + i, values);
    });
  }

  /// Leaves the states inside the patch in `inside_`.
  BoundaryFaces faces_of(const Patch& patch, double time) const {
    for_lanes(patch.count,
              [&](std::size_t i) { inside_.set(i, primitive_of(gas().gather(&patch.cells[i]))); });
    return {
        &problem_.boundary(patch.boundary), {patch.count, patch.centres(), time}, patch.normals()};
  }

  void add_outside(const FaceTile& tile, const Patch& patch, double time) const {
    const BoundaryFaces faces = faces_of(patch, time);
    boundary_.evaluate(faces, inside_, outside_);
    complete(patch.count, outside_);
    put_gas(tile.outside(patch.first), patch.count, outside_);
    if (driven_) {
      bear_weight(tile, patch, faces);
    }
    boundary_.to_ghosts(faces, inside_, outside_);
    put_gas(tile.ghost(patch.first), patch.count, outside_);
  }

  /// Finds the loads beyond a wall, as in `Drive`, and adds them to the pressures in `outside_`.
  void bear_weight(const FaceTile& tile, const Patch& patch, const BoundaryFaces& faces) const {
    In closed = walls_.closed(faces, inside_);
    for (std::size_t k = 0; k < patch.count; ++k) {
      const Point centre = problem_.mesh().cells()->centres[tile.slots[patch.cells[k]]];
      distances_[k] =
          2 * dot(load<double>(patch.centres(), k) - centre, load<double>(patch.normals(), k));
    }
    for_lanes(patch.count, [&](std::size_t i) {
      Values drive = drives().gather(&patch.cells[i]);
      Pack force = 0.0;
      for (int axis = 0; axis < D; ++axis) {
        force += drive[1 + axis] * load(patch.normals()[axis], i);
      }
      drive[0] = load(closed, i) * load(outside_[0], i) * force * load(distances_, i);
      drives().put(tile.outside(patch.first) + i, drive);
      store(outside_[D + 1], i, load(outside_[D + 1], i) + drive[0]);
    });
  }

  /// They are those inside, but beyond a wall the velocity is mirrored. On the wall the normal
  /// velocity then has no slope, and the regularisation moves no mass through it. Where the gas
  /// sticks, no part of the velocity has one.
  void add_outside_gradients(const FaceTile& tile, const Patch& patch, double time) const {
    const BoundaryFaces faces = faces_of(patch, time);
    In closed = walls_.closed(faces, inside_);
    In shears =
        viscous_ ? viscous_->hold(faces, inside_, inside_[1], inside_.stride).shears : nullptr;
    for_lanes(patch.count, [&](std::size_t i) {
      const Vector<Pack> normal = load(patch.normals(), i);
      auto gradient = gradients().gather(&patch.cells[i]);
      for (int axis = 0; axis < D; ++axis) {
        Pack* velocity = &gradient[axis * (D + 2) + 1];
        const Pack sticks = shears != nullptr ? load(closed, i) * load(shears, i) : Pack(0.0);
        mirror<D>(velocity, normal, load(closed, i) - sticks);
        for (int k = 0; k < D; ++k) {
          velocity[k] *= 1.0 - 2.0 * sticks;
        }
      }
      gradients().put(tile.outside(patch.first) + i, gradient);
    });
  }

  const Problem& problem_;
  const SampledSources& sources_;
  const bool driven_;
  CellStates<D> cells_;
  NeighboursOutside<D> boundary_;
  std::optional<ViscousFields<D>> viscous_;
  Walls<D> walls_;
  Buffer gas_space_;
  Buffer gradient_space_;
  Buffer drive_space_;
  Tables<D> tables_{2};
  Table<D> inside_ = tables_[0];
  Table<D> outside_ = tables_[1];
  Columns columns_{4, column_length};
  Thermodynamics<Out> rest_ = columns_.take_thermodynamics();
  Out distances_ = columns_.take();
};

}  // namespace plenum::qgd
