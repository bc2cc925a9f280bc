// What each cell shows on its own, while it is in the cache: whether its mean is admissible, its
// stable step, and whether the limiter or the guard need look at it at all. Few cells do, so
// this is nearly all that they cost.
#pragma once

#include <vector>

#include <plenum/indicator.hpp>
#include <plenum/internal/dg/bundle_map.hpp>
#include <plenum/internal/dg/method.hpp>
#include <plenum/internal/dg/operators.hpp>
#include <plenum/internal/packed/gas.hpp>
#include <plenum/scheme.hpp>

namespace plenum::dg {

/// The totals of mass and energy: what an indicator watches.
template <int D>
inline constexpr std::array<int, 2> watched{0, D + 1};

struct Concern {
  const Bundle* bundle = nullptr;
  std::array<LaneSet, 2> suspect{};  ///< To the indicator, by each watched quantity.
  LaneSet risky = 0;                 ///< May not be admissible at every point.
  LaneSet troubled = 0;
};

/// What a sweep finds in one task.
struct Findings {
  double fastest_rate = 0;  ///< The inverse of the stable step.
  Index unphysical = no_index;
  std::vector<Concern> concerns;
  std::uint64_t troubled_cells = 0;
  std::uint64_t scaled_cells = 0;
};

/// What to look for, beyond an unphysical mean.
struct Questions {
  bool step = false;
  bool risk = false;
  bool bounds = false;  ///< Of the mean fractions.
  const Indicator* indicator = nullptr;
};

/// The spectra of the watched quantities in some bundles, as an indicator takes them.
template <int D>
class Spectra {
 public:
  Spectra(const Space& space, std::size_t bundles)
      : degree_(space.degree()),
        rows_(highest_degree + 2, 2 * bundles),
        spare_(1, space.largest().size) {
    for (int row = 0; row < highest_degree; ++row) {
      energies_[row] = rows_[row].data;
    }
  }

  void measure(std::size_t place, const FiniteElement& element, Sheet coefficients) const {
    for (std::size_t w = 0; w < 2; ++w) {
      spectrum(element, coefficients[watched<D>[w]], spare_[0], rows_.from(2 * place + w));
    }
  }

  /// The total energy of a dense gas may be near zero.
  void set_scales(std::size_t place, const Pack& mass, const Pack& energy,
                  const Pack& reserve) const {
    rows_[highest_degree].set(2 * place, mass);
    rows_[highest_degree].set(2 * place + 1, max(abs(energy), reserve));
  }

  SpectrumBatch batch(std::size_t bundles) const {
    return {2 * bundles * lane_count, {energies_.data(), degree_}, rows_[highest_degree].data};
  }

  /// For the indicator to write.
  Packs answers() const { return rows_[highest_degree + 1]; }
  LaneSet answer(std::size_t place, std::size_t quantity) const {
    return lanes_of(answers()[2 * place + quantity] > 0.0);
  }

 private:
  std::size_t degree_;
  Scratch rows_;
  Scratch spare_;
  std::array<In, highest_degree> energies_{};
};

/// One thread's. It collects bundles, so as to call the plugins once for several.
template <int D, bool Mixed>
class Inspection {
 public:
  static constexpr int variables = D + 2;

  Inspection(const Space& space, const Eos& eos, Unknowns<D, Mixed> unknowns)
      : unknowns_(unknowns),
        gas_(eos, (1 + extremes()) * capacity),
        rows_(row_count, (1 + extremes()) * capacity),
        fractions_(unknowns.fractions(), (1 + extremes()) * capacity),
        spectra_(space, capacity) {}

  void begin(const Questions& questions, Findings& findings) {
    questions_ = questions;
    states_per_bundle_ = questions.risk ? 1 + extremes() : 1;
    findings.fastest_rate = 0;
    findings.unphysical = no_index;
    findings.concerns.clear();
    findings_ = &findings;
  }

  /// Returns the bundle's means. The `viscous_rate` adds to the inverse of the step.
  [[gnu::flatten]] State<D> add(const BundleMap<D>& map, Sheet coefficients,
                                const Pack& viscous_rate = 0.0) {
    const State<D> means = map.template means<variables>(coefficients);
    const Motion motion = motion_of<D>(means);
    const std::size_t first = states_per_bundle_ * count_;
    rows_[density_row].set(first, means[0]);
    rows_[energy_row].set(first, motion.internal_energy);
    rows_[total_energy_row].set(count_, means[D + 1]);
    if (questions_.step) {
      add_rates(map, motion.velocity, viscous_rate);
    }
    if (questions_.risk) {
      add_extremes(first, means[0], motion, spread<variables>(map.element(), coefficients, means));
    }
    if constexpr (Mixed) {
      add_fractions(first, map, coefficients.from_row(variables));
    }
    if (questions_.indicator != nullptr) {
      spectra_.measure(count_, map.element(), coefficients);
    }
    bundles_[count_++] = &map.bundle();
    if (count_ == capacity) {
      finish();
    }
    return means;
  }

  [[gnu::noinline]] void finish() {
    const std::size_t count = std::exchange(count_, 0);
    if (count == 0) {
      return;
    }
    gas_.find_all(states_per_bundle_ * count, rows_[density_row], rows_[energy_row], fractions_);
    std::array<LaneSet, capacity> risky{};
    for (std::size_t b = 0; b < count; ++b) {
      risky[b] = judge(b);
    }
    if (questions_.indicator != nullptr) {
      questions_.indicator->screen(spectra_.batch(count), spectra_.answers().data);
    }
    for (std::size_t b = 0; b < count; ++b) {
      Concern concern{.bundle = bundles_[b], .risky = risky[b]};
      for (std::size_t w = 0; w < 2 && questions_.indicator != nullptr; ++w) {
        concern.suspect[w] = spectra_.answer(b, w) & bundles_[b]->lanes;
      }
      if ((concern.risky | concern.suspect[0] | concern.suspect[1]) != 0) {
        findings_->concerns.push_back(concern);
      }
    }
  }

 private:
  static constexpr std::size_t capacity = 8;
  /// A polynomial whose density and thermal reserve stray by less is within `Positivity`'s bounds.
  static constexpr double safe_share = 0.8;

  enum Row { density_row, energy_row, total_energy_row, flow_row, area_row, row_count };

  /// The states that stand for the worst points of a polynomial.
  int extremes() const { return 2 * std::max(unknowns_.fractions(), 1); }

  /// The inverse step is the sum over the sides of A (|u.n| + c), over 2 V.
  void add_rates(const BundleMap<D>& map, const Vector<Pack>& velocity,
                 const Pack& viscous_rate) const {
    const Metric<D> metric = map.metric();
    Pack flow = 0.0;
    Pack areas = 0.0;
    for (const ElementSide& side : map.element().sides) {
      const Vector<Pack> area = metric.area(side.normal);
      flow += abs(dot_in<D>(area, velocity));
      areas += sqrt(dot_in<D>(area, area));
    }
    rows_[flow_row].set(count_, map.pace() * flow + viscous_rate);
    rows_[area_row].set(count_, map.pace() * areas);
  }

  /// After the mean come the thinnest and the densest state that the polynomial might hold, each
  /// with the least internal energy.
  void add_extremes(std::size_t first, const Pack& density, const Motion& motion,
                    const State<D>& spread) const {
    Pack loss = spread[D + 1];
    Pack relative_squares = 0.0;
    for (int axis = 0; axis < D; ++axis) {
      const Pack speed = abs(motion.velocity[axis]);
      loss += speed * (spread[1 + axis] + 0.5 * speed * spread[0]);
      relative_squares += square(spread[1 + axis] + speed * spread[0]);
    }
    loss += 0.5 * relative_squares / (density - spread[0]);
    for (int k = 1; k < extremes(); k += 2) {
      rows_[density_row].set(first + k, density - spread[0]);
      rows_[density_row].set(first + k + 1, density + spread[0]);
      rows_[energy_row].set(first + k, motion.internal_energy - loss);
      rows_[energy_row].set(first + k + 1, motion.internal_energy - loss);
    }
  }

  /// Each pair of extremes moves one fraction, so far that their convex hull holds all the values
  /// that the fractions might take together.
  void add_fractions(std::size_t first, const BundleMap<D>& map, Sheet coefficients) {
    constexpr double round_off = 1e-14;
    Pack rest = 1.0;
    Pack least = 1.0;
    Pack all_spreads = 0.0;
    PackMask may_leave(false);
    for (int k = 0; k < unknowns_.fractions(); ++k) {
      const Values<1> mean = map.template means<1>(coefficients.from_row(k));
      for (std::size_t state = 0; state < states_per_bundle_; ++state) {
        fractions_[k].set(first + state, mean[0]);
      }
      rest -= mean[0];
      least = min(least, mean[0]);
      if (questions_.risk) {
        const Pack reach = spread<1>(map.element(), coefficients.from_row(k), mean)[0];
        const std::size_t pair = first + 1 + 2 * std::size_t(k);
        fractions_[k].set(pair, mean[0] + double(unknowns_.fractions()) * reach);
        fractions_[k].set(pair + 1, mean[0] - double(unknowns_.fractions()) * reach);
        all_spreads += reach;
        may_leave = may_leave || reach > max(mean[0], 0.0) + round_off;
      }
    }
    may_leave_bounds_[count_] = lanes_of(may_leave || all_spreads > max(rest, 0.0) + round_off);
    out_of_bounds_[count_] = questions_.bounds ? lanes_of(min(least, rest) < -fraction_slack) : 0;
  }

  /// Returns the risky lanes.
  LaneSet judge(std::size_t b) const {
    const Bundle& bundle = *bundles_[b];
    const std::size_t first = states_per_bundle_ * b;
    const Packs density = rows_[density_row].from(first);
    const Packs energy = rows_[energy_row].from(first);
    const Packs sound_speed = gas_.sound_speed().from(first);
    if (const int unsound = bundle.lanes & (~lanes_of(admissible(density[0], sound_speed[0])) |
                                            out_of_bounds_[b])) {
      findings_->unphysical = std::min<Index>(findings_->unphysical,
                                              bundle.block * lane_count + __builtin_ctz(unsound));
    }
    if (questions_.step) {
      findings_->fastest_rate =
          std::max(findings_->fastest_rate,
                   largest_lane(rows_[flow_row][b] + sound_speed[0] * rows_[area_row][b]));
    }
    const Pack reserve = thermal_reserve(density[0], sound_speed[0], gas_.grueneisen()[first]);
    spectra_.set_scales(b, density[0], rows_[total_energy_row][b], reserve);
    if (!questions_.risk) {
      return 0;
    }
    PackMask safe =
        density[1] > (1 - safe_share) * density[0] && energy[0] - energy[1] < safe_share * reserve;
    for (int k = 1; k <= extremes(); ++k) {
      safe = safe && admissible(density[k], sound_speed[k]);
      if (unknowns_.fractions() > 0) {
        safe = safe && density[1] * density[k] * square(sound_speed[k]) >
                           square(least_impedance * density[0] * sound_speed[0]);
      }
    }
    return bundle.lanes & (~lanes_of(safe) | may_leave_bounds_[b]);
  }

  Unknowns<D, Mixed> unknowns_;
  Gas gas_;
  Scratch rows_;
  Scratch fractions_;
  std::array<LaneSet, capacity> may_leave_bounds_{};
  std::array<LaneSet, capacity> out_of_bounds_{};
  Spectra<D> spectra_;
  std::array<const Bundle*, capacity> bundles_{};
  std::size_t count_ = 0;
  std::size_t states_per_bundle_ = 1;
  Questions questions_;
  Findings* findings_ = nullptr;
};

}  // namespace plenum::dg
