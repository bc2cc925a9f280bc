// The flow within cells, from a solver's polynomials.
#pragma once

#include <algorithm>
#include <span>

#include "core/simulation/averages.hpp"

namespace plenum {

/// Points in the reference cell of each shape.
using PointsByShape = std::array<std::vector<Point>, shape_count>;

/// The most points in a batch: enough for a solver to share its basis at them among many cells.
std::size_t batch_length(const PointsByShape& points);

/// Cuts the run into batches of one shape, and calls `work(batch, shape)` for each in order.
template <class Work>
void for_each_batch(const Mesh& mesh, const CellRun& run, const PointsByShape& points,
                    const Work& work) {
  const std::size_t length = batch_length(points);
  for (std::size_t start = 0; start < run.count;) {
    const Shape shape = cell_shape(mesh, run.first_cell + start);
    const std::size_t most =
        std::min(run.count - start, length / points[std::size_t(shape)].size());
    std::size_t count = 1;
    while (count < most && cell_shape(mesh, run.first_cell + start + count) == shape) {
      ++count;
    }
    work(CellRun{run.first_cell + start, run.first_slot + start, count}, shape);
    start += count;
  }
}

/// Gives the flow at points as users are shown it. A scheme keeps its polynomials admissible only
/// where it evaluates them, and there only barely, so elsewhere a velocity or a Mach number may be
/// anything. A cell with such a point is scaled toward its average, until at each of the points the
/// density and the square of the sound speed are a tenth of the average's or more. The fractions
/// are then scaled on their own, into [0, 1]. One per thread.
class PolynomialReader {
 public:
  /// For batches of up to `length` points.
  PolynomialReader(const Solver& solver, const Eos& eos, std::size_t length);

  /// For cells of one shape, in the order of `Solver::values`; valid until the next call.
  const FlowColumns& read(const CellArray& state, const CellRun& run,
                          std::span<const Point> points);

 private:
  bool is_presentable(const FlowColumns& flow, std::size_t first, std::size_t count,
                      std::size_t cell) const;
  void scale_toward_average(std::size_t cell, std::size_t points);
  void bound_fractions(std::size_t cell, std::size_t points) const;

  const Solver& solver_;
  FlowColumns averages_;
  FlowColumns values_;
  FlowColumns trial_;
};

}  // namespace plenum
