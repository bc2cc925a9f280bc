#include <cmath>
#include <functional>

#include <gtest/gtest.h>

#include <plenum/numerics/runge_kutta.hpp>

#include "tests/running/in_process.hpp"

namespace plenum {
namespace {

struct Method {
  const char* name;
  int order;
  int stages;
  int working_arrays;
  double ssp_coefficient;
};

constexpr Method methods[] = {{"euler", 1, 1, 0, 1},     {"ssprk2", 2, 2, 1, 1},
                              {"ssprk3", 3, 3, 1, 1},    {"ssprk43", 3, 4, 1, 2},
                              {"ssprk104", 4, 10, 2, 6}, {"rk95", 5, 9, 2, 0}};

/// One cell, with any integrator.
class OneCell : public Problem {
 public:
  explicit OneCell(const char* integrator) : integrator_(integrator) {}

  const Mesh& mesh() const override { return simulation_->mesh(); }
  const Eos& eos() const override { return simulation_->eos(); }
  const Boundary& boundary(Index place) const override { return simulation_->boundary(place); }
  const Source* source() const override { return nullptr; }
  const Transport* transport() const override { return nullptr; }
  bool is_steady() const override { return false; }
  std::string_view integrator() const override { return integrator_; }
  const Plugin& part_of_kind(std::string_view kind) const override {
    return simulation_->part_of_kind(kind);
  }
  Host& host() const { return simulation_->host(); }

 private:
  const char* integrator_;
  std::unique_ptr<Simulation> simulation_ =
      simulation_of(R"({"mesh": {"lower": [0], "upper": [1], "cells": [1]},
          "eos": "ideal_gas", "scheme": "muscl", "initial": {"density": 1, "pressure": 1},
          "boundary": {"default": "wall"}, "time": {"end": 1}})");
};

/// y' = f(t, y) for the values of one cell. A negative first value counts as unphysical.
class System final : public RightHandSideSolver {
 public:
  using Rates = std::function<void(double time, const double* y, double* rate)>;

  System(const OneCell& cell, const std::vector<double>& initial, Rates rates)
      : RightHandSideSolver(cell, cell.host()), layout_{initial.size()}, rates_(std::move(rates)) {
    std::copy(initial.begin(), initial.end(), now.data());
  }

  StepResult advance(double time, double length) {
    return step(time, length, {now.data(), layout_}, {next.data(), layout_});
  }

  Layout layout() const override { return layout_; }
  void project(const Field& /*field*/, double /*time*/, const CellArray& /*state*/) override {}
  Assessment assess(const CellArray& state) override { return {1, state(0, 0) < 0 ? 0 : no_index}; }
  void averages(const CellArray& /*state*/, std::size_t /*first_slot*/, std::size_t /*count*/,
                const Conserved<Out>& /*result*/) const override {}

  Buffer now{1024};
  Buffer next{1024};

 private:
  void right_hand_side(double time, const CellArray& state, const CellArray& rate) override {
    rates_(time, state.data, rate.data);
  }

  Layout layout_;
  Rates rates_;
};

/// Fehlberg's problem, solved by (exp sin t^2, exp cos t^2). It is coupled, not linear and depends
/// on time, so it tests every order condition.
double error_of(const Method& method, int steps) {
  const OneCell cell(method.name);
  System system(cell, {1, std::exp(1.0)}, [](double t, const double* y, double* rate) {
    rate[0] = 2 * t * y[0] * std::log(y[1]);
    rate[1] = -2 * t * y[1] * std::log(y[0]);
  });
  for (int k = 0; k < steps; ++k) {
    EXPECT_EQ(system.advance(2.0 * k / steps, 2.0 / steps).stages, method.stages);
    std::swap(system.now, system.next);
  }
  return std::hypot(std::log(system.now[0]) - std::sin(4), std::log(system.now[1]) - std::cos(4));
}

TEST(RungeKutta, EachMethodHasItsOrderAndStages) {
  for (const Method& method : methods) {
    EXPECT_NEAR(std::log2(error_of(method, 200) / error_of(method, 400)), method.order, 0.1)
        << method.name;
  }
}

TEST(RungeKutta, UpwindingStaysPositiveUpToTheSspCoefficientAndNoFurther) {
  constexpr int length = 13;
  const auto lowest = [](const Method& method, double courant) {
    std::vector<double> spike(length);
    spike[1] = 1;
    const OneCell cell(method.name);
    System system(cell, spike, [](double /*time*/, const double* y, double* rate) {
      rate[0] = 0;
      for (int i = 1; i < length; ++i) {
        rate[i] = y[i - 1] - y[i];
      }
    });
    system.advance(0, courant);
    return *std::min_element(system.next.data(), system.next.data() + length);
  };
  for (const Method& method : methods) {
    EXPECT_GT(lowest(method, method.ssp_coefficient), -1e-15) << method.name;
    if (method.ssp_coefficient > 0) {
      EXPECT_LT(lowest(method, 1.05 * method.ssp_coefficient), -1e-3) << method.name;
    }
  }
}

TEST(RungeKutta, ASteadyStateDoesNotDriftAndMemoryIsDeclared) {
  for (const Method& method : methods) {
    const OneCell cell(method.name);
    System system(cell, {0.7}, [](double, const double*, double* rate) { rate[0] = 0; });
    EXPECT_EQ(system.working_bytes(), method.working_arrays * sizeof(double) *
                                          system.layout().size(cell.mesh().slot_count()));
    system.prepare();
    EXPECT_EQ(system.working_bytes(), 0U);
    system.advance(0, 0.3);
    EXPECT_EQ(system.next[0], 0.7) << method.name;
  }
}

TEST(RungeKutta, AFailedStageEndsTheStepAndTheNextTryStartsAfresh) {
  for (const Method& method : methods) {
    for (int failing = 1; failing <= method.stages; ++failing) {
      SCOPED_TRACE(std::string(method.name) + ", stage " + std::to_string(failing));
      const OneCell cell(method.name);
      int calls = 0;
      System system(cell, {1}, [&](double, const double*, double* rate) {
        rate[0] = ++calls == failing ? -1000 : 1;
      });
      const StepResult result = system.advance(0, 1);
      EXPECT_EQ(result.stages, failing);
      EXPECT_EQ(result.assessment.unphysical, 0U);
      EXPECT_EQ(system.now[0], 1);
      EXPECT_LT(system.next[0], 0);

      EXPECT_EQ(system.advance(0, 0.5).assessment.unphysical, no_index);
      EXPECT_NEAR(system.next[0], 1.5, 2e-15);
    }
  }
}

}  // namespace
}  // namespace plenum
