// Stress and heat flux at the nodes of a prediction. The gradients (5.7) are those of the
// polynomials through the nodes' velocities and temperatures.
#pragma once

#include <plenum/internal/packed/multiply.hpp>
#include <plenum/numerics/viscous.hpp>

#include "faces.hpp"
#include "weights.hpp"

namespace plenum::ader {

/// One thread's. Each method speaks of the bundle that was last evaluated.
template <int D>
class ViscousNodes {
 public:
  /// The velocity and the temperature; or the fluxes of momentum and of energy.
  static constexpr int fields = D + 1;

  ViscousNodes(const Problem& problem, const SpaceTime& tables)
      : tables_(tables),
        gas_(problem),
        fields_(fields, tables.node_count() + batch_padding),
        properties_(5, tables.node_count() + batch_padding),
        slopes_(fields, D * (tables.node_count() + tables.later_count())),
        fluxes_((D + 1) * fields, tables.node_count()),
        totals_(D + 2, tables.terms * tables.node_count()),
        means_(fields, D + 2),
        nodes_(2 * fields, tables.node_count()),
        points_(2 * fields, tables.to_side_points[0].rows) {}

  void start(const Bundle& bundle, double step) {
    step_ = step;
    for (int axis = 0; axis < D; ++axis) {
      gradients_[axis] = corner_gradient<D>(bundle, 1 + axis);
    }
  }

  /// For the initial nodes, and after those for the later ones. The arguments start at the first.
  [[gnu::noinline]] void evaluate(int first, int count, Sheet states, Packs pressures) const {
    const Sheet own = fields_.from(first);
    for (int node = 0; node < count; ++node) {
      set_vector<D>(own, node, motion_of<D>(states.get<D + 2>(node)).velocity);
    }
    const Sheet rest = properties_.from(first);
    gas_.evaluate(count * lane_count, states[0].data, pressures.data,
                  {own[D].data, rest[2].data, rest[3].data, rest[4].data},
                  {rest[0].data, rest[1].data});
    if (first == 0) {
      multiply<fields>(tables_.slopes_from_initial, own, slopes_);
      find_fluxes(first, count, slopes_);
      return;
    }
    const Sheet lasting = slopes_.from(D * first);
    const Sheet slopes = lasting.from(D * count);
    multiply<fields>(tables_.slopes_from_later, own, slopes);
    for (int v = 0; v < fields; ++v) {
      for (int k = 0; k < D * count; ++k) {
        slopes[v].set(k, slopes[v][k] + lasting[v][k]);
      }
    }
    find_fluxes(first, count, slopes);
  }

  /// The terms of a group of nodes, with these fluxes added. Valid until the next call.
  [[gnu::noinline]] Sheet added_to(Sheet terms, int first, int count) const {
    const Sheet totals = totals_;
    const Pack step = step_;
    for (int term = 0; term < tables_.terms; ++term) {
      const Sheet fluxes = along(1 + term % D).from(first);
      for (int node = 0; node < count; ++node) {
        State<D> sum = terms.get<D + 2>(term * count + node);
        for (int v = 0; v < fields && term < D; ++v) {
          sum[1 + v] += step * fluxes[v][node];
        }
        totals.set(term * count + node, sum);
      }
    }
    return totals;
  }

  Packs temperatures() const { return fields_[D]; }

  /// Leaves the means of each side's `Faces::viscous_record`, for these lanes.
  [[gnu::noinline]] void leave_means(const Bundle& bundle, LaneSet lanes,
                                     const Faces& faces) const {
    if (lanes == 0) {
      return;
    }
    sum_fluxes();
    multiply<fields>(tables_.to_side_means, fields_, means_);
    for (int k = 0; k <= D; ++k) {
      const int corner = opposite_corner(D, k);
      const Pack outward = outward_factor(corner_gradient<D>(bundle, corner));
      multiply_tile<1, fields>(tables_.to_side_means, k, along(corner), means_.from(D + 1 - k));
      Values<2 * fields> record;
      for (int v = 0; v < fields; ++v) {
        record[v] = outward * means_[v][D + 1];
        record[fields + v] = means_[v][k];
      }
      scatter(record, lanes,
              [&](int lane) { return faces.viscous_record(side_of<D>(bundle, lane, k)); });
    }
  }

  /// Leaves the rest of each side's record and, for its `outer` lanes, `Faces::viscous_points`.
  [[gnu::noinline]] void leave_gas_and_points(const Bundle& bundle,
                                              const std::array<LaneSet, D + 1>& outer,
                                              const Faces& faces) const {
    // The last node is the centroid. A mean of the polynomial could be negative.
    const Values<2> gas = properties_.get<2>(tables_.node_count() - 1);
    if (outer != std::array<LaneSet, D + 1>{}) {
      sum_fluxes();
    }
    for (int k = 0; k <= D; ++k) {
      const auto side = [&](int lane) { return side_of<D>(bundle, lane, k); };
      scatter(gas, bundle.lanes,
              [&](int lane) { return faces.viscous_record(side(lane)) + 2 * fields; });
      if (outer[k] != 0) {
        find_side_points(k, corner_gradient<D>(bundle, opposite_corner(D, k)));
        for (int p = 0; p < tables_.to_side_points[k].rows; ++p) {
          scatter(points_.get<2 * fields>(p), outer[k],
                  [&](int lane) { return faces.viscous_points(side(lane)) + p * 2 * fields; });
        }
      }
    }
  }

 private:
  /// From the gradient of a corner to the normal of the opposite side.
  static Pack outward_factor(const Vector<Pack>& gradient) {
    return -1.0 / sqrt(dot_in<D>(gradient, gradient));
  }

  void find_side_points(int side, const Vector<Pack>& gradient) const {
    const Pack outward = outward_factor(gradient);
    // The centroid lies this far back along the normal, in reference coordinates.
    Values<D> way;
    for (int axis = 0; axis < D; ++axis) {
      way[axis] = square(outward) * dot_in<D>(gradient, gradients_[axis]) / (D + 1.0);
    }
    const int initial = tables_.initial_count();
    const int later = tables_.later_count();
    for (int v = 0; v < fields; ++v) {
      for (int node = 0; node < initial + later; ++node) {
        Pack change = 0.0;
        for (int axis = 0; axis < D; ++axis) {
          const int place = node < initial ? axis * initial + node
                                           : D * (initial + later) + axis * later + node - initial;
          change += way[axis] * slopes_[v][place];
        }
        nodes_[v].set(node, outward * along(opposite_corner(D, side))[v][node]);
        nodes_[fields + v].set(node, change);
      }
    }
    for (const int row : {0, fields}) {
      multiply<fields>(tables_.to_side_points[side], nodes_.from_row(row), points_.from_row(row));
    }
  }

  /// The fluxes along the gradient of a corner's barycentric coordinate.
  Sheet along(int corner) const { return fluxes_.from_row(corner * fields); }

  /// `slopes` are along each reference axis in turn.
  [[gnu::noinline, gnu::flatten]] void find_fluxes(int first, int count, Sheet slopes) const {
    const std::array<Vector<Pack>, D> reference = gradients_;
    const Sheet own = fields_.from(first);
    const Sheet properties = properties_.from(first);
    const Sheet fluxes = along(1).from(first);
    for (int node = 0; node < count; ++node) {
      const auto gradient_of = [&](int v) {
        Vector<Pack> sum = slopes[v][node] * reference[0];
        for (int axis = 1; axis < D; ++axis) {
          sum = sum + slopes[v][axis * count + node] * reference[axis];
        }
        return sum;
      };
      Gradients<Pack> gradients{.temperature = gradient_of(D)};
      for (int v = 0; v < D; ++v) {
        gradients.velocity[v] = gradient_of(v);
      }
      const Diffusion<Pack> gas{properties[0][node], properties[1][node]};
      const Vector<Pack> velocity = vector_at<D>(own, node);
#pragma GCC unroll 3
      for (int axis = 0; axis < D; ++axis) {
        const Conserved<Pack> flux = viscous_flux<D>(gas, velocity, gradients, reference[axis]);
        set_vector<D>(fluxes.from_row(axis * fields), node, flux.momentum);
        fluxes[axis * fields + D].set(node, flux.energy);
      }
    }
  }

  /// The barycentric coordinates sum to one, which gives the fluxes of corner 0.
  void sum_fluxes() const {
    const Sheet fluxes = fluxes_;
    for (int v = 0; v < fields; ++v) {
      for (int node = 0, end = tables_.node_count(); node < end; ++node) {
        Pack sum = 0.0;
        for (int corner = 1; corner <= D; ++corner) {
          sum -= fluxes[corner * fields + v][node];
        }
        fluxes[v].set(node, sum);
      }
    }
  }

  const SpaceTime& tables_;
  ViscousGas gas_;
  Scratch fields_;
  Scratch properties_;  ///< Viscosity and conductivity, and three rows that the gas fills.
  /// What the initial nodes add at all nodes, and then the whole at the later ones.
  Scratch slopes_;
  Scratch fluxes_;
  Scratch totals_;
  Scratch means_;  ///< Of the fields on each side, and then of the flux on one.
  Scratch nodes_;  ///< What `points_` take from.
  Scratch points_;
  std::array<Vector<Pack>, D> gradients_{};  ///< Of the reference coordinates.
  double step_ = 0;
};

}  // namespace plenum::ader
