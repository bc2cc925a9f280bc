// The fluxes through the faces of a tile. Along a face the gradient is the mean of its two cells',
// and across it the difference of their states, less what the former explains. So it is exact for
// linear fields on any cells.
#pragma once

#include <plenum/numerics/face_frame.hpp>

#include "flux.hpp"
#include "mesh_gas.hpp"

namespace plenum::qgd {

template <int D>
class MeshFaces {
 public:
  using Fluxes = Records<D + 2>;  ///< Per unit area, in the mesh's frame.

  MeshFaces(const FaceTile& tile, const MeshGas<D>& cells)
      : count_(tile.face_count),
        members_{tile.means[0].data(), tile.means[1].data()},
        normals_(tile.normals.data()),
        offsets_(tile.offsets.data()),
        side_steps_(tile.side_steps.data()),
        step_shares_(tile.step_shares.data()),
        to_faces_(tile.to_faces.data()),
        gas_(cells.gas()),
        gradients_(cells.gradients()),
        drives_(cells.drives()) {}

  /// Writes the fluxes as the cell on each side sees them; without a force only `left`.
  template <bool Driven>
  void evaluate(const Coefficients& model, Fluxes left, Fluxes right) const {
    for_lanes(count_, [=, *this](std::size_t i) {
      const Frame frame(load_interleaved<D>(normals_, i));
      FaceStencil<D> face;
      if constexpr (D > 1) {
        add_slopes(frame, i, face);
      }
      face.left = gas_on(0, frame, i);
      face.right = gas_on(1, frame, i);
      const Drive<D> drive = Driven ? drive_at(frame, i) : Drive<D>{};
      const Passage passage = regularised_flux<D, true, Driven>(model, face, drive);
      if constexpr (Driven) {
        left.put(i, in_mesh(frame, flux_at_centre(passage, drive.left_head)));
        right.put(i, in_mesh(frame, flux_at_centre(passage, drive.right_head)));
      } else {
        left.put(i, in_mesh(frame, passage.flux));
      }
    });
  }

  /// Replaces those of a batch whose `marks` are not zero.
  void repair(std::size_t first, std::size_t count, In marks, Fluxes left, Fluxes right) const {
    for_lanes(count, [&](std::size_t k) {
      const PackMask marked = load(marks, k) > 0.0;
      if (!any(marked)) {
        return;
      }
      const std::size_t i = first + k;
      const Frame frame(load_interleaved<D>(normals_, i));
      const std::array gas{gas_on(0, frame, i), gas_on(1, frame, i)};
      const Conserved<Pack> flux = first_order_flux(gas[0], gas[1]);
      const Drive<D> drive = to_faces_ != nullptr ? drive_at(frame, i) : Drive<D>{};
      const auto replace = [&](Fluxes fluxes, const GasState<Pack>& own, const Pack& head) {
        const Values safe = in_mesh(frame, first_order_at_centre(flux, own, head));
        Values values = fluxes.get(i);
        for (int v = 0; v < D + 2; ++v) {
          values[v] = select(marked, safe[v], values[v]);
        }
        fluxes.put(i, values);
      };
      replace(left, gas[0], drive.left_head);
      replace(right, gas[1], drive.right_head);
    });
  }

 private:
  using Frame = FaceFrame<D, Pack>;
  using Values = typename Fluxes::Values;

  template <std::size_t N>
  static Primitive<Pack> in_face(const Frame& frame, const std::array<Pack, N>& values) {
    Vector<Pack> velocity{};
    for (int axis = 0; axis < D; ++axis) {
      velocity[axis] = values[1 + axis];
    }
    return {values[0], frame.to_face(velocity), values[D + 1]};
  }

  static Values in_mesh(const Frame& frame, const Conserved<Pack>& flux) {
    const Vector<Pack> momentum = frame.to_mesh(flux.momentum);
    Values values{flux.mass};
    for (int axis = 0; axis < D; ++axis) {
      values[1 + axis] = momentum[axis];
    }
    values[D + 1] = flux.energy;
    return values;
  }

  GasState<Pack> gas_on(int side, const Frame& frame, std::size_t i) const {
    const auto values = gas_.gather(members_[side] + i);
    const Primitive<Pack> state = in_face(frame, values);
    return {state.density, state.velocity, state.pressure,
            values[D + 2], values[D + 3],  values[D + 4]};
  }

  void add_slopes(const Frame& frame, std::size_t i, FaceStencil<D>& face) const {
    const auto left = gradients_.gather(members_[0] + i);
    const auto right = gradients_.gather(members_[1] + i);
    const Vector<Pack> offset = load_interleaved<D>(offsets_, i);
    const Pack half_step = 0.5 * load(side_steps_, i);
    std::array<Values, D - 1> slopes;
    Values skew;
    for (int v = 0; v < D + 2; ++v) {
      Vector<Pack> sum{};
      for (int axis = 0; axis < D; ++axis) {
        sum[axis] = left[axis * (D + 2) + v] + right[axis * (D + 2) + v];
      }
      sum = frame.to_face(sum);
      skew[v] = 0.5 * offset.y * sum.y;
      slopes[0][v] = half_step * sum.y;
      if constexpr (D == 3) {
        skew[v] += 0.5 * offset.z * sum.z;
        slopes[1][v] = half_step * sum.z;
      }
    }
    face.skew = in_face(frame, skew);
    face.step_share = load(step_shares_, i);
    for (int k = 0; k < D - 1; ++k) {
      face.slopes[k] = in_face(frame, slopes[k]);
    }
  }

  Drive<D> drive_at(const Frame& frame, std::size_t i) const {
    const Values left = drives_.gather(members_[0] + i);
    const Values right = drives_.gather(members_[1] + i);
    const Vector<Pack> force =
        0.5 * (in_face(frame, left).velocity + in_face(frame, right).velocity);
    const Vector<Pack> offset = load_interleaved<D>(offsets_, i);
    const Pack head = dot(force, load_interleaved<D>(to_faces_, i));
    Drive<D> drive{.left_head = head,
                   .right_head = head - dot(force, offset),
                   .across = force.x * offset.x,
                   .heat = 0.5 * (left[D + 1] + right[D + 1]) * offset.x,
                   .right_load = right[0]};
    for (int k = 0; k < D - 1; ++k) {
      drive.along[k] = force[1 + k] * load(side_steps_, i);
    }
    return drive;
  }

  std::size_t count_;
  std::array<const RecordIndex*, 2> members_;
  In normals_;
  In offsets_;
  In side_steps_;
  In step_shares_;
  In to_faces_;
  typename MeshGas<D>::Gas gas_;
  typename MeshGas<D>::Gradients gradients_;
  typename MeshGas<D>::Drives drives_;
};

}  // namespace plenum::qgd
