// A tile of a general mesh, with the distances that its fluxes need.
#pragma once

#include <plenum/internal/fv/mesh_tile.hpp>

#include "solver.hpp"

namespace plenum::qgd {

/// The mesh step of a face is the distance of its two centres along the normal. Vectors are in the
/// face's frame.
struct FaceTile : MeshTile {
  Buffer inverse_widths;  ///< Per own cell: its largest face over its volume.
  Buffer offsets;         ///< Per face, from the left centre to the right one.
  Buffer side_steps;      ///< Per face: the step of the slopes along it.
  Buffer step_shares;     ///< Per face: the share of both steps that enters tau.
  Buffer to_faces;        ///< Per face, from the left centre to its own. Only with sources.

  // Only in a viscous run.
  Buffer spans;         ///< Per face, to the right centre or the ghost's, in the mesh's frame.
  Buffer conductances;  ///< Per own cell: area over mesh step, summed, over its volume.
};

std::vector<FaceTile> face_tiles(const Problem& problem, Host& host);

}  // namespace plenum::qgd
