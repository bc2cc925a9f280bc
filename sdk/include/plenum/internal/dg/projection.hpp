// The L2 projection of given data onto the polynomials of a bundle.
#pragma once

#include <plenum/internal/dg/stage_sweep.hpp>

namespace plenum::dg {

/// Rules finer than the elements' own, and like them symmetric.
class ProjectionRules {
 public:
  explicit ProjectionRules(const Space& space) {
    for (const Shape shape : space.shapes()) {
      const FiniteElement& element = space.element(shape);
      const int degree = std::max(2 * space.degree() + 2, 4);
      Quadrature& rule = rules_[std::size_t(shape)];
      rule = symmetric_rule(shape, element.nodal ? degree : std::min(degree, 2 * highest_degree));
      tables_[std::size_t(shape)] = element.projection(rule);
      values_[std::size_t(shape)] = element.values_at(rule);
      most_points_ = std::max(most_points_, rule.size());
    }
  }

  const Quadrature& rule(Shape shape) const { return rules_[std::size_t(shape)]; }
  const Table& table(Shape shape) const { return tables_[std::size_t(shape)]; }
  const Table& values(Shape shape) const { return values_[std::size_t(shape)]; }
  std::size_t most_points() const { return most_points_; }

 private:
  std::array<Quadrature, shape_count> rules_;
  std::array<Table, shape_count> tables_;
  std::array<Table, shape_count> values_;
  std::size_t most_points_ = 0;
};

/// Puts the images of a rule's points into three rows.
template <int D>
void place(const BundleMap<D>& map, const Quadrature& rule, Sheet positions) {
  const Vector<Pack> middle = map.middle();
  for (std::size_t q = 0; q < rule.size(); ++q) {
    set_vector<D>(positions, q, middle + map.offset(rule[q].position));
  }
}

/// From `samples` at the rule's points, which it overwrites, as it does the equally large `spare`.
/// It projects their departures from the first, so that a constant stays exactly itself.
template <int N, int D>
void project(const BundleMap<D>& map, const ProjectionRules& rules, Sheet samples, Sheet spare,
             Sheet coefficients) {
  const FiniteElement& element = map.element();
  const Quadrature& rule = rules.rule(element.shape);
  const Values<N> first = samples.get<N>(0);
  for (int v = 0; v < N; ++v) {
    for (std::size_t q = 0; q < rule.size(); ++q) {
      samples[v].set(q, samples[v][q] - first[v]);
    }
  }
  multiply<N>(rules.table(element.shape), samples, coefficients);

  // The diagonal mass matrix is not exact on a skewed hexahedron. So only what the projection on
  // the reference cell leaves over is weighted with the Jacobian, and a polynomial stays exact.
  if (!map.affine()) {
    multiply<N>(rules.values(element.shape), coefficients, spare);
    for (std::size_t q = 0; q < rule.size(); ++q) {
      const Pack jacobian = map.metric(rule[q].position - element.middle).jacobian;
      for (int v = 0; v < N; ++v) {
        samples[v].set(q, jacobian * (samples[v][q] - spare[v][q]));
      }
    }
    multiply<N>(rules.table(element.shape), samples, spare);
    for (int v = 0; v < N; ++v) {
      for (int m = 0; m < element.size; ++m) {
        coefficients[v].set(m, coefficients[v][m] + map.inverse_jacobians()[m][0] * spare[v][m]);
      }
    }
  }

  keep_linear(Height<N>(), map.bundle(), element, coefficients, spare);
  for (int v = 0; v < N; ++v) {
    for (int m = 0; m < element.size; ++m) {
      coefficients[v].set(m, element.one[m] * first[v] + coefficients[v][m]);
    }
  }
}

}  // namespace plenum::dg
