// Between SIMD numbers and records of consecutive doubles, one record per lane. `at(lane)` gives
// its address.
#pragma once

#include <plenum/internal/packed/sheet.hpp>
#include <plenum/internal/records.hpp>

namespace plenum::packed {

template <int N, class Address>
[[gnu::always_inline]] inline Values<N> gather(const Address& at) {
  Values<N> values;
  constexpr int in_quads = N / 4 * 4;
#pragma GCC unroll 4
  for (int first = 0; first < in_quads; first += 4) {
    const Values<4> quad = plenum::detail::gather_quads([&](int lane) { return at(lane) + first; });
    for (int v = 0; v < 4; ++v) {
      values[first + v] = quad[v];
    }
  }
  for (int v = in_quads; v < N; ++v) {
    values[v] = by_lane([&](int lane) { return at(lane)[v]; });
  }
  return values;
}

template <std::size_t N, class Address>
void scatter(const std::array<Pack, N>& values, LaneSet lanes, const Address& at) {
  double rows[N][lane_count];
  for (std::size_t v = 0; v < N; ++v) {
    store(rows[v], 0, values[v]);
  }
  for (int lane = 0; lane < lane_count; ++lane) {
    if (has(lanes, lane)) {
      double* record = at(lane);
      for (std::size_t v = 0; v < N; ++v) {
        record[v] = rows[v][lane];
      }
    }
  }
}

}  // namespace plenum::packed
