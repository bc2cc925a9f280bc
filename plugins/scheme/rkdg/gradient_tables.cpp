#include "gradient_tables.hpp"

#include <cmath>

namespace plenum::rkdg {
namespace {

/// The lifted slope is the weak one: minus the transpose of the weak divergence.
void make_nodal(const FiniteElement& element, GradientTables& tables) {
  const int n = element.degree + 1;
  const auto weight = [&](int i) { return element.row_ends(i, 2); };
  tables.slopes = Table(n, n);
  tables.weak_slopes = Table(n, n + 2);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      tables.slopes(i, j) = element.row_weak(j, i) * weight(j) / weight(i);
      tables.weak_slopes(i, j) = -element.row_weak(i, j);
    }
    tables.weak_slopes(i, n) = element.row_weak(i, n);
    tables.weak_slopes(i, n + 1) = -element.row_weak(i, n + 1);
  }
  tables.trace_constant = n * (n + 1);
}

/// The largest eigenvalue of the lower modes' products on the sides, by power iteration.
double trace_constant(const FiniteElement& element, int lower) {
  std::vector<double> modes(lower, 1);
  double size = 0;
  for (int iteration = 0; iteration < 200; ++iteration) {
    std::vector<double> next(lower);
    for (int side = 0; side < element.side_count(); ++side) {
      for (int p = 0; p < element.side_point_count(); ++p) {
        double value = 0;
        for (int k = 0; k < lower; ++k) {
          value += element.to_side[side](p, k) * modes[k];
        }
        for (int k = 0; k < lower; ++k) {
          next[k] += element.side_points[p].weight * element.to_side[side](p, k) * value;
        }
      }
    }
    size = 0;
    for (const double mode : next) {
      size = std::hypot(size, mode);
    }
    for (int k = 0; k < lower; ++k) {
      modes[k] = next[k] / size;
    }
  }
  return size;
}

void make_modal(const FiniteElement& element, GradientTables& tables) {
  const int lower = element.modes_of_degree[element.degree].front();
  const int lowest = element.degree > 1 ? element.modes_of_degree[element.degree - 1].front() : 1;
  const int points = element.point_count();
  tables.from_lower = element.to_points.part(points, lower);
  tables.to_lower = element.from_points.part(lower, points);
  tables.to_lowest = element.from_points.part(lowest, points);
  tables.slopes = Table(element.dimension * lower, element.size);
  tables.weak_slopes = Table(element.dimension * lower, lowest);
  for (int row = 0; row < tables.slopes.rows; ++row) {
    const int k = row % lower;
    for (int q = 0; q < points; ++q) {
      const int flux = row / lower * points + q;
      for (int m = 0; m < element.size; ++m) {
        tables.slopes(row, m) += element.weak(m, flux) * element.to_points(q, k);
      }
      for (int m = 0; m < lowest; ++m) {
        tables.weak_slopes(row, m) -= element.weak(k, flux) * element.to_points(q, m);
      }
    }
  }
  for (int side = 0; side < element.side_count(); ++side) {
    tables.to_side.push_back(element.to_side[side].part(element.side_point_count(), lower));
    Table& lift = tables.lifts.emplace_back(lower, element.side_point_count());
    for (int k = 0; k < lift.rows; ++k) {
      for (int p = 0; p < lift.columns; ++p) {
        lift(k, p) = -element.weak(k, element.side_flux(side) + p);
      }
    }
  }
  tables.trace_constant = trace_constant(element, lower);
}

}  // namespace

GradientTables::GradientTables(const FiniteElement& element) {
  if (element.nodal) {
    make_nodal(element, *this);
  } else {
    make_modal(element, *this);
  }
}

}  // namespace plenum::rkdg
