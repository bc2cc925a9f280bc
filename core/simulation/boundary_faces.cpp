#include "core/simulation/boundary_faces.hpp"

#include <algorithm>

#include <plenum/numerics/cell_runs.hpp>

namespace plenum {
namespace {

/// By dimension, axis and end: the side of the reference cell.
constexpr int box_sides[3][3][2] = {{{0, 1}}, {{3, 1}, {0, 2}}, {{2, 3}, {1, 4}, {0, 5}}};

void add_side_of_box(const Mesh& mesh, int axis, int end, std::vector<BoundaryFace>& faces) {
  const Box& box = *mesh.box();
  const int across = (axis + 1) % 3;
  const int along = (axis + 2) % 3;
  BoundaryFace face{
      {.boundary = box.boundary[axis][end], .area = box.spacing[across] * box.spacing[along]}};
  face.normal[axis] = end == 0 ? -1 : 1;
  face.side = box_sides[mesh.dimension() - 1][axis][end];
  std::array<int, 3> at{};
  at[axis] = end * (box.cells[axis] - 1);
  for (at[along] = 0; at[along] < box.cells[along]; ++at[along]) {
    for (at[across] = 0; at[across] < box.cells[across]; ++at[across]) {
      face.left = Index(box.slot(at[0], at[1], at[2]));
      face.cell = (std::size_t(at[2]) * box.cells[1] + at[1]) * box.cells[0] + at[0];
      face.centre = box.centre(at[0], at[1], at[2]) + 0.5 * box.spacing[axis] * face.normal;
      faces.push_back(face);
    }
  }
}

}  // namespace

std::vector<BoundaryFace> boundary_faces(const Mesh& mesh) {
  std::vector<BoundaryFace> faces;
  if (const Cells* cells = mesh.cells()) {
    for (Index number = 0; number < cells->faces.size(); ++number) {
      const Face& face = cells->faces[number];
      if (face.boundary != no_index && face.left < mesh.cell_count()) {
        const std::span<const Index> sides = cells->sides(face.left);
        faces.push_back(
            {face, face.left, int(std::find(sides.begin(), sides.end(), number) - sides.begin())});
      }
    }
    return faces;
  }
  for (int side = 0; side < 2 * mesh.dimension(); ++side) {
    if (mesh.box()->boundary[side / 2][side % 2] != no_index) {
      add_side_of_box(mesh, side / 2, side % 2, faces);
    }
  }
  return faces;
}

}  // namespace plenum
