// Makes a flux plugin of one pointwise function:
//
//   template <class Real>
//   FaceFlux<Real> operator()(const GasState<Real>& left, const GasState<Real>& right) const;
//
// It may return `Conserved<Real>` alone, and may take `double` in place of `Real`, at a cost in
// speed. A public number `step_factor` stands for the method of that name in `plenum/flux.hpp`.
#pragma once

#include <plenum/authoring/export.hpp>
#include <plenum/authoring/lanes.hpp>
#include <plenum/authoring/members.hpp>
#include <plenum/flux.hpp>
#include <plenum/numerics/face_flux.hpp>

namespace plenum {

PLENUM_MEMBER_CONCEPT(HasStepFactor, step_factor)

template <class Method>
class PointwiseFlux final : public Flux {
 public:
  PointwiseFlux(const Settings& settings, const Context& context)
      : method_(construct<Method>(settings, context)) {}

  void evaluate(const FluxBatch& batch) const override {
    if (batch.waves.slowest != nullptr) {
      dispatch<true>(batch);
    } else {
      dispatch<false>(batch);
    }
  }

  double step_factor() const override {
    if constexpr (HasStepFactor<Method> || requires { Method::step_factor; }) {
      return method_.step_factor;
    }
    return 1;
  }

 private:
  template <class T>
  static constexpr bool takes = std::is_invocable_v<const Method&, GasState<T>, GasState<T>>;
  using Real = std::conditional_t<takes<Pack>, Pack, double>;
  static_assert(takes<Real>,
                "a flux needs: template <class Real> FaceFlux<Real> operator()"
                "(const GasState<Real>& left, const GasState<Real>& right) const");

  template <bool WithWaves>
  void dispatch(const FluxBatch& batch) const {
    if (batch.dimension == 1) {
      sweep<1, WithWaves>(batch);
    } else if (batch.dimension == 2) {
      sweep<2, WithWaves>(batch);
    } else {
      sweep<3, WithWaves>(batch);
    }
  }

  template <int D, bool WithWaves>
  [[gnu::flatten]] void sweep(const FluxBatch& batch) const {
    for_lanes<Real>(batch.count, [batch, this](std::size_t i) {
      const GasState<Real> left = load<Real, D>(batch.left, i);
      const GasState<Real> right = load<Real, D>(batch.right, i);
      const FaceFlux<Real> result = with_waves(method_(left, right), left, right);
      store<D>(batch.flux, i, result.flux);
      if constexpr (WithWaves) {
        store(batch.waves.slowest, i, result.waves.slowest);
        store(batch.waves.fastest, i, result.waves.fastest);
        store(batch.waves.carry_left, i, result.waves.carry_left);
        store(batch.waves.carry_right, i, result.waves.carry_right);
      }
    });
  }

  Method method_;
};

}  // namespace plenum

#define PLENUM_FLUX(Method) PLENUM_EXPORT(Method, ::plenum::PointwiseFlux<Method>)
