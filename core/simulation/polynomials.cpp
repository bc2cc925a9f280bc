#include "core/simulation/polynomials.hpp"

#include <cmath>

namespace plenum {
namespace {

/// Against the cell's average. A resolved flow stays far above it, and it holds the spikes of
/// temperature and Mach number at a shock to factors of about 10 and 3.
constexpr double least_share = 0.1;

constexpr int bisections = 10;

}  // namespace

std::size_t batch_length(const PointsByShape& points) {
  std::size_t length = 4096;
  for (const std::vector<Point>& of_shape : points) {
    length = std::max(length, of_shape.size());
  }
  return length;
}

PolynomialReader::PolynomialReader(const Solver& solver, const Eos& eos, std::size_t length)
    : solver_(solver), averages_(eos), values_(eos, length), trial_(eos, length) {}

const FlowColumns& PolynomialReader::read(const CellArray& state, const CellRun& run,
                                          std::span<const Point> points) {
  averages_.read(solver_, state, run);
  values_.take_values(solver_, state, run, points);
  values_.derive(run.count * points.size());
  bool is_exact = true;
  for (std::size_t cell = 0; cell < run.count; ++cell) {
    if (!is_presentable(values_, cell * points.size(), points.size(), cell)) {
      scale_toward_average(cell, points.size());
      is_exact = false;
    }
  }
  if (!is_exact) {
    values_.derive(run.count * points.size());
  }
  for (std::size_t cell = 0; values_.fractions.count > 0 && cell < run.count; ++cell) {
    bound_fractions(cell, points.size());
  }
  return values_;
}

bool PolynomialReader::is_presentable(const FlowColumns& flow, std::size_t first, std::size_t count,
                                      std::size_t cell) const {
  const double least_density = least_share * averages_.primitive.density[cell];
  const double least_speed = std::sqrt(least_share) * averages_.thermodynamics.sound_speed[cell];
  for (std::size_t i = first; i < first + count; ++i) {
    const double density = flow.primitive.density[i];
    const double speed = flow.thermodynamics.sound_speed[i];
    if (!(density >= least_density && speed >= least_speed &&
          std::isfinite(density + speed + flow.temperature[i] + flow.mach[i]))) {
      return false;
    }
  }
  return true;
}

// As in Zhang and Shu (2010), doi:10.1016/j.jcp.2010.08.016, but by bisection, for any gas.
void PolynomialReader::scale_toward_average(std::size_t cell, std::size_t points) {
  const Conserved<double> average = value_at(averages_.conserved, cell);
  const std::size_t first = cell * points;
  const auto scale = [&](double factor, const FlowColumns& target, std::size_t start) {
    const auto scaled = [&](const auto& mean, const auto& value) {
      return factor > 0 ? mean + factor * (value - mean) : mean;  // A value may be NaN.
    };
    for (std::size_t point = 0; point < points; ++point) {
      set_at(target.conserved, start + point,
             scaled(average, value_at(values_.conserved, first + point)));
      for (std::size_t k = 0; k < target.fractions.count; ++k) {
        target.fractions[k][start + point] =
            scaled(averages_.fractions[k][cell], values_.fractions[k][first + point]);
      }
    }
  };
  double factor = 0;
  for (int halving = 1; halving <= bisections; ++halving) {
    const double tried = factor + std::ldexp(1, -halving);
    scale(tried, trial_, 0);
    trial_.derive(points);
    factor = is_presentable(trial_, 0, points, cell) ? tried : factor;
  }
  scale(factor, values_, first);
}

void PolynomialReader::bound_fractions(std::size_t cell, std::size_t points) const {
  const std::size_t first = cell * points;
  double factor = 1;
  for (std::size_t material = 0; material <= values_.fractions.count; ++material) {
    const double room = std::max(averages_.fraction(material, cell), 0.0) + 0.01 * fraction_slack;
    for (std::size_t i = first; i < first + points; ++i) {
      const double fall = averages_.fraction(material, cell) - values_.fraction(material, i);
      factor = fall * factor > room ? room / fall : factor;
    }
  }
  for (std::size_t k = 0; factor < 1 && k < values_.fractions.count; ++k) {
    for (std::size_t i = first; i < first + points; ++i) {
      double& value = values_.fractions[k][i];
      value = std::lerp(averages_.fractions[k][cell], value, factor);
    }
  }
}

}  // namespace plenum
