// What a user writes of a mixture, is told, and gets back.
#include <gmock/gmock.h>

#include "choices.hpp"
#include "tests/running/program.hpp"
#include "tests/running/table.hpp"
#include "tests/support/refusal.hpp"

namespace plenum {
namespace {

std::string still(std::string_view fractions) {
  return flow(box({8}),
              fmt::format(R"({{"density": 1, "pressure": 1, "fractions": {}}})", fractions), 0.01);
}

testing::AssertionResult is_refused(const std::string& json,
                                    const std::vector<std::string>& choices,
                                    std::initializer_list<std::string_view> words) {
  return refused([&] { simulation_of(json, choices); }, words);
}

TEST(MixtureInput, BadFractionsAreRefusedWithTheirPlace) {
  const auto check = [](std::string_view fractions, std::initializer_list<std::string_view> words) {
    EXPECT_TRUE(is_refused(still(fractions), {four_materials}, words)) << fractions;
  };
  check(R"({"first": -0.1})", {"test.json:1", "initial.fractions.first", "-0.1"});
  check(R"({"first": 0.6, "third": 0.6})", {"test.json:1", "initial.fractions", "1.2"});
  check(R"({"first": 0.2, "last": 0.2})", {"initial.fractions", "0.4", "last"});
  check(R"({"First": 0.5})", {"initial.fractions.First", "no material", "\"first\""});
  check(R"({"first": "x - 0.5"})", {"initial.fractions", "first -0.4", " at (0.0"});
  check(R"({"first": "x", "second": 0.5})", {"initial.fractions", "last -0.", " at (0."});
  check(R"({"first": "x", "last": "x"})", {"initial.fractions", "sum must be 1"});
  check(R"j({"first": "sqrt(-x)"})j", {"initial.fractions", "not finite"});
  check("0.5", {"initial.fractions", "names"});
  EXPECT_TRUE(is_refused(still(R"({"first": 1})"), {}, {"initial.fractions", "not a mixture"}));
  EXPECT_TRUE(is_refused(still("{}"),
                         {two_gases, R"(boundary.xmax={"type": "state", "density": 1, "pressure": 1,
                                    "fractions": {"first": "2*x"}})"},
                         {"boundary.xmax.fractions", "first 2", " at (1)"}));
  EXPECT_TRUE(is_refused(still(R"({"first": "x"})"), {two_gases, "eos.materials.last=null"},
                         {"initial.fractions", "one material"}));
  EXPECT_TRUE(is_refused(shipped("sod"), {"initial.left.fractions.left=1.5"},
                         {"initial.left.fractions.left", "1.5"}));
}

TEST(MixtureInput, TheRestGoesToTheLastMaterialOrToTheOnlyOneLeftOut) {
  const auto check = [](std::string_view fractions, const std::vector<double>& expected) {
    const Outcome outcome = run_in_process(still(fractions), {four_materials});
    for (std::size_t material = 0; material < expected.size(); ++material) {
      EXPECT_NEAR(outcome.fractions[material][3], expected[material], 1e-14) << fractions;
    }
  };
  check("{}", {0, 0, 0, 1});
  check(R"({"second": 0.25})", {0, 0.25, 0, 0.75});
  check(R"({"first": 0.1, "third": 0.2, "last": 0.3})", {0.1, 0.4, 0.2, 0.3});
  check(R"({"first": 0.1, "third": 0.2, "last": "0.3 + 0*x"})", {0.1, 0.4, 0.2, 0.3});
  check(R"({"first": "0.1 + 0*x", "last": 0.9})", {0.1, 0, 0, 0.9});
}

TEST(MixtureInput, WhatCannotMixIsRefusedByName) {
  const std::string json = still("{}");
  EXPECT_TRUE(is_refused(
      json, {two_gases, R"(eos.materials.Steam={"type": "van_der_waals", "a": 1e-3, "b": 0})"},
      {"eos.materials.Steam", "van_der_waals", "stiffened_gas"}));
  EXPECT_TRUE(is_refused(
      json,
      {two_gases, R"(eos.materials.both={"type": "mixture", "materials": {"a": "ideal_gas"}})"},
      {"eos.materials.both", "itself a mixture"}));
  EXPECT_TRUE(is_refused(json, {two_gases, "eos.materials={}"}, {"eos.materials", "no material"}));
  for (const std::string scheme : {"rkdg", "ader_weno", "qgd"}) {
    EXPECT_TRUE(is_refused(json, {two_gases, "scheme=" + scheme},
                           {scheme, "mixtures", "multicomponent_rkdg, muscl"}));
  }
  for (const std::string scheme : {"muscl", "multicomponent_rkdg"}) {
    EXPECT_TRUE(is_refused(json, {two_gases, "scheme=" + scheme, "flux=steger_warming"},
                           {"steger_warming", "quiet_interfaces", "hllc"}));
  }
}

TEST(MixtureInput, ATemperatureGivesEachMaterialItsOwnDensity) {
  const Outcome outcome = run_in_process(
      flow(box({4}),
           R"({"pressure": 1e5, "temperature": 300, "fractions": {"first": "x < 0.5 ? 1 : 0.25"}})",
           1e-9),
      {water_and_air, "eos.materials.first.gas_constant=2000",
       "eos.materials.last.gas_constant=287"});
  const double water = (1e5 + 6e8) / (2000 * 300);
  const double air = 1e5 / (287 * 300);
  EXPECT_NEAR(outcome.initial[0].density, water, 1e-10);
  EXPECT_NEAR(outcome.initial[3].density, 0.25 * water + 0.75 * air, 1e-10);
  EXPECT_NEAR(outcome.initial_masses[0], 0.625 * water, 1e-10);
  EXPECT_NEAR(outcome.initial_masses[1], 0.375 * air, 1e-10);
}

TEST(MixtureOutput, NamesStayTextAndTheResolvedCaseRepeatsTheRun) {
  const ScratchFolder folder;
  folder.write("names.ini", R"(scheme = multicomponent_rkdg
[mesh]
lower = 0
upper = 1
cells = 20
[eos]
type = mixture
[eos.materials."H2O, <wet> & 1.5"]
type = stiffened_gas
gamma = 3
p_inf = 1
[eos.materials.Воздух]
type = ideal_gas
[initial]
density = 1
pressure = 1 + x
fractions.Воздух = x > 0.25
[boundary]
default = wall
[time]
end = 0.05
[output]
probes.p = 0.1
)");
  const Ending first = run_program({"run", "names.ini", "--output", "a"}, folder.path());
  ASSERT_EQ(first.status, 0) << first.err;
  ASSERT_EQ(run_program({"run", "a/case.json", "--output", "b"}, folder.path()).status, 0);
  EXPECT_EQ(folder.read("a/history.csv"), folder.read("b/history.csv"));
  EXPECT_TRUE(mentions(folder.read("a/history.csv"), {R"(,"mass_H2O, <wet> & 1.5",mass_Воздух)"}));
  EXPECT_TRUE(mentions(folder.read("a/probes.csv"), {",fraction_Воздух\n"}));
  EXPECT_TRUE(
      mentions(folder.read("a/summary.json"), {"material_masses", R"("H2O, <wet> & 1.5": 0.2)"}));
  EXPECT_TRUE(mentions(folder.read("a/names_0000.vtu"),
                       {"fraction_H2O, &#60;wet&#62; &#38; 1.5", "fraction_Воздух", "schlieren"}));
}

TEST(MixtureOutput, FractionsWithinCellsKeepTheirBounds) {
  const ScratchFolder folder;
  folder.write("sod.json", shipped("sod"));
  const Ending ending =
      run_program({"run", "sod.json", "--output", "a", "--set", "scheme.degree=2", "--set",
                   "mesh.cells=20", "--set", "limiter=none", "--set", "output.frames=0"},
                  folder.path());
  ASSERT_EQ(ending.status, 0) << ending.err;
  const Table line(folder.read("a/line_axis.csv"));
  const std::vector<double> left = line["fraction_left"];
  const std::vector<double> right = line["fraction_right"];
  EXPECT_NEAR(left.front(), 1, 1e-9);
  EXPECT_NEAR(right.back(), 1, 1e-3);
  for (std::size_t i = 0; i < left.size(); ++i) {
    EXPECT_GT(std::min(left[i], right[i]), -fraction_slack);
    EXPECT_NEAR(left[i] + right[i], 1, 1e-15);
  }
}

}  // namespace
}  // namespace plenum
