#pragma once

#include <array>
#include <utility>

namespace plenum {

/// {make(0), make(1), ...}, with each argument a constant of its type. GCC keeps such an array of
/// SIMD numbers in registers, where one that a loop fills often stays in memory.
template <int N, class Make>
[[gnu::always_inline]] inline auto array_of(const Make& make) {
  return [&]<int... I>(std::integer_sequence<int, I...> /*places*/) {
    return std::array<decltype(make(std::integral_constant<int, 0>())), N>{
        make(std::integral_constant<int, I>())...};
  }
  (std::make_integer_sequence<int, N>());
}

}  // namespace plenum
