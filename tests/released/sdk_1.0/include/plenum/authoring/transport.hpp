// Makes a transport plugin of one pointwise function:
//
//   template <class Real>
//   Diffusion<Real> operator()(const TransportState<Real>& gas) const;
//
// It may take `double` in place of `Real`, at a cost in speed.
#pragma once

#include <plenum/authoring/export.hpp>
#include <plenum/authoring/lanes.hpp>
#include <plenum/transport.hpp>

namespace plenum {

/// For a law whose conductivity is the viscosity times the heat capacity, over this.
inline constexpr Parameter prandtl_parameter{
    .name = "prandtl", .help = "The Prandtl number", .default_value = "0.72", .range = above(0)};

template <class Method>
class PointwiseTransport final : public Transport {
 public:
  PointwiseTransport(const Settings& settings, const Context& context)
      : method_(construct<Method>(settings, context)) {}

  void evaluate(std::size_t count, const TransportState<In>& gas,
                const Diffusion<Out>& result) const override {
    for_lanes<Real>(count, [=, this](std::size_t i) {
      const Diffusion<Real> own =
          method_(TransportState<Real>{load<Real>(gas.density, i), load<Real>(gas.temperature, i),
                                       load<Real>(gas.heat_capacity, i)});
      store(result.viscosity, i, own.viscosity);
      store(result.conductivity, i, own.conductivity);
    });
  }

 private:
  template <class T>
  static constexpr bool takes =
      std::is_invocable_r_v<Diffusion<T>, const Method&, TransportState<T>>;
  using Real = std::conditional_t<takes<Pack>, Pack, double>;
  static_assert(takes<Real>,
                "a transport law needs: template <class Real> Diffusion<Real> operator()"
                "(const TransportState<Real>& gas) const");

  Method method_;
};

}  // namespace plenum

#define PLENUM_TRANSPORT(Method) PLENUM_EXPORT(Method, ::plenum::PointwiseTransport<Method>)
