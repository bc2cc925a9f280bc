// Brings blocks of the state into the cache ahead of their use.
#pragma once

#include <plenum/internal/dg/blocks.hpp>

namespace plenum::dg {

/// A sweep jumps between blocks and strides within them, which defeats the processor's own
/// foresight, and asking for a whole block at once stalls it. So blocks wait in a queue, and leave
/// it a few cache lines at a time, between pieces of arithmetic.
class Lookahead {
 public:
  void clear() { asked_ = added_; }

  /// It is dropped if the queue is full.
  void add(const CellArray& array, Index block) {
    if (added_ - asked_ < queue_.size()) {
      queue_[added_++ % queue_.size()] = {block_of(array, block).data,
                                          block_of(array, block + 1).data};
    }
  }

  void tick(int lines) {
    if (asked_ == added_) {
      return;
    }
    Stretch& stretch = queue_[asked_ % queue_.size()];
    for (int line = 0; line < lines; ++line) {
      __builtin_prefetch(stretch.next + line * batch_padding, 0, 2);
    }
    stretch.next += lines * batch_padding;
    asked_ += stretch.next >= stretch.end ? 1 : 0;
  }

 private:
  struct Stretch {
    const double* next;
    const double* end;
  };

  std::array<Stretch, 128> queue_{};
  std::size_t added_ = 0;
  std::size_t asked_ = 0;
};

}  // namespace plenum::dg
