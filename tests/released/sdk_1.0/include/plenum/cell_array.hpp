// A view of so many numbers per cell, such as a scheme's state.
#pragma once

#include <cstddef>

#include <plenum/batch.hpp>

namespace plenum {

/// Slots are stored in blocks, and within a block each value has its own column. A block of 1
/// keeps a cell's values together, one of `batch_padding` suits SIMD across cells, and one of
/// `Box::row_length` gives a column per row, as in `Box::layout`.
struct Layout {
  std::size_t values = 0;
  std::size_t block = 1;
  std::size_t lead = 0;  ///< Unused doubles at the start, for alignment.

  constexpr std::size_t offset(std::size_t slot, std::size_t value) const {
    return lead + (slot / block * values + value) * block + slot % block;
  }

  /// Doubles to allocate. A padded batch that starts at any slot stays within them.
  constexpr std::size_t size(std::size_t slots) const {
    return lead + (slots + block - 1) / block * block * values + batch_padding * (values + 1);
  }
};

struct CellArray {
  double* data = nullptr;
  Layout layout{};

  constexpr double& operator()(std::size_t slot, std::size_t value) const {
    return data[layout.offset(slot, value)];
  }
};

}  // namespace plenum
