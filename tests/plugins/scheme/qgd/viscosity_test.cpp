#include "choices.hpp"
#include "tests/plugins/scheme/diffusing_flows.hpp"

namespace plenum {
namespace {

double order_of(const Norms& coarse, const Norms& fine) { return std::log2(coarse.l1 / fine.l1); }

void expect_order(double order, const UnitMesh& coarse, const UnitMesh& fine,
                  const std::vector<std::string>& choices) {
  const Errors a = decaying_waves(coarse, choices, 0.05, 0.03);
  const Errors b = decaying_waves(fine, choices, 0.05, 0.03);
  EXPECT_GT(order_of(a.density, b.density), order) << coarse.json;
  EXPECT_GT(order_of(a.velocity, b.velocity), order) << coarse.json;
}

TEST(QgdViscosity, WavesOfShearAndHeatConvergeAtFirstOrder) {
  expect_order(0.8, box({41}), box({82}), qgd());
  expect_order(0.8, box({23, 19}), box({46, 38}), qgd());
  expect_order(0.8, box({13, 12, 11}), box({26, 24, 22}), qgd());
}

/// Waves of shear, compression and heat that are gone before sound can move, and with it the
/// regularisation. The density stays, so heat diffuses gamma times as fast as usual.
Errors stiff_waves(const UnitMesh& mesh) {
  constexpr double viscosity = 1e3;
  const auto wave = [&](double share) {
    return fmt::format("1e-6*exp(-{}*t)*sin(2*pi*(x + y + {}*z))",
                       4 * M_PI * M_PI * mesh.dimension * share * viscosity, mesh.dimension - 2);
  };
  std::vector velocity{wave(4.0 / 3) + " + " + wave(1), wave(4.0 / 3) + " - " + wave(1),
                       wave(4.0 / 3)};
  velocity.resize(mesh.dimension);
  const std::string field = fmt::format(R"({{"density": 1, "velocity": {}, "pressure": "1 + {}"}})",
                                        velocity, wave(1.4 / 0.72));
  return *run_in_process(flow(mesh, field, 2e-6),
                         periodic(mesh, qgd({transport(viscosity), "time.integrator=ssprk2"})))
              .errors;
}

TEST(QgdViscosity, TheViscousTermsAreOfSecondOrderOnABoxAndAtLeastFirstOnSkewedCells) {
  const auto expect = [](double order, const UnitMesh& coarse, const UnitMesh& fine) {
    const Errors a = stiff_waves(coarse);
    const Errors b = stiff_waves(fine);
    EXPECT_GT(order_of(a.pressure, b.pressure), order) << coarse.json;
    EXPECT_GT(order_of(a.velocity, b.velocity), order) << coarse.json;
  };
  expect(1.8, box({11, 10, 9}), box({22, 20, 18}));
  for (const auto& [shapes, cells] : {std::pair{SampleShapes::triangles, 16},
                                      {SampleShapes::quadrilaterals, 16},
                                      {SampleShapes::mixed_3d, 6}}) {
    expect(1, from_file({shapes, cells}), from_file({shapes, 2 * cells}));
  }
}

TEST(QgdViscosity, CouetteFlowConvergesBetweenIsothermalAndAdiabaticWalls) {
  for (const bool simplices : {false, true}) {
    for (const bool is_adiabatic : {false, true}) {
      const auto errors = [&](int cells) {
        return couette_flow(box({3, cells}, simplices),
                            qgd({fmt::format("mesh.upper=[{}, 1]", 6.0 / cells)}), is_adiabatic);
      };
      // On coarse boxes, an error of second order at the wall cancels much of that of first order.
      const int cells = simplices ? 20 : 56;
      const Errors fine = errors(2 * cells);
      EXPECT_GT(order_of(errors(cells).density, fine.density), 0.8) << simplices << is_adiabatic;
      EXPECT_LT(fine.density.l1, 1e-3);
      EXPECT_LT(fine.velocity.l1, 1e-3);
    }
  }
}

TEST(QgdViscosity, WithoutArtificialViscosityCouetteFlowIsOfSecondOrder) {
  const auto choices = qgd({R"(scheme={"type": "qgd", "schmidt": 0})"});
  for (const bool is_adiabatic : {false, true}) {
    EXPECT_GT(order_of(couette_flow(box({3, 10}), choices, is_adiabatic).density,
                       couette_flow(box({3, 20}), choices, is_adiabatic).density),
              1.8);
  }
}

TEST(QgdViscosity, ConservesWhenPeriodicAndBetweenAdiabaticWalls) {
  for (const UnitMesh& mesh :
       {box({21}), box({13, 11}), box({9, 6, 5}), from_file({SampleShapes::mixed_2d, 9}),
        from_file({SampleShapes::mixed_3d, 4})}) {
    const std::string json = stirred(mesh, 0.02);
    expect_conserved(run_in_process(json, periodic(mesh, qgd({power_law}))), true);
    const auto walls = qgd({power_law, "boundary.xmin=no_slip_wall"});
    expect_conserved(run_in_process(json, walls), false);
    expect_conserved(run_in_process(blast(mesh, 0.002), walls), false);
  }
}

TEST(QgdViscosity, ASlipWallExertsNoFriction) {
  for (const UnitMesh& mesh : {box({7, 9}), from_file({SampleShapes::triangles, 7})}) {
    const Outcome outcome =
        run_in_process(flow(mesh, R"({"density": 1, "velocity": ["y*y", 0], "pressure": 1})", 0.05),
                       qgd({transport(0.1), "mesh.periodic.xmin=xmax"}));
    EXPECT_NEAR(outcome.final_totals.momentum.x, outcome.initial_totals.momentum.x, 1e-13);
  }
}

TEST(QgdViscosity, TheSameCellsAsABoxAndFromAFileGiveTheSameFlow) {
  for (const auto& [shapes, cells] :
       {std::pair{SampleShapes::quadrilaterals, 51}, {SampleShapes::hexahedra, 11}}) {
    const UnitMesh general = from_file({shapes, cells, 0, 1, true});
    const UnitMesh plain = box(std::vector(general.dimension, cells));
    // On a wall that the gas sticks to, the two take the slopes along it from different places.
    for (const auto& choices :
         {qgd({power_law}), periodic(plain, qgd({power_law, "source.force=[1, -2, 0]"}))}) {
      EXPECT_LT(difference(run_in_process(stirred(plain, 0.005), choices),
                           run_in_process(stirred(general, 0.005), choices, 3)),
                1e-11);
    }
  }
}

TEST(QgdViscosity, TheDefaultStepDampsNoiseOnStretchedCells) {
  for (const char* boundary : still_boundaries) {
    for (const bool simplices : {false, true}) {
      EXPECT_LT(noise_left(stretched_box({9, 7}, simplices), qgd(), boundary, 500), 1) << boundary;
      EXPECT_LT(noise_left(stretched_box({3, 5, 4}, simplices), qgd(), boundary, 300), 1)
          << boundary;
    }
  }
}

}  // namespace
}  // namespace plenum
