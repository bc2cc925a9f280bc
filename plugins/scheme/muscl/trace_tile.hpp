// A tile of a general mesh, with what it takes to make traces and limit them.
#pragma once

#include <plenum/internal/fv/mesh_tile.hpp>

#include "limiter_tape.hpp"
#include "skew.hpp"

namespace plenum::muscl {

/// How the centres of neighbours lie, for viscosity: d leads from the left one to the right one.
struct Spans {
  Buffer nearness;                           ///< Per face, 1 / (d.n).
  Buffer leans;                              ///< Per face and axis, d / (d.n).
  std::vector<RecordIndex> right_gradients;  ///< Per face; a ghost has that of its cell.
  Buffer stiffness;                          ///< Per own cell, the sum of A / (V d.n).
};

/// The place of a side in `neighbours` is also the record of its trace. The traces outside the
/// boundary faces follow.
struct TraceTile : MeshTile {
  Buffer offsets;           ///< Per side and axis, from the cell's centre to the face's.
  Buffer leeways;           ///< Per cell, for the limiter.
  Buffer relative_volumes;  ///< Per cell, (h/L)^3; only for a limiter that uses thresholds.
  Buffer side_normals;      ///< Per side of the own cells.
  std::array<std::vector<RecordIndex>, 2> traces;  ///< Per face, left and right.
  Spans spans;                                     ///< Empty if the flow is inviscid.
  Skew skew;
  /// Each boundary face of the own cells: its place among their faces, and its number in the mesh.
  std::vector<std::pair<std::size_t, Index>> on_boundary;
  mutable LimiterTape tape;

  std::size_t outside_trace(std::size_t boundary_face) const {
    return neighbours.size() + boundary_face;
  }
};

std::vector<TraceTile> trace_tiles(const Problem& problem, Host& host, bool with_volumes);

}  // namespace plenum::muscl
