// Shows the polynomials of a bundle to a `PolynomialLimiter`, and puts its answer together.
#pragma once

#include <plenum/internal/dg/surroundings.hpp>
#include <plenum/limiter.hpp>

namespace plenum::dg {

/// One thread's, for a `Height` of quantities. The caller fills the polynomials, less their means,
/// and what surrounds them; `limit` then changes the polynomials.
template <int D, class Quantities>
class Limiting {
 public:
  Limiting(const Space& space, const PolynomialLimiter& limiter, Quantities quantities = {})
      : quantities_(quantities),
        limiter_(limiter),
        blends_(limiter.needs(space.degree()).blends),
        polynomials_(count(), space.largest().size),
        coordinates_(D, space.largest().size),
        moments_(count(), 2 * D),
        columns_(column_count, count()) {
    for (int column = 0; column < column_count; ++column) {
      pointers_[column] = columns_[column].data;
    }
  }

  const Quantities& quantities() const { return quantities_; }
  int count() const { return quantities_.count(); }
  Sheet polynomials() const { return polynomials_; }

  // One row per quantity, for the caller to fill.
  Sheet scales() const { return by_quantity(scale_column); }
  Sheet differences(int side) const { return by_quantity(difference_columns + side); }

  void set_side(int side, const Contrast<D>& contrast) {
    weights_[side] = contrast.weight;
    remainders_[side] = contrast.remainder;
  }

  // For a limiter that blends: one number per quantity.
  Packs roughness() const { return columns_[roughness_column]; }
  Packs neighbour_roughness(int side) const { return columns_[neighbour_roughness_columns + side]; }
  Packs neighbour_share(int side) const { return columns_[neighbour_share_columns + side]; }

  /// The caller is still to add the neighbours' shares.
  [[gnu::flatten]] void limit(const BundleMap<D>& map) {
    const FiniteElement& element = map.element();
    place_coordinates(map);
    split(element);

    const auto sides = [&](int first) {
      return std::span(&pointers_[first], std::size_t(element.side_count()));
    };
    limiter_.limit({.count = std::size_t(count()) * lane_count,
                    .degree = element.degree,
                    .paired = element.nodal,
                    .change = sides(change_columns),
                    .trace = sides(trace_columns),
                    .difference = sides(difference_columns),
                    .expected = sides(expected_columns),
                    .ripple = pointers_[ripple_column],
                    .scale = pointers_[scale_column],
                    .roughness = blends_ ? pointers_[roughness_column] : nullptr,
                    .neighbour_roughness = sides(neighbour_roughness_columns),
                    .new_change = sides(new_change_columns),
                    .higher_share = pointers_[higher_share_column],
                    .neighbour_share = sides(neighbour_share_columns)});

    join(element);
  }

 private:
  enum Column {
    ripple_column,
    scale_column,
    roughness_column,
    higher_share_column,
    change_columns,
    trace_columns = change_columns + 2 * D,
    difference_columns = trace_columns + 2 * D,
    expected_columns = difference_columns + 2 * D,
    new_change_columns = expected_columns + 2 * D,
    neighbour_roughness_columns = new_change_columns + 2 * D,
    neighbour_share_columns = neighbour_roughness_columns + 2 * D,
    column_count = neighbour_share_columns + 2 * D,
  };

  Sheet by_quantity(int column) const { return {columns_[column].data, 1}; }

  /// The coefficients of the functions that are linear in space, have a mean of zero, and in the
  /// middle of the cell rise as the reference coordinates do.
  void place_coordinates(const BundleMap<D>& map) const {
    const FiniteElement& element = map.element();
    for (int axis = 0; axis < D; ++axis) {
      for (int m = 0; m < element.size; ++m) {
        coordinates_[axis].set(m, element.products(m, 1 << axis));
      }
    }
    if (map.affine()) {
      return;
    }
    const Metric<D> metric = map.metric();
    for (int axis = 0; axis < D; ++axis) {
      const Packs coordinate = coordinates_[axis];
      for (int term = D; term < BundleMap<D>::term_count; ++term) {
        const Pack bend = dot_in<D>(metric.normals[axis], map.term(term)) / metric.jacobian;
        for (int m = 0; m < element.size; ++m) {
          coordinate.set(m, coordinate[m] + bend * element.products(m, map_product(D, term)));
        }
      }
      const Pack mean = map.template means<1>(coordinates_.from_row(axis))[0];
      for (int m = 0; m < element.size; ++m) {
        coordinate.set(m, coordinate[m] - mean);
      }
    }
  }

  /// Leaves the higher parts in the polynomials' place, and fills the limiter's columns.
  void split(const FiniteElement& element) const {
    const Sheet polynomials = polynomials_;
    const Sheet moments = moments_;
    multiply(quantities_, element.slopes, polynomials, moments);
    for (int f = 0; f < count(); ++f) {
      const Values<D> slopes = Sheet{moments[f].data, 1}.get<D>(0);
      Pack squares = 0.0;
      for (int m = 0; m < element.size; ++m) {
        const Pack higher = polynomials[f][m] - along(slopes, coordinates_.get<D>(m));
        polynomials[f].set(m, higher);
        squares += element.masses[m] * square(higher);
      }
      columns_[ripple_column].set(f, sqrt(squares));
      for (int side = 0; side < element.side_count(); ++side) {
        columns_[change_columns + side].set(f, along(slopes, element.sides[side].offset));
        columns_[expected_columns + side].set(
            f, weights_[side] * columns_[difference_columns + side][f] +
                   along(slopes, remainders_[side]));
      }
    }
    multiply(quantities_, element.side_means, polynomials, moments);
    for (int side = 0; side < element.side_count(); ++side) {
      for (int f = 0; f < count(); ++f) {
        columns_[trace_columns + side].set(f,
                                           columns_[change_columns + side][f] + moments[f][side]);
      }
    }
  }

  void join(const FiniteElement& element) const {
    const Sheet polynomials = polynomials_;
    for (int f = 0; f < count(); ++f) {
      Values<D> slopes = zeros<D>();
      for (int side = 0; side < element.side_count(); ++side) {
        for (int axis = 0; axis < D; ++axis) {
          slopes[axis] +=
              element.slopes_of_change(axis, side) * columns_[new_change_columns + side][f];
        }
      }
      const Pack share = columns_[higher_share_column][f];
      for (int m = 0; m < element.size; ++m) {
        polynomials[f].set(m, share * polynomials[f][m] + along(slopes, coordinates_.get<D>(m)));
      }
    }
  }

  template <class Way>
  static Pack along(const Values<D>& slopes, const Way& way) {
    Pack change = slopes[0] * way[0];
    for (int axis = 1; axis < D; ++axis) {
      change += slopes[axis] * way[axis];
    }
    return change;
  }

  Quantities quantities_;
  const PolynomialLimiter& limiter_;
  bool blends_;
  Scratch polynomials_;
  Scratch coordinates_;
  Scratch moments_;
  Scratch columns_;
  std::array<Out, column_count> pointers_{};
  Values<2 * D> weights_;
  std::array<Values<D>, std::size_t{2} * D> remainders_;
};

}  // namespace plenum::dg
