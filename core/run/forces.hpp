// The forces and moments of the gas on the boundaries of `output.forces`.
#pragma once

#include "core/simulation/loads.hpp"

namespace plenum {

/// They count the pressure from that of the free stream.
struct Coefficients {
  double drag = 0;
  double lift = 0;
  double side = 0;
  Point moment{};
};

struct Resultant {
  Point force{};
  Point moment{};
  double heat = 0;  ///< Out of the gas, per unit time.
  std::optional<Coefficients> coefficients{};

  /// Each number, under the name of its column in the history.
  std::vector<std::pair<const char*, double>> columns() const;
};

class ForceMeter {
 public:
  explicit ForceMeter(const Simulation& simulation);

  /// All ranks. One for each boundary of the plan.
  std::vector<Resultant> measure(const Moment& moment);

  /// A comma and a heading for each column of each boundary.
  std::string headings() const;

 private:
  const OutputPlan& plan_;
  Ranks& ranks_;
  LoadMeter loads_;
};

}  // namespace plenum
