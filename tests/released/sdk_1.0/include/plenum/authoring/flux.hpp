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
#include <plenum/numerics/quotient.hpp>

namespace plenum {

PLENUM_MEMBER_CONCEPT(HasStepFactor, step_factor)

template <class Method>
class PointwiseFlux final : public Flux, public StiffenedFlux {
 public:
  static constexpr const char* offers = StiffenedFlux::id;

  PointwiseFlux(const Settings& settings, const Context& context)
      : method_(construct<Method>(settings, context)) {}

  void evaluate(const FluxBatch& batch) const override {
    if (batch.waves.slowest != nullptr) {
      dispatch<true>(batch);
    } else {
      dispatch<false>(batch);
    }
  }

  bool evaluate_stiffened(const StiffenedFluxBatch& batch) const override {
    if (batch.dimension == 1) {
      return sweep_stiffened<1>(batch);
    }
    return batch.dimension == 2 ? sweep_stiffened<2>(batch) : sweep_stiffened<3>(batch);
  }

  const void* extension(std::string_view asked) const override {
    return offer<StiffenedFlux>(*this, asked);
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

  /// The sound speeds are found one number ahead, so that the flux never waits for their roots.
  /// The states are not `const`, or GCC would copy them through memory.
  template <int D>
  [[gnu::flatten]] bool sweep_stiffened(const StiffenedFluxBatch& given) const {
    const StiffenedFluxBatch batch = given;  // No store can change a copy.
    const auto sound_speed = [&](const Primitive<In>& side, std::size_t i) {
      return root(
          batch.law.sound_speed_squared(load<Real>(side.density, i), load<Real>(side.pressure, i)));
    };
    const auto gas = [&](const Primitive<In>& side, std::size_t i, Real speed) {
      Real density = load<Real>(side.density, i);
      Real pressure = load<Real>(side.pressure, i);
      Thermodynamics<Real> rest = batch.law.thermodynamics(density, pressure);
      return GasState<Real>{density,  load<Real, D>(side.velocity, i),
                            pressure, rest.internal_energy,
                            speed,    rest.grueneisen};
    };
    if (batch.count == 0) {
      return true;
    }
    const std::size_t last = (batch.count - 1) / lanes<Real> * lanes<Real>;
    bool sound = true;
    Real left_speed = sound_speed(batch.left, 0);
    Real right_speed = sound_speed(batch.right, 0);
    for (std::size_t i = 0; i <= last; i += lanes<Real>) {
      GasState<Real> left = gas(batch.left, i, left_speed);
      GasState<Real> right = gas(batch.right, i, right_speed);
      const std::size_t next = std::min(i + lanes<Real>, last);
      left_speed = sound_speed(batch.left, next);
      right_speed = sound_speed(batch.right, next);
      store<D>(batch.flux, i, with_waves(method_(left, right), left, right).flux);
      auto fine = admissible(left.density * left.sound_speed, right.density * right.sound_speed);
      if (!all(fine)) [[unlikely]] {
        sound = sound && all(fine || is_padding<Real>(i, batch.count));
      }
    }
    return sound;
  }

  Method method_;
};

}  // namespace plenum

#define PLENUM_FLUX(Method) PLENUM_EXPORT(Method, ::plenum::PointwiseFlux<Method>)
