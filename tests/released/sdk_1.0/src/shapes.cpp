#include <plenum/numerics/shapes.hpp>

namespace plenum {
namespace {

/// A pyramid is a cube whose top has shrunk to a point, so its term xy is divided by the width of
/// its section, 1 - z. That term vanishes at the apex.
double inverse_width(Shape shape, double z) {
  return shape == Shape::pyramid && z < 1 ? 1 / (1 - z) : 1;
}

}  // namespace

CellMap::CellMap(Shape shape, std::span<const Index> corners, std::span<const Point> nodes)
    : shape_(shape), origin_(nodes[corners[0]]) {
  const auto edge = [&](int from, int to) { return nodes[corners[to]] - nodes[corners[from]]; };
  if (shape != Shape::vertex) {
    x_ = edge(0, 1);
  }
  if (shape == Shape::triangle || shape == Shape::tetrahedron || shape == Shape::prism) {
    y_ = edge(0, 2);
    z_ = shape == Shape::triangle ? Point{} : edge(0, 3);
  } else if (reference_cell(shape).dimension > 1) {
    y_ = edge(0, 3);
    xy_ = edge(3, 2) - x_;
    z_ = shape == Shape::quadrilateral ? Point{} : edge(0, 4);
  }
  if (shape == Shape::prism) {
    xz_ = edge(3, 4) - x_;
    yz_ = edge(3, 5) - y_;
  } else if (shape == Shape::hexahedron) {
    xz_ = edge(4, 5) - x_;
    yz_ = edge(4, 7) - y_;
    xyz_ = edge(7, 6) - edge(4, 5) - xy_;
  }
}

Point CellMap::offset(const Point& reference) const {
  const auto [x, y, z] = reference;
  return x * x_ + y * y_ + x * y * inverse_width(shape_, z) * xy_ +
         z * (z_ + x * xz_ + y * yz_ + x * y * xyz_);
}

std::array<Point, 3> CellMap::tangents(const Point& reference) const {
  const auto [x, y, z] = reference;
  const double scale = inverse_width(shape_, z);
  const Point twist = scale * xy_ + z * xyz_;
  const Point twist_slope = shape_ == Shape::pyramid ? scale * scale * xy_ : xyz_;
  std::array<Point, 3> result{x_ + y * twist + z * xz_, y_ + x * twist + z * yz_,
                              z_ + x * xz_ + y * yz_ + x * y * twist_slope};
  for (int axis = reference_cell(shape_).dimension; axis < 3; ++axis) {
    result[axis][axis] = 1;
  }
  return result;
}

double CellMap::jacobian(const Point& reference) const {
  const auto [along_x, along_y, along_z] = tangents(reference);
  return dot(cross(along_x, along_y), along_z);
}

int CellMap::jacobian_degree() const {
  const double warp = dot(xy_, xy_) + dot(xz_, xz_) + dot(yz_, yz_) + dot(xyz_, xyz_);
  if (warp == 0) {
    return 0;
  }
  return shape_ == Shape::hexahedron || shape_ == Shape::prism ? 2 : 1;
}

}  // namespace plenum
