// Gradients along the reference axes, and their transpose: the traces of a flux. Both act on the
// diffused quantities, which are the velocity and the temperature. A gradient or a flux has the
// layout of `FiniteElement::flux_count`.
//
// On a simplex a gradient is one degree lower than the cell, so all passes through those modes.
#pragma once

#include <plenum/internal/dg/operators.hpp>

#include "gradient_tables.hpp"

namespace plenum::rkdg {

using dg::detail::add_product;
using dg::detail::row_at;

/// One thread's.
template <int D>
class GradientOperator {
 public:
  static constexpr int quantities = D + 1;

  GradientOperator(const Space& space, const GradientTablesByShape& tables)
      : tables_(tables),
        modes_(quantities, space.largest().size + 1),
        lower_(quantities, D * space.largest().size + 1),
        normal_(quantities, space.largest().size + 1) {}

  /// From the values at the points.
  Sheet coefficients(const FiniteElement& element, Sheet values) const {
    if (element.nodal) {
      return values;
    }
    multiply<quantities>(element.from_points, values, modes_);
    return modes_;
  }

  /// The outward fluxes times the areas, from the cell's own gradients, on each side whose sheet is
  /// not null. `to_fluxes(count, sheet)` turns so many gradients into fluxes. If it is `uniform`
  /// over the cell, a simplex hands it modes, and spares the way to the points and back.
  template <class ToFluxes>
  void outward(const FiniteElement& element, Sheet coefficients, bool uniform,
               const ToFluxes& to_fluxes, Sheet spare,
               const std::array<Sheet, most_sides>& sides) const {
    const GradientTables& tables = tables_of(element);
    if (element.nodal) {
      along_axes(element, [&](auto length, auto axis) {
        row_slopes<length, axis, false>(tables.slopes, coefficients, spare);
      });
      to_fluxes(element.point_count(), spare);
      along_axes(element, [&](auto length, auto axis) {
        row_ends<length, axis>(element, -1, spare.from(axis * element.point_count()), sides);
      });
      return;
    }
    multiply<quantities>(tables.slopes, coefficients, lower_);
    if (uniform) {
      to_fluxes(tables.to_lower.rows, lower_);
    } else {
      multiply_axes(tables.from_lower, lower_, spare);
      to_fluxes(element.point_count(), spare);
      multiply_axes(tables.to_lower, spare, lower_);
    }
    for (int side = 0; side < element.side_count(); ++side) {
      if (sides[side].data != nullptr) {
        take_normal_part(element.sides[side].normal, tables.to_lower.rows);
        multiply<quantities>(tables.to_side[side], normal_, sides[side]);
      }
    }
  }

  /// The gradients with the jumps lifted into them. `values` are at the points, and then on each
  /// side.
  void lifted(const FiniteElement& element, Sheet values, Sheet gradients) const {
    const GradientTables& tables = tables_of(element);
    if (element.nodal) {
      along_axes(element, [&](auto length, auto axis) {
        row_slopes<length, axis, true>(tables.weak_slopes, values, gradients);
      });
      return;
    }
    multiply<quantities>(tables.to_lowest, values, modes_);
    multiply<quantities>(tables.weak_slopes, modes_, lower_);
    for (int side = 0; side < element.side_count(); ++side) {
      multiply<quantities>(tables.lifts[side],
                           values.from(element.point_count() + side * element.side_point_count()),
                           normal_);
      add_normal_part(element.sides[side].normal, tables.to_lower.rows);
    }
    multiply_axes(tables.from_lower, lower_, gradients);
  }

  /// The values on each side whose sheet is not null.
  void traces(const FiniteElement& element, Sheet coefficients,
              const std::array<Sheet, most_sides>& sides) const {
    if (element.nodal) {
      along_axes(element, [&](auto length, auto axis) {
        row_ends<length, axis>(element, 1, coefficients, sides);
      });
      return;
    }
    for (int side = 0; side < element.side_count(); ++side) {
      if (sides[side].data != nullptr) {
        multiply<quantities>(element.to_side[side], coefficients, sides[side]);
      }
    }
  }

 private:
  /// `FiniteElement::rows`, known to the compiler.
  template <int Length, int Axis>
  struct FixedRows {
    static constexpr std::size_t power(int n) { return n == 0 ? 1 : Length * power(n - 1); }
    static constexpr std::size_t count = power(D - 1);
    static constexpr std::size_t stride = power(Axis);
    static constexpr std::size_t start(std::size_t row) {
      return row / stride * stride * Length + row % stride;
    }
  };

  const GradientTables& tables_of(const FiniteElement& element) const {
    return tables_[std::size_t(element.shape)];
  }

  template <class Body>
  static void along_axes(const FiniteElement& element, const Body& body) {
    with_constant<highest_degree>(element.degree, [&](auto degree) {
      [&]<int... Axis>(std::integer_sequence<int, Axis...> /*axes*/) {
        (body(std::integral_constant<int, degree + 1>(), std::integral_constant<int, Axis>()), ...);
      }
      (std::make_integer_sequence<int, D>());
    });
  }

  static void multiply_axes(const Table& table, Sheet in, Sheet out) {
    for (int axis = 0; axis < D; ++axis) {
      multiply<quantities>(table, in.from(axis * table.columns), out.from(axis * table.rows));
    }
  }

  [[gnu::noinline, gnu::flatten]] void take_normal_part(Point normal, std::size_t count) const {
    const Sheet lower = lower_;
    const Sheet result = normal_;
    for (int v = 0; v < quantities; ++v) {
      for (std::size_t k = 0; k < count; ++k) {
        Pack sum = normal.x * lower[v][k];
        for (int axis = 1; axis < D; ++axis) {
          sum += normal[axis] * lower[v][axis * count + k];
        }
        result[v].set(k, sum);
      }
    }
  }

  [[gnu::noinline, gnu::flatten]] void add_normal_part(Point normal, std::size_t count) const {
    const Sheet part = normal_;
    for (int axis = 0; axis < D; ++axis) {
      const Sheet lower = lower_.from(axis * count);
      for (std::size_t k = 0; normal[axis] != 0 && k < count; ++k) {
        for (int v = 0; v < quantities; ++v) {
          lower[v].set(k, lower[v][k] + normal[axis] * part[v][k]);
        }
      }
    }
  }

  template <int Length, int Axis, bool Lifts>
  [[gnu::noinline, gnu::flatten]] static void row_slopes(const Table& given, Sheet values,
                                                         Sheet gradients) {
    using Along = FixedRows<Length, Axis>;
    constexpr std::size_t size = Along::count * Length;
    std::array<double, std::size_t{Length} * (Length + (Lifts ? 2 : 0))> table{};
    std::copy_n(given.entries.begin(), table.size(), table.begin());
    for (int v = 0; v < quantities; ++v) {
      const Packs in = values[v];
      const Packs out = gradients[v].from(Axis * size);
      for (std::size_t row = 0; row < Along::count; ++row) {
        Values<Length> sum = zeros<Length>();
        add_product(table.data(), row_at<Length>(in.from(Along::start(row)), Along::stride), sum);
        if constexpr (Lifts) {
          add_product(&table[Length * Length],
                      row_at<2>(in.from(size + 2 * Axis * Along::count + row), Along::count), sum);
        }
        Sheet{out.from(Along::start(row)).data, Along::stride}.set(0, sum);
      }
    }
  }

  template <int Length, int Axis>
  [[gnu::noinline, gnu::flatten]] static void row_ends(const FiniteElement& element,
                                                       double lower_sign, Sheet values,
                                                       const std::array<Sheet, most_sides>& sides) {
    using Along = FixedRows<Length, Axis>;
    for (int end = 0; end < 2; ++end) {
      const Sheet side = sides[2 * Axis + end];
      if (side.data == nullptr) {
        continue;
      }
      Values<Length> weights;
      for (int i = 0; i < Length; ++i) {
        weights[i] = (end == 0 ? lower_sign : 1) * element.row_ends(i, end);
      }
      for (int v = 0; v < quantities; ++v) {
        for (std::size_t row = 0; row < Along::count; ++row) {
          const Packs in = values[v].from(Along::start(row));
          Pack sum = weights[0] * in[0];
          for (int i = 1; i < Length; ++i) {
            sum = xsimd::fma(weights[i], in[i * Along::stride], sum);
          }
          side[v].set(row, sum);
        }
      }
    }
  }

  const GradientTablesByShape& tables_;
  Scratch modes_;
  Scratch lower_;   ///< Of each axis in turn.
  Scratch normal_;  ///< The lower modes of a component along a side's normal.
};

}  // namespace plenum::rkdg
