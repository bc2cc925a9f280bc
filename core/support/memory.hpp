// How much memory a run may count on.
#pragma once

#include <cstdint>

namespace plenum {

/// In bytes: the least of the machine's physical memory and the limits set on this process, by its
/// control groups or by `ulimit -v`. So many `sharers` divide the machine's memory evenly.
std::uint64_t available_memory(int sharers = 1);

/// What the process holds now; 0 where the system does not say.
double resident_bytes();

}  // namespace plenum
