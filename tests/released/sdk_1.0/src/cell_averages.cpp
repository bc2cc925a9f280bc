#include <algorithm>

#include <plenum/numerics/cell_averages.hpp>
#include <plenum/numerics/columns.hpp>
#include <plenum/numerics/fraction_columns.hpp>
#include <plenum/numerics/quadrature.hpp>

namespace plenum {
namespace {

/// One thread's averages over a run of cells. A batch is one quadrature point of each cell.
class Averager {
 public:
  Averager(const Eos& eos, const Field& field, double time)
      : eos_(eos), field_(field), time_(time) {}

  Averages average(const Mesh& mesh, const Quadrature& rule, const CellRun& run) {
    const Box& box = *mesh.box();
    const std::size_t i = run.first_cell % box.cells[0];
    const Point centre = slot_centre(mesh, run.first_slot);
    for (std::size_t q = 0; q < rule.size(); ++q) {
      Point offset;
      for (int axis = 0; axis < mesh.dimension(); ++axis) {
        offset[axis] = (rule[q].position[axis] - 0.5) * box.spacing[axis];
      }
      for (std::size_t n = 0; n < run.count; ++n) {
        place(n, Point{box.centre(int(i + n), 0, 0).x, centre.y, centre.z} + offset,
              rule[q].weight);
      }
      accumulate(run.count, q == 0);
    }
    return finish(run.count);
  }

  Averages average(const Cells& cells, const CellRules& rules, const CellRun& run) {
    maps_.clear();
    rules_.clear();
    std::size_t most_points = 0;
    for (std::size_t n = 0; n < run.count; ++n) {
      rules_.push_back(&rules.rule(maps_.emplace_back(cells, Index(run.first_cell + n))));
      most_points = std::max(most_points, rules_[n]->size());
    }
    for (std::size_t q = 0; q < most_points; ++q) {
      for (std::size_t n = 0; n < run.count; ++n) {
        if (q < rules_[n]->size()) {
          const auto& [reference, weight] = (*rules_[n])[q];
          place(n, maps_[n].position(reference), weight * maps_[n].jacobian(reference));
        } else {
          weight_[n] = 0;  // A cell with fewer points repeats its last one, to no effect.
        }
      }
      accumulate(run.count, q == 0);
    }
    return finish(run.count);
  }

 private:
  /// The columns of a table: mass, three of momentum, energy, the fractions, and the masses.
  using Table = FractionColumns;
  static constexpr std::size_t gas_columns = 5;

  Fractions<Out> fractions_of(const Table& table, std::size_t skipped = 0) const {
    return {table[gas_columns + skipped], table.stride, fractions_};
  }

  void place(std::size_t n, const Point& position, double weight) {
    position_.x[n] = position.x;
    position_.y[n] = position.y;
    position_.z[n] = position.z;
    weight_[n] = weight;
  }

  /// Turns the field at the placed points into conserved variables, in the same columns.
  void evaluate(std::size_t count) {
    const Primitive<Out> state{values_[0], {values_[1], values_[2], values_[3]}, values_[4]};
    const auto [density, velocity, pressure] = state;
    const Fractions<Out> fractions = fractions_of(values_);
    field_.evaluate({count, as_input(position_), time_}, state, fractions);
    eos_.thermodynamics(count, density, pressure, thermodynamics_, fractions);
    if (fractions_ > 0) {
      offered_by<Mixture>(eos_)->mass_fractions(count, pressure, fractions,
                                                fractions_of(values_, fractions_));
    }
    for (std::size_t n = 0; n < count; ++n) {
      const Point u{velocity.x[n], velocity.y[n], velocity.z[n]};
      pressure[n] = thermodynamics_.internal_energy[n] + 0.5 * density[n] * dot(u, u);
    }
    for (std::size_t v = 1; v < variables_; ++v) {
      const bool is_per_mass = v <= 3 || v >= gas_columns + fractions_;
      for (std::size_t n = 0; is_per_mass && n < count; ++n) {
        values_[v][n] *= density[n];
      }
    }
  }

  /// Sums the departures from the first point's value, so that a constant stays exactly itself.
  void accumulate(std::size_t count, bool is_first) {
    evaluate(count);
    if (is_first) {
      std::fill_n(volume_, count, 0.0);
      for (std::size_t v = 0; v < variables_; ++v) {
        std::copy_n(values_[v], count, firsts_[v]);
        std::fill_n(sums_[v], count, 0.0);
      }
    }
    for (std::size_t n = 0; n < count; ++n) {
      volume_[n] += weight_[n];
    }
    for (std::size_t v = 0; v < variables_; ++v) {
      for (std::size_t n = 0; n < count; ++n) {
        sums_[v][n] += weight_[n] * (values_[v][n] - firsts_[v][n]);
      }
    }
  }

  Averages finish(std::size_t count) {
    for (std::size_t v = 0; v < variables_; ++v) {
      for (std::size_t n = 0; n < count; ++n) {
        sums_[v][n] = firsts_[v][n] + sums_[v][n] / volume_[n];
      }
    }
    return {{sums_[0], {sums_[1], sums_[2], sums_[3]}, sums_[4]},
            fractions_of(sums_),
            fractions_of(sums_, fractions_)};
  }

  const Eos& eos_;
  const Field& field_;
  double time_;
  std::size_t fractions_ = fraction_count(eos_);
  std::size_t variables_ = gas_columns + 2 * fractions_;
  std::vector<CellMap> maps_;
  std::vector<const Quadrature*> rules_;

  Columns columns_{8, longest_run};
  Vector<Out> position_ = columns_.take_vector();
  Out weight_ = columns_.take();
  Out volume_ = columns_.take();
  Thermodynamics<Out> thermodynamics_ = columns_.take_thermodynamics();
  Table values_{variables_, longest_run};
  Table firsts_{variables_, longest_run};
  Table sums_{variables_, longest_run};
};

}  // namespace

void average_field(const Mesh& mesh, const Eos& eos, Host& host, const Field& field, double time,
                   int degree, const AverageSink& sink) {
  const std::vector<CellRun> runs = cell_runs(mesh);
  const Quadrature box_rule = gauss_rule(box_shape(mesh.dimension()), degree);
  const CellRules cell_rules(degree);
  std::vector<Averager> averagers;
  averagers.reserve(host.threads());
  for (int thread = 0; thread < host.threads(); ++thread) {
    averagers.emplace_back(eos, field, time);
  }
  host.for_each(runs.size(), [&](std::size_t index, int thread) {
    const CellRun& run = runs[index];
    sink(run, mesh.box() != nullptr ? averagers[thread].average(mesh, box_rule, run)
                                    : averagers[thread].average(*mesh.cells(), cell_rules, run));
  });
}

}  // namespace plenum
