#include <plenum/internal/fv/box_tile.hpp>

namespace plenum::fv {

bool BoxTile::reads_halo(const Mesh& mesh) const {
  const Box& box = *mesh.box();
  for (int axis = 0; axis < mesh.dimension(); ++axis) {
    if ((begin[axis] < box.halo[axis] && box.boundary[axis][0] == no_index) ||
        (end[axis] + box.halo[axis] > box.cells[axis] && box.boundary[axis][1] == no_index)) {
      return true;
    }
  }
  return false;
}

std::vector<BoxTile> cut_into_tiles(const Box& box, int dimension,
                                    const std::array<int, 3>& largest) {
  std::array<int, 3> pieces{};
  for (int axis = 0; axis < 3; ++axis) {
    pieces[axis] = (box.cells[axis] - 1) / largest[axis] + 1;
  }
  // A small box gets thinner tiles, so that threads have enough of them to share.
  constexpr int enough_tiles = 16;
  constexpr int thinnest = 16;
  const int last = dimension - 1;
  while (dimension > 1 && pieces[0] * pieces[1] * pieces[2] < enough_tiles &&
         box.cells[last] / (2 * pieces[last]) >= thinnest) {
    pieces[last] *= 2;
  }
  std::array<int, 3> size{};
  for (int axis = 0; axis < 3; ++axis) {
    size[axis] = (box.cells[axis] - 1) / pieces[axis] + 1;
  }
  size[0] = padded(size[0]);  // The padding of a batch must never fall on another tile's cells.
  std::vector<BoxTile> tiles;
  for (int k = 0; k < box.cells[2]; k += size[2]) {
    for (int j = 0; j < box.cells[1]; j += size[1]) {
      for (int i = 0; i < box.cells[0]; i += size[0]) {
        tiles.push_back({{i, j, k},
                         {std::min(i + size[0], box.cells[0]), std::min(j + size[1], box.cells[1]),
                          std::min(k + size[2], box.cells[2])}});
      }
    }
  }
  return tiles;
}

}  // namespace plenum::fv
