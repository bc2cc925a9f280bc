// An interface at uniform pressure and velocity leaves both so, and fractions stay in [0, 1].
#include "choices.hpp"
#include "tests/plugins/flux/properties.hpp"

namespace plenum {
namespace {

/// With a density ratio of 1000, and a wave in the density that no fraction has.
std::string drop(const UnitMesh& mesh, double end, double speed = 100, bool water_first = true) {
  std::vector velocity{speed, -0.6 * speed, 0.3 * speed};
  velocity.resize(mesh.dimension);
  return flow(mesh,
              fmt::format(R"j({{"density": "({0} ? 1000 : 1) * (1 + 0.2*sin(4*pi*x))",
                                "fractions": {{"{1}": "{0} ? 1 : 0"}},
                                "velocity": {2}, "pressure": 1e5}})j",
                          ball(mesh.dimension), water_first ? "first" : "last", velocity),
              end);
}

void expect_quiet(const Outcome& outcome, const std::string& label) {
  EXPECT_LT(disturbance(outcome, 100), 1e-8) << label;
  EXPECT_LT(overshoot(outcome), 1e-12) << label;
  EXPECT_EQ(outcome.tallies.at("retried_steps"), 0U) << label;
}

TEST(MixtureInterfaces, StayQuietOnEveryKindOfMesh) {
  for (const UnitMesh& mesh :
       {box({37}), box({13, 11}), from_file({SampleShapes::mixed_2d, 8}), box({5, 6, 5}),
        from_file({SampleShapes::hexahedra, 4}), from_file({SampleShapes::tetrahedra, 3})}) {
    for (const std::string& scheme : mixture_schemes()) {
      const double end = mesh.dimension == 3 ? 2e-4 : 1e-3;
      const Outcome outcome =
          run_in_process(drop(mesh, end), periodic(mesh, {water_and_air, scheme}));
      expect_quiet(outcome, scheme + mesh.json);
    }
  }
}

TEST(MixtureInterfaces, StayQuietAtRestAndWhicheverMaterialIsLast) {
  const UnitMesh mesh = box({16, 16}, true);
  for (const std::string& scheme : mixture_schemes()) {
    expect_quiet(run_in_process(drop(mesh, 2e-3, 0), {water_and_air, scheme}), scheme);
    expect_quiet(
        run_in_process(drop(mesh, 1e-3, 100, false), periodic(mesh, {air_and_water, scheme})),
        scheme);
  }
}

TEST(MixtureInterfaces, StayQuietWithEveryFluxThatSaysSo) {
  for (const std::string& flux : built_plugins().names("flux")) {
    for (const UnitMesh& mesh : {box({50}), box({10, 10})}) {
      for (const std::string& scheme : {std::string("scheme=muscl"), dg(1), dg(2)}) {
        if (declares(flux, "quiet_interfaces")) {
          const auto choices = periodic(mesh, {water_and_air, scheme, "flux=" + flux});
          expect_quiet(run_in_process(drop(mesh, 1.5e-3), choices), flux + scheme + mesh.json);
        }
      }
    }
  }
}

TEST(MixtureInterfaces, StayQuietWithEveryLimiterAndIndicator) {
  for (const UnitMesh& mesh : {box({12, 12}), from_file({SampleShapes::triangles, 8})}) {
    const auto check = [&](const std::vector<std::string>& choices) {
      expect_quiet(run_in_process(drop(mesh, 1e-3), periodic(mesh, choices)),
                   fmt::format("{}", choices));
    };
    for (const std::string limiter : {"minmod", "superbee", "barth_jespersen", "venkatakrishnan"}) {
      check({water_and_air, "limiter=" + limiter});
    }
    for (const std::string limiter : {"minmod", "weno_s"}) {
      for (const std::string indicator : {"all", "kxrcf"}) {
        check({water_and_air, dg(1), "limiter=" + limiter, "indicator=" + indicator});
      }
    }
  }
}

TEST(MixtureInterfaces, EnterAndLeaveQuietlyThroughEveryOpenBoundary) {
  const std::string json = flow(box({40}),
                                R"({"density": "abs(x - 100*t - 0.4) > 0.5 ? 1000 : 1",
                                    "fractions": {"first": "abs(x - 100*t - 0.4) > 0.5 ? 1 : 0"},
                                    "velocity": [100], "pressure": 1e5})",
                                5e-3);
  const std::string given = R"({"type": "state", "field": "initial"})";
  const std::string far = R"({"type": "farfield", "field": "initial"})";
  const std::string either = fmt::format(
      R"({{"type": "piecewise", "where": "x < 0.5", "then": {}, "else": "outflow"}})", given);
  for (const std::string& scheme : mixture_schemes()) {
    for (const std::string& boundary : {given, far, either}) {
      const Outcome outcome =
          run_in_process(json, {water_and_air, scheme, "boundary.default=" + boundary});
      expect_quiet(outcome, scheme + boundary);
      // Water has left on the right, and fills the first 0.4.
      EXPECT_GT(outcome.fractions[0].front(), 0.99) << scheme << boundary;
      EXPECT_LT(outcome.fractions[0].back(), 0.01) << scheme << boundary;
      EXPECT_NEAR(outcome.final_masses[0], 400, 5) << scheme << boundary;
    }
  }
}

TEST(MixtureInterfaces, ATrickleOfWaterEntersAirAtItsOwnRate) {
  const std::string json =
      flow(box({20}), R"({"density": 1, "velocity": [0.1], "pressure": 1e5})", 0.01);
  for (const std::string& scheme : mixture_schemes()) {
    for (const char* type : {"state", "farfield"}) {
      const std::string inlet = fmt::format(
          R"(boundary.xmin={{"type": "{}", "density": 1000, "velocity": [0.1], "pressure": 1e5,
                             "fractions": {{"first": 1}}}})",
          type);
      // With this constant, both have one temperature, as four equations assume.
      const Outcome outcome =
          run_in_process(json, {water_and_air, scheme, "boundary.default=outflow", inlet,
                                "eos.materials.first.gas_constant=6.001"});
      expect_quiet(outcome, scheme + type);
      EXPECT_NEAR(outcome.final_masses[0], 1000 * 0.1 * 0.01, 1e-6) << scheme << type;
    }
  }
}

TEST(MixtureInterfaces, TheMassOfAirThatIsLeftMatchesItsVolume) {
  for (const UnitMesh& mesh : {box({20, 20}), box({14, 14}, true)}) {
    const std::string json =
        flow(mesh,
             fmt::format(R"({{"density": "{0} ? 1 : 1000", "fractions": {{"last": "{0}"}},
                                    "velocity": [200, 0], "pressure": 1e5}})",
                         ball(2)),
             2.5e-3);
    const Outcome outcome =
        run_in_process(json, {water_and_air, "boundary.xmin=outflow", "boundary.xmax=outflow"});
    double volume = 0;
    for (std::size_t cell = 0; cell < outcome.volumes.size(); ++cell) {
      volume += outcome.volumes[cell] * outcome.fractions[1][cell];
    }
    EXPECT_LT(volume, 0.6 * outcome.initial_masses[1]);
    EXPECT_NEAR(outcome.final_masses[1] / volume, 1, 0.03);
  }
}

/// Where three meet, limiting each on its own would give the last a negative share.
TEST(MixtureInterfaces, FourMaterialsKeepTheirBoundsInAFastStream) {
  const std::string initial = R"j({
      "density": "1 + 3*(x < 0.5) + (y < 0.4)", "pressure": 1, "velocity": [9, 5],
      "fractions": {"first": "x < 0.5 && y < 0.4", "second": "0.7*(x > 0.5 && x + y < 1.1)",
                    "third": "y > 0.7 ? sin(pi*x)^2 : 0"}})j";
  for (const UnitMesh& mesh : {box({16, 15}), from_file({SampleShapes::mixed_2d, 10})}) {
    for (const std::string& scheme : mixture_schemes()) {
      for (const std::string limiter : {"barth_jespersen", "none"}) {
        const Outcome outcome =
            run_in_process(flow(mesh, initial, 0.04),
                           periodic(mesh, {four_materials, scheme, "limiter=" + limiter}));
        EXPECT_LT(disturbance(outcome, 1), 1e-10) << scheme << limiter;
        EXPECT_LE(overshoot(outcome), fraction_slack) << scheme << limiter;
      }
    }
  }
}

TEST(MixtureInterfaces, ThePapersFluxServesForGases) {
  const UnitMesh mesh = box({50});
  const std::vector<std::string> paper{dg(1, "four_equation"), "scheme.fraction_flux=mean"};
  const std::string json =
      flow(mesh,
           R"({"density": "x < 0.5 ? 1 : 0.125", "velocity": [1], "pressure": 1,
                                    "fractions": {"first": "x < 0.5"}})",
           0.5);
  EXPECT_LT(disturbance(run_in_process(json, periodic(mesh, {two_gases, paper[0], paper[1]})), 1),
            1e-12);
  const Outcome tube = run_in_process(shipped("sod"), paper);
  EXPECT_LT(tube.errors->density.l1, 0.00244);
  EXPECT_NE(tube.fractions, run_in_process(shipped("sod"), {paper[0]}).fractions);
}

}  // namespace
}  // namespace plenum
