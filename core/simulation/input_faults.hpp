// Refuses a value that a formula of the case gave, by its key, its position and its time.
#pragma once

#include <functional>

#include <plenum/numerics/columns.hpp>

#include "core/case/case.hpp"

namespace plenum {

/// One point of a batch that a key of the case gave. Its methods throw `InputError`.
struct Sample {
  const Place& place;
  const Points& points;
  std::size_t index;
  int dimension;

  /// `key` lies within `place`.
  [[noreturn]] void refuse(const char* key, double value, std::string_view mend) const;

  void require_finite(const char* key, In column) const;
  void require_finite(const Primitive<Out>& state) const;
  void require_finite(const SourceTerms<Out>& terms) const;
  void require_bounded(const Eos& eos, const Fractions<In>& fractions) const;

  /// The keys of a plugin need not be those of the state that it gives. So where that is bad,
  /// `repeat` evaluates it for this point alone, to show whether one of its formulas is to blame.
  void require_admissible(const Eos& eos, const Primitive<Out>& columns,
                          const Fractions<In>& fractions,
                          const std::function<void()>& repeat) const;

  /// The position, as a batch of its own. It takes three columns.
  Points alone(Columns& columns) const;
};

/// `Sample::require_admissible` for one point of a batch that the boundary has evaluated.
void check_outside(const Placed<Boundary>& boundary, const Eos& eos, const BoundaryBatch& batch,
                   std::size_t index, int dimension);

}  // namespace plenum
