// Zhang and Shu (2010), doi:10.1016/j.jcp.2010.08.016: a polynomial is scaled towards its mean
// until it is admissible at the points of the cell and of its sides. The mean is a convex mix of
// those states, so a short enough Euler step keeps it admissible.
//
// Departures. One factor scales all variables, which keeps a contact's pressure and velocity. The
// floors are shares of the mean, so units do not matter. And the energy per mass is bounded above:
// a point left with next to no mass has wave speeds that would bring the step to a halt. In a
// mixture, the energy that comes with a change of fractions at the mean's pressure is no heating.
#pragma once

#include <plenum/internal/dg/bundle_map.hpp>
#include <plenum/internal/dg/method.hpp>
#include <plenum/internal/dg/operators.hpp>
#include <plenum/internal/packed/gas.hpp>

namespace plenum::dg {

/// The first `rows` polynomials, in the lanes whose factor is below 1.
inline void scale_towards_means(int rows, const FiniteElement& element, const Pack& factor,
                                Sheet means, Sheet coefficients) {
  const PackMask lanes = factor < 1.0;
  for (int v = 0; v < rows && any(lanes); ++v) {
    for (int m = 0; m < element.size; ++m) {
      const Pack mean = element.one[m] * means[v][0];
      write(coefficients[v], m, lanes, mean + factor * (coefficients[v][m] - mean));
    }
  }
}

template <int D, bool Mixed = false>
class Positivity {
 public:
  static constexpr int variables = D + 2;

  /// The least share of the mean's thermal reserve that a point keeps.
  static constexpr double floor = 1e-4;
  /// In the mean's frame, a point has at most so many times the mean's energy per mass.
  static constexpr double ceiling = 16;

  Positivity(const Space& space, const Eos& eos, Unknowns<D, Mixed> unknowns)
      : unknowns_(unknowns),
        length_(space.largest().flux_count()),
        gas_(eos, length_),
        departures_(swap_row() + 1, length_),
        trial_(2 + unknowns.fractions(), length_) {}

  /// Returns the lanes that it changed.
  LaneSet apply(const BundleMap<D>& map, Sheet coefficients, Sheet means) {
    const FiniteElement& element = map.element();
    const Pack factor = factors(element, coefficients, means);
    scale_towards_means(unknowns_.count(), element, factor, means, coefficients);
    return lanes_of(factor < 1.0) & map.bundle().lanes;
  }

 private:
  /// Of the departures, after the fractions: the energy that those bring.
  int swap_row() const { return unknowns_.first_mass(); }

  /// They are 1 wherever the polynomial is admissible.
  [[gnu::flatten]] Pack factors(const FiniteElement& element, Sheet coefficients, Sheet means) {
    const GasState<Pack> mean = gas_.complete_first<D>(means);
    const Pack reserve = thermal_reserve(mean.density, mean.sound_speed, mean.grueneisen);
    const std::size_t count = find_departures(element, coefficients, means, mean.velocity);

    // Both the ceiling and the sign of the density are linear in the factor.
    const Pack per_reserve = 1.0 / reserve;
    const Pack per_density = 1.0 / mean.density;
    Pack excess = 1.0;
    for (std::size_t i = 0; i < count; ++i) {
      const Pack thinning = -departures_[0][i] * per_density;
      const Pack heating = max(departures_[D + 1][i] * per_reserve, floor - 1);
      excess = max(excess, (heating + ceiling * thinning) * (1 / (ceiling - 1)));
    }
    Pack factor = 1.0 / excess;

    // The internal energy is concave in it. The floor must lie above the round-off of the total.
    const Pack allowed = max((1 - floor) * reserve - 1e-14 * abs(means[D + 1][0]), 0.0);
    const Pack loss = mean.internal_energy - try_factor(count, mean, means, factor);
    if (any(loss > allowed)) {
      factor *= select(loss > allowed, allowed / loss, Pack(1.0));
      try_factor(count, mean, means, factor);
    }

    // A dense gas or a mixture has further limits, which only the equation of state knows.
    constexpr int most_halvings = 8;
    for (int halvings = 0; !gas_.find_all(count, trial_[0], trial_[1], trial_.from_row(2));
         ++halvings) {
      PackMask sound(true);
      for (std::size_t i = 0; i < count; ++i) {
        sound = sound && admissible(trial_[0][i], gas_.sound_speed()[i]);
      }
      if (halvings == most_halvings) {
        return select(sound, factor, Pack(0.0));
      }
      factor = select(sound, factor, 0.5 * factor);
      try_factor(count, mean, means, factor);
    }
    return unknowns_.fractions() > 0 ? factor * share_for_impedance(count, mean) : factor;
  }

  /// Of the last trial. The impedance is nearly linear in the factor.
  Pack share_for_impedance(std::size_t count, const GasState<Pack>& mean) const {
    const Pack impedance = mean.density * mean.sound_speed;
    Pack least = impedance;
    for (std::size_t i = 0; i < count; ++i) {
      least = min(least, trial_[0][i] * gas_.sound_speed()[i]);
    }
    return select(least < least_impedance * impedance,
                  (1 - least_impedance) * impedance / (impedance - least), Pack(1.0));
  }

  /// From the mean, in the frame that moves with it. Returns the number of points.
  std::size_t find_departures(const FiniteElement& element, Sheet coefficients, Sheet means,
                              const Vector<Pack>& velocity) const {
    const Sheet departures = departures_;
    const std::size_t count = at_all_points(Height<variables, Mixed>{unknowns_.fractions()},
                                            element, coefficients, departures);
    const Conserved<Pack> mean = conserved_of<D>(means.get<variables>(0));
    const Sheet slopes = Mixed ? gas_.energy_slopes() : Sheet();
    const Pack kinetic = 0.5 * dot_in<D>(velocity, velocity);
    for (std::size_t i = 0; i < count; ++i) {
      Conserved<Pack> change = conserved_of<D>(departures.get<variables>(i)) - mean;
      if constexpr (Mixed) {
        Pack swap = 0.0;
        for (int v = variables; v < unknowns_.first_mass(); ++v) {
          departures[v].set(i, departures[v][i] - means[v][0]);
          swap += slopes[v - variables][0] * departures[v][i];
        }
        departures[swap_row()].set(i, swap);
        change.energy -= swap;
      }
      change.energy += kinetic * change.mass - dot_in<D>(velocity, change.momentum);
      change.momentum = change.momentum - change.mass * velocity;
      departures.set(i, state_of<D>(change));
    }
    return count;
  }

  /// Sets the densities, internal energies and fractions. Returns the least energy, without swaps.
  Pack try_factor(std::size_t count, const GasState<Pack>& mean, Sheet means,
                  const Pack& factor) const {
    const Sheet departures = departures_;
    const Sheet trial = trial_;
    Pack least = mean.internal_energy;
    for (std::size_t i = 0; i < count; ++i) {
      const Conserved<Pack> change = factor * conserved_of<D>(departures.get<variables>(i));
      const Pack density = mean.density + change.mass;
      const Pack energy = mean.internal_energy + change.energy -
                          0.5 * dot_in<D>(change.momentum, change.momentum) / density;
      trial[0].set(i, density);
      trial[1].set(i, Mixed ? energy + factor * departures[swap_row()][i] : energy);
      for (int v = variables; v < unknowns_.first_mass(); ++v) {
        trial[2 + v - variables].set(i, means[v][0] + factor * departures[v][i]);
      }
      least = min(least, energy);
    }
    return least;
  }

  Unknowns<D, Mixed> unknowns_;
  std::size_t length_;
  Gas gas_;
  Scratch departures_;
  Scratch trial_;
};

}  // namespace plenum::dg
