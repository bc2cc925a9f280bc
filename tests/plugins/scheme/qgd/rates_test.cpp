// What a steady run asks of the solver.
#include "choices.hpp"
#include "tests/plugins/scheme/diffusing_flows.hpp"

namespace plenum {
namespace {

std::unique_ptr<Simulation> stirred_gas(const UnitMesh& mesh) {
  return simulation_of(stirred(mesh, 1), qgd({power_law, "boundary.xmin=no_slip_wall",
                                              mesh.dimension == 2 ? "source.force=[1, -2]"
                                                                  : "source.force=[1, -2, 3]",
                                              "source.heat=3"}));
}

/// By cell, then by value.
std::vector<double> rates_of(const Simulation& simulation, Reach reach) {
  const auto [state, result] = simulation.states();
  simulation.host().exchange(state);
  simulation.solver().rates(0, state, reach, result);
  std::vector<double> rates;
  for (std::size_t cell = 0; cell < simulation.mesh().cell_count(); ++cell) {
    for (std::size_t v = 0; v < state.layout.values; ++v) {
      rates.push_back(result(cell_slot(simulation.mesh(), cell), v));
    }
  }
  return rates;
}

TEST(QgdRates, AreThoseOfAnEulerStep) {
  for (const UnitMesh& mesh : {box({11, 7}), from_file({SampleShapes::mixed_3d, 3})}) {
    const auto simulation = stirred_gas(mesh);
    const std::vector<double> rates = rates_of(*simulation, Reach::full);
    const auto [state, next] = simulation->states();
    constexpr double step = 1e-4;
    simulation->solver().step(0, step, state, next);
    for (std::size_t k = 0; k < rates.size(); ++k) {
      const std::size_t slot = cell_slot(simulation->mesh(), k / state.layout.values);
      const std::size_t v = k % state.layout.values;
      ASSERT_NEAR(state(slot, v) + step * rates[k], next(slot, v), 1e-14);
    }
  }
}

TEST(QgdRates, CompactOnesReachFaceNeighboursOnly) {
  for (const UnitMesh& mesh : {box({7, 7}), from_file({SampleShapes::quadrilaterals, 7})}) {
    const auto simulation = stirred_gas(mesh);
    const Mesh& cells = simulation->mesh();
    std::size_t middle = 0;
    while (norm(slot_centre(cells, cell_slot(cells, middle)) - Point{0.5, 0.5}) > 0.06) {
      ++middle;
    }
    const auto cells_reached = [&](Reach reach) {
      const std::vector<double> before = rates_of(*simulation, reach);
      simulation->states()[0](cell_slot(cells, middle), 0) *= 1.01;
      const std::vector<double> after = rates_of(*simulation, reach);
      int count = 0;
      for (std::size_t k = 0; k < before.size(); k += 4) {
        count += std::equal(&before[k], &before[k] + 4, &after[k]) ? 0 : 1;
      }
      return count;
    };
    EXPECT_GT(cells_reached(Reach::full), 5);
    EXPECT_EQ(cells_reached(Reach::compact), 5);
  }
}

}  // namespace
}  // namespace plenum
