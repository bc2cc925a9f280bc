// Kind `transport`: how viscous a gas is, and how well it conducts heat. The stress is Newton's,
// with no bulk viscosity, and the heat flux Fourier's.
#pragma once

#include <plenum/batch.hpp>
#include <plenum/plugin.hpp>

namespace plenum {

template <class T>
struct TransportState {
  T density{};
  T temperature{};
  T heat_capacity{};  ///< Per unit mass, at constant pressure.
};

template <class T>
struct Diffusion {
  T viscosity{};  ///< The dynamic one.
  T conductivity{};
};

class Transport : public Plugin {
 public:
  static constexpr const char* kind = "transport";

  /// Finite and not negative wherever the three inputs are positive. Any thread.
  virtual void evaluate(std::size_t count, const TransportState<In>& gas,
                        const Diffusion<Out>& result) const = 0;
};

}  // namespace plenum
