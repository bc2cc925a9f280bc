// A state as the host reads it, cell by cell. Each function writes one column per variable, for
// `count` consecutive slots, and any thread may call it.
#pragma once

#include <plenum/internal/dg/space.hpp>

namespace plenum::dg {

void read_means(const Space& space, const CellArray& state, std::size_t first_slot,
                std::size_t count, int first_variable, std::span<const Out> columns);

/// As `Solver::values`.
void read_values(const Space& space, const CellArray& state, std::size_t first_slot,
                 std::size_t count, std::span<const Point> points, int first_variable,
                 std::span<const Out> columns);

}  // namespace plenum::dg
