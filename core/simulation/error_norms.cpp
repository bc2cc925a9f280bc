#include "core/simulation/error_norms.hpp"

#include <algorithm>
#include <cmath>

#include <plenum/numerics/quadrature.hpp>

#include "core/simulation/polynomials.hpp"

namespace plenum {
namespace {

/// Of a Gauss rule with at least degree + 2 points per axis. With one less, it would sample a
/// Galerkin method's error where that is least, and barely outrun the averages, whose order may
/// reach 2 degree + 1. An even number avoids the centres, where a reference is often 0 / 0.
int rule_degree(const Solver& solver) {
  const int points = solver.degree() + 2 + solver.degree() % 2;
  return 2 * points - 1;
}

/// By dimension: 16, 6 and 4 points per axis, since a reference may jump within a cell.
constexpr std::array<int, 3> least_average_degrees{31, 11, 7};

/// Norms before the division by the volume and the root.
struct Sums {
  Errors errors;
  double volume = 0;
};

void add(Norms& sums, const Norms& part) {
  sums.l1 += part.l1;
  sums.l2 += part.l2;
  sums.linf = std::isnan(part.linf) ? part.linf : std::max(sums.linf, part.linf);
}

void add(Sums& sums, double volume, const Primitive<double>& computed,
         const Primitive<double>& exact) {
  const auto weighted = [&](double gap) { return Norms{volume * gap, volume * gap * gap, gap}; };
  add(sums.errors.density, weighted(std::abs(computed.density - exact.density)));
  add(sums.errors.velocity,
      weighted(exact.density != 0 ? norm(computed.velocity - exact.velocity) : 0));
  add(sums.errors.pressure, weighted(std::abs(computed.pressure - exact.pressure)));
  sums.volume += volume;
}

Errors total(const std::vector<Sums>& parts, Ranks& ranks) {
  Errors errors;
  for (const auto& [name, quantity] : error_quantities) {
    Norms own;
    double volume = 0;
    for (const Sums& part : parts) {
      add(own, part.errors.*quantity);
      volume += part.volume;
    }
    std::array sums{own.l1, own.l2, volume};
    ranks.sum(sums);
    const double largest = ranks.greatest_of(own.linf);
    errors.*quantity = {sums[0] / sums[2], std::sqrt(sums[1] / sums[2]),
                        std::isnan(sums[0]) ? sums[0] : largest};
  }
  return errors;
}

Sums sums_of_run(const Simulation& simulation, const CellArray& state, const CellRun& run,
                 const Averages& reference) {
  FlowColumns computed(simulation.eos());
  FlowColumns exact(simulation.eos());
  computed.read(simulation.solver(), state, run);
  copy_fractions(run.count, reference.fractions, exact.fractions);
  exact.derive_primitive(reference.gas, run.count);
  Sums sums;
  for (std::size_t i = 0; i < run.count; ++i) {
    add(sums, cell_volume(simulation.mesh(), run.first_cell + i), value_at(computed.primitive, i),
        value_at(exact.primitive, i));
  }
  return sums;
}

/// One thread's comparison of polynomials with the reference.
class PointComparison {
 public:
  PointComparison(const Simulation& simulation, const Moment& moment, std::size_t length)
      : simulation_(simulation),
        moment_(moment),
        computed_(simulation.eos(), length),
        columns_(9, length) {}

  /// `points` are those of the rule.
  void add_batch(Sums& sums, const CellRun& batch, const Quadrature& rule,
                 std::span<const Point> points) {
    std::size_t count = 0;
    for (std::size_t cell = 0; cell < batch.count; ++cell) {
      const CellMap map = cell_map(simulation_.mesh(), batch.first_cell + cell);
      for (const auto& [reference, weight] : rule) {
        set_at(positions_, count, map.position(reference));
        volumes_[count++] = weight * map.jacobian(reference);
      }
    }
    // The exact fractions are not compared, so the computed ones may overwrite them.
    simulation_.definition().reference().plugin->evaluate(
        {count, as_input(positions_), moment_.time}, exact_, computed_.fractions);
    computed_.take_values(simulation_.solver(), moment_.state, batch, points);
    computed_.derive_primitive(as_input(computed_.conserved), count);
    for (std::size_t i = 0; i < count; ++i) {
      add(sums, volumes_[i], value_at(computed_.primitive, i), value_at(exact_, i));
    }
  }

 private:
  const Simulation& simulation_;
  const Moment& moment_;
  FlowColumns computed_;
  Columns columns_;
  Vector<Out> positions_ = columns_.take_vector();
  Out volumes_ = columns_.take();
  Primitive<Out> exact_ = columns_.take_primitive();
};

}  // namespace

Errors errors_against(const Simulation& simulation, const CellArray& state,
                      const std::function<void(const AverageSink&)>& supply) {
  const std::vector<CellRun> runs = cell_runs(simulation.mesh());
  std::vector<Sums> parts(runs.size());
  supply([&](const CellRun& run, const Averages& reference) {
    const auto same = std::partition_point(runs.begin(), runs.end(), [&](const CellRun& other) {
      return other.first_cell < run.first_cell;
    });
    parts[same - runs.begin()] = sums_of_run(simulation, state, run, reference);
  });
  return total(parts, simulation.ranks());
}

std::optional<Errors> reference_errors(const Simulation& simulation, const Moment& moment) {
  const Field* reference = simulation.definition().reference().plugin;
  if (reference == nullptr) {
    return std::nullopt;
  }
  return errors_against(simulation, moment.state, [&](const AverageSink& sink) {
    const Mesh& mesh = simulation.mesh();
    average_field(
        mesh, simulation.eos(), simulation.host(), *reference, moment.time,
        std::max(least_average_degrees[mesh.dimension() - 1], rule_degree(simulation.solver())),
        sink);
  });
}

std::optional<Errors> polynomial_errors(const Simulation& simulation, const Moment& moment) {
  if (simulation.definition().reference().plugin == nullptr || simulation.solver().degree() < 1) {
    return std::nullopt;
  }
  std::array<Quadrature, shape_count> rules;
  PointsByShape points;
  for (int shape = 0; shape < shape_count; ++shape) {
    rules[shape] = gauss_rule(Shape(shape), rule_degree(simulation.solver()));
    for (const QuadraturePoint& point : rules[shape]) {
      points[shape].push_back(point.position);
    }
  }
  Host& host = simulation.host();
  std::vector<PointComparison> comparisons;
  comparisons.reserve(host.threads());
  for (int thread = 0; thread < host.threads(); ++thread) {
    comparisons.emplace_back(simulation, moment, batch_length(points));
  }
  const std::vector<CellRun> runs = cell_runs(simulation.mesh());
  std::vector<Sums> parts(runs.size());
  host.for_each(runs.size(), [&](std::size_t index, int thread) {
    Sums sums;
    for_each_batch(simulation.mesh(), runs[index], points, [&](const CellRun& batch, Shape shape) {
      comparisons[thread].add_batch(sums, batch, rules[std::size_t(shape)],
                                    points[std::size_t(shape)]);
    });
    parts[index] = sums;
  });
  return total(parts, simulation.ranks());
}

}  // namespace plenum
