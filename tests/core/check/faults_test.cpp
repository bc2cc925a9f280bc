// For every law, a plugin that breaks it; and without its fault, the same plugin passes.
#include <map>

#include <gmock/gmock.h>

#include "core/check/examination.hpp"

namespace plenum {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;

using Failures = std::map<std::string, std::string>;

/// What the checker says of each law that is broken.
Failures failures_of(const std::string& kind, const std::string& name,
                     const std::string& fault = "", const std::string& law = "", int seconds = 60) {
  const Catalogue catalogue({WRONG_PLUGINS, PLENUM_BUILD_DIR "/lib/plenum"});
  const Catalogue shipped({PLENUM_BUILD_DIR "/lib/plenum"});
  Subject subject{catalogue, shipped, kind, name, {}, 1};
  if (!fault.empty()) {
    subject.settings.push_back("fault=" + fault);
  }
  Failures failures;
  const auto record = [&](const std::string& step, const Verdict& verdict) {
    if (verdict.ruling != Ruling::holds && verdict.ruling != Ruling::moot) {
      failures[step] = verdict.ruling == Ruling::broken ? verdict.text : "not judged";
    }
  };
  Examination examination(subject, seconds);
  if (examination.start(record)) {
    examination.hold_to_laws(record, law);
  }
  return failures;
}

struct Catch {
  const char* fault;
  const char* law;
  const char* words;
};

void expect_caught(const std::string& kind, std::initializer_list<Catch> catches) {
  EXPECT_THAT(failures_of(kind, "wrong"), IsEmpty());
  for (const Catch& one : catches) {
    EXPECT_THAT(failures_of(kind, "wrong", one.fault, one.law)[one.law], HasSubstr(one.words))
        << one.fault;
  }
}

TEST(CheckCatches, AWrongFlux) {
  expect_caught(
      "flux", {{"inconsistent", "consistency",
                "the y momentum flux is 1.4014 and should be 1.4, at\n"
                "  both   density 1, velocity (1.18321596, 1.18321596, 0), pressure 1, gamma 1.4"},
               {"lopsided", "mirror symmetry", "mirror image"},
               {"unclamped", "upwinding", "should be"},
               {"central", "upwinding", "should be"},
               {"undamped", "dissipation", "damped with -"},
               {"overflow", "finite results", "inf"},
               {"tail", "every batch length", "a batch of 13,"},
               {"overrun", "every batch length", "beyond the padding"},
               {"needs_waves", "every dimension", "1D without waves"},
               {"air_only", "short cut", "should be"},
               {"trusting", "short cut", "returns true with density -"},
               {"thin_fan", "positivity", "leaves density"},
               {"keeps_shocks", "entropy", "an expansion shock stays"},
               {"carbuncle", "shock_stable", "raises a cross flow"},
               {"loud", "quiet_interfaces", "should be"}});
  EXPECT_THAT(failures_of("flux", "boastful"), testing::ElementsAre(testing::Key("contact")));
}

TEST(CheckCatches, AWrongLimiter) {
  expect_caught("limiter", {{"flat", "linear data kept", "means (-1, 0, 1) along a line"},
                            {"unlimited", "bounded", "face value"},
                            {"one_sided", "symmetry", "mirrored"},
                            {"epsilon", "independence of scale", "in other units"},
                            {"zero_by_zero", "valid results", "is nan, at\n  means (0, 0, 0)"},
                            {"first_only", "every batch length", "a batch of 2,"},
                            {"gradient_flat", "linear data kept", "the factor is 0.9"},
                            {"gradient_upward", "bounded", "the limited fall"},
                            {"weights_raw", "valid results", "the sum of the weights"},
                            {"weights_rough", "valid results", "the rougher stencil"},
                            {"weights_epsilon", "independence of scale", "stencils"},
                            {"polynomial_flat", "linear data kept", "a polynomial"},
                            {"polynomial_unlimited", "bounded", "the limited trace"},
                            {"polynomial_first_side", "symmetry", "sides in reverse"}});
}

TEST(CheckCatches, AWrongEquationOfState) {
  expect_caught("eos",
                {{"energy", "round trips", "is 1.001 and should be 1, at\n  density 1,"},
                 {"pressure_at", "round trips", "pressure_at()"},
                 {"density_at", "round trips", "density_at()"},
                 {"inverse", "temperature", "at a higher pressure"},
                 {"barren", "round trips", "admits none"},
                 {"isothermal", "sound speed", "is 1, but pressure() has the derivative 1.4"},
                 {"grueneisen", "Grueneisen coefficient", "0.4004"},
                 {"capacity", "heat capacities", "is 0.4 and should be 0.2857"},
                 {"law", "short cut", "the law's internal energy"},
                 {"choosy", "short cut", "only the law admits it"},
                 {"trusting", "bad states reported", "returns true"},
                 {"padding", "bad states reported", "returns false"},
                 {"tail", "every batch length", "a batch of 257,"}});
}

TEST(CheckCatches, AWrongBoundary) {
  expect_caught("boundary", {{"swelling", "uniform state kept", "density 1.001"},
                             {"leaky", "impermeable", "mass crosses"},
                             {"along_x", "impermeable", "mass crosses"},
                             {"by_speed", "finite results", "velocity (0, 0, 0)"},
                             {"first_normal", "every batch length", "a batch of 2,"}});
}

TEST(CheckCatches, AWrongTransportLaw) {
  expect_caught("transport", {{"runaway", "finite results", "inf"},
                              {"fitted", "never negative", "the conductivity is -"},
                              {"patched", "continuity", "from 10 to 11 at the temperature 100"},
                              {"first_only", "every batch length", "a batch of 2,"}});
}

TEST(CheckCatches, AWrongScheme) {
  expect_caught("scheme", {{"heating", "uniform flow", "density 1, velocity (0), pressure 1"},
                           {"lossy", "conservation", "periodic"},
                           {"open", "conservation", "between walls"},
                           {"slow", "order", "need only converge"},
                           {"threads", "any number of threads", "on 3 threads"},
                           {"choosy", "uniform flow", "refuses every mesh"}});
  EXPECT_THAT(failures_of("scheme", "boastful"),
              testing::ElementsAre(testing::Pair("order", HasSubstr("declares 2"))));
}

TEST(CheckCatches, AWrongFieldOrIndicator) {
  expect_caught("field", {{"planar", "finite results", "the z velocity is nan"},
                          {"first_only", "every batch length", "the density"}});
  expect_caught("indicator", {{"unsure", "answers 0 or 1", "screen() writes 0.5"},
                              {"first_only", "every batch length", "mark()"},
                              {"blind", "sees_rest", "is not marked"}});
}

TEST(CheckCatches, AnUnsoundPluginOfAnyKind) {
  EXPECT_THAT(failures_of("unsound", "crashing")["loads"], HasSubstr("crashed"));
  EXPECT_THAT(failures_of("unsound", "bad_default")["declarations"], HasSubstr("out of range"));
  EXPECT_THAT(failures_of("unsound", "twice")["declarations"], HasSubstr("the name is taken"));
  EXPECT_THAT(failures_of("unsound", "throwing")["starts"], HasSubstr("not today"));
  EXPECT_THAT(failures_of("unsound", "false_offer")["starts"], HasSubstr("moon/1"));
}

TEST(CheckSurvives, APluginThatCrashesHangsExitsOrThrows) {
  for (const Catch& one : {Catch{"crash", "finite results", "crashed (Segmentation fault)"},
                           {"hang", "finite results", "no answer in 2 s"},
                           {"exit", "finite results", "ended the program"},
                           {"throw", "finite results", "too dense"}}) {
    const int seconds = one.fault == std::string("hang") ? 2 : 60;
    const std::string text = failures_of("flux", "wrong", one.fault, one.law, seconds)[one.law];
    EXPECT_THAT(text, HasSubstr(one.words));
    EXPECT_THAT(text, HasSubstr("left   density"));
  }
}

}  // namespace
}  // namespace plenum
