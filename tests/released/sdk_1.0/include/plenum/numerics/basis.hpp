// Polynomials on the reference cells of `shapes.hpp`. For set-up: hot loops use tables of them.
#pragma once

#include <array>
#include <vector>

#include <plenum/numerics/shapes.hpp>

namespace plenum {

/// The powers of x, y and z in a monomial, or the orders of a derivative.
using Powers = std::array<int, 3>;

constexpr int total(const Powers& powers) { return powers[0] + powers[1] + powers[2]; }

/// All up to a total degree, in order of it. The constant is followed by x, y and z.
std::vector<Powers> monomials(int dimension, int degree);

/// The mean of the reference cell's corners.
Point middle_of(Shape shape);

/// The polynomials up to a total degree, in order of it. Over the reference cell, each has a mean
/// square of 1 and is orthogonal to the others, so the first is 1.
class OrthonormalBasis {
 public:
  OrthonormalBasis(Shape shape, int degree);

  int size() const { return int(powers_.size()); }
  int degree_of(int mode) const { return total(powers_[mode]); }

  /// Every polynomial at a point, or a derivative of each.
  std::vector<double> values(const Point& reference, const Powers& derivative = {}) const;

 private:
  std::vector<long double> monomial_values(const Point& reference, const Powers& derivative) const;

  Point middle_;
  std::vector<Powers> powers_;
  /// Of the monomials about the middle. They cancel by several digits, hence the long type.
  std::vector<std::vector<long double>> coefficients_;
};

/// At `x`, each polynomial that is 1 at one node and 0 at the others, or its slope.
std::vector<double> lagrange_values(std::span<const double> nodes, double x);
std::vector<double> lagrange_slopes(std::span<const double> nodes, double x);

}  // namespace plenum
