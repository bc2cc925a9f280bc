// The loads on a body come out best if they are those that the scheme itself puts on it, which also
// balance the gas's momentum. A `Solver` on `Cells` may offer these two. Main thread.
#pragma once

#include <span>

#include <plenum/cell_array.hpp>
#include <plenum/shape.hpp>

namespace plenum {

/// Without it, the host continues the solution to the wall.
class WallPressures {
 public:
  static constexpr const char* id = "wall_pressures/1";

  /// Sets the entry in `by_face` of each face of an owned cell on these boundaries: the inviscid
  /// flux of normal momentum, per unit area. It may set others too. The halo of `state` is up to
  /// date.
  virtual void wall_pressures(double time, const CellArray& state,
                              std::span<const Index> boundaries, std::span<double> by_face) = 0;

 protected:
  ~WallPressures() = default;
};

/// Per length: what a difference from the trace to the boundary's hold adds to the outward slope.
struct Penalty {
  double velocity = 0;
  double temperature = 0;
};

/// For polynomials that meet a boundary's hold weakly. Without it, the host takes their own slopes.
class WallPenalties {
 public:
  static constexpr const char* id = "wall_penalties/1";

  /// On a side of an owned cell, in a viscous run. `side` is its place in `Cells::sides`.
  virtual Penalty penalty(Index cell, int side) const = 0;

 protected:
  ~WallPenalties() = default;
};

}  // namespace plenum
