// The owned cells of any mesh, cut into batches.
#pragma once

#include <vector>

#include <plenum/mesh.hpp>
#include <plenum/numerics/shapes.hpp>

namespace plenum {

/// Owned cells whose numbers and slots are both consecutive. On a box, they lie in one row.
struct CellRun {
  std::size_t first_cell = 0;
  std::size_t first_slot = 0;
  std::size_t count = 0;
};

inline constexpr std::size_t longest_run = 256;

/// All owned cells, in order, in runs of at most `longest_run`.
std::vector<CellRun> cell_runs(const Mesh& mesh);

/// Of the owned cell with this number.
std::size_t cell_slot(const Mesh& mesh, std::size_t cell);
double cell_volume(const Mesh& mesh, std::size_t cell);
Shape cell_shape(const Mesh& mesh, std::size_t cell);
/// On a box, the reference axes are those of space.
CellMap cell_map(const Mesh& mesh, std::size_t cell);

/// Of the cell in this slot.
Point slot_centre(const Mesh& mesh, std::size_t slot);

}  // namespace plenum
