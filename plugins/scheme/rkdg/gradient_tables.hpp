// The tables that diffusion needs of a reference cell, from degree 1 on.
#pragma once

#include <plenum/internal/dg/element.hpp>

namespace plenum::rkdg {

using namespace dg;

struct GradientTables {
  GradientTables() = default;
  explicit GradientTables(const FiniteElement& element);

  /// If nodal, from the values along a row to their slopes. Otherwise from the coefficients to the
  /// lower modes, those below the cell's degree, of the slope along each axis in turn.
  Table slopes;
  /// The weak slopes. If nodal, it takes the values at the row's ends as well. Otherwise it takes
  /// the lowest modes, those below the lower ones' degree, and leaves the sides to `lifts`.
  Table weak_slopes;

  // On a simplex.
  Table from_lower;            ///< To the points.
  Table to_lower;              ///< From the points.
  Table to_lowest;             ///< From the points.
  std::vector<Table> lifts;    ///< From the values on each side to lower modes.
  std::vector<Table> to_side;  ///< From lower modes.

  /// A gradient's mean squares on the sides sum to at most so many times that within. If nodal,
  /// that is for the two ends of a row.
  double trace_constant = 0;
};

using GradientTablesByShape = std::array<GradientTables, shape_count>;

}  // namespace plenum::rkdg
