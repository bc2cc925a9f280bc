// Makes the weights of a WENO scheme of one pointwise function:
//
//   template <class Real> Real weight(const Stencils<Real>& stencils, int stencil) const;
//
// The adaptor divides the weights by their sum. The function may take `double` in place of `Real`,
// at a cost in speed. A public number `calm_roughness` stands for the method of `StencilLimiter`.
#pragma once

#include <plenum/authoring/members.hpp>
#include <plenum/authoring/row.hpp>
#include <plenum/limiter.hpp>

namespace plenum {

/// One quantity in one cell, as in `StencilBatch`.
template <class Real>
struct Stencils {
  int count;
  Row<Real> roughness;
  Real least_roughness;
  Real scale;
};

template <class Method, class Real>
concept WeighsStencilsOf = requires(const Method& method, Stencils<Real> stencils) {
  { method.weight(stencils, 0) } -> std::convertible_to<Real>;
};

PLENUM_MEMBER_CONCEPT(HasWeight, weight)
PLENUM_MEMBER_CONCEPT(HasCalmRoughness, calm_roughness)

template <class Method>
concept WeighsStencils =
    HasWeight<Method> || WeighsStencilsOf<Method, Pack> || WeighsStencilsOf<Method, double>;

template <class Method>
class PointwiseStencilLimiter final : public StencilLimiter {
 public:
  explicit PointwiseStencilLimiter(const Method& method) : method_(method) {}

  double calm_roughness() const override {
    if constexpr (HasCalmRoughness<Method> || requires { method_.calm_roughness; }) {
      return method_.calm_roughness;
    }
    return 0;
  }

  void weigh(const StencilBatch& batch) const override {
    for_lanes<Real>(batch.count, [batch, method = method_](std::size_t i) {
      Stencils<Real> stencils{static_cast<int>(batch.roughness.size()),
                              {batch.roughness, i},
                              Real(HUGE_VAL),
                              load<Real>(batch.scale, i)};
      for (int k = 0; k < stencils.count; ++k) {
        stencils.least_roughness = min(stencils.least_roughness, stencils.roughness[k]);
      }
      Real total = 0.0;
      for (int k = 0; k < stencils.count; ++k) {
        const Real weight =
            select(stencils.roughness[k] < HUGE_VAL, Real(method.weight(stencils, k)), Real(0.0));
        store(batch.weight[k], i, weight);
        total += weight;
      }
      const Real factor = 1.0 / total;
      for (const Out column : batch.weight) {
        store(column, i, factor * load<Real>(column, i));
      }
    });
  }

 private:
  using Real = std::conditional_t<WeighsStencilsOf<Method, Pack>, Pack, double>;
  static_assert(WeighsStencilsOf<Method, Real>,
                "a limiter of stencils needs: template <class Real> Real weight(const "
                "Stencils<Real>& stencils, int stencil) const");

  Method method_;
};

}  // namespace plenum
