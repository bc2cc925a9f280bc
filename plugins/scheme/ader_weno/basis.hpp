// Sections 2 and 4.2: the polynomials of a cell, less their means.
//
// Departures. Distance and roughness (4.1) are measured where the cell is a regular simplex with
// edges of length one, and every order of differentiation counts alike in all directions. So
// neither depends on how the corners are numbered. And the basis is not Dubiner's, but the one in
// which the matrix (4.3) is the identity: a polynomial's roughness is the sum of its coefficients'
// squares.
#pragma once

#include <plenum/numerics/basis.hpp>
#include <plenum/numerics/quadrature.hpp>

#include "algebra.hpp"

namespace plenum::ader {

constexpr Shape simplex(int dimension) {
  return std::array{Shape::vertex, Shape::line, Shape::triangle, Shape::tetrahedron}[dimension];
}

/// The corner that a side of the simplex lacks.
constexpr int opposite_corner(int dimension, int side) {
  int corner = dimension * (dimension + 1) / 2;
  for (int k = 0; k < dimension; ++k) {
    corner -= reference_cell(simplex(dimension)).sides[side].corners[k];
  }
  return corner;
}

/// The paper's L: the coefficients of a polynomial, its mean included.
constexpr int coefficient_count(int dimension, int degree) {
  int count = 1;
  for (int axis = 1; axis <= dimension; ++axis) {
    count = count * (degree + axis) / axis;
  }
  return count;
}

/// The gradient of each reference coordinate of a cell.
std::array<Point, 3> reference_gradients(const Cells& cells, Index cell);

/// The point with these reference coordinates in the simplex of the corners.
Point mix(std::span<const Point> corners, const Point& reference);

class Basis {
 public:
  static constexpr int most_functions = coefficient_count(2, 5) - 1;

  Basis(int dimension, int degree);

  int dimension() const { return dimension_; }
  int degree() const { return degree_; }
  int size() const { return int(factors_.size()); }

  /// From the middle of the regular simplex.
  Point regular(const Point& reference) const { return mix(regular_corners_, reference); }

  using Corners = std::array<Point, 4>;

  /// The matrix (3.1), for the first `count` monomials in order of degree: their means over each
  /// simplex, given in reference coordinates, less their means over the cell.
  Table means_over(std::span<const Corners> simplices, int count) const;

  /// From the coefficients of those monomials to the basis's.
  const Table& from_monomials() const { return from_monomials_; }

  /// From them to numbers whose squares sum to the polynomial's mean square.
  const Table& monomial_norm() const { return monomial_norm_; }

  Table values_at(std::span<const Point> points) const;

 private:
  /// A monomial is an earlier one, or with -1 the constant, times a coordinate.
  struct Factor {
    int earlier;
    int axis;
  };

  template <class Real>
  std::array<Real, most_functions> monomials_at(const Vector<Real>& position) const;
  Table roughness_matrix() const;
  Table mass_matrix() const;

  int dimension_;
  int degree_;
  std::vector<Point> regular_corners_;
  std::vector<Factor> factors_;
  Quadrature rule_;  ///< With weights that sum to 1.
  std::array<double, most_functions> own_means_{};
  Table from_monomials_;
  Table monomial_norm_;
};

}  // namespace plenum::ader
