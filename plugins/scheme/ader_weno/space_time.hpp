// Sections 5 and 6: the tables of the polynomials in space and time, which are given by their
// values at the nodes (5.15). Time runs from 0 to 1 over a step.
//
// The *terms* of a group of nodes are the flux along each reference axis and then, if the case has
// one, the source: each at all nodes of the group, and times the step. The *initial* nodes are
// those at time 0, and the *later* ones the rest.
#pragma once

#include "basis.hpp"

namespace plenum::ader {

/// How many powers of space one of time counts for. A step is as long as a wave takes to cross a
/// cell, or as diffusion does, which goes with the square of the cell's size.
enum class Pace { waves = 1, diffusion = 2 };

struct SpaceTime {
  SpaceTime(const Basis& basis, bool has_source, Pace pace = Pace::waves);

  int degree;
  int time_degree;
  int terms;  ///< Per node.
  std::vector<Point> positions;
  std::vector<int> level_starts;  ///< Of the nodes at the times k / time_degree, and their end.

  int node_count() const { return level_starts.back(); }
  int initial_count() const { return level_starts[1]; }
  int later_count() const { return node_count() - initial_count(); }

  /// From a reconstruction's coefficients to all nodes, as if nothing moved.
  Table to_nodes;
  /// Equation (5.10), as changes of the later nodes. The first half of the rows is what the initial
  /// terms add; the second is the whole change if the terms stay as they start.
  Table from_initial;
  Table from_later;

  /// Equation (5.7): from the values at a group of nodes to what they add to the derivatives along
  /// each reference axis in turn. The initial nodes add to their own, and then to the later ones'.
  Table slopes_from_initial;
  Table slopes_from_later;

  /// From the nodes' states to the value at each side's barycentre in space and time, and then to
  /// each side's mean less that value (6.9).
  Table to_sides;
  Table to_side_means;
  /// From all terms to the same difference of the flux along the gradient of the opposite corner's
  /// barycentric coordinate. A last row gives the mean of the source, if there is one.
  Table terms_to_sides;

  /// A Gauss rule on a side and one in time, both with weights that sum to 1.
  Quadrature side_rule;
  Quadrature time_rule;
  std::vector<std::vector<Point>> side_points;  ///< By side.
  std::vector<Table> to_side_points;            ///< By side: to all its points, time after time.
};

}  // namespace plenum::ader
