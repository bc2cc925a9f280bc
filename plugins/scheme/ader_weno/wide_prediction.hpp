// A second prediction in each cell, from which its inner faces take their stress and heat flux.
//
// A gradient is one order less accurate than its polynomial. So this one starts from an unlimited
// polynomial of one degree more. It needs that accuracy only where diffusion sets the step, so it
// has half the degree in time, and few nodes beyond the initial ones.
#pragma once

#include "face_flux.hpp"
#include "predictor.hpp"
#include "stencil_product.hpp"

namespace plenum::ader {

/// At degree 3 the leading errors cancel between faces, and the cost is better spent on cells.
constexpr bool needs_wide_prediction(int degree) { return degree != 3; }

struct WideTables {
  WideTables(int dimension, int degree, bool has_source)
      : basis(dimension, degree), tables(basis, has_source, Pace::diffusion) {}

  Basis basis;
  SpaceTime tables;
};

/// One thread's.
template <int D>
class WidePrediction {
 public:
  WidePrediction(const Problem& problem, const WideTables& wide, const Bundles& bundles)
      : node_count_(wide.tables.node_count()),
        bundles_(bundles.all()),
        product_(wide.basis, bundles),
        predictor_(problem, wide.tables),
        coefficients_(D + 2, wide.basis.size()) {}

  /// Returns the lanes whose means it has left: those wanted that have a wide stencil, in gas that
  /// is smooth enough to need no limiter.
  LaneSet leave_means(const Bundle& bundle, LaneSet wanted, const State<D>& means,
                      const GasState<Pack>& gas, const StepSpan& span, const Faces& faces) {
    wanted &= bundle.wide.present;
    if (wanted == 0) {
      return 0;
    }
    const BundleStencil& next = std::min(&bundle + 1, &bundles_.back())->wide;
    product_.template apply<double>(bundle.wide, next, span.state, means, coefficients_);
    const LaneSet fallen =
        predictor_.predict(bundle, means, gas, coefficients_, span.time, span.step);
    const LaneSet lanes = wanted & ~fallen & even_lanes();
    predictor_.viscous()->leave_means(bundle, lanes, faces);
    return lanes;
  }

 private:
  /// Where neither the density nor the temperature doubles from one node to another.
  LaneSet even_lanes() const {
    const auto is_even = [&](Packs values) {
      Pack least = values[0];
      Pack most = least;
      for (int node = 1; node < node_count_; ++node) {
        least = min(least, values[node]);
        most = max(most, values[node]);
      }
      return most < 2.0 * least;
    };
    return lanes_of(is_even(predictor_.states()[0]) &&
                    is_even(predictor_.viscous()->temperatures()));
  }

  int node_count_;
  std::span<const Bundle> bundles_;
  StencilProduct<D> product_;
  Predictor<D> predictor_;
  Scratch coefficients_;
};

}  // namespace plenum::ader
