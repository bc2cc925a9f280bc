// The case's sources, at the cell centres, which is of second order.
#pragma once

#include <plenum/numerics/runge_kutta.hpp>

#include "muscl.hpp"

namespace plenum::muscl {

template <int D>
class Sources {
 public:
  explicit Sources(const Problem& problem)
      : source_(problem.source()), fractions_(fraction_count(problem.eos())) {}

  /// Adds them to the stage's output for consecutive slots. `centre(k)` is that of one cell.
  template <class Centre>
  void add(const Stage& stage, std::size_t slot, std::size_t count, Centre centre) const {
    if (source_ == nullptr) {
      return;
    }
    for (std::size_t k = 0; k < count; ++k) {
      store(centres_, k, centre(k));
    }
    source_->evaluate({count, as_input(centres_), stage.time}, terms_);
    const Conserved<Out> input = Table<D>::at(stage.input, slot).conserved();
    const Conserved<Out> output = Table<D>::at(stage.output, slot).conserved();
    for_lanes(count, [&](std::size_t i) {
      const Conserved<Pack> rate = source_rate(load(terms_, i), load<Pack, D>(input, i));
      store<D>(output, i, load<Pack, D>(output, i) + stage.step * rate);
    });
    // New mass is of the materials that are there.
    for (std::size_t k = 0; k < fractions_; ++k) {
      In before = Table<D>::at(stage.input, slot).masses(fractions_)[k];
      Out after = Table<D>::at(stage.output, slot).masses(fractions_)[k];
      for_lanes(count, [&](std::size_t i) {
        const Pack share = load(before, i) / load(input.mass, i);
        store(after, i, load(after, i) + stage.step * share * load(terms_.plain.mass, i));
      });
    }
  }

 private:
  const Source* source_;
  std::size_t fractions_;
  Columns columns_{12, column_length};
  Vector<Out> centres_ = columns_.take_vector();
  SourceTerms<Out> terms_ = columns_.take_source_terms();
};

}  // namespace plenum::muscl
