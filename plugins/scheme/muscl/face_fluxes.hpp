// The fluxes through a batch of faces, and the fallback that keeps the scheme admissible.
#pragma once

#include <utility>

#include <plenum/numerics/face_flux.hpp>
#include <plenum/scheme.hpp>

#include "fractions.hpp"

namespace plenum::muscl {

/// Primitive states. The faces' normal is along `axis`.
template <int D>
struct Sides {
  Table<D> left;
  Table<D> right;
  int axis = 0;
};

template <int D>
class FaceFluxes {
 public:
  explicit FaceFluxes(const Problem& problem)
      : eos_(problem.eos()),
        flux_(problem.part<Flux>()),
        fractions_(fraction_count(eos_)),
        law_(offered_by<StiffenedLaw>(eos_)),
        stiffened_(law_ != nullptr ? offered_by<StiffenedFlux>(flux_) : nullptr) {}

  /// A face gets Rusanov's flux of the cell means, `means()`, if a trace of its own is not
  /// admissible, or if `troubled` is not null and not zero there. Returns how many faces did.
  template <class Means>
  std::size_t evaluate(std::size_t count, const Sides<D>& traces, In troubled, const Means& means,
                       Table<D> flux) const {
    const bool sound =
        stiffened_ != nullptr ? by_law(count, traces, flux) : by_calls(count, traces, flux);
    if (sound && troubled == nullptr) {
      return 0;
    }
    if (stiffened_ != nullptr) {
      complete(count, traces);  // The short cut does not say which.
    }
    std::size_t marked = 0;
    for (std::size_t k = 0; k < count; ++k) {
      const bool mark = (troubled != nullptr && troubled[k] != 0) ||
                        !admissible(traces.left[0][k], left_.sound_speed[k]) ||
                        !admissible(traces.right[0][k], right_.sound_speed[k]);
      marks_[k] = mark ? 1 : 0;
      marked += mark ? 1 : 0;
    }
    if (marked > 0) {
      fall_back(count, means(), flux);
    }
    return marked;
  }

 private:
  /// These two return whether all traces are admissible.
  bool by_law(std::size_t count, const Sides<D>& traces, Table<D> flux) const {
    return stiffened_->evaluate_stiffened(
        {count, D, *law_, as_input(traces.left.primitive(traces.axis)),
         as_input(traces.right.primitive(traces.axis)), flux.conserved(traces.axis)});
  }

  bool by_calls(std::size_t count, const Sides<D>& traces, Table<D> flux) const {
    const bool sound = complete(count, traces);
    flux_.evaluate({count, D, gas(traces.left, traces.axis, left_),
                    gas(traces.right, traces.axis, right_), flux.conserved(traces.axis),
                    fractions_ > 0 ? waves_ : Waves<Out>()});
    if (fractions_ > 0) {
      for_lanes(count, [=, fractions = fractions_, waves = waves_](std::size_t i) {
        carry_shares(fractions, load(waves.carry_left, i), load(waves.carry_right, i), traces.left,
                     traces.right, flux, i,
                     [=](Out column, const Pack& value) { store(column, i, value); });
      });
    }
    return sound;
  }

  bool complete(std::size_t count, const Sides<D>& sides) const {
    const auto of = [&](Table<D> side, const Thermodynamics<Out>& result) {
      return eos_.thermodynamics(count, side[0], side[D + 1], result, side.fractions(fractions_));
    };
    const bool left = of(sides.left, left_);
    return of(sides.right, right_) && left;
  }

  static GasState<In> gas(Table<D> side, int axis, const Thermodynamics<Out>& rest) {
    const Primitive<Out> state = side.primitive(axis);
    return {state.density,        as_input(state.velocity), state.pressure,
            rest.internal_energy, rest.sound_speed,         rest.grueneisen};
  }

  void fall_back(std::size_t count, const Sides<D>& means, Table<D> flux) const {
    complete(count, means);
    for_lanes(count, [&](std::size_t i) {
      const GasState<Pack> left = load<Pack, D>(gas(means.left, means.axis, left_), i);
      const GasState<Pack> right = load<Pack, D>(gas(means.right, means.axis, right_), i);
      // Only a boundary can give a mean that is not admissible. A NaN makes the run name its cell.
      const Pack poison = select(admissible(left.density, left.sound_speed) &&
                                     admissible(right.density, right.sound_speed),
                                 1.0, std::numeric_limits<double>::quiet_NaN());
      const PackMask marked = load(marks_, i) > 0.0;
      const FaceFlux<Pack> safe = rusanov_flux(left, right);
      const Conserved<Out> columns = flux.conserved(means.axis);
      store<D>(columns, i, select(marked, poison * safe.flux, load<Pack, D>(columns, i)));
      if (fractions_ > 0) {
        carry_shares(fractions_, safe.waves.carry_left, safe.waves.carry_right, means.left,
                     means.right, flux, i, [&](Out column, const Pack& value) {
                       store(column, i, select(marked, value, load(column, i)));
                     });
      }
    });
  }

  const Eos& eos_;
  const Flux& flux_;
  std::size_t fractions_;
  const StiffenedLaw* law_;
  const StiffenedFlux* stiffened_;  ///< Null unless both the gas and the flux allow the short cut.
  Columns columns_{11, column_length};
  Thermodynamics<Out> left_ = columns_.take_thermodynamics();
  Thermodynamics<Out> right_ = columns_.take_thermodynamics();
  Out marks_ = columns_.take();
  Waves<Out> waves_{columns_.take(), columns_.take(), columns_.take(), columns_.take()};
};

}  // namespace plenum::muscl
