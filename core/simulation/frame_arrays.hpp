// What a frame shows of a state.
#pragma once

#include <functional>

#include <plenum/output.hpp>
#include <plenum/scheme.hpp>

#include "core/case/plans.hpp"
#include "core/mesh/domain.hpp"

namespace plenum {

struct FrameSource {
  const Problem& problem;
  const Domain& mesh;
  const Solver& solver;
  Host& host;
  const OutputPlan& plan;
};

/// Throws `InputError`, blaming `scheme`, if no frame can show what the solver gives.
void check_frames(const FrameSource& source, const Place& scheme);

/// What a frame takes, and only while it is written.
double frame_bytes(const FrameSource& source);

/// All ranks. Gives `frame` its arrays and polynomials, which last for the call of `use`.
void with_frame_arrays(const FrameSource& source, const CellArray& state, Frame frame,
                       const std::function<void(const Frame&)>& use);

}  // namespace plenum
