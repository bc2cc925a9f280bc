// Section 5: the solution within one cell over one step, from its reconstruction alone.
//
// The first iteration of (5.10) takes the initial fluxes as lasting, which spares their evaluation.
// A cell whose prediction is not admissible at every node is predicted to stay at its mean.
#pragma once

#include <optional>

#include <plenum/internal/packed/multiply.hpp>
#include <plenum/scheme.hpp>

#include "space_time.hpp"
#include "viscous_nodes.hpp"
#include "weights.hpp"

namespace plenum::ader {

/// One thread's. Each method speaks of the bundle that was last predicted.
template <int D>
class Predictor {
 public:
  static constexpr int variables = D + 2;
  static constexpr int sides = D + 1;

  Predictor(const Problem& problem, const SpaceTime& tables)
      : tables_(tables),
        cells_(*problem.mesh().cells()),
        source_(problem.source()),
        gas_(problem.eos(), tables.node_count()),
        states_(variables, tables.node_count()),
        terms_(variables, tables.terms * tables.node_count()),
        changes_(variables, std::max(2 * tables.later_count(), 3 * sides + 1)),
        speeds_(D + 1, tables.node_count() + 1),
        sources_(source_ != nullptr ? 12 : 0, tables.node_count() + batch_padding) {
    if (problem.transport() != nullptr) {
      viscous_.emplace(problem, tables);
    }
  }

  /// Returns the lanes that fell back to their means.
  LaneSet predict(const Bundle& bundle, const State<D>& means, const GasState<Pack>& gas,
                  Sheet coefficients, double time, double step) {
    constexpr double least_density = 0.01;
    least_density_ = least_density * gas.density;
    least_energy_ =
        gas.internal_energy - thermal_reserve(gas.density, gas.sound_speed, gas.grueneisen);
    step_ = step;
    for (int axis = 0; axis < D; ++axis) {
      gradients_[axis] = Pack(step) * corner_gradient<D>(bundle, 1 + axis);
    }
    if (source_ != nullptr) {
      sample_source(bundle, time);
    }
    if (viscous_) {
      viscous_->start(bundle, step);
    }

    const int initial = tables_.initial_count();
    const int later = tables_.later_count();
    multiply<variables>(tables_.to_nodes, coefficients, states_);
    add_means(means);
    PackMask sound = evaluate(0, initial);
    multiply<variables>(tables_.from_initial, whole_terms(0, initial), changes_);
    // From here, the first half of the changes holds all that does not depend on the later nodes.
    const Sheet latest = changes_.from(later);
    add(changes_, states_.from(initial), changes_);
    add(states_.from(initial), states_.from(initial), latest);
    for (int iteration = 1; iteration < tables_.time_degree; ++iteration) {
      evaluate(initial, later);
      multiply<variables>(tables_.from_later, whole_terms(initial, later), latest);
      add(states_.from(initial), changes_, latest);
    }
    sound = sound && evaluate(initial, later);

    if (all(sound)) {
      return 0;
    }
    for (int node = 0; node < tables_.node_count(); ++node) {
      for (int v = 0; v < variables; ++v) {
        states_[v].set(node, select(sound, states_[v][node], means[v]));
      }
    }
    evaluate(0, initial);
    evaluate(initial, later);
    return bundle.lanes & ~lanes_of(sound);
  }

  /// At the nodes.
  Sheet states() const { return states_; }

  /// Empty in an inviscid run.
  const std::optional<ViscousNodes<D>>& viscous() const { return viscous_; }

  /// Finds what the next two methods give.
  void reduce() const {
    multiply<variables>(tables_.to_sides, states_, changes_);
    multiply<variables>(tables_.terms_to_sides, terms_, changes_.from(2 * sides));
  }

  /// The state at the side's barycentre, and by how much the means of the state and of the outward
  /// flux exceed their values there.
  Values<3 * variables> side_record(const Bundle& bundle, int side) const {
    const Vector<Pack> gradient = corner_gradient<D>(bundle, opposite_corner(D, side));
    const Pack outward = -1.0 / (step_ * sqrt(dot_in<D>(gradient, gradient)));
    Values<3 * variables> record;
    for (int v = 0; v < variables; ++v) {
      record[v] = changes_[v][side];
      record[variables + v] = changes_[v][sides + side];
      record[2 * variables + v] = outward * changes_[v][2 * sides + side];
    }
    return record;
  }

  /// What the source adds to the mean over the step.
  State<D> source_gain() const { return changes_.get<variables>(3 * sides); }

 private:
  void add_means(const State<D>& means) const {
    for (int v = 0; v < variables; ++v) {
      const Packs row = states_[v];
      const Pack mean = means[v];
      for (int node = 0, end = tables_.node_count(); node < end; ++node) {
        row.set(node, row[node] + mean);
      }
    }
  }

  /// For the later nodes.
  void add(Sheet sum, Sheet a, Sheet b) const {
    for (int node = 0, end = tables_.later_count(); node < end; ++node) {
      for (int v = 0; v < variables; ++v) {
        sum[v].set(node, a[v][node] + b[v][node]);
      }
    }
  }

  /// Of a group of nodes. `terms_` stay those of the Euler equations, as the corrector needs them.
  Sheet whole_terms(int first, int count) const {
    const Sheet terms = terms_.from(tables_.terms * first);
    return viscous_ ? viscous_->added_to(terms, first, count) : terms;
  }

  /// Equation (5.6) for a group of nodes. Returns where all of them are admissible.
  [[gnu::noinline, gnu::flatten]] PackMask evaluate(int first, int count) const {
    const Sheet states = states_.from(first);
    const Sheet terms = terms_.from(tables_.terms * first);
    const Sheet speeds = speeds_;
    const std::array<Vector<Pack>, D> gradients = gradients_;
    PackMask sound(true);
    for (int node = 0; node < count; ++node) {
      const State<D> state = states.get<variables>(node);
      const Motion motion = motion_of<D>(state);
      sound = sound && state[0] > least_density_ && motion.internal_energy > least_energy_;
      speeds[D].set(node, motion.internal_energy);
      for (int axis = 0; axis < D; ++axis) {
        speeds[axis].set(node, dot_in<D>(motion.velocity, gradients[axis]));
      }
    }
    gas_.find_pressure(count, states[0], speeds[D]);
    const Packs pressures = gas_.pressure();
    for (int node = 0; node < count; ++node) {
      const Conserved<Pack> state = conserved_of<D>(states.get<variables>(node));
      const Pack pressure = pressures[node];
      for (int axis = 0; axis < D; ++axis) {
        const Pack speed = speeds[axis][node];
        terms.set(
            axis * count + node,
            state_of<D>({speed * state.mass, speed * state.momentum + pressure * gradients[axis],
                         speed * (state.energy + pressure)}));
      }
    }
    if (source_ != nullptr) {
      const SourceTerms<Out> columns = source_columns(sources_.from(first));
      for (int node = 0; node < count; ++node) {
        const State<D> rate = source_rate_at<D>(columns, node, states.get<variables>(node));
        terms.set(D * count + node, state_of<D>(Pack(step_) * conserved_of<D>(rate)));
      }
    }
    if (viscous_) {
      viscous_->evaluate(first, count, states, pressures);
    }
    return sound;
  }

  /// Just inside the cell, so that a source which jumps on a side is that of the cell.
  void sample_source(const Bundle& bundle, double time) const {
    constexpr double inset = 1e-10;
    const Sheet positions = sources_.from_row(9);
    for (int lane = 0; lane < lane_count; ++lane) {
      const CellMap map(cells_, bundle.cells[lane]);
      const Point centre = cells_.centres[bundle.cells[lane]];
      for (int node = 0; node < tables_.node_count(); ++node) {
        const Point at = map.position(tables_.positions[node]);
        for (int axis = 0; axis < D; ++axis) {
          positions[axis].at(node, lane) = at[axis] + inset * (centre[axis] - at[axis]);
        }
      }
    }
    // In the order of the nodes, because a call may overwrite the padding after its points.
    for (int level = 0; level <= tables_.time_degree; ++level) {
      const int first = tables_.level_starts[level];
      source_->evaluate(points_of(tables_.level_starts[level + 1] - first, positions.from(first),
                                  time + step_ * level / tables_.time_degree),
                        source_columns(sources_.from(first)));
    }
  }

  const SpaceTime& tables_;
  const Cells& cells_;
  const Source* source_;
  Gas gas_;
  Scratch states_;
  Scratch terms_;
  Scratch changes_;
  Scratch speeds_;   ///< Along each reference axis, and then the internal energy.
  Scratch sources_;  ///< Nine rows of terms, and three of positions.
  std::array<Vector<Pack>, D> gradients_;  ///< Of the reference coordinates, times the step.
  std::optional<ViscousNodes<D>> viscous_;
  Pack least_density_;
  Pack least_energy_;
  double step_ = 0;
};

}  // namespace plenum::ader
