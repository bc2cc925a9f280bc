// The order in which a task evaluates its faces, worked out once.
//
// A task takes its bundles a few at a time. It evaluates those faces of the group that it has not
// met before, a SIMD number of faces at once, and then the group's cells. Traces and fluxes wait in
// a small pool until their last use, so they stay in the cache, and each is computed once. They
// travel between the lanes of cells and of faces by permutations within registers.
#pragma once

#include <plenum/host.hpp>
#include <plenum/internal/dg/space.hpp>
#include <plenum/scheme.hpp>

namespace plenum::dg {

/// Fills some lanes from one item of the pool. An item holds each variable at each point of a side.
struct Move {
  std::array<std::uint8_t, batch_padding> from{};  ///< For each lane, the item's.
  std::uint32_t item = 0;
  LaneSet lanes = 0;
  LaneSet negated = 0;
  std::uint8_t order = 0;  ///< See `FacePlan::order`.
  bool last = false;       ///< With this move, the gather is complete.
};

/// One side of all cells of a shape in a block, owned or not.
struct Trace {
  Index block = 0;
  std::uint32_t item = 0;
  /// If there is one, for the opposite side, which then costs no second pass over the block.
  std::uint32_t opposite_item = no_index;
  Shape shape = Shape::vertex;
  std::uint8_t side = 0;
  bool flat = false;  ///< Without the variation towards the side.
};

/// Faces that share a SIMD number. Their points are in the order of the left cell's side.
struct FacePack {
  std::uint32_t new_traces = 0;  ///< To be computed first.
  std::uint32_t item = 0;        ///< For the fluxes.
  Index boundary = no_index;
  bool warped = false;
};

struct Group {
  std::uint32_t packs = 0;
  std::uint32_t bundles = 0;
  std::uint32_t new_blocks = 0;  ///< Those that no earlier group of the task has read.
};

/// Each list is read once, from front to back.
struct TaskPlan {
  std::vector<Group> groups;
  std::vector<Index> blocks;
  /// In a viscous run, all that the task needs of a block and shape come together, since they share
  /// a gradient. Flat ones come later.
  std::vector<Trace> traces;
  std::vector<FacePack> packs;
  /// A pack has two gathers: the left states, and the right ones or those that the boundary
  /// condition is to see. A bundle has one per side, of outward fluxes.
  std::vector<Move> moves;
  /// SIMD numbers. A pack has its area and its unit normal; if warped, the change of their product
  /// along the two axes of the side; and on a boundary, each coordinate of its points.
  std::vector<double> geometry;
  std::uint32_t items = 0;
};

class FacePlan {
 public:
  FacePlan(const Space& space, const Problem& problem, Host& host);

  const TaskPlan& task(std::size_t index) const { return tasks_[index]; }
  std::size_t most_items() const;

  /// For each point of a side, the same point as the other cell counts.
  const std::uint8_t* order(std::uint8_t code) const { return orders_[code].data(); }

 private:
  void match_points(const FiniteElement& element);

  static constexpr int most_side_points = (highest_degree + 1) * (highest_degree + 1);

  /// The code has two bits per corner of a side: its place in the other cell's side.
  std::vector<std::array<std::uint8_t, most_side_points>> orders_{256};
  std::vector<TaskPlan> tasks_;
};

}  // namespace plenum::dg
