// Density, velocity, pressure, and the fractions of volume and of mass. Where the pressure and the
// velocity are uniform, the conserved variables are linear in the others. So departures from a
// cell's mean convert exactly there, and whatever a limiter does to the others leaves those two be.
#pragma once

#include <plenum/internal/packed/gas.hpp>
#include <plenum/internal/packed/height.hpp>

namespace plenum::multicomponent {

using namespace packed;

/// About the means of one bundle. Each method acts on the first column of its sheets.
template <int D>
class PrimitiveVariables {
 public:
  static constexpr int variables = D + 2;

  PrimitiveVariables(const Eos& eos, Unknowns<D, true> unknowns)
      : unknowns_(unknowns), gas_(eos, 1), beyond_(eos, 1), shares_(unknowns.count(), 1) {}

  void set_means(Sheet means) {
    mean_ = gas_.complete_first<D>(means);
    energy_slopes_ = gas_.energy_slopes();
    per_density_ = 1.0 / mean_.density;
    for (int v = variables; v < unknowns_.count(); ++v) {
      shares_[v].set(0, v < unknowns_.first_mass() ? means[v][0] : means[v][0] * per_density_);
    }
    // At a given pressure, the internal energy of a mixture ignores its density; that of a lone
    // real gas does not.
    energy_per_density_ = 0.5 * dot_in<D>(mean_.velocity, mean_.velocity);
    if (unknowns_.fractions() == 0) {
      energy_per_density_ += (mean_.internal_energy + mean_.pressure) * per_density_ -
                             square(mean_.sound_speed) / mean_.grueneisen;
    }
    energy_per_pressure_ = 1.0 / mean_.grueneisen;
  }

  void find_scales(Sheet scales) const {
    for (int v = 1; v < unknowns_.count(); ++v) {
      scales[v].set(0, v <= D ? mean_.sound_speed : Pack(1.0));
    }
    scales[0].set(0, mean_.density);
    scales[D + 1].set(0, mean_.density * square(mean_.sound_speed));
  }

  /// Turns a departure of the conserved variables into one of these, in place.
  void split(Sheet change) const {
    const Pack density = change[0][0];
    Pack heat = change[D + 1][0] - energy_per_density_ * density - swap(change);
    for (int axis = 0; axis < D; ++axis) {
      const Pack push = change[1 + axis][0] - mean_.velocity[axis] * density;
      heat -= mean_.velocity[axis] * push;
      change[1 + axis].set(0, push * per_density_);
    }
    change[D + 1].set(0, mean_.grueneisen * heat);
    for (int v = unknowns_.first_mass(); v < unknowns_.count(); ++v) {
      change[v].set(0, (change[v][0] - shares_[v][0] * density) * per_density_);
    }
  }

  /// The inverse.
  void join(Sheet change) const {
    const Pack density = change[0][0];
    Pack energy = energy_per_pressure_ * change[D + 1][0] + energy_per_density_ * density;
    for (int axis = 0; axis < D; ++axis) {
      const Pack push = mean_.density * change[1 + axis][0];
      energy += mean_.velocity[axis] * push;
      change[1 + axis].set(0, push + mean_.velocity[axis] * density);
    }
    change[D + 1].set(0, energy + swap(change));
    for (int v = unknowns_.first_mass(); v < unknowns_.count(); ++v) {
      change[v].set(0, mean_.density * change[v][0] + shares_[v][0] * density);
    }
  }

  /// From the means to another state, times `stretch`. Across an interface that is too far for
  /// `split`, which would scale a velocity by the ratio of the densities.
  void find_differences(Sheet other, const Pack& stretch, Sheet result) const {
    const auto [velocity, energy] = motion_of<D>(other.get<variables>(0));
    beyond_.internal_energy().set(0, energy);
    beyond_.find_pressure(1, other[0], beyond_.internal_energy(), other.from_row(variables));
    result[0].set(0, stretch * (other[0][0] - mean_.density));
    set_vector<D>(result.from_row(1), 0, stretch * (velocity - mean_.velocity));
    result[D + 1].set(0, stretch * (beyond_.pressure()[0] - mean_.pressure));
    for (int v = variables; v < unknowns_.count(); ++v) {
      const Pack share = v < unknowns_.first_mass() ? other[v][0] : other[v][0] / other[0][0];
      result[v].set(0, stretch * (share - shares_[v][0]));
    }
  }

 private:
  /// The energy that a change of the fractions brings at the mean's pressure.
  Pack swap(Sheet change) const {
    Pack sum = 0.0;
    for (int k = 0; k < unknowns_.fractions(); ++k) {
      sum += energy_slopes_[k][0] * change[variables + k][0];
    }
    return sum;
  }

  GasState<Pack> mean_{};
  Pack per_density_;
  Pack energy_per_density_;
  Pack energy_per_pressure_;
  Sheet energy_slopes_;
  Unknowns<D, true> unknowns_;
  Gas gas_;
  Gas beyond_;
  Scratch shares_;  ///< Of the mean, in the rows of the state.
};

}  // namespace plenum::multicomponent
