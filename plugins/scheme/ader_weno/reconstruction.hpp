// A polynomial per stencil, and their blend.
#pragma once

#include "stencil_product.hpp"
#include "weights.hpp"

namespace plenum::ader {

/// One thread's.
template <int D>
class Reconstruction {
 public:
  static constexpr int variables = D + 2;

  Reconstruction(const StencilLimiter& limiter, const Basis& basis, const Bundles& bundles)
      : bundles_(bundles.all()),
        product_(basis, bundles),
        weights_(limiter, basis.size()),
        polynomials_(most_stencils<D> * variables, basis.size()) {}

  /// The coefficients of the bundle's polynomials; valid until the next call.
  Sheet operator()(const Bundle& bundle, const CellArray& state, const State<D>& means,
                   const GasState<Pack>& gas) {
    const std::span<const BundleStencil> own = bundle.stencils;
    const std::span<const BundleStencil> next = std::min(&bundle + 1, &bundles_.back())->stencils;
    product_.template apply<double>(own[0], next[0], state, means, polynomials_);
    if (weights_.is_calm(gas, polynomials_)) {
      return polynomials_;
    }
    for (std::size_t k = 1; k < own.size(); ++k) {
      product_.template apply<float>(own[k], k < next.size() ? next[k] : own[k], state, means,
                                     polynomials_.from_row(k * variables));
    }
    weights_.blend(bundle, gas, polynomials_);
    return polynomials_;
  }

 private:
  std::span<const Bundle> bundles_;
  StencilProduct<D> product_;
  Weights<D> weights_;
  Scratch polynomials_;
};

}  // namespace plenum::ader
