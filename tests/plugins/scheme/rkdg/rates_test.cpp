// What a steady run asks of the solver.
#include <map>
#include <set>

#include <gtest/gtest.h>

#include "choices.hpp"
#include "tests/support/refusal.hpp"

namespace plenum {
namespace {

constexpr const char* some_viscosity = R"(transport={"viscosity": 0.05})";

std::vector<double> owned_values(const Simulation& simulation, const CellArray& array) {
  std::vector<double> values;
  for (std::size_t cell = 0; cell < simulation.mesh().cell_count(); ++cell) {
    for (std::size_t value = 0; value < array.layout.values; ++value) {
      values.push_back(array(cell, value));
    }
  }
  return values;
}

std::vector<double> rates_of(const Simulation& simulation, Reach reach) {
  const auto [state, result] = simulation.states();
  std::fill_n(result.data, result.layout.size(simulation.mesh().slot_count()), NAN);
  simulation.solver().rates(0, state, reach, result);
  return owned_values(simulation, result);
}

TEST(RkdgRates, AreThoseOfATinyStep) {
  for (const SampleShapes shapes : dg_shapes) {
    for (const int degree : {0, 1, 3}) {
      const UnitMesh mesh = from_file({shapes, 2});
      std::vector<std::string> choices{"limiter=none", "mesh.periodic.xmin=xmax", "source.heat=x"};
      if (degree > 0) {
        choices.insert(choices.end(), {some_viscosity, "boundary.ymin=no_slip_wall"});
      }
      const auto simulation = simulation_of(wave(mesh, 1), rkdg(degree, choices));
      const auto [state, next] = simulation->states();
      const double step = 1e-6 * simulation->initial_assessment().stable_step;
      simulation->solver().step(0, step, state, next);
      const std::vector<double> before = owned_values(*simulation, state);
      const std::vector<double> after = owned_values(*simulation, next);
      const std::vector<double> rates = rates_of(*simulation, Reach::full);
      for (std::size_t i = 0; i < rates.size(); ++i) {
        ASSERT_NEAR(step * rates[i], after[i] - before[i], 1e-11)
            << shapes << ", degree " << degree;
      }
      EXPECT_EQ(owned_values(*simulation, state), before);
      EXPECT_EQ(rates_of(*simulation, Reach::compact), rates);
    }
  }
}

TEST(RkdgRates, ReachTheFaceNeighboursAndNoFurther) {
  for (const SampleShapes shapes : dg_shapes) {
    const auto simulation =
        simulation_of(wave(from_file({shapes, 3}), 1), rkdg(2, {"limiter=none", some_viscosity}));
    const CellArray state = simulation->states()[0];
    const std::vector<double> before = rates_of(*simulation, Reach::compact);
    const Index changed = 4;
    state(changed, 0) *= 1.01;
    const std::vector<double> after = rates_of(*simulation, Reach::compact);

    std::set<Index> expected;
    const Cells& cells = *simulation->mesh().cells();
    for (const Index face : cells.sides(changed)) {
      expected.insert({cells.faces[face].left, cells.faces[face].right});
    }
    expected.erase(no_index);
    std::set<Index> reached;
    for (std::size_t i = 0; i < before.size(); ++i) {
      if (before[i] != after[i]) {
        reached.insert(i / state.layout.values);
      }
    }
    EXPECT_EQ(reached, expected) << shapes;
  }
}

/// A simulation's problem, said to be steady.
class SteadyProblem final : public Problem {
 public:
  explicit SteadyProblem(const Problem& given) : given_(given) {}

  const Mesh& mesh() const override { return given_.mesh(); }
  const Eos& eos() const override { return given_.eos(); }
  const Boundary& boundary(Index boundary) const override { return given_.boundary(boundary); }
  const Source* source() const override { return given_.source(); }
  const Transport* transport() const override { return given_.transport(); }
  bool is_steady() const override { return true; }
  std::string_view integrator() const override { return given_.integrator(); }
  const Plugin& part_of_kind(std::string_view kind) const override {
    return given_.part_of_kind(kind);
  }

 private:
  const Problem& given_;
};

TEST(RkdgRates, ASteadyRunTakesNoLimiter) {
  const auto make_solver = [](const std::vector<std::string>& choices) {
    const auto simulation = simulation_of(wave(box({8}), 1), choices);
    const SteadyProblem problem(*simulation);
    const std::unique_ptr<Solver> solver(
        simulation->definition().scheme().create_solver(problem, simulation->host()));
  };
  EXPECT_TRUE(refused([&] { make_solver(rkdg(2)); }, {"steady", R"("limiter": "none")"}));
  EXPECT_NO_THROW(make_solver(rkdg(2, {"limiter=none"})));
  EXPECT_NO_THROW(make_solver(rkdg(0)));
}

TEST(RkdgRates, EachValueKnowsItsVariable) {
  const auto simulation =
      simulation_of(flow(box({2, 2}), R"({"density": 1, "velocity": [2, 2], "pressure": 2})", 1),
                    rkdg(2, {"limiter=none"}));
  const CellArray state = simulation->states()[0];
  const std::map<Variable, double> totals{
      {Variable::mass, 1}, {Variable::momentum, 2}, {Variable::energy, 9}};
  for (std::size_t value = 0; value < state.layout.values; ++value) {
    EXPECT_NEAR(state(0, value), totals.at(simulation->solver().variable_of(value)), 1e-14);
  }
}

}  // namespace
}  // namespace plenum
