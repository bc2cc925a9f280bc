#include "choices.hpp"
#include "tests/plugins/scheme/diffusing_flows.hpp"

namespace plenum {
namespace {

/// A gradient is one order less accurate than its polynomial.
void expect_order(int order, const UnitMesh& coarse, const UnitMesh& fine, double refinement) {
  const double end = coarse.dimension == 3 ? 0.02 : 0.05;
  const Errors a = decaying_waves(coarse, ader(order), 0.02, end);
  const Errors b = decaying_waves(fine, ader(order), 0.02, end);
  const double least = std::pow(refinement, std::max(order - 1.2, 1.0));
  EXPECT_GT(a.density.l1 / b.density.l1, least) << order << coarse.json;
  EXPECT_GT(a.velocity.l1 / b.velocity.l1, least) << order << coarse.json;
}

TEST(AderViscosity, WavesOfShearAndHeatConvergeOnLinesAndSkewedTriangles) {
  for (int order = 2; order <= 5; ++order) {
    expect_order(order, box({17}), box({34}), 2);
    expect_order(order, from_file({SampleShapes::triangles, 13}),
                 from_file({SampleShapes::triangles, 26}), 2);
  }
}

/// The leading errors of the gradients cancel between opposite faces at an even order only.
TEST(AderViscosity, AtAnEvenOrderTheyKeepItOnSkewedTriangles) {
  for (const int order : {2, 4}) {
    const UnitMesh mesh = from_file({SampleShapes::triangles, order == 2 ? 5 : 3});
    const Errors a = decaying_waves(mesh, ader(order, {"mesh.refine=3"}), 0.02, 0.05);
    const Errors b = decaying_waves(mesh, ader(order, {"mesh.refine=4"}), 0.02, 0.05);
    EXPECT_GT(std::log2(a.velocity.l1 / b.velocity.l1), order - 0.3);
    EXPECT_GT(std::log2(a.density.l1 / b.density.l1), order - 0.5);
  }
}

TEST(AderViscosity, WavesOfShearAndHeatConvergeOnTetrahedra) {
  for (int order = 2; order <= 4; ++order) {
    expect_order(order, box({6, 6, 6}), box({9, 9, 9}), 1.5);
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
  const Outcome outcome =
      run_in_process(blast(box({15, 13})),
                     ader(4, {transport(1e-3), "limiter=none", "boundary.default=no_slip_wall"}));
  EXPECT_GT(outcome.tallies.at("first_order_cells"), 0U);
  expect_conserved(outcome, false);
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
