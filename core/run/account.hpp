// What the program says of a case that passed `validate`, and of a run that finished.
#pragma once

#include "core/run/summary.hpp"

namespace plenum {

/// Cells, boundaries, plugins, memory, the first step and the likely number of them.
std::string account(const Simulation& simulation, const std::filesystem::path& folder);

/// Of a run that finished.
std::string closing_lines(const Summary& summary, const Simulation& simulation);

}  // namespace plenum
