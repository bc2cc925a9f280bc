// Kind `indicator`: which cells a limiter of polynomials may touch.
//
// It judges one quantity at a time. A scheme shows it several, such as density and total energy,
// and a cell is troubled if any of them is. Looking across faces costs time, so there are two
// rounds: `screen` sees each cell alone, and `mark` decides on those that it found suspect.
//
// Properties: `sees_rest` (marks a jump in gas at rest).
#pragma once

#include <span>

#include <plenum/batch.hpp>
#include <plenum/plugin.hpp>

namespace plenum {

/// One quantity in cells of any shape.
struct SpectrumBatch {
  std::size_t count = 0;
  /// For each degree from 1 to the scheme's, the mean square of the polynomial's orthogonal part of
  /// that degree. On a quadrilateral or hexahedron, a mode's degree is its highest along any axis.
  std::span<const In> energy;
  In scale = nullptr;  ///< The magnitude of the mean, kept away from zero.
};

/// The same quantity in cells of one shape, with what lies around them. Each span has a column per
/// side. Beyond a boundary lies the state that its condition gives.
struct JumpBatch {
  SpectrumBatch cells{};
  std::span<const In> jump;  ///< The cell's trace less the neighbour's, averaged over the side.
  std::span<const In> area;
  std::span<const In> inflow;  ///< The cell's own velocity into it there, over its sound speed.
  In radius = nullptr;         ///< From the cell's middle to its farthest corner.
  double extent = 0;           ///< `Mesh::extent`.
};

/// Both methods write 1 for yes and 0 for no. Any thread may call them.
class Indicator : public Plugin {
 public:
  static constexpr const char* kind = "indicator";

  virtual void screen(const SpectrumBatch& batch, Out suspect) const = 0;

  /// Its answer counts only where `screen` said yes.
  virtual void mark(const JumpBatch& batch, Out troubled) const = 0;
};

}  // namespace plenum
