// All of a finite-volume scheme but its idea. A cell holds its average, and the author says which
// two states meet on each face; the gas, flux, boundaries, sources and stages come from here. It is
// plain, and several times slower than the tuned machinery of `internal/fv`.
#pragma once

#include <vector>

#include <plenum/numerics/cell_runs.hpp>
#include <plenum/numerics/runge_kutta.hpp>

namespace plenum {

/// In the mesh's frame.
struct FaceStates {
  Conserved<double> left;
  Conserved<double> right;
  Point normal;  ///< Of length one, from left to right.
};

/// The scheme must declare the part `flux`. A Courant number of 1 is the step
/// 2 V / sum over the faces of A (|u.n| + c).
class FiniteVolumeSolver : public RightHandSideSolver {
 public:
  FiniteVolumeSolver(const Problem& problem, Host& host);

  Layout layout() const final { return {.values = 5}; }
  void project(const Field& field, double time, const CellArray& state) final;
  Assessment assess(const CellArray& state) final;
  Variable variable_of(std::size_t value) const final {
    return value == 0 ? Variable::mass : (value < 4 ? Variable::momentum : Variable::energy);
  }
  void averages(const CellArray& state, std::size_t first_slot, std::size_t count,
                const Conserved<Out>& result) const final;

 protected:
  /// Adds to `rate`, which comes as the sources, what the fluxes bring per unit time and volume.
  /// The halo of `state` is up to date.
  virtual void add_fluxes(double time, const CellArray& state, const CellArray& rate) = 0;

  // Any thread may call these.

  static Conserved<double> at(const CellArray& array, std::size_t slot);
  static void add(const CellArray& array, std::size_t slot, const Conserved<double>& amount);

  /// What a boundary puts beyond a face. `normal` points out of the domain.
  Conserved<double> outside(Index boundary, const Conserved<double>& inside, const Point& position,
                            const Point& normal, double time) const;

  /// Per unit area. Where a state is not admissible the flux is NaN, and the host tries a shorter
  /// step. Pass many faces at once: each call crosses to the plugins.
  std::vector<Conserved<double>> fluxes(std::span<const FaceStates> faces) const;

  /// All owned cells, cut into tasks for `Host::for_each`.
  const std::vector<CellRun>& runs() const { return runs_; }

 private:
  void right_hand_side(double time, const CellArray& state, const CellArray& rate) final;
  void set_sources(const CellRun& run, double time, const CellArray& state,
                   const CellArray& rate) const;
  double inverse_step(std::size_t slot, const Point& velocity, double sound_speed) const;

  std::vector<CellRun> runs_;
};

}  // namespace plenum
