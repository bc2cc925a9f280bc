#include "core/support/installation.hpp"

namespace plenum {

const char* release_version() { return PLENUM_VERSION; }

std::filesystem::path installation_folder() {
  std::error_code error;
  return std::filesystem::read_symlink("/proc/self/exe", error).parent_path().parent_path();
}

}  // namespace plenum
