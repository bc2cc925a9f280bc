#include "core/simulation/mean_flow.hpp"

#include <algorithm>
#include <cmath>

namespace plenum {
namespace {

/// Central differences, which are one-sided at a boundary.
Point gradient_in_box(const Box& box, int dimension, In values, std::size_t cell,
                      std::size_t slot) {
  Point gradient;
  for (int axis = 0; axis < dimension; ++axis) {
    const int index = int(cell % box.cells[axis]);
    cell /= box.cells[axis];
    const std::size_t stride =
        box.slot(int(axis == 0), int(axis == 1), int(axis == 2)) - box.slot(0, 0, 0);
    const int down = index > 0 || box.boundary[axis][0] == no_index ? 1 : 0;
    const int up = index + 1 < box.cells[axis] || box.boundary[axis][1] == no_index ? 1 : 0;
    gradient[axis] = (values[slot + up * stride] - values[slot - down * stride]) /
                     (std::max(up + down, 1) * box.spacing[axis]);
  }
  return gradient;
}

/// A least-squares gradient. It is zero along any direction that its ways do not span.
class Fit {
 public:
  explicit Fit(int dimension) {
    for (int axis = 0; axis < 3; ++axis) {
      rows_[axis][axis] = axis < dimension ? doubt : 1;
    }
  }

  void add(const Point& way, double change) {
    const Point weighted = way / dot(way, way);
    sum_ = sum_ + change * weighted;
    for (int axis = 0; axis < 3; ++axis) {
      rows_[axis] = rows_[axis] + way[axis] * weighted;
    }
  }

  /// Whether its ways lie in or near one plane, or in 2D one line.
  bool is_flat() const { return volume() < 0.01; }

  Point gradient() const {
    const auto& [a, b, c] = rows_;
    return (sum_.x * cross(b, c) + sum_.y * cross(c, a) + sum_.z * cross(a, b)) / volume();
  }

 private:
  static constexpr double doubt = 1e-6;

  double volume() const { return dot(rows_[0], cross(rows_[1], rows_[2])); }

  std::array<Point, 3> rows_{};
  Point sum_{};
};

template <class Visit>
void for_neighbours(const Cells& cells, Index cell, const Visit& visit) {
  for (const Index number : cells.sides(cell)) {
    const Face& face = cells.faces[number];
    if (const Index other = face.left == cell ? face.right : face.left; other != no_index) {
      visit(other);
    }
  }
}

/// From the face neighbours. A cell in a corner has too few, and takes theirs as well.
Point gradient_in_cell(const Cells& cells, int dimension, In values, Index cell) {
  Fit fit(dimension);
  const auto add = [&](Index other) {
    if (other != cell) {
      fit.add(cells.centres[other] - cells.centres[cell], values[other] - values[cell]);
    }
  };
  int neighbours = 0;
  for_neighbours(cells, cell, [&](Index other) {
    add(other);
    ++neighbours;
  });
  if (neighbours < std::ssize(cells.sides(cell)) && fit.is_flat()) {
    for_neighbours(cells, cell, [&](Index other) { for_neighbours(cells, other, add); });
  }
  return fit.gradient();
}

}  // namespace

MeanFlow::MeanFlow(const Problem& problem, const Solver& solver, Host& host, std::size_t quantities)
    : mesh_(problem.mesh()),
      solver_(solver),
      host_(host),
      sweep_(mesh_, host),
      scratch_(flow_scratch(problem.eos(), host)),
      layout_{quantities, padded(mesh_.slot_count())},
      values_(layout_.size(mesh_.slot_count())) {}

void MeanFlow::read(const CellArray& state) {
  sweep_.for_each([&](const CellRun& run, std::size_t /*task*/, int thread) {
    FlowColumns& flow = scratch_[thread];
    flow.read(solver_, state, run);
    const auto& [rho, u, p] = flow.primitive;
    const std::array columns{
        rho, u.x, u.y, u.z, flow.temperature, p, flow.thermodynamics.sound_speed};
    for (std::size_t k = 0; k < layout_.values; ++k) {
      std::copy_n(columns[k], run.count, &values_[layout_.offset(run.first_slot, k)]);
    }
  });
  host_.exchange({values_.data(), layout_}, halo_depth);
}

Point MeanFlow::gradient(int quantity, std::size_t cell, std::size_t slot) const {
  return mesh_.box() != nullptr
             ? gradient_in_box(*mesh_.box(), mesh_.dimension(), (*this)[quantity], cell, slot)
             : gradient_in_cell(*mesh_.cells(), mesh_.dimension(), (*this)[quantity], Index(cell));
}

Gradients<double> MeanFlow::gradients(std::size_t cell, std::size_t slot) const {
  Gradients<double> result{.temperature = gradient(temperature, cell, slot)};
  for (int axis = 0; axis < mesh_.dimension(); ++axis) {
    result.velocity[axis] = gradient(velocity + axis, cell, slot);
  }
  return result;
}

double MeanFlow::schlieren(std::size_t cell, std::size_t slot) const {
  constexpr double contrast = 50;  // A change of 1.4% from one cell to the next is half dark.
  const double size = std::pow(cell_volume(mesh_, cell), 1.0 / mesh_.dimension());
  return std::exp(-contrast * size * norm(gradient(density, cell, slot)) / (*this)[density][slot]);
}

Point vorticity(const Gradients<double>& gradients) {
  const auto& [u, v, w] = gradients.velocity;
  return {w.y - v.z, u.z - w.x, v.x - u.y};
}

double q_criterion(const Gradients<double>& gradients) {
  double sum = 0;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) {
      sum -= gradients.velocity[i][j] * gradients.velocity[j][i];
    }
  }
  return sum / 2;
}

}  // namespace plenum
