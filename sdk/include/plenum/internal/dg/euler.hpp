// The Euler equations, as the DG sweep asks for them: the fluxes and sources within cells, beside
// the SDK's faces. If `Mixed`, the rows of a composition move with the gas.
#pragma once

#include <plenum/internal/dg/method.hpp>
#include <plenum/internal/dg/projection.hpp>
#include <plenum/internal/packed/faces.hpp>

namespace plenum::dg {

template <int D, bool Mixed = false>
class Euler : public FaceSolver<D, Mixed> {
 public:
  static constexpr int variables = D + 2;

  /// No batch is longer than `length`.
  Euler(const Problem& problem, std::size_t length, const Options& options)
      : FaceSolver<D, Mixed>(problem, length, options.composition),
        source_(problem.source()),
        gas_(problem.eos(), length),
        rows_(row_count, length + 1) {
    std::fill_n(rows_[ones_row].data, length * lane_count, 1.0);
  }

  /// Mass, momentum and enthalpy move with the gas, and the pressure pushes.
  template <class Take>
  void fluxes(const BundleMap<D>& map, Sheet states, const Take& take) const {
    const Metric<D> metric = map.metric();
    if (map.affine()) {
      prepare(map, states, [&](std::size_t /*point*/) { return metric.normals; });
    } else {
      prepare(map, states, [&](std::size_t point) { return map.normals_at(point); });
    }
    const Sheet speeds = rows_.from_row(1);
    const Packs pressure = gas_.pressure();
    const auto carried = [=](Packs amount) {
      return [=](int axis) {
        return [=, speed = speeds[axis]](std::size_t q) { return amount[q] * speed[q]; };
      };
    };
    take(0, carried(states[0]));
    for (int k = 0; k < D; ++k) {
      const Packs momentum = states[1 + k];
      if (map.affine()) {
        take(1 + k, [&](int axis) {
          return [=, speed = speeds[axis], normal = metric.normals[axis][k]](std::size_t q) {
            return momentum[q] * speed[q] + pressure[q] * normal;
          };
        });
      } else {
        take(1 + k, [&](int axis) {
          return [=, speed = speeds[axis], normal = map.normal_components(axis, k)](std::size_t q) {
            return momentum[q] * speed[q] + pressure[q] * normal[q];
          };
        });
      }
    }
    take(D + 1, [&](int axis) {
      return [=, speed = speeds[axis], energy = states[D + 1]](std::size_t q) {
        return (energy[q] + pressure[q]) * speed[q];
      };
    });
    if constexpr (Mixed) {
      const auto& unknowns = this->unknowns();
      for (int v = variables; v < unknowns.fluxes().count(); ++v) {
        take(v, carried(v < unknowns.count() ? states[v] : rows_[ones_row]));
      }
    }
  }

  bool has_sources() const { return source_ != nullptr; }

  void sources(const BundleMap<D>& map, double time, Sheet states, Sheet rates) const {
    const std::size_t count = map.element().point_count();
    const Sheet positions = rows_.from_row(position_rows);
    place(map, map.element().points, positions);
    const SourceTerms<Out> columns = source_columns(rows_);
    source_->evaluate(points_of(count, positions, time), columns);
    for (std::size_t q = 0; q < count; ++q) {
      rates.set(q, source_rate_at<D>(columns, q, states.get<variables>(q)));
      // New mass is of the materials that are there.
      for (int v = variables; v < this->unknowns().count(); ++v) {
        rates[v].set(q, v < this->unknowns().first_mass()
                            ? Pack(0.0)
                            : rates[0][q] * states[v][q] / states[0][q]);
      }
    }
  }

 private:
  // The rows before these hold what a plugin gives. Positions beyond the dimension stay zero.
  static constexpr int position_rows = 9;
  static constexpr int ones_row = 12;
  static constexpr int row_count = 13;

  /// Finds the pressure, and in rows 1 to D the velocity's flux along each reference axis.
  template <class Normals>
  [[gnu::noinline, gnu::flatten]] void prepare(const BundleMap<D>& map, Sheet states,
                                               const Normals& normals_at) const {
    const std::size_t count = map.element().point_count();
    const Sheet rows = rows_;
    for (std::size_t q = 0; q < count; ++q) {
      const Motion motion = motion_of<D>(states.get<variables>(q));
      const std::array<Vector<Pack>, D> normals = normals_at(q);
      rows[0].set(q, motion.internal_energy);
      for (int axis = 0; axis < D; ++axis) {
        rows[1 + axis].set(q, dot_in<D>(motion.velocity, normals[axis]));
      }
    }
    gas_.find_pressure(count, states[0], rows[0], states.from_row(variables));
  }

  const Source* source_;
  Gas gas_;
  Scratch rows_;
};

}  // namespace plenum::dg
