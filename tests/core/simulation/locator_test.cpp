#include "core/simulation/locator.hpp"

#include <random>

#include <gtest/gtest.h>

#include <plenum/numerics/cell_runs.hpp>
#include <plenum/numerics/shapes.hpp>

#include "core/simulation/sample_points.hpp"
#include "tests/running/samples.hpp"
#include "tests/support/refusal.hpp"

namespace plenum {
namespace {

constexpr std::array shapes{Shape::line,        Shape::triangle,   Shape::quadrilateral,
                            Shape::tetrahedron, Shape::hexahedron, Shape::prism,
                            Shape::pyramid};

/// Skews a cell, warps its quadrilateral faces, and moves it far from the origin.
Point unkind(const Point& p) {
  return {1e5 + p.x + 0.3 * p.y + 0.2 * p.y * p.z, p.y + 0.25 * p.x * p.y,
          p.z * (1 + 0.3 * p.x * p.y)};
}

TEST(Locator, FindsEveryCentroidInItsOwnCellAndEveryNodeSomewhere) {
  for (const Shape shape : shapes) {
    const std::unique_ptr<Domain> mesh = single_cell(shape, unkind, {.refine = 2});
    const Locator locator(*mesh);
    for (std::size_t cell = 0; cell < mesh->cell_count(); ++cell) {
      EXPECT_EQ(locator.find(mesh->cells()->centres[cell]), cell) << reference_cell(shape).name;
    }
    for (const Point& node : mesh->cells()->nodes) {
      EXPECT_TRUE(locator.find(node)) << reference_cell(shape).name;
    }
  }
}

TEST(Locator, LeavesNoGapBetweenWarpedFaces) {
  const std::unique_ptr<Domain> mesh = single_cell(Shape::hexahedron, unkind, {.refine = 2});
  const Locator locator(*mesh);
  std::mt19937 random(5);
  std::uniform_real_distribution<double> inner(0.05, 0.95);
  std::normal_distribution<double> near(0.5, 1e-3);
  for (int trial = 0; trial < 2000; ++trial) {
    EXPECT_TRUE(locator.find(unkind({inner(random), near(random), near(random)})));
  }
}

TEST(Locator, TellsTheInsideOfASimplexFromTheRestOfItsBounds) {
  std::mt19937 random(6);
  std::uniform_real_distribution<double> around(-0.1, 1.1);
  for (const Shape shape : {Shape::triangle, Shape::tetrahedron}) {
    const auto mesh = single_cell(shape, [](const Point& p) { return p; }, {.refine = 3});
    const Locator locator(*mesh);
    for (int trial = 0; trial < 2000; ++trial) {
      const Point p{around(random), around(random), shape == Shape::triangle ? 0 : around(random)};
      EXPECT_EQ(locator.find(p).has_value(), std::min({p.x, p.y, p.z, 1 - p.x - p.y - p.z}) >= 0);
    }
  }
}

TEST(ReferencePosition, InvertsTheMapOfWarpedThinAndDegenerateCells) {
  const auto thin = [](const Point& p) {
    const Point q = unkind(p) - Point{1e5};
    return Point{q.x, 1e-7 * q.y, q.z};
  };
  std::mt19937 random(7);
  std::exponential_distribution<double> weight;
  for (const Shape shape : shapes) {
    const ReferenceCell& cell = reference_cell(shape);
    for (const auto& mesh : {single_cell(shape, unkind), single_cell(shape, thin)}) {
      const CellMap map = cell_map(*mesh, 0);
      for (int trial = 0; trial < 200; ++trial) {
        Point sum;
        double total = 0;
        for (int corner = 0; corner < cell.corner_count; ++corner) {
          const double share =
              trial < cell.corner_count ? corner == trial : std::pow(weight(random), 3);
          sum = sum + share * cell.corners[corner];
          total += share;
        }
        EXPECT_LT(norm(reference_position(map, map.position(sum / total)) - sum / total), 1e-8)
            << cell.name;
      }
    }
  }
  // The Jacobian vanishes at the third corner, whose angle is straight.
  const std::array<Point, 4> nodes{{{0, 0}, {2, 0}, {1, 1}, {0, 2}}};
  const CellMap map(Shape::quadrilateral, std::array<Index, 4>{0, 1, 2, 3}, nodes);
  for (const Point& position : {Point{1, 1}, Point{1 + 1e-12, 1}, Point{1.5, 0.5}}) {
    EXPECT_LT(norm(map.position(reference_position(map, position)) - position), 1e-11);
  }
}

TEST(Locator, ABoxIncludesItsBoundary) {
  const auto mesh = domain_of(
      [](MeshBuilder& builder) {
        builder.box(3, {-0.1, 0, 1}, {0.2, 0.7, 2}, {3, 7, 5});
      },
      {.box_halo_depth = 2});
  const Locator locator(*mesh);
  for (std::size_t cell = 0; cell < mesh->cell_count(); ++cell) {
    EXPECT_EQ(locator.find(slot_centre(*mesh, cell_slot(*mesh, cell))), cell);
  }
  EXPECT_EQ(locator.find({-0.1, 0, 1}), 0);
  EXPECT_EQ(locator.find({0.2, 0.7, 2}), mesh->cell_count() - 1);
  EXPECT_FALSE(locator.find({0.2, 0.7, 2.000001}));
}

TEST(SamplePoints, ALineSkipsAHoleInWhichAProbeIsRefused) {
  const auto mesh = domain_of([](MeshBuilder& builder) {
    for (const double x : {0, 2}) {
      const std::array corners{builder.node({x, 0}), builder.node({x + 1, 0}),
                               builder.node({x + 1, 1}), builder.node({x, 1})};
      builder.element(Shape::quadrilateral, corners, no_index, 1 + std::uint64_t(x));
    }
  });
  OutputPlan plan;
  plan.lines = {{"wall", {0, 1}, {3, 1}, 7, {}}};
  std::vector<double> found;
  const SamplePoints points = locate_samples(*mesh, plan);
  for (const SamplePoint& point : points.lines[0]) {
    found.push_back(point.position.x);
  }
  EXPECT_EQ(found, (std::vector{0.0, 0.5, 1.0, 2.0, 2.5, 3.0}));

  const auto locate = [&] { locate_samples(*mesh, plan); };
  plan.lines = {{"gap", {1.5, 0}, {1.5, 1}, 7, {.key = "gap"}}};
  EXPECT_TRUE(refused(locate, {"gap", "every point"}));
  plan.probes = {{"lost", {1.5, 0.5}, {.key = "lost"}}};
  EXPECT_TRUE(refused(locate, {"lost", "(1.5, 0.5)", "(0, 0) to (3, 1)"}));
}

}  // namespace
}  // namespace plenum
