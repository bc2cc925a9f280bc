#include "core/parallel/own_images.hpp"

#include "core/parallel/slots.hpp"

namespace plenum {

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
    if (const Task& task = tasks_[index]; task.lowest_slot < end) {
      copy_slots(task.copies, array, array);
    }
  });
}

}  // namespace plenum
