// The polynomials of one degree on one reference cell, and the tables that act on them.
//
// A line, a square or a cube has that degree along each axis, and a polynomial's coefficients are
// its values at the Gauss points: every operation then splits into one per axis. A simplex has that
// total degree, and the coefficients of an orthonormal basis. Either way the mass matrix is
// diagonal. Volume integrals are exact to twice the degree, as Cockburn, Hou and Shu (1990),
// doi:10.1090/S0025-5718-1990-1010597-0, ask. So are those over sides; over a line or a square, to
// one degree more.
#pragma once

#include <vector>

#include <plenum/internal/packed/table.hpp>
#include <plenum/numerics/basis.hpp>
#include <plenum/numerics/quadrature.hpp>

namespace plenum::dg {

using namespace packed;

inline constexpr int highest_degree = 4;

struct ElementSide {
  int in_mesh = 0;  ///< Its place in `Cells::sides`.
  Side side{};      ///< Its corners, in the order that lays out its points.
  Point offset{};   ///< From the cell's middle to its own.
  Point normal{};   ///< Outward, and as long as the side is large.
  std::vector<Point> points;
};

/// The rows of Gauss points along one axis of a nodal element.
struct Rows {
  int stride = 0;
  std::vector<int> starts;  ///< In the order of the points on the two sides that they join.
};

class FiniteElement {
 public:
  FiniteElement(Shape cell_shape, int polynomial_degree);

  int side_count() const { return int(sides.size()); }
  int point_count() const { return int(points.size()); }
  int side_point_count() const { return int(side_points.size()); }

  /// The numbers per variable that the weak form takes: the flux along each reference axis at the
  /// points, and then the outward flux times the area at the points of each side.
  int flux_count() const { return side_flux(side_count()); }
  int side_flux(int side) const { return dimension * point_count() + side * side_point_count(); }

  /// From coefficients to the values at any points.
  Table values_at(std::span<const Point> positions) const;
  Table values_at(const Quadrature& rule) const;

  /// From the values at the points of a rule to the coefficients of their L2 projection.
  Table projection(const Quadrature& rule) const;

  Shape shape;
  int degree;
  int dimension;
  bool nodal;
  Point middle;
  Quadrature points;
  std::vector<ElementSide> sides;  ///< If nodal, 2k and 2k + 1 are the two ends of axis k.
  Quadrature side_points;          ///< On the reference cell of a side, with weights that sum to 1.

  int size = 0;                ///< Coefficients per variable.
  std::vector<double> masses;  ///< The mean square of each basis function.
  std::vector<double> one;     ///< The coefficients of the constant 1.
  std::array<std::vector<int>, highest_degree + 1> modes_of_degree;
  /// Over all points, the sides' too: if nodal, the largest sum of the basis functions' magnitudes;
  /// otherwise the largest magnitude of each.
  std::vector<double> reach;

  // From degree 1 on. Means are over the reference cell, and slopes along its axes.
  Table side_means;
  Table slopes;            ///< Of the linear part.
  Table slopes_of_change;  ///< From the linear part's changes towards the sides.
  Table products;  ///< Column m: the product of the coordinates, from the middle, of the bits of m.
  Table roughness;    ///< The squares of its rows sum to `PolynomialBatch::roughness`.
  Table linear_part;  ///< At degree 1, if nodal: drops the products of coordinates.

  // If nodal.
  std::vector<Rows> rows;
  Table row_ends;   ///< Three columns, which give a row's value at 0, at 1, and its mean.
  Table row_weak;   ///< From the fluxes along a row, and out of its two ends, to rates.
  Table row_modes;  ///< From values to Legendre coefficients.

  // Otherwise.
  Table to_points;
  Table from_points;
  std::vector<Table> to_side;  ///< One more than there are sides: the last gives the mean.
  Table weak;                  ///< From the fluxes to rates.

 private:
  std::vector<double> basis_at(const Point& position) const;
  void place_side_points();
  void make_nodal();
  void make_modal();
  void make_moments();
  void make_roughness();

  OrthonormalBasis basis_;     ///< Of the cell, or if nodal of a row.
  std::vector<double> nodes_;  ///< Of a row.
};

/// The weights with which a point on the reference cell of a side mixes the side's corners.
std::array<double, 4> corner_weights(Shape side_shape, const Point& position);

}  // namespace plenum::dg
