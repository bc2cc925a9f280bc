// The fluxes through one row of faces of a box, from the rows of gas around it.
#pragma once

#include <plenum/internal/fv/lookahead.hpp>

#include "box_rows.hpp"
#include "flux.hpp"

namespace plenum::qgd {

/// The rows on the two sides of the faces, and their neighbours along each tangent.
template <int D>
struct RowStencil {
  struct Pair {
    GasRow<D> left;
    GasRow<D> right;
  };

  Pair at;
  std::array<Pair, D - 1> before;
  std::array<Pair, D - 1> after;
};

/// As the cell on each side sees them. Without a force the two are one table.
template <int D>
struct FluxRow {
  Table<D> left;
  Table<D> right;
};

template <int D>
class BoxFaces {
 public:
  BoxFaces(const Problem& problem, Lookahead& lookahead)
      : box_(*problem.mesh().box()),
        driven_(problem.source() != nullptr),
        viscous_(problem.transport() != nullptr),
        lookahead_(lookahead) {
    for (int axis = 0; axis < D; ++axis) {
      // A given state holds on the face, half a cell nearer than other neighbours.
      std::vector<double>& spans = inverse_spans_[axis];
      spans.assign(box_.cells[axis] + batch_padding, 2);
      for (int end = 0; end < 2; ++end) {
        const Index boundary = box_.boundary[axis][end];
        if (boundary != no_index && problem.boundary(boundary).placement() == Placement::on_face) {
          spans[end * (box_.cells[axis] - 1)] -= 0.5;
        }
      }
      std::transform(spans.begin(), spans.end(), spans.begin(),
                     [](double span) { return 1 / span; });
    }
  }

  /// Through the lower faces of `row` across `Axis`.
  template <int Axis>
  void evaluate(const Coefficients& model, const Row& row, const RowStencil<D>& rows, In troubled,
                const FluxRow<D>& fluxes) const {
    if (driven_) {
      regularised<Axis, true>(model, row, rows, fluxes);
    } else {
      regularised<Axis, false>(model, row, rows, fluxes);
    }
    if (viscous_) {
      add_viscous<Axis>(model, row, rows, fluxes);
    }
    if (troubled != nullptr) {
      repair<Axis>(row, rows, troubled, fluxes);
    }
  }

 private:
  static constexpr int tangent(int axis, int k) { return (axis + 1 + k) % D; }

  /// Along a tangent of the faces across `axis`.
  double step_along(int axis, int k) const {
    return std::min(box_.spacing[axis], box_.spacing[tangent(axis, k)]);
  }

  template <int Axis, bool Driven>
  void regularised(const Coefficients& model, const Row& row, const RowStencil<D>& rows,
                   const FluxRow<D>& fluxes) const {
    std::array<double, D - 1> weights{};
    for (int k = 0; k < D - 1; ++k) {
      const int along = tangent(Axis, k);
      weights[k] = 0.5 * model.sideways * step_along(Axis, k) / box_.spacing[along] *
                   (along == 0 ? 1 : inverse_spans_[along][row.first[along]]);
    }
    In spans_along_x = &inverse_spans_[0][row.first[0]];
    for_lanes(row.count, [=, this](std::size_t i) {
      if (i % 16 == 0) {
        lookahead_.tick();
      }
      FaceStencil<D> face;
      face.left = rows.at.left.gas(Axis, i);
      face.right = rows.at.right.gas(Axis, i);
      for (int k = 0; k < D - 1; ++k) {
        const Pack weight =
            tangent(Axis, k) == 0 ? weights[k] * load(spans_along_x, i) : Pack(weights[k]);
        face.slopes[k] = slope<Axis, Driven>(rows.before[k], rows.after[k], weight, i);
      }
      const Drive<D> drive = Driven ? drive_at<Axis>(rows, i) : Drive<D>{};
      const Passage passage = regularised_flux<D, false, Driven>(model, face, drive);
      if constexpr (Driven) {
        store<D>(fluxes.left.conserved(Axis), i, flux_at_centre(passage, drive.left_head));
        store<D>(fluxes.right.conserved(Axis), i, flux_at_centre(passage, drive.right_head));
      } else {
        store<D>(fluxes.left.conserved(Axis), i, passage.flux);
      }
    });
  }

  template <int Axis, bool Driven, class Pair>
  static Primitive<Pack> slope(const Pair& before, const Pair& after, const Pack& weight,
                               std::size_t i) {
    const auto of = [&](int v) {
      const auto sum = [&](const Pair& pair) {
        return load(pair.left.column(v), i) + load(pair.right.column(v), i);
      };
      return weight * (sum(after) - sum(before));
    };
    Primitive<Pack> result{of(0), {}, of(D + 1)};
    if constexpr (Driven) {
      result.pressure += of(GasRow<D>::gas_columns);  // The ghosts' loads.
    }
    for (int k = 0; k < D; ++k) {
      result.velocity[k] = of(1 + (Axis + k) % D);
    }
    return result;
  }

  /// (10) and (11), with the gas's own viscosity and conductivity.
  template <int Axis>
  [[gnu::noinline]] void add_viscous(const Coefficients& model, const Row& row,
                                     const RowStencil<D>& rows, const FluxRow<D>& fluxes) const {
    using Field = ViscousFields<D>;
    std::array<double, D - 1> weights{};
    for (int k = 0; k < D - 1; ++k) {
      weights[k] = 0.25 * model.sideways / box_.spacing[tangent(Axis, k)];
    }
    for_lanes(row.count, [=, across = 1 / box_.spacing[Axis], both = driven_](std::size_t i) {
      const auto sum = [&](const auto& pair, int v) {
        return load(pair.left.viscous()[v], i) + load(pair.right.viscous()[v], i);
      };
      const auto derivative = [&](int v) {
        return across * (load(rows.at.right.viscous()[v], i) - load(rows.at.left.viscous()[v], i));
      };
      const auto along = [&](int k, int v) {
        return weights[k] * (sum(rows.after[k], v) - sum(rows.before[k], v));
      };
      std::array<Pack, D + 1> down;  // Against the fluxes of momentum and of energy.
      down[Axis] = (4.0 / 3) * derivative(Axis);
      for (int k = 0; k < D - 1; ++k) {
        const int t = tangent(Axis, k);
        down[Axis] -= (2.0 / 3) * along(k, t);
        down[t] = derivative(t) + along(k, Axis);
      }
      const Pack mu = 0.5 * sum(rows.at, Field::viscosity);
      down[D] = sum(rows.at, Field::conductivity) * derivative(Field::temperature);
      for (int v = 0; v < D; ++v) {
        down[v] *= mu;
        down[D] += down[v] * sum(rows.at, v);
      }
      down[D] *= 0.5;
      for (int v = 0; v <= D; ++v) {
        store(fluxes.left[1 + v], i, load(fluxes.left[1 + v], i) - down[v]);
      }
      for (int v = 0; both && v <= D; ++v) {
        store(fluxes.right[1 + v], i, load(fluxes.right[1 + v], i) - down[v]);
      }
    });
  }

  template <int Axis>
  Drive<D> drive_at(const RowStencil<D>& rows, std::size_t i) const {
    const auto mean = [&](int v) {
      return 0.5 * (load(rows.at.left.drive()[v], i) + load(rows.at.right.drive()[v], i));
    };
    const double step = box_.spacing[Axis];
    const Pack head = 0.5 * step * mean(1 + Axis);
    Drive<D> drive{head,
                   -head,
                   2.0 * head,
                   {},
                   step * mean(D + 1),
                   load(rows.at.left.drive()[0], i),
                   load(rows.at.right.drive()[0], i)};
    for (int k = 0; k < D - 1; ++k) {
      drive.along[k] = step_along(Axis, k) * mean(1 + tangent(Axis, k));
    }
    return drive;
  }

  template <int Axis>
  void repair(const Row& row, const RowStencil<D>& rows, In troubled,
              const FluxRow<D>& fluxes) const {
    In below = troubled + row.moved(Axis, -1).slot(box_);
    In above = troubled + row.slot(box_);
    for_lanes(row.count, [&](std::size_t i) {
      const PackMask marked = load(below, i) + load(above, i) > 0.0;
      if (!any(marked)) {
        return;
      }
      const GasState<Pack> left = rows.at.left.gas(Axis, i);
      const GasState<Pack> right = rows.at.right.gas(Axis, i);
      const Conserved<Pack> flux = first_order_flux(left, right);
      const Drive<D> drive = driven_ ? drive_at<Axis>(rows, i) : Drive<D>{};
      const auto replace = [&](const Conserved<Out>& columns, const Conserved<Pack>& safe) {
        store<D>(columns, i, select(marked, safe, load<Pack, D>(columns, i)));
      };
      replace(fluxes.left.conserved(Axis), first_order_at_centre(flux, left, drive.left_head));
      replace(fluxes.right.conserved(Axis), first_order_at_centre(flux, right, drive.right_head));
    });
  }

  const Box box_;
  const bool driven_;
  const bool viscous_;
  Lookahead& lookahead_;
  std::array<std::vector<double>, D> inverse_spans_;  ///< Of a central difference, in cells.
};

}  // namespace plenum::qgd
