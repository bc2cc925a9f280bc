// The adaptors take functions on plain `double`, as well as templates.
#include <gtest/gtest.h>

#include <plenum/numerics/gas.hpp>

#include "tests/support/dg_samples.hpp"
#include "tests/support/gas_samples.hpp"
#include "tests/support/test_plugins.hpp"

namespace plenum {
namespace {

class PlainDouble : public testing::Test {
 protected:
  Catalogue catalogue{{PLAIN_PLUGINS}};
  TestPlugins plugins{3, "plain", catalogue};
};

TEST_F(PlainDouble, FluxThatReturnsOnlyTheFluxGetsItsWaves) {
  GasSampler sampler(air, plugins.eos());
  std::vector<GasPair> pairs(11);
  for (GasPair& pair : pairs) {
    pair = {sampler.state(1, 2), sampler.state(1, 2)};
  }
  const std::vector<FluxResult> results = fluxes_of(plugins.make<Flux>("plain"), pairs);
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const auto& [left, right] = pairs[i];
    const auto& [flux, waves] = results[i];
    EXPECT_NEAR(flux.energy / (euler_flux(left).energy + euler_flux(right).energy), 0.5, 1e-12);
    EXPECT_DOUBLE_EQ(waves.carry_left * left.density + waves.carry_right * right.density,
                     flux.mass);
    EXPECT_EQ(flux.mass > 0 ? waves.carry_right : waves.carry_left, 0);
    EXPECT_EQ(waves.fastest,
              std::max(left.velocity.x + left.sound_speed, right.velocity.x + right.sound_speed));
  }
}

TEST_F(PlainDouble, EquationOfStateJudgesEachState) {
  EXPECT_EQ(gas_state(plugins.eos(), Conserved<double>{1, {2, 0, 0}, 10}).sound_speed, 4);
  const double density[batch_padding] = {1, 1, -1, 1};
  const double pressure[batch_padding] = {1, 2, -1, 1};
  double result[3][batch_padding];
  for (std::size_t count = 0; count <= 4; ++count) {
    EXPECT_EQ(
        plugins.eos().thermodynamics(count, density, pressure, {result[0], result[1], result[2]}),
        count < 3);
  }
}

TEST_F(PlainDouble, AGasThatReplacesAFunctionOfItsLawDoesNotOfferThat) {
  EXPECT_EQ(offered_by<StiffenedLaw>(plugins.eos()), nullptr);
  for (const TestGas& gas : {air, water}) {
    const TestPlugins shipped(3, gas.eos);
    ASSERT_NE(offered_by<StiffenedLaw>(shipped.eos()), nullptr);
    EXPECT_EQ(offered_by<StiffenedLaw>(shipped.eos())->p_inf(), -gas.floor);
  }
}

TEST_F(PlainDouble, BoundarySeesPlaceNormalAndTime) {
  const Boundary& jet = plugins.make<Boundary>("plain");
  const Primitive<double> inside{1, {2, 3, 4}, 5};
  const auto states =
      states_of(jet, {{inside, {0, 0, 1}, {0, 1, 0}}, {inside, {0, 0, 1}, {0, -1, 0}}}, 7);
  EXPECT_EQ(states[0].velocity.z, -7);
  EXPECT_EQ(states[1].velocity.z, 4);
  EXPECT_EQ(jet.placement(), Placement::on_face);
}

TEST_F(PlainDouble, LimiterOffersOnlyWhatItHasAFunctionFor) {
  const Limiter& limiter = plugins.make<Limiter>("plain");
  EXPECT_EQ(offered_by<LineLimiter>(limiter), nullptr);
  const std::vector<double> sides{-3, 3};
  const auto results = limited(limiter, {3, {2, true, sides, sides, sides, sides}});
  EXPECT_EQ(results[2].change, (std::vector{-1.5, 1.5}));
  EXPECT_EQ(results[2].higher_share, 0);
}

TEST_F(PlainDouble, IndicatorWithoutMarkConfirmsEverySuspect) {
  EXPECT_EQ(verdicts(plugins.make<Indicator>("plain"), {{.energy = {0.5}}, {.energy = {2}}}),
            (std::vector<Verdict>{{0, 1}, {1, 1}}));
}

}  // namespace
}  // namespace plenum
