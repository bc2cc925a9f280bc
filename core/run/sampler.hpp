// The columns that probes and lines share.
#pragma once

#include "core/run/csv.hpp"
#include "core/simulation/polynomials.hpp"
#include "core/simulation/simulation.hpp"

namespace plenum {

class Sampler {
 public:
  explicit Sampler(const Simulation& simulation)
      : simulation_(simulation), polynomials_(simulation.solver(), simulation.eos(), 1) {}

  std::string heading() const;

  /// Takes the states at these points, from all ranks.
  void sample(const CellArray& state, std::span<const SamplePoint> points);

  /// Ends the row with one of those points and the state there.
  void finish_row(std::size_t point, CsvRows& rows) const;

 private:
  std::size_t column_count() const;
  const FlowColumns& read(const CellArray& state, const SamplePoint& point);

  const Simulation& simulation_;
  FlowColumns average_{simulation_.eos(), 1};
  PolynomialReader polynomials_;
  std::vector<double> table_;
};

}  // namespace plenum
