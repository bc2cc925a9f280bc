// An equation of state at a single point, for set-up and for messages. Hot loops use batches.
#pragma once

#include <plenum/eos.hpp>

namespace plenum {

GasState<double> gas_state(const Eos& eos, const Primitive<double>& state,
                           std::span<const double> fractions = {});
GasState<double> gas_state(const Eos& eos, const Conserved<double>& state,
                           std::span<const double> fractions = {});

bool admissible(const GasState<double>& gas);

}  // namespace plenum
