// Brings rows of the state into the cache ahead of their use.
#pragma once

#include <array>

#include <plenum/internal/fv/table.hpp>

namespace plenum::fv {

/// A sweep reads many short columns, which defeats the processor's own foresight, and asking for
/// a whole row at once stalls it. So columns wait in a queue, and leave it between the plugin
/// calls, where memory and arithmetic can overlap.
class Lookahead {
 public:
  template <int D>
  void add(Table<D> row, std::size_t count, std::size_t columns = D + 2) {
    for (std::size_t v = 0; v < columns && added_ - asked_ < queue_.size(); ++v) {
      queue_[added_++ % queue_.size()] = {row[v], count};
    }
  }

  /// Asks for the next column.
  void tick() {
    if (asked_ != added_) {
      const Column& column = queue_[asked_++ % queue_.size()];
      prefetch(column.data, column.count);
    }
  }

 private:
  struct Column {
    In data;
    std::size_t count;
  };

  std::array<Column, 64> queue_{};
  std::size_t added_ = 0;
  std::size_t asked_ = 0;
};

}  // namespace plenum::fv
