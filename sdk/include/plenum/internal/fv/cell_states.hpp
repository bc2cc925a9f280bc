// What happens to a batch of cells on its own: conversion, update, and the check of the result.
#pragma once

#include <plenum/internal/fv/table.hpp>
#include <plenum/numerics/fraction_columns.hpp>
#include <plenum/numerics/quotient.hpp>
#include <plenum/numerics/runge_kutta.hpp>

namespace plenum::fv {

template <int D>
class CellStates {
 public:
  explicit CellStates(const Eos& eos)
      : eos_(eos), law_(offered_by<StiffenedLaw>(eos)), fractions_(fraction_count(eos)) {}

  void to_primitive(std::size_t count, Table<D> conserved, Table<D> primitive) const {
    find_flow(count, conserved, primitive);
    for (std::size_t k = 0; k < fractions_; ++k) {
      for_lanes(count, [=, volume = D + 2 + k, mass = D + 2 + fractions_ + k](std::size_t i) {
        store(primitive[volume], i, load(conserved[volume], i));
        store(primitive[mass], i, load(conserved[mass], i) / load(conserved[0], i));
      });
    }
  }

  /// The same without a mixture's shares.
  void find_flow(std::size_t count, Table<D> conserved, Table<D> primitive) const {
    if (law_ != nullptr) {
      for_lanes(count, [=, law = *law_](std::size_t i) {
        Values flow = flow_of(conserved.get(i));
        flow[D + 1] = law.pressure(flow[0], flow[D + 1]);
        primitive.set(i, flow);
      });
      return;
    }
    for_lanes(count, [=, energy = gas_.internal_energy](std::size_t i) {
      const Values flow = flow_of(conserved.get(i));
      for (int v = 0; v <= D; ++v) {
        store(primitive[v], i, flow[v]);
      }
      store(energy, i, flow[D + 1]);
    });
    eos_.pressure(count, primitive[0], gas_.internal_energy, primitive[D + 1],
                  conserved.fractions(fractions_));
  }

  /// Writes the stage's output for consecutive slots. `rate_of(variable)(i)` gives what the fluxes
  /// add per unit time. A volume fraction also gains its share of the gas's expansion.
  template <class Rate>
  void advance(const Stage& stage, std::size_t slot, std::size_t count, Rate rate_of) const {
    const auto start = Table<D>::at(stage.start, slot);
    const auto input = Table<D>::at(stage.input, slot);
    const auto output = Table<D>::at(stage.output, slot);
    const auto update = [&](std::size_t v, auto rate) {
      for_lanes(count, [weights = stage, rate, first = start[v], from = input[v],
                        to = output[v]](std::size_t i) {
        store(to, i, weights.advanced(load(first, i), load(from, i), rate(i)));
      });
    };
    for (int v = 0; v < D + 2; ++v) {
      update(v, rate_of(v));
    }
    for (std::size_t v = D + 2; v < D + 2 + fractions_; ++v) {
      update(v, [carried = rate_of(v), shrinking = rate_of(D + 2 + 2 * fractions_),
                 fraction = input[v]](std::size_t i) {
        return carried(i) - load(fraction, i) * shrinking(i);
      });
      update(v + fractions_, rate_of(v + fractions_));
    }
  }

  /// Notes the cells that are not admissible. If `timed`, also notes the largest
  /// `rate(i, velocity, sound_speed)`, the inverse of a cell's stable step.
  template <class Rate>
  void inspect(const CellArray& state, std::size_t slot, std::size_t count, bool timed, Rate rate,
               Findings& findings) const {
    if (law_ != nullptr) {
      return timed ? inspect_by_law<true>(state, slot, count, rate, findings)
                   : inspect_by_law<false>(state, slot, count, rate, findings);
    }
    const Table<D> conserved = Table<D>::at(state, slot);
    const Table<D> primitive = scratch_[0];
    const Fractions<In> fractions = conserved.fractions(fractions_);
    find_flow(count, conserved, primitive);
    if (!eos_.thermodynamics(count, primitive[0], primitive[D + 1], gas_, fractions) ||
        (fractions_ > 0 && !all_within_bounds(count, fractions))) {
      for (std::size_t k = 0; k < count; ++k) {
        if (!admissible(primitive[0][k], gas_.sound_speed[k]) || !within_bounds(fractions, k)) {
          findings.unphysical.push_back(slot + k);
        }
      }
    } else if (timed) {
      Pack fastest = findings.fastest_rate;
      for_lanes(count, [&](std::size_t i) {
        const Pack own = rate(i, load<Pack, D>(primitive.vector(), i), load(gas_.sound_speed, i));
        fastest = max(fastest, select(is_padding(i, count), 0.0, own));
      });
      findings.fastest_rate = largest_lane(fastest);
    }
  }

 private:
  using Values = typename Table<D>::Values;

  /// Density, velocity and internal energy.
  static Values flow_of(Values state) {
    const Pack volume = 1.0 / state[0];
    Pack twice_kinetic = 0.0;
    for (int v = 1; v <= D; ++v) {
      const Pack velocity = state[v] * volume;
      twice_kinetic += state[v] * velocity;
      state[v] = velocity;
    }
    state[D + 1] -= 0.5 * twice_kinetic;
    return state;
  }

  /// In one loop, and with no root unless `Timed`.
  template <bool Timed, class Rate>
  void inspect_by_law(const CellArray& state, std::size_t slot, std::size_t count, Rate rate,
                      Findings& findings) const {
    Pack fastest = findings.fastest_rate;
    for_lanes(count, [&, conserved = Table<D>::at(state, slot), law = *law_](std::size_t i) {
      const Values flow = flow_of(conserved.get(i));
      const Pack stiffness = law.gamma() * (law.pressure(flow[0], flow[D + 1]) + law.p_inf());
      const Pack squared = stiffness * (1.0 / flow[0]);  // `flow_of` has made this division.
      const PackMask fine = admissible(flow[0], squared);
      if (!all(fine)) [[unlikely]] {
        store(gas_.sound_speed, i, select(fine, 1.0, 0.0));
        for (std::size_t k = i; k < std::min(count, i + Pack::size); ++k) {
          if (gas_.sound_speed[k] == 0) {
            findings.unphysical.push_back(slot + k);
          }
        }
      }
      if constexpr (Timed) {
        Vector<Pack> velocity{0.0, 0.0, 0.0};
        for (int axis = 0; axis < D; ++axis) {
          velocity[axis] = flow[1 + axis];
        }
        const Pack own = rate(i, velocity, root(squared));
        fastest = max(fastest, select(fine && !is_padding(i, count), own, 0.0));
      }
    });
    if constexpr (Timed) {
      findings.fastest_rate = largest_lane(fastest);
    }
  }

  static bool all_within_bounds(std::size_t count, const Fractions<In>& fractions) {
    PackMask within(true);
    for_lanes(count, [&](std::size_t i) {
      Pack rest = 1.0;
      Pack least = 1.0;
      for (std::size_t k = 0; k < fractions.count; ++k) {
        rest -= load(fractions[k], i);
        least = min(least, load(fractions[k], i));
      }
      within = within && (min(least, rest) >= -fraction_slack || is_padding(i, count));
    });
    return all(within);
  }

  const Eos& eos_;
  const StiffenedLaw* law_;
  std::size_t fractions_;
  Tables<D> scratch_{1};
  Columns columns_{3, column_length};
  Thermodynamics<Out> gas_ = columns_.take_thermodynamics();
};

}  // namespace plenum::fv
