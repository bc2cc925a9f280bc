// The key `fractions` of a field: each material's share of the volume, by its name.
//
// Materials that are left out are absent, but for the last, which takes the rest. If the last is
// named too, a single one that is left out takes the rest; otherwise the sum must be 1.
#pragma once

#include <optional>
#include <vector>

#include <plenum/eos.hpp>
#include <plenum/parameter.hpp>
#include <plenum/settings.hpp>

namespace plenum {

/// `type` is a number or a formula.
constexpr Parameter fractions_parameter(Type type) {
  return {.name = "fractions",
          .help = "In a mixture, each material's share of the volume; the last takes the rest",
          .type = type,
          .optional = true,
          .named = true};
}

/// Given as numbers; one for each column of `Fractions`.
std::vector<double> given_fractions(const Settings& settings, const Eos& eos);

/// Given as formulas. Those that are constant are checked at once, and the host checks the others.
class FractionFormulas {
 public:
  FractionFormulas(const Settings& settings, const Eos& eos);

  const std::optional<std::vector<double>>& constant() const { return constant_; }

  /// Writes NaN where the sum must be 1 and is not. Any thread.
  void evaluate(const Points& points, const Fractions<Out>& result) const;

 private:
  std::vector<const Formula*> formulas_;  ///< By material; null if it is left out.
  std::optional<std::size_t> taker_;      ///< The material that takes the rest.
  std::optional<std::vector<double>> constant_;
};

}  // namespace plenum
