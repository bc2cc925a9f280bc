// Integrals of a state over the whole mesh. They are the same, bit for bit, on any number of
// threads.
#pragma once

#include "core/simulation/averages.hpp"
#include "core/simulation/compensated_sum.hpp"
#include "core/simulation/loop.hpp"

namespace plenum {

struct Totals {
  Conserved<double> amounts{};
  std::vector<double> material_masses{};

  static void members(auto& self, auto& archive) { archive(self.amounts, self.material_masses); }
};

struct Integrals {
  Totals totals{};
  /// The volume-weighted root mean square of the density's rate of change in the last step: 0 at
  /// the start, and NaN if the previous state is gone. In a steady run, it is the moment's.
  double residual = 0;
};

/// Keeps its scratch space, because on a small mesh it runs at every step.
class TotalsMeter {
 public:
  explicit TotalsMeter(const Simulation& simulation);

  Integrals measure(const Moment& moment);

 private:
  struct Sums {
    explicit Sums(std::size_t material_count = 0) : materials(material_count) {}

    /// Mass, three of momentum, energy, and the squared change of density.
    std::array<CompensatedSum, 6> gas;
    std::vector<CompensatedSum> materials;
  };

  void add_run(const Moment& moment, const CellRun& run, FlowColumns& scratch, Sums& sums) const;
  void add_materials(const CellArray& state, const CellRun& run, In volumes, FlowColumns& scratch,
                     Sums& sums) const;

  Sums zeros_;
  Ranks& ranks_;
  const Mesh& mesh_;
  const Solver& solver_;
  Sweep sweep_;
  std::vector<FlowColumns> scratch_;  ///< By thread.
  std::vector<Sums> partial_sums_;    ///< By task.
  std::vector<double> box_volumes_;   ///< Of the longest run in a box.
  double volume_ = 0;
};

}  // namespace plenum
