// The reference cell of each shape, and the map from it to a cell of the mesh.
//
// Corners are numbered as in Gmsh. Every reference cell has corner 0 at the origin and edges of
// length one along the axes; the pyramid's apex lies above corner 0.
#pragma once

#include <array>
#include <span>

#include <plenum/mesh.hpp>

namespace plenum {

inline constexpr int shape_count = 8;
inline constexpr int most_corners = 8;
inline constexpr int most_sides = 6;

/// Its corners run anticlockwise: around the cell in 2D, and as seen from outside in 3D.
struct Side {
  Shape shape = Shape::vertex;
  std::array<int, 4> corners{};
};

struct ReferenceCell {
  const char* name = "";
  int dimension = 0;
  double volume = 1;
  int corner_count = 1;
  int side_count = 0;
  std::array<Point, most_corners> corners{};
  std::array<Side, most_sides> sides{};
};

// clang-format off
inline constexpr std::array<ReferenceCell, shape_count> reference_cells{{
    {"vertex"},
    {"line", 1, 1, 2, 2,
     {{{0, 0, 0}, {1, 0, 0}}},
     {{{Shape::vertex, {0}}, {Shape::vertex, {1}}}}},
    {"triangle", 2, 1.0 / 2, 3, 3,
     {{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}},
     {{{Shape::line, {0, 1}}, {Shape::line, {1, 2}}, {Shape::line, {2, 0}}}}},
    {"quadrilateral", 2, 1, 4, 4,
     {{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}},
     {{{Shape::line, {0, 1}}, {Shape::line, {1, 2}}, {Shape::line, {2, 3}}, {Shape::line, {3, 0}}}}},
    {"tetrahedron", 3, 1.0 / 6, 4, 4,
     {{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}},
     {{{Shape::triangle, {0, 2, 1}}, {Shape::triangle, {0, 1, 3}},
       {Shape::triangle, {0, 3, 2}}, {Shape::triangle, {1, 2, 3}}}}},
    {"hexahedron", 3, 1, 8, 6,
     {{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}}},
     {{{Shape::quadrilateral, {0, 3, 2, 1}}, {Shape::quadrilateral, {0, 1, 5, 4}},
       {Shape::quadrilateral, {0, 4, 7, 3}}, {Shape::quadrilateral, {1, 2, 6, 5}},
       {Shape::quadrilateral, {2, 3, 7, 6}}, {Shape::quadrilateral, {4, 5, 6, 7}}}}},
    {"prism", 3, 1.0 / 2, 6, 5,
     {{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}}},
     {{{Shape::triangle, {0, 2, 1}}, {Shape::triangle, {3, 4, 5}},
       {Shape::quadrilateral, {0, 1, 4, 3}}, {Shape::quadrilateral, {0, 3, 5, 2}},
       {Shape::quadrilateral, {1, 2, 5, 4}}}}},
    {"pyramid", 3, 1.0 / 3, 5, 5,
     {{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}}},
     {{{Shape::triangle, {0, 1, 4}}, {Shape::triangle, {3, 0, 4}}, {Shape::triangle, {1, 2, 4}},
       {Shape::triangle, {2, 3, 4}}, {Shape::quadrilateral, {0, 3, 2, 1}}}}},
}};
// clang-format on

constexpr const ReferenceCell& reference_cell(Shape shape) {
  return reference_cells[std::size_t(shape)];
}

/// The line, the square or the cube: the shape of a box's cells, or in dimension 0 a vertex.
constexpr Shape box_shape(int dimension) {
  return std::array{Shape::vertex, Shape::line, Shape::quadrilateral, Shape::hexahedron}[dimension];
}

/// The nodes of one cell or side, held by value.
struct Element {
  Shape shape = Shape::vertex;
  std::array<Index, most_corners> nodes{};

  constexpr std::span<const Index> corners() const {
    return {nodes.data(), std::size_t(reference_cell(shape).corner_count)};
  }
};

constexpr Element side_of(Shape shape, std::span<const Index> corners, int side) {
  const Side& table = reference_cell(shape).sides[side];
  Element element{table.shape};
  for (int k = 0; k < reference_cell(table.shape).corner_count; ++k) {
    element.nodes[k] = corners[table.corners[k]];
  }
  return element;
}

/// The map from a reference cell through the corners of a cell or a face. It is linear along every
/// edge and bilinear on every quadrilateral, so neighbours of any shapes meet without a gap.
class CellMap {
 public:
  CellMap(Shape shape, std::span<const Index> corners, std::span<const Point> nodes);
  CellMap(const Cells& cells, Index cell)
      : CellMap(cells.shapes[cell], cells.corners(cell), cells.nodes) {}

  Shape shape() const { return shape_; }

  Point position(const Point& reference) const { return origin_ + offset(reference); }

  /// From corner 0. Unlike the position, it loses no digits far from the origin.
  Point offset(const Point& reference) const;

  /// The derivatives along the reference axes. Beyond the shape's dimension they are the unit axes.
  std::array<Point, 3> tangents(const Point& reference) const;

  /// Volume per reference volume, of a cell; negative where the cell is inside out.
  double jacobian(const Point& reference) const;

  /// What the Jacobian adds to the degree of an integrand: 0 if the map is affine, else 1 or 2.
  int jacobian_degree() const;

 private:
  Shape shape_;
  Point origin_;
  Point x_, y_, z_, xy_, xz_, yz_, xyz_;  ///< The coefficient of each monomial.
};

}  // namespace plenum
