#include "core/parallel/thread_host.hpp"

#include <algorithm>
#include <numeric>
#include <random>
#include <thread>

#include <gmock/gmock.h>
#include <omp.h>

#include "core/parallel/threads.hpp"
#include "tests/support/scratch_folder.hpp"

namespace plenum {
namespace {

TEST(ThreadHost, RunsEachTaskOnceAndSharesNoThreadNumber) {
  for (const int threads : {1, 2, 3, 7}) {
    ThreadHost host(threads, {});
    for (const std::size_t count : {0, 1, 2, 5, 1001}) {
      std::vector<std::atomic<int>> calls(count);
      std::vector<std::atomic<bool>> busy(threads);
      host.for_each(count, [&](std::size_t index, int thread) {
        EXPECT_FALSE(busy.at(thread).exchange(true));
        ++calls.at(index);
        busy[thread] = false;
      });
      EXPECT_EQ(std::count(calls.begin(), calls.end(), 1), count) << threads << " threads";
    }
  }
}

TEST(ThreadHost, StartsNoThreadsForOneTask) {
  ThreadHost host(3, {});
  host.for_each(1, [](std::size_t /*index*/, int /*thread*/) { EXPECT_EQ(omp_get_level(), 0); });
}

#ifdef __SSE2__
TEST(ThreadHost, FlushesToZeroOnEveryThreadAndOnlyInTasks) {
  const auto tiny = [] {
    const volatile double small = 1e-155;
    return small * small;
  };
  for (const int threads : {1, 3}) {
    ThreadHost host(threads, {});
    host.for_each(100, [&](std::size_t /*index*/, int /*thread*/) { EXPECT_EQ(tiny(), 0); });
    EXPECT_GT(tiny(), 0);
    const auto fail = [](std::size_t /*index*/, int /*thread*/) { throw std::range_error(""); };
    EXPECT_THROW(host.for_each(2, fail), std::range_error);
    EXPECT_GT(tiny(), 0);
  }
}
#endif

TEST(ThreadHost, OthersFinishTheRangeOfABusyThread) {
  ThreadHost host(2, {});
  std::atomic<int> finished = 0;
  std::atomic<int> team = 0;
  host.for_each(10, [&](std::size_t index, int /*thread*/) {
    team = omp_get_num_threads();
    while (index == 0 && team == 2 && finished < 9) {
      std::this_thread::yield();
    }
    ++finished;
  });
  EXPECT_EQ(finished, 10);
}

TEST(ThreadHost, RethrowsTheExceptionOfTheLowestTask) {
  for (const int threads : {1, 2, 5}) {
    ThreadHost host(threads, {});
    const auto work = [](std::size_t index, int /*thread*/) {
      if (index >= 417) {
        throw std::range_error(std::to_string(index));
      }
    };
    for (int repeat = 0; repeat < 5; ++repeat) {
      EXPECT_THAT([&] { host.for_each(1000, work); },
                  testing::ThrowsMessage<std::range_error>(testing::StrEq("417")));
    }
  }
}

TEST(ThreadHost, ExchangeCopiesTheHaloAndNothingElseInAnyLayout) {
  constexpr Index owned = 5000;
  std::mt19937 random(7);
  std::vector<HaloCopy> copies;
  std::vector<std::size_t> origin(owned);
  std::iota(origin.begin(), origin.end(), 0);
  while (copies.size() < 1500) {
    origin.push_back(origin.size());  // A slot that no copy writes.
    const HaloCopy copy{Index(random() % (owned - 20)), Index(origin.size()),
                        Index(1 + random() % 20)};
    copies.push_back(copy);
    for (Index i = 0; i < copy.count; ++i) {
      origin.push_back(copy.from + i);
    }
  }

  ThreadHost host(3, copies);
  for (const Layout layout : {Layout{5, 1}, Layout{1, 8}, Layout{4, 8}, Layout{3, 44}}) {
    std::vector<double> data(layout.size(origin.size()));
    std::iota(data.begin(), data.end(), 0.0);
    std::vector<double> expected = data;
    for (std::size_t slot = 0; slot < origin.size(); ++slot) {
      for (std::size_t value = 0; value < layout.values; ++value) {
        expected[layout.offset(slot, value)] = data[layout.offset(origin[slot], value)];
      }
    }
    host.exchange({data.data(), layout});
    EXPECT_TRUE(data == expected) << "block " << layout.block;
  }
}

TEST(ThreadHost, TalliesAddUpByName) {
  ThreadHost host(1, {});
  host.tally("b", 2);
  host.tally("a", 0);
  host.tally("b", 3);
  EXPECT_EQ(host.tallies(), (Tallies{{"a", 0}, {"b", 5}}));
}

TEST(ProcessorQuota, IsTheLeastOfAGroupAndItsAncestorsRoundedUp) {
  const ScratchFolder root;
  EXPECT_EQ(processor_quota(root.path()), std::nullopt);
  root.write("proc/self/cgroup", "0::/jobs/mine\n");
  root.write("sys/fs/cgroup/jobs/mine/cpu.max", "max 100000\n");
  EXPECT_EQ(processor_quota(root.path()), std::nullopt);
  root.write("sys/fs/cgroup/cpu.max", "800000 100000\n");
  root.write("sys/fs/cgroup/jobs/cpu.max", "250000 100000\n");
  EXPECT_EQ(processor_quota(root.path()), 3);
}

TEST(ProcessorQuota, ReadsVersionOneAsAContainerMountsIt) {
  const ScratchFolder root;
  root.write("proc/self/cgroup", "5:memory:/outer\n3:cpu,cpuacct:/outer\n");
  root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(processor_quota(root.path()), std::nullopt);
  root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000\n");
  EXPECT_EQ(processor_quota(root.path()), 1);
}

}  // namespace
}  // namespace plenum
