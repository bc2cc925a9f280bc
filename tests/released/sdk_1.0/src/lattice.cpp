#include <plenum/numerics/lattice.hpp>
#include <plenum/numerics/shapes.hpp>

namespace plenum {

std::vector<LatticePoint> lattice(Shape shape, int degree) {
  if (!has_lattice(shape)) {
    return {};
  }
  const int dimension = reference_cell(shape).dimension;
  const bool is_simplex = shape != box_shape(dimension);
  std::vector<LatticePoint> points;
  for (int k = 0; k <= (dimension > 2 ? degree : 0); ++k) {
    for (int j = 0; j <= (dimension > 1 ? degree : 0); ++j) {
      for (int i = 0; i <= (is_simplex ? degree - j - k : degree); ++i) {
        points.push_back({i, j, k});
      }
    }
  }
  return points;
}

}  // namespace plenum
