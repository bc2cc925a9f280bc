#include "tests/plugins/scheme/diffusing_flows.hpp"

namespace plenum {
namespace {

void expect_order(double order, const UnitMesh& coarse, const UnitMesh& fine) {
  const double end = coarse.dimension == 3 ? 0.01 : 0.05;
  const Errors a = decaying_waves(coarse, {"limiter=none"}, 0.02, end);
  const Errors b = decaying_waves(fine, {"limiter=none"}, 0.02, end);
  EXPECT_GT(std::log2(a.density.l1 / b.density.l1), order) << coarse.json;
  EXPECT_GT(std::log2(a.velocity.l1 / b.velocity.l1), order) << coarse.json;
}

/// On coarser meshes the upwind error, which is of third order, cancels a part of the viscous one.
TEST(MusclViscosity, WavesOfShearAndHeatConvergeAtSecondOrderOnRegularCells) {
  expect_order(1.7, box({17}), box({34}));
  expect_order(1.7, box({37, 29}), box({74, 58}));
  expect_order(1.7, box({25, 27, 23}), box({50, 54, 46}));
  expect_order(1.7, box({19, 13}, true), box({38, 26}, true));
}

/// There a face's gradient is of first order. Its errors cancel in what diffuses, but the pressure
/// takes them up over the length sqrt(nu h / c), which costs it and the density half an order.
TEST(MusclViscosity, OnSkewedCellsTheVelocityIsOfSecondOrderAndTheDensityOfOneAndAHalf) {
  for (const SampleShapes shapes : {SampleShapes::triangles, SampleShapes::quadrilaterals}) {
    const auto errors = [mesh = from_file({shapes, 5})](const char* refine) {
      return decaying_waves(mesh, {"limiter=none", refine}, 0.02, 0.05);
    };
    const Errors a = errors("mesh.refine=2");
    const Errors b = errors("mesh.refine=3");
    EXPECT_GT(std::log2(a.velocity.l1 / b.velocity.l1), 1.7) << shapes;
    EXPECT_GT(std::log2(a.density.l1 / b.density.l1), 1.35) << shapes;
    expect_order(1.2, from_file({shapes, 23}), from_file({shapes, 46}));
  }
}

TEST(MusclViscosity, CouetteFlowConvergesBetweenIsothermalAndAdiabaticWalls) {
  for (const bool is_adiabatic : {false, true}) {
    for (const bool simplices : {false, true}) {
      const Errors coarse = couette_flow(box({5, 8}, simplices), {"limiter=none"}, is_adiabatic);
      const Errors fine = couette_flow(box({10, 16}, simplices), {"limiter=none"}, is_adiabatic);
      EXPECT_GT(std::log2(coarse.density.l1 / fine.density.l1), 1.7) << is_adiabatic << simplices;
      EXPECT_LT(fine.velocity.l1, 2e-3);
    }
  }
}

TEST(MusclViscosity, ConservesWhenPeriodicAndBetweenAdiabaticWalls) {
  // The large boxes have several tiles, and several strips in each.
  for (const UnitMesh& mesh :
       {box({21}), box({261, 35}), box({131, 19, 3}), box({3, 2, 35}),
        from_file({SampleShapes::triangles, 40}), from_file({SampleShapes::tetrahedra, 4})}) {
    const std::string json = stirred(mesh, 0.002);
    expect_conserved(run_in_process(json, periodic(mesh, {power_law})), true);
    expect_conserved(run_in_process(json, {power_law, "boundary.xmin=no_slip_wall"}), false);
  }
}

TEST(MusclViscosity, ABoxTreatsItsAxesAlike) {
  const auto along = [](const char* a, const char* b, const char* c, int shift) {
    std::vector velocity{fmt::format("0.3*sin(3*{} + {})", b, c), fmt::format("0.2*{}*{}", a, c),
                         fmt::format("0.1*cos(4*{})", a)};
    std::vector cells{5, 7, 9};
    std::rotate(velocity.rbegin(), velocity.rbegin() + shift, velocity.rend());
    std::rotate(cells.rbegin(), cells.rbegin() + shift, cells.rend());
    const Conserved<double> totals =
        run_in_process(
            flow(box(cells),
                 fmt::format(R"({{"density": 1, "velocity": {}, "pressure": 1}})", velocity), 0.1),
            {transport(0.1), fmt::format("boundary.{}min=no_slip_wall", a),
             fmt::format(R"(boundary.{}max={{"type": "no_slip_wall", "temperature": 2}})", b)})
            .final_totals;
    return Point{totals.momentum[shift], totals.momentum[(shift + 1) % 3], totals.energy};
  };
  EXPECT_LT(norm(along("x", "y", "z", 0) - along("y", "z", "x", 1)), 1e-12);
  EXPECT_LT(norm(along("x", "y", "z", 0) - along("z", "x", "y", 2)), 1e-12);
}

TEST(MusclViscosity, ASlipWallExertsNoFriction) {
  for (const UnitMesh& mesh : {box({5, 7}), from_file({SampleShapes::triangles, 7})}) {
    const Outcome outcome = run_in_process(
        flow(mesh, R"j({"density": 1, "velocity": ["y*y", "sin(2*pi*x)/9"], "pressure": 1})j",
             0.05),
        {transport(0.1), "mesh.periodic.xmin=xmax"});
    EXPECT_NEAR(outcome.final_totals.momentum.x, outcome.initial_totals.momentum.x, 1e-13);
  }
}

TEST(MusclViscosity, TheDefaultStepDampsNoiseOnStretchedCells) {
  for (const char* boundary : still_boundaries) {
    for (const UnitMesh& mesh : {stretched_box({7, 7}, false), stretched_box({7, 7}, true),
                                 stretched_box({3, 5, 3}, false), stretched_box({3, 5, 3}, true),
                                 from_file({SampleShapes::tetrahedra, 3})}) {
      EXPECT_LT(noise_left(mesh, {}, boundary, 500), 1) << mesh.json << boundary;
    }
  }
}

}  // namespace
}  // namespace plenum
