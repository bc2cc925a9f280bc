#include <gtest/gtest.h>

#include "tests/running/flows.hpp"

namespace plenum {
namespace {

TEST(InitialData, AJumpThroughQuadraturePointsIsSharedEvenly) {
  const std::array cuts{"x + y < 1", "x < y", "x < 0.5", "y <= 0.5"};
  std::vector<std::string> fields{
      R"({"type": "riemann", "position": [0.5, 0.5], "normal": [1, 1],
          "left": {"density": 3, "velocity": [2, 0], "pressure": 2},
          "right": {"density": 1, "pressure": 1}})"};
  for (const char* cut : cuts) {
    fields.push_back(fmt::format(
        R"({{"density": "{0} ? 3 : 1", "velocity": ["{0} ? 2 : 0", 0], "pressure": "{0} ? 2 : 1"}})",
        cut));
  }
  for (const std::string& field : fields) {
    for (const std::string scheme :
         {R"("muscl")", R"({"type": "rkdg", "degree": 1})", R"("rkdg")"}) {
      const Outcome outcome = run_in_process(flow(box({7, 7}), field, 1e-3), {"scheme=" + scheme});
      for (const Primitive<double>& state : outcome.initial) {
        ASSERT_NEAR(state.density, std::round(state.density), 1e-13) << field << scheme;
      }
      EXPECT_NEAR(outcome.initial_totals.mass, 2, 1e-13) << field << scheme;
      EXPECT_NEAR(outcome.initial_totals.momentum.x, 3, 1e-13) << field << scheme;
      EXPECT_NEAR(outcome.initial_totals.energy, 0.5 * (6 + 3 / 0.4), 1e-13) << field << scheme;
    }
  }
}

}  // namespace
}  // namespace plenum
