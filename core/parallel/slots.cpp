#include "core/parallel/slots.hpp"

#include <array>

namespace plenum {
namespace {

/// Where a block's column is one cache line, copying slot by slot would fetch the whole block for
/// each. So consecutive slots of the target go together.
void copy_in_groups(std::span<const HaloCopy> copies, const CellArray& source,
                    const CellArray& target) {
  const std::size_t values = source.layout.values;
  const std::size_t from_block = source.layout.block;
  const std::size_t to_block = target.layout.block;
  std::array<const double*, batch_padding> from{};
  std::size_t first = 0;
  std::size_t count = 0;
  const auto flush = [&] {
    double* to = &target(first, 0);
    for (std::size_t at = 0; at < values * from_block; at += from_block, to += to_block) {
      for (std::size_t i = 0; i < count; ++i) {
        to[i] = from[i][at];
      }
    }
    count = 0;
  };
  for (const HaloCopy& copy : copies) {
    for (std::size_t k = 0; k < copy.count; ++k) {
      const std::size_t slot = copy.to + k;
      if (count > 0 && (count == from.size() || slot != first + count || slot % to_block == 0)) {
        flush();
      }
      first = slot - count;
      from[count++] = &source(copy.from + k, 0);
    }
  }
  if (count > 0) {
    flush();
  }
}

void prefetch(const HaloCopy& copy, const CellArray& source, const CellArray& target) {
  const double* from = &source(copy.from, 0);
  const double* to = &target(copy.to, 0);
  for (std::size_t value = 0; value < source.layout.values; ++value) {
    __builtin_prefetch(from + value * source.layout.block);
    __builtin_prefetch(to + value * target.layout.block, 1);
    asm volatile("");  // GCC would otherwise drop the loop as one without effect.
  }
}

}  // namespace

void copy_slots(const HaloCopy& copy, const CellArray& source, const CellArray& target) {
  const std::size_t values = source.layout.values;
  const std::size_t from_block = source.layout.block;
  const std::size_t to_block = target.layout.block;
  if (from_block == 1 && to_block == 1) {
    std::copy_n(&source(copy.from, 0), copy.count * values, &target(copy.to, 0));
    return;
  }
  // In pieces that leave neither the block that they come from nor the one that they go to.
  for (std::size_t done = 0; done < copy.count;) {
    const std::size_t from = copy.from + done;
    const std::size_t to = copy.to + done;
    const std::size_t length =
        std::min({copy.count - done, from_block - from % from_block, to_block - to % to_block});
    const double* in = &source(from, 0);
    double* out = &target(to, 0);
    for (std::size_t value = 0; value < values; ++value, in += from_block, out += to_block) {
      for (std::size_t i = 0; i < length; ++i) {
        out[i] = in[i];
      }
    }
    done += length;
  }
}

void copy_slots(std::span<const HaloCopy> copies, const CellArray& source,
                const CellArray& target) {
  const std::size_t block = std::min(source.layout.block, target.layout.block);
  if (block > 1 && block <= batch_padding) {
    copy_in_groups(copies, source, target);
    return;
  }
  // The ends of a box's rows lie too far apart for the processor to foresee.
  constexpr std::size_t ahead = 4;
  for (std::size_t k = 0; k < copies.size(); ++k) {
    if (block > 1 && k + ahead < copies.size()) {
      prefetch(copies[k + ahead], source, target);
    }
    copy_slots(copies[k], source, target);
  }
}

}  // namespace plenum
