#include <algorithm>
#include <cmath>

#include <Eigen/Dense>

#include <plenum/internal/dg/element.hpp>

namespace plenum::dg {
namespace {

using Matrix = Eigen::MatrixXd;

Eigen::Map<const Matrix> matrix_of(const Table& table) {
  return {table.entries.data(), table.rows, table.columns};
}

Table table_of(const Matrix& matrix) {
  Table table(int(matrix.rows()), int(matrix.cols()));
  std::copy_n(matrix.data(), matrix.size(), table.entries.begin());
  return table;
}

/// The corners of the side of a line, square or cube where the coordinate `axis` is `end`. The
/// other axes, in order, become the side's own.
Side end_of_axis(Shape shape, int axis, int end) {
  const ReferenceCell& cell = reference_cell(shape);
  Side side{box_shape(cell.dimension - 1)};
  const ReferenceCell& face = reference_cell(side.shape);
  for (int k = 0; k < face.corner_count; ++k) {
    Point corner;
    for (int d = 0; d < cell.dimension; ++d) {
      corner[d] = d == axis ? end : face.corners[k][d < axis ? d : d - 1];
    }
    while (norm(cell.corners[side.corners[k]] - corner) > 0) {
      ++side.corners[k];
    }
  }
  return side;
}

std::vector<ElementSide> sides_of(Shape shape, bool nodal) {
  const ReferenceCell& cell = reference_cell(shape);
  std::vector<ElementSide> sides(cell.side_count);
  for (int s = 0; s < cell.side_count; ++s) {
    auto& [in_mesh, side, offset, normal, points] = sides[s];
    side = nodal ? end_of_axis(shape, s / 2, s % 2) : cell.sides[s];
    const ReferenceCell& face = reference_cell(side.shape);
    const int* corners = side.corners.data();
    while (!std::is_permutation(corners, corners + face.corner_count,
                                cell.sides[in_mesh].corners.begin())) {
      ++in_mesh;
    }
    for (int k = 0; k < face.corner_count; ++k) {
      offset = offset + (cell.corners[corners[k]] - middle_of(shape)) / face.corner_count;
    }
    const auto edge = [&](int k) { return cell.corners[corners[k]] - cell.corners[corners[0]]; };
    normal = face.volume * cross(face.dimension > 0 ? edge(1) : Point{0, 1, 0},
                                 face.dimension > 1 ? edge(face.corner_count - 1) : Point{0, 0, 1});
    normal = std::copysign(1.0, dot(normal, offset)) * normal;
  }
  return sides;
}

}  // namespace

std::array<double, 4> corner_weights(Shape side_shape, const Point& position) {
  const auto [x, y, z] = position;
  if (side_shape == Shape::quadrilateral) {
    return {(1 - x) * (1 - y), x * (1 - y), x * y, (1 - x) * y};
  }
  return {1 - x - y, x, y, 0};
}

FiniteElement::FiniteElement(Shape cell_shape, int polynomial_degree)
    : shape(cell_shape),
      degree(polynomial_degree),
      dimension(reference_cell(shape).dimension),
      nodal(shape == box_shape(dimension)),
      middle(middle_of(shape)),
      points(symmetric_rule(shape, 2 * degree)),
      sides(sides_of(shape, nodal)),
      side_points(symmetric_rule(sides[0].side.shape, 2 * degree)),
      basis_(nodal ? Shape::line : shape, degree) {
  place_side_points();
  if (nodal) {
    make_nodal();
  } else {
    make_modal();
  }
  if (degree > 0) {
    make_moments();
    make_roughness();
  }
}

std::vector<double> FiniteElement::basis_at(const Point& position) const {
  if (!nodal) {
    return basis_.values(position);
  }
  std::vector<double> values{1};
  for (int axis = 0; axis < dimension; ++axis) {
    std::vector<double> longer;
    for (const double factor : lagrange_values(nodes_, position[axis])) {
      for (const double value : values) {
        longer.push_back(factor * value);
      }
    }
    values = std::move(longer);
  }
  return values;
}

void FiniteElement::place_side_points() {
  const Shape side_shape = sides[0].side.shape;
  for (QuadraturePoint& point : side_points) {
    point.weight /= reference_cell(side_shape).volume;
    const auto weights = corner_weights(side_shape, point.position);
    for (ElementSide& side : sides) {
      Point& position = side.points.emplace_back();
      for (int k = 0; k < reference_cell(side_shape).corner_count; ++k) {
        position = position + weights[k] * reference_cell(shape).corners[side.side.corners[k]];
      }
    }
  }
}

Table FiniteElement::values_at(std::span<const Point> positions) const {
  Table table(int(positions.size()), size);
  for (int q = 0; q < table.rows; ++q) {
    const std::vector<double> values = basis_at(positions[q]);
    for (int m = 0; m < size; ++m) {
      table(q, m) = values[m];
    }
  }
  return table;
}

Table FiniteElement::values_at(const Quadrature& rule) const {
  std::vector<Point> positions(rule.size());
  std::transform(rule.begin(), rule.end(), positions.begin(),
                 [](const QuadraturePoint& point) { return point.position; });
  return values_at(positions);
}

Table FiniteElement::projection(const Quadrature& rule) const {
  const Table values = values_at(rule);
  Table table(size, values.rows);
  for (int q = 0; q < values.rows; ++q) {
    for (int m = 0; m < size; ++m) {
      table(m, q) = rule[q].weight * values(q, m) / (masses[m] * reference_cell(shape).volume);
    }
  }
  return table;
}

void FiniteElement::make_nodal() {
  const int n = degree + 1;
  const Quadrature row = gauss_rule(Shape::line, 2 * degree);
  for (const QuadraturePoint& point : row) {
    nodes_.push_back(point.position.x);
  }
  size = point_count();
  one.assign(size, 1);
  for (int m = 0; m < size; ++m) {
    masses.push_back(points[m].weight);
    modes_of_degree[std::max({m % n, m / n % n, m / n / n})].push_back(m);
  }
  for (int stride = 1; int(rows.size()) < dimension; stride *= n) {
    Rows& along = rows.emplace_back(Rows{stride, {}});
    for (int r = 0; r < side_point_count(); ++r) {
      along.starts.push_back(r / stride * stride * n + r % stride);
    }
  }

  row_ends = Table(n, 3);
  row_weak = Table(n, n + 2);
  row_modes = Table(n, n);
  reach = {0};
  for (int i = 0; i < n; ++i) {
    for (int end = 0; end < 2; ++end) {
      row_ends(i, end) = lagrange_values(nodes_, end)[i];
      row_weak(i, n + end) = -row_ends(i, end) / row[i].weight;
    }
    row_ends(i, 2) = row[i].weight;
    reach[0] += std::abs(row_ends(i, 0));
    for (int j = 0; j < n; ++j) {
      row_weak(i, j) = row[j].weight * lagrange_slopes(nodes_, nodes_[j])[i] / row[i].weight;
      row_modes(i, j) = row[j].weight * basis_.values(row[j].position)[i];
    }
  }
}

void FiniteElement::make_modal() {
  size = basis_.size();
  masses.assign(size, 1);
  one.assign(size, 0);
  one[0] = 1;
  to_points = values_at(points);
  from_points = projection(points);
  for (const ElementSide& side : sides) {
    to_side.push_back(values_at(side.points));
  }
  std::fill_n(to_side.emplace_back(side_point_count(), size).entries.begin(), side_point_count(),
              1);

  const double volume = reference_cell(shape).volume;
  weak = Table(size, flux_count());
  for (int column = 0; column < side_flux(0); ++column) {
    const auto& [position, weight] = points[column % point_count()];
    Powers derivative{};
    derivative[column / point_count()] = 1;
    const std::vector<double> slope = basis_.values(position, derivative);
    for (int m = 0; m < size; ++m) {
      weak(m, column) = weight * slope[m] / volume;
    }
  }
  for (int m = 0; m < size; ++m) {
    modes_of_degree[basis_.degree_of(m)].push_back(m);
    reach.push_back(matrix_of(to_points).col(m).cwiseAbs().maxCoeff());
    for (int s = 0; s < side_count(); ++s) {
      reach[m] = std::max(reach[m], matrix_of(to_side[s]).col(m).cwiseAbs().maxCoeff());
      for (int p = 0; p < side_point_count(); ++p) {
        weak(m, side_flux(s) + p) = -side_points[p].weight * to_side[s](p, m) / volume;
      }
    }
  }
}

void FiniteElement::make_moments() {
  side_means = Table(side_count(), size);
  Matrix offsets(side_count(), dimension);
  for (int s = 0; s < side_count(); ++s) {
    const Table values = values_at(sides[s].points);
    for (int m = 0; m < size; ++m) {
      for (int p = 0; p < side_point_count(); ++p) {
        side_means(s, m) += side_points[p].weight * values(p, m);
      }
    }
    for (int axis = 0; axis < dimension; ++axis) {
      offsets(s, axis) = sides[s].offset[axis];
    }
  }

  Matrix samples = Matrix::Ones(point_count(), 1 << dimension);
  for (int q = 0; q < point_count(); ++q) {
    for (int bits = 0; bits < samples.cols(); ++bits) {
      for (int axis = 0; axis < dimension; ++axis) {
        samples(q, bits) *= (bits >> axis & 1) != 0 ? (points[q].position - middle)[axis] : 1;
      }
    }
  }
  products = table_of(matrix_of(projection(points)) * samples);

  Matrix coordinates(size, dimension);
  for (int axis = 0; axis < dimension; ++axis) {
    coordinates.col(axis) = matrix_of(products).col(1 << axis);
  }
  const Matrix weighted = Eigen::VectorXd::Map(masses.data(), size).asDiagonal() * coordinates;
  slopes = table_of((weighted.transpose() * coordinates).inverse() * weighted.transpose());
  slopes_of_change = table_of((offsets.transpose() * offsets).inverse() * offsets.transpose());
  if (nodal && degree == 1) {
    linear_part = table_of(Matrix::Ones(size, 1) * Matrix::Map(masses.data(), 1, size) +
                           coordinates * matrix_of(slopes));
  }
}

/// Of the part up to the total degree. A simplex is taken as a regular one, so that the order of
/// its corners does not matter.
void FiniteElement::make_roughness() {
  const OrthonormalBasis basis(shape, degree);
  const int modes = basis.size();
  const auto sampled = [&](const Powers& derivative) {
    Matrix values(point_count(), modes);
    for (int q = 0; q < point_count(); ++q) {
      values.row(q) = Matrix::Map(basis.values(points[q].position, derivative).data(), 1, modes);
    }
    return values;
  };
  Matrix to_modes = sampled({}).transpose();
  for (int q = 0; q < point_count(); ++q) {
    to_modes.col(q) *= points[q].weight / reference_cell(shape).volume;
  }
  std::vector<Matrix> derivatives;
  derivatives.reserve(dimension);
  for (int axis = 0; axis < dimension; ++axis) {
    derivatives.emplace_back(to_modes * sampled(monomials(dimension, 1)[1 + axis]));
  }
  Matrix edges = Matrix::Constant(dimension, dimension, nodal ? 0 : 0.5);
  edges.diagonal().setOnes();
  const Matrix metric = edges.inverse();

  Matrix form = Matrix::Zero(modes, modes);
  for (int a = 0; a < dimension; ++a) {
    for (int b = 0; b < dimension; ++b) {
      form += metric(a, b) * derivatives[a].transpose() * derivatives[b];
    }
  }
  const Matrix root = Matrix(form.bottomRightCorner(modes - 1, modes - 1)).llt().matrixU();
  roughness = table_of(root * to_modes.bottomRows(modes - 1) * matrix_of(values_at(points)));
}

}  // namespace plenum::dg
