#include "core/parallel/own_images.hpp"

#include <array>

#include "core/parallel/slots.hpp"

namespace plenum {
namespace {

/// Where a block's column is one cache line, filling it slot by slot would fetch the whole block
/// for each. So the slots that share a block go together.
void copy_into_short_blocks(std::span<const HaloCopy> copies, const CellArray& array) {
  const std::size_t block = array.layout.block;
  std::array<const double*, batch_padding> sources{};
  std::size_t first = 0;
  std::size_t count = 0;
  const auto flush = [&] {
    double* target = &array(first, 0);
    for (std::size_t at = 0; at < array.layout.values * block; at += block) {
      for (std::size_t i = 0; i < count; ++i) {
        target[at + i] = sources[i][at];
      }
    }
    count = 0;
  };
  for (const HaloCopy& copy : copies) {
    for (std::size_t k = 0; k < copy.count; ++k) {
      if (count > 0 && (copy.to + k != first + count || (copy.to + k) % block == 0)) {
        flush();
      }
      first = copy.to + k - count;
      sources[count++] = &array(copy.from + k, 0);
    }
  }
  flush();
}

void prefetch(const HaloCopy& copy, const CellArray& array) {
  const double* from = &array(copy.from, 0);
  const double* to = &array(copy.to, 0);
  for (std::size_t at = 0; at < array.layout.values * array.layout.block;
       at += array.layout.block) {
    __builtin_prefetch(from + at);
    __builtin_prefetch(to + at, 1);
    asm volatile("");  // GCC would otherwise drop the loop as one without effect.
  }
}

}  // namespace

/// Cuts the copies into tasks that are each worth waking a thread for.
OwnImages::OwnImages(std::span<const HaloCopy> copies) {
  constexpr std::size_t slots_per_task = 8192;
  constexpr std::size_t cost_of_starting = 8;  // A short copy still moves whole cache lines.
  while (!copies.empty()) {
    std::size_t count = 0;
    Index lowest_slot = no_index;
    for (std::size_t cost = 0; count < copies.size() && cost < slots_per_task; ++count) {
      cost += copies[count].count + cost_of_starting;
      lowest_slot = std::min(lowest_slot, copies[count].to);
    }
    tasks_.push_back({copies.first(count), lowest_slot});
    copies = copies.subspan(count);
  }
}

void OwnImages::refresh(const CellArray& array, std::size_t end, Host& host) const {
  host.for_each(tasks_.size(), [&](std::size_t index, int /*thread*/) {
    const Task& task = tasks_[index];
    if (task.lowest_slot >= end) {
      return;
    }
    if (array.layout.block > 1 && array.layout.block <= batch_padding) {
      copy_into_short_blocks(task.copies, array);
      return;
    }
    // The ends of a box's rows lie too far apart for the processor to foresee.
    constexpr std::size_t ahead = 4;
    for (std::size_t k = 0; k < task.copies.size(); ++k) {
      if (array.layout.block > 1 && k + ahead < task.copies.size()) {
        prefetch(task.copies[k + ahead], array);
      }
      copy_slots(task.copies[k], array, array);
    }
  });
}

}  // namespace plenum
