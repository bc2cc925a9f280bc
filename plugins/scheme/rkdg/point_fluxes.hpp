// From the gradients at the points of a bundle to the fluxes there, both along the reference axes.
#pragma once

#include <plenum/internal/dg/bundle_map.hpp>

#include "cell_gas.hpp"

namespace plenum::rkdg {

/// The metric of a cell whose reference axes are those of the mesh, as in a box.
template <int D>
struct AlignedMetric {
  Values<D> areas;
  Pack inverse_jacobian;

  /// Both are times the Jacobian.
  Values<D> to_mesh(const Values<D>& gradient) const { return to_reference(gradient); }
  Values<D> to_reference(Values<D> flux) const {
    for (int axis = 0; axis < D; ++axis) {
      flux[axis] *= areas[axis];
    }
    return flux;
  }
};

template <int D>
struct SkewedMetric {
  std::array<Vector<Pack>, D> normals;
  Pack inverse_jacobian;

  Values<D> to_mesh(const Values<D>& gradient) const {
    Values<D> result;
    for (int i = 0; i < D; ++i) {
      result[i] = gradient[0] * normals[0][i];
      for (int axis = 1; axis < D; ++axis) {
        result[i] += gradient[axis] * normals[axis][i];
      }
    }
    return result;
  }

  Values<D> to_reference(const Values<D>& flux) const {
    Values<D> result;
    for (int axis = 0; axis < D; ++axis) {
      result[axis] = flux[0] * normals[axis].x;
      for (int i = 1; i < D; ++i) {
        result[axis] += flux[i] * normals[axis][i];
      }
    }
    return result;
  }
};

/// On a twisted hexahedron, a normal is quadratic along its own axis, and two Gauss points would
/// extrapolate even a constant stress wrongly. These normals are linear, and right on the sides.
template <int D>
struct ChordMetric : SkewedMetric<D> {
  SkewedMetric<D> chords;

  ChordMetric(const BundleMap<D>& map, const SkewedMetric<D>& metric, const Point& at)
      : SkewedMetric<D>(metric), chords(metric) {
    for (int axis = 0; axis < D; ++axis) {
      const auto on_side = [&](double end) {
        Point moved = at;
        moved[axis] = end;
        return Pack(0.5 + 2 * end * at[axis]) * map.metric(moved).normals[axis];
      };
      chords.normals[axis] = on_side(-0.5) + on_side(0.5);
    }
  }

  Values<D> to_reference(const Values<D>& flux) const { return chords.to_reference(flux); }
};

/// Overwrites the gradients of velocity and temperature with the fluxes of momentum and heat, or if
/// `Whole` with those of the Navier-Stokes equations. Then the gradients start in row 1.
template <bool Whole, int D, class MetricAt>
[[gnu::noinline, gnu::flatten]] void point_fluxes(std::size_t count, const MetricAt metric_at,
                                                  const CellGas<D>& gas, Sheet states, Sheet rows) {
  const Sheet velocities = gas.diffused();
  const Packs pressure = gas.pressure();
  const Packs viscosities = gas.viscosity();
  const Packs conductivities = gas.conductivity();
  for (std::size_t q = 0; q < count; ++q) {
    const auto& metric = metric_at(q);
    const auto axes = [&](int row) {
      return Sheet{rows[Whole ? row : row - 1].from(q).data, count};
    };
    std::array<Values<D>, D> slopes;
    Pack divergence = 0.0;
    for (int i = 0; i < D; ++i) {
      slopes[i] = metric.to_mesh(axes(1 + i).template get<D>(0));
      divergence += slopes[i][i];
    }
    const Pack viscosity = -metric.inverse_jacobian * viscosities[q];
    std::array<Values<D>, D> momentum;
    for (int i = 0; i < D; ++i) {
      momentum[i][i] = (2.0 * viscosity) * (slopes[i][i] - (1.0 / 3) * divergence);
      momentum[i][i] += Whole ? pressure[q] : Pack(-0.0);
      for (int j = 0; j < i; ++j) {
        momentum[i][j] = momentum[j][i] = viscosity * (slopes[i][j] + slopes[j][i]);
      }
    }
    const Pack conductivity = -metric.inverse_jacobian * conductivities[q];
    Values<D> energy = metric.to_mesh(axes(D + 1).template get<D>(0));
    for (Pack& component : energy) {
      component *= conductivity;
    }
    if constexpr (Whole) {
      const Values<D> velocity = velocities.get<D>(q);
      const Values<D> mass = states.from_row(1).get<D>(q);
      for (int i = 0; i < D; ++i) {
        energy[i] += states[D + 1][q] * velocity[i];
        for (int j = 0; j < D; ++j) {
          energy[i] += momentum[i][j] * velocity[j];
        }
      }
      for (int i = 0; i < D; ++i) {
        for (int j = 0; j <= i; ++j) {
          momentum[j][i] = momentum[i][j] += mass[i] * velocity[j];
        }
      }
      axes(0).set(0, metric.to_reference(mass));
    }
    for (int i = 0; i < D; ++i) {
      axes(1 + i).set(0, metric.to_reference(momentum[i]));
    }
    axes(D + 1).set(0, metric.to_reference(energy));
  }
}

template <int D>
bool is_aligned(const Metric<D>& metric) {
  Pack others = 0.0;
  for (int axis = 0; axis < D; ++axis) {
    for (int i = 0; i < D; ++i) {
      others += i != axis ? abs(metric.normals[axis][i]) : Pack(0.0);
    }
  }
  return all(others == 0.0);
}

/// The same, with the cheapest metric that the bundle allows.
template <bool Whole, int D>
void point_fluxes(const BundleMap<D>& map, const CellGas<D>& gas, std::size_t count, Sheet states,
                  Sheet rows) {
  const FiniteElement& element = map.element();
  const auto run = [&](const auto& metric_at) {
    point_fluxes<Whole>(count, metric_at, gas, states, rows);
  };
  const Sheet inverse_jacobians = map.inverse_jacobians();
  const Metric<D> metric = map.metric();
  if (map.affine() && is_aligned(metric)) {
    AlignedMetric<D> aligned{{}, inverse_jacobians[0][0]};
    for (int axis = 0; axis < D; ++axis) {
      aligned.areas[axis] = metric.normals[axis][axis];
    }
    run([aligned](std::size_t /*point*/) -> const auto& { return aligned; });
  } else if constexpr (D > 1) {
    const auto local = [&map, inverse_jacobians](std::size_t q) {
      return SkewedMetric<D>{map.normals_at(q), inverse_jacobians[q][0]};
    };
    if (map.affine()) {
      const SkewedMetric<D> skewed{metric.normals, inverse_jacobians[0][0]};
      run([skewed](std::size_t /*point*/) -> const auto& { return skewed; });
    } else if (Whole || D < 3 || element.degree > 1) {
      run(local);
    } else if constexpr (!Whole && D == 3) {
      run([&](std::size_t q) {
        return ChordMetric<D>(map, local(q), element.points[q].position - element.middle);
      });
    }
  }
}

}  // namespace plenum::rkdg
