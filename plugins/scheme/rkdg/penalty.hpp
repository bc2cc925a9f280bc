// What the shape of each cell, owned or not, says of its penalty and its viscous step.
//
// The stiffness of a side bounds the square of a flux through it by the dissipation within the
// cell. A penalty of that size keeps diffusion dissipative on any cell, however stretched or
// skewed.
#pragma once

#include <plenum/internal/dg/bundle_map.hpp>

#include "gradient_tables.hpp"

namespace plenum::rkdg {

/// The fastest decay of temperature in a cell, over its diffusivity and over the stiffness of its
/// sides per volume, by degree from 1 on. These are the largest eigenvalues of cells of many forms
/// between isothermal walls, which no neighbours outdo.
namespace decay_factors {
using ByDegree = std::array<double, highest_degree>;
inline constexpr ByDegree rectangular{2.0, 3.11, 4.67, 6.66};
inline constexpr ByDegree skewed{2.75, 5.45, 9.0, 13.7};
inline constexpr ByDegree triangle{2.4, 4.45, 7.25, 10.7};
inline constexpr ByDegree tetrahedron{2.2, 3.8, 5.9, 8.4};
}  // namespace decay_factors

template <int D>
class Penalties {
 public:
  Penalties(const Space& space, const GradientTablesByShape& tables)
      : buffer_(layout.size(space.mesh().slot_count())) {
    BundleMap<D> map(space);
    for (const Bundle& bundle : space.bundles_with_halo()) {
      map.visit(bundle);
      const double constant = tables[std::size_t(bundle.shape)].trace_constant;
      const Entries entries =
          map.element().nodal ? of_nodal(map, constant) : of_simplex(map, constant);
      for (std::size_t i = 0; i < entries.size(); ++i) {
        write(entries_of(bundle), i, mask_of(bundle.lanes), entries[i]);
      }
    }
  }

  /// Times a viscosity and a jump, it is a flux times the area.
  Pack stiffness(const BundleMap<D>& map, int side) const {
    return entries_of(map.bundle())[map.element().nodal ? side / 2 : side];
  }

  /// The same for one cell, whose side is numbered as in the mesh.
  double stiffness(const Space& space, Index cell, int in_mesh) const {
    const FiniteElement& element = space.element(space.cells().shapes[cell]);
    int side = 0;
    while (element.sides[side].in_mesh != in_mesh) {
      ++side;
    }
    return buffer_[layout.offset(cell, element.nodal ? side / 2 : side)];
  }

  /// The fastest decay, over the diffusivity. Lanes of other shapes give 0.
  Pack decay(const Bundle& bundle) const {
    return select(mask_of(bundle.lanes), entries_of(bundle)[decay_entry], Pack(0.0));
  }

 private:
  static constexpr int decay_entry = D + 1;
  static constexpr Layout layout{D + 2, lane_count};
  using Entries = Values<D + 2>;

  Packs entries_of(const Bundle& bundle) const {
    return block_of({buffer_.data(), layout}, bundle.block);
  }

  /// One stiffness per axis. Skewed axes see the same gradient, each by the cosine between them.
  static Entries of_nodal(const BundleMap<D>& map, double constant) {
    const FiniteElement& element = map.element();
    Entries entries = zeros<D + 2>();
    Values<D> cosines = zeros<D>();
    Pack least_jacobian = std::numeric_limits<double>::infinity();
    for (int q = 0; q < (map.affine() ? 1 : element.point_count()); ++q) {
      const Metric<D> metric = map.metric(element.points[q].position - element.middle);
      Values<D> areas;
      for (int axis = 0; axis < D; ++axis) {
        areas[axis] = sqrt(dot_in<D>(metric.normals[axis], metric.normals[axis]));
      }
      for (int axis = 0; axis < D; ++axis) {
        Pack shared = 0.0;
        for (int other = 0; other < D; ++other) {
          shared += abs(dot_in<D>(metric.normals[axis], metric.normals[other])) / areas[other];
        }
        entries[axis] = max(entries[axis], constant * shared * areas[axis] / metric.jacobian);
        cosines[axis] = max(cosines[axis], shared / areas[axis] - 1.0);
      }
      least_jacobian = min(least_jacobian, metric.jacobian);
    }
    const double least = decay_factors::rectangular[element.degree - 1];
    const double most = decay_factors::skewed[element.degree - 1];
    for (int axis = 0; axis < D; ++axis) {
      const Pack factor = least + (most - least) * min(2.5 * cosines[axis], Pack(1.0));
      entries[decay_entry] += 2.0 * factor * entries[axis] / least_jacobian;
    }
    return entries;
  }

  /// The bound is sharp on a sliver, whose jumps would go undamped without a margin.
  static Entries of_simplex(const BundleMap<D>& map, double constant) {
    constexpr double margin = 1.2;
    const FiniteElement& element = map.element();
    const Metric<D> metric = map.metric();
    const Pack volume = reference_cell(element.shape).volume * metric.jacobian;
    const double factor =
        (D == 2 ? decay_factors::triangle : decay_factors::tetrahedron)[element.degree - 1];
    Entries entries = zeros<D + 2>();
    for (int side = 0; side <= D; ++side) {
      const Vector<Pack> area = metric.area(element.sides[side].normal);
      entries[side] = margin * constant * dot_in<D>(area, area) / volume;
      entries[decay_entry] += factor * entries[side] / volume;
    }
    return entries;
  }

  Buffer buffer_;
};

}  // namespace plenum::rkdg
