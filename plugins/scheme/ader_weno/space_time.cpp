#include "space_time.hpp"

#include <cmath>

namespace plenum::ader {
namespace {

struct Event {
  Point position;
  double time;
};

/// The Lagrange polynomials of some nodes, through monomials about the middle.
class Lagrange {
 public:
  static constexpr int time_axis = 3;
  static constexpr int no_axis = -1;

  /// `degrees` are those in space, for each power of time.
  Lagrange(int dimension, std::span<const int> degrees, std::span<const Event> nodes)
      : middle_(middle_of(simplex(dimension))) {
    for (int power = 0; power < std::ssize(degrees); ++power) {
      for (const Powers& space : monomials(dimension, degrees[power])) {
        powers_.push_back({space[0], space[1], space[2], power});
      }
    }
    inverse_ = pseudo_inverse(monomials_at(nodes, no_axis));
  }

  /// A row per event: the polynomials, or their derivatives along an axis.
  Table at(std::span<const Event> events, int axis = no_axis) const {
    return product(monomials_at(events, axis), inverse_);
  }

 private:
  Table monomials_at(std::span<const Event> events, int derived) const {
    Table table(int(events.size()), int(powers_.size()));
    for (int row = 0; row < table.rows; ++row) {
      const Point way = events[row].position - middle_;
      const std::array coordinates{way.x, way.y, way.z, events[row].time - 0.5};
      for (int column = 0; column < table.columns; ++column) {
        double value = 1;
        for (int axis = 0; axis < 4; ++axis) {
          const int power = powers_[column][axis];
          value *= axis == derived ? power * std::pow(coordinates[axis], std::max(power - 1, 0))
                                   : std::pow(coordinates[axis], power);
        }
        table(row, column) = value;
      }
    }
    return table;
  }

  Point middle_;
  std::vector<std::array<int, 4>> powers_;
  Table inverse_;
};

Quadrature normalised(Quadrature rule, Shape shape) {
  for (QuadraturePoint& point : rule) {
    point.weight /= reference_cell(shape).volume;
  }
  return rule;
}

/// The product of a rule in space and one in time.
struct EventRule {
  std::vector<Event> events;
  Table weights;  ///< One row.

  EventRule(const Quadrature& space, const Quadrature& time)
      : weights(1, int(space.size() * time.size())) {
    for (const QuadraturePoint& moment : time) {
      for (const QuadraturePoint& point : space) {
        weights.entries[events.size()] = moment.weight * point.weight;
        events.push_back({point.position, moment.position.x});
      }
    }
  }
};

/// Adds the columns `first` to `end` of `part`, times a factor, from this place on.
void place(Table& table, int row, int column, const Table& part, int first, int end,
           double factor = 1) {
  for (int j = first; j < end; ++j) {
    for (int i = 0; i < part.rows; ++i) {
      table(row + i, column + j - first) += factor * part(i, j);
    }
  }
}

std::vector<Event> make_nodes(SpaceTime& tables, int dimension, std::span<const int> degrees) {
  std::vector<Event> nodes;
  for (int level = 0; level <= tables.time_degree; ++level) {
    tables.level_starts.push_back(int(nodes.size()));
    const int rest = degrees[level];
    for (const auto& [i, j, k] : monomials(dimension, rest)) {
      tables.positions.push_back(rest > 0 ? Point{double(i), double(j), double(k)} / rest
                                          : middle_of(simplex(dimension)));
      nodes.push_back({tables.positions.back(), double(level) / tables.time_degree});
    }
  }
  tables.level_starts.push_back(int(nodes.size()));
  return nodes;
}

/// The Galerkin equations (5.8) of the later nodes, solved for their states.
void make_iteration(SpaceTime& tables, int dimension, const Lagrange& lagrange,
                    std::span<const Event> nodes) {
  const int initial = tables.initial_count();
  const int later = tables.later_count();
  const int count = tables.node_count();
  const EventRule rule(gauss_rule(simplex(dimension), 2 * tables.degree),
                       gauss_rule(Shape::line, 2 * tables.degree));
  const Table values = lagrange.at(rule.events);
  Table tests(later, values.rows);
  for (int q = 0; q < values.rows; ++q) {
    for (int k = 0; k < later; ++k) {
      tests(k, q) = rule.weights.entries[q] * values(q, initial + k);
    }
  }
  Table stiffness(later, later);
  place(stiffness, 0, 0, product(tests, lagrange.at(rule.events, Lagrange::time_axis)), initial,
        count);

  // From the initial nodes to all, for a polynomial that does not change.
  std::vector<Event> at_start(nodes.begin(), nodes.end());
  for (Event& event : at_start) {
    event.time = 0;
  }
  const Table unchanged = lagrange.at(at_start);

  tables.from_initial = Table(2 * later, tables.terms * initial);
  tables.from_later = Table(later, tables.terms * later);
  for (int term = 0; term < tables.terms; ++term) {
    const bool is_flux = term < dimension;
    const Table change =
        solve(stiffness, product(tests, is_flux ? lagrange.at(rule.events, term) : values));
    const double sign = is_flux ? -1 : 1;
    place(tables.from_initial, 0, term * initial, change, 0, initial, sign);
    place(tables.from_initial, later, term * initial, product(change, unchanged), 0, initial, sign);
    place(tables.from_later, 0, term * later, change, initial, count, sign);
  }
}

/// The derivative of a polynomial is one of them, so the projection (5.7) leaves it as it is.
void make_slopes(SpaceTime& tables, int dimension, const Lagrange& lagrange,
                 std::span<const Event> nodes) {
  const int initial = tables.initial_count();
  const int later = tables.later_count();
  tables.slopes_from_initial = Table(dimension * tables.node_count(), initial);
  tables.slopes_from_later = Table(dimension * later, later);
  for (int axis = 0; axis < dimension; ++axis) {
    const Table at_later = lagrange.at(nodes.subspan(initial), axis);
    place(tables.slopes_from_initial, axis * initial, 0, lagrange.at(nodes.first(initial), axis), 0,
          initial);
    place(tables.slopes_from_initial, dimension * initial + axis * later, 0, at_later, 0, initial);
    place(tables.slopes_from_later, axis * later, 0, at_later, initial, tables.node_count());
  }
}

void make_sides(SpaceTime& tables, int dimension, const Lagrange& lagrange) {
  const ReferenceCell& cell = reference_cell(simplex(dimension));
  const int initial = tables.initial_count();
  const int count = tables.node_count();
  const auto add_term = [&](int row, int term, const Table& part, double factor) {
    place(tables.terms_to_sides, row, term * initial, part, 0, initial, factor);
    place(tables.terms_to_sides, row, tables.terms * initial + term * tables.later_count(), part,
          initial, count, factor);
  };
  tables.to_sides = Table(2 * cell.side_count, count);
  tables.to_side_means = Table(cell.side_count, count);
  tables.terms_to_sides = Table(1 + tables.terms, tables.terms * count);
  for (int side = 0; side < cell.side_count; ++side) {
    std::vector<Point> corners(dimension);
    for (int k = 0; k < dimension; ++k) {
      corners[k] = cell.corners[cell.sides[side].corners[k]];
    }
    Quadrature points = tables.side_rule;
    std::vector<Point>& positions = tables.side_points.emplace_back();
    for (QuadraturePoint& point : points) {
      point.position = positions.emplace_back(mix(corners, point.position));
    }
    const EventRule rule(points, tables.time_rule);
    Table offset =
        product(rule.weights, tables.to_side_points.emplace_back(lagrange.at(rule.events)));
    place(tables.to_side_means, side, 0, offset, 0, count);
    const Table middle =
        lagrange.at(std::array{Event{mix(corners, middle_of(simplex(dimension - 1))), 0.5}});
    place(offset, 0, 0, middle, 0, count, -1);
    place(tables.to_sides, side, 0, middle, 0, count);
    place(tables.to_sides, cell.side_count + side, 0, offset, 0, count);
    const int corner = opposite_corner(dimension, side);
    for (int axis = 0; axis < dimension; ++axis) {
      add_term(side, axis, offset, corner == 0 ? -1 : (corner == 1 + axis ? 1 : 0));
    }
  }
  if (tables.terms > dimension) {
    const EventRule rule(
        normalised(gauss_rule(simplex(dimension), tables.degree), simplex(dimension)),
        tables.time_rule);
    add_term(cell.side_count, dimension, product(rule.weights, lagrange.at(rule.events)), 1);
  }
}

}  // namespace

SpaceTime::SpaceTime(const Basis& basis, bool has_source, Pace pace)
    : degree(basis.degree()),
      time_degree(degree / int(pace)),
      terms(basis.dimension() + (has_source ? 1 : 0)),
      time_rule(gauss_rule(Shape::line, degree)) {
  const int dimension = basis.dimension();
  const Shape side = simplex(dimension - 1);
  side_rule = dimension == 1 ? Quadrature{{{}, 1}} : normalised(symmetric_rule(side, degree), side);
  std::vector<int> degrees(time_degree + 1);
  for (int power = 0; power <= time_degree; ++power) {
    degrees[power] = degree - int(pace) * power;
  }
  const std::vector<Event> nodes = make_nodes(*this, dimension, degrees);
  const Lagrange lagrange(dimension, degrees, nodes);
  to_nodes = basis.values_at(positions);
  make_iteration(*this, dimension, lagrange, nodes);
  make_slopes(*this, dimension, lagrange, nodes);
  make_sides(*this, dimension, lagrange);
}

}  // namespace plenum::ader
