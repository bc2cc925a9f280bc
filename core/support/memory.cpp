#include "core/support/memory.hpp"

#include <algorithm>
#include <fstream>

#include <sys/resource.h>
#include <unistd.h>

#include "core/support/control_groups.hpp"

namespace plenum {

std::uint64_t available_memory(int sharers) {
  rlimit address_space{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &address_space);
  std::uint64_t least = std::uint64_t(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  for (const std::filesystem::path& group : control_groups("/")) {
    // The names in versions 2 and 1. A group without a limit holds "max".
    for (const char* name : {"memory.max", "memory.limit_in_bytes"}) {
      if (std::uint64_t limit = 0; std::ifstream(group / name) >> limit) {
        least = std::min(least, limit);
      }
    }
  }
  return std::min<std::uint64_t>(least / sharers, address_space.rlim_cur);
}

double resident_bytes() {
  double mapped_pages = 0;
  double resident_pages = 0;
  std::ifstream("/proc/self/statm") >> mapped_pages >> resident_pages;
  return resident_pages * double(sysconf(_SC_PAGESIZE));
}

}  // namespace plenum
