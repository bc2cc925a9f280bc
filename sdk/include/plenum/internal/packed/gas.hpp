// States as rows of SIMD numbers: mass, D momenta and energy. And what the equation of state says
// of them.
#pragma once

#include <plenum/eos.hpp>
#include <plenum/internal/packed/sheet.hpp>
#include <plenum/source.hpp>

namespace plenum::packed {

template <int D>
using State = Values<D + 2>;

template <int D>
Conserved<Pack> conserved_of(const State<D>& state) {
  const Pack zero = 0.0;
  return {state[0], {state[1], D > 1 ? state[2] : zero, D > 2 ? state[D] : zero}, state[D + 1]};
}

template <int D>
State<D> state_of(const Conserved<Pack>& conserved) {
  State<D> state{conserved.mass};
  for (int axis = 0; axis < D; ++axis) {
    state[1 + axis] = conserved.momentum[axis];
  }
  state[D + 1] = conserved.energy;
  return state;
}

/// What a state says without an equation of state.
struct Motion {
  Vector<Pack> velocity;
  Pack internal_energy;
};

template <int D>
Motion motion_of(const State<D>& state) {
  const Conserved<Pack> conserved = conserved_of<D>(state);
  const Pack volume = 1.0 / conserved.mass;
  Vector<Pack> velocity = conserved.momentum;
  for (int axis = 0; axis < D; ++axis) {
    velocity[axis] *= volume;
  }
  return {velocity, conserved.energy - 0.5 * dot_in<D>(conserved.momentum, velocity)};
}

/// Columns of a batch, from consecutive rows. Those beyond the dimension repeat the first.
template <int D>
Vector<Out> columns_of(Sheet rows) {
  return {rows[0].data, rows[D > 1 ? 1 : 0].data, rows[D > 2 ? 2 : 0].data};
}

/// `positions` has three rows.
inline Points points_of(std::size_t count, Sheet positions, double time) {
  return {count * lane_count, as_input(columns_of<3>(positions)), time};
}

/// Nine rows.
inline SourceTerms<Out> source_columns(Sheet rows) {
  return {columns_of<3>(rows),
          rows[3].data,
          {rows[4].data, columns_of<3>(rows.from_row(5)), rows[8].data}};
}

template <int D>
State<D> source_rate_at(const SourceTerms<Out>& columns, std::size_t i, const State<D>& state) {
  const std::size_t first = i * lane_count;
  const SourceTerms<Pack> terms{load(columns.force, first), load(columns.heat, first),
                                load(columns.plain, first)};
  return state_of<D>(source_rate(terms, conserved_of<D>(state)));
}

inline Fractions<Out> fractions_in(Sheet rows, std::size_t count) {
  return {rows.data, rows.stride * lane_count, count};
}

/// A mixture passes its rows of `fractions` to each method.
class Gas {
 public:
  Gas(const Eos& eos, std::size_t length)
      : eos_(eos),
        mixture_(offered_by<Mixture>(eos)),
        fractions_(fraction_count(eos)),
        rows_(4, length + 1),
        slopes_(fractions_, 1) {}

  const Mixture& mixture() const { return *mixture_; }

  Packs pressure() const { return rows_[0]; }
  Packs internal_energy() const { return rows_[1]; }
  Packs sound_speed() const { return rows_[2]; }
  Packs grueneisen() const { return rows_[3]; }

  void find_pressure(std::size_t count, Packs density, Packs energy, Sheet fractions = {}) const {
    eos_.pressure(count * lane_count, density.data, energy.data, pressure().data,
                  fractions_in(fractions, fractions_));
  }

  /// From the pressure. Returns whether all states are admissible.
  bool find_rest(std::size_t count, Packs density, Sheet fractions = {}) const {
    return eos_.thermodynamics(count * lane_count, density.data, pressure().data,
                               {internal_energy().data, sound_speed().data, grueneisen().data},
                               fractions_in(fractions, fractions_));
  }

  bool find_all(std::size_t count, Packs density, Packs energy, Sheet fractions = {}) const {
    find_pressure(count, density, energy, fractions);
    return find_rest(count, density, fractions);
  }

  /// Of one SIMD number of states.
  template <int D>
  GasState<Pack> complete(const State<D>& state, Sheet fractions = {}) const {
    const auto [velocity, energy] = motion_of<D>(state);
    alignas(Pack) double given[2][batch_padding];
    store(given[0], 0, state[0]);
    store(given[1], 0, energy);
    find_all(1, {given[0]}, {given[1]}, fractions);
    return {state[0], velocity, pressure()[0], energy, sound_speed()[0], grueneisen()[0]};
  }

  /// The same for the first column of a sheet of whole states.
  template <int D>
  GasState<Pack> complete_first(Sheet states) const {
    return complete<D>(states.get<D + 2>(0), states.from_row(D + 2));
  }

  /// `Mixture::energy_slopes` of the state that was last completed: one row per fraction.
  Sheet energy_slopes() const {
    if (fractions_ > 0) {
      mixture_->energy_slopes(lane_count, pressure().data, fractions_in(slopes_, fractions_));
    }
    return slopes_;
  }

 private:
  const Eos& eos_;
  const Mixture* mixture_;
  std::size_t fractions_;
  Scratch rows_;
  Scratch slopes_;
};

/// The internal energy that a state can lose, at its density, before its sound speed vanishes: all
/// of it in an ideal gas. It is exact for a stiffened gas, and an estimate for any other.
inline Pack thermal_reserve(const Pack& density, const Pack& sound_speed, const Pack& grueneisen) {
  return density * square(sound_speed) / abs(grueneisen * (grueneisen + 1.0));
}

}  // namespace plenum::packed
