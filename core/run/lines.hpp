// Profiles along lines: line_NAME_0000.csv with each frame, or line_NAME.csv at the end of a run
// that has no frames.
#pragma once

#include "core/run/sampler.hpp"
#include "core/simulation/loop.hpp"

namespace plenum {

class Lines {
 public:
  Lines(const Simulation& simulation, OutputFolder& folder);

  static bool may_write(const OutputPlan& plan, std::string_view file_name);

  void write(const Moment& moment, std::size_t frame);

 private:
  const OutputPlan& plan_;
  const SamplePoints& points_;
  OutputFolder& folder_;
  Sampler sampler_;
  bool is_writer_;
};

}  // namespace plenum
