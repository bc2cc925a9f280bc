// Explicit Runge-Kutta methods for a method of lines. A scheme offers any of them by name.
//
//   name       order  stages  SSP coefficient
//   euler        1       1         1
//   ssprk2       2       2         1
//   ssprk3       3       3         1
//   ssprk43      3       4         2
//   ssprk104     4      10         6           one stage carries
//   rk95         5       9       none          all but the last stage carry
//
// In a strong-stability-preserving (SSP) method each stage is a convex mix of Euler steps, none
// longer than the whole step over the coefficient. What those keep admissible, the whole step does.
#pragma once

#include <plenum/numerics/columns.hpp>
#include <plenum/scheme.hpp>

namespace plenum {

/// A stage's input is no good approximation of the solution at its time, and exact boundary data
/// would clash with it and cost the order (Carpenter et al. 1995, doi:10.1137/0916072). Data at
/// these times, with these weights, err as the input does, up to the cube of the step.
struct StageData {
  std::array<double, 4> times{};
  std::array<double, 4> weights{};  ///< Their sum is 1.
};

/// On the owned cells,
///
///   output  = base * input + keep * (start - input) + step * L(input, time),
///   carried = start + carry * (output - start), from the output before any limiting.
///
/// The halo of `input` is up to date, unless the solver `exchanges_input`. `output` is none of the
/// other arrays.
struct Stage {
  double time = 0;
  double output_time = 0;
  double step = 0;  ///< The whole step times this stage's weight.
  double keep = 0;
  double carry = 0;
  bool last = false;  ///< Only the last stage's stable step is used.
  /// The same array as `input` if the stage neither keeps nor carries.
  CellArray start{};
  CellArray input{};
  CellArray output{};
  /// The `start` of later stages; its data are null if this stage carries nothing. It may be the
  /// same array as `start`, so a cell's value can be written only once.
  CellArray carried{};
  StageData data{};
  /// 1, but 0 where the output is to be L itself, for `Solver::rates`. Then the stage neither
  /// exchanges its input, nor limits, repairs or assesses its output.
  double base = 1;
  Reach reach = Reach::full;

  bool gives_rates() const { return base == 0; }

  /// Written so that the weights sum to one exactly, and nothing drifts.
  template <class Real>
  Real advanced(const Real& at_start, const Real& at_input, const Real& rate) const {
    return base * at_input + (keep * (at_start - at_input) + step * rate);
  }

  template <class Real>
  Real carried_value(const Real& at_start, const Real& at_output) const {
    return at_start + carry * (at_output - at_start);
  }
};

struct RungeKuttaMethod;

/// For a solver that fuses each stage into its own sweep.
class RungeKuttaSolver : public Solver {
 public:
  RungeKuttaSolver(const Problem& problem, Host& host);

  std::size_t working_bytes() const override;
  /// Takes the arrays of the stages. An override that omits this leaves that to the first step.
  void prepare() override;
  StepResult step(double time, double step, const CellArray& now, const CellArray& next) final;
  void rates(double time, const CellArray& state, Reach reach, const CellArray& result) final;

 protected:
  /// Returns the assessment of the stage's output.
  virtual Assessment stage(const Stage& stage) = 0;

  /// Whether `stage` refreshes the halo of its input itself, so as to work in the meantime.
  virtual bool exchanges_input() const { return false; }

  const Problem& problem() const { return problem_; }
  Host& host() const { return host_; }

 private:
  std::size_t state_size() const;
  void take_arrays();

  const Problem& problem_;
  Host& host_;
  const RungeKuttaMethod& method_;
  Buffer between_;
  Buffer carried_;
};

/// For a solver that gives only L. It costs two more passes over the state per stage.
class RightHandSideSolver : public RungeKuttaSolver {
 public:
  using RungeKuttaSolver::RungeKuttaSolver;

 protected:
  /// Writes the rates of change of the owned cells. The halo of `state` is up to date.
  virtual void right_hand_side(double time, const CellArray& state, const CellArray& rate) = 0;

 private:
  Assessment stage(const Stage& stage) final;
};

}  // namespace plenum
