// Holds the SDK to what was released. `tests/kit/run.sh` builds plugins against that copy.
#include <filesystem>
#include <fstream>

#include <gmock/gmock.h>

#include <plenum/manifest.hpp>

#include "core/support/installation.hpp"

namespace plenum {
namespace {

namespace fs = std::filesystem;

const fs::path released = PLENUM_SOURCE_DIR "/tests/released/sdk_1.0/include/plenum";
const fs::path present = PLENUM_SOURCE_DIR "/sdk/include/plenum";

/// Without comments and blanks.
std::string code_of(const fs::path& path) {
  std::ifstream file(path);
  std::string code;
  for (std::string line; std::getline(file, line);) {
    code += line.find("sdk_minor =") == std::string::npos ? line.substr(0, line.find("//")) : "";
  }
  std::erase(code, ' ');
  return code;
}

TEST(ReleasedSdk, NoInterfaceHasChanged) {
  int count = 0;
  for (const auto& header : fs::directory_iterator(released)) {
    if (header.is_regular_file()) {
      const std::string then = code_of(header);
      // The manifest is the last thing in its header, and may grow at its end.
      const std::size_t fixed = header.path().stem() == "manifest" ? then.rfind("};}") : then.npos;
      EXPECT_EQ(code_of(present / header.path().filename()).substr(0, fixed), then.substr(0, fixed))
          << header;
      ++count;
    }
  }
  EXPECT_GT(count, 20);
}

std::vector<std::string> includes_of(const fs::path& path) {
  std::ifstream file(path);
  std::vector<std::string> lines;
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with("#include <plenum/")) {
      lines.push_back(line);
    }
  }
  return lines;
}

TEST(ReleasedSdk, NoHeaderIsGoneOrBringsOtherHeaders) {
  for (const auto& entry : fs::recursive_directory_iterator(released)) {
    const fs::path now = present / entry.path().lexically_relative(released);
    EXPECT_TRUE(fs::exists(now)) << entry;
    if (entry.is_regular_file()) {
      EXPECT_EQ(includes_of(now), includes_of(entry)) << entry;
    }
  }
}

TEST(ReleasedSdk, ItsVersionIsThatOfTheRelease) {
  EXPECT_THAT(release_version(), testing::StartsWith(std::to_string(sdk_major) + '.' +
                                                     std::to_string(sdk_minor) + '.'));
}

}  // namespace
}  // namespace plenum
