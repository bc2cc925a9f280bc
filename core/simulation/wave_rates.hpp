// How fast waves cross the cells, by a rough measure that needs nothing of the scheme.
#pragma once

#include "core/simulation/simulation.hpp"

namespace plenum {

/// Rates that differ by less than this share are the same.
inline constexpr double rate_round_off = 1e-9;

/// The speed of the fastest wave in `gas`, over the size of the owned cell in `slot`.
double wave_rate(const Simulation& simulation, const GasState<double>& gas, std::size_t slot);

struct FastestWave {
  double rate = 0;
  std::size_t slot = 0;
};

/// That of the owned cell with the highest `wave_rate`.
FastestWave fastest_wave(const Simulation& simulation, const CellArray& state);

}  // namespace plenum
