// Makes a limiter plugin of pointwise functions. It offers the interfaces that they serve:
//
//   `slope` or `factor`   finite volumes           slope_limiter.hpp
//   `limit`               discontinuous Galerkin   polynomial_limiter.hpp
//   `weight`              WENO                     stencil_limiter.hpp
#pragma once

#include <plenum/authoring/export.hpp>
#include <plenum/authoring/polynomial_limiter.hpp>
#include <plenum/authoring/slope_limiter.hpp>
#include <plenum/authoring/stencil_limiter.hpp>

namespace plenum {

template <class Method>
class PointwiseLimiter final : public Limiter {
  static constexpr bool slopes = LimitsSlopes<Method>;
  static constexpr bool polynomials = LimitsPolynomials<Method>;
  static constexpr bool stencils = WeighsStencils<Method>;
  static_assert(slopes || polynomials || stencils,
                "a limiter needs a function slope, factor, limit or weight: see "
                "plenum/authoring/limiter.hpp");

  static constexpr auto offered_ids = [] {
    std::array<char, 80> text{};
    std::size_t length = 0;
    for (const std::string_view id :
         {slopes ? LineLimiter::id : "", slopes ? GradientLimiter::id : "",
          polynomials ? PolynomialLimiter::id : "", stencils ? StencilLimiter::id : ""}) {
      if (length > 0 && !id.empty()) {
        text[length++] = ' ';
      }
      length = std::copy(id.begin(), id.end(), &text[length]) - text.data();
    }
    return text;
  }();

 public:
  static constexpr const char* offers = offered_ids.data();

  PointwiseLimiter(const Settings& settings, const Context& context)
      : PointwiseLimiter(construct<Method>(settings, context)) {}

  const void* extension(std::string_view wanted) const override {
    if constexpr (slopes) {
      if (wanted == LineLimiter::id) {
        return static_cast<const LineLimiter*>(&slopes_);
      }
      if (wanted == GradientLimiter::id) {
        return static_cast<const GradientLimiter*>(&slopes_);
      }
    }
    if constexpr (polynomials) {
      if (wanted == PolynomialLimiter::id) {
        return static_cast<const PolynomialLimiter*>(&polynomials_);
      }
    }
    if constexpr (stencils) {
      if (wanted == StencilLimiter::id) {
        return static_cast<const StencilLimiter*>(&stencils_);
      }
    }
    return nullptr;
  }

 private:
  struct Absent {
    explicit Absent(const Method& /*method*/) {}
  };

  explicit PointwiseLimiter(const Method& method)
      : slopes_(method), polynomials_(method), stencils_(method) {}

  std::conditional_t<slopes, PointwiseSlopeLimiter<Method>, Absent> slopes_;
  std::conditional_t<polynomials, PointwisePolynomialLimiter<Method>, Absent> polynomials_;
  std::conditional_t<stencils, PointwiseStencilLimiter<Method>, Absent> stencils_;
};

/// The argument of least magnitude if both have one sign, otherwise zero.
template <class Real>
Real minmod(const Real& a, const Real& b) {
  return max(min(a, b), min(max(a, b), 0.0));
}

}  // namespace plenum

#define PLENUM_LIMITER(Method) PLENUM_EXPORT(Method, ::plenum::PointwiseLimiter<Method>)
