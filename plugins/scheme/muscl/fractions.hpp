// What a mixture adds: the five-equation model of Allaire, Clerc and Kokh (2002),
// doi:10.1006/jcph.2002.7143. Fractions of the volume get slopes as the density does, and those of
// the mass follow them. They cross a face as the flux carries the gas, and a volume fraction also
// swells with that same velocity, as in Johnsen and Colonius (2006), doi:10.1016/j.jcp.2006.04.018.
// The energy and the fractions then change in step, and a uniform pressure stays so.
#pragma once

#include <plenum/flux.hpp>

#include "muscl.hpp"

namespace plenum::muscl {

/// The values of a cell.
inline std::size_t variable_count(const Problem& problem) {
  return problem.mesh().dimension() + 2 + 2 * fraction_count(problem.eos());
}

/// The most that a trace of the density or of a fraction may fall, as a share of the mean. A stiff
/// cell with a face of pure air would relax its pressure far faster than sound crosses it, and no
/// step based on sound would be stable.
inline constexpr double most_fall = 0.7;

/// Cuts back the traces at `at` of the cells at `i`, so that no material's share falls by more than
/// that, or rises by more than `reach` times as much. A short enough step then keeps the means in
/// [0, 1]. Limiters do not see to this: not all are bounded, and none sees the last material.
inline void bound_traces(const Fractions<In>& means, std::size_t i, const Fractions<Out>& traces,
                         std::size_t at, double reach) {
  Pack rest = 1.0;
  Pack rises = 0.0;
  Pack falls = 0.0;
  for (std::size_t k = 0; k < means.count; ++k) {
    const Pack mean = load(means[k], i);
    const Pack room = max(mean, 0.0);
    Pack change = min(max(load(traces[k], at) - mean, -most_fall * room), reach * most_fall * room);
    rest -= mean;
    if (means.count == 1) {
      change = max(min(change, most_fall * max(rest, 0.0)), -reach * most_fall * max(rest, 0.0));
    }
    rises += max(change, 0.0);
    falls += max(-change, 0.0);
    store(traces[k], at, mean + change);
  }
  const Pack most_rises = most_fall * max(rest, 0.0) + falls;
  const Pack most_falls = reach * most_fall * max(rest, 0.0) + rises;
  if (means.count == 1 || !any(rises > most_rises || falls > most_falls)) {
    return;
  }
  const Pack of_rise = select(rises > most_rises, most_rises / rises, Pack(1.0));
  const Pack of_fall = select(falls > most_falls, most_falls / falls, Pack(1.0));
  for (std::size_t k = 0; k < means.count; ++k) {
    const Pack mean = load(means[k], i);
    const Pack change = load(traces[k], at) - mean;
    store(traces[k], at, mean + select(change > 0.0, of_rise, of_fall) * change);
  }
}

/// The mass fractions of the traces at `at`, in which the materials' densities are in the same
/// ratios as in the cells at `i`. With slopes of their own, an error of 1e-3 in water would
/// outweigh the air.
inline void follow_volumes(const Fractions<In>& volumes, const Fractions<In>& masses, std::size_t i,
                           const Fractions<In>& traced_volumes, const Fractions<Out>& traced_masses,
                           std::size_t at) {
  constexpr double round_off = 1e-14;
  if (volumes.count == 1) {  // The same over a common denominator, which spares two divisions.
    const Pack mass = load(masses[0], i);
    const Pack volume = load(volumes[0], i);
    const Pack traced = load(traced_volumes[0], at);
    const PackMask has_first = volume > round_off;
    const PackMask has_last = 1.0 - volume > round_off;
    const Pack one = 1.0;
    const Pack first = mass * select(has_first, traced, one) * select(has_last, 1.0 - volume, one);
    const Pack last =
        (1.0 - mass) * select(has_last, 1.0 - traced, one) * select(has_first, volume, one);
    store(traced_masses[0], at, first / (first + last));
    return;
  }
  const auto weight = [](const Pack& mass, const Pack& volume, const Pack& traced) {
    return mass * select(volume > round_off, traced / volume, Pack(1.0));
  };
  std::array<Pack, 3> rest{1.0, 1.0, 1.0};
  Pack sum = 0.0;
  for (std::size_t k = 0; k < volumes.count; ++k) {
    const std::array own{load(masses[k], i), load(volumes[k], i), load(traced_volumes[k], at)};
    rest = {rest[0] - own[0], rest[1] - own[1], rest[2] - own[2]};
    store(traced_masses[k], at, weight(own[0], own[1], own[2]));
    sum += load(traced_masses[k], at);
  }
  const Pack inverse = 1.0 / (sum + weight(rest[0], rest[1], rest[2]));
  for (std::size_t k = 0; k < volumes.count; ++k) {
    store(traced_masses[k], at, inverse * load(traced_masses[k], at));
  }
}

/// The fluxes of the shares, and the interface velocity, at `i`.
template <int D>
void carry_shares(std::size_t fractions, const Pack& carry_left, const Pack& carry_right,
                  Table<D> left, Table<D> right, Table<D> flux, std::size_t i, const auto& keep) {
  const Pack mass_left = carry_left * load(left[0], i);
  const Pack mass_right = carry_right * load(right[0], i);
  for (std::size_t v = D + 2; v < D + 2 + fractions; ++v) {
    const std::size_t m = v + fractions;
    keep(flux[v], carry_left * load(left[v], i) + carry_right * load(right[v], i));
    keep(flux[m], mass_left * load(left[m], i) + mass_right * load(right[m], i));
  }
  keep(flux[D + 2 + 2 * fractions], carry_left + carry_right);
}

}  // namespace plenum::muscl
