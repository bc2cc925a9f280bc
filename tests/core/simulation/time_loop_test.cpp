// The clock, the loop, and the measures of a state.
#include "core/simulation/time_loop.hpp"

#include <numbers>
#include <random>
#include <sstream>

#include <gmock/gmock.h>

#include "core/run/progress.hpp"
#include "core/simulation/totals.hpp"
#include "tests/running/in_process.hpp"
#include "tests/running/samples.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/support/test_plugins.hpp"

namespace plenum {
namespace {

using std::numbers::pi;

std::string failure_of(const char* json, const std::vector<std::string>& overrides) {
  try {
    run_in_process(json, overrides);
  } catch (const RunError& error) {
    return error.what();
  }
  return "it finished";
}

TEST(Clock, AStepThatDividesTheTimeLeavesNoSliver) {
  for (const double end : {0.2, 1.0 / 3, 7e-9, 1e5}) {
    for (const int steps : {3, 30, 300000}) {
      Clock clock(end);
      int taken = 0;
      for (; !clock.at_end(); ++taken) {
        clock.advance(clock.fit(end / steps));
      }
      EXPECT_EQ(taken, steps) << end;
      EXPECT_EQ(clock.time(), end);
    }
  }
}

TEST(Clock, LandsOnTheEndWhateverTheStepsAndTheirHalving) {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> share(0.01, 1);
  for (int trial = 0; trial < 200; ++trial) {
    const double end = std::pow(share(random), 4);
    Clock clock(end);
    while (!clock.at_end()) {
      const double before = clock.time();
      const double wanted = 0.2 * end * share(random);
      const double step = clock.fit(wanted) / double(1 + random() % 2);
      ASSERT_LE(step, wanted * (1 + 2 * Clock::sliver));
      clock.advance(step);
      EXPECT_NEAR(clock.time() - before, step, 1e-15 * end);
    }
    EXPECT_EQ(clock.time(), end);
  }
}

TEST(TimeLoop, TheStepIsTheCourantNumberTimesTheStableOne) {
  const auto simulation = simulation_of(sod_case, {"time.cfl=0.3"});
  TimeLoop loop(*simulation);
  loop.advance();
  EXPECT_DOUBLE_EQ(loop.moment().time, 0.3 * simulation->initial_assessment().stable_step);
}

TEST(TimeLoop, EndsAtTheEndOrAtTheMostSteps) {
  const Outcome whole = run_in_process(sod_case, {"time.step=0.001"});
  EXPECT_EQ(whole.steps, 200);
  EXPECT_EQ(whole.time, 0.2);
  const Outcome part = run_in_process(sod_case, {"time.step=0.001", "time.max_steps=7"});
  EXPECT_EQ(part.steps, 7);
  EXPECT_DOUBLE_EQ(part.time, 0.007);
}

TEST(TimeLoop, AnUnphysicalStepIsRetriedShorterAndCounted) {
  // At its first rate, the heat would take more in one step than the gas has.
  const Outcome outcome = run_in_process(
      wave_case, {"initial.density=1", "source.heat=-1000*exp(-1000*t)", "time.end=0.02"});
  EXPECT_GT(outcome.tallies.at("retried_steps"), 0);
  EXPECT_EQ(outcome.time, 0.02);
  EXPECT_NEAR(outcome.final_totals.mass, 2, 1e-14);
  EXPECT_GT(outcome.final[0].pressure, 0);
}

/// The times of the frames before the last, and the final density of one cell.
std::pair<std::vector<double>, double> frames_and_result(std::vector<std::string> overrides,
                                                         int frames) {
  overrides.push_back("output.frames=" + std::to_string(frames));
  const auto simulation = simulation_of(wave_case, overrides);
  TimeLoop loop(*simulation);
  std::vector<double> times;
  for (; !loop.moment().last; loop.advance()) {
    while (const std::optional<Moment> frame = loop.next_frame()) {
      times.push_back(frame->time);
    }
  }
  return {times, loop.moment().state(cell_slot(simulation->mesh(), 7), 0)};
}

TEST(TimeLoop, FramesComeAtTheirTimesAndLeaveTheSolutionAlone) {
  for (const char* step : {"time.cfl=0.8", "time.step=0.005"}) {
    const double alone = frames_and_result({step}, 0).second;
    for (const int frames : {1, 5, 7, 200}) {
      const auto [times, result] = frames_and_result({step}, frames);
      EXPECT_EQ(result, alone);
      ASSERT_EQ(times.size(), std::size_t(frames));
      for (int k = 0; k < frames; ++k) {
        EXPECT_DOUBLE_EQ(times[k], 0.25 * k / frames);
      }
    }
  }
}

TEST(TimeLoop, AFrameIsTheStateOfARunThatEndsThere) {
  const auto simulation = simulation_of(wave_case, {"output.frames=2"});
  TimeLoop loop(*simulation);
  loop.next_frame();
  std::optional<Moment> frame;
  while (!(frame = loop.next_frame())) {
    loop.advance();
  }
  EXPECT_EQ(frame->state(cell_slot(simulation->mesh(), 7), 0),
            frames_and_result({"time.end=0.125"}, 0).second);
}

TEST(TimeLoop, AFrameWhoseStepAsideFailsIsReachedByShorterSteps) {
  const std::vector<std::string> cooled{"source.heat=-1000*exp(-1000*t)", "time.end=0.02"};
  EXPECT_EQ(frames_and_result(cooled, 2).first, (std::vector{0.0, 0.01}));
}

TEST(TimeLoop, AFailureNamesTheCellItsStateAndTheTime) {
  EXPECT_TRUE(mentions(
      failure_of(wave_case, {"source.heat=abs(x - 0.5) < 0.05 && abs(y - 0.5) < 0.04 ? -1e15 : 0"}),
      {"step 1, from time 0", "cell i = 4, j = 5 at (0.5, 0.5)", "pressure -",
       "Before the step it had density", "Halving"}));
}

TEST(TimeLoop, AFixedStepIsNotShortenedButComparedWithTheStableOne) {
  EXPECT_TRUE(mentions(failure_of(sod_case, {"time.step=0.1"}),
                       {"fixed step 0.1 is", "times the stable one", "Lower time.step"}));
}

TEST(TimeLoop, AFailureGivesTheFixedStepAndNotThatToAFrame) {
  const auto simulation = simulation_of(sod_case, {"time.step=0.1", "output.frames=4"});
  TimeLoop loop(*simulation);
  while (loop.next_frame()) {
  }
  EXPECT_THAT([&] { loop.advance(); },
              testing::ThrowsMessage<RunError>(testing::HasSubstr("fixed step 0.1 is")));
}

TEST(TimeLoop, StepsAsideAreNotCountedAsCorrections) {
  const auto tallies = [](const char* frames) {
    const auto simulation = simulation_of(
        sod_case, {frames, "limiter=none", "time.end=0.01", "initial.right.pressure=1e-6"});
    for (TimeLoop loop(*simulation); !loop.moment().last; loop.advance()) {
      while (loop.next_frame()) {
      }
    }
    return simulation->host().tallies();
  };
  EXPECT_GT(tallies("output.frames=0").size(), 1);
  EXPECT_EQ(tallies("output.frames=0"), tallies("output.frames=50"));
}

constexpr const char* cold_case = R"({
  "mesh": {"lower": [0], "upper": [1], "cells": [100]},
  "eos": "ideal_gas",
  "scheme": "muscl",
  "initial": {"density": 1, "pressure": 1e-6},
  "boundary": {"xmin": "outflow", "xmax": "outflow"},
  "time": {"end": 1}
})";

std::string inlet(const std::string& pressure) {
  return R"(boundary.xmin={"type": "state", "density": 1, "pressure": ")" + pressure + "\"}";
}

TEST(TimeLoop, OnlyABoundaryFasterThanEveryCellShortensTheFirstStep) {
  const auto first = [](const std::vector<std::string>& overrides) {
    return simulation_of(cold_case, overrides)->initial_assessment().stable_step;
  };
  EXPECT_NEAR(first({inlet("1000")}), 0.01 / std::sqrt(1400), 1e-15);
  EXPECT_EQ(first({inlet("1e-6")}), first({}));
  const std::string ramp = "initial.pressure=1 + x";
  EXPECT_EQ(first({ramp, inlet("1.5")}), first({ramp}));
}

TEST(TimeLoop, ACourantNumberAboveTheIntegratorsLimitGetsANotice) {
  const auto notices = [](const char* setting, const std::string& integrator = "ssprk2") {
    const ScratchFolder folder;
    std::string text;
    const Simulation simulation(
        {folder.write("test.json", sod_case), {setting, "time.integrator=" + integrator}},
        built_plugins(), [&](std::string_view notice) { text += notice; });
    return text;
  };
  EXPECT_TRUE(mentions(notices("time.cfl=1.5"), {"time.cfl", "1.5", "up to 1 ", "ssprk2"}));
  EXPECT_TRUE(mentions(notices("time.cfl=2.5", "ssprk43"), {"2.5", "up to 2 "}));
  EXPECT_EQ(notices("time.cfl=2", "ssprk43"), "");
  EXPECT_TRUE(mentions(notices("time.step=0.1"), {"time.step", "initial state"}));
  EXPECT_EQ(notices("time.cfl=1") + notices("time.step=0.001"), "");
}

TEST(TimeLoop, ColdGasBearsAStrongInflowOrForce) {
  EXPECT_EQ(failure_of(cold_case, {inlet("1000"), "time.end=0.1"}), "it finished");
  EXPECT_NEAR(run_in_process(cold_case, {"source.force=[1]"}).final[50].velocity.x, 1, 1e-12);
}

TEST(TimeLoop, ARunThatCouldOnlyCrawlFails) {
  EXPECT_TRUE(mentions(failure_of(cold_case, {"source.force=[1e5]"}), {"kept it tiny for 100"}));
}

TEST(TimeLoop, AFormulaThatTurnsBadLaterIsNamed) {
  for (const char* step : {"time.cfl=0.8", "time.step=0.003"}) {
    EXPECT_TRUE(mentions(failure_of(cold_case, {step, "source.heat=sqrt(0.1 - t)"}),
                         {"source.heat: is nan", "at time 0.1"}));
    EXPECT_TRUE(mentions(failure_of(cold_case, {step, inlet("t < 0.1 ? 1e-6 : -1")}),
                         {"boundary.xmin.pressure: is -1", "at time 0.1"}));
  }
}

TEST(TimeLoop, AStepThatNoLongerAdvancesTimeFails) {
  EXPECT_TRUE(mentions(failure_of(sod_case, {"source.heat=t > 0.05 ? 1e60 : 0"}),
                       {"no longer advances", "cell i = ", "pressure"}));
}

TEST(Totals, AreTheIntegralsAndTheSameOnAnyNumberOfThreads) {
  for (const char* simplices : {"mesh.simplices=false", "mesh.simplices=true"}) {
    std::vector<std::array<double, 5>> results;
    for (const int threads : {1, 3}) {
      const auto simulation =
          simulation_of(wave_case, {"mesh.cells=[301, 37]", simplices}, threads);
      TimeLoop loop(*simulation);
      loop.advance();
      const auto [totals, residual] = TotalsMeter(*simulation).measure(loop.moment());
      const auto& [mass, momentum, energy] = totals.amounts;
      results.push_back({mass, momentum.x, momentum.y, energy, residual});
    }
    EXPECT_EQ(results[0], results[1]);
    const double energy = 2 * (1 / 0.4 + 0.5 * 1.25);
    EXPECT_THAT(std::span(results[0]).first(4),
                testing::Pointwise(testing::DoubleNear(1e-13), {2., 2., -1., energy}));
    // The root mean square of 0.2 pi cos(pi x).
    EXPECT_NEAR(results[0][4], 0.2 * pi / std::sqrt(2), 1e-3);
  }
}

TEST(CompensatedSum, KeepsWhatPlainAdditionLoses) {
  CompensatedSum sum;
  for (const double term : {1.0, 1e100, 1.0, -1e100}) {
    sum.add(term);
  }
  EXPECT_EQ(sum.value(), 2);
}

TEST(ErrorNorms, AreThoseOfTheDifferenceOfCellAverages) {
  const Errors errors =
      *run_in_process(wave_case,
                      {"initial.density=1", "time.max_steps=1",
                       R"(reference={"density": "1 + x", "velocity": [4, 3.5], "pressure": 1.5})"})
           .errors;
  const double width = 2.0 / 18;
  EXPECT_NEAR(errors.density.l1, 1, 1e-13);
  EXPECT_NEAR(errors.density.l2, std::sqrt(4.0 / 3 - width * width / 12), 1e-13);
  EXPECT_NEAR(errors.density.linf, 2 - width / 2, 1e-13);
  EXPECT_NEAR(errors.velocity.l2, 5, 1e-13);
  EXPECT_NEAR(errors.pressure.linf, 0.5, 1e-12);
}

TEST(ErrorNorms, AReferenceMayHoldVacuum) {
  const Errors errors =
      *run_in_process(
           wave_case,
           {"initial.density=1", "time.max_steps=1",
            R"(reference={"density": "x < 1", "velocity": [1, -0.5], "pressure": "x < 1"})"})
           .errors;
  EXPECT_NEAR(errors.density.l1, 0.5, 1e-13);
  EXPECT_NEAR(errors.velocity.linf, 0, 1e-13);
  EXPECT_NEAR(errors.pressure.l1, 0.5, 1e-13);
}

/// What a run that is a quarter done shows at these instants.
std::string shown(int columns, std::initializer_list<double> instants) {
  std::ostringstream stream;
  const TimePlan plan{.end = 8, .cfl = 0.5, .step = {}, .max_steps = 1000, .integrator = ""};
  {
    Progress progress({&stream, columns}, plan);
    for (const double seconds : instants) {
      progress.update({.step = 12, .time = 2, .step_size = 0.125}, seconds);
    }
  }
  return stream.str();
}

TEST(Progress, ALogGetsAPlainLineEveryFewSeconds) {
  EXPECT_EQ(shown(0, {0.5, 1, 30, 31}), " 25%  1 min 30 s left  time 2  step 12 of size 0.125\n");
}

TEST(Progress, ATerminalGetsABarThatFitsAndIsWipedAtTheEnd) {
  EXPECT_EQ(shown(80, {0.01}), "");
  EXPECT_EQ(shown(38, {1, 1.01}), "\r[#####               ]  25%  3 s left\x1b[K\r\x1b[K");
}

}  // namespace
}  // namespace plenum
