#include <algorithm>

#include <plenum/numerics/cell_runs.hpp>

namespace plenum {

std::vector<CellRun> cell_runs(const Mesh& mesh) {
  const std::size_t row = mesh.box() != nullptr ? mesh.box()->cells[0] : mesh.cell_count();
  std::vector<CellRun> runs;
  for (std::size_t cell = 0; cell < mesh.cell_count(); cell += runs.back().count) {
    runs.push_back({cell, cell_slot(mesh, cell), std::min(longest_run, row - cell % row)});
  }
  return runs;
}

std::size_t cell_slot(const Mesh& mesh, std::size_t cell) {
  const Box* box = mesh.box();
  if (box == nullptr) {
    return cell;
  }
  const std::size_t row = cell / box->cells[0];
  return box->slot(int(cell % box->cells[0]), int(row % box->cells[1]), int(row / box->cells[1]));
}

double cell_volume(const Mesh& mesh, std::size_t cell) {
  const Box* box = mesh.box();
  return box != nullptr ? box->spacing.x * box->spacing.y * box->spacing.z
                        : mesh.cells()->volumes[cell];
}

Shape cell_shape(const Mesh& mesh, std::size_t cell) {
  const Cells* cells = mesh.cells();
  return cells != nullptr ? cells->shapes[cell] : box_shape(mesh.dimension());
}

CellMap cell_map(const Mesh& mesh, std::size_t cell) {
  const Box* box = mesh.box();
  if (box == nullptr) {
    return {*mesh.cells(), Index(cell)};
  }
  const Shape shape = box_shape(mesh.dimension());
  std::array<Point, most_corners> nodes{};
  for (int axis = 0; axis < mesh.dimension(); cell /= box->cells[axis], ++axis) {
    for (int corner = 0; corner < reference_cell(shape).corner_count; ++corner) {
      const double index =
          double(cell % box->cells[axis]) + reference_cell(shape).corners[corner][axis];
      nodes[corner][axis] = box->origin[axis] + (box->first[axis] + index) * box->spacing[axis];
    }
  }
  constexpr std::array<Index, most_corners> in_order{0, 1, 2, 3, 4, 5, 6, 7};
  return {shape, in_order, nodes};
}

Point slot_centre(const Mesh& mesh, std::size_t slot) {
  const Box* box = mesh.box();
  if (box == nullptr) {
    return mesh.cells()->centres[slot];
  }
  const std::size_t row = slot / box->row_length();
  const std::size_t rows = box->cells[1] + 2 * box->halo[1];
  return box->centre(int(slot % box->row_length()) - box->halo[0], int(row % rows) - box->halo[1],
                     int(row / rows) - box->halo[2]);
}

}  // namespace plenum
