// The SDK's `Host` of one rank. Its threads are OpenMP's.
#pragma once

#include <atomic>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <plenum/host.hpp>

#include "core/parallel/imported_halo.hpp"
#include "core/parallel/own_images.hpp"

namespace plenum {

using Tallies = std::map<std::string, std::uint64_t, std::less<>>;

class ThreadHost final : public Host {
 public:
  /// The arguments must outlive the host. The first is for a lone rank.
  ThreadHost(int threads, std::span<const HaloCopy> halo_copies);
  ThreadHost(int threads, const Domain& domain, Ranks& ranks);

  int threads() const override { return int(shares_.size()); }

  /// Each thread starts on its own range of the indices, the same at every call, so that it finds
  /// its data in its own cache. Once through, it helps with the others' ranges.
  void run_tasks(std::size_t count, Task task, const void* closure) override;

  /// A share in each thread.
  void take_pages(std::span<double> zeros) override;
  /// Makes `take_pages` do nothing.
  void leave_pages() { takes_pages_ = false; }

  bool begin_exchange(const CellArray& array, int layers) override;
  void finish_exchange() override;
  double sum(double term) override { return ranks_.sum_of(term); }
  double least(double value) override { return ranks_.least_of(value); }
  void tally(std::string_view name, std::uint64_t amount) override;

  const Tallies& tallies() const { return tallies_; }
  /// Of all ranks, on the first.
  Tallies whole_tallies() const;
  /// Forgets what was counted since `earlier` was copied from `tallies`.
  void restore_tallies(Tallies earlier) { tallies_ = std::move(earlier); }

 private:
  /// The tasks left of one thread's range. Neighbouring cache lines are fetched in pairs.
  struct alignas(128) Share {
    std::atomic<std::size_t> next = 0;
    std::size_t end = 0;
  };

  std::vector<Share> shares_;
  OwnImages own_images_;
  const Domain* domain_ = nullptr;
  Ranks& ranks_ = lone_rank();
  std::optional<ImportedHalo> imported_;
  Tallies tallies_;
  bool takes_pages_ = true;
};

}  // namespace plenum
