#include "core/parallel/thread_host.hpp"

#include <algorithm>
#include <exception>

#include <omp.h>
#ifdef __SSE2__
#include <xmmintrin.h>
#endif

#include "core/support/packing.hpp"

namespace plenum {
namespace {

/// While it lives, this thread's results too small to be normal are zero. The front of a wave or of
/// a material fades through such numbers, and Intel's processors are very slow on them.
class FlushToZero {
#ifdef __SSE2__
 public:
  FlushToZero() { _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON); }
  FlushToZero(const FlushToZero&) = delete;
  FlushToZero& operator=(const FlushToZero&) = delete;
  ~FlushToZero() { _MM_SET_FLUSH_ZERO_MODE(before_); }

 private:
  unsigned before_ = _MM_GET_FLUSH_ZERO_MODE();
#endif
};

/// Carries the exception of the lowest task out of a parallel region.
class LowestFailure {
 public:
  void attempt(Host::Task task, const void* closure, std::size_t index, int thread) noexcept {
    if (index > index_.load(std::memory_order_relaxed)) {
      return;
    }
    try {
      task(closure, index, thread);
    } catch (...) {
#pragma omp critical(plenum_lowest_failure)
      if (index < index_) {
        index_ = index;
        exception_ = std::current_exception();
      }
    }
  }

  void rethrow() const {
    if (exception_) {
      std::rethrow_exception(exception_);
    }
  }

 private:
  std::atomic<std::size_t> index_ = SIZE_MAX;
  std::exception_ptr exception_;
};

}  // namespace

ThreadHost::ThreadHost(int threads, std::span<const HaloCopy> halo_copies)
    : shares_(threads), own_images_(halo_copies) {}

ThreadHost::ThreadHost(int threads, const Domain& domain, Ranks& ranks)
    : shares_(threads),
      own_images_(domain.halo_copies()),
      domain_(&domain),
      ranks_(ranks),
      imported_(std::in_place, domain, ranks) {}

void ThreadHost::run_tasks(std::size_t count, Task task, const void* closure) {
  const std::size_t team = shares_.size();
  if (count <= 1 || team == 1) {
    [[maybe_unused]] const FlushToZero flush;
    for (std::size_t index = 0; index < count; ++index) {
      task(closure, index, 0);
    }
    return;
  }
  for (std::size_t thread = 0; thread < team; ++thread) {
    shares_[thread].next.store(count * thread / team, std::memory_order_relaxed);
    shares_[thread].end = count * (thread + 1) / team;
  }
  LowestFailure failure;
#pragma omp parallel num_threads(threads())
  {
    [[maybe_unused]] const FlushToZero flush;
    const int thread = omp_get_thread_num();
    for (std::size_t turn = 0; turn < team; ++turn) {
      Share& share = shares_[(thread + turn) % team];
      // Looking first leaves the cache line of a finished share unwritten.
      while (share.next.load(std::memory_order_relaxed) < share.end) {
        const std::size_t index = share.next.fetch_add(1, std::memory_order_relaxed);
        if (index < share.end) {
          failure.attempt(task, closure, index, thread);
        }
      }
    }
  }
  failure.rethrow();
}

void ThreadHost::take_pages(std::span<double> zeros) {
  constexpr std::size_t small_page = 4096 / sizeof(double);
  constexpr std::size_t huge_page = 512 * small_page;
  if (!takes_pages_) {
    return;
  }
  for_each((zeros.size() + huge_page - 1) / huge_page, [&](std::size_t page, int /*thread*/) {
    const std::size_t end = std::min(zeros.size(), (page + 1) * huge_page);
    for (std::size_t i = page * huge_page; i < end; i += small_page) {
      zeros[i] = 0;
    }
  });
}

bool ThreadHost::begin_exchange(const CellArray& array, int layers) {
  const bool is_under_way = imported_ && imported_->begin(array, layers, *this);
  own_images_.refresh(array, domain_ != nullptr ? domain_->slots_within(layers) : SIZE_MAX, *this);
  return is_under_way;
}

void ThreadHost::finish_exchange() {
  if (imported_) {
    imported_->finish(*this);
  }
}

void ThreadHost::tally(std::string_view name, std::uint64_t amount) {
  if (const auto known = tallies_.find(name); known != tallies_.end()) {
    known->second += amount;
  } else {
    tallies_.emplace(name, amount);
  }
}

Tallies ThreadHost::whole_tallies() const {
  using Entries = std::vector<std::pair<std::string, std::uint64_t>>;
  Tallies whole;
  for (const std::string& part : ranks_.gather(packed(Entries(tallies_.begin(), tallies_.end())))) {
    for (const auto& [name, count] : unpacked<Entries>(part)) {
      whole[name] += count;
    }
  }
  return whole;
}

}  // namespace plenum
