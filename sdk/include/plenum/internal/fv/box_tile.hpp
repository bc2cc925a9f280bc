// A box, cut into tiles, and those into rows.
#pragma once

#include <algorithm>
#include <vector>

#include <plenum/internal/fv/tile.hpp>
#include <plenum/mesh.hpp>

namespace plenum::fv {

/// `count` cells along x, from the cell `first`.
struct Row {
  std::array<int, 3> first{};
  std::size_t count = 0;

  Row moved(int axis, int by) const {
    Row row = *this;
    row.first[axis] += by;
    return row;
  }

  std::size_t slot(const Box& box) const { return box.slot(first[0], first[1], first[2]); }
};

struct BoxTile {
  std::array<int, 3> begin{};
  std::array<int, 3> end{};

  bool reads_halo(const Mesh& mesh) const;

  /// Calls `work(row)` for rows of at most a batch, in the order of memory.
  template <class Work>
  void for_rows(const Work& work) const {
    for (int k = begin[2]; k < end[2]; ++k) {
      for (int j = begin[1]; j < end[1]; ++j) {
        for (int i = begin[0]; i < end[0]; i += batch_size) {
          work(Row{{i, j, k}, std::min<std::size_t>(batch_size, end[0] - i)});
        }
      }
    }
  }
};

/// No tile has more cells along an axis than `largest`, whose first is a padded number.
std::vector<BoxTile> cut_into_tiles(const Box& box, int dimension,
                                    const std::array<int, 3>& largest);

/// Whether the cells with this index along `axis` lie outside a boundary.
inline bool is_outside(const Box& box, int axis, int index) {
  return (index < 0 && box.boundary[axis][0] != no_index) ||
         (index >= box.cells[axis] && box.boundary[axis][1] != no_index);
}

}  // namespace plenum::fv
