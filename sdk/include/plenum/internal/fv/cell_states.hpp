// What happens to a batch of cells on its own: conversion, update, and the check of the result.
#pragma once

#include <plenum/internal/fv/table.hpp>
#include <plenum/numerics/fraction_columns.hpp>
#include <plenum/numerics/runge_kutta.hpp>

namespace plenum::fv {

template <int D>
class CellStates {
 public:
  explicit CellStates(const Eos& eos) : eos_(eos), fractions_(fraction_count(eos)) {}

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
    for_lanes(count, [=, energy = gas_.internal_energy](std::size_t i) {
      const auto state = conserved.get(i);
      const Pack volume = 1.0 / state[0];
      Pack twice_kinetic = 0.0;
      store(primitive[0], i, state[0]);
      for (int v = 1; v <= D; ++v) {
        const Pack velocity = state[v] * volume;
        store(primitive[v], i, velocity);
        twice_kinetic += state[v] * velocity;
      }
      store(energy, i, state[D + 1] - 0.5 * twice_kinetic);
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
    const Table<D> primitive = scratch_[0];
    const Fractions<In> fractions = Table<D>::at(state, slot).fractions(fractions_);
    find_flow(count, Table<D>::at(state, slot), primitive);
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
  std::size_t fractions_;
  Tables<D> scratch_{1};
  Columns columns_{3, column_length};
  Thermodynamics<Out> gas_ = columns_.take_thermodynamics();
};

}  // namespace plenum::fv
