// Holds the tree to its arrows: apps -> core -> sdk <- plugins.
#include <filesystem>
#include <fstream>

#include <gmock/gmock.h>

#include "tests/support/test_plugins.hpp"

namespace plenum {
namespace {

namespace fs = std::filesystem;

/// Each line, with its file, that starts with `start` and holds any of `words`.
std::vector<std::string> lines_with(const fs::path& folder, std::string_view start,
                                    const std::vector<std::string>& words) {
  std::vector<std::string> found;
  for (const auto& entry : fs::recursive_directory_iterator(PLENUM_SOURCE_DIR / folder)) {
    std::ifstream file(entry.path());
    for (std::string line; entry.is_regular_file() && std::getline(file, line);) {
      for (const std::string& word : words) {
        if (line.starts_with(start) && line.find(word) != std::string::npos) {
          found.push_back(entry.path().string() + ": " + line);
        }
      }
    }
  }
  return found;
}

using testing::IsEmpty;

TEST(Layers, IncludesFollowTheArrows) {
  EXPECT_THAT(lines_with("apps", "#include", {"core/"}), testing::Not(IsEmpty()));
  for (const char* folder : {"sdk", "plugins"}) {
    EXPECT_THAT(lines_with(folder, "#include",
                           {"core/", "apps/", "plugins/", "tests/", "..", "<omp.h>", "<mpi.h>"}),
                IsEmpty());
  }
  EXPECT_THAT(lines_with("core", "#include", {"apps/", "plugins/", "tests/", ".."}), IsEmpty());
  EXPECT_THAT(lines_with("apps", "#include", {"plugins/", "tests/", ".."}), IsEmpty());
}

TEST(Layers, WhatIsPromisedNeedsNothingInternal) {
  for (const char* folder : {"core", "sdk/templates", "docs/tutorials",
                             "sdk/include/plenum/authoring", "sdk/include/plenum/numerics"}) {
    EXPECT_THAT(lines_with(folder, "#include", {"plenum/internal"}), IsEmpty());
  }
}

TEST(Layers, LinkLinesFollowTheArrows) {
  for (const char* folder : {"sdk", "plugins"}) {
    EXPECT_THAT(lines_with(folder, "", {"plenum_core", "OpenMP::"}), IsEmpty());
  }
  for (const char* folder : {"sdk", "core", "apps"}) {
    EXPECT_THAT(lines_with(folder, "", {"VTK::", "#include <vtk"}), IsEmpty());
  }
}

TEST(Layers, TheHostNamesNoMethod) {
  std::vector<std::string> quoted;
  for (const char* kind : {"scheme", "flux", "limiter", "eos", "boundary"}) {
    for (const std::string& name : built_plugins().names(kind)) {
      if (name != "none") {  // An ordinary word too.
        quoted.push_back('"' + name + '"');
      }
    }
  }
  EXPECT_THAT(lines_with("core", "", quoted), IsEmpty());
  EXPECT_THAT(lines_with("apps", "", quoted), IsEmpty());
}

}  // namespace
}  // namespace plenum
