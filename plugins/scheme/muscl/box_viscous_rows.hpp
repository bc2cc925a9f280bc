// The viscous states around the row that a sweep of a box has reached. Each row has one more cell
// at each end. A ghost beyond two boundaries at once continues its three neighbours linearly.
#pragma once

#include <plenum/internal/fv/box_tile.hpp>

#include "box_tiles.hpp"
#include "viscous_states.hpp"

namespace plenum::muscl {

template <int D>
class ViscousRows {
 public:
  using States = typename Viscous<D>::Table;

  explicit ViscousRows(const Problem& problem)
      : problem_(problem), box_(*problem.mesh().box()), states_(problem) {}

  /// Makes ready all rows that touch this one. The rows must come in the order of `for_rows`.
  void reach(const BoxTile& tile, const Stage& stage, const Row& row) {
    tile_ = tile;
    if (D == 1) {
      fill(stage, row);
    } else if (D == 2 || row.first[1] == tile.begin[1]) {
      if (row.first[D - 1] == tile.begin[D - 1]) {
        fill_plane(stage, row);
        fill_plane(stage, row.moved(D - 1, -1));
      }
      fill_plane(stage, row.moved(D - 1, 1));
    }
  }

  /// A ring of three rows in 2D, of three planes in 3D.
  States operator[](const Row& row) const {
    const int turn = (row.first[D == 3 ? 2 : 1] + 1) % 3;
    const int within_plane = D == 3 ? row.first[1] - tile_.begin[1] + 1 : 0;
    return tables_[(3 * strip_of<D>(tile_, row) + turn) * rows_per_plane + within_plane];
  }

  const ViscousStates<D>& states() const { return states_; }

 private:
  static constexpr int rows_per_plane = D == 3 ? largest_tile[2][1] + 2 : 1;

  /// The ghost rows come last, since they need the others.
  void fill_plane(const Stage& stage, const Row& first) {
    const int rows = D == 3 ? tile_.end[1] - tile_.begin[1] : 1;
    for (int j = 0; j < rows; ++j) {
      fill(stage, first.moved(1, j));
    }
    if (D == 3) {
      fill(stage, first.moved(1, -1));
      fill(stage, first.moved(1, rows));
    }
  }

  /// The step along `axis` that leads from a ghost into the box; 0 for any other cell.
  int inwards(int axis, int index) const {
    return is_outside(box_, axis, index) ? (index < 0 ? 1 : -1) : 0;
  }

  void fill(const Stage& stage, const Row& row) {
    const int along_y = inwards(1, row.first[1]);
    const int along_z = inwards(2, row.first[2]);
    const States own = (*this)[row];
    const int count = int(row.count);
    if (along_y != 0 && along_z != 0) {
      continue_linearly(own.from(-1), (*this)[row.moved(1, along_y)].from(-1),
                        (*this)[row.moved(2, along_z)].from(-1),
                        (*this)[row.moved(1, along_y).moved(2, along_z)].from(-1), count + 2);
      return;
    }
    const int axis = along_y != 0 ? 1 : 2;
    const Row inner = row.moved(axis, along_y + along_z);
    const bool is_ghost = along_y + along_z != 0;
    const int before = inwards(0, row.first[0] - 1) == 0 ? 1 : 0;
    const int after = inwards(0, row.first[0] + count) == 0 ? 1 : 0;
    const Row cells{inner.moved(0, -before).first, row.count + before + after};
    const Table<D> primitive =
        states_.primitive_of(cells.count, Table<D>::at(stage.input, cells.slot(box_)));
    if (is_ghost) {
      states_.of_ghosts(faces(axis, -(along_y + along_z), cells, stage.time), primitive,
                        (*this)[inner].from(-before), own.from(-before));
    } else {
      states_.of_cells(cells.count, primitive, own.from(-before));
    }

    for (const int out : {-1, 1}) {
      if ((out < 0 ? before : after) == 1) {
        continue;
      }
      const int end = out < 0 ? 0 : count - 1;
      if (is_ghost) {
        continue_linearly(own.from(end + out), own.from(end), (*this)[inner].from(end + out),
                          (*this)[inner].from(end), 1);
        continue;
      }
      states_.of_ghosts(faces(0, out, {row.moved(0, end).first, 1}, stage.time),
                        primitive.from(before + end), own.from(end), spare_[0]);
      for (int v = 0; v < States::variables; ++v) {
        own[v][end + out] = spare_[0][v][0];
      }
    }
  }

  static void continue_linearly(States corner, States beside, States other, States opposite,
                                int count) {
    for (int v = 0; v < D; ++v) {  // No face reads more of a corner than its velocity.
      for (int i = 0; i < count; ++i) {
        corner[v][i] = beside[v][i] + other[v][i] - opposite[v][i];
      }
    }
  }

  /// Those of `cells` on the side `out` of `axis`. A periodic image has its original's position.
  BoundaryFaces faces(int axis, int out, const Row& cells, double time) const {
    Point normal;
    normal[axis] = out;
    const auto original = [&](int along, int index) {
      const int whole = box_.whole_cells[along];
      return (box_.first[along] + index + whole) % whole - box_.first[along];
    };
    for (std::size_t k = 0; k < cells.count; ++k) {
      const Point centre = box_.centre(original(0, cells.first[0] + int(k)),
                                       original(1, cells.first[1]), original(2, cells.first[2]));
      store(centres_, k, centre + 0.5 * box_.spacing[axis] * normal);
      store(normals_, k, normal);
    }
    return {&problem_.boundary(box_.boundary[axis][out < 0 ? 0 : 1]),
            {cells.count, as_input(centres_), time},
            as_input(normals_)};
  }

  const Problem& problem_;
  const Box box_;
  ViscousStates<D> states_;
  BoxTile tile_;
  typename Viscous<D>::Tables tables_{3 * strips<D> * rows_per_plane};
  typename Viscous<D>::Tables spare_{1};
  Columns columns_{6, column_length};
  Vector<Out> centres_ = columns_.take_vector();
  Vector<Out> normals_ = columns_.take_vector();
};

}  // namespace plenum::muscl
