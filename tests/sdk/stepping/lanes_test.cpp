#include <random>

#include <gtest/gtest.h>

#include <plenum/internal/records.hpp>
#include <plenum/numerics/face_frame.hpp>

namespace plenum {
namespace {

/// Record r holds 10 r, 10 r + 1, and so on.
template <int N>
void check_records() {
  constexpr std::size_t count = 40;
  const Buffer space = Records<N>::allocate(count);
  const Records<N> records(space);
  for_lanes(count, [&](std::size_t i) {
    typename Records<N>::Values values;
    for (int v = 0; v < N; ++v) {
      values[v] = 10.0 * lane_numbers(i) + double(v);
    }
    records.put(i, values);
  });
  const RecordIndex index[] = {39, 0, 17, 17, 8, 7, 22, 1};
  for (int v = 0; v < N; ++v) {
    for (std::size_t lane = 0; lane < Pack::size; ++lane) {
      EXPECT_EQ(records.gather(index)[v].get(lane), 10 * index[lane] + v);
      EXPECT_EQ(records.get(16)[v].get(lane), 10 * (16 + lane) + v);
    }
  }
}

TEST(Records, GiveBackWhatWasPut) {
  check_records<3>();
  check_records<4>();
  check_records<5>();
  check_records<7>();
  check_records<10>();
  check_records<15>();
}

template <int D>
void check_frames() {
  std::mt19937 random(3);
  const auto any_vector = [&] {
    Point vector;
    for (int axis = 0; axis < D; ++axis) {
      vector[axis] = std::normal_distribution()(random);
    }
    return vector;
  };
  for (int trial = 0; trial < 200; ++trial) {
    Point normal;
    if (trial < 2 * D) {
      normal[trial / 2] = trial % 2 == 0 ? 1 : -1;
    } else {
      normal = any_vector();
    }
    normal = normal / norm(normal);
    const FaceFrame<D, double> frame(normal);
    const Point vector = any_vector();
    const Point turned = frame.to_face(vector);
    EXPECT_NEAR(turned.x, dot(vector, normal), 1e-14);
    EXPECT_NEAR(norm(turned), norm(vector), 1e-14);
    EXPECT_NEAR(norm(frame.to_mesh(turned) - vector), 0, 1e-14);
  }
}

TEST(FaceFrame, IsOrthonormalAndStartsWithTheNormal) {
  check_frames<1>();
  check_frames<2>();
  check_frames<3>();
}

}  // namespace
}  // namespace plenum
