// The size of a box's tiles. A tile is cut along x into strips one batch wide, and each strip has
// its own scratch space.
#pragma once

#include <plenum/internal/fv/box_tile.hpp>

#include "limiter_tape.hpp"

namespace plenum::muscl {

struct TapedTile : BoxTile {
  mutable LimiterTape tape{};
};

/// Larger tiles repeat less work at their rims, and long rows stream from memory best. These keep
/// the scratch space well within the second-level cache.
inline constexpr std::array<std::array<int, 3>, 3> largest_tile{
    {{16 * batch_size, 1, 1}, {8 * batch_size, 64, 1}, {batch_size, 16, 64}}};

template <int D>
inline constexpr int strips = D == 1 ? 1 : largest_tile[D - 1][0] / batch_size;

/// One for the march along y, and one per row for that along z.
template <int D>
inline constexpr int fronts_per_strip = D == 3 ? 1 + largest_tile[2][1] : 1;

template <int D>
int strip_of(const BoxTile& tile, const Row& row) {
  return (row.first[0] - tile.begin[0]) / batch_size % strips<D>;
}

template <int D>
int front_of(const BoxTile& tile, int axis, const Row& row) {
  return strip_of<D>(tile, row) * fronts_per_strip<D> +
         (axis == 1 ? 0 : 1 + row.first[1] - tile.begin[1]);
}

}  // namespace plenum::muscl
