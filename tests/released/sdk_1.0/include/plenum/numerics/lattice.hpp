// Equally spaced points in a reference cell, whose values define a polynomial.
#pragma once

#include <array>
#include <vector>

#include <plenum/shape.hpp>

namespace plenum {

/// A reference position times the degree.
using LatticePoint = std::array<int, 3>;

/// Prisms and pyramids have none.
constexpr bool has_lattice(Shape shape) {
  return shape >= Shape::line && shape <= Shape::hexahedron;
}

/// The points with `degree` intervals along each edge, the cell's boundary included. x runs
/// fastest, and z slowest. Empty for a shape that has none.
std::vector<LatticePoint> lattice(Shape shape, int degree);

}  // namespace plenum
