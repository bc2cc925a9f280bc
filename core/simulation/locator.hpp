// Finds the cell that contains a point, and its place there.
#pragma once

#include <limits>
#include <optional>
#include <vector>

#include <plenum/numerics/shapes.hpp>

#include "core/mesh/domain.hpp"

namespace plenum {

/// A box along the axes; empty until it includes a point.
struct BoundingBox {
  static constexpr double far = std::numeric_limits<double>::infinity();
  Point lower{far, far, far};
  Point upper{-far, -far, -far};

  void include(const BoundingBox& other);
};

class Locator {
 public:
  /// The mesh must outlive the locator.
  explicit Locator(const Domain& mesh);

  /// Of the whole mesh.
  BoundingBox bounds() const { return {mesh_.whole().lower, mesh_.whole().upper}; }
  bool within_bounds(const Point& point) const { return touches(bounds(), point); }

  /// The number of an owned cell. A point on a face or on the boundary is inside, and so is one
  /// that round-off has moved just beyond it. Any thread.
  std::optional<std::size_t> find(const Point& point) const { return best_candidate(point).cell; }

  /// Of two, the better has the smaller gap, or else the lower number in the whole mesh.
  struct Candidate {
    std::optional<std::size_t> cell{};
    double gap = BoundingBox::far;  ///< 0 inside the cell.
    double number = BoundingBox::far;
  };

  Candidate best_candidate(const Point& point) const;

 private:
  BoundingBox cell_bounds(std::size_t cell) const;
  bool touches(const BoundingBox& bounds, const Point& point) const;
  void search(std::size_t node, const Point& point, Candidate& best) const;

  const Domain& mesh_;
  int dimension_;
  double slack_ = 0;
  /// A binary heap of bounds over aligned ranges of cells, which the mesh keeps compact in space.
  /// Node n has the children 2n and 2n + 1.
  std::vector<BoundingBox> tree_;
};

/// The point that `map` takes to `position`. It lies just outside the reference cell if the
/// position lies just outside the cell.
Point reference_position(const CellMap& map, const Point& position);

}  // namespace plenum
