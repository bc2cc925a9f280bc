#include <cmath>
#include <numeric>

#include <plenum/numerics/basis.hpp>
#include <plenum/numerics/quadrature.hpp>

namespace plenum {
namespace {

using Row = std::vector<long double>;

long double inner(const Row& a, const Row& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0L);
}

void add(Row& row, long double factor, const Row& other) {
  for (std::size_t i = 0; i < row.size(); ++i) {
    row[i] += factor * other[i];
  }
}

/// The factors of Lagrange's polynomial `own`, but for that of the node `omitted`.
long double lagrange_product(std::span<const double> nodes, std::size_t own, std::size_t omitted,
                             long double x) {
  long double product = 1;
  for (std::size_t j = 0; j < nodes.size(); ++j) {
    if (j != own) {
      product *= (j == omitted ? 1 : x - nodes[j]) / (0.0L + nodes[own] - nodes[j]);
    }
  }
  return product;
}

}  // namespace

std::vector<Powers> monomials(int dimension, int degree) {
  std::vector<Powers> all;
  for (int sum = 0; sum <= degree; ++sum) {
    for (int z = 0; z <= (dimension > 2 ? sum : 0); ++z) {
      for (int y = 0; y <= (dimension > 1 ? sum - z : 0); ++y) {
        all.push_back({sum - y - z, y, z});
      }
    }
  }
  return all;
}

Point middle_of(Shape shape) {
  const ReferenceCell& cell = reference_cell(shape);
  return std::accumulate(cell.corners.begin(), cell.corners.end(), Point{}) / cell.corner_count;
}

/// Gram and Schmidt's process on the monomials, sampled at Gauss points.
OrthonormalBasis::OrthonormalBasis(Shape shape, int degree)
    : middle_(middle_of(shape)),
      powers_(monomials(reference_cell(shape).dimension, degree)),
      coefficients_(size(), Row(size())) {
  std::vector<Row> samples(size());
  for (const auto& [position, weight] : gauss_rule(shape, 2 * degree)) {
    const Row values = monomial_values(position, {});
    for (int mode = 0; mode < size(); ++mode) {
      samples[mode].push_back(std::sqrt(1.0L * weight) * values[mode]);
    }
  }
  const long double volume = inner(samples[0], samples[0]);
  for (int mode = 0; mode < size(); ++mode) {
    coefficients_[mode][mode] = 1;
    for (int lower = 0; lower < mode; ++lower) {
      const long double overlap = inner(samples[mode], samples[lower]) / volume;
      add(samples[mode], -overlap, samples[lower]);
      add(coefficients_[mode], -overlap, coefficients_[lower]);
    }
    const long double growth = std::sqrt(volume / inner(samples[mode], samples[mode])) - 1;
    add(samples[mode], growth, samples[mode]);
    add(coefficients_[mode], growth, coefficients_[mode]);
  }
}

std::vector<long double> OrthonormalBasis::monomial_values(const Point& reference,
                                                           const Powers& derivative) const {
  Row values;
  for (const Powers& powers : powers_) {
    long double value = 1;
    for (int axis = 0; axis < 3; ++axis) {
      for (int k = 0; k < derivative[axis]; ++k) {
        value *= powers[axis] - k;
      }
      for (int k = derivative[axis]; k < powers[axis]; ++k) {
        value *= 0.0L + reference[axis] - middle_[axis];
      }
    }
    values.push_back(value);
  }
  return values;
}

std::vector<double> OrthonormalBasis::values(const Point& reference,
                                             const Powers& derivative) const {
  const Row terms = monomial_values(reference, derivative);
  std::vector<double> result(size());
  for (int mode = 0; mode < size(); ++mode) {
    result[mode] = double(inner(coefficients_[mode], terms));
  }
  return result;
}

std::vector<double> lagrange_values(std::span<const double> nodes, double x) {
  std::vector<double> values(nodes.size());
  for (std::size_t own = 0; own < nodes.size(); ++own) {
    values[own] = double(lagrange_product(nodes, own, own, x));
  }
  return values;
}

std::vector<double> lagrange_slopes(std::span<const double> nodes, double x) {
  std::vector<double> slopes(nodes.size());
  for (std::size_t own = 0; own < nodes.size(); ++own) {
    long double sum = 0;
    for (std::size_t omitted = 0; omitted < nodes.size(); ++omitted) {
      sum += omitted == own ? 0 : lagrange_product(nodes, own, omitted, x);
    }
    slopes[own] = double(sum);
  }
  return slopes;
}

}  // namespace plenum
