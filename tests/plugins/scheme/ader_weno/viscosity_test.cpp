#include "choices.hpp"
#include "tests/plugins/scheme/diffusing_flows.hpp"

namespace plenum {
namespace {

/// The density may be one order lower, as is the pressure of Stokes flow in elements of equal
/// degree.
template <class Run>
void expect_order(int order, int coarse, int fine, const Run& run) {
  const Errors a = run(coarse);
  const Errors b = run(fine);
  const auto observed = [&](double ratio) {
    return std::log(ratio) / std::log(1.0 * fine / coarse);
  };
  EXPECT_GT(observed(a.velocity.l1 / b.velocity.l1), order - 0.3) << order;
  EXPECT_GT(observed(a.density.l1 / b.density.l1), order - 1) << order;
}

UnitMesh triangles(int cells) { return from_file({SampleShapes::triangles, cells}); }

TEST(AderViscosity, WavesOfShearAndHeatConvergeOnLinesAndSkewedTriangles) {
  for (int order = 2; order <= 5; ++order) {
    const int coarse = order % 2 == 0 ? 26 : 13;
    expect_order(order, coarse + 4, 2 * coarse + 8,
                 [&](int cells) { return decaying_waves(box({cells}), ader(order), 0.02, 0.05); });
    expect_order(order, coarse, 2 * coarse, [&](int cells) {
      return decaying_waves(triangles(cells), ader(order), 0.02, 0.05);
    });
  }
}

/// The wide prediction has a low degree in time.
TEST(AderViscosity, TheHighestOrderHoldsWhereWavesSetTheStep) {
  expect_order(5, 13, 26,
               [](int cells) { return decaying_waves(triangles(cells), ader(5), 1e-3, 0.2); });
}

TEST(AderViscosity, TheProfileOfAShockConvergesOnSkewedTriangles) {
  for (int order = 2; order <= 5; ++order) {
    expect_order(order, 22, 33,
                 [&](int cells) { return travelling_shock(triangles(cells), ader(order)); });
  }
}

TEST(AderViscosity, WavesOfShearAndHeatConvergeOnTetrahedra) {
  for (int order = 2; order <= 4; ++order) {
    expect_order(order, 7, 10, [&](int cells) {
      return decaying_waves(box({cells, cells, cells}), ader(order), 0.02, 0.02);
    });
  }
}

TEST(AderViscosity, CouetteFlowConvergesBetweenIsothermalAndAdiabaticWalls) {
  for (const bool is_adiabatic : {false, true}) {
    const Errors coarse = couette_flow(box({5, 6}), ader(4), is_adiabatic);
    const Errors fine = couette_flow(box({5, 12}), ader(4), is_adiabatic);
    EXPECT_GT(std::log2(coarse.density.l1 / fine.density.l1), 2.8);
    EXPECT_LT(fine.density.l1, 1e-4);
    const Errors skewed =
        couette_flow(from_file({SampleShapes::triangles, 7}), ader(4), is_adiabatic);
    EXPECT_LT(skewed.density.l1, 1e-3);
    EXPECT_LT(skewed.velocity.l1, 1e-3);
  }
}

TEST(AderViscosity, ConservesWhenPeriodicAndBetweenAdiabaticWalls) {
  for (const UnitMesh& mesh : {box({21}), from_file({SampleShapes::triangles, 9}),
                               from_file({SampleShapes::tetrahedra, 4})}) {
    const std::string json = stirred(mesh, 0.02);
    expect_conserved(run_in_process(json, periodic(mesh, ader(3, {power_law}))), true);
    expect_conserved(run_in_process(json, ader(3, {power_law, "boundary.xmin=no_slip_wall"})),
                     false);
  }
}

TEST(AderViscosity, ABlastConservesThroughItsRepairs) {
  for (const int order : {3, 4}) {
    const Outcome outcome = run_in_process(
        blast(box({15, 13})),
        ader(order, {transport(1e-3), "limiter=none", "boundary.default=no_slip_wall"}));
    EXPECT_GT(outcome.tallies.at("first_order_cells"), 0U);
    expect_conserved(outcome, false);
  }
}

/// Conduction moves the pressure by about a percent. Order 4 has no unlimited prediction.
TEST(AderViscosity, TheWidePredictionKeepsAStrongContactQuiet) {
  const auto noise = [json = flow(triangles(13),
                                  R"({"density": "x + 0.3*y < 0.6 ? 1 : 100", "pressure": 1})",
                                  0.1)](int order) {
    return run_in_process(json, ader(order, {power_law, "transport.viscosity=4e-4"}))
        .errors->pressure.linf;
  };
  const double limited = noise(4);
  for (const int order : {2, 3, 5}) {
    EXPECT_LT(noise(order), 2 * limited) << order;
  }
}

TEST(AderViscosity, ASlipWallExertsNoFriction) {
  const UnitMesh mesh = from_file({SampleShapes::triangles, 7});
  const Outcome outcome =
      run_in_process(flow(mesh, R"({"density": 1, "velocity": ["y*y", 0], "pressure": 1})", 0.05),
                     ader(3, {transport(0.1), "mesh.periodic.xmin=xmax"}));
  EXPECT_NEAR(outcome.final_totals.momentum.x, outcome.initial_totals.momentum.x, 1e-13);
}

TEST(AderViscosity, TheDefaultStepDampsNoiseOnStretchedCells) {
  for (const char* boundary : still_boundaries) {
    for (int order = 2; order <= 5; ++order) {
      EXPECT_LT(noise_left(stretched_box({7, 7}, true), ader(order), boundary, 200), 1)
          << order << boundary;
    }
    EXPECT_LT(noise_left(stretched_box({3, 5, 3}, true), ader(3), boundary, 100), 1) << boundary;
  }
}

TEST(AderViscosity, ThreadsChangeNothing) {
  const std::string json = stirred(from_file({SampleShapes::triangles, 20}), 0.002);
  const auto choices = ader(3, {power_law, "boundary.default=no_slip_wall"});
  EXPECT_EQ(difference(run_in_process(json, choices), run_in_process(json, choices, 3)), 0);
}

}  // namespace
}  // namespace plenum
