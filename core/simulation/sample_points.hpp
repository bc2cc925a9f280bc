// The cells in which a case's probes and lines lie.
#pragma once

#include <vector>

#include "core/case/plans.hpp"
#include "core/mesh/domain.hpp"
#include "core/support/ranks.hpp"

namespace plenum {

struct SamplePoint {
  Point position{};
  std::optional<std::size_t> cell{};  ///< On the one rank that owns it.
  Point reference{};                  ///< In the reference cell.
};

/// In the order of the plan.
struct SamplePoints {
  std::vector<SamplePoint> probes;
  std::vector<std::vector<SamplePoint>> lines;  ///< Without the points that miss the mesh.
};

/// Throws `InputError` for a probe that misses the mesh, and for a line that misses it altogether
/// or leaves the box that bounds it.
SamplePoints locate_samples(const Domain& mesh, const OutputPlan& plan, Ranks& ranks = lone_rank());

}  // namespace plenum
