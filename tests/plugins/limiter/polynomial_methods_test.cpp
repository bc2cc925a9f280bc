// Each limiter of polynomials against its own formulas.
#include <algorithm>
#include <cmath>
#include <limits>
#include <random>

#include <gmock/gmock.h>

#include "tests/support/dg_samples.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/test_plugins.hpp"

namespace plenum {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::Pointwise;
using Values = std::vector<double>;

auto near(const Values& values) { return Pointwise(DoubleNear(1e-14), values); }

/// A polynomial among equal cubes.
PolynomialSample cube(const Values& slopes, const Values& difference, int degree = 1,
                      const Values& higher = {}, double ripple = 0) {
  PolynomialSample cell{.degree = degree, .difference = difference, .ripple = ripple};
  for (std::size_t side = 0; side < difference.size(); ++side) {
    cell.change.push_back(side % 2 == 0 ? -slopes[side / 2] : slopes[side / 2]);
    cell.trace.push_back(cell.change.back() + (higher.empty() ? 0 : higher[side]));
    cell.expected.push_back(difference[side] / 2);
  }
  return cell;
}

class PolynomialLimiters : public testing::Test {
 protected:
  LimitedSample limit(std::string_view choice, const PolynomialSample& cell) {
    return limited(plugins.make<Limiter>(choice), {cell}).front();
  }

  PolynomialNeeds needs(std::string_view choice, int degree = 1) {
    return offered_by<PolynomialLimiter>(plugins.make<Limiter>(choice))->needs(degree);
  }

  double value() { return std::uniform_real_distribution(-1.0, 1.0)(random); }

  TestPlugins plugins{2};
  std::mt19937 random{3};
};

TEST_F(PolynomialLimiters, AreThoseWithAFormulaForIt) {
  const auto offering = [](const char* id) { return plugins_offering(Limiter::kind, id); };
  EXPECT_THAT(offering(PolynomialLimiter::id),
              testing::IsSupersetOf({"barth_jespersen", "minmod", "none", "weno_s"}));
  EXPECT_THAT(offering(PolynomialLimiter::id), testing::Not(testing::Contains("van_leer")));
  EXPECT_THAT(offering(LineLimiter::id), testing::Not(testing::Contains("weno_s")));

  for (const std::string& name : built_plugins().names(Limiter::kind)) {
    for (const char* id : {LineLimiter::id, GradientLimiter::id, PolynomialLimiter::id}) {
      const std::vector<std::string> declared = offering(id);
      EXPECT_EQ(plugins.make<Limiter>(name).extension(id) != nullptr,
                std::count(declared.begin(), declared.end(), name) == 1)
          << name << ", " << id;
    }
  }
}

TEST_F(PolynomialLimiters, SayWhatTheyNeed) {
  for (const std::string name : {"none", "minmod", "barth_jespersen", "weno_s"}) {
    EXPECT_EQ(needs(name).idle, name == "none");
    EXPECT_EQ(needs(name).blends, name == "weno_s");
    EXPECT_EQ(needs(name).variables == LimitedVariables::characteristic, name == "barth_jespersen");
    if (name != "none") {
      EXPECT_EQ(needs(name, 2).variables, LimitedVariables::characteristic);
      const std::string choice = R"({"type": ")" + name + R"(", "variables": )";
      EXPECT_EQ(needs(choice + R"("characteristic"})").variables, LimitedVariables::characteristic);
      EXPECT_EQ(needs(choice + R"("conservative"})", 2).variables, LimitedVariables::conservative);
      EXPECT_TRUE(refused([&] { needs(choice + R"("primitive"})"); }, {"characteristic"}));
    }
  }
}

TEST_F(PolynomialLimiters, MinmodOnABoxIsTheMusclFormulaAlongEachAxis) {
  const auto minmod = [](double a, double b, double c) {
    return std::max(std::min({a, b, c}), 0.0) + std::min(std::max({a, b, c}), 0.0);
  };
  for (int trial = 0; trial < 400; ++trial) {
    const double theta = trial % 2 == 0 ? 0.5 : 1;
    const Values slope{value(), value()};
    const Values difference{value(), value(), value(), value()};
    const double x = minmod(slope[0], theta * difference[1], -theta * difference[0]);
    const double y = minmod(slope[1], theta * difference[3], -theta * difference[2]);
    EXPECT_THAT(limit(theta == 1 ? R"({"type": "minmod", "theta": 1})" : "minmod",
                      cube(slope, difference, 1, {}, std::abs(value())))
                    .change,
                ElementsAre(-x, x, -y, y));
  }
}

TEST_F(PolynomialLimiters, MinmodRebalancesTheChangesOfATriangle) {
  // Side by side, minmod leaves rises of 0.3 and falls of 0.6.
  const Values change{1, -0.4, -0.6};
  EXPECT_THAT(limit("minmod", {1, false, change, change, {1, -1, -1}, {0.3, -0.5, -0.2}}).change,
              near({0.3, -0.2, -0.1}));
}

TEST_F(PolynomialLimiters, MinmodKeepsAPolynomialWholeOrFallsToItsLinearPart) {
  // The traces pass at degree 3, although the linear part alone would not.
  const LimitedSample whole = limit("minmod", cube({0.6}, {-1, 1}, 3, {0.2, -0.2}, 0.1));
  EXPECT_THAT(whole.change, near({-0.6, 0.6}));
  EXPECT_EQ(whole.higher_share, 1);

  const LimitedSample linear = limit("minmod", cube({0.6}, {-1, 3}, 2, {0.2, 0.2}, 0.1));
  EXPECT_THAT(linear.change, near({-0.5, 0.5}));
  EXPECT_EQ(linear.higher_share, 0);

  // Half way down the ramp: the trace 1 is 2.5% beyond its bound.
  EXPECT_NEAR(limit("minmod", cube({0.9}, {-1.95, 4}, 2, {0.1, 0.1}, 0.05)).higher_share, 0.5,
              1e-13);
}

TEST_F(PolynomialLimiters, ARippleThatNoTraceShowsIsLimitedToo) {
  const auto share = [&](const char* name, double ripple) {
    return limit(name, cube({0.25, 0}, {-1, 2, 0, 0}, 1, {}, ripple)).higher_share;
  };
  EXPECT_EQ(share("minmod", 0.9), 1);
  EXPECT_EQ(share("minmod", 4), 0);
  EXPECT_EQ(share("barth_jespersen", 0.9), 1);
  EXPECT_EQ(share("barth_jespersen", 4), 0.25);
}

TEST_F(PolynomialLimiters, BarthJespersenScalesTheLinearPartAndThenTheHigher) {
  EXPECT_THAT(limit("barth_jespersen", cube({2, 1}, {-1, 3, 0, 0.5})).change,
              near({-1, 1, -0.5, 0.5}));

  // The linear part fits, and leaves 0.2 for a higher part of 0.8.
  const LimitedSample curved = limit("barth_jespersen", cube({0.8}, {-3, 1}, 2, {0.8, 0.8}, 0.4));
  EXPECT_THAT(curved.change, near({-0.8, 0.8}));
  EXPECT_NEAR(curved.higher_share, 0.25, 1e-3);

  // The higher part would fit, but goes as the linear part is cut by a tenth.
  const auto higher_share = [&](double room) {
    return limit("barth_jespersen", cube({2}, {-3, room}, 2, {-0.2, -0.2}, 0.1)).higher_share;
  };
  EXPECT_NEAR(higher_share(1.9), 0.5, 1e-14);
  EXPECT_EQ(higher_share(1.7), 0);

  const LimitedSample peak = limit("barth_jespersen", cube({0}, {-1, -1}, 2, {-0.2, -0.2}, 0.1));
  EXPECT_EQ(peak.higher_share, 0);
}

TEST_F(PolynomialLimiters, RoundOffAlongAnIdleAxisChangesNothing) {
  for (const char* name : {"minmod", "barth_jespersen"}) {
    for (const double noise : {-1e-17, 1e-17}) {
      const LimitedSample result =
          limit(name, cube({0.3, noise}, {-1, 1, 0, 0}, 2, {0.1, 0.1, noise, noise}, 0.05));
      EXPECT_THAT(result.change, near({-0.3, 0.3, 0, 0})) << name;
      EXPECT_NEAR(result.higher_share, 1, 1e-14) << name;
    }
  }
}

TEST_F(PolynomialLimiters, RoundOffInATraceWithoutRoomLeavesTheCrossTerm) {
  for (const double noise : {-1e-15, 0.0, 1e-15}) {
    EXPECT_NEAR(limit("barth_jespersen", cube({2, 0}, {-3, 1.9, 0, 0}, 1, {0, noise, 0, 0}, 0.1))
                    .higher_share,
                0.5, 1e-14);
  }
}

TEST_F(PolynomialLimiters, WenoWeighsByRoughness) {
  for (int trial = 0; trial < 200; ++trial) {
    const bool relative = trial % 2 == 0;
    const auto roughness = [&] { return std::pow(10.0, 5 * value() - 4); };
    PolynomialSample cell = cube({value(), value()}, Values(4));
    cell.scale = 30;
    cell.roughness = roughness();
    cell.neighbour_roughness = {roughness(), roughness(), roughness(), roughness()};

    const double epsilon = relative ? 9e-4 : 1e-6;
    const double own = 0.996 / std::pow(epsilon + cell.roughness, 2);
    double total = own;
    for (const double beta : cell.neighbour_roughness) {
      total += 0.001 / std::pow(epsilon + beta, 2);
    }
    const LimitedSample result =
        limit(relative ? "weno_s" : R"({"type": "weno_s", "relative": false})", cell);
    EXPECT_NEAR(result.higher_share, own / total, 1e-14);
    for (int side = 0; side < 4; ++side) {
      EXPECT_NEAR(result.change[side], own / total * cell.change[side], 1e-14);
      EXPECT_NEAR(result.neighbour_share[side],
                  0.001 / std::pow(epsilon + cell.neighbour_roughness[side], 2) / total, 1e-14);
    }
  }
}

TEST_F(PolynomialLimiters, WenoTakesNothingFromBeyondABoundary) {
  PolynomialSample cell = cube({1}, {0, 0});
  cell.roughness = 3;
  cell.neighbour_roughness = {std::numeric_limits<double>::infinity(), 1};
  // The weights are 0.8/16 and 0.1/4.
  const LimitedSample result =
      limit(R"({"type": "weno_s", "neighbour_weight": 0.1, "epsilon": 1})", cell);
  EXPECT_THAT(result.neighbour_share, ElementsAre(0, DoubleNear(1.0 / 3, 1e-15)));

  cell.neighbour_roughness[1] = cell.neighbour_roughness[0];
  EXPECT_DOUBLE_EQ(limit("weno_s", cell).higher_share, 1);
}

}  // namespace
}  // namespace plenum
