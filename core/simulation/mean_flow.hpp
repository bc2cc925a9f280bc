// The flow of the cell averages, with a halo, and its gradients between neighbours.
#pragma once

#include <plenum/numerics/viscous.hpp>

#include "core/simulation/averages.hpp"

namespace plenum {

class MeanFlow {
 public:
  enum Quantity {
    density,
    velocity,
    temperature = velocity + 3,
    pressure,
    sound_speed,
    quantity_count
  };

  /// The layers that a gradient may read.
  static constexpr int halo_depth = 2;

  /// It holds only the first so many `quantities`.
  MeanFlow(const Problem& problem, const Solver& solver, Host& host,
           std::size_t quantities = quantity_count);

  /// All ranks.
  void read(const CellArray& state);

  /// By slot.
  In operator[](int quantity) const { return &values_[quantity * layout_.block]; }

  // Of an owned cell, by its number and its slot.

  Point gradient(int quantity, std::size_t cell, std::size_t slot) const;
  Gradients<double> gradients(std::size_t cell, std::size_t slot) const;

  /// A picture of the density's gradient: 1 where the flow is uniform, and near 0 in a shock.
  double schlieren(std::size_t cell, std::size_t slot) const;

 private:
  const Mesh& mesh_;
  const Solver& solver_;
  Host& host_;
  Sweep sweep_;
  std::vector<FlowColumns> scratch_;
  Layout layout_;
  Buffer values_;
};

Point vorticity(const Gradients<double>& gradients);

/// Half of the squared rate of rotation less that of strain. It is positive in a vortex.
double q_criterion(const Gradients<double>& gradients);

}  // namespace plenum
