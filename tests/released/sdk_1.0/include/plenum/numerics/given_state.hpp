// A state as a case gives it: by two of the optional parameters `density`, `pressure` and
// `temperature`.
#pragma once

#include <functional>

#include <plenum/eos.hpp>
#include <plenum/settings.hpp>

namespace plenum {

/// Refuses settings that give any other number of the three.
void require_two_of_three(const Settings& settings);

/// The state at rest of the two that are given, whose values `value_of` tells by name. Refuses one
/// that is not admissible, by the key that is at fault.
GasState<double> given_state(const Settings& settings, const Eos& eos,
                             std::span<const double> fractions,
                             const std::function<double(const char*)>& value_of);

/// The same, of settings that always have the numbers `density` and `pressure`, and no temperature.
GasState<double> given_state(const Settings& settings, const Eos& eos,
                             std::span<const double> fractions);

}  // namespace plenum
