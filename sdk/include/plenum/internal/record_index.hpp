#pragma once

#include <cstdint>

namespace plenum {

/// Numbers the points of scratch space that is read at random.
using RecordIndex = std::uint16_t;

}  // namespace plenum
