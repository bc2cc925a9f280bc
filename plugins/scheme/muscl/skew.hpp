// What makes the viscous gradients of faces exact for quadratic fields, on skewed cells.
//
// Their error is linear in the field's second derivatives. Each cell fits those to the means of two
// layers of neighbours, and each face takes off what the mean of its two cells' fits would cause.
// A face is left as it is where the cells are nearly regular, or one of them is on a boundary.
// One whose correction would amplify noise gets only a part of it.
#pragma once

#include <plenum/internal/fv/mesh_tile.hpp>

namespace plenum::muscl {

constexpr int second_derivatives(int dimension) { return dimension * (dimension + 1) / 2; }

/// Its lists interleave the lanes of a pack. All are empty if no face of the tile needs them.
/// Single precision serves a correction. To fit its range, a fit is in units of the mesh's extent.
struct Skew {
  // Per pack of reconstructed cells and member of their fits.
  std::vector<std::uint8_t> counts;  ///< Per pack.
  std::vector<RecordIndex> members;
  std::vector<float> weights;  ///< Of the difference to the member, per second derivative.

  // Per face.
  std::vector<float>
      errors;      ///< Per second derivative and axis: for the sum of the two cells' fits.
  Buffer offsets;  ///< Per axis, from halfway between the cells' centres to the face's.
};

/// The tile must hold `Layers::two`.
Skew skew_of(const Mesh& mesh, fv::TileBuilder& builder, std::size_t lanes);

}  // namespace plenum::muscl
