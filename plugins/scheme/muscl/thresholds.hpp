// The sizes of squared differences below which a limiter may let a slope be.
#pragma once

#include <plenum/eos.hpp>
#include <plenum/limiter.hpp>

#include "muscl.hpp"

namespace plenum::muscl {

template <int D>
class Thresholds {
 public:
  Thresholds(const Problem& problem, Threshold form)
      : eos_(problem.eos()),
        fractions_(fraction_count(eos_)),
        form_(form),
        extent_cubed_(std::pow(problem.mesh().extent(), 3)) {}

  bool are_wanted() const { return form_ != Threshold::none; }

  /// `relative_volume(i)` is (h/L)^3.
  template <class RelativeVolume>
  Table<D> of(std::size_t count, Table<D> primitive, RelativeVolume relative_volume) const {
    if (form_ == Threshold::raw) {
      for (std::size_t v = 0; v < D + 2 + fractions_; ++v) {
        for_lanes(count, [&](std::size_t i) {
          store(result_[0][v], i, Pack(extent_cubed_ * relative_volume(i)));
        });
      }
      return result_[0];
    }
    eos_.thermodynamics(count, primitive[0], primitive[D + 1], gas_,
                        primitive.fractions(fractions_));
    // Unlimited slopes of velocity and pressure, however small, grow across a liquid's surface.
    const double of_sound = fractions_ > 0 ? 1e-40 : 1;
    for_lanes(count, [&](std::size_t i) {
      const Pack density = load(primitive[0], i);
      const Pack c_squared = square(load(gas_.sound_speed, i));
      typename Table<D>::Values values;
      values.fill(c_squared * of_sound * relative_volume(i));
      values[0] = square(density) * relative_volume(i);
      values[D + 1] = square(density * c_squared) * of_sound * relative_volume(i);
      result_[0].set(i, values);
      for (std::size_t v = D + 2; v < D + 2 + fractions_; ++v) {
        store(result_[0][v], i, Pack(relative_volume(i)));
      }
    });
    return result_[0];
  }

 private:
  const Eos& eos_;
  std::size_t fractions_;
  Threshold form_;
  double extent_cubed_;
  Tables<D> result_{1, fractions_};
  Columns columns_{3, column_length};
  Thermodynamics<Out> gas_ = columns_.take_thermodynamics();
};

}  // namespace plenum::muscl
