#include "basis.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include <plenum/internal/packed/sheet.hpp>

namespace plenum::ader {
namespace {

template <class Real, class Corner, class Coordinate>
Vector<Real> mixed(std::span<const Vector<Corner>> corners, const Vector<Coordinate>& reference) {
  const std::array shares{reference.x, reference.y, reference.z};
  Vector<Real> sum{Real(corners[0].x), Real(corners[0].y), Real(corners[0].z)};
  for (std::size_t k = 1; k < corners.size(); ++k) {
    const Vector<Corner> edge = corners[k] - corners[0];
    sum =
        sum + Vector<Real>{shares[k - 1] * edge.x, shares[k - 1] * edge.y, shares[k - 1] * edge.z};
  }
  return sum;
}

std::vector<Point> regular_corners(int dimension) {
  std::vector<Point> corners{
      {}, {1, 0, 0}, {0.5, std::sqrt(0.75), 0}, {0.5, std::sqrt(1.0 / 12), std::sqrt(2.0 / 3)}};
  corners.resize(dimension + 1);
  const Point middle = mix(corners, middle_of(simplex(dimension)));
  for (Point& corner : corners) {
    corner = corner - middle;
  }
  return corners;
}

double derivative(const Powers& monomial, const Powers& orders, const Point& at) {
  double value = 1;
  for (int axis = 0; axis < 3; ++axis) {
    for (int k = 0; k < std::max(orders[axis], monomial[axis]); ++k) {
      value *= k < orders[axis] ? monomial[axis] - k : at[axis];
    }
  }
  return value;
}

/// In how many orders the differentiations can be taken.
double multiplicity(const Powers& orders) {
  const auto factorial = [](int n) { return std::tgamma(n + 1); };
  return factorial(total(orders)) /
         (factorial(orders[0]) * factorial(orders[1]) * factorial(orders[2]));
}

}  // namespace

std::array<Point, 3> reference_gradients(const Cells& cells, Index cell) {
  const std::array<Point, 3> tangents = CellMap(cells, cell).tangents({});
  std::array<Point, 3> gradients;
  for (int axis = 0; axis < 3; ++axis) {
    const Point normal = cross(tangents[(axis + 1) % 3], tangents[(axis + 2) % 3]);
    gradients[axis] = normal / dot(normal, tangents[axis]);
  }
  return gradients;
}

Point mix(std::span<const Point> corners, const Point& reference) {
  return mixed<double>(corners, reference);
}

Basis::Basis(int dimension, int degree)
    : dimension_(dimension),
      degree_(degree),
      regular_corners_(regular_corners(dimension)),
      rule_(symmetric_rule(simplex(dimension), degree)) {
  const std::vector<Powers> all = monomials(dimension, degree);
  if (all.size() > 1 + most_functions) {
    throw std::logic_error("a basis of ader_weno has more than most_functions");
  }
  for (std::size_t i = 1; i < all.size(); ++i) {
    Powers earlier = all[i];
    const int axis = earlier[0] > 0 ? 0 : (earlier[1] > 0 ? 1 : 2);
    --earlier[axis];
    factors_.push_back({int(std::find(all.begin(), all.end(), earlier) - all.begin()) - 1, axis});
  }
  const ReferenceCell& cell = reference_cell(simplex(dimension));
  for (QuadraturePoint& point : rule_) {
    point.weight /= cell.volume;
  }
  const Corners own{cell.corners[0], cell.corners[1], cell.corners[2], cell.corners[3]};
  std::copy_n(means_over({&own, 1}, size()).entries.begin(), size(), own_means_.begin());
  from_monomials_ = cholesky_factor(roughness_matrix());
  monomial_norm_ = cholesky_factor(mass_matrix());
}

template <class Real>
std::array<Real, Basis::most_functions> Basis::monomials_at(const Vector<Real>& position) const {
  const std::array coordinates{position.x, position.y, position.z};
  std::array<Real, most_functions> values;
  for (int i = 0; i < size(); ++i) {
    const auto [earlier, axis] = factors_[i];
    values[i] = earlier < 0 ? coordinates[axis] : values[earlier] * coordinates[axis];
  }
  return values;
}

Table Basis::means_over(std::span<const Corners> simplices, int count) const {
  using namespace packed;
  Table table(int(simplices.size()), count);
  for (int first = 0; first < table.rows; first += lane_count) {
    std::array<Vector<Pack>, 4> corners;
    for (int k = 0; k <= dimension_; ++k) {
      Vector<Pack> reference;
      for (int axis = 0; axis < 3; ++axis) {
        reference[axis] = by_lane(
            [&](int lane) { return simplices[std::min(first + lane, table.rows - 1)][k][axis]; });
      }
      corners[k] = mixed<Pack>(std::span(regular_corners_), reference);
    }
    Values<most_functions> means = zeros<most_functions>();
    for (const auto& [position, weight] : rule_) {
      const auto values = monomials_at(
          mixed<Pack>(std::span<const Vector<Pack>>(corners).first(dimension_ + 1), position));
      for (int i = 0; i < count; ++i) {
        means[i] += weight * values[i];
      }
    }
    for (int i = 0; i < count; ++i) {
      double column[lane_count];
      store(column, 0, means[i] - own_means_[i]);
      for (int lane = 0; lane < lane_count && first + lane < table.rows; ++lane) {
        table(first + lane, i) = column[lane];
      }
    }
  }
  return table;
}

Table Basis::values_at(std::span<const Point> points) const {
  Table table(int(points.size()), size());
  for (int p = 0; p < table.rows; ++p) {
    const auto values = monomials_at(regular(points[p]));
    for (int i = 0; i < size(); ++i) {
      table(p, i) = values[i] - own_means_[i];
    }
  }
  return product(table, pseudo_inverse(from_monomials_));
}

Table Basis::roughness_matrix() const {
  const std::vector<Powers> all = monomials(dimension_, degree_);
  Table matrix(size(), size());
  for (const auto& [position, weight] : gauss_rule(simplex(dimension_), 2 * degree_)) {
    const Point at = regular(position);
    for (std::size_t k = 1; k < all.size(); ++k) {
      const double factor = weight * multiplicity(all[k]);
      for (int i = 0; i < size(); ++i) {
        for (int j = 0; j < size(); ++j) {
          matrix(i, j) +=
              factor * derivative(all[1 + i], all[k], at) * derivative(all[1 + j], all[k], at);
        }
      }
    }
  }
  return matrix;
}

Table Basis::mass_matrix() const {
  const Shape shape = simplex(dimension_);
  Table matrix(size(), size());
  for (const auto& [position, weight] : gauss_rule(shape, 2 * degree_)) {
    const auto values = monomials_at(regular(position));
    for (int i = 0; i < size(); ++i) {
      for (int j = 0; j < size(); ++j) {
        matrix(i, j) += weight / reference_cell(shape).volume * (values[i] - own_means_[i]) *
                        (values[j] - own_means_[j]);
      }
    }
  }
  return matrix;
}

}  // namespace plenum::ader
