// Hands the flow on every cell to the output plugin.
#pragma once

#include "core/run/series.hpp"
#include "core/simulation/loop.hpp"

namespace plenum {

class Frames {
 public:
  /// Lists the frames of the series anew, if there are any.
  Frames(const Simulation& simulation, OutputFolder& folder, Series series);

  static bool may_write(const Case& definition, std::string_view run_name,
                        std::string_view file_name);

  const Series& series() const { return series_; }

  /// Empty until a frame has been written.
  const std::filesystem::path& file_to_open() const { return file_to_open_; }

  void write(const Moment& moment);

 private:
  std::string write_piece(const Moment& moment);

  const Simulation& simulation_;
  OutputFolder& folder_;
  Output* writer_;
  Series series_;
  std::vector<Box> blocks_;
  std::filesystem::path file_to_open_;
};

}  // namespace plenum
