// Limits the troubled cells of a bundle in primitive variables, whichever the limiter asks for.
// Conservative ones would stir the pressure at every interface.
#pragma once

#include <optional>

#include <plenum/internal/dg/blending.hpp>

#include "equations.hpp"
#include "primitive_variables.hpp"

namespace plenum::multicomponent {

template <int D>
class CellLimiter {
 public:
  CellLimiter(const Problem& problem, const Space& space, const Neighbours& neighbours,
              const BundleMap<D>& map, Surroundings<D, Equations<D>>& surroundings)
      : rows_(surroundings.unknowns()),
        map_(map),
        surroundings_(surroundings),
        primitive_(problem.eos(), surroundings.unknowns()),
        limiting_(space, *offered_by<PolynomialLimiter>(problem.part<Limiter>()), rows_),
        spare_(rows_.count(), 1) {
    if (offered_by<PolynomialLimiter>(problem.part<Limiter>())->needs(space.degree()).blends) {
      blending_.emplace(space, neighbours, map, rows_, limiting_);
    }
  }

  /// Each cell converts its own polynomials, about its own means.
  void record(Sheet coefficients, const CellArray& fits) {
    map_.find_means(rows_, coefficients, spare_);
    split(coefficients, spare_);
    blending_->record(limiting_.polynomials(), fits);
  }

  [[gnu::flatten]] void limit(Sheet coefficients, Sheet means, LaneSet troubled,
                              const Unlimited& around, double time) {
    const FiniteElement& element = map_.element();
    split(coefficients, means);
    primitive_.find_scales(limiting_.scales());
    for (int side = 0; side < element.side_count(); ++side) {
      const Contrast<D> contrast =
          surroundings_.contrast(side, troubled, around.means, means, time, spare_);
      primitive_.find_differences(spare_, contrast.stretch, limiting_.differences(side));
      limiting_.set_side(side, contrast);
    }
    if (blending_) {
      blending_->continue_neighbours(around.fits, [](Sheet /*already_primitive*/) {});
    }
    limiting_.limit(map_);
    if (blending_) {
      blending_->blend();
    }
    const PackMask lanes = mask_of(troubled);
    for (int m = 0; m < element.size; ++m) {
      const Sheet limited = limiting_.polynomials().from(m);
      primitive_.join(limited);
      for (int v = 0; v < rows_.count(); ++v) {
        write(coefficients[v], m, lanes, element.one[m] * means[v][0] + limited[v][0]);
      }
    }
  }

 private:
  using Rows = Height<D + 2, true>;

  void split(Sheet coefficients, Sheet means) {
    const FiniteElement& element = map_.element();
    primitive_.set_means(means);
    for (int m = 0; m < element.size; ++m) {
      const Sheet departure = limiting_.polynomials().from(m);
      for (int v = 0; v < rows_.count(); ++v) {
        departure[v].set(0, coefficients[v][m] - element.one[m] * means[v][0]);
      }
      primitive_.split(departure);
    }
  }

  Rows rows_;
  const BundleMap<D>& map_;
  Surroundings<D, Equations<D>>& surroundings_;
  PrimitiveVariables<D> primitive_;
  Limiting<D, Rows> limiting_;
  std::optional<Blending<D, Rows, Rows>> blending_;
  Scratch spare_;
};

}  // namespace plenum::multicomponent
