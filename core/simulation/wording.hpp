// Cells, states and durations as messages give them.
#pragma once

#include <optional>
#include <string>

#include "core/mesh/domain.hpp"
#include "core/simulation/averages.hpp"

namespace plenum {

/// "(0.5, 1)", with as many components as the mesh has dimensions.
std::string point_text(const Point& point, int dimension, int digits = 10);

/// "water 0.25, air 0.75"
std::string fractions_text(std::span<const double> fractions, const Eos& eos);

/// "density 1, velocity (0, 0), pressure 1", and any fractions.
std::string state_text(const CellState& state, const Eos& eos, int dimension);

/// The cell's indices in a box or its number in the mesh file, and its position.
std::string cell_text(const Domain& domain, std::size_t slot);

/// "at time 0.25, after step 12". A steady run has no time.
std::string progress_text(std::optional<double> time, std::int64_t step);

/// "1 cell", "400 cells"
std::string count_text(std::uint64_t count, std::string_view noun);

/// "35 MB", "1.2 GB"
std::string bytes_text(double bytes);

/// "0.25 s", "3 min 20 s", "2 h 5 min"
std::string duration_text(double seconds);

}  // namespace plenum
