// Cell averages of a field, by quadrature.
#pragma once

#include <functional>

#include <plenum/numerics/cell_runs.hpp>
#include <plenum/scheme.hpp>

namespace plenum {

struct Averages {
  Conserved<In> gas{};  ///< With all three momentum columns.
  Fractions<In> fractions{};
  Fractions<In> masses{};  ///< Of the materials, per volume.
};

/// Receives those of one run of cells. It is called on any thread, for different runs at once.
using AverageSink = std::function<void(const CellRun&, const Averages&)>;

/// Averages the conserved variables of `field` over every owned cell, with a rule that is exact
/// for polynomials of `degree`. The runs are those of `cell_runs`.
void average_field(const Mesh& mesh, const Eos& eos, Host& host, const Field& field, double time,
                   int degree, const AverageSink& sink);

}  // namespace plenum
