// Makes a field plugin of one pointwise function:
//
//   template <class Real>
//   Primitive<Real> operator()(const Vector<Real>& position, double time) const;
//
// It may take `double` in place of `Real`, at a cost in speed. In a mixture it is all of the last
// material, unless it also has
//
//   double fraction(std::size_t material, const Point& position, double time) const;
#pragma once

#include <plenum/authoring/export.hpp>
#include <plenum/authoring/lanes.hpp>
#include <plenum/authoring/members.hpp>
#include <plenum/field.hpp>

namespace plenum {

PLENUM_MEMBER_CONCEPT(HasFraction, fraction)

template <class Method>
class PointwiseField final : public Field {
 public:
  PointwiseField(const Settings& settings, const Context& context)
      : method_(construct<Method>(settings, context)) {}

  void evaluate(const Points& points, const Primitive<Out>& state,
                const Fractions<Out>& fractions) const override {
    for_lanes<Real>(points.count, [points, state, this](std::size_t i) {
      store(state, i, method_(load<Real>(points.position, i), points.time));
    });
    for (std::size_t material = 0; material < fractions.count; ++material) {
      for (std::size_t i = 0; i < points.count; ++i) {
        fractions[material][i] = fraction(material, load<double>(points.position, i), points.time);
      }
    }
  }

 private:
  template <class T>
  static constexpr bool takes =
      std::is_invocable_r_v<Primitive<T>, const Method&, Vector<T>, double>;
  using Real = std::conditional_t<takes<Pack>, Pack, double>;
  static_assert(takes<Real>,
                "a field needs: template <class Real> Primitive<Real> operator()"
                "(const Vector<Real>& position, double time) const");

  double fraction([[maybe_unused]] std::size_t material, [[maybe_unused]] const Point& position,
                  [[maybe_unused]] double time) const {
    if constexpr (HasFraction<Method> || requires { method_.fraction(material, position, time); }) {
      return method_.fraction(material, position, time);
    }
    return 0;
  }

  Method method_;
};

}  // namespace plenum

#define PLENUM_FIELD(Method) PLENUM_EXPORT(Method, ::plenum::PointwiseField<Method>)
