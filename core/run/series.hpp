#pragma once

#include "core/run/output_folder.hpp"

namespace plenum {

/// The frames of a run so far.
struct Series {
  std::string run_name{};
  /// The time of each, and its file, which only the first rank knows.
  std::vector<std::pair<double, std::string>> frames{};

  double last_time() const { return frames.empty() ? -1 : frames.back().first; }

  /// Those that the user has removed.
  void forget_removed(const OutputFolder& folder);

  /// Returns the file to open, which is empty if there is no writer or no frame.
  std::filesystem::path list(Output* writer, OutputFolder& folder) const;

  static void members(auto& self, auto& archive) { archive(self.run_name, self.frames); }
};

}  // namespace plenum
