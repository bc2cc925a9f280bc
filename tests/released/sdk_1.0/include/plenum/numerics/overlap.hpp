// Runs the tasks that need no halo cell while the halo is under way from other ranks.
#pragma once

#include <vector>

#include <plenum/host.hpp>

namespace plenum {

class Overlap {
 public:
  /// `reads_halo(task)` may err towards true.
  template <class ReadsHalo>
  Overlap(std::size_t task_count, const ReadsHalo& reads_halo) {
    for (std::size_t task = 0; task < task_count; ++task) {
      (reads_halo(task) ? rim_ : inner_).push_back(task);
    }
  }

  /// As `Host::exchange`, followed by `Host::for_each`.
  template <class Work>
  void exchange_and_run(Host& host, const CellArray& array, int layers, const Work& work) const {
    const auto run = [&](const std::vector<std::size_t>& tasks) {
      host.for_each(tasks.size(), [&](std::size_t k, int thread) { work(tasks[k], thread); });
    };
    if (host.begin_exchange(array, layers)) {
      run(inner_);
      host.finish_exchange();
      run(rim_);
    } else {
      host.finish_exchange();
      host.for_each(inner_.size() + rim_.size(), work);
    }
  }

 private:
  std::vector<std::size_t> inner_;
  std::vector<std::size_t> rim_;
};

}  // namespace plenum
