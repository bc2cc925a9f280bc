// The fast quotients and roots, against those of the processor's divider.
#include <random>

#include <gtest/gtest.h>

#include <plenum/authoring/lanes.hpp>
#include <plenum/numerics/quotient.hpp>

namespace plenum {
namespace {

// Wherever the refined ones can run, even if this processor does not choose them.
#ifdef __AVX512F__
double fast_quotient(double a, double b) { return largest_lane(refined::quotient(a, b)); }
double fast_root(double a) { return largest_lane(refined::root(a)); }
#else
double fast_quotient(double a, double b) { return largest_lane(quotient(Pack(a), Pack(b))); }
double fast_root(double a) { return largest_lane(root(Pack(a))); }
#endif

class Quotient : public testing::Test {
 protected:
  static constexpr int draws = 50000;

  /// Positive, with so many bits, from 1e-135 to 1e135.
  double draw(int bits) {
    const std::uint64_t digits = random_() >> unsigned(64 - bits) | 1U;
    return std::ldexp(double(digits), int(random_() % 900) - 450 - bits);
  }

  static bool are_neighbours(double a, double b) { return std::nextafter(a, b) == b; }

 private:
  std::mt19937_64 random_{1974};
};

TEST_F(Quotient, IsWrongInTheLastPlaceAtMost) {
  for (int k = 0; k < draws; ++k) {
    const double a = draw(53);
    const double b = draw(53);
    ASSERT_PRED2(are_neighbours, fast_quotient(a, b), a / b) << a << " / " << b;
    ASSERT_PRED2(are_neighbours, fast_root(a), std::sqrt(a)) << a;
  }
}

// So a limiter leaves linear data as they are.
TEST_F(Quotient, IsExactIfItCanBe) {
  for (int k = 0; k < draws; ++k) {
    const double a = draw(26);
    const double b = draw(26);
    const double any = draw(53);
    ASSERT_EQ(fast_quotient(a * b, b), a) << b;
    ASSERT_EQ(fast_quotient(any, any), 1) << any;
    ASSERT_EQ(fast_quotient(0, any), 0) << any;
    ASSERT_EQ(fast_root(a * a), a);
  }
}

// So a mirrored flow stays mirrored, bit for bit.
TEST_F(Quotient, IsOddInBothArguments) {
  for (int k = 0; k < draws; ++k) {
    const double a = draw(53);
    const double b = draw(53);
    ASSERT_EQ(fast_quotient(-a, b), -fast_quotient(a, b));
    ASSERT_EQ(fast_quotient(a, -b), -fast_quotient(a, b));
  }
}

TEST_F(Quotient, GivesNoAdmissibleSoundSpeedWhereThereIsNone) {
  for (const double squared : {0.0, -0.0, -1e-320, -1.0, HUGE_VAL, -HUGE_VAL, double(NAN)}) {
    EXPECT_FALSE(admissible(1.0, fast_root(squared))) << squared;
  }
}

}  // namespace
}  // namespace plenum
