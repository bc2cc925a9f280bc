#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>

#include <plenum/numerics/runge_kutta.hpp>

namespace plenum {

struct RungeKuttaMethod {
  /// As in `Stage`, with `time` and `step` as fractions of the whole step.
  struct Weights {
    double time = 0;
    double step = 0;
    double keep = 0;
    double carry = 0;
  };

  std::string_view name;
  std::span<const Weights> stages;

  bool alternates() const { return stages.size() > 1; }
  bool carries() const {
    return std::any_of(stages.begin(), stages.end(), [](const Weights& w) { return w.carry != 0; });
  }
};

namespace {

using Weights = RungeKuttaMethod::Weights;

constexpr Weights euler[] = {{0, 1}};

// Shu and Osher (1988), doi:10.1016/0021-9991(88)90177-5.
constexpr Weights ssprk2[] = {{0, 1}, {1, 0.5, 0.5}};
constexpr Weights ssprk3[] = {{0, 1}, {1, 0.25, 0.75}, {0.5, 2.0 / 3, 1.0 / 3}};

// Kraaijevanger (1991), doi:10.1007/BF01933264.
constexpr Weights ssprk43[] = {{0, 0.5}, {0.5, 0.5}, {1, 1.0 / 6, 2.0 / 3}, {0.5, 0.5}};

// Ketcheson (2008), doi:10.1137/07070485X. The fifth stage carries 1/10 of the first state and 9/10
// of its own Euler step.
constexpr Weights ssprk104[] = {{0, 1.0 / 6},
                                {1.0 / 6, 1.0 / 6},
                                {2.0 / 6, 1.0 / 6},
                                {3.0 / 6, 1.0 / 6},
                                {4.0 / 6, 1.0 / 15, 0.6, 2.25},
                                {2.0 / 6, 1.0 / 6},
                                {3.0 / 6, 1.0 / 6},
                                {4.0 / 6, 1.0 / 6},
                                {5.0 / 6, 1.0 / 6},
                                {1, 0.1, 0.4}};

// RK5(4)9[2R+]S of Kennedy, Carpenter and Lewis (2000), doi:10.1016/S0168-9274(99)00141-5. Left of
// its subdiagonal `a`, each row of the Butcher table repeats the weights `b`, so one array can
// carry their running sum.
constexpr std::array<Weights, 9> rk95 = [] {
  const std::array a{1107026461565.0 / 5417078080134,   38141181049399.0 / 41724347789894,
                     493273079041.0 / 11940823631197,   1851571280403.0 / 6147804934346,
                     11782306865191.0 / 62590030070788, 9452544825720.0 / 13648368537481,
                     4435885630781.0 / 26285702406235,  2357909744247.0 / 11371140753790};
  const std::array b{2274579626619.0 / 23610510767302, 693987741272.0 / 12394497460941,
                     -347131529483.0 / 15096185902911, 1144057200723.0 / 32081666971178,
                     1562491064753.0 / 11797114684756, 13113619727965.0 / 44346030145118,
                     393957816125.0 / 7825732611452,   720647959663.0 / 6565743875477,
                     3559252274877.0 / 14424734981077};
  std::array<Weights, 9> stages;
  double time = 0;
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    stages[i] = {time, a[i], 1, b[i] / a[i]};
    time = sum + a[i];
    sum += b[i];
  }
  stages.back() = {time, b.back(), 1};
  return stages;
}();

constexpr RungeKuttaMethod methods[] = {{"euler", euler},       {"ssprk2", ssprk2},
                                        {"ssprk3", ssprk3},     {"ssprk43", ssprk43},
                                        {"ssprk104", ssprk104}, {"rk95", rk95}};

const RungeKuttaMethod& method_named(std::string_view name) {
  for (const RungeKuttaMethod& method : methods) {
    if (method.name == name) {
      return method;
    }
  }
  throw std::invalid_argument("no Runge-Kutta method is called " + std::string(name));
}

/// An array in a linear problem, as so much of each derivative at the start, times step^k / k!.
using Moments = std::array<double, 4>;

Moments advanced(const Moments& start, const Moments& input, const Weights& weights) {
  Moments output{1};
  for (int k = 1; k < 4; ++k) {
    output[k] = input[k] + weights.keep * (start[k] - input[k]) + weights.step * k * input[k - 1];
  }
  return output;
}

/// The weights are the Lagrange polynomials of the thirds of the step, with the moments for powers.
StageData data_for(const Moments& moments, double time, double step) {
  StageData data;
  for (int own = 0; own < 4; ++own) {
    Moments rest = moments;
    for (int other = 0; other < 4; ++other) {
      for (int k = 0; other != own && k < 3; ++k) {
        rest[k] = (3 * rest[k + 1] - other * rest[k]) / (own - other);
      }
    }
    data.times[own] = time + step * own / 3;
    data.weights[own] = rest[0];
  }
  return data;
}

}  // namespace

RungeKuttaSolver::RungeKuttaSolver(const Problem& problem, Host& host)
    : problem_(problem), host_(host), method_(method_named(problem.integrator())) {}

std::size_t RungeKuttaSolver::state_size() const {
  return layout().size(problem_.mesh().slot_count());
}

std::size_t RungeKuttaSolver::working_bytes() const {
  if (problem_.is_steady()) {
    return 0;
  }
  const std::size_t arrays = (method_.alternates() ? 1 : 0) + (method_.carries() ? 1 : 0);
  return (arrays * state_size() - between_.size() - carried_.size()) * sizeof(double);
}

void RungeKuttaSolver::prepare() {
  if (!problem_.is_steady()) {  // That asks for `rates` alone.
    take_arrays();
  }
}

void RungeKuttaSolver::take_arrays() {
  if (method_.alternates() && between_.size() == 0) {
    between_ = Buffer(state_size(), host_);
  }
  if (method_.carries() && carried_.size() == 0) {
    carried_ = Buffer(state_size(), host_);
  }
}

StepResult RungeKuttaSolver::step(double time, double step, const CellArray& now,
                                  const CellArray& next) {
  take_arrays();
  const auto array_in = [&](const Buffer& buffer) { return CellArray{buffer.data(), now.layout}; };

  StepResult result;
  CellArray start = now;
  CellArray input = now;
  Moments of_start{1};
  Moments of_input{1};
  for (const Weights& weights : method_.stages) {
    const std::size_t remaining = method_.stages.size() - ++result.stages;
    const bool carries = weights.carry != 0;
    const double reached = remaining > 0 ? method_.stages[result.stages].time : 1;
    // Two arrays alternate so that the last stage lands in `next`.
    const Stage current{.time = time + weights.time * step,
                        .output_time = time + reached * step,
                        .step = weights.step * step,
                        .keep = weights.keep,
                        .carry = weights.carry,
                        .last = remaining == 0,
                        .start = weights.keep != 0 || carries ? start : input,
                        .input = input,
                        .output = remaining % 2 == 0 ? next : array_in(between_),
                        .carried = carries ? array_in(carried_) : CellArray{},
                        .data = data_for(of_input, time, step)};
    if (!exchanges_input()) {
      host_.exchange(input);
    }
    result.assessment = stage(current);
    input = current.output;
    start = carries ? current.carried : start;
    of_input = advanced(of_start, of_input, weights);
    for (int k = 0; carries && k < 4; ++k) {
      of_start[k] = current.carried_value(of_start[k], of_input[k]);
    }
    if (remaining > 0 && host_.anywhere(result.assessment.unphysical != no_index)) {
      break;
    }
  }
  if (input.data != next.data) {
    // The host reports the unphysical state from there.
    std::copy_n(input.data, state_size(), next.data);
  }
  return result;
}

void RungeKuttaSolver::rates(double time, const CellArray& state, Reach reach,
                             const CellArray& result) {
  stage({.time = time,
         .output_time = time,
         .step = 1,
         .start = state,
         .input = state,
         .output = result,
         .data = data_for({1}, time, 0),
         .base = 0,
         .reach = reach});
}

Assessment RightHandSideSolver::stage(const Stage& stage) {
  right_hand_side(stage.time, stage.input, stage.output);
  if (stage.gives_rates()) {
    return {};
  }

  constexpr std::size_t piece = 8192;
  const std::size_t size = stage.output.layout.size(problem().mesh().slot_count());
  host().for_each((size + piece - 1) / piece, [&](std::size_t index, int /*thread*/) {
    for (std::size_t i = index * piece; i < std::min(size, (index + 1) * piece); ++i) {
      double& value = stage.output.data[i];
      value = stage.advanced(stage.start.data[i], stage.input.data[i], value);
      if (stage.carried.data != nullptr) {
        stage.carried.data[i] = stage.carried_value(stage.start.data[i], value);
      }
    }
  });
  return assess(stage.output);
}

}  // namespace plenum
