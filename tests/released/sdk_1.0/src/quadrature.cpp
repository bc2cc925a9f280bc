#include <cmath>

#include <Eigen/Eigenvalues>

#include <plenum/numerics/quadrature.hpp>

namespace plenum {

// Golub and Welsch (1969), doi:10.1090/S0025-5718-69-99647-1: the points are the eigenvalues of
// the matrix of the orthogonal polynomials' recurrence, here that of Jacobi's on [-1, 1].
Quadrature gauss_jacobi(int count, int power) {
  const double a = power;
  Eigen::VectorXd diagonal(count);
  Eigen::VectorXd beside(count - 1);
  diagonal[0] = -a / (a + 2);
  for (int k = 1; k < count; ++k) {
    const double s = 2 * k + a;
    diagonal[k] = -a * a / (s * (s + 2));
    beside[k - 1] = 2 * k * (k + a) / (s * std::sqrt(s * s - 1));
  }
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver;
  solver.computeFromTridiagonal(diagonal, beside);

  Eigen::ArrayXd points = solver.eigenvalues();
  Eigen::ArrayXd weights = solver.eigenvectors().row(0).transpose().array().square();
  if (power == 0) {  // Round-off must not break the symmetry of a symmetric problem.
    points = ((points - points.reverse()) / 2).eval();
    weights = (weights + weights.reverse()).eval();
  }
  weights /= weights.sum() * (a + 1);

  Quadrature rule(count);
  for (int k = 0; k < count; ++k) {
    rule[k] = {{(1 + points[k]) / 2}, weights[k]};
  }
  return rule;
}

// Every shape is a cube whose sections may shrink toward y = 1 and z = 1. Their size is the weight
// function along that axis.
Quadrature gauss_rule(Shape shape, int degree) {
  const bool shrinks_in_y =
      shape == Shape::triangle || shape == Shape::tetrahedron || shape == Shape::prism;
  const bool shrinks_in_z = shape == Shape::tetrahedron || shape == Shape::pyramid;
  const auto along = [&](int axis, int power) {
    return axis < reference_cell(shape).dimension ? gauss_jacobi(degree / 2 + 1, power)
                                                  : Quadrature{{{}, 1}};
  };
  const Quadrature along_x = along(0, 0);
  const Quadrature along_y = along(1, shrinks_in_y ? 1 : 0);
  const Quadrature along_z = along(2, shrinks_in_z ? 2 : 0);

  Quadrature rule;
  for (const QuadraturePoint& z : along_z) {
    const double depth = shrinks_in_z ? 1 - z.position.x : 1;
    for (const QuadraturePoint& y : along_y) {
      const double width = shrinks_in_y ? depth * (1 - y.position.x) : depth;
      for (const QuadraturePoint& x : along_x) {
        rule.push_back({{width * x.position.x, depth * y.position.x, z.position.x},
                        x.weight * y.weight * z.weight});
      }
    }
  }
  return rule;
}

CellRules::CellRules(int degree) {
  for (int shape = 0; shape < shape_count; ++shape) {
    for (int extra = 0; extra < 3; ++extra) {
      // On a simplex, so that nothing depends on how its corners are numbered.
      const bool is_symmetric =
          extra == 0 && degree <= 8 &&
          (Shape(shape) == Shape::triangle || Shape(shape) == Shape::tetrahedron);
      rules_[shape][extra] =
          (is_symmetric ? symmetric_rule : gauss_rule)(Shape(shape), degree + extra);
    }
  }
}

}  // namespace plenum
