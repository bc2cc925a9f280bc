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

TEST(MusclViscosity, TheyDoSoOnSkewedCellsToo) {
  for (const SampleShapes shapes : {SampleShapes::triangles, SampleShapes::quadrilaterals}) {
    expect_order(1.7, from_file({shapes, 23}), from_file({shapes, 46}));
  }
}

TEST(MusclViscosity, TheVelocityIsOfSecondOrderOnSkewedTetrahedra) {
  const auto error = [](int cells) {
    return decaying_waves(from_file({SampleShapes::tetrahedra, cells}), {"limiter=none"}, 0.02,
                          0.01)
        .velocity.l1;
  };
  EXPECT_GT(std::log2(error(8) / error(16)), 1.8);
}

TEST(MusclViscosity, TheProfileOfAShockConvergesAtSecondOrderOnSkewedCells) {
  const Errors a = travelling_shock(from_file({SampleShapes::mixed_2d, 20}), {"limiter=none"});
  const Errors b = travelling_shock(from_file({SampleShapes::mixed_2d, 40}), {"limiter=none"});
  EXPECT_GT(std::log2(a.velocity.l1 / b.velocity.l1), 1.7);
  EXPECT_GT(std::log2(a.density.l1 / b.density.l1), 1.7);
}

/// With a conductivity in proportion to the temperature, the square of that is linear.
TEST(MusclViscosity, ConductionByAPowerLawConvergesAtSecondOrderOnSkewedCells) {
  const auto error = [](int cells) {
    return run_in_process(flow(from_file({SampleShapes::triangles, cells}),
                               R"j({"temperature": "sqrt(1 + 3*y)", "pressure": 1})j", 0.03),
                          {R"(transport={"type": "power_law", "viscosity": 0.03, "exponent": 1,
                              "reference_temperature": 1})",
                           "limiter=none", exact_boundary})
        .errors->density.l1;
  };
  EXPECT_GT(std::log2(error(17) / error(34)), 1.7);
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
