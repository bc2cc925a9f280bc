#include "core/simulation/two_sided_field.hpp"

#include <algorithm>
#include <cmath>

#include <plenum/numerics/cell_runs.hpp>
#include <plenum/numerics/gas.hpp>

#include "core/simulation/averages.hpp"

namespace plenum {
namespace {

/// Of the size of the coordinates: far above their round-off, and far below any cell.
constexpr double nudge = 1e-13;

/// Along no plane that anyone would write down.
constexpr Point generic_direction{1, 0.382, 0.1415};

using Column = std::array<double, longest_run>;

}  // namespace

TwoSidedField::TwoSidedField(const Field& field, const Eos& eos, const Mesh& mesh)
    : field_(field), eos_(eos), direction_(), extent_(mesh.extent()) {
  for (int axis = 0; axis < mesh.dimension(); ++axis) {
    direction_[axis] = generic_direction[axis];
  }
}

void TwoSidedField::evaluate(const Points& points, const Primitive<Out>& state,
                             const Fractions<Out>& fractions) const {
  std::array<Column, 5> columns;
  const Primitive<Out> beyond{columns[0].data(),
                              {columns[1].data(), columns[2].data(), columns[3].data()},
                              columns[4].data()};
  const FractionColumns fractions_beyond(fractions.count, longest_run);
  for (std::size_t first = 0; first < points.count; first += longest_run) {
    const auto from = [&](auto vector) {
      return decltype(vector){vector.x + first, vector.y + first, vector.z + first};
    };
    const Points part{std::min(longest_run, points.count - first), from(points.position),
                      points.time};
    const Primitive<Out> result{state.density + first, from(state.velocity),
                                state.pressure + first};
    evaluate_beside(part, -1, result, fractions.from(first));
    evaluate_beside(part, 1, beyond, fractions_beyond);
    for (std::size_t i = 0; i < part.count; ++i) {
      const Primitive<double> middle = mean(value_at(result, i), value_at(beyond, i),
                                            fractions.from(first + i), fractions_beyond.from(i));
      result.density[i] = middle.density;
      set_at(result.velocity, i, middle.velocity);
      result.pressure[i] = middle.pressure;
    }
  }
}

void TwoSidedField::evaluate_beside(const Points& points, double way, const Primitive<Out>& state,
                                    const Fractions<Out>& fractions) const {
  std::array<Column, 3> columns;
  const Vector<Out> position{columns[0].data(), columns[1].data(), columns[2].data()};
  for (std::size_t i = 0; i < points.count; ++i) {
    const Point at = value_at(points.position, i);
    const double size = extent_ + std::abs(at.x) + std::abs(at.y) + std::abs(at.z);
    set_at(position, i, at + way * nudge * size * direction_);
  }
  field_.evaluate({points.count, as_input(position), points.time}, state, fractions);
}

Primitive<double> TwoSidedField::mean(const Primitive<double>& a, const Primitive<double>& b,
                                      const Fractions<Out>& of_a, const Fractions<In>& of_b) const {
  constexpr double least_jump = 1e-6;
  const std::vector<double> before = fractions_at(of_a, 0);
  const Point slip = a.velocity - b.velocity;
  bool jumps = std::abs(a.density - b.density) > least_jump * a.density ||
               a.density * dot(slip, slip) > least_jump * least_jump * std::abs(a.pressure);
  for (std::size_t material = 0; material < of_a.count; ++material) {
    jumps = jumps || std::abs(before[material] - *of_b[material]) > least_jump;
    *of_a[material] = 0.5 * (before[material] + *of_b[material]);
  }
  if (jumps) {
    const Conserved<double> sum = conserved(gas_state(eos_, a, before)) +
                                  conserved(gas_state(eos_, b, fractions_at(of_b, 0)));
    const GasState<double> gas = gas_state(eos_, 0.5 * sum, fractions_at(of_a, 0));
    if (admissible(gas)) {
      return {gas.density, gas.velocity, gas.pressure};
    }
    copy_fractions(1, FractionColumns(before), of_a);
    return a;
  }
  return {0.5 * (a.density + b.density), 0.5 * (a.velocity + b.velocity),
          0.5 * (a.pressure + b.pressure)};
}

}  // namespace plenum
