#include <cmath>

#include <gtest/gtest.h>

#include <plenum/internal/dg/element.hpp>

namespace plenum {
namespace {

using Polynomials = testing::TestWithParam<std::tuple<Shape, int>>;

std::vector<double> times(const dg::Table& table, const std::vector<double>& factors) {
  std::vector<double> result(table.rows);
  for (int row = 0; row < table.rows; ++row) {
    for (int column = 0; column < table.columns; ++column) {
      result[row] += table(row, column) * factors[column];
    }
  }
  return result;
}

TEST_P(Polynomials, TheBasisIsOrthonormal) {
  const auto [shape, degree] = GetParam();
  const OrthonormalBasis basis(shape, degree);
  dg::Table products(basis.size(), basis.size());
  double volume = 0;
  for (const QuadraturePoint& point : gauss_rule(shape, 2 * degree)) {
    const std::vector<double> values = basis.values(point.position);
    volume += point.weight;
    for (int entry = 0; entry < basis.size() * basis.size(); ++entry) {
      products.entries[entry] +=
          point.weight * values[entry / basis.size()] * values[entry % basis.size()];
    }
  }
  for (int a = 0; a < basis.size(); ++a) {
    for (int b = 0; b < basis.size(); ++b) {
      ASSERT_NEAR(products(a, b) / volume, a == b ? 1 : 0, 1e-13);
    }
  }
}

TEST_P(Polynomials, DerivativesAreThoseOfTheValues) {
  const auto [shape, degree] = GetParam();
  const OrthonormalBasis basis(shape, degree);
  const Point at{0.21, 0.33, 0.17};
  constexpr double step = 1e-6;
  for (int axis = 0; axis < reference_cell(shape).dimension; ++axis) {
    Point way{};
    Powers derivative{};
    way[axis] = step;
    derivative[axis] = 1;
    for (int mode = 0; mode < basis.size(); ++mode) {
      ASSERT_NEAR(basis.values(at, derivative)[mode],
                  (basis.values(at + way)[mode] - basis.values(at - way)[mode]) / (2 * step), 1e-7);
    }
  }
}

TEST_P(Polynomials, AnElementReproducesItsDegreeUpToItsSides) {
  const auto [shape, degree] = GetParam();
  const auto polynomial = [power = degree](const Point& at) {
    return std::pow(0.3 + at.x - 0.7 * at.y + 0.4 * at.z, power);
  };
  const dg::FiniteElement element(shape, degree);
  const Quadrature rule = gauss_rule(shape, 2 * degree);
  std::vector<double> samples;
  for (const QuadraturePoint& point : rule) {
    samples.push_back(polynomial(point.position));
  }
  const std::vector<double> coefficients = times(element.projection(rule), samples);
  for (int side = 0; side < element.side_count(); ++side) {
    const std::vector<Point>& points = element.sides[side].points;
    const std::vector<double> values = times(element.values_at(points), coefficients);
    double mean = 0;
    for (std::size_t p = 0; p < points.size(); ++p) {
      ASSERT_NEAR(values[p], polynomial(points[p]), 1e-12);
      mean += element.side_points[p].weight * values[p];
    }
    if (degree > 0) {
      ASSERT_NEAR(times(element.side_means, coefficients)[side], mean, 1e-12);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(All, Polynomials,
                         testing::Combine(testing::Values(Shape::line, Shape::triangle,
                                                          Shape::quadrilateral, Shape::tetrahedron,
                                                          Shape::hexahedron),
                                          testing::Range(0, dg::highest_degree + 1)));

}  // namespace
}  // namespace plenum
