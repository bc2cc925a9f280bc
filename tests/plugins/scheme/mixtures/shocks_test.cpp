// Riemann problems against their exact solutions, and the helium cylinder against the experiment.
#include "choices.hpp"
#include "core/simulation/averages.hpp"
#include "tests/plugins/flux/properties.hpp"

namespace plenum {
namespace {

struct Tube {
  const char* name;
  double pressure;  ///< Of the star region, from the pressure equation of two stiffened gases.
  double velocity;
  double contact;  ///< At the end.
};

constexpr Tube tubes[] = {{"sod", 0.311681, 0.907589, 0.5 + 0.2 * 0.907589},
                          {"lax", 2.516554, 1.482863, 0.5 + 0.14 * 1.482863},
                          {"water_air", 1.419048e7, 482.610, 0.7 + 2.4e-4 * 482.610}};

TEST(MixtureShocks, TheRiemannFieldHasTheStarStateAndTheContact) {
  for (const Tube& tube : tubes) {
    const auto simulation = simulation_of(shipped(tube.name));
    Columns columns(8, 2);
    const Vector<Out> position = columns.take_vector();
    const Primitive<Out> state = columns.take_primitive();
    const FractionColumns fractions(1, 2);
    position.x[0] = tube.contact - 1e-5;
    position.x[1] = tube.contact + 1e-5;
    simulation->definition().initial().plugin->evaluate(
        {2, as_input(position), simulation->definition().time().end}, state, fractions);
    for (const int side : {0, 1}) {
      EXPECT_NEAR(state.pressure[side] / tube.pressure, 1, 2e-6) << tube.name;
      EXPECT_NEAR(state.velocity.x[side] / tube.velocity, 1, 2e-6) << tube.name;
      EXPECT_EQ(fractions[0][side], 1 - side) << tube.name;
    }
  }
}

/// A captured contact converges in L1 at the order 2/3 in a scheme of second order, and a shock
/// at 1.
TEST(MixtureShocks, TubesConvergeWithNoKinkOfPressureAtTheContact) {
  for (const Tube& tube : tubes) {
    for (const std::string& scheme : {std::string("scheme=muscl"), dg(1), dg(2)}) {
      const Outcome coarse = run_in_process(shipped(tube.name), {scheme, "mesh.cells=100"});
      const Outcome fine = run_in_process(shipped(tube.name), {scheme, "mesh.cells=800"});
      EXPECT_GT(std::log2(coarse.errors->density.l1 / fine.errors->density.l1) / 3, 0.6)
          << tube.name << scheme;
      EXPECT_LT(overshoot(fine), 1e-12) << tube.name << scheme;
      for (std::size_t cell = 0; cell < fine.final.size(); ++cell) {
        if (std::abs(fine.centres[cell].x - tube.contact) < 0.006) {
          EXPECT_NEAR(fine.final[cell].pressure / tube.pressure, 1, 0.01) << tube.name << scheme;
        }
      }
    }
  }
}

TEST(MixtureShocks, EveryFluxForMixturesTakesWaterAgainstThinAir) {
  for (const std::string& flux : built_plugins().names("flux")) {
    for (const std::string& scheme : mixture_schemes()) {
      if (declares(flux, "quiet_interfaces")) {
        const Outcome outcome =
            run_in_process(shipped("water_air"),
                           {scheme, "flux=" + flux, "mesh.cells=200", "initial.right.density=1"});
        // No more than the jump of 800, smeared over a tenth of the tube.
        EXPECT_LT(outcome.errors->density.l1, 80) << flux << scheme;
        EXPECT_LE(overshoot(outcome), fraction_slack) << flux << scheme;
      }
    }
  }
}

TEST(MixtureShocks, ABubbleCollapsesInWater) {
  for (const UnitMesh& mesh : {box({24, 24}), from_file({SampleShapes::triangles, 14})}) {
    const std::string json =
        flow(mesh,
             fmt::format(R"({{"density": "{0} ? 1 : 1000", "pressure": "x < 0.15 ? 2e9 : 1e5",
                                    "fractions": {{"last": "{0}"}}}})",
                         ball(2, 0.2)),
             8e-4);
    for (const std::string& scheme : mixture_schemes()) {
      const Outcome outcome = run_in_process(json, {water_and_air, scheme});
      expect_conserved(outcome, false);
      EXPECT_LE(overshoot(outcome), fraction_slack) << scheme;
      EXPECT_LT(outcome.tallies.at("retried_steps"), outcome.steps / 20 + 1) << scheme;
    }
  }
}

/// A straight line through the positions of a front, within a window of microseconds.
struct Front {
  const char* name;
  double measured;  ///< By Haas and Sturtevant, in m/s, to 10%.
  double from;
  double to;
  std::vector<std::pair<double, double>> track{};

  double speed() const {
    double sum_t = 0;
    double sum_x = 0;
    double sum_tt = 0;
    double sum_tx = 0;
    for (const auto& [t, x] : track) {
      sum_t += t;
      sum_x += x;
      sum_tt += t * t;
      sum_tx += t * x;
    }
    const auto n = double(track.size());
    return (n * sum_tx - sum_t * sum_x) / (n * sum_tt - sum_t * sum_t);
  }
};

/// Where a row of cells of this width crosses the level, from left to right.
std::vector<double> crossings(const std::vector<double>& row, double width, double level) {
  std::vector<double> places;
  for (std::size_t i = 0; i + 1 < row.size(); ++i) {
    if ((row[i] < level) != (row[i + 1] < level)) {
      places.push_back(width * (double(i) + 0.5 + (level - row[i]) / (row[i + 1] - row[i])));
    }
  }
  return places;
}

TEST(MixtureShocks, TheHeliumCylindersSixSpeedsAreTheExperiments) {
  constexpr int columns = 202;
  constexpr int rows = 50;
  constexpr double width = 0.18 / columns;
  constexpr double impact = 0.01 / 419.5;
  for (const std::string& scheme : {std::string("scheme=muscl"), dg(1)}) {
    const auto simulation = simulation_of(
        shipped("helium_cylinder"),
        {scheme, fmt::format("mesh.cells=[{}, {}]", columns, rows), "output.frames=0"}, 2);
    std::array<Front, 6> fronts{{{"incident", 410, 0, 50},
                                 {"refracted", 900, 5, 50},
                                 {"transmitted", 393, 65, 240},
                                 {"upstream", 170, 10, 52},
                                 {"downstream", 145, 140, 240},
                                 {"jet", 230, 140, 240}}};
    TimeLoop loop(*simulation);
    for (const Moment& moment = loop.moment(); !moment.last; loop.advance()) {
      if (moment.step % 8 != 0) {
        continue;
      }
      std::vector<double> axis(columns);
      std::vector<double> wall(columns);
      std::vector<double> helium(columns);
      for (std::size_t cell = 0; cell < simulation->mesh().cell_count(); ++cell) {
        const std::size_t slot = cell_slot(simulation->mesh(), cell);
        const Point centre = slot_centre(simulation->mesh(), slot);
        if (const int row = int(centre.y / 0.0445 * rows); row == 0 || row == rows - 1) {
          const CellState state =
              slot_state(simulation->solver(), simulation->eos(), moment.state, slot);
          const int column = int(centre.x / width);
          (row == 0 ? axis : wall)[column] = state.gas.pressure;
          helium[column] = row == 0 ? state.fractions[0] : helium[column];
        }
      }
      const std::vector<double> faces = crossings(helium, width, 0.5);
      const double shock = crossings(axis, width, 1.05 * 101325).back();
      const std::array places{crossings(wall, width, 130192).back(),
                              shock,
                              shock,
                              faces.front(),
                              faces.back(),
                              faces.front()};
      for (std::size_t k = 0; k < fronts.size(); ++k) {
        if (const double age = 1e6 * (moment.time - impact);
            age > fronts[k].from && age < fronts[k].to) {
          fronts[k].track.emplace_back(moment.time, places[k]);
        }
      }
    }
    for (const Front& front : fronts) {
      EXPECT_NEAR(front.speed(), front.measured, 0.1 * front.measured) << front.name << scheme;
      RecordProperty(front.name + scheme, int(std::lround(front.speed())));
    }
  }
}

}  // namespace
}  // namespace plenum
