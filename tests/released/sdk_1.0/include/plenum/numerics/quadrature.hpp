// Quadrature rules on the reference cells of `shapes.hpp`.
#pragma once

#include <array>
#include <vector>

#include <plenum/numerics/shapes.hpp>

namespace plenum {

struct QuadraturePoint {
  Point position{};
  double weight = 0;
};

/// The points lie inside the cell. The weights are positive and sum to its volume.
using Quadrature = std::vector<QuadraturePoint>;

/// `count` ascending points on [0, 1] for the weight function (1 - x)^power, exact to degree
/// 2 count - 1. Power 0 is the rule of Gauss and Legendre.
Quadrature gauss_jacobi(int count, int power);

/// Exact for polynomials of `degree`, and on a line, square or cube for that degree in each
/// variable. It has degree / 2 + 1 points along each axis, and x runs fastest.
Quadrature gauss_rule(Shape shape, int degree);

/// Exact to at least `degree`, and unchanged by every symmetry of the cell, so that nothing depends
/// on how corners are numbered. On a triangle or a tetrahedron it has few points, and degrees above
/// 8 throw; on a line, square or cube it is `gauss_rule`. Prisms and pyramids throw.
///
///   degree       1  2  3   4   5   6   7   8
///   triangle     1  3  6   6   7  12  15  16  points
///   tetrahedron  1  4  8  14  14  24  35  46
Quadrature symmetric_rule(Shape shape, int degree);

/// Rules that are exact for polynomials of one degree in physical space, on cells of any form.
class CellRules {
 public:
  explicit CellRules(int degree);

  /// Its weights are still to be multiplied by `map.jacobian`.
  const Quadrature& rule(const CellMap& map) const {
    return rules_[std::size_t(map.shape())][map.jacobian_degree()];
  }

 private:
  std::array<std::array<Quadrature, 3>, shape_count> rules_;
};

}  // namespace plenum
